/* The letters that the name of a field gives to its elements: i, sqrt(-23), zeta, zeta_5, E(5). */
#ifndef FORMATS_INPUT_NAMED_ROOT_H
#define FORMATS_INPUT_NAMED_ROOT_H

#include "formats/input/scanner.h"

/* What a name says of the root of the field's polynomial. Zero-filled is nothing. */
typedef struct {
    slong square; /* it is the square root of this, unless that is 0 */
    slong order;  /* it is a root of unity of this order, unless that is 0 */
} named_root;

/* numerator / denominator * root^exponent */
typedef struct {
    slong numerator, denominator, exponent;
} root_monomial;

/* Whether the token is zeta or zeta_7, sqrt, or i. */
bool starts_root_letter(const scanner *tokens);

/* Steps over a letter that stands for an element of this field, if one comes next. */
bool accept_root_letter(root_monomial *value, scanner *tokens, const named_root *root);

/* An integer, which may stand in round or curly brackets. */
bool read_bracketed_integer(fmpz_t value, scanner *tokens);

/* Steps over zeta_7, zeta7, zeta_{7} or zeta(7), and gives the 7. */
bool read_zeta(fmpz_t order, scanner *tokens);

#endif
