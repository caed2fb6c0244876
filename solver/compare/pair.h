/* Private to this folder: the comparison of two lattices of one rank through Hom(X, Y). */
#ifndef SOLVER_COMPARE_PAIR_H
#define SOLVER_COMPARE_PAIR_H

#include "solver/compare/comparison.h"
#include "solver/context/decide.h"

typedef struct {
    const tuple *x, *y;  /* these five are borrowed */
    const ratmat *bases; /* theirs on those that were given; NULL if summands were split off */
    comparer *tools;
    fault *error;

    hom maps;
    ratmat links;              /* a list of maps that are invertible over Q */
    fmpz_t obstacle;           /* the greatest common divisor of their determinants */
    quotient_lattice quotient; /* once it is needed */

    bool decided;
    comparison found; /* with the evidence that follows the links */
} pair;

void pair_clear(pair *p);

/* Each step returns false on a fault, and may decide. */

/* Finds a first link, or the reason `rational`. */
bool pair_test_rationally(pair *p);
/* Finds links with coprime determinants, or the reason `local`. */
bool pair_test_locally(pair *p);

/* Sets `quotient`, for the ring tools->last. There is a link. */
bool pair_find_quotient(pair *p);
/* The records QUOTIENT of SPEC.md. */
void pair_write_quotient(pair *p);
/* Decides that they are isomorphic, or that they are not. */
void pair_conclude(pair *p);
void pair_refute(pair *p, relation value, ground_kind why);

/* Sets the relation and its ground, from the decision that the maps, in a genus, are not free. */
void comparison_take_refutation(comparison *result, const decision *maps);

#endif
