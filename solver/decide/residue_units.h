/* The units of one centre modulo the p-part of the conductor, as columns of a ray class group:
 * first the residue fields, then the one-units.
 *
 * Suppose that at p the order holds the integers of the centre, and that p does not divide the
 * degree s of the component. Then all s-th powers are norms of local units, and so are all
 * one-units. Only the units modulo s-th powers get columns, so p^f - 1 is not factored and no large
 * logarithm is taken. */
#ifndef SOLVER_DECIDE_RESIDUE_UNITS_H
#define SOLVER_DECIDE_RESIDUE_UNITS_H

#include "solver/decide/conductor.h"
#include "solver/decide/one_units.h"
#include "solver/pari/residue_field.h"

typedef struct {
    slong field_count;     /* of the primes above p */
    residue_field *fields; /* those, unless this comes from abelian_residues.h */
    residue_column *tame;  /* room for one at each */
    slong *dividing;       /* the number in `fields` of each column */
    slong tame_count;
    ratmat tame_primes; /* one row: the primes of those orders */
    bool modulo_powers; /* as above */
    one_units wild;
    fmpz_t to_one_units; /* the wild coordinates of x are the logarithm of this power of x */
    fmpz_t exponent;     /* a multiple of the orders of all the columns */
    ratmat relations;    /* a square matrix */
    slong first;         /* column; set by the ray class group */
    bool is_shared;      /* whether all of this belongs to another */
} residue_units;

/* Whether logarithms in component i at prime number k may take long. */
bool residue_units_are_large(const conductor *g, slong i, slong k);

/* For component i and prime number k. With `smooth`, large residue fields keep only the part of
 * their group that has small primes. Fails with FAULT_UNDECIDED if logarithms are out of reach.
 * `result` is zero-filled, and may be cleared in any case. */
bool residue_units_init(residue_units *result, const conductor *g, slong i, slong k, bool smooth,
                        fault *error);
/* The last step of making them. */
void residue_units_find_relations(residue_units *units);
/* A copy that borrows everything. */
void residue_units_share(residue_units *result, const residue_units *units);
void residue_units_clear(residue_units *units);

static inline slong residue_units_width(const residue_units *units) {
    return units->tame_count + ratmat_rows(&units->wild.generators);
}

/* Writes the columns of x, a unit at p. */
void residue_units_log(fmpz *columns, const residue_units *units, const ratmat *x);

/* For `modulo_powers`, and x whose columns are zero: an integer w of the centre with w^s x = 1
 * modulo the power of p in N. */
void residue_units_inverse_root(ratmat *result, const residue_units *units, const component *c,
                                const ratmat *x);

/* Whether the prime of a residue field holds the rows, which are integers of its number field. */
bool prime_divides(const residue_field *field, const algebra *integers, const ratmat *ideal);

/* Adds to one row of primes those of another that it lacks. */
void merge_primes(ratmat *primes, const ratmat *more);

#endif
