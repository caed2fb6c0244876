#include "certify/index/printed.h"

#include <string.h>

#include "certify/rules/evidence/evidence.h"

enum { NAME_SIZE = 24 };

static const char *pooled(const char *start, const char *end) {
    return memcpy(NEW(char, end - start + 1), start, (size_t)(end - start));
}

/* The first separator outside brackets, or the end. */
static const char *part_end(const char *at, const char *separator) {
    for (slong depth = 0; *at && (depth > 0 || strncmp(at, separator, strlen(separator)) != 0);
         at++)
        depth += (*at == '[') - (*at == ']');
    return at;
}

parts parts_of(const char *text, const char *separator) {
    parts result = {.count = 1};
    for (const char *at = text; *(at = part_end(at, separator)); at += strlen(separator))
        result.count++;
    result.texts = NEW(const char *, result.count);
    for (slong k = 0; k < result.count; k++) {
        const char *end = part_end(text, separator);
        result.texts[k] = pooled(text, end);
        text = *end ? end + strlen(separator) : end;
    }
    return result;
}

parts entries_of(const char *list) {
    list += strspn(list, " ");
    const size_t length = strlen(list);
    REQUIRE(length > 2 && list[0] == '[' && list[length - 1] == ']', "a text is not a list");
    return parts_of(pooled(list + 1, list + length - 1), ",");
}

/* `letters` says which names the text may use, and whether it is a list. */
static matrix value_of(const symbols *meaning, const problem *letters, const char *text) {
    run *current = run_current();
    expression_matrix_clear(&current->vector);
    if (!problem_parse_vector(&current->vector, letters, text, &current->error))
        run_stop(__FILE__);
    return check_expression(meaning, &current->vector);
}

/* The claim, as if its vectors were single elements. It shares the claim's memory. */
static problem letters_of_elements(const problem *claim) {
    problem letters = *claim;
    letters.lattice = LATTICE_IDEAL;
    return letters;
}

/* A problem with no letters but the root of this polynomial, or none if that is NULL. */
static problem letters_of_scalars(const fmpq_poly_struct *polynomial, const char *root_name) {
    static fmpz root_of_q[] = {0, 1};
    const fmpq_poly_struct rationals = {.coeffs = root_of_q, .den = {1}, .alloc = 2, .length = 2};
    problem letters = {.kind = PROBLEM_RING, .lattice = LATTICE_IDEAL};
    letters.coefficients = polynomial ? *polynomial : rationals;
    (void)snprintf(letters.root_name, sizeof letters.root_name, "%s", root_name);
    return letters;
}

matrix printed_matrix(const setting *s, const char *text) {
    const algebra rationals = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    const symbols meaning = s ? s->in_field : (symbols){.ring = &rationals};
    const problem letters = s ? letters_of_scalars(&s->claim->coefficients, s->claim->root_name)
                              : letters_of_scalars(NULL, "");
    const parts rows = entries_of(text);
    const slong degree = meaning.ring->dimension;
    matrix result = mat_zero(rows.count, rows.count * degree);
    for (slong i = 0; i < rows.count; i++) {
        SCOPE;
        const parts row = entries_of(rows.texts[i]);
        REQUIRE(row.count == rows.count, "a matrix is not square");
        for (slong j = 0; j < row.count; j++)
            mat_put(result, i, j * degree, value_of(&meaning, &letters, row.texts[j]));
    }
    return result;
}

static matrix element_of_matrices(const setting *s, const char *text) {
    if (text[0] != '[') {
        const problem letters = letters_of_scalars(NULL, "");
        return value_of(&s->in_algebra, &letters, text);
    }
    matrix typed = printed_matrix(NULL, text);
    const slong size = typed->rows;
    REQUIRE(size == s->on_space[0]->rows, "a matrix has another size");
    matrix basis = mat_zero(s->n, size * size);
    for (slong k = 0; k < s->n; k++)
        mat_put(basis, k, 0, mat_reshape(s->on_space[k], 1, size * size));
    matrix map = s->claim->right_side ? typed : mat_transpose(typed);
    matrix element = express(mat_reshape(map, 1, size * size), basis);
    REQUIRE(element, "a matrix is not in the algebra");
    return element;
}

/* The coefficients lie in E but are written in y, so the text is evaluated in K[G]. */
static matrix element_over_base(const setting *s, const problem *letters, const char *text) {
    const algebra *field = &s->field.ring;
    const finite_group *group = &s->group;
    const slong k = fmpq_poly_degree(&s->claim->base), e = s->n / group->order;
    matrix base = powers(field, s->in_field.y, k), scalars = mat_zero(e, field->dimension);
    const algebra ring =
        algebra_of(table_on(field, lattice_of(base)), mat_unit(k, 0), group->table, group->order);
    symbols meaning = {.ring = &ring, .y = mat_unit(ring.dimension, 1)};
    meaning.generators = mat_zero(group->generator_count, ring.dimension);
    for (slong g = 0; g < group->generator_count; g++)
        fmpz_one(ENTRY(meaning.generators, g, group->generators[g] * k));
    for (slong t = 0; t < e; t++)
        mat_put(scalars, t, 0, mat_mul(field->one, s->on_space[group->generator_count + t]));
    matrix in_field =
        mat_mul(mat_reshape(value_of(&meaning, letters, text), group->order, k), base);
    matrix coefficients = express(in_field, scalars);
    REQUIRE(coefficients, "a coefficient is not in the coefficient field");
    return mat_reshape(coefficients, 1, s->n);
}

static matrix element_of_galois_group(const setting *s, const char *text) {
    const bool over_q = fmpq_poly_degree(&s->claim->base) == 1;
    problem letters = letters_of_scalars(over_q ? NULL : &s->claim->base, "y");
    letters.generator_count = s->group.generator_count;
    letters.names = NEW(char *, letters.generator_count);
    for (slong g = 0; g < letters.generator_count; g++) {
        letters.names[g] = NEW(char, NAME_SIZE);
        (void)snprintf(letters.names[g], NAME_SIZE, "s%ld", (long)g + 1);
    }
    return over_q ? value_of(&s->in_algebra, &letters, text) : element_over_base(s, &letters, text);
}

matrix printed_element(const setting *s, const char *text) {
    SCOPE;
    text += strspn(text, " ");
    if (s->claim->kind == PROBLEM_ALGEBRA)
        return keep(element_of_matrices(s, text));
    if (s->claim->kind == PROBLEM_FIELD)
        return keep(element_of_galois_group(s, text));
    const problem letters = letters_of_elements(s->claim);
    return keep(value_of(&s->in_algebra, &letters, text));
}

matrix printed_elements(const setting *s, const char *list) {
    const parts entries = entries_of(list);
    matrix rows = mat_zero(entries.count, s->n);
    for (slong k = 0; k < entries.count; k++)
        mat_put(rows, k, 0, printed_element(s, entries.texts[k]));
    return rows;
}

matrix printed_vector(const setting *s, const char *text) {
    matrix vector = coordinates(vector_value(s, text), s->module);
    REQUIRE(vector, "a vector is not in the span of the lattice");
    return vector;
}
