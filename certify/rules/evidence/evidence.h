/* The evidence for a verdict. Each check_NAME reads the records of rule NAME in SPEC.md, if it has
 * any, and enforces it. */
#ifndef CERTIFY_RULES_EVIDENCE_EVIDENCE_H
#define CERTIFY_RULES_EVIDENCE_EVIDENCE_H

#include "certify/rules/setting/setting.h"

enum { EMBEDDING_BITS = 128 };
#define EVERY_PRIME NULL

/* A simple component eA, of dimension size^2 over its centre F. */
typedef struct {
    number_field field;
    slong size, real_places;
    matrix idempotent, basis, integers; /* in A: e, a basis of eA, and the basis of O_F */
    matrix trace;                       /* the reduced trace, from A to F */
    matrix units;                       /* those that are written out */
    matrix *unit_chains, embeddings;    /* all the units, with room for one more chain */
    slong unit_count;
    slong signature; /* of the trace form; this, basis and embeddings only for even size, and real
                        places */
    slong saturated_at; /* a prime for which rule `units` has held, or 0 */
} component;

/* An order in A and a lattice in X, cut down in the components whose entry of `cut` is 1. */
typedef struct {
    lattice order, module;
    matrix cut;
    matrix generators;         /* of the lattice over the order, or NULL */
    const matrix *projections; /* on X, to the definite components not yet cut; or NULL */
} node;

/* A cyclic group of residues modulo an ideal, with a table for logarithms. */
typedef struct {
    const algebra *ring;
    matrix ideal, root, stride;
    slong order, step_count;
    struct baby_step *steps;
} cyclic_group;

/* One summand of a character. Its values are taken modulo the character's modulus. */
typedef struct factor {
    slong component;
    const fmpz *prime; /* 0 for a sign */
    const component *home;
    slong (*value_at)(const struct factor *, matrix element);
    slong modulus, place, value;
    const fmpz *exponent;
    matrix ideal;
    cyclic_group roots;         /* tame */
    const struct level *levels; /* wild */
    const struct factor *next;
} factor;

typedef struct character {
    slong number, ell, modulus;
    matrix cut;
    const factor *factors;
    const struct character *next;
} character;

typedef struct {
    const setting *setting;
    component *components;
    slong component_count, leaves;
    const character *characters;
} evidence;

/* Of a NORM: the first tuple, the index_support of its span, and an element of A whose reduced
 * norms are those of the matrix s with second = s * first. */
typedef struct {
    matrix first, ratio;
    const fmpz *index;
} tuple_pair;

/* The powers of an element of A, made as the components ask for them. */
typedef struct {
    const algebra *ambient;
    matrix element, rows;
    slong known;
} element_powers;

/* Which units of an order at p are wanted. */
typedef struct {
    const fmpz *p;
    matrix primes;       /* a row; the units may miss an index that none of these divides */
    const fmpz *modulus; /* a power of p modulo which they generate 1 + J; NULL leaves that out */
} unit_demand;

/* The whole order and the whole lattice, with none of the components cut. */
node root_node(const setting *s, slong component_count);

/* The vector of V with this text. */
matrix vector_value(const setting *s, const char *text);
/* Returns the coordinates, and sets the text. */
matrix check_generator(const char **text, const setting *s);
void check_basis(const setting *s, matrix generators);
/* A number with the primes of the index of a submodule, or 0 if that is infinite. The square matrix
 * spans the submodule, and `generators`, unless it is NULL, generates the whole module. */
const fmpz *index_support(matrix spanning, matrix generators);
void check_stable(const setting *s);
void check_product(const char **text, const setting *s);
void check_form(const setting *s);
void check_local(const setting *s, const node *at);
void check_proper(const setting *s, const node *at);

/* A chain has rows b_1, ..., b_k, and stands for (...(b_1^2 b_2)^2 ...)^2 b_k; one row is an
 * element as it is. This reads one whose value x has x (O + rO)^h = O, for the integers O of the
 * field. */
matrix check_chain(const number_field *field, matrix r, slong h);
/* The canonical_span of x (R + rR)^h, where `start` spans a commutative ring R. */
matrix follow_chain(const algebra *ring, matrix start, matrix chain, matrix r, slong h);
/* The one triangular basis of the Z-span of rational rows, which must have full rank. */
matrix canonical_span(matrix rows);

/* Reads all the components. */
void check_component(evidence *e);
void check_units(component *c, slong ell);
/* Whether residue symbols show that the units and the chain `extra`, which may be NULL, span a
 * space of the greatest possible dimension modulo ell-th powers. */
bool independent_modulo_powers(const component *c, slong ell, matrix extra);
/* Whether F is shown to have no root of unity of order ell. */
bool lacks_root_of_unity(const component *c, slong ell);
/* The maps from O_F onto Z/q whose kernels are ideals (q, z - a), as columns. */
matrix residue_maps(const number_field *field, ulong q);
/* The ell-th power residue symbols of a row of units modulo a prime q = 1 mod ell, as a row. */
matrix residue_symbols(matrix residues, ulong q, slong ell);

tuple_pair check_tuples(const setting *s, const node *at);
/* Returns the c with (c) = a^h in component i. The second also accepts a chain. */
matrix check_norm(const evidence *e, const node *at, const tuple_pair *pair, slong i, slong h);
matrix norm_or_chain(const evidence *e, const node *at, const tuple_pair *pair, slong i, slong h);
void check_nonprincipal(const evidence *e, const node *at);
void check_class(const evidence *e, const node *at);

/* Reads one character. check_sign, check_tame and check_wild read and fill in one factor. */
void check_character(evidence *e);
void check_sign(factor *f, const evidence *e, const character *psi);
void check_tame(factor *f, const evidence *e, const character *psi);
void check_wild(factor *f, const evidence *e, const character *psi);
/* Reads one RING, and returns its prime. */
const fmpz *check_ring(const evidence *e, const character *psi, lattice order);
/* Reads what follows the first record of a RING, with its rows on `listed_basis`. Returns units of
 * the order at p, as rows of A, whose reduced norms generate those of all, as far as is demanded.
 */
matrix check_local_units(const algebra *ambient, lattice order, matrix listed_basis,
                         const unit_demand *demand);

void check_branch(evidence *e, const node *at);
/* One of each pair of vectors +-x of Y, on its basis, that could be the start of a basis. There
 * must be `count` of them. */
matrix check_lines(const setting *s, component *c, matrix first, matrix norm, matrix y,
                   slong count);

/* The reduced norm of a in A, or its part in the component if that is cut. */
matrix reduced_norm(const setting *s, const component *c, bool is_cut, matrix a);
/* For the norms of one element in many components. */
element_powers powers_of_element(const setting *s, matrix a);
matrix norm_from_powers(const component *c, element_powers *a);
/* |N(a)| for an integer a of F. */
const fmpz *absolute_norm(const component *c, matrix a);
/* The elements of an order whose part in c is central. */
lattice cut_order(const setting *s, const component *c, lattice order);

/* Whether psi has a factor in component i at the prime, and the sum of those factors at u. */
bool character_involves(const character *psi, slong i, const fmpz *prime);
slong character_value(const character *psi, slong i, const fmpz *prime, matrix u);
/* The sum of all its factors in component i at the value of a chain. */
slong chain_character(const character *psi, slong i, matrix chain);

/* Integers within 1 of 2^bits times the basis of O_F, with a column for each real place. */
matrix real_embeddings(const component *c, slong bits);
/* 1 where a row, a nonzero integer of F, is negative at a real place, and otherwise 0. */
matrix negative_places(const component *c, matrix rows);
/* The signature of Tr(wxy) on eA, for w in F. */
slong form_signature(const setting *s, const component *c, matrix w);
/* Whether eA is ramified at a real place. */
bool is_ramified(const setting *s, const component *c, slong place);
/* Whether eA is a quaternion algebra that is ramified at every infinite place. */
bool is_definite(const component *c);

/* For a definite component: the totally positive units modulo squares; the form Tr(w nr(x)) on
 * rows of eA, for a weight w in F. */
matrix positive_units(component *c);
matrix norm_form(const setting *s, const component *c, matrix rows, matrix weight);

/* One of each pair +-x of nonzero vectors with x * form * x <= bound, or the first `most` of them,
 * for a positive definite form. */
matrix short_vectors(matrix form, slong bound, slong most);

/* `root` has order dividing `order`. The logarithm of a least residue u is -1 if it has none. */
cyclic_group cyclic_group_of(const algebra *ring, matrix ideal, matrix root, slong order);
slong logarithm(const cyclic_group *group, matrix u);

#endif
