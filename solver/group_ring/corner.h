/* The small part of a component B of Q[G] in which a generator is mended: for an idempotent e, the
 * right ideal L of the members of Z[G] in e B, and the ring J = L e in the corner e B e.
 *
 * For maps from a left ideal I that holds k, the moves are the members of L that lie in k / I. A
 * corner that is an algebra then has the J of the right order of I, and k times the shears. */
#ifndef SOLVER_GROUP_RING_CORNER_H
#define SOLVER_GROUP_RING_CORNER_H

#include "solver/context/order_context.h"
#include "solver/group_ring/characters.h"

typedef enum {
    CORNER_WHOLE, /* B is a field or definite: e is its identity, and nothing there can be varied */
    CORNER_CENTRE, /* e has rank 1, so the corner is the centre of B */
    CORNER_ALGEBRA /* the corner is a small algebra that is not definite */
} corner_kind;

/* It must not move. */
typedef struct {
    corner_kind kind;
    slong rank; /* the reduced trace of e */
    ratmat idempotent;
    ratmat moves; /* a basis of L */

    slong dimension; /* of the corner over Q */
    slong *columns;  /* that many coefficients that determine its members */
    lattice ring;    /* J, on those */

    ratmat traces; /* CORNER_CENTRE: the basis of J on the powers of zeta */
    /* CORNER_ALGEBRA: the order Z (1, e) + (0, J) in Q times the corner, on that basis. */
    algebra unital;
    order_context *context;
    lattice shears; /* the members of L that e kills on the right; it may have rank 0 */
} corner;

/* `source` is NULL, or has the generators of I with k first. `result` is zero-filled. */
void corner_init(corner *result, const character_table *table, slong i, const ratmat *source,
                 rng *random);
void corner_clear(corner *part);

/* Coordinates on the basis of J: of an element of the corner, and of each move times an element
 * that takes L into the corner. */
void corner_coordinates(ratmat *result, const corner *part, const ratmat *element);
void corner_slopes(ratmat *result, const corner *part, const finite_group *group,
                   const ratmat *factor);

#endif
