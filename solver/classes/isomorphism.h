/* Whether two locally free ideals are isomorphic. X is isomorphic to Y exactly if the lattice of
 * the a with X a in Y is free over the right order of X. */
#ifndef SOLVER_CLASSES_ISOMORPHISM_H
#define SOLVER_CLASSES_ISOMORPHISM_H

#include "solver/classes/left_ideal.h"
#include "solver/context/decide.h"

/* An order in A beside the survey's, such as the right order of an ideal. Its context takes it as
 * an algebra of its own. Both are zero-filled until they are needed. */
typedef struct {
    order ring;
    order_context *context;
} side_order;

void side_order_clear(side_order *side);

/* The last is a generator too, where no short vector is likely to be one. */
typedef enum { WANT_GENERATOR, WANT_EVIDENCE, WANT_EITHER, WANT_CONSTRUCTION } wanted_proof;

/* Decides on a lattice in the algebra of a context, whose basis is reduced and has these inner
 * products. */
bool decide_on_basis(decision *result, order_context *context, const ratmat *basis,
                     const ratmat *gram, wanted_proof wanted, fault *error);
/* The same for a reduced basis in A, over the survey's order if `side` is NULL. */
bool decide_in_algebra(decision *result, side_order *side, const survey *all, const ratmat *basis,
                       wanted_proof wanted, fault *error);
/* Writes that basis and the evidence. Any outcome but the expected one is a fault. */
bool write_verdict(certificate_writer *writer, const decision *verdict, const ratmat *basis,
                   outcome expected, fault *error);

/* Finds an a for which X a has this basis, or leaves `map` with no rows if there is none. */
bool find_isomorphism(ratmat *map, const survey *all, const left_ideal *x, const ratmat *basis,
                      fault *error);
/* For two ideals of one stable class that are not isomorphic: the block COLON of SPEC.md. `ends` is
 * zero-filled, or from an earlier call for X. */
bool write_apart(certificate_writer *writer, side_order *ends, const survey *all,
                 const left_ideal *x, const lattice *y, fault *error);

#endif
