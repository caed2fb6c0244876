#include "solver/core/matrix_algebra.h"

#include "solver/core/progress.h"

/* The entries of each product at the listed places, which determine it. Since x goes to x b_j and
 * then to x b_j b_i, the product b_i b_j of the algebra has the matrix of b_j first. */
static void products_at(ratmat *result, const ratmat *basis, slong i, const slong *places,
                        slong size) {
    const slong rank = ratmat_rows(basis);
    ratmat_zero(result, rank, rank);
    for (slong p = 0; p < rank; p++)
        for (slong t = 0; t < size; t++) {
            const fmpz *factor = ratmat_at(basis, i, t * size + places[p] % size);
            for (slong j = 0; j < rank && !fmpz_is_zero(factor); j++)
                fmpz_addmul(ratmat_at(result, j, p),
                            ratmat_at(basis, j, places[p] / size * size + t), factor);
        }
}

void matrix_algebra_init(algebra *result, const ratmat *basis, slong size) {
    const slong rank = ratmat_rows(basis);
    SCOPED_ARRAY(slong, places, size * size);
    SCOPED(ratmat, to_coordinates);
    SCOPED(ratmat, products);
    ratmat_pivots(NULL, places, basis);
    ratmat_pick_columns(to_coordinates, basis, places, rank);
    MUST(ratmat_invert(to_coordinates, to_coordinates));
    algebra_begin(result, rank);
    for (slong i = 0; i < rank; i++) {
        products_at(products, basis, i, places, size);
        ratmat_mul(products, products, to_coordinates);
        for (slong j = 0; j < rank; j++)
            algebra_push(result, 0, ratmat_at(products, j, 0), rank);
    }
    ratmat_identity(products, size);
    ratmat_reshape(products, products, size * size);
    ratmat_pick_columns(products, products, places, rank);
    ratmat_mul(products, products, to_coordinates);
    algebra_finish(result, products);
}
