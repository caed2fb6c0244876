#include "solver/class_group/modulus.h"

#include "solver/core/caps.h"
#include "solver/decide/residue_units.h"
#include "solver/pari/integer_primes.h"
#include "solver/pari/residue_field.h"
#include "solver/pari/s_units.h"

void sort_primes(ratmat *primes) {
    const slong size = ratmat_columns(primes);
    SCOPED_ARRAY(slong, kept, size);
    slong count = 0;
    if (size > 1)
        _fmpz_vec_sort(ratmat_at(primes, 0, 0), size);
    for (slong j = 0; j < size; j++)
        if (j == 0 || !fmpz_equal(ratmat_at(primes, 0, j), ratmat_at(primes, 0, j - 1)))
            kept[count++] = j;
    ratmat_pick_columns(primes, primes, kept, count);
}

static bool refuse_large_prime(const char *what, fault *error) {
    return fault_set(error, FAULT_UNDECIDED, 0,
                     "limit: %s has a prime above 2^%d, and the checker cannot take discrete "
                     "logarithms of that order",
                     what, CAP_CHARACTER_BITS);
}

bool are_small_primes(const ratmat *primes, const fmpz_t size, fault *error) {
    for (slong j = 0; j < ratmat_columns(primes); j++)
        if (fmpz_bits(ratmat_at(primes, 0, j)) > CAP_CHARACTER_BITS &&
            fmpz_divisible(size, ratmat_at(primes, 0, j)))
            return refuse_large_prime("the class number", error);
    return true;
}

bool add_small_primes(ratmat *primes, const fmpz_t n, const char *what, fault *error) {
    SCOPED(ratmat, more);
    fault unfactored;
    if (!integer_primes(more, n, NULL, 0, &unfactored) ||
        labs(fmpz_mat_max_bits(more->num)) > CAP_CHARACTER_BITS)
        return refuse_large_prime(what, error);
    ratmat_append_columns(primes, more);
    sort_primes(primes);
    return true;
}

/* The integers of the centre of a component, on the basis of the order. */
static void central_integers(ratmat *result, const component *c, const order *ring) {
    ratmat_mul(result, &c->from_centre, &c->embed);
    lattice_coordinates(result, &ring->span, result);
}

/* The discriminant of the order, over that of a maximal order of a split algebra with its centre.
 */
static void relative_discriminant(fmpq_t result, const order *ring, const wedderburn *simple) {
    SCOPED(ratmat, form);
    SCOPED_FMPZ(part);
    SCOPED_FMPZ(degrees);
    order_form(form, ring, &ring->ambient->trace);
    ratmat_det(result, form);
    for (slong i = 0; i < simple->count; i++) {
        const component *const c = simple->components + i;
        number_field_discriminant(part, c->centre);
        fmpz_set_si(degrees, c->degree);
        fmpz_pow_ui(degrees, degrees, (ulong)c->centre->degree);
        fmpz_mul(part, part, degrees);
        fmpz_pow_ui(part, part, (ulong)(c->degree * c->degree));
        fmpq_div_fmpz(result, result, part);
    }
}

bool modulus_primes(ratmat *result, order_context *context, fault *error) {
    const wedderburn *const simple = context_components(context, error);
    const given_algebra *const given = context_algebra(context);
    const order *const ring = context_order(context);
    SCOPED(ratmat, inside);
    SCOPED_FMPQ(discriminant);
    SCOPED_FMPZ(bad);
    if (simple == NULL)
        return false;
    if (given->group_order > 0) {
        fmpz_set_si(bad, given->group_order);
        return integer_primes(result, bad, NULL, 0, error);
    }
    fmpz_one(bad);
    if (!ring->ambient->commutative) {
        relative_discriminant(discriminant, ring, simple);
        fmpz_abs(bad, fmpq_numref(discriminant));
    }
    for (slong i = 0; i < simple->count; i++) {
        central_integers(inside, simple->components + i, ring);
        fmpz_lcm(bad, bad, inside->den);
    }
    return integer_primes(result, bad, given->primes, given->prime_count, error);
}

/* A basis of the largest ideal of the centre of a component that lies in the order. */
static void central_conductor(ratmat *result, const component *c, const order *ring) {
    const algebra *const integers = &c->centre->integers;
    SCOPED(ratmat, inside);
    SCOPED(ratmat, forms);
    SCOPED(ratmat, conditions);
    SCOPED(ratmat, times);
    central_integers(inside, c, ring);
    ratmat_transpose(forms, inside);
    hermite_modulo(forms, forms, inside->den);
    ratmat_transpose(forms, forms);
    ratmat_scale(forms, forms, NULL, inside->den);
    for (slong j = 0; j < integers->dimension; j++) {
        ratmat_zero(times, 1, integers->dimension);
        fmpz_one(ratmat_at(times, 0, j));
        algebra_left_matrix(times, integers, times);
        ratmat_mul(times, times, forms);
        ratmat_append_columns(conditions, times);
    }
    integral_sublattice(result, conditions);
}

static bool add_tame_primes(ratmat *primes, const component *c, const order *ring, const fmpz_t p,
                            fault *error) {
    SCOPED(ratmat, ideal);
    SCOPED_FMPZ(cycle);
    slong count = 0;
    residue_field *const above = residue_fields_above(&count, c->centre, p);
    bool succeeded = true;
    central_conductor(ideal, c, ring);
    for (slong j = 0; j < count && succeeded; j++) {
        fmpz_set_si(cycle, prime_divides(above + j, &c->centre->integers, ideal) ? 0 : c->degree);
        fmpz_gcd(cycle, cycle, above[j].unit_count);
        succeeded =
            add_small_primes(primes, cycle, "the group of a residue field of the conductor", error);
    }
    residue_fields_free(above, count);
    return succeeded;
}

bool tame_primes_at(ratmat *result, order_context *context, const fmpz_t p, fault *error) {
    const wedderburn *const simple = context_components(context, error);
    ratmat_zero(result, 1, 0);
    for (slong i = 0; simple != NULL && i < simple->count; i++)
        if (!add_tame_primes(result, simple->components + i, context_order(context), p, error))
            return false;
    return simple != NULL;
}
