/* The sizes at which the solver changes from one method to another. Either method gives the same
 * verdict, so a test may move a threshold to force one: by threshold_set, or for the programs by
 * the environment, as in FREELAT_THRESHOLDS=large_group=1,other_name=0. */
#ifndef SOLVER_CORE_THRESHOLDS_H
#define SOLVER_CORE_THRESHOLDS_H

#include "formats/base/fault.h"
#include "formats/base/text.h"

/* Each row is X(constant, name, default), and stands in solver/core/threshold_table.h. */
#include "solver/core/threshold_table.h"

#define THRESHOLD_CONSTANT(constant, name, standard) constant,
typedef enum { THRESHOLD_TABLE(THRESHOLD_CONSTANT) THRESHOLD_COUNT } threshold;

slong threshold_get(threshold which);
/* For this process and those that it starts. Returns the value before. */
slong threshold_set(threshold which, slong value);

/* Sets those of a list such as "large_group=1,other_name=0"; NULL is the empty list. */
bool thresholds_parse(const char *list, fault *error);

#endif
