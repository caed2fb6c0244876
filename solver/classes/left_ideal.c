#include "solver/classes/left_ideal.h"

#include "solver/core/progress.h"
#include "solver/decide/local.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/integer_primes.h"

/* Short vectors that are tried as a local generator, before one is put together prime by prime. */
enum { SHORT_TRIES = 24 };

void left_ideal_clear(left_ideal *x) {
    lattice_clear(&x->span);
    fmpz_zero(x->modulus);
    ratmat_clear(&x->local);
    ratmat_clear(&x->inverse);
}

void left_ideal_set(left_ideal *result, const left_ideal *x) {
    lattice_set(&result->span, &x->span);
    fmpz_set(result->modulus, x->modulus);
    ratmat_set(&result->local, &x->local);
    ratmat_set(&result->inverse, &x->inverse);
}

void left_ideal_whole(left_ideal *result, const survey *all) {
    lattice_set(&result->span, &all->ring->span);
    fmpz_one(result->modulus);
    ratmat_set(&result->local, &all->ambient->one);
    ratmat_set(&result->inverse, &all->ambient->one);
}

/* The basis of the order times a, on the basis of X. */
static void multiples_in(ratmat *result, const survey *all, const ratmat *a, const lattice *x) {
    algebra_right_matrix(result, all->ambient, a);
    if (!all->ring->span.standard)
        ratmat_mul(result, &all->ring->span.basis, result);
    lattice_coordinates(result, x, result);
}

static bool generates_at(const survey *all, const ratmat *a, const lattice *x, const fmpz_t m) {
    SCOPED(ratmat, multiples);
    SCOPED_FMPZ(index);
    multiples_in(multiples, all, a, x);
    fmpz_mat_det(index, multiples->num);
    const bool is_invertible = !fmpz_is_zero(index);
    fmpz_gcd(index, index, m);
    return is_invertible && fmpz_is_one(index);
}

static bool short_local_generator(left_ideal *x, survey *all, const fmpz_t m) {
    const slong n = all->ambient->dimension;
    for (slong trial = 0; trial < SHORT_TRIES; trial++) {
        if (trial < FLINT_MIN(n, SHORT_TRIES / 2)) {
            ratmat_row(&x->local, &x->span.basis, trial);
        } else {
            ratmat_random(&x->local, 1, n, 1, &all->random);
            lattice_vectors(&x->local, &x->span, &x->local);
        }
        if (generates_at(all, &x->local, &x->span, m))
            return true;
    }
    return false;
}

static bool glued_local_generator(left_ideal *x, survey *all, const fmpz_t m, fault *error) {
    SCOPED(ratmat, primes);
    SCOPED(semilocal_order, local);
    SCOPED(action, on_ideal);
    SCOPED(module, ideal);
    if (!integer_primes(primes, m, NULL, 0, error))
        return false;
    semilocal_order_init(local, all->ring, primes, all->settings.seed);
    action_on_ideal(on_ideal, all->ambient, &x->span.basis);
    module_init(ideal, all->ring, on_ideal);
    if (semilocal_basis(&x->local, local, ideal, &all->random) >= 0)
        return fault_set(error, FAULT_INTERNAL, 0, "an ideal of the list is not locally free");
    lattice_vectors(&x->local, &x->span, &x->local);
    return true;
}

bool left_ideal_localise(left_ideal *x, survey *all, const fmpz_t more, fault *error) {
    SCOPED_FMPZ(m);
    fmpz_mul(m, more, x->modulus);
    for (slong k = 0; k < all->count; k++)
        fmpz_mul_si(m, m, all->parts[k].steps.p);
    if (ratmat_rows(&x->local) > 0 && generates_at(all, &x->local, &x->span, m))
        return true;
    if (!short_local_generator(x, all, m) && !glued_local_generator(x, all, m, error))
        return false;
    MUST(survey_invert(&x->inverse, all, &x->local));
    return true;
}

bool left_ideal_init(left_ideal *result, survey *all, const ratmat *basis, fault *error) {
    const fmpz one = 1;
    SCOPED(ratmat, reduced);
    SCOPED(ratmat, coordinates);
    left_ideal_clear(result);
    basis_reduce(reduced, basis, &all->size);
    lattice_from_basis(&result->span, reduced);
    lattice_coordinates(coordinates, &result->span, &all->ambient->one);
    fmpz_set(result->modulus, coordinates->den);
    if (fmpz_is_one(result->modulus))
        left_ideal_whole(result, all);
    return left_ideal_localise(result, all, &one, error);
}

/* The a that carry the rows, and the positive integer m, into `to`. They lie in to / m. */
static void carriers(ratmat *result, const survey *all, const fmpz_t m, const ratmat *rows,
                     const lattice *to) {
    SCOPED(ratmat, outer);
    SCOPED(ratmat, conditions);
    SCOPED(ratmat, images);
    ratmat_scale(outer, &to->basis, NULL, m);
    for (slong k = 0; k < ratmat_rows(rows); k++) {
        ratmat_row(images, rows, k);
        algebra_products(images, all->ambient, images, outer);
        lattice_coordinates(images, to, images);
        ratmat_append_columns(conditions, images);
    }
    integral_sublattice(result, conditions);
    ratmat_mul(result, result, outer);
    basis_reduce(result, result, &all->size);
}

void left_ideal_maps(ratmat *result, const survey *all, const left_ideal *from, const lattice *to) {
    carriers(result, all, from->modulus, &from->local, to);
}

/* Replaces `map` by y if the least integer in X y is smaller than `least`. */
static void offer_map(ratmat *map, fmpz_t least, const survey *all, const lattice *x,
                      const ratmat *y) {
    SCOPED(ratmat, inverse);
    if (!survey_invert(inverse, all, y))
        return;
    lattice_coordinates(inverse, x, inverse);
    if (fmpz_is_zero(least) || fmpz_cmp(inverse->den, least) < 0) {
        fmpz_set(least, inverse->den);
        ratmat_set(map, y);
    }
}

/* The rational number that makes the lattice a primitive one inside the order, as an element. */
static void primitive_scale(ratmat *result, const survey *all, const ratmat *basis) {
    SCOPED(ratmat, inside);
    SCOPED_FMPZ(content);
    lattice_coordinates(inside, &all->ring->span, basis);
    fmpz_mat_content(content, inside->num);
    ratmat_scale(result, &all->ambient->one, inside->den, content);
}

bool left_ideal_shorten(left_ideal *result, ratmat *map, survey *all, const ratmat *basis,
                        fault *error) {
    SCOPED(lattice, given);
    SCOPED(ratmat, inward);
    SCOPED(ratmat, y);
    SCOPED(ratmat, image);
    SCOPED_FMPZ(least);
    lattice_from_basis(given, basis);
    primitive_scale(y, all, basis);
    offer_map(map, least, all, given, y);
    lattice_coordinates(y, given, &all->ambient->one);
    carriers(inward, all, y->den, basis, &all->ring->span);
    for (slong k = 0; k < ratmat_rows(inward); k++) {
        ratmat_row(y, inward, k);
        offer_map(map, least, all, given, y);
    }
    algebra_right_matrix(image, all->ambient, map);
    ratmat_mul(image, basis, image);
    return left_ideal_init(result, all, image, error);
}

void left_ideal_local_map(ratmat *result, const survey *all, const left_ideal *from,
                          const ratmat *a, const left_ideal *to) {
    ratmat_set(result, a);
    if (!ratmat_equal(&from->local, &all->ambient->one))
        survey_mul(result, all, &from->local, result);
    if (!ratmat_equal(&to->inverse, &all->ambient->one))
        survey_mul(result, all, result, &to->inverse);
}

bool left_ideal_is_carried(const survey *all, const left_ideal *x, const ratmat *a,
                           const lattice *to) {
    SCOPED(ratmat, images);
    SCOPED(ratmat, multiple);
    survey_mul(images, all, &x->local, a);
    ratmat_scale(multiple, a, x->modulus, NULL);
    ratmat_append_rows(images, multiple);
    return lattice_contains(to, images);
}

void left_ideal_below(ratmat *result, const survey *all, const left_ideal *x, const ratmat *a,
                      const fmpz_t m) {
    SCOPED(ratmat, generator);
    algebra_mul(generator, all->ambient, a, &x->local);
    multiples_in(result, all, generator, &x->span);
    hermite_modulo(result, result, m);
    lattice_vectors(result, &x->span, result);
}

static bool is_shorter(const survey *all, const ratmat *a, const ratmat *b) {
    SCOPED(ratmat, difference);
    SCOPED(ratmat, other);
    form_pull_back(difference, a, &all->size);
    form_pull_back(other, b, &all->size);
    ratmat_sub(difference, difference, other);
    return fmpz_sgn(ratmat_at(difference, 0, 0)) < 0;
}

void left_ideal_second_generator(ratmat *result, const survey *all, const left_ideal *x) {
    lattice_coordinates(result, &all->ring->span, &x->local);
    ratmat_smod(result, result, x->modulus);
    lattice_vectors(result, &all->ring->span, result);
    if (!is_shorter(all, result, &x->local))
        ratmat_set(result, &x->local);
}

void parcel_put_ideal(parcel *box, const left_ideal *x) {
    parcel_put_ratmat(box, &x->span.basis);
    parcel_put_ratmat(box, &x->span.inverse);
    parcel_put_slong(box, x->span.standard);
    parcel_put_fmpz(box, x->modulus);
    parcel_put_ratmat(box, &x->local);
    parcel_put_ratmat(box, &x->inverse);
}

void parcel_take_ideal(left_ideal *result, parcel *box) {
    parcel_take_ratmat(&result->span.basis, box);
    parcel_take_ratmat(&result->span.inverse, box);
    result->span.standard = parcel_take_slong(box) != 0;
    parcel_take_fmpz(result->modulus, box);
    parcel_take_ratmat(&result->local, box);
    parcel_take_ratmat(&result->inverse, box);
}

void left_ideal_write(certificate_writer *writer, const left_ideal *x) {
    certificate_put(writer, "ideal", NULL, x->modulus, 1);
    certificate_put_rows(writer, "member", x->local.den, x->local.num);
}
