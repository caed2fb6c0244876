#include "solver/front/group.h"

void group_ring_init(algebra *result, const slong *table, slong order,
                     const algebra *coefficients) {
    const slong degree = coefficients->dimension;
    SCOPED(ratmat, products);
    ratmat_identity(products, degree);
    algebra_products(products, coefficients, products, products);
    algebra_begin(result, order * degree);
    for (slong i = 0; i < order * degree; i++)
        for (slong j = 0; j < order * degree; j++)
            algebra_push(result, table[i / degree * order + j / degree] * degree,
                         ratmat_at(products, i % degree * degree + j % degree, 0), degree);
    SCOPED(ratmat, one);
    ratmat_zero(one, 1, order * degree);
    fmpz_one(ratmat_at(one, 0, 0));
    algebra_finish(result, one);
}
