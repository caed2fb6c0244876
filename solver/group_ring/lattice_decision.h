/* Whether a Z[G]-lattice with a frame is free, by the method of characters. */
#ifndef SOLVER_GROUP_RING_LATTICE_DECISION_H
#define SOLVER_GROUP_RING_LATTICE_DECISION_H

#include "solver/context/decide.h"
#include "solver/group_ring/frame.h"

/* For a context of Z[G]. `result` is zero-filled, and stays so if the method leaves the lattice to
 * the general one; otherwise `by_characters` is set. A basis has rows like the frame's members. The
 * evidence starts with the records of the frame, which may be changed on the way. */
bool decide_frame(decision *result, order_context *context, group_frame *frame,
                  const decide_options *options, fault *error);

/* The random choices of the search for a frame, which are the same for every lattice. */
rng frame_random(const order_context *context);

#endif
