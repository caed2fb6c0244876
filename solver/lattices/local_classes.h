/* The isomorphism classes of lattices at one prime p. Every lattice is reached from X by passing to
 * maximal sublattices, and each new one is sorted through a tree of probes. */
#ifndef SOLVER_LATTICES_LOCAL_CLASSES_H
#define SOLVER_LATTICES_LOCAL_CLASSES_H

#include "solver/lattices/simple_modules.h"

typedef struct {
    target member; /* its index in X is a power of p */
    slong ring;    /* the number of its ring of endomorphisms */
} local_class;

/* A leaf holds a class. Any other node holds a probe, and has a child for each of its values. */
typedef struct {
    slong number;                    /* the leaf's, or the target of the probe */
    ratmat elements;                 /* of the probe */
    ulong value;                     /* of the parent's probe */
    slong first_child, next_sibling; /* 0 if there is none */
} probe_node;

typedef struct {
    ratmat basis; /* rows of C */
    ulong hash;
} local_ring;

typedef struct {
    simple_modules simples;
    local_class *classes; /* the first is that of X */
    slong count;
    slong visited;     /* those whose ring is known, and whose sublattices are sorted */
    local_ring *rings; /* the different End(Y), as they first occur */
    slong ring_count;
    probe_node *nodes; /* the first is the root */
    slong node_count;
    certificate_writer closure;
} local_classes;

/* Begins with X alone. `result` is zero-filled. */
void local_classes_init(local_classes *result, const space *v, const fmpz_t prime, rng *random);
/* Visits classes until all are visited, which completes the list, or `most` are. Fails past a cap.
 */
bool local_classes_extend(local_classes *list, slong most, rng *random, fault *error);
void local_classes_clear(local_classes *list);

/* The number of the class at p of any lattice in X. */
slong local_classes_find(const local_classes *list, const sublattice *y);

/* The records PRIME of SPEC.md. */
void local_classes_write(certificate_writer *writer, const local_classes *list);

#endif
