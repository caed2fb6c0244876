/* The simple modules of the image of the order at a prime p, and the maps of a lattice Y onto them.
 * A *functional* is a row of values modulo p on the basis of Y. The maximal sublattices of Y are
 * the kernels of the simple modules of functionals. */
#ifndef SOLVER_LATTICES_SIMPLE_MODULES_H
#define SOLVER_LATTICES_SIMPLE_MODULES_H

#include "solver/lattices/sublattice.h"

/* Elements are rows on the basis of the image. */
typedef struct {
    ratmat idempotent; /* primitive modulo the radical, and not zero on this module */
    ratmat scalar;     /* generates the field in its corner */
    ratmat polynomial; /* of the scalar there: monic, with the constant term first */
} simple_module;

typedef struct {
    const space *space; /* borrowed */
    fmpz_t prime;
    ratmat radical; /* generates it, with p, as a right ideal */
    simple_module *modules;
    slong count;
} simple_modules;

static inline slong simple_module_degree(const simple_module *s) {
    return ratmat_columns(&s->polynomial) - 1;
}

/* `result` is zero-filled. */
void simple_modules_init(simple_modules *result, const space *v, const fmpz_t prime, rng *random);
void simple_modules_clear(simple_modules *all);
/* The records SIMPLES of SPEC.md. */
void simple_modules_write(certificate_writer *writer, const simple_modules *all);

/* The matrix by which an element of the image multiplies the functionals of Y. */
void functional_action(ratmat *result, const space *v, const sublattice *y, const ratmat *element);
/* A basis of the functionals that kill the radical. */
void top_functionals(ratmat *result, const simple_modules *all, const sublattice *y);
/* The product of those with the idempotent of module j, in reduced echelon form. Each of its
 * members but 0 generates a copy of that module. */
void corner_functionals(ratmat *result, const simple_modules *all, slong j, const sublattice *y,
                        const ratmat *top);
/* The largest lattice for the order that lies in the kernel of a functional of Y. */
void functional_kernel(sublattice *result, const space *v, const sublattice *y,
                       const ratmat *functional, const fmpz_t prime);

#endif
