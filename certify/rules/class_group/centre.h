/* Private to this folder: the primes of one centre F, its S-units, and its units modulo a power of
 * a prime. */
#ifndef CERTIFY_RULES_CLASS_GROUP_CENTRE_H
#define CERTIFY_RULES_CLASS_GROUP_CENTRE_H

#include "certify/rules/class_group/class_group.h"

enum { NO_COLUMN = -1 };

/* A field, with what it takes to factor its polynomial in place of a rational prime. */
typedef struct {
    const component *home;
    const number_field *field;
    matrix on_powers; /* its integral basis on the powers of z; the denominator has the index */
    const fmpz *discriminant; /* without its sign */
} centre;

typedef struct {
    const fmpz *p, *norm;
    slong degree;
    matrix generators; /* with p */
    matrix lowering; /* multiplication by a t with t / p of valuation -1, and integral elsewhere */
    slong column;    /* its number in S, or NO_COLUMN */
} prime_ideal;

/* All the primes above p. */
typedef struct {
    const fmpz *p;
    prime_ideal *ideals;
    slong count;
} splitting;

centre centre_of_component(const component *c);
splitting split_prime(const centre *f, const fmpz *p);
/* Sets counts[d], for each d >= 1 with p^d <= bound, to the number of primes of norm p^d. Returns
 * the largest such d. */
slong count_primes(slong *counts, const centre *f, ulong p, ulong bound);
/* For a nonzero integer x of F. Unless `unit` is NULL, it gets x (t / p)^valuation. */
slong valuation(matrix *unit, const prime_ideal *prime, matrix x);
/* The least valuation of the nonzero rows, of which there is one. */
slong least_valuation(const prime_ideal *prime, matrix rows);
/* The Hermite form of a power of the prime, whose ramification index is e. */
matrix prime_power(const centre *f, const prime_ideal *prime, slong e, slong exponent);

/* Integers of F, and the set S of the primes that divide them. */
typedef struct {
    centre centre;
    splitting *base; /* by increasing p */
    slong base_count;
    matrix elements, valuations; /* a row for each, and a column for each prime of S */
    bool *is_saturated;          /* at each of the factors */
    bool under_grh;
} s_units;

void check_relations(s_units *units);
/* The primes above p if it is in the base, and otherwise NULL. */
const splitting *base_splitting(const s_units *units, const fmpz *p);
/* Returns a number such that the primes of at most that norm generate the class group. */
ulong check_bound(bool *under_grh, const centre *f);
void check_descent(const s_units *units, ulong bound);

/* A cyclic quotient of the units of a residue field, of order ell^a. */
typedef struct {
    const fmpz *ell, *order, *cofactor;
    matrix inverse_root; /* of the generator of the cofactor-th powers */
    cyclic_group digits; /* its subgroup of order ell */
} tame_column;

/* P^(2^t), with the rows x for which 1 + x is a generator. */
typedef struct unit_layer {
    matrix ideal, relations; /* the second is the next ideal, on the rows of this one */
    matrix *times;           /* for each row: multiplication by 1 + x, or NULL */
    const struct unit_layer *next;
} unit_layer;

/* The units at a prime P, modulo 1 + P^a and the powers of some exponent of the residue field. The
 * columns are the tame ones, and then the generators of the layers. */
typedef struct {
    const algebra *ring;
    prime_ideal prime;
    algebra residue_field;
    matrix to_residues, multiples_of_p;
    tame_column *tame;
    slong tame_count, width;
    const unit_layer *layers;
    const fmpz *modulus;  /* a power of p in P^a */
    const fmpz *exponent; /* of the group */
    slong first;          /* column, among those of its centre */
} residue_group;

/* `cycle` divides the norm less 1, and its primes are among a row of factors. */
void residue_group_init(residue_group *group, const centre *f, const fmpz *cycle, slong a,
                        matrix factors);
/* Adds `times` the logarithm of an integer of F that is a unit at P to `columns`. */
void add_residue_log(fmpz *columns, const residue_group *group, matrix unit, slong times);
/* A square matrix. */
matrix residue_relations(const residue_group *group);

/* The columns of one component: the primes of S, the residue groups, and the signs. */
typedef struct centre_rays {
    const component *home;
    s_units *units; /* components with the same FIELD share them */
    residue_group *residues;
    slong residue_count;
    slong *ramified_places, sign_count;
    slong width;
    matrix map;   /* from the columns to the generators of its part of the group */
    slong offset; /* of those among all generators */
} centre_rays;

/* Reads the record `modulus`, and sets rays->primes and the residue groups of each centre. */
void check_modulus(ray_classes *rays, lattice order);
/* Adds `times` the residue and sign columns of a nonzero integer of the centre to a row. */
void add_local_logs(matrix row, const centre_rays *part, matrix x, slong times);
/* Rows on the columns of a component, as rows of rays->group. */
matrix classes_of_columns(const ray_classes *rays, const centre_rays *part, matrix rows);
/* Whether no prime of rays->primes divides n. */
bool is_prime_to_modulus(const ray_classes *rays, const fmpz *n);
/* Reads a record of increasing primes. */
matrix read_primes(const char *name);

/* Reads GENERATORS, and returns their classes. */
matrix check_generators(const class_group *cl);

#endif
