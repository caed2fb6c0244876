/* A subfield F of Q(zeta), for zeta of order c. Its integers are kept as polynomials in zeta,
 * reduced modulo the cyclotomic polynomial, so F needs no basis of its own. */
#ifndef SOLVER_ABELIAN_ABELIAN_FIELD_H
#define SOLVER_ABELIAN_ABELIAN_FIELD_H

#include "solver/core/ratmat.h"

typedef struct {
    slong conductor; /* c; for a field made by abelian_field_init, any multiple of it will do */
    slong length;    /* phi(c) */
    slong degree;    /* of F */
    bool *fixes;     /* for each t modulo c, whether it is a unit and zeta -> zeta^t fixes F */
    fmpz_poly_t cyclotomic;
    slong *terms, term_count; /* the powers below phi(c) that occur in that polynomial */
    slong *traces;            /* of each power of zeta, from Q(zeta) to Q */
} abelian_field;

/* Copies `fixes`, which is a subgroup. `result` is zero-filled. */
void abelian_field_init(abelian_field *result, slong conductor, const bool *fixes);
void abelian_field_clear(abelian_field *field);
bool abelian_field_is(const abelian_field *field, slong conductor, const bool *fixes);

/* The degree of Q(zeta) over F. */
static inline slong abelian_field_index(const abelian_field *field) {
    return field->length / field->degree;
}
static inline bool abelian_field_is_real(const abelian_field *field) {
    return field->fixes[field->conductor - 1];
}

/* Reduces any polynomial in zeta. */
void cyclotomic_reduce(fmpz_poly_t x, const abelian_field *field);
void cyclotomic_mul(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                    const fmpz_poly_t y);
/* Multiplies x by y. Both are rows of residues modulo a number up to the largest order of a group.
 */
void cyclotomic_mul_residues(fmpz *x, const abelian_field *field, const fmpz *y, ulong modulus);
void cyclotomic_pow(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                    ulong exponent);
/* Finds the least positive integer that x, not zero, divides, and the quotient. */
void cyclotomic_invert(fmpz_poly_t quotient, fmpz_t least, const abelian_field *field,
                       const fmpz_poly_t x);
/* x / y, which must be an integer. */
void cyclotomic_divide(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                       const fmpz_poly_t y);
/* The inverse of x modulo a prime, if it has one. */
bool cyclotomic_invert_modulo(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                              ulong prime);
/* Between polynomials and rows of length phi(c). The row must be integral. */
void cyclotomic_to_row(ratmat *result, const abelian_field *field, const fmpz_poly_t x);
void cyclotomic_from_row(fmpz_poly_t result, const ratmat *rows, slong row);

/* The trace of x from Q(zeta) to F. */
void abelian_field_trace(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x);
/* The sum of the distinct conjugates of zeta^j over F. These sums span the integers of F. */
void abelian_field_period(fmpz_poly_t result, const abelian_field *field, slong j);
/* All those sums, as rows. */
void abelian_field_periods(ratmat *result, const abelian_field *field);
/* A combination of all those sums, with coefficients in [0, bound). */
void abelian_field_random(fmpz_poly_t result, const abelian_field *field, ulong bound, rng *random);
/* For a real F and x not zero: 1 at each place where x is negative, and 0 at the others. */
void abelian_field_signs(fmpz *result, const abelian_field *field, const fmpz_poly_t x);

/* Numbers the cosets of a subgroup of the units modulo c by their least members, and lists those.
 * Returns how many there are. */
slong unit_cosets(slong *least, const bool *subgroup, slong modulus);
/* Enlarges a subgroup of the units modulo c by one more. */
void unit_subgroup_add(bool *subgroup, slong modulus, slong unit);

#endif
