/* Fields that are given by name: Q(zeta_7), Q(zeta_7)+, Q(sqrt(5)), Q(i), and the calls and printed
 * forms of GP, GAP, Magma, Sage and Oscar for cyclotomic and quadratic fields. */
#ifndef FORMATS_INPUT_NAMED_FIELD_H
#define FORMATS_INPUT_NAMED_FIELD_H

#include "formats/input/named_root.h"

/* Zero-filled is empty. */
typedef struct {
    fmpz_poly_struct polynomial; /* of zeta, zeta + 1/zeta, a root, or a sum of square roots */
    named_root root;
    bool powers_are_integers; /* whether the root is known to generate the ring of integers */
} named_field;

void named_field_clear(named_field *field);

bool starts_named_field(const scanner *tokens);

/* Also sets `name` as read_last_arguments does. */
bool parse_named_field(named_field *result, scanner *name, scanner *tokens);
/* The field that the letter here generates; see starts_root_letter. */
bool parse_field_of_letter(named_field *result, scanner *tokens);

/* Steps over a name in capitals such as Q or ZZ, in ASCII or LaTeX, if it is among `names`. */
bool accept_number_set(scanner *tokens, const char *names);
/* Steps over "Z[". */
bool accept_integers_bracket(scanner *tokens);

/* Steps over the last arguments of a call, which are names and flags, and its closing bracket. Sets
 * `name` to the one that names the root, if there is one. */
bool read_last_arguments(scanner *name, scanner *tokens);

#endif
