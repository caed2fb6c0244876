/* The genera of lattices in V. A genus is any choice of one class at each bad prime, and the class
 * at the first prime changes fastest in their numbers. Genus 0 is that of X. */
#ifndef SOLVER_LATTICES_GENERA_H
#define SOLVER_LATTICES_GENERA_H

#include "solver/lattices/local_classes.h"

typedef struct {
    const space *space; /* borrowed */
    local_classes *at;  /* for each bad prime */
    slong prime_count;
    fmpz_t count; /* so far */
    bool complete;
} genera;

/* Finds none yet. `result` is zero-filled. */
void genera_init(genera *result, const space *v, rng *random);
/* Goes on until they are complete, or `most` classes are visited at some prime. */
bool genera_extend(genera *all, slong most, rng *random, fault *error);
void genera_clear(genera *all);
/* The records PRIME of SPEC.md, for each bad prime. */
void genera_write(certificate_writer *writer, const genera *all);

/* These take genera whose numbers fit a word. */

/* The class of genus g at prime number k. */
const local_class *genus_class_at(const genera *all, slong g, slong k);
/* The lattice that is the member of that class at each bad prime, and X elsewhere. */
void genus_lattice(sublattice *result, const genera *all, slong g);
/* The genus of any lattice in X. */
slong genus_of_lattice(const genera *all, const sublattice *y);

#endif
