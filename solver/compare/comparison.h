/* Whether two lattices for corresponding letters are isomorphic. The ring that the letters generate
 * need not be semisimple. docs/method/comparison.md has the method. */
#ifndef SOLVER_COMPARE_COMPARISON_H
#define SOLVER_COMPARE_COMPARISON_H

#include "solver/compare/quotient.h"
#include "solver/context/context_cache.h"

/* The first reason why they are not, from the least alike to the most. */
typedef enum {
    RELATION_RATIONAL,
    RELATION_LOCAL,
    RELATION_CLASS,
    RELATION_CANCELLATION,
    RELATION_ISOMORPHIC
} relation;

/* "rational", "local", "class", "cancellation" or "isomorphic". */
const char *relation_name(relation value);

/* What shows that they are not. */
typedef enum {
    GROUND_CHARACTERISTIC, /* the characteristic polynomials of a letter */
    GROUND_RANKS,          /* the images of a polynomial in a letter */
    GROUND_COLOURS,   /* the ranks of g - 1 at a prime, under every identification of two groups */
    GROUND_PAIRING,   /* the trace pairing of Hom(X, Y) with Hom(Y, X) */
    GROUND_QUOTIENT,  /* Hom(X, Y) modulo the radical, at a prime */
    GROUND_FREENESS,  /* only one of them is free over a group ring, there or over Q */
    GROUND_NORM,      /* its class: an ideal of a centre that is not principal, */
    GROUND_FORM,      /* a binary form that is never 1, */
    GROUND_CHARACTER, /* or a character */
    GROUND_CASES      /* the cases that a definite component leaves */
} ground_kind;

typedef struct {
    ground_kind kind;
    slong letter; /* for the first two */
    slong cases;  /* for the last */
} ground;

typedef struct {
    relation relation;
    ground why;
    ratmat map;                  /* RELATION_ISOMORPHIC: from X to Y */
    ratmat generators;           /* with that: vectors that generate QX, or no rows */
    fmpz_t modulus;              /* RELATION_LOCAL: they differ at one of its primes */
    bool proves_stable;          /* RELATION_CANCELLATION: the evidence has a stable basis */
    certificate_writer evidence; /* if they are not isomorphic: the DIFFERENCE of SPEC.md */
} comparison;

void comparison_clear(comparison *c);
/* Whether the one shows the lattices to be more alike than the other does. */
bool comparison_is_closer(const comparison *c, const comparison *other);
/* Moves all but the evidence from `found`. */
void comparison_take_outcome(comparison *result, comparison *found);

/* What the comparisons of one question share. The caller sets all but `last`. */
typedef struct {
    context_cache *contexts; /* borrowed */
    ulong seed;
    rng random;
    const fmpz *primes; /* borrowed: numbers to try as divisors before anything is factored */
    slong prime_count;
    bool skip_evidence, skip_stable_basis, skip_shortening;
    endomorphisms last;
} comparer;

void comparer_clear(comparer *tools);

/* X and Y are not zero, and have the same letters, at least one. `result` is zero-filled, and may
 * be cleared in any case. */
bool compare_lattices(comparison *result, const tuple *x, const tuple *y, comparer *tools,
                      fault *error);

/* Only whether they are isomorphic, which is quicker, and if so a map from X to Y. */
bool find_lattice_isomorphism(bool *found, ratmat *map, const tuple *x, const tuple *y,
                              comparer *tools, fault *error);

#endif
