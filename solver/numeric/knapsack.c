#include "solver/numeric/knapsack.h"

#include <math.h>

#include "solver/numeric/gradual.h"
#include "solver/numeric/gram_schmidt.h"

/* Far above the rounding errors on a reduced basis. */
static const double SAFETY = 1.5;

static void drop_long_rows(ratmat *rows, double longest) {
    SCOPED(gram_schmidt, g);
    if (!gram_schmidt_init(g, rows))
        return;
    slong kept = g->rank;
    for (; kept > 1; kept--) {
        const slong i = kept - 1;
        const double height = ldexp(g->triangle[i * g->stride + i], (int)g->exponent[i]);
        if (height * height <= SAFETY * longest)
            break;
    }
    ratmat_take_rows(rows, rows, 0, kept);
}

void knapsack_step(ratmat *rows, const ratmat *column, const fmpz_t period, double longest) {
    SCOPED(ratmat, heavy);
    SCOPED(ratmat, light);
    SCOPED(ratmat, transform);
    ratmat_smod(transform, column, period);
    ratmat_zero(heavy, 1, 1);
    fmpz_set(ratmat_at(heavy, 0, 0), period);
    ratmat_append_rows(heavy, transform);
    ratmat_zero(light, 1, ratmat_columns(rows));
    ratmat_append_rows(light, rows);
    const slong bits = (slong)fmpz_bits(period) - row_bits(rows, 0);
    reduce_weighted(transform, heavy, light, FLINT_MAX(bits, 1));
    ratmat_append_columns(light, heavy);
    ratmat_mul(rows, transform, light);
    drop_long_rows(rows, longest);
}
