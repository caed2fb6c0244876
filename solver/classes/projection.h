/* The image of the order in some of its components. A free ideal has a free image, so a small image
 * that is not free refutes an ideal at little cost. */
#ifndef SOLVER_CLASSES_PROJECTION_H
#define SOLVER_CLASSES_PROJECTION_H

#include "solver/classes/isomorphism.h"

/* Central idempotents, one a row, whose images are worth trying in this order. */
void projections_choose(ratmat *result, const survey *all);

/* The image for one of them. `result` is zero-filled. */
void projection_init(side_order *result, const survey *all, const ratmat *idempotent);

/* A reduced basis of the image of a lattice. */
void projection_of_lattice(ratmat *result, const side_order *image, const survey *all,
                           const ratmat *basis);
/* The block IMAGE of SPEC.md. */
void projection_write(certificate_writer *writer, const side_order *image);

/* Writes the records of rule `projection` if the image of a stably free ideal is not free, and
 * otherwise nothing. */
bool projection_refute(certificate_writer *writer, side_order *image, const survey *all,
                       const ratmat *basis, fault *error);

#endif
