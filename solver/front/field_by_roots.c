#include "solver/front/field_by_roots.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"
#include "solver/front/root_integers.h"
#include "solver/pari/reduction.h"
#include "solver/pari/splitting_field.h"

/* Of the relation that is looked for, for each of its terms. */
enum { RELATION_BITS = 24 };

/* A short relation between z, the roots and 1, as a row that gives z from the others. */
static bool find_form(ratmat *form, const galois_field *field, const root_field *small) {
    const slong count = small->roots.count;
    SCOPED_FMPZ(modulus);
    SCOPED(ratmat, roots);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, transform);
    fmpz_set_ui(modulus, small->roots.prime);
    fmpz_pow_ui(modulus, modulus, (ulong)((count + 2) * RELATION_BITS / (FLINT_BITS / 2)));
    root_field_values(roots, small, modulus);
    ratmat_identity(rows, count + 2);
    fmpz *const z = ratmat_at(rows, 0, count + 1);
    if (!galois_field_least_root(z, field, small->roots.prime))
        return false;
    lift_simple_root(z, &field->polynomial, small->roots.prime, modulus);
    for (slong i = 0; i < count; i++)
        fmpz_neg(ratmat_at(rows, i + 1, count + 1), ratmat_at(roots, i, 0));
    fmpz_set(ratmat_at(rows, count + 1, count + 1), modulus);
    reduce_rows(transform, rows);
    ratmat_mul(rows, transform, rows);
    for (slong k = 0; k < count + 2; k++) {
        ratmat_row(form, rows, k);
        if (fmpz_is_zero(ratmat_at(form, 0, 0)) ||
            labs(fmpz_mat_max_bits(form->num)) > RELATION_BITS)
            continue;
        ratmat_take_columns(form, form, 1, count + 1);
        ratmat_scale(form, form, NULL, ratmat_at(rows, k, 0));
        return true;
    }
    return false;
}

/* A change of basis that puts 1 first, and its inverse. False in the rare case that 1 cannot take
 * the place of a member. */
static bool start_with_one(ratmat *change, ratmat *inverse, root_lattice *integers) {
    const slong degree = integers->field->degree;
    SCOPED(ratmat, one);
    root_lattice_monomials(one, integers);
    ratmat_row(one, one, 0);
    slong place = 0;
    while (place < degree && !fmpz_is_pm1(ratmat_at(one, 0, place)))
        place++;
    if (place == degree)
        return false;
    ratmat_identity(change, degree);
    _fmpz_vec_swap(ratmat_at(change, 0, 0), ratmat_at(change, place, 0), degree);
    ratmat_put(change, 0, 0, one);
    MUST(ratmat_invert(inverse, change));
    return true;
}

static void conjugate(ratmat *map, const ratmat *change, const ratmat *inverse) {
    ratmat_mul(map, change, map);
    ratmat_mul(map, map, inverse);
}

static void find_times_z(ratmat *result, root_lattice *integers, const ratmat *form) {
    const slong count = integers->field->roots.count;
    SCOPED(ratmat, weights);
    ratmat_set_integers(weights, form->num);
    ratmat_take_columns(weights, weights, 0, count);
    root_lattice_form_matrix(result, integers, weights);
    for (slong j = 0; j < ratmat_rows(result); j++)
        fmpz_add(ratmat_at(result, j, j), ratmat_at(result, j, j), ratmat_at(form, 0, count));
    ratmat_scale(result, result, NULL, form->den);
}

static void take_ramified_primes(galois_field *field, const ratmat *candidates) {
    SCOPED(subspace, span);
    SCOPED_ARRAY(slong, ramified, ratmat_columns(candidates));
    slong count = 0;
    for (slong k = 0; k < ratmat_columns(candidates); k++) {
        subspace_init_fmpz(span, field->degree, ratmat_at(candidates, 0, k));
        if (subspace_add(span, &field->trace_form) < field->degree)
            ramified[count++] = k;
    }
    ratmat_pick_columns(&field->primes, candidates, ramified, count);
}

static bool take_integers(galois_field *field, root_lattice *integers, const ratmat *form) {
    const finite_group *const group = &integers->field->group;
    SCOPED(ratmat, change);
    SCOPED(ratmat, inverse);
    if (!start_with_one(change, inverse, integers))
        return false;
    find_times_z(&field->times_z, integers, form);
    conjugate(&field->times_z, change, inverse);
    field->generator_count = group->generator_count;
    field->automorphisms = NEW_ARRAY(ratmat, group->generator_count);
    field->permutations = NEW_ARRAY(slong, group->generator_count * group->order);
    for (slong k = 0; k < group->generator_count; k++) {
        root_lattice_automorphism(field->automorphisms + k, integers, k);
        conjugate(field->automorphisms + k, change, inverse);
        for (slong g = 0; g < group->order; g++)
            field->permutations[k * group->order + g] = group->step[g * group->generator_count + k];
    }
    root_lattice_trace_form(&field->trace_form, integers);
    ratmat_transpose(inverse, change);
    conjugate(&field->trace_form, change, inverse);
    take_ramified_primes(field, &integers->field->primes);
    return true;
}

bool field_by_roots(galois_field *field, const problem *input) {
    const slong degree = fmpq_poly_degree(&input->split_from);
    SCOPED(root_field, small);
    SCOPED(root_lattice, integers);
    SCOPED(ratmat, form);
    fault ignored = {0};
    rng random = {0};
    if (degree < 1 || degree >= field->degree ||
        !root_field_init(small, &input->split_from, input->primes, input->prime_count, &ignored) ||
        !find_form(form, field, small))
        return false;
    root_lattice_init(integers, small);
    find_root_integers(integers, &random);
    return take_integers(field, integers, form);
}
