#include "formats/input/quaternion_values.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/algebra_values.h"
#include "formats/input/discriminant.h"
#include "formats/input/group_parser.h"
#include "formats/input/named_field.h"

/* Reads what Sage prints after "with base ring". It is E, or must agree with an E that is known. */
static bool read_base_ring(problem_reader *state, bool is_known) {
    parser field = {.tokens = state->source.tokens, .in_phrase = true};
    SCOPED_POLY(fmpq_poly, polynomial);
    state->printed_y = (variable_name){.text = "y"};
    if (!parse_number_field(polynomial, &state->printed_y, &field))
        return false;
    state->source.tokens = field.tokens;
    state->source.names.y_alias = state->printed_y.root;
    if (is_known)
        return fmpq_poly_equal(polynomial, &state->result->coefficients) ||
               fault_set(state->error, FAULT_INPUT, field.tokens.line,
                         "this base ring is not the field of the problem's 'coefficients'");
    fmpq_poly_swap(&state->result->coefficients, polynomial);
    state->y = state->printed_y;
    name_coefficients(state);
    return true;
}

/* The arguments of QuaternionAlgebra([ring,] a, b), QuaternionAlgebra(d) or Magma's
 * QuaternionAlgebra<ring | a, b>. A ring other than Q is that of `coefficients`. */
static bool read_arguments(expression_matrix *pair, problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    const bool is_magma = scanner_accept(tokens, '<');
    if (!is_magma && !scanner_expect(tokens, '(', "'('"))
        return false;
    scanner ahead = *tokens;
    const bool rational = scanner_is_among(tokens, "QQ Q Rationals RationalField");
    const bool named =
        rational || (tokens->kind == TOKEN_NAME && *tokens->start >= 'A' && *tokens->start <= 'Z');
    if (named && rational == key_is_given(state, KEY_COEFFICIENTS))
        return refuse_value(state, KEY_QUATERNION,
                            "give a base ring other than QQ as 'coefficients', and then only that");
    scanner_advance(&ahead);
    if (ahead.kind == '(')
        scanner_skip_brackets(&ahead);
    if (named && scanner_accept(&ahead, is_magma ? '|' : ','))
        *tokens = ahead;
    pair->columns = 1;
    do {
        if (!parse_expression(ARRAY_PUSH(pair->entries, pair->rows), &state->source))
            return false;
    } while (pair->rows < 2 && scanner_accept(tokens, ','));
    return is_magma ? scanner_expect(tokens, '>', "'>'") : scanner_expect(tokens, ')', "')'");
}

/* Steps over B( or B_{ in the algebra that is ramified at p and at infinity. */
static bool accept_definite_symbol(scanner *tokens) {
    scanner ahead = *tokens;
    if (!scanner_is_name(tokens, "B") && !scanner_is_name(tokens, "B_"))
        return false;
    scanner_advance(&ahead);
    if (token_closer(ahead.kind) == 0 || !brackets_hold(&ahead, ','))
        return false;
    scanner_advance(&ahead);
    *tokens = ahead;
    return true;
}

static bool read_definite_symbol(expression_matrix *pair, problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    SCOPED_FMPZ(prime);
    if (tokens->kind == TOKEN_NUMBER)
        scanner_number(prime, tokens);
    if (fmpz_bits(prime) > LIMIT_DISCRIMINANT_BITS || !fmpz_is_probabprime(prime))
        return scanner_unexpected(tokens, "a prime, as in B(11, oo)");
    pair->columns = 1;
    expression_set_integer(ARRAY_PUSH(pair->entries, pair->rows), prime);
    scanner_advance(tokens);
    if (!scanner_accept(tokens, ',') || !scanner_is_among(tokens, "oo inf infty infinity"))
        return scanner_unexpected(tokens, "the infinite place, as in B(11, oo)");
    scanner_advance(tokens);
    return scanner_accept(tokens, '}') || scanner_expect(tokens, ')', "')'");
}

/* (a, b | Q) */
static bool read_hilbert_symbol(expression_matrix *pair, problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    scanner_advance(tokens);
    if (!parse_entries(pair, &state->source, '|') || !parse_list_closing(tokens, '|'))
        return false;
    if (accept_number_set(tokens, "Q QQ") == key_is_given(state, KEY_COEFFICIENTS))
        return refuse_value(state, KEY_QUATERNION,
                            "give a base ring other than Q as 'coefficients', and then only that");
    scanner_accept(tokens, TOKEN_NAME);
    return scanner_expect(tokens, ')', "')'");
}

static bool is_hilbert_symbol(const scanner *tokens) {
    return tokens->kind == '(' && brackets_hold(tokens, '|');
}

bool starts_quaternion_algebra(const scanner *tokens) {
    scanner ahead = *tokens;
    return scanner_starts_with(tokens, "Quaternion Algebra") ||
           scanner_is_among(tokens, "QuaternionAlgebra quaternion_algebra") ||
           is_hilbert_symbol(tokens) || accept_definite_symbol(&ahead);
}

/* A pair, a symbol, a call, or "Quaternion Algebra (a, b) with base ring ...". */
static bool read_pair(expression_matrix *pair, problem_reader *state, bool knows_centre) {
    scanner *const tokens = &state->source.tokens;
    if (scanner_is_among(tokens, "QuaternionAlgebra quaternion_algebra")) {
        scanner_advance(tokens);
        return read_arguments(pair, state);
    }
    if (accept_definite_symbol(tokens))
        return read_definite_symbol(pair, state);
    if (is_hilbert_symbol(tokens))
        return read_hilbert_symbol(pair, state);
    if (!scanner_accept_words(tokens, "Quaternion Algebra") || tokens->kind != '(')
        return parse_column(pair, &state->source);
    const scanner start = *tokens;
    scanner_skip_brackets(tokens);
    if (scanner_accept_words(tokens, "with base ring") && !read_base_ring(state, knows_centre))
        return false;
    parser entries = state->source;
    entries.tokens = start;
    return parse_column(pair, &entries);
}

/* The algebra over Q with this discriminant, whose default order is maximal. */
static bool take_discriminant(fmpq_poly_t first, fmpq_poly_t second, problem_reader *state,
                              expression *typed, long line) {
    problem *const result = state->result;
    if (fmpq_poly_degree(&result->coefficients) > 1)
        return refuse_value(state, KEY_QUATERNION,
                            "a discriminant names an algebra over Q: with 'coefficients', give the "
                            "pair [i^2, j^2]");
    if (!expand_base_element(first, typed, &result->coefficients, line, state->error))
        return false;
    SCOPED_FMPQ(discriminant);
    fmpq_poly_get_coeff_fmpq(discriminant, first, 0);
    if (!algebra_of_discriminant(first, second, discriminant, line, state->error))
        return false;
    result->choice = CHOICE_MAXIMAL;
    state->source.indirect = true;
    return true;
}

static bool read_squares(fmpq_poly_struct *first, fmpq_poly_struct *second, problem_reader *state,
                         bool knows_centre) {
    const long line = state->source.tokens.line;
    const fmpq_poly_struct *const centre = &state->result->coefficients;
    SCOPED(expression_matrix, pair);
    const bool is_list = state->source.tokens.kind == '[';
    if (!read_pair(pair, state, knows_centre))
        return false;
    if (pair->rows == 1 && !is_list)
        return take_discriminant(first, second, state, pair->entries, line);
    if (pair->rows != 2)
        return fault_set(
            state->error, FAULT_INPUT, line,
            "'quaternion' is the pair [i^2, j^2], such as [-1, -3], or a discriminant");
    if (!expand_base_element(first, pair->entries, centre, line, state->error) ||
        !expand_base_element(second, pair->entries + 1, centre, line, state->error))
        return false;
    return (!fmpq_poly_is_zero(first) && !fmpq_poly_is_zero(second)) ||
           fault_set(state->error, FAULT_INPUT, line,
                     "in a quaternion algebra i^2 and j^2 are not zero");
}

/* The three digits after the comma, if the value starts as 1,234 does; or NULL. */
static const char *find_thousands(const scanner *tokens) {
    const char *const comma = tokens->start + tokens->length;
    return tokens->kind == TOKEN_NUMBER && tokens->length <= 3 && *comma == ',' &&
                   strspn(comma + 1, "0123456789") == 3
               ? comma + 1
               : NULL;
}

static bool refuse_thousands(const problem_reader *state, problem_key key) {
    return refuse_value(state, key,
                        "a comma between digits has two readings: write one number without it, or "
                        "a list in [ ]");
}

bool read_quaternion(problem_reader *state) {
    problem *const result = state->result;
    const char *const thousands = find_thousands(&state->source.tokens);
    if (thousands != NULL && *thousands == '0')
        return refuse_thousands(state, KEY_QUATERNION);
    if (thousands != NULL)
        text_add(&result->remarks, "the two numbers are i^2 and j^2, and not one discriminant\n");
    if (!read_squares(result->squares, result->squares + 1, state,
                      key_is_given(state, KEY_COEFFICIENTS)))
        return false;
    result->generator_count = 3;
    scanner names = state->values[KEY_QUATERNION].left.target; /* B.<i,j,k> = ... */
    if (key_is_given(state, KEY_GENERATORS) || !scanner_accept(&names, TOKEN_NAME))
        return name_by_default(state);
    scanner_accept(&names, '.');
    if (names.kind != '<')
        return name_by_default(state);
    return parse_generator_names(result, &names) &&
           adopt_names(state, result->line[KEY_QUATERNION]);
}

bool read_printed_algebra(problem_reader *state) {
    const problem *const result = state->result;
    SCOPED_POLY(fmpq_poly, first);
    SCOPED_POLY(fmpq_poly, second);
    if (!scanner_starts_with(&state->source.tokens, "Quaternion Algebra"))
        return scanner_unexpected(&state->source.tokens, "Quaternion Algebra");
    const slong letters = state->source.names.generator_count;
    state->source.names.generator_count = 0;
    if (!read_squares(first, second, state, true))
        return false;
    state->source.names.generator_count = letters;
    if (!fmpq_poly_equal(first, result->squares) || !fmpq_poly_equal(second, result->squares + 1))
        return refuse_value(state, KEY_ORDER,
                            "this order lies in another algebra than the problem's");
    return scanner_accept_words(&state->source.tokens, "with basis") ||
           scanner_unexpected(&state->source.tokens, "'with basis'");
}

bool read_level(problem_reader *state) {
    problem *const result = state->result;
    if (key_is_given(state, KEY_ORDER))
        return refuse_value(state, KEY_LEVEL, "'level' names an order, so it goes with no 'order'");
    if (find_thousands(&state->source.tokens) != NULL)
        return refuse_thousands(state, KEY_LEVEL);
    result->choice = CHOICE_MAXIMAL;
    parser centre = state->source;
    centre.names.generator_count = 0;
    const bool done = parse_column(&result->level, &centre);
    centre.names = state->source.names;
    state->source = centre;
    return done && (result->level.rows > 0 || refuse_value(state, KEY_LEVEL, "the level is empty"));
}
