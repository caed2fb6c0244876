#include "formats/input/implied_keys.h"

#include "formats/input/ideal_value.h"
#include "formats/input/matrix_parser.h"
#include "formats/input/order_value.h"
#include "formats/input/quaternion_values.h"
#include "formats/input/table_row.h"

static void move_value(problem_reader *state, problem_key to, problem_key from) {
    if (key_is_given(state, to))
        return;
    state->values[to] = state->values[from];
    state->values[from] = (located_value){0};
    state->result->line[to] = state->result->line[from];
    state->result->line[from] = 0;
}

static bool holds_name(scanner tokens) {
    while (tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR && tokens.kind != TOKEN_NAME)
        scanner_advance(&tokens);
    return tokens.kind == TOKEN_NAME;
}

/* --field replaces a list of coefficients, as it does any field; but no two problems of a
 * comparison are meant to be replaced by one. */
void find_bare_lattice(problem_reader *state, const reading_options *options) {
    const char *const *const given = options->overrides;
    const located_value *const list = state->values + KEY_FIELD;
    scanner entries = list->tokens;
    if (list->is_bare && parse_list_opening(&entries) != TOKEN_END &&
        (given[KEY_RING] || given[KEY_QUATERNION] || given[KEY_TABLE] || given[KEY_GROUP] ||
         (given[KEY_FIELD] && (holds_name(entries) || question_is_comparison(options->question)))))
        move_value(state, KEY_IDEAL, KEY_FIELD);
    if (state->values[KEY_ALGEBRA].is_bare && given[KEY_GROUP])
        move_value(state, KEY_ACTION, KEY_ALGEBRA);
}

/* Whether the list is [n, k], a group's number, and not the coefficients of x + n. */
static bool is_group_number(scanner tokens, question_kind asked) {
    if (!scanner_accept(&tokens, '[') || *tokens.start == '0' ||
        !scanner_accept(&tokens, TOKEN_NUMBER) || !scanner_accept(&tokens, ','))
        return false;
    const bool is_monic = tokens.length == 1 && *tokens.start == '1';
    return scanner_accept(&tokens, TOKEN_NUMBER) && scanner_accept(&tokens, ']') &&
           tokens.kind == TOKEN_END &&
           (!is_monic || (asked != QUESTION_SOLVE && asked != QUESTION_COMPARE));
}

/* The class group and the lattices of a polynomial are those of its ring, and so is K.ideal(...),
 * unless another key speaks of a Galois group. */
static bool means_ring(const problem_reader *state, question_kind asked) {
    if (key_is_given(state, KEY_BASE) || key_is_given(state, KEY_COEFFICIENTS) ||
        key_is_given(state, KEY_LATTICE))
        return false;
    if (key_is_given(state, KEY_ORDER))
        return is_order_of_ring(state->values[KEY_ORDER].tokens);
    return (key_is_given(state, KEY_IDEAL) && is_ideal_call(&state->values[KEY_IDEAL].tokens)) ||
           asked == QUESTION_CLASS_GROUP ||
           (question_is_of_lattices(asked) && !question_is_up_to_automorphisms(asked));
}

#define MAXIMAL_CALLS "MaximalOrder maximal_order RingOfIntegers ring_of_integers"

/* The A of MaximalOrder(A) or A.maximal_order(); or an empty span. */
static span find_argument_of_maximal(scanner tokens) {
    span argument = {tokens.start, tokens.start};
    if (scanner_is_among(&tokens, MAXIMAL_CALLS) && scanner_peek(&tokens) == '(') {
        scanner_advance(&tokens);
        argument.start = tokens.next;
        scanner_skip_brackets(&tokens);
        argument.end = tokens.kind == TOKEN_END ? tokens.last_end - 1 : argument.start;
        return argument;
    }
    while (tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR && tokens.kind != '.')
        scanner_advance(&tokens);
    const char *const dot = tokens.start;
    if (scanner_accept(&tokens, '.') && scanner_is_among(&tokens, MAXIMAL_CALLS) &&
        scanner_accept(&tokens, TOKEN_NAME) && scanner_accept(&tokens, '(') &&
        scanner_accept(&tokens, ')') && tokens.kind == TOKEN_END)
        argument.end = dot;
    return argument;
}

/* Parts such a value into its algebra and `order = maximal`. */
static void find_maximal_order(problem_reader *state, problem_key key) {
    located_value *const value = state->values + key;
    const long line = state->result->line[key];
    if (line == 0 || key_is_given(state, KEY_ORDER) || (key == KEY_FIELD && !value->is_bare))
        return;
    const span argument = find_argument_of_maximal(value->tokens);
    if (argument.start == argument.end)
        return;
    text_add_bytes(&value->rewritten, argument.start, (size_t)(argument.end - argument.start));
    scanner_init(&value->tokens, value->rewritten.text, line, state->error);
    scanner_init(&state->values[KEY_ORDER].tokens, "maximal", line, state->error);
    state->result->line[KEY_ORDER] = line;
    if (key == KEY_FIELD && starts_quaternion_algebra(&value->tokens))
        move_value(state, KEY_QUATERNION, KEY_FIELD);
}

static void find_subject(problem_reader *state, const reading_options *options) {
    const located_value *const field = state->values + KEY_FIELD;
    if (key_is_given(state, KEY_GROUP) && starts_matrix_group(&state->values[KEY_GROUP].tokens))
        move_value(state, KEY_ALGEBRA, KEY_GROUP);
    else if (options->splits && key_is_given(state, KEY_FIELD))
        move_value(state, KEY_SPLITTING, KEY_FIELD);
    else if (field->is_bare && is_group_number(field->tokens, options->question))
        move_value(state, KEY_GROUP, KEY_FIELD);
    else if (field->is_bare && means_ring(state, options->question))
        move_value(state, KEY_RING, KEY_FIELD);
}

static void imply_key(problem_reader *state, problem_key key, problem_key holder,
                      const scanner *value) {
    state->values[key].tokens = *value;
    state->values[key].in_phrase = true;
    state->result->line[key] = state->result->line[holder];
}

/* GP's Mod(1, y^2 + 5) gives the base. */
static void find_base(problem_reader *state) {
    scanner field = state->values[KEY_FIELD].tokens;
    for (long depth = 0; field.kind != TOKEN_END && field.kind != TOKEN_ERROR;
         scanner_advance(&field)) {
        if (depth == 0 && scanner_is_name(&field, "Mod") && *field.next == '(')
            depth = field.depth + 1;
        if (depth > 0 && field.depth == depth && scanner_accept(&field, ',')) {
            if (field.kind != TOKEN_NUMBER || scanner_peek(&field) != ')')
                imply_key(state, KEY_BASE, KEY_FIELD, &field);
            return;
        }
    }
}

void find_implied_keys(problem_reader *state, const reading_options *options) {
    scanner order = state->values[KEY_ORDER].tokens; /* as Sage prints it, with its algebra */
    if (!key_is_given(state, KEY_QUATERNION) && scanner_accept_words(&order, "Order of") &&
        scanner_starts_with(&order, "Quaternion Algebra"))
        imply_key(state, KEY_QUATERNION, KEY_ORDER, &order);
    if (key_is_given(state, KEY_FIELD) && !key_is_given(state, KEY_BASE))
        find_base(state);
    find_maximal_order(state, KEY_FIELD);
    find_maximal_order(state, KEY_RING);
    find_maximal_order(state, KEY_QUATERNION);
    find_subject(state, options);
}
