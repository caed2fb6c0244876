/* The records of the current certificate, as matrices. */
#ifndef CERTIFY_RULES_FORMAT_H
#define CERTIFY_RULES_FORMAT_H

#include "certify/arithmetic/matrix.h"

enum { ANY_WIDTH = -1 };

/* Reads up to `end statement`. */
const question *read_statement(void);
/* For evidence that earlier versions lack. */
void require_version(int least);
bool next_is(const char *name);
/* The record `name = text`. The text lives as long as the run. */
const char *read_text(const char *name);
/* The closing record, after which there must be nothing. */
void read_end(void);
/* One record of integers; all records in a row with this name. */
matrix read_row(const char *name, slong width);
matrix read_rows(const char *name, slong width);
/* The same for records that start with a denominator. */
matrix read_fraction(const char *name, slong width);
matrix read_fractions(const char *name, slong width);

/* Entry j of a record: a number from `low` to `high`; a prime; the exponent k >= 1 of p^k, for
 * which p^k is returned. Primes and their powers are limited to 2^12 bits if they are large, and
 * otherwise to below 2^62. */
slong take_between(matrix record, slong j, slong low, slong high);
slong take_prime(matrix record, slong j);
slong take_power(matrix record, slong j, slong p);
const fmpz *take_large_prime(matrix record, slong j);
const fmpz *take_large_power(matrix record, slong j, const fmpz *p);

#endif
