/* Step (6): freeness at a prime p. With J the radical of the order modulo p, X is free at p
 * exactly when X/JX is free over the semisimple quotient. */
#ifndef SOLVER_DECIDE_LOCAL_H
#define SOLVER_DECIDE_LOCAL_H

#include "solver/core/module.h"
#include "solver/core/residue_algebra.h"

/* What is known of an order at p, for all of its lattices. */
typedef struct {
    residue_algebra residue;
    ratmat right_generators; /* of J */
    ratmat *columns;         /* for each j, a basis of the simple module (order / J) e_j */
    slong *row_dimension;    /* of that, and of e_j (order / J) */
} local_order;

/* `result` is zero-filled. */
void local_order_init(local_order *result, const order *ring, const fmpz_t prime, rng *random);
void local_order_clear(local_order *local);

/* JX + pX. */
void radical_submodule(subspace *result, const local_order *local, const module *X);

/* Adds to `span`, a submodule modulo p, the submodule that the rows generate. */
void submodule_add(subspace *span, const module *X, const ratmat *rows);

/* Returns true with a basis of X at p. Otherwise `result` lists elements that, with p, generate a
 * right ideal I for which X/IX has the wrong dimension. */
bool local_basis(ratmat *result, const local_order *local, const module *X, rng *random);

/* Whether the element has another rank on X modulo p than on a free lattice. With p it then
 * generates such a right ideal, and no radical is needed. */
bool element_shows_not_free(const module *X, const ratmat *element, const fmpz_t prime);

/* An order with its structure at a list of primes, each found when it is first asked for. It must
 * not move. */
typedef struct {
    order ring;
    ratmat primes; /* one row, increasing */
    uint64_t seed;
    local_order *at;
} semilocal_order;

/* `result` is zero-filled. */
void semilocal_order_init(semilocal_order *result, const order *ring, const ratmat *primes,
                          uint64_t seed);
void semilocal_order_clear(semilocal_order *local);
/* The structure at prime number k. */
const local_order *semilocal_order_at(semilocal_order *local, slong k);

/* Finds small vectors that are a basis of X at all the primes, and returns -1. If there are none it
 * returns the number of the first prime at which X is not free, with the result of local_basis. */
slong semilocal_basis(ratmat *result, semilocal_order *local, const module *X, rng *random);

#endif
