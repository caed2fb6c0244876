/* The projective line over Z/p^2, on which the neighbours of an ideal lie. The column (x, 1) has
 * the number x, and (1, p y) has p^2 + y. A branch is a point of the line over Z/p, numbered from 0
 * to p in the same way; p points lie on each. */
#ifndef SOLVER_CLASSES_POINTS_H
#define SOLVER_CLASSES_POINTS_H

#include <stdbool.h>

#include "formats/base/flint_compat.h"

/* Residues modulo p^4, row by row. A point needs them modulo p^2, so a product may be divided by p
 * twice. */
typedef struct {
    slong p, entries[2][2];
} residue_matrix;

static inline slong residue_modulus(slong p) {
    return p * p * p * p;
}

residue_matrix residue_scalar(slong p, slong value);
residue_matrix residue_mul(const residue_matrix *a, const residue_matrix *b);
/* By a power of p that divides the entries. */
residue_matrix residue_divide(const residue_matrix *m, slong divisor);
/* These three look at a matrix modulo p. The label of an invertible one is a number that tells it
 * up to scalars. */
bool residue_vanishes(const residue_matrix *m);
bool residue_is_invertible(const residue_matrix *m);
slong residue_label(const residue_matrix *m);

static inline slong point_count(slong p) {
    return p * (p + 1);
}

void point_coordinates(slong *x, slong *y, slong p, slong point);
/* A point is given by its branch and its position there, which is below p. */
slong point_on_branch(slong p, slong branch, slong position);
slong point_branch(slong p, slong point);
slong point_position(slong p, slong point);

/* The point that a matrix kills, if it is not zero modulo p and has determinant 0 modulo p^2. */
slong kernel_point(const residue_matrix *m);
/* Images under an invertible matrix. */
slong moved_point(const residue_matrix *m, slong point);
slong moved_branch(const residue_matrix *m, slong branch);

#endif
