/* A high power t of u is a root of unity at the prime, up to the precision that is needed, and the
 * Frobenius takes t to t^q. So b t = t^q b, which is linear in b. A solution of least valuation has
 * an inverse with the prime as its denominator at worst, hence the precision g^2. */
#include "solver/skew/frobenius_element.h"

#include "solver/core/progress.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/integer_primes.h"
#include "solver/pari/residue_field.h"

/* The order on its own basis, so that its powers may be taken modulo an integer. */
typedef struct {
    const skew_order *delta;
    order ring;
    ratmat square; /* g^2 times the ring */
    ratmat unit;
} local_ring;

static void local_ring_clear(local_ring *r) {
    order_clear(&r->ring);
    ratmat_clear(&r->square);
    ratmat_clear(&r->unit);
}

/* The part of g^2 at one prime, given a power of p and of the uniformiser that it divides. */
static void primary_part(ratmat *result, const local_ring *r, const residue_field *prime,
                         const fmpz_t modulus, const fmpz_t exponent) {
    ratmat_mul(result, &prime->uniformiser, &r->delta->d->from_centre);
    lattice_coordinates(result, &r->ring.span, result);
    order_pow_mod(result, &r->ring, result, exponent, modulus);
    order_right_matrix(result, &r->ring, result);
    ratmat_append_rows(result, &r->square);
    hermite_modulo(result, result, modulus);
}

/* Whether the root of unity t has m conjugates modulo the prime: t^(q^m) = t, and the earlier
 * t^(q^j) - t are units. */
static bool has_full_degree(const local_ring *r, const ratmat *root, const ratmat *ideal,
                            const fmpz_t size, const fmpz_t prime) {
    const slong degree = r->delta->d->degree;
    SCOPED(ratmat, conjugate);
    SCOPED(ratmat, difference);

    ratmat_set(conjugate, root);
    for (slong j = 1; j <= degree; j++) {
        order_pow_mod(conjugate, &r->ring, conjugate, size, prime);
        ratmat_sub(difference, conjugate, root);
        order_right_matrix(difference, &r->ring, difference);
        ratmat_append_rows(difference, ideal);
        hermite_modulo(difference, difference, prime);
        if (fmpz_mat_is_one(difference->num) != (j < degree))
            return false;
    }
    return true;
}

/* Appends the map whose image of b must be integral at this prime. */
static bool add_condition(ratmat *conditions, const local_ring *r, const residue_field *prime,
                          ulong valuation) {
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, root);
    SCOPED(ratmat, image);
    SCOPED_FMPZ(modulus);
    SCOPED_FMPZ(exponent);
    SCOPED_FMPZ(size);
    const ulong precision = 2 * valuation * (ulong)prime->ramification;
    fmpz_pow_ui(modulus, prime->prime, 2 * valuation);
    fmpz_set_ui(exponent, precision);
    primary_part(ideal, r, prime, modulus, exponent);
    if (fmpz_mat_is_one(ideal->num))
        return true;
    fmpz_pow_ui(exponent, prime->prime, precision);
    order_pow_mod(root, &r->ring, &r->unit, exponent, modulus);
    fmpz_add_ui(size, prime->unit_count, 1);
    if (!has_full_degree(r, root, ideal, size, prime->prime))
        return false;
    order_pow_mod(image, &r->ring, root, size, modulus);
    order_left_matrix(image, &r->ring, image);
    order_right_matrix(root, &r->ring, root);
    ratmat_sub(image, image, root);
    MUST(ratmat_divide(image, image, ideal));
    ratmat_append_columns(conditions, image);
    return true;
}

/* The multiple divides the conductor, which the same effort has factored before. */
static bool add_conditions(ratmat *conditions, const local_ring *r, const fmpz_t multiple) {
    const number_field *const centre = r->delta->d->centre;
    SCOPED(ratmat, below);
    SCOPED_FMPZ(rest);
    fault error = {0};
    if (!integer_primes_known_to(below, centre, multiple, &error))
        progress_fatal(error.kind, error.cause);
    bool generic = true;
    for (slong i = 0; generic && i < ratmat_columns(below); i++) {
        const ulong valuation = (ulong)fmpz_remove(rest, multiple, ratmat_at(below, 0, i));
        slong count;
        residue_field *const primes = residue_fields_above(&count, centre, ratmat_at(below, 0, i));
        for (slong j = 0; generic && j < count; j++)
            generic = add_condition(conditions, r, primes + j, valuation);
        residue_fields_free(primes, count);
    }
    return generic;
}

bool frobenius_element(ratmat *result, const skew_order *delta, const ratmat *ring,
                       const central_ideal *g, const ratmat *u, rng *random) {
    SCOPED(local_ring, r);
    SCOPED(ratmat, conditions);
    SCOPED(short_coset, solutions);
    r->delta = delta;
    order_from_basis(&r->ring, &delta->d->ring, ring, &delta->d->ring.one);
    central_multiple(&r->square, delta, g, ring);
    central_multiple(&r->square, delta, g, &r->square);
    lattice_coordinates(&r->square, &r->ring.span, &r->square);
    lattice_coordinates(&r->unit, &r->ring.span, u);
    ratmat_zero(conditions, delta->size, 1);

    if (!add_conditions(conditions, r, g->multiple))
        return false;
    integral_sublattice(conditions, conditions);
    ratmat_mul(conditions, conditions, ring);
    short_coset_init(solutions, conditions, &delta->form);
    short_coset_sample(result, solutions, delta->size, random);
    return !ratmat_is_zero(result);
}
