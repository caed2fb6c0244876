/* The rules for `question = compare`. Each check_NAME reads the records of rule NAME in SPEC.md and
 * enforces it. A list of maps holds one in each row, row by row. */
#ifndef CERTIFY_RULES_COMPARE_COMPARE_H
#define CERTIFY_RULES_COMPARE_COMPARE_H

#include "certify/rules/finding.h"

/* Z^size, with an integer matrix for each letter that multiplies rows on the right. */
typedef struct {
    slong size, count;
    matrix *letters;
} tuple;

/* From the least alike to the most. */
typedef enum { REASON_RATIONAL, REASON_LOCAL, REASON_CLASS, REASON_CANCELLATION } reason;
extern const char *const reason_names[];

/* A basis of Hom(X, Y), and vectors that generate QX. */
typedef struct {
    matrix members, seeds;
} hom;

/* The statement's two lattices, and what the cases so far have proved. */
typedef struct {
    const question *asked;
    const setting *sides[2]; /* NULL for matrices */
    reason closest;
    bool stably_isomorphic;
    slong cases;
} comparison;

void check_compare(finding *proved, const question *asked, const char *verdict);
void check_sides(comparison *c);
/* The same up to automorphisms. Returns X and Y, each for the generators of its own group. */
const tuple *check_group_sides(comparison *c);
/* X and Y, side by side. For a field, generator k of the group of side `target` acts on X
 * as element images[k] of the first group; Y is the lattice of `target`. Otherwise that is 1. */
tuple *make_pair(const comparison *c, slong target, const slong *images);

/* These two take two fields. The first reads a record with the images of the generators of the
 * group of side `target`; the second reads the symmetries and a case for each identification. */
const slong *read_identification(const comparison *c, slong target, const char *name);
void check_identifications(comparison *c);

/* Returns the map. */
matrix check_map(const tuple pair[2]);
bool intertwines(matrix map, const tuple *x, const tuple *y);
void check_difference(comparison *c, const tuple given[2]);
/* Reads the record `reason`. */
reason read_reason(void);
/* The reason that the differences so far prove, or NULL. */
const char *proved_reason(const comparison *c);
/* Replaces the pair by a smaller one. */
void check_split(tuple pair[2], reason claimed);
hom check_hom(const tuple *x, const tuple *y);
matrix member(matrix list, slong i, slong size);
/* The traces of the products of two lists of square matrices. */
matrix traces_of(matrix left, matrix right, slong size);

/* Each proves the reason `rational` or, where it may, `local`. */
void check_characteristic(const tuple pair[2]);
void check_ranks(const tuple pair[2], reason claimed);
void check_pairing(const tuple pair[2], reason claimed);
/* Sets `maps`, whose first members lift the basis of the returned setting's lattice. */
const setting *check_quotient(matrix *maps, const tuple pair[2], matrix link);
void check_lift(const setting *quotient, matrix maps, slong size);

#endif
