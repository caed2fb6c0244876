/* Reads the polynomials of a problem, in any variable, as lists with the constant term first, or as
 * the fields that they define. */
#ifndef FORMATS_INPUT_POLYNOMIAL_PARSER_H
#define FORMATS_INPUT_POLYNOMIAL_PARSER_H

#include "formats/base/limits.h"
#include "formats/input/expansion.h"
#include "formats/input/expression_parser.h"

typedef struct {
    char text[LIMIT_NAME_LENGTH + 1];
    char root[LIMIT_NAME_LENGTH + 1]; /* a in "Number Field in a" and K.<a> = ..., or "" */
    bool takes_argument;              /* whether NumberField(f, 'a') sets `root` too */
    named_root letters;               /* that the name of the field gives */
    bool names_integers; /* a field was named, and its root may not generate its integers */
} variable_name;

void copy_name(char name[LIMIT_NAME_LENGTH + 1], const scanner *token);

/* A polynomial of positive degree over Q[y]/(base), where source->names.y is the name of y or NULL.
 * `variable` holds the name to assume if the polynomial shows none, and receives the one used. */
bool parse_relative_polynomial(relative_polynomial *result, variable_name *variable, parser *source,
                               const fmpq_poly_t base);

/* The same over Q, with the word Q read as the polynomial y. */
bool parse_number_field(fmpq_poly_t result, variable_name *variable, parser *source);

/* An element of Q[y]/(base). */
bool parse_base_element(fmpq_poly_t result, parser *source, const fmpq_poly_t base);

/* The same from an expression that has been read. */
bool expand_base_element(fmpq_poly_t result, expression *element, const fmpq_poly_t base, long line,
                         fault *error);

/* Steps over a name of the rationals, if that is the whole value. */
bool parse_rationals(scanner *tokens);

/* Steps over the Q[x]/ of Q[x]/(f), where `scalars` lists the names for Q. */
bool accept_quotient(scanner *tokens, const char *scalars);

/* Whether the token starts a call that GP, Magma, Sage or Oscar put around a field's polynomial. */
bool is_field_constructor(const scanner *tokens);

#endif
