/* An order modulo a prime, and the corners of its idempotents, for rule `ring`. Elements are on the
 * basis of the order. */
#ifndef CERTIFY_RULES_EVIDENCE_CORNERS_H
#define CERTIFY_RULES_EVIDENCE_CORNERS_H

#include "certify/arithmetic/product.h"

enum { COMMUTATORS = 3 };

typedef struct {
    const algebra *ambient;
    lattice order;
    bool is_standard; /* whether that has the basis of A */
    const fmpz *p;
    matrix basis, one;
} finite_ring;

finite_ring finite_ring_of(const algebra *ambient, lattice order, const fmpz *p);
/* The residue of a b. */
matrix times(const finite_ring *r, matrix a, matrix b);
/* The maps x -> a x and x -> x a. */
matrix left_map(const finite_ring *r, matrix a);
matrix right_map(const finite_ring *r, matrix a);
/* An idempotent that is a polynomial in x, and is x modulo any ideal that holds x^2 - x. NULL if
 * x^2 - x is not nilpotent. */
matrix lift_idempotent(const finite_ring *r, matrix x);

/* e R e, for an idempotent e of that ring R. */
typedef struct {
    const finite_ring *whole;
    lattice span;                    /* modulo p */
    matrix commutators[COMMUTATORS]; /* maps x -> ax - xa, on the basis of the corner */
    slong commutator_count;
} corner;

corner corner_of(const finite_ring *r, matrix e);
/* Makes the layers below thinner. Commutators need no unit of their own: for b in an ideal, 1 + ab
 * and 1 + ba have the same norm. */
void choose_commutators(corner *c);

/* Elements of the order that span, modulo those commutators: the corner; */
matrix top_layer(const corner *c);
/* or each of I / I^2, I^2 / I^4, ..., for the ideal I of the corner that some rows on its basis
 * span. NULL if I is not nilpotent. */
matrix ideal_layers(const corner *c, matrix ideal);

/* The rows of a Hermite form whose diagonal entry is larger in that of a sublattice. */
matrix rows_beyond(matrix form, matrix sublattice);

#endif
