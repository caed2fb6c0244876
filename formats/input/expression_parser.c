/* Recursive descent, at most LIMIT_NESTING levels deep:
 *
 *     sum     := [sign] product (sign product)*
 *     product := factor ([* or /] factor)*
 *     factor  := sign factor | atom [^ exponent]
 *     atom    := number | name | (sum) | {sum} | \frac{sum}{sum} | Mod(sum, sum)
 */
#include "formats/input/expression_parser.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/expansion.h"

typedef struct {
    parser *source;
    scanner *tokens;
    expression *program;
    slong height, nesting;
    slong digits; /* of the program so far with its powers written out; a group element has none */
} builder;

static bool refuse(const builder *state, const char *cause) {
    return fault_set(state->tokens->error, FAULT_INPUT, state->tokens->line, "%s", cause);
}

static bool refuse_size(const builder *state, const char *what, long limit) {
    return fault_limit(state->tokens->error, state->tokens->line, what, limit);
}

static bool emit(builder *state, term_kind kind, slong value) {
    if (++state->source->terms > LIMIT_TERMS)
        return refuse_size(state, "the number of terms", LIMIT_TERMS);
    term *const item = ARRAY_PUSH(state->program->terms, state->program->length);
    item->kind = kind;
    fmpz_set_si(&item->value, value);
    state->height += (kind <= TERM_SUM) - (kind >= TERM_ADD);
    state->program->depth = FLINT_MAX(state->program->depth, state->height);
    state->digits += term_digits(kind, state->source->names.of_group);
    return true;
}

static bool read_number(builder *state) {
    if (!emit(state, TERM_NUMBER, 0))
        return false;
    fmpz *const value = &state->program->terms[state->program->length - 1].value;
    scanner_number(value, state->tokens);
    state->digits += (slong)fmpz_sizeinbase(value, 10);
    scanner_advance(state->tokens);
    return true;
}

/* Names. */

static bool is_named(const scanner *token, const char *name) {
    return name != NULL && scanner_is_name(token, name);
}

static term_kind kind_of_x(const vocabulary *names) {
    return names->generator_count > 0 ? TERM_GENERATOR : TERM_X;
}

static bool look_up(term *meaning, const vocabulary *names, const scanner *name) {
    for (slong g = 0; g < names->generator_count; g++)
        if (scanner_is_name(name, names->generators[g])) {
            *meaning = (term){TERM_GENERATOR, g};
            return true;
        }
    const bool is_y = is_named(name, names->y) || is_named(name, names->y_alias) ||
                      (names->y != NULL && names->also_y && scanner_is_name(name, "y"));
    if (is_named(name, names->x) || (!is_y && is_named(name, names->x_alias)))
        *meaning = (term){kind_of_x(names), 0};
    else if (is_y)
        *meaning = (term){TERM_Y, 0};
    else if (names->of_group && scanner_is_name(name, "sum"))
        *meaning = (term){TERM_SUM, 0};
    else
        return false;
    return true;
}

/* Whether the token is a product of one-letter names, such as aba. */
static bool is_word_in_names(const vocabulary *names, const scanner *tokens) {
    scanner letter = *tokens;
    term meaning;
    for (letter.length = 1; letter.start < tokens->start + tokens->length; letter.start++)
        if (!look_up(&meaning, names, &letter))
            return false;
    return true;
}

static bool refuse_name(const builder *state) {
    const scanner *const tokens = state->tokens;
    const vocabulary *const names = &state->source->names;
    SCOPED(text_buffer, known);
    const char *const others[] = {names->generator_count > 0 ? NULL : names->x, names->y,
                                  names->of_group ? "sum" : NULL};
    for (slong i = -names->generator_count; i < 3; i++) {
        const char *const name = i < 0 ? names->generators[names->generator_count + i] : others[i];
        if (name != NULL) {
            text_add(known, known->length == 0 ? "the names here are " : ", ");
            text_add(known, name);
        }
    }
    if (known->length == 0)
        text_add(known, "only rational numbers can stand here");
    if (tokens->length > 1 && strspn(tokens->start + 1, "0123456789") == tokens->length - 1)
        text_add(known, " (an exponent needs ^)");
    else if (names->y == NULL && names->x != NULL && names->generator_count == 0)
        text_add(known, " (a second variable needs 'base')");
    return fault_set(tokens->error, FAULT_INPUT, tokens->line, "unknown name '%.*s': %s",
                     (int)tokens->length, tokens->start, known->text);
}

static bool emit_small_number(builder *state, slong value) {
    SCOPED_FMPZ(number);
    fmpz_set_si(number, value);
    state->digits += (slong)fmpz_sizeinbase(number, 10);
    return emit(state, TERM_NUMBER, value);
}

static bool emit_monomial(builder *state, term_kind root, const root_monomial *value) {
    const bool scaled = value->numerator != 1;
    state->digits += value->exponent - 1;
    return (!scaled || emit_small_number(state, value->numerator)) && emit(state, root, 0) &&
           (value->exponent == 1 || emit(state, TERM_POWER, value->exponent)) &&
           (!scaled || emit(state, TERM_MULTIPLY, 0)) &&
           (value->denominator == 1 ||
            (emit_small_number(state, value->denominator) && emit(state, TERM_DIVIDE, 0)));
}

static bool refuse_root(const builder *state) {
    return refuse(state, "a letter such as sqrt(-5) or zeta_7 stands only for the root in the name "
                         "of the field, as in Q(sqrt(-5)) or Q(zeta_7): write other elements in "
                         "the polynomial's variable");
}

static bool read_name(builder *state) {
    scanner *const tokens = state->tokens;
    const vocabulary *const names = &state->source->names;
    term meaning = {0};
    const bool known = look_up(&meaning, names, tokens);
    const bool is_word = !known && is_word_in_names(names, tokens);
    root_monomial value;
    if (!known && names->y != NULL && accept_root_letter(&value, tokens, &names->y_root))
        return emit_monomial(state, TERM_Y, &value);
    if (!known && names->x != NULL && accept_root_letter(&value, tokens, &names->x_root))
        return emit_monomial(state, kind_of_x(names), &value);
    if (!known && !is_word && tokens->length > 1 && starts_root_letter(tokens))
        return refuse_root(state);
    if (tokens->length > 1 && *tokens->next == '(' && !is_word)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "'%.*s(' looks like a function, and input is never evaluated: write its "
                         "value, or * for a product",
                         (int)tokens->length, tokens->start);
    if (!known && !is_word)
        return refuse_name(state);
    if (is_word) { /* take the first letter, and leave the rest as the next token */
        tokens->length = 1;
        tokens->next = tokens->start + 1;
        (void)look_up(&meaning, names, tokens);
    }
    scanner_advance(tokens);
    return emit(state, meaning.kind, meaning.value);
}

/* Powers. */

static bool read_exponent(slong *exponent, builder *state) {
    scanner *const tokens = state->tokens;
    const token_kind closer = tokens->kind == '[' ? 0 : token_closer(tokens->kind);
    if (closer != 0)
        scanner_advance(tokens);
    const bool negative = !scanner_accept(tokens, '+') && scanner_accept(tokens, '-');
    if (tokens->kind != TOKEN_NUMBER)
        return scanner_unexpected(tokens, "an integer as the exponent");
    SCOPED_FMPZ(size);
    scanner_number(size, tokens);
    if (fmpz_cmp_si(size, LIMIT_EXPONENT) > 0)
        return refuse_size(state, "an exponent", LIMIT_EXPONENT);
    *exponent = negative ? -fmpz_get_si(size) : fmpz_get_si(size);
    scanner_advance(tokens);
    if (closer != 0 && !scanner_expect(tokens, closer, "one integer as the exponent"))
        return false;
    return tokens->kind != '^' || refuse(state, "a^b^c is ambiguous: add brackets");
}

static bool read_power(builder *state, slong base_digits) {
    slong exponent = 0;
    if (!read_exponent(&exponent, state))
        return false;
    const slong added = FLINT_MAX(FLINT_ABS(exponent) - 1, 0) * base_digits;
    state->digits += added;
    state->source->power_digits += added;
    if (state->source->power_digits > LIMIT_POWER_DIGITS)
        return refuse_size(state, "the number of digits that the powers stand for",
                           LIMIT_POWER_DIGITS);
    return emit(state, TERM_POWER, exponent);
}

/* The grammar. */

static bool read_sum(builder *state);
static bool read_factor(builder *state);

static bool read_nested(builder *state, bool (*read)(builder *)) {
    if (++state->nesting > LIMIT_NESTING)
        return refuse_size(state, "the depth of nesting", LIMIT_NESTING);
    scanner_advance(state->tokens);
    const bool done = read(state);
    state->nesting--;
    return done;
}

static bool read_bracketed(builder *state, token_kind opener) {
    if (state->tokens->kind != opener)
        return scanner_unexpected(state->tokens, "'{' in \\frac");
    return read_nested(state, read_sum) &&
           scanner_expect(state->tokens, token_closer(opener),
                          opener == '(' ? "an operator or ')'" : "an operator or '}'");
}

static bool read_fraction(builder *state) {
    if (!read_bracketed(state, '{'))
        return false;
    return read_bracketed(state, '{') && emit(state, TERM_DIVIDE, 0);
}

/* Whether the expression, which must hold no name but y, is a multiple of y's modulus. */
static bool is_modulus(expression *modulus, const vocabulary *names, const scanner *tokens) {
    bool has_y = false;
    for (slong i = 0; i < modulus->length; i++) {
        if (modulus->terms[i].kind <= TERM_SUM && modulus->terms[i].kind != TERM_NUMBER &&
            modulus->terms[i].kind != TERM_Y)
            return false;
        has_y = has_y || modulus->terms[i].kind == TERM_Y;
    }
    const expression_matrix column = {modulus, 1, 1};
    SCOPED(relative_polynomial, value);
    return has_y && names->modulus != NULL &&
           expand_polynomial(value, &column, names->modulus, tokens->line, tokens->error) &&
           value->length == 0;
}

/* GP's Mod(element, modulus), from its opening bracket. */
static bool read_residue(builder *state) {
    scanner *const tokens = state->tokens;
    SCOPED(expression, modulus);
    builder inner = {
        .source = state->source, .tokens = tokens, .program = modulus, .nesting = state->nesting};
    scanner_advance(tokens);
    if (!read_sum(state) || !scanner_expect(tokens, ',', "',' in Mod(element, modulus)") ||
        !read_sum(&inner))
        return false;
    if (!is_modulus(modulus, &state->source->names, tokens))
        return refuse(state, "the modulus of Mod must be the polynomial of 'base' or "
                             "'coefficients'; otherwise paste what GP prints for lift()");
    return scanner_expect(tokens, ')', "')'");
}

static bool read_atom(builder *state) {
    switch (state->tokens->kind) {
    case TOKEN_NUMBER:
        return read_number(state);
    case TOKEN_NAME:
        if (scanner_is_name(state->tokens, "Mod") && *state->tokens->next == '(')
            return read_nested(state, read_residue);
        return read_name(state);
    case '(':
    case '{':
        return read_bracketed(state, state->tokens->kind);
    case TOKEN_FRACTION:
        return read_nested(state, read_fraction);
    default:
        return scanner_unexpected(state->tokens, "a number, a name or '('");
    }
}

static bool read_factor(builder *state) {
    const token_kind kind = state->tokens->kind;
    if (kind == '+' || kind == '-')
        return read_nested(state, read_factor) && (kind == '+' || emit(state, TERM_NEGATE, 0));
    const slong digits_before = state->digits;
    return read_atom(state) && (!scanner_accept(state->tokens, '^') ||
                                read_power(state, state->digits - digits_before));
}

static bool read_product(builder *state) {
    scanner *const tokens = state->tokens;
    if (!read_factor(state))
        return false;
    for (bool divided = false;;) {
        const token_kind kind = tokens->kind;
        if (kind == TOKEN_NUMBER)
            return refuse(state, "an operator is missing before a number; a number that is broken "
                                 "over two lines needs a backslash at the break");
        if (kind == '*' || kind == '/')
            scanner_advance(tokens);
        else if ((kind != TOKEN_NAME && kind != '(' && kind != '{' && kind != TOKEN_FRACTION) ||
                 (state->source->in_phrase && scanner_is_among(tokens, "with over")))
            return true;
        else if (divided)
            return refuse(state, "a/b c is ambiguous: write a/b*c or a/(b*c)");
        divided = kind == '/';
        if (!read_factor(state) || !emit(state, divided ? TERM_DIVIDE : TERM_MULTIPLY, 0))
            return false;
    }
}

static bool read_sum(builder *state) {
    scanner *const tokens = state->tokens;
    const bool negative = !scanner_accept(tokens, '+') && scanner_accept(tokens, '-');
    if (!read_product(state) || (negative && !emit(state, TERM_NEGATE, 0)))
        return false;
    while (tokens->kind == '+' || tokens->kind == '-') {
        const term_kind kind = tokens->kind == '+' ? TERM_ADD : TERM_SUBTRACT;
        scanner_advance(tokens);
        if (!read_product(state) || !emit(state, kind, 0))
            return false;
    }
    return true;
}

bool parse_expression(expression *result, parser *source) {
    builder state = {.source = source, .tokens = &source->tokens, .program = result};
    return read_sum(&state);
}

bool parse_rational(expression *result, parser *source) {
    builder state = {.source = source, .tokens = &source->tokens, .program = result};
    const bool negative = scanner_accept(state.tokens, '-');
    return read_atom(&state) &&
           (!scanner_accept(state.tokens, '/') ||
            (read_atom(&state) && emit(&state, TERM_DIVIDE, 0))) &&
           (!negative || emit(&state, TERM_NEGATE, 0));
}

void expression_set_integer(expression *result, const fmpz_t value) {
    result->depth = 1;
    fmpz_abs(&ARRAY_PUSH(result->terms, result->length)->value, value);
    if (fmpz_sgn(value) < 0)
        ARRAY_PUSH(result->terms, result->length)->kind = TERM_NEGATE;
}
