/* Problems about a large integral group ring. */
#ifndef SOLVER_QUESTIONS_LARGE_IDEAL_H
#define SOLVER_QUESTIONS_LARGE_IDEAL_H

#include "solver/front/setting.h"
#include "solver/group_ring/ideal_decision.h"

/* Whether the problem is about Z[G] for a group on which the method of characters is the quicker.
 * If so, sets up `given`, which is zero-filled, with no lattice. */
bool is_large_group_ring(bool *large, setting *given, const problem *input, fault *error);

#endif
