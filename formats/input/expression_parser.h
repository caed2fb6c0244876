/* Reads expressions, and lists of them. */
#ifndef FORMATS_INPUT_EXPRESSION_PARSER_H
#define FORMATS_INPUT_EXPRESSION_PARSER_H

#include "formats/input/named_root.h"
#include "formats/statement/expression.h"

/* The names that may be used. */
typedef struct {
    const char *x, *y;               /* as typed, or NULL */
    const char *x_alias, *y_alias;   /* what a session calls the same roots, or NULL */
    named_root x_root, y_root;       /* which give further letters, such as sqrt(-5) */
    const fmpq_poly_struct *modulus; /* of y, which GP writes in Mod(y, modulus); or NULL */
    char *const *generators;
    slong generator_count;
    bool
        of_group; /* then `sum` is a name too; otherwise x stands for the first generator, if any */
    bool also_y;  /* whether y, unless it is taken, stands for the variable that `y` names */
} vocabulary;

typedef struct {
    scanner tokens;
    vocabulary names;
    slong terms, power_digits; /* spent so far, of LIMIT_TERMS and LIMIT_POWER_DIGITS */
    bool indirect;             /* set when a polynomial was not written out */
    bool in_phrase; /* then a polynomial may end at "with", "over" or a closing bracket */
} parser;

/* Each function starts at the current token and stops after what it has read. Results start
 * zero-filled, and are to be cleared even on failure. */
bool parse_expression(expression *result, parser *source);
/* Only an integer or a fraction, with its sign. */
bool parse_rational(expression *result, parser *source);

/* Sets a zero-filled expression to what typing the integer would give. */
void expression_set_integer(expression *result, const fmpz_t value);

/* Steps over the bracket that opens a list, and returns the token that will close it. Round and
 * curly brackets count only if they hold a comma; a list without brackets ends with the value. */
token_kind parse_list_opening(scanner *tokens);
/* After an entry: steps over a comma, and says whether another entry follows. */
bool parse_list_continues(scanner *tokens, token_kind closer);
bool parse_list_closing(scanner *tokens, token_kind closer);

/* Appends the entries of a list to a column, up to its closing token. */
bool parse_entries(expression_matrix *column, parser *source, token_kind closer);
/* A list, which may be empty, as one column. */
bool parse_column(expression_matrix *result, parser *source);

#endif
