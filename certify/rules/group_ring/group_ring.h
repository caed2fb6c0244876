/* The rules for a lattice over Z[G] that is brought into Z[G]^d, where it is known by generators
 * alone. Each check_NAME reads the records of rule NAME in SPEC.md, and enforces it. */
#ifndef CERTIFY_RULES_GROUP_RING_GROUP_RING_H
#define CERTIFY_RULES_GROUP_RING_GROUP_RING_H

#include "certify/rules/finding.h"

/* The submodule of Z[G]^d that some rows and m Z[G]^d generate, for a positive integer m. */
typedef struct {
    const algebra *ring; /* Q[G] */
    const finite_group *group;
    const fmpz *integer;
    matrix others;
    bool is_z_span; /* whether they generate it even over Z */
} submodule;

/* The statement's ideal. */
submodule check_integer(const setting *s);
void check_cofactor(finding *proved, const setting *s, submodule x);

/* A submodule that is isomorphic to the lattice which the statement's vectors generate, */
submodule check_frame_of_generators(const setting *s);
/* or to the lattice of any setting, as a lattice over Z[G] whatever the setting's order is. */
submodule check_frame_of_lattice(const setting *s);
/* A frame of the statement's lattice, whose basis may have been read or not, and then the
 * generators or the evidence for the verdict. */
void check_frame(finding *proved, const setting *s, const char *verdict);

/* The same submodule over the ring of the subgroup that is given. */
submodule check_subgroup(submodule x);
/* A quotient ring of that of a submodule, with the residue of each element of the group. */
typedef struct {
    algebra ring;
    matrix residues;
} quotient_ring;

/* Reads the records `section` and `residue` of a quotient of this dimension. */
quotient_ring read_quotient(submodule x, slong size);
/* The Hermite form of the image of the submodule. */
matrix image_form(const quotient_ring *quotient, submodule x);
/* Reads a subgroup if there is one, and the evidence for the verdict too. */
void check_residue(finding *proved, submodule x, const char *verdict);

/* Whether A is Q[G] on the basis G, for a group that is not trivial. */
bool is_rational_group_algebra(const setting *s);
/* Whether the statement has a `group` over Q, and its order is the group ring or associated; */
bool is_about_group_ring(const setting *s);
/* and whether its lattice is then an `ideal` or a `module`. */
bool has_generators_in_group_ring(const setting *s);
bool is_prime_to_order(const fmpz *m, const setting *s);

#endif
