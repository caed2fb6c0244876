/* Logarithms in (1 + P) / (1 + m), for ideals m within P of a ring of integers, where m contains a
 * power of P. The group is filtered by P_0 = P, P_(t+1) = P_t^2 + m, with additive quotients. */
#ifndef SOLVER_DECIDE_ONE_UNITS_H
#define SOLVER_DECIDE_ONE_UNITS_H

#include "solver/core/lattice.h"
#include "solver/decide/residue_ring.h"

typedef struct {
    residue_ring ring; /* its prime power lies in m */
    ratmat radical;    /* with p these rows generate P */
    slong depth;
    ratmat *layers;    /* the Hermite forms of P_0 .. P_depth = m */
    slong *tails;      /* the hermite_tails of each in turn */
    ratmat generators; /* 1 + x for each row x of a layer whose diagonal entry rises in the next */
} one_units;

/* `modulus` is the Hermite form of m. Everything is copied, and `result` is zero-filled. */
void one_units_init(one_units *result, const residue_ring *ring, const ratmat *radical,
                    const ratmat *modulus);
void one_units_clear(one_units *group);

/* The Hermite form of P^power + m. */
void one_units_ideal(ratmat *result, const one_units *group, slong power);
/* Writes the exponents of the generators in x, an element of 1 + P. */
void one_units_log(fmpz *exponents, const one_units *group, const ratmat *x);
/* A basis of the relations among the generators. */
void one_units_relations(ratmat *result, const one_units *group);

/* Makes `exponent` a multiple of that of the units that are 1 modulo a prime above p with this
 * ramification index, modulo its power `level`. */
void include_one_unit_exponent(fmpz_t exponent, const fmpz_t prime, slong ramification,
                               slong level);
/* Appends one + x for each row x of a Hermite form whose diagonal entry is larger in `next`, the
 * form of a sublattice. These x generate the quotient. */
void append_layer_units(ratmat *units, const ratmat *one, const ratmat *layer, const ratmat *next);

#endif
