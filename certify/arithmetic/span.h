/* What rows span, over Q and over Z. */
#ifndef CERTIFY_ARITHMETIC_SPAN_H
#define CERTIFY_ARITHMETIC_SPAN_H

#include "certify/arithmetic/matrix.h"

/* Independent rows, with a map that sends a vector of their span to its coordinates. */
typedef struct {
    matrix basis, section;
} lattice;

/* As many independent rows of m as there are; their number; the rows that are not zero. */
matrix row_basis(matrix m);
slong mat_rank(matrix m);
matrix nonzero_rows(matrix m);

lattice lattice_of(matrix independent);
/* The same for any rows. The section is NULL if they are dependent. */
lattice lattice_if_independent(matrix rows);
/* Z^n. */
lattice standard_lattice(slong n);
/* The coordinates of the rows, or NULL if one is outside the Q-span. */
matrix coordinates(matrix rows, lattice l);
/* The same on independent rows, without making a lattice of them. */
matrix express(matrix rows, matrix independent);
/* A map whose kernel is the Q-span of independent rows. */
matrix quotient_map(matrix independent);
/* The vectors of l that a map kills, given the images of the basis. */
lattice lattice_kernel(lattice l, matrix images);

/* The Hermite form of the integer rows together with modulus * Z^n. */
matrix hermite(matrix rows, const fmpz *modulus);
/* The same together with a Hermite form for that modulus, which is cheaper than starting again. */
matrix hermite_with(matrix form, matrix rows, const fmpz *modulus);
/* The least residues of integer rows modulo a Hermite form, and the quotients. */
matrix hermite_residues(matrix rows, matrix form);
matrix hermite_quotients(matrix rows, matrix form);

/* Modulo a prime of any size: the rank of an integer matrix; the x with x * m = 0, as a basis in
 * reduced echelon form. */
slong rank_modulo(matrix m, const fmpz *p);
matrix kernel_modulo(matrix m, const fmpz *p);
/* The same form of the span of the rows. Its section picks the pivots. */
lattice echelon_modulo(matrix rows, const fmpz *p);
/* Whether it is a prime, and FLINT stores it as a word. */
bool is_word_prime(const fmpz *p);

/* A basis of the Z-span. */
matrix span(matrix rows);
/* Whether the Z-span is Z^n. False for NULL. */
bool spans_all(matrix rows);
/* Whether Z^n is the least lattice that holds `start` and is stable under the maps. */
bool generates_all(matrix start, const matrix *maps, slong count);

#endif
