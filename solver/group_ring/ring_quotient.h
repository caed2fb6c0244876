/* The image of Z[G] in some components of Q[G], as an order that the general method can take. */
#ifndef SOLVER_GROUP_RING_RING_QUOTIENT_H
#define SOLVER_GROUP_RING_RING_QUOTIENT_H

#include "formats/certificate/certificate_writer.h"
#include "solver/group_ring/group_ring.h"

/* It must not move. Zero-filled is valid as an output. */
typedef struct {
    slong dimension;
    ratmat image;   /* of each element of G, on the basis of the quotient */
    ratmat section; /* a preimage in Z[G] of each basis element, most of them elements of G */
    algebra ring;
    order_context *context;
} ring_quotient;

void ring_quotient_init(ring_quotient *result, const integral_group_ring *ring,
                        const bool *selected);
void ring_quotient_clear(ring_quotient *quotient);

/* A basis of the centre of the quotient. */
void ring_quotient_centre(ratmat *result, const ring_quotient *quotient);

/* A reduced basis of the image of a submodule of Z[G]^r, which the rows and `integer` times Z[G]^r
 * generate. */
void ring_quotient_lattice(ratmat *result, const ring_quotient *quotient, const ratmat *rows,
                           const fmpz_t integer);
/* For an ideal with a source: reduced bases of its image, and of the right order of the source's.
 */
void ring_quotient_maps(ratmat *result, ratmat *right_order, const ring_quotient *quotient,
                        const group_ideal *maps);
/* The records `section` and `residue`. */
void ring_quotient_write_map(certificate_writer *writer, const ring_quotient *quotient);
/* The records of rule `residue`, for that basis of a block after `before` free summands. */
void ring_quotient_write(certificate_writer *writer, const ring_quotient *quotient,
                         const ratmat *basis, slong before);

#endif
