/* Z-lattices of any rank in Q^n. A zero-filled lattice is valid as an output and may be cleared. */
#ifndef SOLVER_CORE_LATTICE_H
#define SOLVER_CORE_LATTICE_H

#include "solver/core/ratmat.h"

typedef struct {
    ratmat basis;   /* independent rows */
    ratmat inverse; /* basis * inverse = 1, so it takes the Q-span to coordinates */
    bool standard;  /* whether the basis is the identity matrix */
} lattice;

static inline slong lattice_rank(const lattice *l) {
    return ratmat_rows(&l->basis);
}

void lattice_clear(lattice *l);
void lattice_set(lattice *result, const lattice *l);
void lattice_standard(lattice *result, slong rank);
/* The lattice with exactly this basis. */
void lattice_from_basis(lattice *result, const ratmat *basis);
/* The Z-span of any rows. */
void lattice_from_span(lattice *result, const ratmat *rows);

/* Coordinates of rows that lie in the Q-span, and back. */
void lattice_coordinates(ratmat *result, const lattice *l, const ratmat *rows);
void lattice_vectors(ratmat *result, const lattice *l, const ratmat *coordinates);
bool lattice_contains(const lattice *l, const ratmat *rows);
/* The intersection with the Q-span of `rows`, which lie in the Q-span of `l`. */
void lattice_meet_space(lattice *result, const lattice *l, const ratmat *rows);
/* The intersection of two lattices that have the same Q-span. */
void lattice_meet(lattice *result, const lattice *a, const lattice *b);

/* A basis of the Z-span of `rows`; small if the earliest independent rows are. */
void span_basis(ratmat *result, const ratmat *rows);
/* A basis of {x in Q^r : x * map is integral}, for a map with r independent rows. */
void integral_preimage(ratmat *result, const ratmat *map);
/* A triangular basis of {x in Z^r : x * map is integral}, for any map with r rows. */
void integral_sublattice(ratmat *result, const ratmat *map);
/* The square, upper triangular Hermite form of the span of modulus * Z^n and the numerators of
 * `rows`. */
void hermite_modulo(ratmat *result, const ratmat *rows, const fmpz_t modulus);
/* The least nonnegative representatives of rows modulo such a form. */
void hermite_reduce(ratmat *result, const ratmat *rows, const ratmat *form, const fmpz_t modulus);
/* The index in Z^n of a lattice with such a form, or with any triangular basis. */
void triangular_index(fmpz_t result, const ratmat *basis);
/* The rows of such a form whose diagonal entry is not the modulus. With that they span it. */
void hermite_proper_rows(ratmat *result, const ratmat *form, const fmpz_t modulus);
/* For each row of such a form, the first column right of the diagonal that is not zero, or else
 * their number. */
void hermite_tails(slong *result, const ratmat *form);
/* Writes a member of forms[0] modulo its sublattice forms[1]: its least coefficients on the rows
 * whose diagonal entry is larger in the second. Returns their number. `tails` has those of the two
 * in turn. */
slong hermite_digits(fmpz *digits, const ratmat *member, const ratmat *forms, const slong *tails,
                     const fmpz_t modulus);
/* Finds integer rows with result * (the numerators of rows) = targets modulo an integer, or returns
 * false if there are none. */
bool solve_modulo(ratmat *result, const ratmat *rows, const ratmat *targets, const fmpz_t modulus);
/* A basis of {x in Z^r : x * map = 0}. */
void integer_kernel(ratmat *result, const ratmat *map);
/* Finds integer rows with result * rows = targets, or returns false if there are none. */
bool span_solve(ratmat *result, const ratmat *rows, const ratmat *targets);

#endif
