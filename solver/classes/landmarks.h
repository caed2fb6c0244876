/* A short cut to the class of an ideal of a quaternion order with a large centre.
 *
 * One lattice X / x = Y / y gives an isomorphism, whether or not x and y are shortest. So each
 * class keeps the hashes for a few dozen of its shortest vectors, and a pruned search in an ideal
 * of that class mostly finds one of them. That spares the full enumeration that a shape needs. */
#ifndef SOLVER_CLASSES_LANDMARKS_H
#define SOLVER_CLASSES_LANDMARKS_H

#include "solver/classes/shape.h"

/* Zero-filled is empty. */
typedef struct {
    ratmat vectors; /* in A */
    ulong *hashes;
} landmarks;

void landmarks_clear(landmarks *marks);

bool survey_uses_landmarks(const survey *all);

/* Those of a class. `result` is zero-filled. */
void landmarks_init(landmarks *result, const survey *all, const ratmat *basis,
                    const ratmat *weights, const shape *invariant);
/* The row of the landmark with this hash, or -1. */
slong landmarks_find(const landmarks *marks, ulong hash);

/* Reduces the basis of a lattice with these weights, and returns the hash of a short vector. */
ulong guess_landmark(ratmat *vector, ratmat *basis, const survey *all, const ratmat *weights);

#endif
