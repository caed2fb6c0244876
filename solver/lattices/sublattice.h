/* Lattices for the order that lie in X = Z^m, and the maps between them. */
#ifndef SOLVER_LATTICES_SUBLATTICE_H
#define SOLVER_LATTICES_SUBLATTICE_H

#include "solver/lattices/space.h"

/* Zero-filled is valid as an output. */
typedef struct {
    ratmat basis;   /* in Hermite form */
    ratmat inverse; /* its denominator is the exponent of X / Y */
} sublattice;

void sublattice_clear(sublattice *y);
void sublattice_whole(sublattice *result, slong size);
/* The span of integer rows and modulus * X. */
void sublattice_from_rows(sublattice *result, const ratmat *rows, const fmpz_t modulus);
/* The span of the rows of an invertible integer matrix. */
void sublattice_from_basis(sublattice *result, const ratmat *basis);
/* The intersection of two lattices with coprime indices. */
void sublattice_meet(sublattice *result, const sublattice *a, const sublattice *b);
/* The matrix on the basis of Y of a matrix on V. */
void sublattice_restrict(ratmat *result, const sublattice *y, const ratmat *matrix);
/* The power of a prime in the index of the image of the order in the ring of all elements of its
 * span that preserve Y. */
void sublattice_multiplier_index(fmpz_t result, const space *v, const sublattice *y,
                                 const fmpz_t prime);

/* A lattice T that is made ready to receive maps. Zero-filled is valid as an output. */
typedef struct {
    sublattice lattice;
    /* Entry (i, j c + k) is entry (i, j) of member k of the basis of C, times the numerators of the
     * inverse of T. */
    ratmat arrivals;
} target;

/* Takes over Y, which is left zero-filled. */
void target_init(target *result, const space *v, sublattice *y);
void target_clear(target *t);

/* Hom(Y, T). Zero-filled is valid as an output. */
typedef struct {
    ratmat elements; /* a basis, as columns of C, which depends on Hom(Y, T) alone */
    ratmat inverse;  /* of that matrix */
    ratmat matrices; /* column k is the matrix of element k on the two bases, row by row */
    fmpz_t bound;    /* the sum of the images holds this multiple of T */
} map_lattice;

void map_lattice_init(map_lattice *result, const sublattice *y, const target *t);
void map_lattice_clear(map_lattice *maps);
/* The Hermite form, on the basis of T, of the sum of the images. */
void map_lattice_trace(ratmat *result, const map_lattice *maps);

/* Equal for equal matrices. */
ulong ratmat_hash(const ratmat *a);

#endif
