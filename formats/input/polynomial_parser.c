#include "formats/input/polynomial_parser.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/named_field.h"

void copy_name(char name[LIMIT_NAME_LENGTH + 1], const scanner *token) {
    memcpy(name, token->start, token->length);
    name[token->length] = '\0';
}

bool parse_rationals(scanner *tokens) {
    return scanner_accept_phrase(tokens, "Q QQ rationals") ||
           scanner_accept_words(tokens, "Rational Field");
}

bool is_field_constructor(const scanner *tokens) {
    return scanner_is_among(tokens, "NumberField number_field nfinit bnfinit") &&
           scanner_peek(tokens) == '(';
}

/* The variable is the shortest name but the base's, so that xy is a product and x2 a mistake. Among
 * equals it is the assumed name, or else the first. */
static void find_variable(variable_name *variable, const parser *source) {
    scanner tokens = source->tokens;
    const char *const base_name = source->names.y;
    const variable_name assumed = *variable;
    bool found = false;
    const long depth = tokens.depth - (token_closer(tokens.kind) != 0);
    for (; tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR; scanner_advance(&tokens)) {
        if (tokens.depth < depth || (tokens.kind == ',' && tokens.depth == depth) ||
            (source->in_phrase && scanner_is_among(&tokens, "with over")))
            break;
        scanner letter = tokens;
        root_monomial value;
        if (tokens.kind != TOKEN_NAME ||
            (base_name != NULL && found &&
             accept_root_letter(&value, &letter, &source->names.y_root)) ||
            (base_name != NULL && scanner_is_name(&tokens, base_name)) ||
            (scanner_is_name(&tokens, "Mod") && *tokens.next == '('))
            continue;
        if (!found || tokens.length < strlen(variable->text) ||
            scanner_is_name(&tokens, assumed.text))
            copy_name(variable->text, &tokens);
        found = true;
    }
}

static bool read_single(expression_matrix *column, parser *source) {
    column->columns = 1;
    return parse_expression(ARRAY_PUSH(column->entries, column->rows), source);
}

/* One expression, or the coefficients. */
static bool read_terms(expression_matrix *column, variable_name *variable, parser *source) {
    scanner ahead = source->tokens;
    if (parse_list_opening(&ahead) != TOKEN_END) {
        source->names.x = NULL;
        source->indirect = true;
        return parse_column(column, source);
    }
    find_variable(variable, source);
    const bool taken = source->names.y != NULL && strcmp(source->names.y, variable->text) == 0;
    source->names.x = taken ? NULL : variable->text;
    return read_single(column, source);
}

/* Any word is a linear polynomial in itself, and so is x4 + 1 when its exponent has come down. */
static bool is_stray_word(const expression_matrix *column, const char *variable) {
    return strlen(variable) > 1 || (column->rows == 1 && column->entries->length == 1 &&
                                    strcmp(variable, "x") != 0 && strcmp(variable, "y") != 0);
}

/* Whether the value is one letter and a number in brackets, as B(11) is. It could be 11 B. */
static bool looks_like_call(scanner tokens) {
    if (tokens.length != 1 || scanner_is_among(&tokens, "x y") ||
        !scanner_accept(&tokens, TOKEN_NAME) || !scanner_accept(&tokens, '('))
        return false;
    (void)scanner_accept(&tokens, '-');
    return scanner_accept(&tokens, TOKEN_NUMBER) && scanner_accept(&tokens, ')') &&
           tokens.kind == TOKEN_END;
}

/* Steps over the words with which Sage, Magma and Oscar start to print a field. */
static bool accept_description(variable_name *variable, scanner *tokens) {
    scanner ahead = *tokens;
    if (!scanner_accept_words(&ahead, "Number Field"))
        return false;
    const bool named = scanner_accept_words(&ahead, "in");
    const scanner root = ahead;
    if ((named && !scanner_accept(&ahead, TOKEN_NAME)) ||
        !scanner_accept_words(&ahead, "with defining polynomial"))
        return false;
    if (named)
        copy_name(variable->root, &root);
    *tokens = ahead;
    return true;
}

static bool end_description(parser *source) {
    scanner *const tokens = &source->tokens;
    if (scanner_accept_words(tokens, "over its base field") && source->names.y == NULL)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "this field is relative: give its base field as 'base'");
    if (!scanner_accept_words(tokens, "over the Rational Field"))
        scanner_accept_words(tokens, "over Rational Field");
    return true;
}

bool accept_quotient(scanner *tokens, const char *scalars) {
    scanner ahead = *tokens;
    if (!accept_number_set(&ahead, scalars) || !scanner_accept(&ahead, '[') ||
        !scanner_accept(&ahead, TOKEN_NAME) || !scanner_accept(&ahead, ']') ||
        !scanner_accept(&ahead, '/'))
        return false;
    *tokens = ahead;
    return true;
}

/* The coefficients of a named field's polynomial, as if they had been typed. */
static bool read_named_terms(expression_matrix *column, variable_name *variable, scanner *name,
                             parser *source) {
    SCOPED(named_field, field);
    if (!parse_named_field(field, name, &source->tokens))
        return false;
    variable->letters = field->root;
    variable->names_integers = !field->powers_are_integers;
    source->indirect = true;
    column->columns = 1;
    for (slong k = 0; k < field->polynomial.length; k++)
        expression_set_integer(ARRAY_PUSH(column->entries, column->rows),
                               field->polynomial.coeffs + k);
    return true;
}

/* The terms, within any call or description of their field. */
static bool read_wrapped_terms(expression_matrix *column, variable_name *variable, parser *source) {
    scanner *const tokens = &source->tokens;
    const bool called = is_field_constructor(tokens), was_in_phrase = source->in_phrase;
    if (called) {
        scanner_advance(tokens);
        scanner_advance(tokens);
    }
    const bool described = accept_description(variable, tokens);
    scanner name = {0};
    variable->names_integers = accept_quotient(tokens, "Q QQ") || called || described;
    source->in_phrase = was_in_phrase || described;
    if (!(starts_named_field(tokens) ? read_named_terms(column, variable, &name, source)
                                     : read_terms(column, variable, source)))
        return false;
    source->in_phrase = was_in_phrase;
    if ((described && !end_description(source)) || (called && !read_last_arguments(&name, tokens)))
        return false;
    if (name.kind == TOKEN_NAME && variable->takes_argument)
        copy_name(variable->root, &name);
    return true;
}

static void accept_equals_zero(scanner *tokens) {
    scanner ahead = *tokens;
    if (scanner_accept(&ahead, '=') && ahead.length == 1 && *ahead.start == '0' &&
        scanner_accept(&ahead, TOKEN_NUMBER))
        *tokens = ahead;
}

bool parse_relative_polynomial(relative_polynomial *result, variable_name *variable, parser *source,
                               const fmpq_poly_t base) {
    scanner *const tokens = &source->tokens;
    const long line = tokens->line;
    SCOPED(expression_matrix, column);
    /* Expanding has limits of its own, and the result holds no power of a number. */
    const slong power_digits = source->power_digits;
    const bool is_call = looks_like_call(*tokens);
    if (!read_wrapped_terms(column, variable, source))
        return false;
    source->power_digits = power_digits;
    accept_equals_zero(tokens);
    if (tokens->kind != TOKEN_END && !source->in_phrase)
        return scanner_unexpected(tokens, "an operator or the end of the polynomial");
    if (!expand_polynomial(result, column, base, line, tokens->error))
        return false;
    if (result->length < 2 && source->names.y != NULL)
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "the polynomial is constant over the base, whose variable is %s: the two "
                         "polynomials need different variables",
                         source->names.y);
    if (result->length < 2)
        return fault_set(tokens->error, FAULT_INPUT, line, "the polynomial is constant");
    if (result->length == 2 && is_call && !source->indirect)
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "%s(...) is not a polynomial, nor a name that is known: write a field as "
                         "Q(sqrt(-23)) or Q(zeta_23), or give a key such as 'quaternion'",
                         variable->text);
    if (result->length == 2 && is_stray_word(column, variable->text))
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "expected a polynomial, found the word '%s' (an exponent needs ^)",
                         variable->text);
    return true;
}

bool parse_number_field(fmpq_poly_t result, variable_name *variable, parser *source) {
    fmpq_poly_zero(result);
    fmpq_poly_set_coeff_si(result, 1, 1);
    if (parse_rationals(&source->tokens))
        return true;
    SCOPED(relative_polynomial, polynomial);
    if (!parse_relative_polynomial(polynomial, variable, source, result))
        return false;
    fmpq_poly_zero(result);
    for (slong i = 0; i < polynomial->length; i++) {
        fmpq_poly_shift_left(polynomial->coefficients + i, polynomial->coefficients + i, i);
        fmpq_poly_add(result, result, polynomial->coefficients + i);
    }
    return true;
}

bool expand_base_element(fmpq_poly_t result, expression *element, const fmpq_poly_t base, long line,
                         fault *error) {
    const expression_matrix column = {element, 1, 1};
    SCOPED(relative_polynomial, constant);
    if (!expand_polynomial(constant, &column, base, line, error))
        return false;
    fmpq_poly_zero(result);
    if (constant->length > 0)
        fmpq_poly_swap(result, constant->coefficients);
    return true;
}

bool parse_base_element(fmpq_poly_t result, parser *source, const fmpq_poly_t base) {
    SCOPED(expression, element);
    const long line = source->tokens.line;
    return parse_expression(element, source) &&
           expand_base_element(result, element, base, line, source->tokens.error);
}
