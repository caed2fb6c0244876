#include "solver/compare/coinvariants.h"

#include "solver/compare/row_set.h"
#include "solver/core/lattice.h"

static void coinvariant_order(fmpz_t result, const tuple *x, bool of_dual, const fmpz_t modulus) {
    SCOPED(ratmat, identity);
    SCOPED(ratmat, difference);
    SCOPED(ratmat, rows);
    ratmat_identity(identity, x->size);
    for (slong k = 0; k < x->count; k++) {
        ratmat_sub(difference, x->matrices + k, identity);
        if (of_dual)
            ratmat_transpose(difference, difference);
        ratmat_append_rows(rows, difference);
    }
    hermite_modulo(rows, rows, modulus);
    triangular_index(result, rows);
}

bool coinvariants_separate(certificate_writer *writer, const tuple *lattices, slong count,
                           const fmpz_t modulus) {
    SCOPED(row_set, seen);
    SCOPED_MAT(orders, 1, 2);
    seen->length = 2;
    for (slong i = 0; i < count; i++) {
        coinvariant_order(fmpz_mat_entry(orders, 0, 0), lattices + i, false, modulus);
        coinvariant_order(fmpz_mat_entry(orders, 0, 1), lattices + i, true, modulus);
        if (row_set_add(seen, fmpz_mat_entry(orders, 0, 0)) < i)
            return false;
    }
    certificate_put(writer, "coinvariants", NULL, modulus, 1);
    return true;
}
