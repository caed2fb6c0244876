/* Dixon's method, with one random central element: modulo a large prime it generates the centre,
 * and its eigenvectors there are the idempotents of the irreducible characters. */
#include "solver/group_ring/characters.h"

#include <stdlib.h>

#include "solver/core/progress.h"

enum { PRIME_BITS = FLINT_BITS - 6 };

/* All irreducible characters modulo the prime. */
typedef struct {
    ulong *element;     /* the central element, as a class function */
    ulong *eigenvalues; /* increasing */
    nmod_mat_t values;  /* a row for each eigenvalue */
} modular_table;

static void modular_table_clear(modular_table *modular) {
    flint_free(modular->element);
    flint_free(modular->eigenvalues);
    nmod_mat_clear(modular->values);
}

static void choose_prime(character_table *table) {
    const ulong exponent = (ulong)table->group->exponent;
    ulong prime = ((UWORD(1) << PRIME_BITS) / exponent) * exponent + 1;
    while (!n_is_prime(prime))
        prime += exponent;
    nmod_init(&table->prime, prime);
    for (ulong base = 2, order = 0; order != exponent; base++) {
        table->root = nmod_pow_ui(base, (prime - 1) / exponent, table->prime);
        order = 1;
        for (ulong x = table->root; x != 1; x = nmod_mul(x, table->root, table->prime))
            order++;
    }
}

/* The powers of the central element below the k-th, as class functions, and the k-th. */
static void central_powers(nmod_mat_t powers, ulong *last, const finite_group *group,
                           const ulong *element) {
    const slong count = group->class_count;
    SCOPED_NMOD_MAT(times, count, count, powers->mod.n);
    for (slong k = 0; k < count; k++)
        for (slong g = 0; g < group->order; g++) {
            const slong rest = finite_group_mul(group, group->representative[k], group->inverse[g]);
            ulong *const entry = &nmod_mat_entry(times, k, group->class_of[rest]);
            *entry = nmod_add(*entry, element[group->class_of[g]], powers->mod);
        }
    nmod_mat_zero(powers);
    nmod_mat_entry(powers, 0, 0) = 1;
    for (slong j = 0; j < count; j++)
        nmod_mat_mul_nmod_vec(j + 1 < count ? &nmod_mat_entry(powers, j + 1, 0) : last, times,
                              &nmod_mat_entry(powers, j, 0), count);
}

static int compare_words(const void *a, const void *b) {
    const ulong first = *(const ulong *)a, second = *(const ulong *)b;
    return (first > second) - (first < second);
}

/* False if the element does not generate the centre. */
static bool find_idempotents(modular_table *modular, const character_table *table) {
    const slong count = table->group->class_count;
    const nmod_t prime = table->prime;
    SCOPED_NMOD_MAT(powers, count, count, prime.n);
    SCOPED_NMOD_MAT(square, count, count, prime.n);
    SCOPED_FLINT(nmod_poly, minimal, prime.n);
    SCOPED_POLY(nmod_poly_factor, roots);
    SCOPED_ARRAY(ulong, last, count);
    SCOPED_ARRAY(ulong, lower, count);
    central_powers(powers, last, table->group, modular->element);
    nmod_mat_transpose(square, powers);
    if (!nmod_mat_solve_vec(lower, square, last))
        return false;
    nmod_poly_set_coeff_ui(minimal, count, 1);
    for (slong j = 0; j < count; j++)
        nmod_poly_set_coeff_ui(minimal, j, nmod_neg(lower[j], prime));
    nmod_poly_roots(roots, minimal, 0);
    MUST(roots->num == count);
    for (slong j = 0; j < count; j++)
        modular->eigenvalues[j] = nmod_neg(nmod_poly_get_coeff_ui(roots->p + j, 0), prime);
    qsort(modular->eigenvalues, (size_t)count, sizeof(ulong), compare_words);
    for (slong j = 0; j < count; j++) { /* Lagrange's polynomials */
        ulong *const row = &nmod_mat_entry(square, j, 0);
        _nmod_poly_div_root(row, minimal->coeffs, count + 1, modular->eigenvalues[j], prime);
        const ulong value = _nmod_poly_evaluate_nmod(row, count, modular->eigenvalues[j], prime);
        _nmod_vec_scalar_mul_nmod(row, row, count, nmod_inv(value, prime), prime);
    }
    nmod_mat_mul(modular->values, square, powers);
    return true;
}

/* An idempotent is chi(1) / |G| times the complex conjugate of chi, and any order of the
 * characters will do but that of the eigenvalues. */
static void modular_table_init(modular_table *result, const character_table *table, rng *random) {
    const finite_group *const group = table->group;
    const slong count = group->class_count;
    const nmod_t prime = table->prime;
    SCOPED_ARRAY(ulong, idempotent, count);
    result->element = NEW_ARRAY(ulong, count);
    result->eigenvalues = NEW_ARRAY(ulong, count);
    nmod_mat_init(result->values, count, count, prime.n);
    do
        for (slong k = 0; k < count; k++)
            result->element[k] = rng_below(random, prime.n);
    while (!find_idempotents(result, table));
    for (slong j = 0; j < count; j++) {
        ulong *const row = &nmod_mat_entry(result->values, j, 0);
        const ulong degree = n_sqrt(nmod_mul(row[0], (ulong)group->order, prime));
        _nmod_vec_scalar_mul_nmod(idempotent, row, count, (ulong)group->order / degree, prime);
        for (slong k = 0; k < count; k++)
            row[k] = idempotent[finite_group_class_power(group, k, group->exponent - 1)];
    }
}

/* The number of the character g -> chi(g^t). */
static slong conjugate_number(const modular_table *modular, const character_table *table,
                              const ulong *chi, slong t) {
    const finite_group *const group = table->group;
    ulong sum = 0;
    for (slong k = 0; k < group->class_count; k++) {
        const ulong weight =
            nmod_mul(modular->element[k], (ulong)group->class_size[k], table->prime);
        sum = nmod_add(sum,
                       nmod_mul(weight, chi[finite_group_class_power(group, k, t)], table->prime),
                       table->prime);
    }
    sum = nmod_div(sum, chi[0], table->prime);
    const ulong *const found =
        bsearch(&sum, modular->eigenvalues, (size_t)group->class_count, sizeof sum, compare_words);
    MUST(found != NULL);
    return found - modular->eigenvalues;
}

static bool is_unit(slong t, slong modulus) {
    return n_gcd((ulong)modulus, (ulong)t) == 1;
}

/* `fixes` is the stabiliser of the character, modulo the exponent. */
static void find_field(rational_character *chi, character_table *table, const bool *fixes) {
    const slong exponent = table->group->exponent;
    slong conductor = 0;
    for (bool enough = false; !enough;) {
        enough = exponent % ++conductor == 0;
        for (slong t = 1; enough && t < exponent; t += conductor)
            enough = fixes[t] || !is_unit(t, exponent);
    }
    SCOPED_ARRAY(bool, reduced, conductor);
    chi->roots_of_unity = exponent;
    for (slong t = 1; t < exponent; t++)
        if (fixes[t]) {
            reduced[t % conductor] = true;
            chi->roots_of_unity = (slong)n_gcd((ulong)chi->roots_of_unity, (ulong)t - 1);
        }
    slong number = 0;
    while (number < table->field_count &&
           !abelian_field_is(table->fields + number, conductor, reduced))
        number++;
    if (number == table->field_count)
        abelian_field_init(table->fields + table->field_count++, conductor, reduced);
    chi->field_number = number;
    chi->field = table->fields + number;
}

static slong lift(ulong residue, nmod_t prime) {
    return residue > prime.n / 2 ? -(slong)(prime.n - residue) : (slong)residue;
}

/* Interpolates each value from its conjugates. */
static void find_values(rational_character *chi, const character_table *table) {
    const finite_group *const group = table->group;
    const slong conductor = chi->field->conductor, length = chi->field->length;
    const nmod_t prime = table->prime;
    SCOPED_NMOD_MAT(powers, length, length, prime.n);
    SCOPED_NMOD_MAT(conjugates, length, group->class_count, prime.n);
    SCOPED_NMOD_MAT(values, length, group->class_count, prime.n);
    SCOPED_ARRAY(bool, seen, conductor);
    for (slong t = 1, row = 0; row < length; t++) {
        if (!is_unit(t, group->exponent) || seen[t % conductor])
            continue;
        seen[t % conductor] = true;
        const ulong zeta =
            nmod_pow_ui(table->root, (ulong)(group->exponent / conductor * t), prime);
        nmod_mat_entry(powers, row, 0) = 1;
        for (slong j = 1; j < length; j++)
            nmod_mat_entry(powers, row, j) =
                nmod_mul(nmod_mat_entry(powers, row, j - 1), zeta, prime);
        for (slong k = 0; k < group->class_count; k++)
            nmod_mat_entry(conjugates, row, k) =
                chi->residues[finite_group_class_power(group, k, t)];
        row++;
    }
    MUST(nmod_mat_solve(values, powers, conjugates));
    ratmat_zero(&chi->values, group->class_count, length);
    chi->traces = NEW_ARRAY(slong, group->class_count);
    for (slong k = 0; k < group->class_count; k++) {
        for (slong j = 0; j < length; j++) {
            const slong coefficient = lift(nmod_mat_entry(values, j, k), prime);
            fmpz_set_si(ratmat_at(&chi->values, k, j), coefficient);
            chi->traces[k] += coefficient * chi->field->traces[j];
        }
        chi->traces[k] /= abelian_field_index(chi->field);
    }
}

/* Adds the component of character j, and marks its conjugates. */
static void add_component(character_table *table, bool *seen, const modular_table *modular,
                          slong j) {
    const finite_group *const group = table->group;
    rational_character *const chi = table->characters + table->count++;
    SCOPED_ARRAY(bool, fixes, group->exponent);
    chi->residues = NEW_ARRAY(ulong, group->class_count);
    _nmod_vec_set(chi->residues, &nmod_mat_entry(modular->values, j, 0), group->class_count);
    chi->degree = (slong)chi->residues[0];
    for (slong t = 1; t < group->exponent; t++) {
        if (!is_unit(t, group->exponent))
            continue;
        const slong conjugate = conjugate_number(modular, table, chi->residues, t);
        fixes[t] = conjugate == j;
        seen[conjugate] = true;
    }
    find_field(chi, table, fixes);
    find_values(chi, table);
    for (slong k = 0; k < group->class_count; k++)
        chi->indicator += group->class_size[k] *
                          chi->traces[finite_group_class_power(group, k, 2 % group->exponent)];
    chi->indicator /= group->order * chi->field->degree;
}

/* The traces tell any two components apart, so the order does not depend on the seed. */
static int compare_components(const void *a, const void *b) {
    const rational_character *const first = a, *const second = b;
    slong difference = character_dimension(first) - character_dimension(second);
    for (slong k = 0; difference == 0 && k < ratmat_rows(&first->values); k++)
        difference = second->traces[k] - first->traces[k];
    return (difference > 0) - (difference < 0);
}

void character_table_init(character_table *result, const finite_group *group, rng *random) {
    SCOPED(modular_table, modular);
    SCOPED_ARRAY(bool, seen, group->class_count);
    result->group = group;
    result->characters = NEW_ARRAY(rational_character, group->class_count);
    result->fields = NEW_ARRAY(abelian_field, group->class_count);
    choose_prime(result);
    modular_table_init(modular, result, random);
    for (slong j = 0; j < group->class_count; j++)
        if (!seen[j])
            add_component(result, seen, modular, j);
    qsort(result->characters, (size_t)result->count, sizeof(rational_character),
          compare_components);
}

void character_table_clear(character_table *table) {
    for (slong i = 0; i < table->count; i++) {
        rational_character *const chi = table->characters + i;
        ratmat_clear(&chi->values);
        flint_free(chi->traces);
        flint_free(chi->residues);
    }
    for (slong k = 0; k < table->field_count; k++)
        abelian_field_clear(table->fields + k);
    flint_free(table->characters);
    flint_free(table->fields);
    *table = (character_table){0};
}
