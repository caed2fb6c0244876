#include "solver/group_ring/ideal_form.h"

void ideal_generators_set(ratmat *result, const algebra *ring, const fmpz_t m, const ratmat *rows) {
    SCOPED(ratmat, all);
    SCOPED(ratmat, row);
    ratmat_scale(all, &ring->one, m, NULL);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(row, rows, i);
        ratmat_smod(row, row, m);
        if (!ratmat_is_zero(row))
            ratmat_append_rows(all, row);
    }
    ratmat_swap(result, all);
}

/* `basis` is NULL for that of the ring. */
static void form_of_multiples(ratmat *result, const algebra *ring, const ratmat *basis,
                              const ratmat *rows, const fmpz_t m, ideal_side side) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, row);
    ratmat_zero(multiples, 1, ring->dimension);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(row, rows, i);
        ratmat_smod(row, row, m);
        if (ratmat_is_zero(row))
            continue;
        (side == LEFT_IDEAL ? algebra_right_matrix : algebra_left_matrix)(row, ring, row);
        if (basis != NULL)
            ratmat_mul(row, basis, row);
        ratmat_append_rows(multiples, row);
    }
    hermite_modulo(result, multiples, m);
}

void ideal_form(ratmat *result, const algebra *ring, const ratmat *rows, const fmpz_t m,
                ideal_side side) {
    form_of_multiples(result, ring, NULL, rows, m, side);
}

void ideal_product_form(ratmat *result, const algebra *ring, const ratmat *basis,
                        const ratmat *rows, const fmpz_t m) {
    form_of_multiples(result, ring, basis, rows, m, LEFT_IDEAL);
}

void ideal_draw_member(ratmat *result, const ratmat *basis, const fmpz_t m, rng *random) {
    ratmat_zero(result, 1, ratmat_rows(basis));
    for (slong j = 0; j < ratmat_rows(basis); j++)
        rng_below_fmpz(ratmat_at(result, 0, j), random, m);
    ratmat_mul(result, result, basis);
    ratmat_smod(result, result, m);
}

void ideal_draw_generators(ratmat *result, const algebra *ring, const ratmat *basis, const fmpz_t m,
                           ideal_side side, rng *random) {
    SCOPED(ratmat, form);
    SCOPED(ratmat, row);
    SCOPED_FMPZ(wanted);
    SCOPED_FMPZ(reached);
    triangular_index(wanted, basis);
    fmpz_pow_ui(reached, m, (ulong)ring->dimension);
    ratmat_scale(result, &ring->one, m, NULL);
    while (!fmpz_equal(wanted, reached)) {
        if (fmpz_is_one(wanted))
            ratmat_set(row, &ring->one);
        else
            ideal_draw_member(row, basis, m, random);
        ratmat_append_rows(result, row);
        ideal_form(form, ring, result, m, side);
        triangular_index(reached, form);
    }
}

void left_multiplications(ratmat *result, const algebra *ring, const ratmat *rows) {
    SCOPED(ratmat, all);
    SCOPED(ratmat, row);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(row, rows, i);
        algebra_left_matrix(row, ring, row);
        ratmat_append_columns(all, row);
    }
    ratmat_swap(result, all);
}

void ideal_inverse_basis(ratmat *result, const algebra *ring, const ratmat *generators) {
    SCOPED(ratmat, products);
    if (ratmat_rows(generators) == 1) {
        ratmat_identity(result, ring->dimension);
        return;
    }
    ratmat_take_rows(products, generators, 1, ratmat_rows(generators) - 1);
    left_multiplications(products, ring, products);
    ratmat_scale(products, products, NULL, ratmat_at(generators, 0, 0));
    integral_sublattice(result, products);
}
