/* The classes genus by genus, each from the list of the ideal classes of its own End(Y). This is
 * the way where End(V) has a definite component. */
#ifndef SOLVER_LATTICES_WALKED_H
#define SOLVER_LATTICES_WALKED_H

#include "solver/lattices/census.h"

/* `result` is zero-filled, and may be cleared in any case. */
bool census_by_walks(census *result, const genera *all, const census_settings *settings,
                     fault *error);

#endif
