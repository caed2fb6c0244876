/* Multiplication in an algebra R[G]: R has a table of structure constants, and G is a finite group,
 * trivial unless the algebra is a group algebra. Q[z]/(P) can do without a table. An element is a
 * row. */
#ifndef CERTIFY_ARITHMETIC_PRODUCT_H
#define CERTIFY_ARITHMETIC_PRODUCT_H

#include "certify/arithmetic/span.h"

/* The columns outside which a row is zero. */
typedef struct {
    slong first, length;
} extent;

typedef struct {
    slong dimension, order;
    matrix table;          /* row s holds w_s w_0, w_s w_1, ...; or NULL for Q[z]/(P) */
    const extent *extents; /* of each w_s w_t in turn */
    const slong *group;    /* g h is entry g * order + h */
    bool opposite;
    matrix one;
    matrix gram;       /* Tr(xy) on R, for the trace on the whole algebra; see trace_pairing */
    matrix polynomial; /* without a table: P, which is monic */
    lattice z_powers;  /* and 1, z, z^2, ... */
} algebra;

/* `one` is the identity of R, and `group` may be NULL if the order is 1. */
algebra algebra_of(matrix table, matrix one, const slong *group, slong order);

/* The coefficients of a polynomial, as a row that is wide enough. */
matrix polynomial_row(const fmpq_poly_struct *polynomial, slong width);
/* Q[z]/(P), on the basis that gives 1, z, z^2, ... these coordinates. */
algebra polynomial_algebra(matrix polynomial, matrix z_powers);
/* The table of structure constants of the span of independent rows, or NULL if it is not closed. */
matrix table_on(const algebra *ring, lattice rows);

/* The number of the inverse of the group's element g. */
slong group_inverse(const algebra *ring, slong g);
/* For each row a, the Tr(a b) for the basis b, where Tr is the trace on the algebra itself. */
matrix trace_pairing(const algebra *ring, matrix rows);
bool is_commutative(const algebra *ring, matrix generators);
/* The inverse of a, or NULL. */
matrix inverse_of(const algebra *ring, matrix a);

/* The maps x -> a x and x -> x a. */
matrix left_matrix(const algebra *ring, matrix a);
matrix right_matrix(const algebra *ring, matrix a);
matrix product(const algebra *ring, matrix a, matrix b);
/* Each row of a in turn, times each row of b. */
matrix products(const algebra *ring, matrix a, matrix b);
/* For each vector v in turn, with entries in the ring side by side, the rows b v for its basis b.
 */
matrix multiples(const algebra *ring, matrix vectors);
/* The rows 1, a, ..., a^(count - 1). */
matrix powers(const algebra *ring, matrix a, slong count);
/* a^exponent, for exponent >= 0, modulo the Hermite form of an ideal unless that is NULL. */
matrix power(const algebra *ring, matrix a, const fmpz *exponent, matrix ideal);
/* The Hermite form of the right ideal that integer rows and the modulus generate. */
matrix ideal_of(const algebra *ring, matrix generators, const fmpz *modulus);

#endif
