#include "solver/decide/order_units.h"

/* The square of a two-sided ideal I modulo p: the sum of the I x, over generators x of I on the
 * left. */
static void ideal_square(subspace *result, const order *ring, const subspace *ideal, rng *random) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, generators);
    SCOPED(ratmat, x);
    SCOPED(ratmat, products);
    subspace_basis(basis, ideal);
    residue_ideal_generators(generators, ring, ideal, true, random);
    subspace_init_fmpz(result, ideal->length, ideal->characteristic);
    for (slong k = 0; k < ratmat_rows(generators); k++) {
        ratmat_row(x, generators, k);
        order_rows_mul(products, ring, basis, x);
        subspace_add(result, products);
    }
}

/* Appends 1 + x for each row x. */
static void append_one_plus(ratmat *units, const order *ring, const ratmat *rows) {
    const slong first = ratmat_rows(units);
    ratmat_append_rows(units, rows);
    for (slong i = first; i < ratmat_rows(units); i++)
        _fmpz_vec_add(ratmat_at(units, i, 0), ratmat_at(units, i, 0), ratmat_at(&ring->one, 0, 0),
                      order_rank(ring));
}

/* Rows that span the quotient of two subspaces. */
static void quotient_basis(ratmat *result, const subspace *larger, const subspace *smaller) {
    SCOPED(subspace, span);
    SCOPED_ARRAY(slong, kept, larger->dimension);
    slong count = 0;
    subspace_set(span, smaller);
    subspace_basis(result, larger);
    for (slong i = 0; i < larger->dimension; i++)
        if (subspace_add_vector(span, ratmat_at(result, i, 0)))
            kept[count++] = i;
    ratmat_pick_rows(result, result, kept, count);
}

void order_units_init(order_units *result, const residue_algebra *residue, const ratmat *primes,
                      rng *random) {
    const ratmat *const one = &residue->ring->one;
    SCOPED(ratmat, unit);
    SCOPED(ratmat, idempotent);

    for (slong j = 0; j < ratmat_rows(&residue->idempotents); j++) {
        residue_algebra_primitive(unit, residue, j, primes, random);
        ratmat_append_rows(&result->primitives, unit);
        ratmat_row(idempotent, &residue->idempotents, j);
        ratmat_sub(unit, unit, idempotent);
        ratmat_add(unit, unit, one);
        ratmat_append_rows(&result->generators, unit);
    }
}

/* (1 + I) / (1 + I^2) is the additive group I / I^2, which leads down to I = p. From there on, and
 * from I = 4 if p = 2, the p-th powers of the generators of one layer generate the next. */
void order_units_add_radical(order_units *units, const residue_algebra *residue,
                             const fmpz_t prime_power, rng *random) {
    const order *const ring = residue->ring;
    SCOPED(subspace, layer);
    SCOPED(subspace, square);
    SCOPED(ratmat, rows);
    for (subspace_set(layer, &residue->radical); layer->dimension > 0;
         subspace_set(layer, square)) {
        ideal_square(square, ring, layer, random);
        quotient_basis(rows, layer, square);
        append_one_plus(&units->generators, ring, rows);
    }
    ratmat_identity(rows, order_rank(ring));
    for (slong step = fmpz_is_even(residue->prime) ? 2 : 1; step > 0; step--) {
        ratmat_scale(rows, rows, residue->prime, NULL);
        if (!fmpz_divisible(ratmat_at(rows, 0, 0), prime_power))
            append_one_plus(&units->generators, ring, rows);
    }
}

void put_order_elements(certificate_writer *writer, const char *name, const order *listed,
                        const order *ring, const ratmat *elements) {
    SCOPED(ratmat, rows);
    lattice_vectors(rows, &ring->span, elements);
    lattice_coordinates(rows, &listed->span, rows);
    certificate_put_rows(writer, name, NULL, rows->num);
}

void order_units_write(certificate_writer *writer, const order_units *units,
                       const residue_algebra *residue, const order *listed, rng *random) {
    SCOPED(ratmat, rows);
    residue_ideal_generators(rows, residue->ring, &residue->radical, true, random);
    put_order_elements(writer, "radical", listed, residue->ring, rows);
    for (slong j = 0; j < ratmat_rows(&residue->idempotents); j++) {
        ratmat_row(rows, &residue->idempotents, j);
        put_order_elements(writer, "idempotent", listed, residue->ring, rows);
        ratmat_row(rows, &units->primitives, j);
        put_order_elements(writer, "primitive", listed, residue->ring, rows);
    }
}

void order_units_clear(order_units *units) {
    ratmat_clear(&units->primitives);
    ratmat_clear(&units->generators);
}
