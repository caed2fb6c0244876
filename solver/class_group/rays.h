/* The records that prove a ray class group of the centre of an order. The checker computes the
 * group from them by itself, so they hold no logarithm. */
#ifndef SOLVER_CLASS_GROUP_RAYS_H
#define SOLVER_CLASS_GROUP_RAYS_H

#include "solver/context/order_context.h"
#include "solver/core/residue_algebra.h"
#include "solver/pari/s_units.h"

/* It serves the order that it was made for, and every order that holds it. */
typedef struct {
    const wedderburn *simple; /* borrowed */
    ratmat primes;            /* one row, increasing: those at which an order needs RESIDUES */
    ratmat factors;           /* one row, increasing: the primes of all orders of groups */
    s_units *units;           /* for each component; empty if an earlier one has its centre */
    bool under_grh;
    certificate_writer records; /* RAYS; all components come before it, in the order of `simple` */
} ray_proof;

/* Proves outright where that is cheap, or always if `unconditional`. What is out of reach fails
 * with FAULT_UNDECIDED before any long work. `result` is zero-filled, and may be cleared in any
 * case. */
bool ray_proof_init(ray_proof *result, order_context *context, bool unconditional, fault *error);
void ray_proof_clear(ray_proof *proof);

/* RESIDUES at one of the primes, for an order that holds the context's, on that order's basis. */
void residues_write(certificate_writer *writer, const ray_proof *proof,
                    const residue_algebra *residue, rng *random);

/* The record `multiple`, for the ideal of the centre of component i that the rows generate. The
 * first row is rational. */
bool multiple_write(certificate_writer *writer, const ray_proof *proof, slong i,
                    const ratmat *generators, fault *error);

#endif
