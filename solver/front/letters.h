/* The problem's own generators, for printing a lattice in its terms. */
#ifndef SOLVER_FRONT_LETTERS_H
#define SOLVER_FRONT_LETTERS_H

#include "solver/front/setting.h"

/* A row of A for each generator of a problem of any kind: its matrices, its letters, or the
 * generators of the Galois group. Those of the coefficients follow, unless these are Q. */
void setting_generators(ratmat *result, const setting *s);

/* The matrix that takes an element of A to the coefficients with which it is printed, nearly. Short
 * images are short expressions. */
void setting_spelling(ratmat *result, const setting *s);

/* The basis of X, on that of the space V which holds it. For an ideal, V is A. */
const ratmat *setting_lattice(const setting *s);

#endif
