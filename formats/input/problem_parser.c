#include "formats/input/problem_parser.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/implied_keys.h"
#include "formats/input/latex_matrix.h"

static void problem_reader_clear(problem_reader *state) {
    text_buffer_clear(&state->text);
    for (int key = 0; key < KEY_COUNT; key++) {
        text_buffer_clear(state->overrides + key);
        located_value_clear(state->values + key);
    }
}

static bool refuse_pair(const problem_reader *state, problem_key key, problem_key other) {
    const long *const line = state->result->line;
    return fault_set(state->error, FAULT_INPUT, FLINT_MAX(line[key], line[other]),
                     "'%s' does not go with '%s'", problem_keys[key].name,
                     problem_keys[other].name);
}

static bool choose_kind(problem_reader *state) {
    problem_key subject = 0;
    while (subject < KEY_COUNT && (key_subject(subject) < 0 || !key_is_given(state, subject)))
        subject++;
    if (subject == KEY_COUNT)
        return fault_set(state->error, FAULT_INPUT, 1,
                         "no problem here: give a polynomial, or 'field', 'group', 'algebra', "
                         "'ring', 'quaternion' or 'table'");
    const problem_kind kind = state->result->kind = (problem_kind)key_subject(subject);
    problem_key lattice = KEY_COUNT;
    for (int i = 0; i < KEY_COUNT; i++) {
        const problem_key key = value_readers[i].key;
        if (!key_is_given(state, key))
            continue;
        if ((value_readers[i].kinds >> kind & 1) == 0 || (key_subject(key) >= 0 && key != subject))
            return refuse_pair(state, key, subject);
        if (key < KEY_LATTICE || key > KEY_ACTION)
            continue;
        if (lattice != KEY_COUNT)
            return refuse_pair(state, key, lattice);
        lattice = key;
    }
    if (lattice == KEY_ACTION && key_is_given(state, KEY_MODULO))
        return refuse_pair(state, KEY_MODULO, KEY_ACTION);
    return true;
}

static void set_defaults(problem *result) {
    if (result->kind == PROBLEM_FIELD) {
        result->lattice = LATTICE_INTEGERS;
        fmpq_poly_zero(&result->coefficients);
    }
    result->order = result->kind == PROBLEM_ALGEBRA ? ORDER_GROUP_RING : ORDER_ASSOCIATED;
    if (problem_asks_principal(result))
        result->order = ORDER_GENERATED;
}

static bool read_text(text_buffer *text, const char *bytes, size_t length, fault *error) {
    if (length > LIMIT_PROBLEM_BYTES)
        return fault_limit(error, 1, "the size of the problem in bytes", LIMIT_PROBLEM_BYTES);
    SCOPED(text_buffer, decoded);
    if (!encoding_decode(decoded, bytes, length, error))
        return false;
    SCOPED(text_buffer, simple);
    encoding_simplify(simple, decoded->text);
    latex_rewrite_matrices(text, simple->text);
    return true;
}

static bool read_overrides(problem_reader *state, const char *const overrides[KEY_COUNT]) {
    for (problem_key key = 0; key < KEY_COUNT; key++) {
        if (overrides[key] == NULL)
            continue;
        text_buffer *const text = state->overrides + key;
        state->result->line[key] = OVERRIDE_LINE(key);
        if (!read_text(text, overrides[key], strlen(overrides[key]), state->error)) {
            state->error->line = OVERRIDE_LINE(key);
            return false;
        }
        if (!find_override(state->values + key, key, text->text, state->error))
            return false;
    }
    return true;
}

static bool read_values(problem_reader *state) {
    for (int i = 0; i < KEY_COUNT; i++) {
        const located_value *const value = state->values + value_readers[i].key;
        if (!key_is_given(state, value_readers[i].key) || value->is_read)
            continue;
        state->source.tokens = value->tokens;
        state->source.in_phrase = value->in_phrase;
        if (!value_readers[i].read(state) ||
            (!value->in_phrase &&
             !scanner_expect(&state->source.tokens, TOKEN_END, "the end of the value")))
            return false;
        state->result->indirect[value_readers[i].key] = state->source.indirect;
        state->source.indirect = false;
    }
    return true;
}

bool problem_read(problem *result, const char *bytes, size_t length, const reading_options *options,
                  fault *error) {
    problem_init(result);
    SCOPED(problem_reader, state);
    *state = (problem_reader){.result = result,
                              .x = {.text = "x", .takes_argument = true},
                              .y = {.text = "y"},
                              .error = error};
    if (!read_text(&state->text, bytes, length, error) ||
        !find_keys(state->values, result->line, state->text.text, error))
        return false;
    find_bare_lattice(state, options);
    if (!read_overrides(state, options->overrides))
        return false;
    find_implied_keys(state, options);
    if (!choose_kind(state))
        return false;
    set_defaults(result);
    if (!read_values(state))
        return false;
    problem_add_default_order(result);
    if (key_is_given(state, KEY_SPLITTING))
        result->line[KEY_FIELD] = result->line[KEY_SPLITTING];
    if (key_is_given(state, KEY_CHARPOLY))
        result->line[KEY_ALGEBRA] = result->line[KEY_CHARPOLY];
    memcpy(result->typed_x, state->x.text, sizeof result->typed_x);
    memcpy(result->typed_y, state->y.text, sizeof result->typed_y);
    return true;
}

bool problem_parse_with(problem *result, const char *bytes, size_t length,
                        const char *const overrides[KEY_COUNT], fault *error) {
    return problem_read(result, bytes, length, &(reading_options){.overrides = overrides}, error);
}

bool problem_parse(problem *result, const char *bytes, size_t length, fault *error) {
    const char *const none[KEY_COUNT] = {NULL};
    return problem_parse_with(result, bytes, length, none, error);
}
