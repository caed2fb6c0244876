/* Rule `action`: the basis of A preserves X, and makes it a module. Only the generators have
 * matrices; the other elements of G act on one vector at a time. */
#include "certify/rules/setting/setting.h"

/* The least order of a group for which it pays to look for zeros in the generators' matrices. */
enum { SPARSE_ORDER = 64 };

/* The places i * m + j of the entries of an integer matrix that are not zero, ended by -1; or NULL
 * if they are many. The automorphisms of a cyclotomic field are nearly permutations. */
static const slong *few_entries(matrix map) {
    const slong size = map->rows * map->columns, most = size / 16;
    slong count = 0, *places = NEW(slong, most + 1);
    for (slong k = 0; k < size && count <= most; k++)
        if (!fmpz_is_zero(ENTRY(map, k / map->columns, k % map->columns)))
            places[count++] = k;
    if (count > most || !mat_is_integral(map))
        return NULL;
    places[count] = -1;
    return places;
}

static matrix image_under(matrix v, matrix map, const slong *places) {
    if (!places || !mat_is_integral(v))
        return mat_mul(v, map);
    matrix image = mat_zero(1, map->columns);
    for (; *places >= 0; places++) {
        const slong i = *places / map->columns, j = *places % map->columns;
        add_multiple(ENTRY(image, 0, j), ENTRY(map, i, j), 1, ENTRY(v, 0, i));
    }
    return image;
}

/* The rows b v for the basis b of A. Each element of G is a generator times an earlier one. */
static matrix spin(const setting *s, matrix v) {
    const finite_group *group = &s->group;
    slong e = s->n / group->order, found = 1, *queue = NEW(slong, group->order);
    matrix orbit = mat_zero(group->order, s->m), *images = NEW(matrix, group->order);
    const slong **places = NEW(const slong *, group->generator_count);
    for (slong k = 0; k < group->generator_count && group->order >= SPARSE_ORDER; k++)
        places[k] = few_entries(s->on_module[k]);
    images[0] = v;
    for (slong i = 0; i < found; i++) {
        slong g = queue[i];
        for (slong k = 0; k < group->generator_count; k++) {
            slong generator = group->generators[k];
            slong h = s->ambient.opposite ? group->table[g * group->order + generator]
                                          : group->table[generator * group->order + g];
            if (images[h])
                continue;
            images[h] = image_under(images[g], s->on_module[k], places[k]);
            queue[found++] = h;
        }
        mat_put(orbit, g, 0, images[g]);
    }
    if (e == 1)
        return mat_mul(orbit, s->on_module[group->generator_count]);
    matrix result = mat_zero(group->order, e * s->m);
    for (slong t = 0; t < e; t++) {
        SCOPE;
        mat_put(result, 0, t * s->m, mat_mul(orbit, s->on_module[group->generator_count + t]));
    }
    return mat_reshape(result, s->n, s->m);
}

matrix orbits(const setting *s, matrix elements, matrix vectors) {
    if (vectors->rows == 1) {
        SCOPE;
        return keep(mat_mul(elements, spin(s, vectors)));
    }
    matrix result = mat_zero(vectors->rows * elements->rows, s->m);
    for (slong i = 0; i < vectors->rows; i++) {
        SCOPE;
        matrix images = spin(s, mat_row(vectors, i));
        mat_put(result, i * elements->rows, 0, mat_mul(elements, images));
    }
    return result;
}

matrix action_of(const setting *s, matrix a) {
    if (!s->is_regular)
        return orbits(s, a, mat_identity(s->m));
    SCOPE;
    matrix on_space = mat_diagonal(left_matrix(&s->ambient, a), s->module.basis->columns / s->n);
    return keep(mat_mul(mat_mul(s->module.basis, on_space), s->module.section));
}

matrix test_vectors(slong m) {
    ulong state = 1;
    return mat_stack(mat_noise(m, m, &state), mat_identity(m));
}

/* By Nakayama's lemma only the primes of the modulus matter, so small ones are taken once. */
static const fmpz *without_small_squares(const fmpz *modulus, slong largest) {
    fmpz *result = integer(0);
    fmpz_set(result, modulus);
    for (ulong p = 2; p <= (ulong)largest; p = n_nextprime(p, 1))
        while (fmpz_fdiv_ui(result, p * p) == 0)
            fmpz_divexact_ui(result, result, p);
    return result;
}

matrix generators_modulo(const setting *s, matrix order, lattice module, const fmpz *modulus) {
    modulus = without_small_squares(modulus, s->group.order);
    slong m = module.basis->rows;
    matrix candidates = test_vectors(m), vectors = mat_zero(0, s->m);
    matrix form = mat_scalar(m, modulus);
    for (slong i = 0; i < candidates->rows && !mat_is_identity(form); i++) {
        SCOPE;
        matrix v = mat_mul(mat_row(candidates, i), module.basis);
        vectors = keep(mat_stack(vectors, v));
        form = keep(hermite_with(form, mat_mul(orbits(s, order, v), module.section), modulus));
    }
    return vectors;
}

/* Whether a -> a v commutes with the generators. The relations of G then hold on A v. */
static bool respects_relations(const setting *s, matrix v) {
    SCOPE;
    matrix images = spin(s, v);
    for (slong k = 0; k < s->group.generator_count; k++) {
        matrix times = left_matrix(&s->ambient, mat_row(s->generators, k));
        if (!mat_equal(mat_mul(images, s->on_module[k]), mat_mul(times, images)))
            return false;
    }
    return true;
}

/* Sets the maps of X from those of V. Returns false unless they preserve QX. */
static bool restrict_action(setting *s) {
    s->on_module = NEW(matrix, s->generators->rows);
    for (slong k = 0; k < s->generators->rows; k++) {
        SCOPE;
        s->on_module[k] = keep(coordinates(mat_mul(s->module.basis, s->on_space[k]), s->module));
        if (!s->on_module[k])
            return false;
    }
    return true;
}

bool has_integral_action(const setting *s) {
    slong k = 0;
    while (k < s->generators->rows && mat_is_integral(s->on_module[k]))
        k++;
    return k == s->generators->rows;
}

void check_action(setting *s) {
    REQUIRE(restrict_action(s) && has_integral_action(s),
            "the group does not preserve the lattice");
    /* Only typed matrices can fail to satisfy the relations of G. */
    if (s->claim->kind != PROBLEM_GROUP || s->claim->lattice != LATTICE_ACTION)
        return;
    SCOPE;
    const fmpz *prime = integer(65537);
    matrix vectors = generators_modulo(s, mat_identity(s->n), standard_lattice(s->m), prime);
    for (slong i = 0; i < vectors->rows; i++)
        REQUIRE(respects_relations(s, mat_row(vectors, i)),
                "the matrices are not a representation");
}

setting *setting_of_ideal(const setting *s, matrix basis) {
    setting *result = NEW(setting, 1);
    *result = *s;
    result->claim = NULL;
    REQUIRE(set_lattice(result, basis), "the rows are dependent or absent");
    set_regular_space(result, basis->columns / s->n);
    REQUIRE(restrict_action(result) && order_preserves_lattice(result),
            "the rows do not span a module");
    return result;
}
