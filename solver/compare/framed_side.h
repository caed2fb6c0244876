/* Private to this folder: a lattice over a large Z[G], as the sum of an ideal and a free module. */
#ifndef SOLVER_COMPARE_FRAMED_SIDE_H
#define SOLVER_COMPARE_FRAMED_SIDE_H

#include "solver/front/setting.h"
#include "solver/group_ring/frame.h"

typedef struct {
    const setting *given;   /* borrowed, as is the next */
    order_context *context; /* of Z[G] */
    group_frame frame;      /* split */
    bool by_generators;     /* whether the frame's members are the statement's vectors */
    ratmat ideal; /* generators of the first entries of the image, with the integer first */
} framed_side;

/* Whether a frame is found. `result` is zero-filled, and may be cleared in any case. */
bool framed_side_init(framed_side *result, order_context *context, const setting *given,
                      const problem *input, rng *random);
void framed_side_clear(framed_side *side);

/* Splits the frame and sets the ideal, or returns false. */
bool framed_side_split(framed_side *side, rng *random);
bool framed_side_is_two_sided(const framed_side *side);
/* In rank one: if the lattice is found to be free, its ideal becomes Z[G]. */
bool framed_side_try_free(framed_side *side);

/* Vectors of X that are a basis at the primes of |G|. */
void framed_side_local_basis(ratmat *result, const framed_side *side);
/* A basis of QX on that of X: the rows g v, first for the v that stands for this member of the
 * ideal, and then for a basis of the free summand. */
void framed_side_orbits(ratmat *result, const framed_side *side, const ratmat *member);

#endif
