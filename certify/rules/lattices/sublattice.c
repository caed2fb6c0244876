/* Rule `sublattice`: a lattice in X that the order preserves. And the maps between two of them. */
#include "certify/rules/lattices/lattices.h"

sublattice check_sublattice(const space *v, matrix basis) {
    sublattice y = {basis, mat_inverse(basis), NULL};
    REQUIRE(y.inverse, "the rows of a lattice are dependent");
    SCOPE;
    matrix images = mat_reshape(mat_mul(basis, v->wide), v->wide->columns, v->size);
    REQUIRE(mat_is_integral(mat_mul(images, y.inverse)), "the order does not preserve a lattice");
    return y;
}

sublattice sublattice_modulo(matrix rows, const fmpz *modulus) {
    matrix form = hermite(rows, modulus);
    matrix multiples = mat_scalar(form->rows, modulus);
    return (sublattice){form, mat_scale(hermite_quotients(multiples, form), integer(1), modulus),
                        NULL};
}

matrix restricted(const sublattice *y, matrix a) {
    return mat_mul(mat_mul(y->basis, a), y->inverse);
}

/* Entry (i, j c + k) of the arrivals is entry (i, j) of member k of the basis of C, times the
 * numerators of the inverse of T. */
sublattice target_of(const space *v, sublattice t) {
    SCOPE;
    slong m = v->size, rank = v->members->rows;
    matrix list = mat_mul(mat_reshape(v->members, rank * m, m), mat_numerator(t.inverse));
    t.arrivals = keep(mat_reshape(mat_transpose(mat_reshape(list, rank, m * m)), m, m * rank));
    return t;
}

/* Let e and f be the exponents of X / Y and X / T. An element z of C maps Y into T if its product
 * with each row of `conditions` is a multiple of f. Then e z lies in End(X), and so is integral.
 * Hence those rows span all multiples of e f, and Hom(Y, T) is f times their dual. */
map_lattice maps_between(const sublattice *y, const sublattice *t) {
    slong m = y->basis->rows, rank = t->arrivals->columns / m;
    fmpz *bound = integer(0);
    fmpz_mul(bound, y->inverse->den, t->inverse->den);
    SCOPE;
    matrix conditions = mat_reshape(mat_mul(y->basis, t->arrivals), m * m, rank);
    matrix multiples = mat_scalar(rank, bound);
    matrix form = hermite(conditions, bound), dual = hermite_quotients(multiples, form);
    matrix matrices = mat_transpose(mat_mul(conditions, dual));
    fmpz_mat_scalar_divexact_fmpz(NUMERATOR(matrices), matrices->num, bound);
    return (map_lattice){keep(mat_scale(mat_transpose(dual), integer(1), y->inverse->den)),
                         keep(mat_scale(form, integer(1), t->inverse->den)), keep(matrices), bound};
}

static ulong mix(ulong hash, const fmpz *value) {
    ulong word = COEFF_IS_MPZ(*value) ? fmpz_fdiv_ui(value, COEFF_MAX) : (ulong)*value;
    hash = (hash + word + 1) * UWORD(0xD6E8FEB86659FD93);
    return hash ^ (hash >> 32U);
}

ulong mat_hash(matrix m) {
    ulong hash = mix(0, m->den);
    for (slong i = 0; i < m->rows; i++)
        for (slong j = 0; j < m->columns; j++)
            hash = mix(hash, ENTRY(m, i, j));
    return hash;
}
