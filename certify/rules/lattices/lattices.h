/* The rules for the list of all lattices in V = QX. Each check_NAME reads the records of rule NAME
 * in SPEC.md, if it has any, and enforces it. X is Z^m, matrices multiply rows on the right, and a
 * *list* of matrices has one in each row, row by row. */
#ifndef CERTIFY_RULES_LATTICES_LATTICES_H
#define CERTIFY_RULES_LATTICES_LATTICES_H

#include "certify/rules/class_group/class_group.h"
#include "certify/rules/finding.h"

/* V, with the image of the order and the algebra C that commutes with it. */
typedef struct {
    slong size;        /* m */
    matrix image;      /* a list that is a basis of the image */
    matrix wide;       /* the same matrices, side by side */
    matrix members;    /* a list that is a basis of End(X), and of C */
    algebra commutant; /* C, in which the product is that of the matrices */
    matrix bad_primes; /* one row; at any other prime the image is a maximal order */
} space;

/* A lattice Y in X. */
typedef struct {
    matrix basis, inverse;
    matrix arrivals; /* if it receives maps: see target_of */
} sublattice;

/* Hom(Y, T). */
typedef struct {
    matrix elements;   /* a basis, as rows of C, which depends on Hom(Y, T) alone */
    matrix dual;       /* its rows give the coordinates of a row of C on that basis */
    matrix matrices;   /* a list: the same on the bases of Y and T */
    const fmpz *bound; /* the sum of the images holds this multiple of T */
} map_lattice;

/* The matrices on V of the records of a simple module, and its polynomial. */
typedef struct {
    matrix idempotent, scalar, polynomial;
} simple_module;

/* The classes at one prime. */
typedef struct {
    const fmpz *p;
    matrix radical; /* a list */
    simple_module *simples;
    slong simple_count;
    sublattice *members;
    slong count;
    matrix *rings; /* the different End(Y), as they first occur */
    slong *ring_of, ring_count;
} local_classes;

/* A genus is a class at each bad prime. The class at the first changes fastest in their numbers. */
typedef struct {
    const space *space;
    local_classes *at;
    slong prime_count;
    const fmpz *count;
} genera;

/* The classes in all genera. */
typedef struct {
    fmpz *count;
    bool under_grh;
    /* Unless they are only counted: the listed lattices, and the genus of the first `placed`. */
    sublattice *lattices;
    slong *genus, listed, placed;
} census;

void check_lattices(finding *proved, const question *asked, const char *verdict);

/* X is the base, whose basis is given on that of the lattice of s. */
const space *check_image(const setting *s, lattice base);
/* The matrix of a row of C, or of a row on the basis of the image. */
matrix matrix_of(const space *v, matrix element, matrix list);

/* The lattice with these integer rows as its basis, which must be stable under the order. */
sublattice check_sublattice(const space *v, matrix basis);
/* The span of integer rows and modulus * X. */
sublattice sublattice_modulo(matrix rows, const fmpz *modulus);
/* The same lattice, made ready to receive maps. */
sublattice target_of(const space *v, sublattice t);
/* A matrix on V, on the basis of Y. */
matrix restricted(const sublattice *y, matrix a);
map_lattice maps_between(const sublattice *y, const sublattice *t);
ulong mat_hash(matrix m);

/* These three fill in and check `at`, whose prime is set. */
void check_simples(const space *v, local_classes *at);
void check_kernels(const space *v, const local_classes *at, slong i, const map_lattice *ring);
void check_probes(const space *v, const local_classes *at);

const genera *check_genera(const space *v);
/* The class of genus g at prime number k; the intersection of the members of those classes. */
slong local_class_of(const genera *all, slong g, slong k);
sublattice genus_lattice(const genera *all, slong g);

/* Reads the listed lattices, of which there is at least one. */
void check_listed(census *found, const space *v);
/* The next listed lattice, which is given this genus. */
const sublattice *next_listed(census *found, slong genus);
/* The same, which must be the span of the rows. */
void require_listed(census *found, slong genus, matrix rows);

/* Reads a basis of an order in C, and returns it as a setting of its own. */
const setting *read_subring_of(matrix *basis, const space *v, const char *name);

/* Each of these two sets the count, and places the listed lattices if there are any. */
void check_walked(census *found, const genera *all);
void check_groups(census *found, const genera *all);

/* The class groups of the genera, as quotients of that of an order R in C. */
typedef struct {
    const genera *all;
    matrix common; /* the basis of R */
    const class_group *cl;
    matrix **norms; /* for each prime and each ring there: the relations of its quotient */
} genus_groups;

abelian_group genus_group(const genus_groups *groups, slong g);
void check_steps(census *found, const genus_groups *groups);

#endif
