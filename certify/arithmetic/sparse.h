/* Elimination for large square matrices with many zeros, such as the trace form of a cyclotomic
 * field or the Hermite form of an order. FLINT's routines do not profit from those zeros. */
#ifndef CERTIFY_ARITHMETIC_SPARSE_H
#define CERTIFY_ARITHMETIC_SPARSE_H

#include "certify/arithmetic/matrix.h"

/* Whether at most one in so many entries is not zero. */
bool is_sparse(matrix m, slong one_in);

/* These give NULL if the matrix does not suit them, or is singular. */
matrix sparse_inverse(matrix a);
/* |det| of the numerator. */
const fmpz *sparse_index(matrix a);

#endif
