/* The line of the index for one problem. */
#ifndef SOLVER_BATCH_ENTRY_H
#define SOLVER_BATCH_ENTRY_H

#include "solver/batch/store.h"

/* Appends the line for a worker's report. Fails if a verdict's certificate could not be saved. */
bool entry_record(const store *archive, const batch_plan *plan, const batch_item *item,
                  const json_value *report, fault *error);

/* Whether solving the item again would be no use: its certificate is intact and about the question
 * as it is read today, or it was undecided with this version, seed, time limit and list of primes.
 */
bool entry_is_settled(const archive_entry *entry, const store *archive, const batch_plan *plan,
                      const batch_item *item);

#endif
