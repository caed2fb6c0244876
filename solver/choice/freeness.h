/* Whether a lattice is free, by the method that suits its order: that of characters for a large
 * Z[G] (solver/group_ring), and otherwise the general one (solver/context). The verdict is the same
 * by either. */
#ifndef SOLVER_CHOICE_FREENESS_H
#define SOLVER_CHOICE_FREENESS_H

#include "solver/context/decide.h"

/* As `decide`. The evidence may be that of rule `frame`, which the checker's check_not_free takes
 * for any setting whose order is Z[G]. */
bool decide_lattice(decision *result, order_context *context, const action *x,
                    const decide_options *options, fault *error);

/* Whether the algebra is Q[G], for a group on which the method of characters is the quicker. */
bool prefers_characters(const given_algebra *given);

/* The two ways into that method, for a context of Z[G]; they do nothing for any other, or if the
 * method is not preferred. `result` is zero-filled, and stays so if they leave the lattice to the
 * general method. Otherwise its rank is set, and the lattice is locally free, so that Z[G] is also
 * its associated order. `options` may be NULL. */

/* For the submodule of Q[G]^k that some rows generate, of which no Z-basis is made. The rows of a
 * basis are in Q[G]^k too. The evidence is for the checker's check_integer if it starts
 * with `integer`, and otherwise for check_frame_of_generators; check_residue reads the rest. */
bool try_characters_on_submodule(decision *result, order_context *context, const ratmat *vectors,
                                 bool stated_as_ideal, const decide_options *options, fault *error);
/* For any lattice. If one of its basis vectors is a generator, then that is the answer. */
bool try_characters_on_lattice(decision *result, order_context *context, const action *x,
                               const decide_options *options, fault *error);
/* Whether decide_options.trace_form would spare that a large class group. */
bool wants_trace_form(order_context *context, const action *x);

#endif
