/* A lattice in the terms of its problem: a short ideal, or small matrices. */
#ifndef SOLVER_LATTICES_DISPLAY_H
#define SOLVER_LATTICES_DISPLAY_H

#include "solver/lattices/base.h"
#include "solver/lattices/sublattice.h"

typedef struct {
    const setting *given;     /* borrowed */
    const base_lattice *base; /* borrowed */
    bool on_rows;             /* whether the problem's matrices multiply rows */

    /* The rest is for ideals. */

    /* A basis of X whose printed coefficients, from the last to the first, are in echelon form; its
     * inverse; and a multiple of that form. */
    ratmat flag, to_flag, spelling;
    ratmat one;   /* in QX, or no rows if it is not there */
    ratmat orbit; /* takes a vector to its images under the basis of A, side by side */
} display;

/* Ideals can be shown only if `as_ideals`, for which the base is one. `result` is zero-filled. */
void display_init(display *result, const setting *given, const problem *input,
                  const base_lattice *base, bool as_ideals);
void display_clear(display *d);

/* For matrices: a basis of Y, and the letters on it, which are small. */
void display_matrices(tuple *letters, ratmat *basis, const display *d, const sublattice *y);
/* A list of matrices, as a problem gives them and as JSON. Free it with flint_free. */
char *display_matrices_text(const display *d, const tuple *letters);

/* For ideals: a few short vectors that generate Y over the span of the basis of A. */
void display_generators(ratmat *result, const display *d, const sublattice *y);
/* "[6, x + 3]". Free it with flint_free. */
char *display_ideal_text(const display *d, const ratmat *generators);

#endif
