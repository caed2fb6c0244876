/* The rules for finite matrix groups: whether two are conjugate, and which lattices of a list are
 * twists of one another. Each check_NAME reads the records of rule NAME in SPEC.md and enforces it.
 */
#ifndef CERTIFY_RULES_COMPARE_GROUPS_H
#define CERTIFY_RULES_COMPARE_GROUPS_H

#include "certify/rules/compare/compare.h"

/* The group that the letters of a lattice generate, numbered breadth first from the identity. */
typedef struct {
    slong order, count;     /* of elements, and of letters */
    slong *generators;      /* the element that each letter is */
    slong *parent, *letter; /* each element but the identity is its parent times this letter */
    slong *back;            /* g / s is entry g * count + s */
    slong *trace;
    ulong *colour;       /* 0, until the group is coloured */
    matrix points, rows; /* the rows of all elements, and each element as the numbers of its own */
} matrix_group;

/* Automorphisms of a group that preserve traces, and with the inner ones generate all that do. */
typedef struct {
    slong count;
    const slong **images; /* of the letters, for each */
    const slong **maps;   /* of all elements, for each */
} normaliser;

void check_conjugate(finding *proved, const question *asked, const char *verdict);

/* Requires that each letter is in GL(n, Z). */
void require_unimodular(const tuple *x);
matrix_group check_matrix_group(const tuple *x);
/* Reads the primes, and colours both groups. */
void check_colours(const matrix_group *first, const matrix_group *second);
/* g times the inverse of h. */
slong divide(const matrix_group *group, slong g, slong h);

/* Reads a `case`, and returns its images of the letters of `from`. If there is no such record,
 * requires that no isomorphism preserves traces and colours, and returns NULL. */
const slong *check_case(const matrix_group *from, const matrix_group *to);
normaliser check_normaliser(const matrix_group *group);

/* The lattice on which letter k acts as element images[k] acts on x, a lattice for the group. */
tuple twist_of(const matrix_group *group, const tuple *x, const slong *images, slong count);
/* Returns the number of the member of a list that `twisted` is shown to be isomorphic to. If
 * `may_be_new`, that may be `count`, and then nothing is shown. */
slong check_twist(const tuple *twisted, const tuple *list, slong count, bool may_be_new);

void check_coinvariants(const tuple *lattices, slong count);

/* Orbits are numbered from 0, in the order of their first members. */
typedef struct {
    slong count, genera; /* of orbits on the classes, and on their genera */
    slong *orbit;        /* of each class */
    slong *genus;        /* for each class, the orbit of its genus */
} z_classes;

/* The caller has shown that `lattices` has exactly one lattice of each class in a rational module,
 * for the generators of the group, and that `genus` numbers their genera, with numbers below
 * `count`. */
z_classes check_z_classes(const tuple *lattices, const slong *genus, slong count);

#endif
