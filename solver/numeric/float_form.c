#include "solver/numeric/float_form.h"

#include <math.h>

#include "solver/numeric/float_lll.h"
#include "solver/numeric/nearest.h"

enum { MOST_BITS = 50, ROW_BITS = 56, MOST_PASSES = 4 };
static const double QUALITY = 0.99;
/* A pivot that is so much smaller than its diagonal entry has too few correct digits. */
static const double LEAST_PIVOT = 0x1p-44;

/* Integer rows whose inner products are nearly proportional to the form, by Cholesky's method. */
static bool rows_of_form(ratmat *result, const ratmat *gram) {
    const slong n = ratmat_rows(gram);
    const slong bits = labs(fmpz_mat_max_bits(gram->num));
    if (bits > MOST_BITS)
        return false;
    SCOPED_ARRAY(double, triangle, n *n);
    const double scale = ldexp(1, (int)(ROW_BITS - (bits + 1) / 2));
    ratmat_zero(result, n, n);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++) {
            const double entry = fmpz_get_d(ratmat_at(gram, i, j));
            double rest = entry;
            for (slong k = 0; k < j; k++)
                rest -= triangle[i * n + k] * triangle[j * n + k];
            if (i == j && rest <= LEAST_PIVOT * entry)
                return false;
            triangle[i * n + j] = i == j ? sqrt(rest) : rest / triangle[j * n + j];
            fmpz_set_d(ratmat_at(result, i, j), triangle[i * n + j] * scale);
        }
    return true;
}

void basis_reduce_quickly(ratmat *result, const ratmat *basis, const ratmat *form) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, transform);
    SCOPED(ratmat, gram);
    ratmat_set(result, basis);
    for (slong pass = 0; pass < MOST_PASSES; pass++) {
        form_pull_back(gram, result, form);
        const float_outcome progress =
            rows_of_form(rows, gram) ? float_lll(transform, rows, QUALITY) : FLOAT_FAILED;
        if (progress == FLOAT_FAILED)
            break;
        ratmat_mul(result, transform, result);
        if (progress == FLOAT_REDUCED)
            return;
    }
    basis_reduce(result, result, form);
}
