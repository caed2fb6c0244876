/* Enough units of an order modulo p^k to give all their reduced norms. */
#ifndef SOLVER_DECIDE_ORDER_UNITS_H
#define SOLVER_DECIDE_ORDER_UNITS_H

#include "formats/certificate/certificate_writer.h"
#include "solver/core/residue_algebra.h"

typedef struct {
    ratmat primitives; /* row j is from residue_algebra_primitive, for corner j */
    /* Those rows plus 1 - e_j, then generators of 1 + J. With the unipotents between different
     * corners, whose norms are 1, they generate all units, up to an index that no prime asked for
     * divides. */
    ratmat generators;
} order_units;

/* Modulo J, for one row of `primes`. `result` is zero-filled. */
void order_units_init(order_units *result, const residue_algebra *residue, const ratmat *primes,
                      rng *random);
/* Appends the generators of 1 + J modulo p^k, and so asks for p too. */
void order_units_add_radical(order_units *units, const residue_algebra *residue,
                             const fmpz_t prime_power, rng *random);
void order_units_clear(order_units *units);

/* One record for each element of an order, on the basis of the order `listed` that holds it. */
void put_order_elements(certificate_writer *writer, const char *name, const order *listed,
                        const order *ring, const ratmat *elements);
/* The records of a RING or RESIDUES of SPEC.md after the first, on the basis of an order that holds
 * the one of `residue`. */
void order_units_write(certificate_writer *writer, const order_units *units,
                       const residue_algebra *residue, const order *listed, rng *random);

#endif
