/* The isomorphism classes in all genera. Those in the genus of Y are the locally free ideal classes
 * of End(Y). */
#ifndef SOLVER_LATTICES_CENSUS_H
#define SOLVER_LATTICES_CENSUS_H

#include "solver/lattices/genera.h"

/* The sizes of more genera are not kept unless their lattices are listed. */
enum { MOST_TABULATED_GENERA = 1000 };

typedef struct {
    bool lists;         /* whether to find a lattice in each class, or only to count */
    bool unconditional; /* whether to do without GRH at any cost */
    ulong seed;
    slong processes;
} census_settings;

typedef struct {
    sublattice lattice;
    slong genus;
    slong element; /* its number in the class group of the genus, if that is used */
} listed_lattice;

/* Zero-filled is empty. */
typedef struct {
    fmpz_t count;
    bool under_grh;
    ratmat genus_sizes; /* a column, or no rows */
    /* Genus by genus. The first in each is its genus_lattice, so the very first is X. */
    listed_lattice *lattices;
    slong listed;
    certificate_writer records; /* CENSUS of SPEC.md */
} census;

void census_clear(census *found);

/* Fails, with the advice to count, if a list of at least this many classes would be too long. */
bool census_admits(const space *v, const fmpz_t count, fault *error);
/* Takes over the lattice, which is left zero-filled. */
void census_add(census *found, sublattice *y, slong genus, slong element);

#endif
