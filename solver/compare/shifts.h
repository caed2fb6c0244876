/* One left ideal of Z[G] whose class is the difference of those of two. */
#ifndef SOLVER_COMPARE_SHIFTS_H
#define SOLVER_COMPARE_SHIFTS_H

#include "formats/certificate/certificate_writer.h"
#include "solver/core/algebra.h"

/* All three are given by generators, as in group_ring/ideal_form.h, with integers prime to |G|.
 * Writes the blocks SHIFT of SPEC.md. */
void difference_of_ideals(ratmat *result, certificate_writer *records, const algebra *ring,
                          const ratmat *first, const ratmat *second, rng *random);

#endif
