/* Cuts the text of a problem into tokens. It drops comments and LaTeX spacing, joins the lines of
 * one value, and gives each operator one spelling. */
#ifndef FORMATS_INPUT_SCANNER_H
#define FORMATS_INPUT_SCANNER_H

#include "formats/base/fault.h"
#include "formats/base/flint_compat.h"

/* One of these, or a punctuation character. */
typedef int token_kind;
enum {
    TOKEN_END = 256, /* of a value: a line end that does not continue, or `;` outside brackets */
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_FRACTION,    /* \frac */
    TOKEN_LABEL,       /* of an isogeny class, such as 2.5.ab_c */
    TOKEN_GROUP_LABEL, /* such as 32.20, if it is a whole value */
    TOKEN_ERROR        /* the fault is filled in, and the scanner stays here */
};

/* A place in a text, with the token there. Copy it to look ahead. */
typedef struct {
    token_kind kind;
    const char *start; /* of the token */
    size_t length;
    long line;

    const char *last_end; /* of the token before */
    const char *suffix;   /* the + that ends Q(zeta_7)+, which does not continue its line */
    const char *next;
    long next_line;
    long depth;       /* brackets open after this token */
    long opened_line; /* of the outermost */
    fault *error;
} scanner;

/* Stands on the first token of `string`, which it borrows. Lines are counted from `line` if that
 * is positive; otherwise every token has that line. */
void scanner_init(scanner *tokens, const char *string, long line, fault *error);
void scanner_advance(scanner *tokens);

/* Whether nothing follows this TOKEN_END. */
bool scanner_finished(const scanner *tokens);
/* The kind of the token after this one. */
token_kind scanner_peek(const scanner *tokens);

/* Steps over the token if it is of this kind. */
bool scanner_accept(scanner *tokens, token_kind kind);
/* The same, but otherwise fails as scanner_unexpected does. */
bool scanner_expect(scanner *tokens, token_kind kind, const char *wanted);
/* Fails with "expected `wanted`, found" the token. */
bool scanner_unexpected(const scanner *tokens, const char *wanted);

/* Whether the token is exactly this name. */
bool scanner_is_name(const scanner *tokens, const char *name);
/* Whether it is, in any letter case, one of `names`, which are separated by spaces. */
bool scanner_is_among(const scanner *tokens, const char *names);
/* Steps over the rest of the value if, without its hyphens, underscores and spaces, it is one of
 * `phrases`, which are separated by spaces. Letter case does not matter. */
bool scanner_accept_phrase(scanner *tokens, const char *phrases);

/* Whether these names come next, in any letter case; and the same, stepping over them. */
bool scanner_starts_with(const scanner *tokens, const char *words);
bool scanner_accept_words(scanner *tokens, const char *words);

/* How many lines end between the token before and this one. */
long scanner_line_ends(const scanner *tokens);
/* Steps from an opening bracket past the one that closes it. */
void scanner_skip_brackets(scanner *tokens);
/* Passes over the text up to a later place outside all brackets, and stands on a TOKEN_END. */
void scanner_skip_to(scanner *tokens, const char *place);
/* Whether a token of this kind stands directly inside the brackets that open here. */
bool brackets_hold(const scanner *opener, token_kind kind);

/* The value of a TOKEN_NUMBER. */
void scanner_number(fmpz_t value, const scanner *tokens);

/* The bracket that closes `kind`, or 0 if `kind` opens nothing. */
token_kind token_closer(token_kind kind);

#endif
