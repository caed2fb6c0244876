/* A Z[G]-lattice X that is locally free of rank d, as a submodule of Z[G]^d that holds m Z[G]^d
 * for an integer m prime to |G|. This is the one way into the method of characters, whatever form X
 * came in. Rule `frame` of SPEC.md checks it.
 *
 * Matrices over Q[G] have their entries side by side in each row, as for element_matrix_mul. */
#ifndef SOLVER_GROUP_RING_FRAME_H
#define SOLVER_GROUP_RING_FRAME_H

#include "formats/certificate/certificate_writer.h"
#include "solver/core/action.h"
#include "solver/group_ring/group_ring.h"

/* Zero-filled is valid as an output. */
typedef struct {
    slong rank;         /* d */
    ratmat members;     /* r vectors that generate X: rows of Q[G]^k, or of Z^(d |G|) */
    ratmat images;      /* r by d over Z[G]: the members under the embedding */
    fmpz_t integer;     /* m */
    ratmat multipliers; /* d by r over Z[G]: times `images` they give m times the identity */

    /* The embedding is known by its values on a basis of X at the primes of |G|. */
    ratmat local_basis; /* d by r over Z[G], as multipliers of the members */
    ratmat inverse;     /* in Q[G]^k: k by d over Q[G], a right inverse of that basis */
    ratmat orbits;      /* in Z^(d |G|): the rows g x, for each member x in turn; or no rows */

    /* If X is an ideal of Z[G] with the member +-m, and is embedded as it stands: the number of
     * that member. Otherwise -1. */
    slong integer_at;
    /* Whether d is 1, and the image of the local basis is much smaller than m. */
    bool has_small_images;
} group_frame;

void group_frame_clear(group_frame *frame);

/* For the submodule of Q[G]^k that the rows generate; they become the members. Looks for a local
 * basis among them and their small integer combinations, and makes no matrix of the size of G.
 * False if there is none of those and the next function fails, though X may be locally free all the
 * same. Rule `integer` is only for a lattice that is stated as an ideal. */
bool frame_of_submodule(group_frame *result, const integral_group_ring *ring, const ratmat *vectors,
                        bool stated_as_ideal, rng *random);
/* One step of that: for an ideal that is a rational multiple of Z[G] at the primes of |G|, by
 * whatever generators. Leaves `result` as it is if it fails, or if that has a small m and this
 * one has no smaller. */
bool frame_of_whole_ideal(group_frame *result, const integral_group_ring *ring,
                          const ratmat *generators, rng *random);
/* For any lattice. False if it is not locally free, and very rarely if it is. */
bool frame_of_lattice(group_frame *result, const integral_group_ring *ring, const action *x,
                      rng *random);

/* Changes the embedding so that the image is a sum of m Z[G]^(d - 1) and of its projection to the
 * first entry. False if a bounded search finds no such embedding. */
bool frame_find_splitting(group_frame *frame, const finite_group *group, rng *random);
/* The same, and then gives that ideal, and its generators as multipliers of the members. `ideal` is
 * zero-filled, and gets no primes yet. */
bool frame_split(group_ideal *ideal, ratmat *preimages, group_frame *frame,
                 const finite_group *group, rng *random);

/* Changes the embedding to the one that takes a basis of X to the unit vectors, so that m is 1. The
 * frame is split, and the multipliers `preimage` give a member over a generator of its ideal, whose
 * inverse this is. False if that is no basis. */
bool frame_take_generator(group_frame *frame, const finite_group *group, const ratmat *preimage,
                          const ratmat *inverse);

/* The vectors of X that some rows of multipliers give. */
void frame_vectors(ratmat *result, const group_frame *frame, const finite_group *group,
                   const ratmat *multipliers);

/* The records of rule `frame`, or the record of rule `integer` if that serves. */
void frame_write(certificate_writer *writer, const group_frame *frame, const finite_group *group);

#endif
