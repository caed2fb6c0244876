#include "solver/compare/straighten.h"

#include "solver/pari/reduction.h"

/* Shears are weighed in doubles, which are exact for entries of this many bits. */
enum { SHEAR_BITS = 18, SWEEPS = 60, ROUNDS = 200 };

static void weight_of(fmpz_t result, const tuple *x) {
    fmpz_zero(result);
    for (slong k = 0; k < x->count; k++)
        for (slong i = 0; i < x->size; i++)
            for (slong j = 0; j < x->size; j++)
                fmpz_addmul(result, ratmat_at(x->matrices + k, i, j),
                            ratmat_at(x->matrices + k, i, j));
}

/* Reduces the basis for |v|^2 + the sum of the |v A_k|^2, if that makes the matrices smaller. */
static bool reduce_once(tuple *x, ratmat *basis) {
    SCOPED(ratmat, form);
    SCOPED(ratmat, square);
    SCOPED(ratmat, change);
    SCOPED(tuple, moved);
    SCOPED_FMPZ(before);
    SCOPED_FMPZ(after);
    ratmat_identity(form, x->size);
    for (slong k = 0; k < x->count; k++) {
        list_gram(square, x->matrices + k);
        ratmat_add(form, form, square);
    }
    reduce_form(change, form);
    tuple_restrict(moved, x, change);
    weight_of(before, x);
    weight_of(after, moved);
    if (fmpz_cmp(after, before) >= 0)
        return false;
    tuple_set(x, moved);
    ratmat_mul(basis, change, basis);
    return true;
}

static double entry(const ratmat *a, slong i, slong j) {
    return (double)fmpz_get_si(ratmat_at(a, i, j));
}

/* Adding t times basis vector j to vector i adds t times row j to row i, and then takes t times
 * column i from column j. Returns the t = 1 or -1 that lowers the weight most, or 0. */
static slong best_shear(const tuple *x, slong i, slong j) {
    double even = 0, odd = 0; /* the weight changes by even + t * odd */
    for (slong k = 0; k < x->count; k++) {
        const ratmat *const a = x->matrices + k;
        for (slong l = 0; l < x->size; l++) {
            const double in_row = l == j ? 0 : entry(a, j, l);
            const double in_column = l == i ? 0 : entry(a, l, i);
            even += in_row * in_row + in_column * in_column;
            odd += 2 * (in_row * entry(a, i, l) - in_column * entry(a, l, j));
        }
        const double fixed = entry(a, i, j) - entry(a, j, i);
        const double moving = entry(a, j, j) - entry(a, i, i);
        even += fixed * fixed + moving * moving - entry(a, i, j) * entry(a, i, j);
        odd += 2 * fixed * moving;
    }
    if (even + odd < 0 || even - odd < 0)
        return odd < 0 ? 1 : -1;
    return 0;
}

static void add_row(ratmat *a, slong i, slong j, slong t) {
    _fmpz_vec_scalar_addmul_si(ratmat_at(a, i, 0), ratmat_at(a, j, 0), ratmat_columns(a), t);
}

static void shear(tuple *x, ratmat *basis, slong i, slong j, slong t) {
    add_row(basis, i, j, t);
    for (ratmat *a = x->matrices; a < x->matrices + x->count; a++) {
        add_row(a, i, j, t);
        for (slong l = 0; l < x->size; l++)
            if (t > 0)
                fmpz_sub(ratmat_at(a, l, j), ratmat_at(a, l, j), ratmat_at(a, l, i));
            else
                fmpz_add(ratmat_at(a, l, j), ratmat_at(a, l, j), ratmat_at(a, l, i));
    }
}

static bool sweep(tuple *x, ratmat *basis) {
    if (tuple_bits(x) > SHEAR_BITS)
        return false;
    bool moved = false;
    for (slong i = 0; i < x->size; i++)
        for (slong j = 0; j < x->size; j++) {
            const slong t = i == j ? 0 : best_shear(x, i, j);
            if (t != 0)
                shear(x, basis, i, j, t);
            moved |= t != 0;
        }
    return moved;
}

void straighten(tuple *x, ratmat *basis) {
    for (slong round = 0; round < ROUNDS && x->size > 1; round++) {
        if (reduce_once(x, basis))
            continue;
        slong sweeps = 0;
        while (sweeps < SWEEPS && sweep(x, basis))
            sweeps++;
        if (sweeps == 0)
            return;
    }
}
