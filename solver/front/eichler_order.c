/* Let e be an idempotent of the maximal order M at p, of rank one at each prime of the centre that
 * divides the level. The Eichler order is {x in M : e x (1 - e) lies in level * M} there. */
#include "solver/front/eichler_order.h"

#include "solver/core/progress.h"
#include "solver/core/residue_algebra.h"
#include "solver/pari/integer_primes.h"

/* Whether two primitive idempotents lie in one simple component of the residue algebra. */
static bool are_linked(const residue_algebra *residue, const ratmat *first, const ratmat *second) {
    SCOPED(ratmat, corner);
    order_left_matrix(corner, residue->ring, first);
    order_rows_mul(corner, residue->ring, corner, second);
    return !subspace_contains(&residue->radical, corner);
}

/* The sum of one primitive idempotent of each component that the level kills. False if one of those
 * is a field, so that its prime is ramified. */
static bool choose_idempotent(ratmat *result, const residue_algebra *residue, const ratmat *level) {
    const slong count = ratmat_rows(&residue->idempotents);
    SCOPED_ARRAY(bool, is_partner, count);
    SCOPED(ratmat, idempotent);
    SCOPED(ratmat, other);
    ratmat_zero(result, 1, order_rank(residue->ring));
    for (slong j = 0; j < count; j++) {
        ratmat_row(idempotent, &residue->idempotents, j);
        order_mul_rows(other, residue->ring, idempotent, level);
        if (is_partner[j] || !subspace_contains(&residue->radical, other))
            continue;
        slong partner = j + 1;
        for (; partner < count; partner++) {
            ratmat_row(other, &residue->idempotents, partner);
            if (are_linked(residue, idempotent, other))
                break;
        }
        if (partner == count)
            return false;
        is_partner[partner] = true;
        ratmat_add(result, result, idempotent);
    }
    return true;
}

/* Newton's step e -> 3e^2 - 2e^3, until e is idempotent modulo the prime power. */
static void lift_idempotent(ratmat *e, const order *ring, const fmpz_t modulus) {
    SCOPED(ratmat, square);
    SCOPED(ratmat, cube);
    for (;;) {
        ratmat_mod(e, e, modulus);
        order_mul(square, ring, e, e);
        ratmat_mod(square, square, modulus);
        if (ratmat_equal(square, e))
            return;
        order_mul(cube, ring, square, e);
        ratmat_scale_si(square, square, 3, 1);
        ratmat_scale_si(cube, cube, 2, 1);
        ratmat_sub(e, square, cube);
    }
}

/* Appends columns that are integral just on the Eichler order at the prime of `residue`.
 * `multiples` spans level * M, which holds `modulus` at that prime. */
static bool add_conditions(ratmat *conditions, const residue_algebra *residue, const ratmat *level,
                           const ratmat *multiples, const fmpz_t modulus) {
    const order *const maximal = residue->ring;
    SCOPED(ratmat, e);
    SCOPED(ratmat, corner);
    SCOPED(ratmat, ideal);
    if (!choose_idempotent(e, residue, level))
        return false;
    lift_idempotent(e, maximal, modulus);
    order_left_matrix(corner, maximal, e);
    ratmat_sub(e, &maximal->one, e);
    order_rows_mul(corner, maximal, corner, e);
    hermite_modulo(ideal, multiples, modulus);
    MUST(ratmat_divide(corner, corner, ideal));
    ratmat_append_columns(conditions, corner);
    return true;
}

bool eichler_order(ratmat *basis, const given_algebra *given, const ratmat *level, rng *random,
                   fault *error) {
    SCOPED(order, maximal);
    SCOPED(ratmat, generators);
    SCOPED(ratmat, multiples);
    order_from_basis(maximal, given->ring, basis, &given->ring->one);
    lattice_coordinates(generators, &maximal->span, level);
    if (ratmat_is_zero(generators) || !ratmat_is_integral(generators))
        return fault_set(error, FAULT_INPUT, 0, "the level must be integral, and not zero");
    algebra_products(multiples, given->ring, level, basis);
    lattice_coordinates(multiples, &maximal->span, multiples);
    span_basis(multiples, multiples);

    SCOPED(ratmat, conditions);
    SCOPED(ratmat, primes);
    SCOPED_FMPZ(exponent); /* of M / (level * M) */
    MUST(ratmat_invert(conditions, multiples));
    fmpz_set(exponent, conditions->den);
    if (!integer_primes(primes, exponent, given->primes, given->prime_count, error))
        return false;
    ratmat_identity(conditions, order_rank(maximal));
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        const fmpz *const prime = ratmat_at(primes, 0, k);
        SCOPED(residue_algebra, residue);
        SCOPED_FMPZ(modulus);
        fmpz_pow_ui(modulus, prime, (ulong)fmpz_remove(exponent, exponent, prime));
        residue_algebra_init(residue, maximal, prime, random);
        if (!add_conditions(conditions, residue, generators, multiples, modulus))
            return fault_set(
                error, FAULT_INPUT, 0,
                "the level of an Eichler order is prime to the algebra's discriminant");
    }
    integral_sublattice(conditions, conditions);
    ratmat_mul(basis, conditions, basis);
    return true;
}
