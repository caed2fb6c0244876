/* An invariant of the ideals of one stable class, from their shortest vectors.
 *
 * In a definite component with centre F, let Y be the O_F-span of the ideal. Its weight is a
 * totally positive w for which w nr(Y) is the same for all the ideals. Over the totally positive
 * units u, take the y in Y with the least Tr(u w nr(y)). The set of the lattices Y / y depends on Y
 * up to isomorphism only, and determines it. */
#ifndef SOLVER_CLASSES_SHAPE_H
#define SOLVER_CLASSES_SHAPE_H

#include "solver/classes/left_ideal.h"

/* Zero-filled is valid as an output. */
typedef struct {
    ulong hash;    /* of one such lattice in each component */
    ratmat minima; /* a column, of the least Tr(u w nr(y)) */
    /* For each component, the y that give that lattice, up to sign, as rows of A. Their quotients
     * are all the units of the right order of Y, up to those of F. */
    ratmat *anchors;
    slong count;
    /* For the last component: all the shortest y, and the hashes of their lattices. */
    ratmat shortest;
    ulong *hashes;
} shape;

void shape_clear(shape *s);

/* `weights` holds those of all components side by side. With `only_principal` the weights make the
 * norm trivial, only vectors that could be generators are sought, and there may be no anchors. */
bool shape_find(shape *result, const survey *all, const ratmat *basis, const ratmat *weights,
                bool only_principal, fault *error);

/* Makes the shape of X that of X a, whose weights are those of X divided by the norms of a. */
void shape_move(shape *s, const survey *all, const ratmat *a);
/* The hash of the lattice Y / y, for a basis of Y and a vector y in a component. */
ulong quotient_hash(const component *c, const ratmat *basis, const ratmat *y);

/* The weights of the first ideal of a stable class. */
void weights_one(ratmat *result, const survey *all);
/* The weights of X, from those of X a. */
void weights_before(ratmat *result, const survey *all, const ratmat *weights, const ratmat *a);
/* The weights of any ideal in the stable class of `first`. */
bool weights_beside(ratmat *result, const survey *all, const left_ideal *x, const left_ideal *first,
                    fault *error);

#endif
