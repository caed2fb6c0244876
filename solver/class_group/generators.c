#include "solver/class_group/generators.h"

#include "solver/class_group/small_ideals.h"
#include "solver/context/parts.h"
#include "solver/core/progress.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/smith_basis.h"

/* If a product has a longer exponent, spare ideals serve to shorten it: one for each bit of the
 * class number while they are few, and otherwise enough for exponents of about that length. */
enum { SHORT_EXPONENT_BITS = 4, FEW_SPARES = 16 };

/* The reduced norm in one component of an element of the order, modulo m^2. */
static void norm_modulo_square(ratmat *result, const class_group_proof *proof, slong i,
                               const ratmat *x, const fmpz_t m) {
    const component *const c = proof->rays.simple->components + i;
    SCOPED_FMPZ(square);
    lattice_vectors(result, &context_order(proof->context)->span, x);
    ratmat_mul(result, result, &c->project);
    component_norm(result, c, result);
    fmpz_mul(square, m, m);
    ratmat_mod(result, result, square);
}

/* The product in one component of the elements [first, end) to these powers. Adds to *poles the
 * number of inverses in it, each of which p makes integral. */
static void component_product(ratmat *result, slong *poles, const algebra *ring, slong i,
                              const small_ideal *first, const small_ideal *end,
                              const fmpz *exponents) {
    SCOPED(ratmat, factor);
    ratmat_set(result, &ring->one);
    for (const small_ideal *ideal = first; ideal < end; ideal++) {
        const slong exponent = fmpz_get_si(exponents + (ideal - first));
        if (ideal->component != i || exponent == 0)
            continue;
        ratmat_set(factor, &ideal->element);
        if (exponent < 0) {
            MUST(algebra_invert(factor, ring, factor));
            *poles -= exponent;
        }
        algebra_pow(factor, ring, factor, (ulong)FLINT_ABS(exponent));
        algebra_mul(result, ring, result, factor);
    }
}

/* An x of A, in the order at p, whose ideal there has the class of the product of the ideals
 * [first, end) above p. Sets m to the least power of p that its reduced norms divide. */
static void local_product(ratmat *x, fmpz_t m, const wedderburn *simple, const small_ideal *first,
                          const small_ideal *end, const fmpz *exponents) {
    SCOPED(ratmat, part);
    SCOPED(ratmat, norm);
    SCOPED_FMPZ(power);
    slong most_poles = 0;
    ratmat_zero(x, 1, ratmat_columns(&simple->components->embed));
    for (slong i = 0; i < simple->count; i++) {
        const component *const c = simple->components + i;
        slong poles = 0;
        component_product(part, &poles, &c->ring, i, first, end, exponents);
        ratmat_mul(part, part, &c->embed);
        ratmat_add(x, x, part);
        most_poles = FLINT_MAX(most_poles, poles);
    }
    fmpz_set_ui(power, first->prime);
    fmpz_pow_ui(power, power, (ulong)most_poles);
    ratmat_scale(x, x, power, NULL);
    fmpz_set_ui(power, first->prime);
    for (slong i = 0; i < simple->count; i++) {
        const component *const c = simple->components + i;
        ratmat_mul(norm, x, &c->project);
        component_norm(norm, c, norm);
        ratmat_scale(norm, norm, norm->den, NULL);
        while (!divides_locally(norm, &c->centre->integers, power))
            fmpz_mul_ui(power, power, first->prime);
    }
    fmpz_set(m, power);
}

static void product_ideal(class_generator *result, const class_group_proof *proof,
                          const small_ideals *supply, const fmpz *exponents) {
    const order *const ring = context_order(proof->context);
    SCOPED(ratmat, local);
    SCOPED_FMPZ(power);
    SCOPED_FMPZ(precision);
    fmpz_one(result->modulus);
    fmpz_one(precision);
    ratmat_zero(&result->element, 1, order_rank(ring));
    for (slong first = 0, end = 0; first < supply->count; first = end) {
        while (end < supply->count && supply->ideals[end].prime == supply->ideals[first].prime)
            end++;
        if (_fmpz_vec_is_zero(exponents + first, end - first))
            continue;
        local_product(local, power, proof->rays.simple, supply->ideals + first,
                      supply->ideals + end, exponents + first);
        fmpz_mul(result->modulus, result->modulus, power);
        fmpz_mul_ui(power, power, supply->ideals[first].prime);
        lattice_coordinates(local, &ring->span, local);
        ratmat_mod(local, local, power);
        chinese_remainder(&result->element, precision, local, power);
    }
}

/* Changes each row by relations, to make the sum of its exponents times their log p small. */
static void shorten(ratmat *exponents, const ratmat *relations, const small_ideals *supply) {
    SCOPED(ratmat, form);
    SCOPED(ratmat, row);
    SCOPED(short_coset, coset);
    ratmat_zero(form, supply->count, supply->count);
    for (slong j = 0; j < supply->count; j++) {
        const ulong bits = FLINT_BIT_COUNT(supply->ideals[j].prime);
        fmpz_set_ui(ratmat_at(form, j, j), bits * bits);
    }
    short_coset_init(coset, relations, form);
    for (slong k = 0; k < ratmat_rows(exponents); k++) {
        ratmat_row(row, exponents, k);
        short_coset_move(coset, row);
        ratmat_put(exponents, k, 0, &coset->centre);
    }
}

/* Finds small ideals, and for each invariant factor a row of exponents. */
static bool find_exponents(ratmat *exponents, small_ideals *supply, const class_group_proof *proof,
                           slong spare, fault *error) {
    SCOPED(ratmat, relations);
    SCOPED_FMPZ(avoided);
    fmpz_one(avoided);
    for (slong k = 0; k < ratmat_columns(&proof->local->primes); k++)
        fmpz_mul(avoided, avoided, ratmat_at(&proof->local->primes, 0, k));
    small_ideals_clear(supply);
    if (!small_ideals_init(supply, proof->context, proof->group, avoided, spare, error))
        return false;
    abelian_group_characters(relations, proof->group);
    ratmat_mul(relations, &supply->logs, relations);
    integral_sublattice(relations, relations);
    smith_basis(exponents, relations);
    if (spare > 0)
        shorten(exponents, relations, supply);
    return true;
}

static bool products_of_small_ideals(class_generators *result, const class_group_proof *proof,
                                     fault *error) {
    const slong bits = (slong)fmpz_bits(proof->order);
    const slong spare = FLINT_MAX(FLINT_MIN(bits, FEW_SPARES), bits / SHORT_EXPONENT_BITS);
    SCOPED(small_ideals, supply);
    SCOPED(ratmat, exponents);
    if (!find_exponents(exponents, supply, proof, 0, error) ||
        (fmpz_mat_max_bits(exponents->num) > SHORT_EXPONENT_BITS &&
         !find_exponents(exponents, supply, proof, spare, error)))
        return false;
    for (slong k = 0; k < result->count; k++)
        product_ideal(result->ideals + k, proof, supply, ratmat_at(exponents, k, 0));
    ratmat_mul(&result->classes, exponents, &supply->logs);
    return true;
}

/* For the integers of one field, the ideals that its class group came with. */
static void ideals_of_field(class_generators *result, const class_group_proof *proof,
                            const ray_group *ray) {
    ratmat_zero(&result->classes, result->count, ray->width);
    for (slong k = 0; k < result->count; k++) {
        const slong j = result->count - 1 - k;
        ratmat *const x = &result->ideals[k].element;
        class_group_ideal(result->ideals[k].modulus, x, &ray->classes, j);
        ratmat_mul(x, x, &ray->algebra->from_centre);
        ratmat_mul(x, x, &ray->algebra->embed);
        lattice_coordinates(x, &context_order(proof->context)->span, x);
        fmpz_set_si(ratmat_at(&result->classes, k, ray->first_class + j), -1);
    }
}

bool class_generators_init(class_generators *result, const class_group_proof *proof, fault *error) {
    const stage *const root = context_class_stage(proof->context, error);
    if (root == NULL)
        return false;
    result->count = ratmat_columns(&proof->invariants);
    result->ideals = NEW_ARRAY(class_generator, result->count);
    if (result->count == 0)
        return true;
    progress_phase("generators of the class group");
    const wedderburn *const simple = proof->rays.simple;
    if (simple->count == 1 && simple->components->degree == 1 &&
        ratmat_columns(&proof->rays.primes) == 0)
        ideals_of_field(result, proof, root->rays->groups);
    else if (!products_of_small_ideals(result, proof, error))
        return false;
    abelian_group_reduce(&result->classes, proof->group, &result->classes);
    return true;
}

void class_generators_clear(class_generators *generators) {
    for (slong k = 0; k < generators->count; k++) {
        fmpz_clear(generators->ideals[k].modulus);
        ratmat_clear(&generators->ideals[k].element);
    }
    flint_free(generators->ideals);
    ratmat_clear(&generators->classes);
    *generators = (class_generators){0};
}

bool class_generators_write(certificate_writer *writer, const class_generators *generators,
                            const class_group_proof *proof, fault *error) {
    const wedderburn *const simple = proof->rays.simple;
    SCOPED(ratmat, rows);
    SCOPED(ratmat, norm);
    for (slong k = 0; k < generators->count; k++) {
        const class_generator *const ideal = generators->ideals + k;
        certificate_put(writer, "ideal", NULL, ideal->modulus, 1);
        lattice_vectors(rows, &context_order(proof->context)->span, &ideal->element);
        certificate_put_rows(writer, "member", rows->den, rows->num);
        for (slong i = 0; i < simple->count; i++) {
            norm_modulo_square(norm, proof, i, &ideal->element, ideal->modulus);
            ratmat_scale(rows, &simple->components[i].centre->integers.one, ideal->modulus, NULL);
            ratmat_append_rows(rows, norm);
            if (!multiple_write(writer, &proof->rays, i, rows, error))
                return false;
        }
    }
    return true;
}

void class_coordinates(ratmat *result, const class_generators *generators,
                       const class_group_proof *proof, const ratmat *class) {
    SCOPED(ratmat, rows);
    ratmat_zero(result, 1, 0);
    if (generators->count == 0)
        return;
    ratmat_set(rows, &generators->classes);
    ratmat_append_rows(rows, &proof->group->relations);
    MUST(solve_modulo(result, rows, class, proof->group->exponent));
    ratmat_take_columns(result, result, 0, generators->count);
    for (slong k = 0; k < generators->count; k++)
        fmpz_mod(ratmat_at(result, 0, k), ratmat_at(result, 0, k),
                 ratmat_at(&proof->invariants, 0, k));
}
