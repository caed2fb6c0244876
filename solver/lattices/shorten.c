#include "solver/lattices/shorten.h"

#include "solver/compare/straighten.h"

/* Steps of 1, which `straighten` takes, do for entries of this many bits. */
enum { SMALL_BITS = 16, SWEEPS_PER_BIT = 4 };

/* Adds the square of a + b t + c t^2. */
static void add_square(fmpz_poly_t sum, const fmpz_t a, const fmpz_t b, const fmpz_t c) {
    SCOPED_POLY(fmpz_poly, entry);
    fmpz_poly_set_coeff_fmpz(entry, 0, a);
    fmpz_poly_set_coeff_fmpz(entry, 1, b);
    fmpz_poly_set_coeff_fmpz(entry, 2, c);
    fmpz_poly_sqr(entry, entry);
    fmpz_poly_add(sum, sum, entry);
}

/* Adding t times basis vector j to vector i adds t times row j to row i, and then takes t times
 * column i from column j. This is the change in the sum of the squares of the entries. */
static void change_of_weight(fmpz_poly_t result, const tuple *x, slong i, slong j) {
    SCOPED_FMPZ(zero);
    SCOPED_FMPZ(linear);
    SCOPED_FMPZ(quadratic);
    for (const ratmat *a = x->matrices; a < x->matrices + x->count; a++) {
        for (slong l = 0; l < x->size; l++) {
            fmpz_neg(linear, ratmat_at(a, l, i));
            if (l != j)
                add_square(result, ratmat_at(a, i, l), ratmat_at(a, j, l), zero);
            if (l != i)
                add_square(result, ratmat_at(a, l, j), linear, zero);
        }
        fmpz_sub(linear, ratmat_at(a, j, j), ratmat_at(a, i, i));
        fmpz_neg(quadratic, ratmat_at(a, j, i));
        add_square(result, ratmat_at(a, i, j), linear, quadratic);
    }
    fmpz_poly_set_coeff_si(result, 0, 0);
}

/* The signed power of 2 at which the change is most negative, or 0. */
static void best_step(fmpz_t result, const fmpz_poly_t change, slong bits) {
    SCOPED_FMPZ(step);
    SCOPED_FMPZ(value);
    SCOPED_FMPZ(least);
    fmpz_zero(result);
    for (slong k = 0; k <= 2 * bits + 1; k++) {
        fmpz_set_si(step, k % 2 == 0 ? 1 : -1);
        fmpz_mul_2exp(step, step, (ulong)k / 2);
        fmpz_poly_evaluate_fmpz(value, change, step);
        if (fmpz_cmp(value, least) < 0) {
            fmpz_swap(least, value);
            fmpz_set(result, step);
        }
    }
}

static bool sweep(tuple *x, ratmat *basis) {
    SCOPED(ratmat, shear);
    bool moved = false;
    for (slong i = 0; i < x->size; i++)
        for (slong j = 0; j < x->size; j++) {
            SCOPED_POLY(fmpz_poly, change);
            if (i == j)
                continue;
            change_of_weight(change, x, i, j);
            ratmat_identity(shear, x->size);
            best_step(ratmat_at(shear, i, j), change, tuple_bits(x));
            if (fmpz_is_zero(ratmat_at(shear, i, j)))
                continue;
            tuple_restrict(x, x, shear);
            ratmat_mul(basis, shear, basis);
            moved = true;
        }
    return moved;
}

void shorten_matrices(tuple *x, ratmat *basis) {
    straighten(x, basis);
    const slong most = SWEEPS_PER_BIT * tuple_bits(x);
    slong sweeps = 0;
    while (sweeps < most && tuple_bits(x) > SMALL_BITS && sweep(x, basis))
        sweeps++;
    if (sweeps > 0)
        straighten(x, basis);
}
