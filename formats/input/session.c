#include "formats/input/session.h"

#include <string.h>

#include "formats/input/matrix_parser.h"
#include "formats/input/polynomial_parser.h"

bool accept_prompt(scanner *tokens) {
    if (scanner_is_among(tokens, "gp sage gap julia magma oscar") &&
        (scanner_peek(tokens) == '>' || scanner_peek(tokens) == ':'))
        scanner_advance(tokens);
    else if (tokens->kind != '>' && tokens->kind != '?')
        return false;
    do
        scanner_advance(tokens);
    while (tokens->kind == '>'); /* Python's >>> */
    return true;
}

bool accept_assignment(assignment *left, scanner *tokens) {
    scanner ahead = *tokens;
    assignment found = {.target = ahead};
    if (!(scanner_accept(&ahead, '%') ? scanner_accept(&ahead, TOKEN_NUMBER)
                                      : scanner_accept(&ahead, TOKEN_NAME)))
        return false;
    scanner_accept(&ahead, '.');
    const token_kind opener = ahead.kind;
    if (scanner_accept(&ahead, '<') || scanner_accept(&ahead, '(') || scanner_accept(&ahead, ',')) {
        if (opener != '(')
            found.generator = ahead;
        do {
            if (!scanner_accept(&ahead, TOKEN_NAME))
                return false;
        } while (opener == '<' && scanner_accept(&ahead, ','));
        if (!scanner_accept(&ahead, '>'))
            scanner_accept(&ahead, ')');
    }
    if (!scanner_accept(&ahead, '='))
        return false;
    *left = found;
    *tokens = ahead;
    return true;
}

bool declares_variable(scanner value) {
    if (scanner_is_among(&value, "QQ ZZ")) {
        scanner_advance(&value);
        return scanner_accept(&value, '[') && value.kind != TOKEN_NUMBER && value.kind != '-' &&
               value.kind != '(' && !starts_root_letter(&value) &&
               !(scanner_peek(&value) == ']' && value.next[0] == ']' && value.next[1] == '/');
    }
    if (!scanner_is_among(&value, "PolynomialRing polynomial_ring polygen Indeterminate"))
        return false;
    scanner_advance(&value);
    return scanner_accept(&value, '(') &&
           scanner_is_among(&value, "QQ ZZ Rationals RationalField Integers IntegerRing");
}

bool skip_statement(scanner *tokens) {
    for (bool is_option = false; tokens->kind != TOKEN_END; scanner_advance(tokens)) {
        if (tokens->kind == TOKEN_ERROR)
            return false;
        if (tokens->kind == '=' && tokens->depth > 0 && !is_option)
            return fault_set(tokens->error, FAULT_INPUT, tokens->opened_line,
                             "a bracket that opens on this line is not closed before the next '='");
        is_option = scanner_is_among(tokens, "name names dtype cached check");
    }
    return true;
}

static bool same_token(const scanner *a, const scanner *b) {
    return a->kind == b->kind && a->length == b->length &&
           memcmp(a->start, b->start, a->length) == 0;
}

/* Whether the statement is just the name that was assigned to. */
static bool asks_for(const scanner *tokens, const assignment *left) {
    return tokens->kind == TOKEN_NAME && same_token(tokens, &left->target) &&
           scanner_peek(tokens) == TOKEN_END;
}

/* Whether the statement is how a system prints a field, a quaternion algebra, an order, an ideal
 * or a matrix, in full. */
static bool is_printed_value(const scanner *tokens) {
    static const char *const openings[] = {
        "Number Field in", "Cyclotomic Field of order", "Quaternion Algebra",
        "Order of",        "Fractional ideal",          "Permutation Group with generators"};
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (scanner_starts_with(tokens, openings[i]))
            return true;
    return is_spaced_row(tokens);
}

static const char *line_end(const scanner *tokens) {
    return tokens->start + strcspn(tokens->start, "\n");
}

static scanner next_line(scanner tokens) {
    scanner_skip_to(&tokens, line_end(&tokens));
    scanner_advance(&tokens);
    return tokens;
}

/* After a prompt: the line, and one that asks for what it assigns, if the answer follows. */
static bool accept_request(scanner *tokens, const assignment *left) {
    scanner last = *tokens, next = next_line(*tokens), name = next;
    if (accept_prompt(&name) && asks_for(&name, left)) {
        last = name;
        next = next_line(name);
    }
    if (!is_printed_value(&next))
        return false;
    *tokens = last;
    scanner_skip_to(tokens, line_end(&last));
    return true;
}

bool accept_idle_statement(scanner *tokens) {
    scanner ahead = *tokens;
    assignment left = {0};
    const bool prompted = accept_prompt(&ahead);
    scanner words = ahead;
    scanner_accept(&words, '(');
    const bool is_aside =
        scanner_starts_with(&words, "Univariate polynomial ring") ||
        (scanner_is_among(&ahead, "using import from") && scanner_peek(&ahead) == TOKEN_NAME);
    const bool is_empty = ahead.kind == TOKEN_END;
    const bool declares = accept_assignment(&left, &ahead) && declares_variable(ahead);
    if (!(prompted && accept_request(&ahead, &left)) &&
        !((is_empty || is_aside || declares) && skip_statement(&ahead)))
        return false;
    *tokens = ahead;
    return true;
}

static bool repeats(scanner tokens, scanner value) {
    for (; tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR && same_token(&tokens, &value);
         scanner_advance(&value))
        scanner_advance(&tokens);
    return tokens.kind == TOKEN_END && value.kind == TOKEN_END;
}

/* Whether the value is the field of the polynomial that was assigned, as in NumberField(f). */
static bool is_field_of(scanner value, const assignment *left) {
    if (left->target.kind != TOKEN_NAME || !is_field_constructor(&value))
        return false;
    scanner_advance(&value);
    scanner_advance(&value);
    return same_token(&value, &left->target) &&
           (scanner_peek(&value) == ')' || scanner_peek(&value) == ',');
}

/* Whether the statement is how a system answers when it has made a field or a group. */
static bool is_answer(scanner tokens) {
    scanner_accept(&tokens, '(');
    return tokens.kind == '<' || scanner_starts_with(&tokens, "Number field") ||
           scanner_starts_with(&tokens, "Cyclotomic field") ||
           scanner_starts_with(&tokens, "with defining polynomial");
}

void skip_repetitions(assignment *left, scanner *tokens, const scanner *value, bool prompted) {
    while (!scanner_finished(tokens)) {
        scanner ahead = *tokens;
        scanner_advance(&ahead);
        const bool asked = accept_prompt(&ahead);
        const bool answers = prompted && !asked && is_answer(ahead);
        assignment next = {0};
        const bool assigns = accept_assignment(&next, &ahead);
        const bool makes_field = is_field_of(ahead, left);
        const bool echoes =
            prompted && !asked && (!assigns || next.target.kind == '%') && repeats(ahead, *value);
        if (!answers && !makes_field && !echoes && (assigns || !asks_for(&ahead, left)) &&
            !scanner_starts_with(&ahead, "over rational field"))
            return;
        if (!skip_statement(&ahead))
            return;
        if (makes_field)
            *left = next;
        prompted = prompted || asked;
        *tokens = ahead;
    }
}
