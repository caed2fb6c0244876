/* The rules for cancellation and for lists of classes. Each check_NAME reads the records of rule
 * NAME in SPEC.md, if it has any, and enforces it. Elements and ideals are written on the basis of
 * A. */
#ifndef CERTIFY_RULES_CLASSES_CLASSES_H
#define CERTIFY_RULES_CLASSES_CLASSES_H

#include "certify/rules/class_group/class_group.h"

/* A map rho of the order onto M_2(Z/p^2). Row k of `images` holds the entries of rho(b_k). */
typedef struct {
    slong p;
    /* Its p (p + 1) points and p + 1 branches are numbered on from those of earlier walks. */
    slong first_point, first_branch;
    matrix images;
} walk;

/* The left ideal X that an integer N and an element x generate. */
typedef struct {
    lattice span;
    matrix generators, local, inverse; /* the rows N and x; x; 1 / x */
    const fmpz *modulus, *index;       /* N; the index in X of the ideal that x generates */
    /* Once a step has reached it, for each definite component: the element of the centre that
     * carries its reduced norm to that of the first ideal of its fibre. */
    matrix *weights;
    /* Set by rule `minimum`: a number that is equal for isomorphic ideals of one fibre, and the
     * anchors in each definite component. */
    ulong invariant;
    matrix *anchors;
} ideal;

/* Ideals of one stable class. */
typedef struct {
    ideal *ideals;
    slong count;
} fibre;

/* What all fibres share. */
typedef struct {
    const setting *setting;
    evidence parts; /* the listed components */
    walk *walks;
    slong walk_count, points, branches;
} survey;

/* Whether the verdict is `holds`; otherwise it must be `fails`. */
bool says_holds(const char *verdict);
void check_cancellation(finding *proved, const question *asked, const char *verdict);
void check_locally_free(finding *proved, const question *asked, const char *verdict);
void check_classes(finding *proved, const question *asked, const char *verdict);

/* The ideals of a LIST, no two of them isomorphic. The first is the order. */
typedef struct {
    const ideal *ideals;
    slong count, stably_free_count; /* the stably free ones come first */
    slong stable_classes;
    /* Whether no class of the kind is missing: outright; outright or given GRH. */
    bool complete, complete_under_grh;
} ideal_list;

/* For any setting with an order. */
ideal_list check_list(const setting *s, bool only_stably_free);

walk check_walk(const setting *s);

/* A 2 x 2 matrix of least residues modulo p^2. */
typedef struct {
    slong entry[2][2];
} residues;

/* rho(a), and whether a lies in the block of rho modulo p or p^2, for a that is integral at p. */
residues walk_image(const walk *w, matrix a);
bool is_in_block(const setting *s, const walk *w, matrix a, slong modulus);
/* Whether the walk is in one of the components of a central idempotent. */
bool walk_lies_in(const walk *w, matrix idempotent);
slong determinant_of(residues m);
/* The number of the point that rho(a) kills, or -1 unless there is exactly one. */
slong kernel_point(const walk *w, matrix a);
/* The number of the image of a point under an invertible matrix. */
slong moved_point(const walk *w, residues image, slong point);
/* The number of the branch on which a point lies, and of a point on a branch. */
slong branch_of(const walk *w, slong point);
slong point_on(const walk *w, slong branch);

/* Reads the components and the walks. */
survey check_definite(const setting *s);

/* The order itself, and one IDEAL. */
ideal whole_order(const setting *s);
ideal check_ideal(const survey *all);
/* Whether the rows of A generate exactly this lattice over the order. */
bool generates(const setting *s, matrix generators, lattice span);

/* Reads the moves among the ideals of a fibre, and sets their weights. */
void check_closed(const survey *all, const fibre *f);
/* Reads ALONE, which proves that every fibre has one class. Returns whether that needs GRH. */
bool check_all_alone(const survey *all);
void check_apart(const survey *all, const fibre *f);
/* Sets the invariant and the anchors, whose arrays the caller has made. `units` holds the totally
 * positive units modulo squares of each definite component. */
void check_minimum(const survey *all, ideal *x, const matrix *units);
/* Each row times 1 / y, for a nonzero y in a definite component. */
matrix divided_by(const setting *s, const component *c, matrix rows, matrix y);
/* For two ideals of one fibre. */
void check_unglued(const survey *all, const ideal *x, const ideal *y);
/* `cycles` is the record of that name, and there is a fibre for each element of its group. Unless
 * `cl` is NULL, the fibres must be all of that class group. */
void check_stable_classes(const setting *s, matrix cycles, const fibre *fibres,
                          const class_group *cl);

/* The image of the order in some components. */
typedef struct {
    matrix idempotent;
    lattice order;
    const setting *within;
} projection;

/* Reads IMAGE. */
projection read_projection(const setting *s);
/* Reads a basis of the image of the left ideal with these generators, and returns the setting in
 * which it is a lattice for the image of the order. */
const setting *read_projected(const setting *s, projection image, matrix generators);

/* Reads the record `neighbour`, and returns p^2 and its element, which generate a neighbour of the
 * order. The second goes on to read the proof that this is not free. */
matrix read_neighbour(const setting *s, const walk *w);
void check_neighbour_not_free(const setting *s, const walk *w);

/* Reads a basis of the left ideal with these generators, and returns the setting with it as X. */
const setting *read_ideal_basis(const setting *s, matrix generators);
/* Reads the evidence for a verdict of check_not_free on the left ideal with these generators. */
void check_refuted(const setting *s, matrix generators, const char *verdict);
/* The same for "not free", from the image of the ideal in some components. */
void check_projection(const setting *s, matrix generators);

#endif
