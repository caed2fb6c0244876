/* The kinds of problem, each brought to an algebra A and the maps of V that generate it. */
#include <string.h>

#include "certify/rules/setting/roots.h"

enum { MAX_ORDER = 1024 };

finite_group group_of(const slong *permutations, slong count, slong points) {
    slong order = 1, *elements = NEW(slong, (MAX_ORDER + 1) * points);
    slong *times = NEW(slong, MAX_ORDER * count); /* g s is entry g * count + s */
    slong *edge = NEW(slong, MAX_ORDER);          /* the first entry of `times` that is h */
    for (slong i = 0; i < points; i++)
        elements[i] = i;
    for (slong k = 0; k < order * count; k++) {
        slong *next = elements + order * points, h = 0;
        for (slong i = 0; i < points; i++)
            next[i] = permutations[k % count * points + elements[k / count * points + i]];
        while (memcmp(elements + h * points, next, (size_t)points * sizeof(slong)) != 0)
            h++;
        LIMIT(h < MAX_ORDER, "the group has more than 1024 elements");
        if (h == order)
            edge[order++] = k;
        times[k] = h;
    }
    slong *table = NEW(slong, order * order);
    for (slong g = 0, *row = table; g < order; g++, row += order)
        for (slong h = 0; h < order; h++)
            row[h] = h == 0 ? g : times[row[edge[h] / count] * count + edge[h] % count];
    return (finite_group){order, count, times, table};
}

void set_algebra(setting *s, algebra typed) {
    s->typed = typed;
    slong e = s->typed.table->rows, count = s->group.generator_count;
    s->n = s->typed.dimension;
    s->d = 1;
    s->ambient = s->typed;
    if (s->claim)
        s->ambient.opposite = s->claim->right_side;
    s->on_space = NEW(matrix, count + e);
    s->generators = mat_zero(count + e, s->n);
    for (slong k = 0; k < count + e; k++)
        fmpz_one(ENTRY(s->generators, k, k < count ? s->group.generators[k] * e : k - count));
    matrix sum = mat_zero(1, s->n), y = mat_zero(1, s->n);
    for (slong g = 0; g < s->group.order; g++)
        fmpz_one(ENTRY(sum, 0, g * e));
    s->in_algebra = (symbols){.ring = &s->typed, .y = y, .generators = s->generators, .sum = sum};
}

static void read_extension(setting *s) {
    s->field = check_field();
    check_extension(s);
    const matrix *automorphisms = check_automorphisms(s);
    matrix w = check_coefficients(s);
    slong e = w->rows, count = s->group.generator_count;
    matrix table = table_on(&s->field.ring, lattice_of(w));
    set_algebra(s, algebra_of(table, mat_unit(e, 0), s->group.table, s->group.order));
    for (slong k = 0; k < count + e; k++)
        s->on_space[k] =
            k < count ? automorphisms[k] : left_matrix(&s->field.ring, mat_row(w, k - count));
}

static void read_splitting_field(setting *s) {
    root_field *field = check_splitting(&s->claim->splitting);
    const slong n = field->degree, count = field->group.generator_count;
    matrix unit = mat_identity(1);
    s->roots = field;
    s->group = field->group;
    s->field.degree = n;
    s->field.ring = (algebra){.dimension = n, .order = 1, .gram = field->trace_form};
    s->in_field = (symbols){.ring = &s->field.ring};
    set_algebra(s, algebra_of(unit, unit, s->group.table, n));
    for (slong k = 0; k <= count; k++)
        s->on_space[k] = k < count ? field->automorphisms[k] : mat_identity(n);
    check_integers(field, setting_of_module(s, s->on_space));
}

/* The map of E^k that a matrix over E gives, acting on columns or, for `side = right`, on rows. */
static matrix map_of_matrix(const setting *s, matrix entries) {
    slong k = entries->rows, e = s->in_field.ring->dimension;
    matrix map = mat_zero(k * e, k * e);
    for (slong i = 0; i < k; i++)
        for (slong j = 0; j < k; j++) {
            SCOPE;
            matrix block = left_matrix(s->in_field.ring, mat_block(entries, i, j * e, 1, e));
            bool on_rows = s->claim->right_side;
            mat_put(map, (on_rows ? i : j) * e, (on_rows ? j : i) * e, block);
        }
    return map;
}

static void read_group(setting *s) {
    const problem *claim = s->claim;
    s->field = check_field();
    check_extension(s);
    s->group = group_of(claim->permutations, claim->generator_count, claim->points);
    matrix table = table_on(&s->field.ring, standard_lattice(s->field.degree));
    set_algebra(s, algebra_of(table, s->field.ring.one, s->group.table, s->group.order));
    mat_put(s->in_algebra.y, 0, 0, s->in_field.y);
    if (claim->modulo.rows > 0)
        check_modulo(s);
}

void set_regular_space(setting *s, slong copies) {
    s->is_regular = true;
    s->on_space = NEW(matrix, s->generators->rows);
    for (slong k = 0; k < s->generators->rows; k++)
        s->on_space[k] = mat_diagonal(left_matrix(&s->ambient, mat_row(s->generators, k)), copies);
}

static void set_typed_space(setting *s) {
    const problem *claim = s->claim;
    slong count = claim->generator_count;
    s->on_space = NEW(matrix, s->generators->rows);
    for (slong k = 0; k < count; k++)
        s->on_space[k] = map_of_matrix(s, check_expression(&s->in_field, claim->matrices + k));
    for (slong k = 0; k < s->field.degree; k++) {
        matrix times = left_matrix(&s->field.ring, mat_unit(s->field.degree, k));
        s->on_space[count + k] = mat_diagonal(times, claim->matrices->rows);
    }
}

static void read_matrices(setting *s) {
    s->field.ring = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    s->in_field = (symbols){.ring = &s->field.ring};
    s->group = group_of(NULL, 0, 1);
    matrix basis = check_algebra(s);
    for (slong k = 0, size = s->claim->matrices->rows; k < basis->rows; k++)
        s->on_space[k] = map_of_matrix(s, mat_reshape(mat_row(basis, k), size, size));
}

setting *read_algebra(const problem *claim) {
    setting *s = NEW(setting, 1);
    s->claim = claim;
    if (problem_is_splitting(claim))
        read_splitting_field(s);
    else if (claim->kind == PROBLEM_FIELD)
        read_extension(s);
    else if (claim->kind == PROBLEM_GROUP)
        read_group(s);
    else if (claim->kind == PROBLEM_ALGEBRA)
        read_matrices(s);
    else
        check_presentation(s);
    s->in_vectors = &s->in_algebra;
    return s;
}

void read_lattice(setting *s) {
    if (s->claim->lattice == LATTICE_ABSENT)
        return;
    bool in_algebra = s->claim->kind != PROBLEM_FIELD && s->claim->lattice != LATTICE_ACTION;
    s->in_vectors = in_algebra ? &s->in_algebra : &s->in_field;
    if (in_algebra)
        set_regular_space(s, s->claim->vectors.columns);
    else if (s->claim->kind == PROBLEM_GROUP)
        set_typed_space(s);
    check_lattice(s);
    check_action(s);
}

setting *read_setting(const problem *claim) {
    setting *s = read_algebra(claim);
    read_lattice(s);
    check_order(s, false);
    return s;
}

setting *setting_of_order(algebra ambient, const finite_group *group, matrix order) {
    setting *s = NEW(setting, 1);
    s->group = group ? *group : group_of(NULL, 0, 1);
    set_algebra(s, ambient);
    s->order = lattice_of(order);
    return s;
}

const setting *setting_within(const setting *s, lattice order, matrix one) {
    algebra ring = algebra_of(table_on(&s->ambient, order), coordinates(one, order), NULL, 1);
    return setting_of_order(ring, NULL, mat_identity(ring.dimension));
}

setting *setting_of_module(const setting *s, const matrix *on_module) {
    setting *result = NEW(setting, 1);
    *result = *s;
    result->claim = NULL;
    result->on_module = NEW(matrix, s->generators->rows);
    for (slong k = 0; k < s->generators->rows; k++)
        result->on_module[k] = on_module[k];
    result->on_space = result->on_module;
    result->m = on_module[0]->rows;
    result->d = result->m / result->n;
    result->module = standard_lattice(result->m);
    result->is_regular = false;
    result->module_generators = NULL;
    return result;
}
