/* The image of the order in some of its components. A free ideal has a free image, so a small image
 * that is not free refutes an ideal at little cost. */
#ifndef SOLVER_CLASSES_PROJECTION_H
#define SOLVER_CLASSES_PROJECTION_H

#include "solver/classes/isomorphism.h"
#include "solver/group_ring/ring_quotient.h"

/* Central idempotents, one a row, whose images are worth trying in this order. */
void projections_choose(ratmat *result, const survey *all);

/* The image for a central idempotent. Its `section` is a basis of it in A. For a survey by
 * characters, all components of the idempotent are definite. `result` is zero-filled.
 */
void projection_init(ring_quotient *result, const survey *all, const ratmat *idempotent);

/* The block IMAGE of SPEC.md, and the rows of a lattice in it after ring_quotient_lattice. */
void projection_write(certificate_writer *writer, const ring_quotient *image);
void projection_write_lattice(certificate_writer *writer, const ring_quotient *image,
                              const ratmat *basis);

/* For a stably free ideal that an element and an integer generate: writes the records of rule
 * `projection` if its image is not free, and otherwise nothing. */
bool projection_refute(certificate_writer *writer, const ring_quotient *image, const survey *all,
                       const ratmat *element, const fmpz_t integer, fault *error);

#endif
