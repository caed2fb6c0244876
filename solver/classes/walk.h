/* A definite component at a prime of degree one, where it is a ring of 2 x 2 matrices.
 *
 * With rho the map onto M_2(Z/p^2), the neighbour L_v of the order holds the a with rho(a) v = 0
 * that vanish modulo p in all other blocks. It is p times an ideal whose local generators have
 * reduced norm 1. */
#ifndef SOLVER_CLASSES_WALK_H
#define SOLVER_CLASSES_WALK_H

#include "formats/certificate/certificate_writer.h"
#include "solver/classes/points.h"
#include "solver/structure/wedderburn.h"

typedef struct {
    slong p;
    slong first_point, first_branch; /* they are numbered on from those of earlier walks */
    ratmat images;                   /* row k holds the entries of rho(b_k), modulo p^4 */
    /* Three elements of A modulo p^2: p outside the block, and the matrix units E_00 and E_01. */
    ratmat parts;
} walk;

/* Sets `p` and `images`, for the least prime that serves and does not divide the discriminant.
 * `result` is zero-filled, and may be cleared in any case. */
bool walk_init(walk *result, const component *c, const fmpz_t discriminant, rng *random,
               fault *error);
void walk_clear(walk *w);

/* One of these sets `parts`. The first takes the identity and the trace form of A. The second makes
 * a walk of Z[G] from one of a quotient, given the images of G there and the inverses in G. */
void walk_find_parts(walk *w, const ratmat *one, const ratmat *trace_form);
void walk_pull_back_to_group(walk *w, const ratmat *images, const slong *inverses);

/* rho(a), for an element of A that is integral at p. */
residue_matrix walk_image(const walk *w, const ratmat *a);
/* An integer row of A that generates L_v together with p^2. */
void walk_neighbour(ratmat *result, const walk *w, slong point);
/* The block WALK of SPEC.md. */
void walk_write(certificate_writer *writer, const walk *w);

#endif
