/* The locally free class group of an order, in two layers: a ray class group of the centre, which
 * serves many orders, and its quotient by the reduced norms of the local units of one of them. Each
 * check_NAME reads the records of rule NAME in SPEC.md and enforces it. */
#ifndef CERTIFY_RULES_CLASS_GROUP_CLASS_GROUP_H
#define CERTIFY_RULES_CLASS_GROUP_CLASS_GROUP_H

#include "certify/rules/class_group/abelian_group.h"
#include "certify/rules/evidence/evidence.h"
#include "certify/rules/finding.h"

/* The ideles of the centre Z of A, with a sign at each ramified real place, modulo the elements of
 * Z and modulo units that are reduced norms from one order, and so from every larger one. */
typedef struct {
    const evidence *parts;
    matrix primes;  /* a row, increasing; at every other prime each unit of Z is such a norm */
    matrix factors; /* a row of primes, which has those of every group order here */
    /* It maps onto that group. A quotient of it is exact once check_saturated has accepted it. */
    abelian_group group;
    bool under_grh;
    struct centre_rays *centres; /* for each component */
} ray_classes;

/* Reads RAYS for this order, whose basis is in A. The components must be all of A. */
ray_classes check_rays(const evidence *parts, lattice order);

/* The classes of the ideles that are 1 away from prime number k and from component i, and there are
 * these rows: integers of its centre that are units at that prime. Rows of rays->group. */
matrix unit_classes(const ray_classes *rays, slong k, slong i, matrix units);
/* The same for the reduced norms of rows of A, in all components at once. */
matrix norm_classes(const ray_classes *rays, slong k, matrix units);
/* Reads RESIDUES, for prime number k and an order that holds that of check_rays. Returns rows that
 * generate the classes of the reduced norms of all its units at that prime. */
matrix check_residues(const ray_classes *rays, slong k, lattice order);
/* Reads a record `multiple`. Returns the class of the ideal of the centre of component i that these
 * rows of it generate. The first is rational, and the ideal is prime to rays->primes. */
matrix check_multiple(const ray_classes *rays, slong i, matrix generators);
/* Requires that no relation is missing from a quotient of rays->group of this order. It reads no
 * record, and the work for each prime of the order is done once. */
void check_saturated(const ray_classes *rays, const fmpz *order);

typedef struct {
    ray_classes rays;
    abelian_group group; /* Cl, on the generators of rays.group */
    matrix invariants;   /* a row: the invariant factors above 1, smallest first */
    const fmpz *order;
    bool under_grh;
} class_group;

/* Reads GROUP, whose first record is `class-group`, for any setting with an order. */
const class_group *check_class_group(const setting *s);
/* Reads PLACE for the lattice of s, which has the algebra and the order of the group. Returns its
 * class as a reduced row of cl->group, so that equal classes have equal rows. */
matrix check_place(const class_group *cl, const setting *s);

/* Reads all between the record `verdict` and the record `end`, for QUESTION_CLASS_GROUP. */
void check_computed(finding *proved, const question *asked, const char *verdict);

#endif
