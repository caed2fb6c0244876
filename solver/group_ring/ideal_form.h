/* One-sided ideals of Z[G], or of a quotient ring, by their Hermite forms. A matrix of *generators*
 * has a positive integer m as its first row. */
#ifndef SOLVER_GROUP_RING_IDEAL_FORM_H
#define SOLVER_GROUP_RING_IDEAL_FORM_H

#include "solver/core/algebra.h"
#include "solver/core/lattice.h"

typedef enum { LEFT_IDEAL, RIGHT_IDEAL } ideal_side;

/* m, and the rows that are not zero modulo it, reduced. */
void ideal_generators_set(ratmat *result, const algebra *ring, const fmpz_t m, const ratmat *rows);
/* The Hermite form of the ideal that some rows and m generate. */
void ideal_form(ratmat *result, const algebra *ring, const ratmat *rows, const fmpz_t m,
                ideal_side side);
/* The same for the product of a right ideal, given by a basis, with the left ideal of some rows. It
 * holds m times the ring. */
void ideal_product_form(ratmat *result, const algebra *ring, const ratmat *basis,
                        const ratmat *rows, const fmpz_t m);
/* Random generators of the ideal that has a triangular basis and holds m. */
void ideal_draw_generators(ratmat *result, const algebra *ring, const ratmat *basis, const fmpz_t m,
                           ideal_side side, rng *random);
/* A uniform member of a lattice that holds m times the ring, modulo that. */
void ideal_draw_member(ratmat *result, const ratmat *basis, const fmpz_t m, rng *random);

/* The maps a -> x a side by side, for the rows x. */
void left_multiplications(ratmat *result, const algebra *ring, const ratmat *rows);
/* A triangular basis of the right ideal m / I, which is the set of the a with I a in m times the
 * ring, for the left ideal I with these generators. */
void ideal_inverse_basis(ratmat *result, const algebra *ring, const ratmat *generators);

#endif
