/* The relations from which PARI found the class group of a field. Under GRH they generate its
 * S-units, for the set S of the primes that divide them; the checker proves as much of that as it
 * needs. */
#ifndef SOLVER_PARI_S_UNITS_H
#define SOLVER_PARI_S_UNITS_H

#include "solver/pari/number_field.h"

typedef struct s_units_handle s_units_handle;

typedef struct {
    const number_field *field; /* borrowed */
    ratmat base;               /* one row: the rational primes below S, increasing */
    ratmat relations;          /* integers of the field, a root of unity among them */
    fmpz_t class_number;
    s_units_handle *handle;
} s_units;

/* Fails with FAULT_UNDECIDED if s_units_init is hopeless. */
bool s_units_are_within_limits(const number_field *field, fault *error);
/* `result` is zero-filled, and may be cleared in any case. */
bool s_units_init(s_units *result, const number_field *field, fault *error);
void s_units_clear(s_units *units);

/* A member x of the fractional ideal that the rows generate, of which the first is rational, such
 * that x over the ideal is a product of primes of S. */
bool s_units_multiple(ratmat *result, const s_units *units, const ratmat *generators, fault *error);

/* The records `conjugate` and `descent` for the primes of at most this norm. */
bool s_units_write_descents(certificate_writer *writer, const s_units *units, ulong bound,
                            fault *error);

/* The absolute value of the discriminant. */
void number_field_discriminant(fmpz_t result, const number_field *field);
/* Lists the degrees of the primes above p, and returns their number. */
slong number_field_prime_degrees(slong *degrees, const number_field *field, ulong p);

#endif
