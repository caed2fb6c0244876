/* The lattice step of van Hoeij's knapsack, in double precision. */
#ifndef SOLVER_NUMERIC_KNAPSACK_H
#define SOLVER_NUMERIC_KNAPSACK_H

#include "solver/core/ratmat.h"

/* Gives reduced integer rows one more column, which counts modulo `period`. Reduces them again, and
 * drops the last rows for as long as no vector of squared length up to `longest` can need them. */
void knapsack_step(ratmat *rows, const ratmat *column, const fmpz_t period, double longest);

#endif
