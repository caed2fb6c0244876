/* Isomorphisms between ideals of one stable class, put together from their definite components.
 *
 * If X gamma = Y, then in each definite component gamma is a central unit times y divided by an
 * anchor a of X, for any one anchor y of Y. A choice of anchors gives the element delta that is
 * (1 / a) y in those components and 1 in the others. It glues if as many central integers c have
 * X c delta in Y, in the first few definite components together, as lie in the order there. That is
 * a little linear algebra, and few choices pass it.
 *
 * What is left is a question with no definite component. The cut order of X holds the elements of
 * its right order that are central in the definite components. Over it, the s of that kind with
 * X s delta in Y must form a free lattice. Neighbours have the same cut order, so one context
 * serves a whole stable class. */
#ifndef SOLVER_CLASSES_GLUING_H
#define SOLVER_CLASSES_GLUING_H

#include "solver/classes/isomorphism.h"
#include "solver/classes/shape.h"
#include "solver/classes/symmetries.h"

/* What is kept of an ideal X, which N and x generate. Zero-filled is empty. */
typedef struct {
    ratmat cut_basis;         /* in A, of the cut order */
    struct glued_part *parts; /* for each definite component */
    slong count;
} gluing;

void gluing_clear(gluing *g);
/* These set the cut order. The first returns a new context for it, as an algebra of its own. The
 * second is for an ideal that `map` carries to a neighbour of the other, and keeps that context. */
order_context *gluing_init_first(gluing *result, const survey *all, const left_ideal *x);
void gluing_init_beside(gluing *result, const survey *all, const gluing *other, const ratmat *map,
                        const ratmat *inverse);
/* Sets the rest. */
void gluing_set_anchors(gluing *g, const survey *all, const left_ideal *x, const shape *invariant);

/* All that the search needs of X. Everything is borrowed. */
typedef struct {
    const left_ideal *ideal;
    const gluing *glued;
    const symmetry_group *symmetries;
    order_context *cut_order;
} glued_ideal;

/* The same of Y. */
typedef struct {
    lattice span;
    lattice *images; /* in the first definite component, in the first two, and so on */
    ratmat *times_anchor;
    slong count;
} gluing_target;

/* `result` is zero-filled. */
void gluing_target_init(gluing_target *result, const survey *all, const ratmat *basis,
                        const shape *invariant);
void gluing_target_clear(gluing_target *y);

/* For equal shapes: whether some choice of anchors glues. If none does, X and Y differ. */
bool gluing_is_possible(const survey *all, const glued_ideal *x, const gluing_target *y);
/* For equal shapes: finds a gamma with X gamma = Y, or leaves `map` with no rows. */
bool gluing_find_map(ratmat *map, const survey *all, const glued_ideal *x, const gluing_target *y,
                     fault *error);
/* The same for Y = X and a gamma with this anchor in component k. It does not look for one if the
 * symmetries carry an earlier anchor to that. */
bool gluing_find_unit(ratmat *unit, const survey *all, const glued_ideal *x,
                      const gluing_target *itself, slong k, slong anchor, fault *error);

#endif
