#include "formats/input/ideal_value.h"

/* Steps to the bracket of the call. */
static bool accept_ideal_call(scanner *tokens) {
    scanner ahead = *tokens;
    if (ahead.kind == TOKEN_NAME && scanner_peek(&ahead) == '.') {
        scanner_advance(&ahead);
        scanner_advance(&ahead);
    }
    if (!scanner_is_among(&ahead, "ideal fractional_ideal"))
        return false;
    scanner_advance(&ahead);
    if (ahead.kind != '(' && ahead.kind != '<')
        return false;
    *tokens = ahead;
    return true;
}

bool is_ideal_call(const scanner *tokens) {
    scanner ahead = *tokens;
    return accept_ideal_call(&ahead);
}

/* A list in any brackets, <a, b> among them, or a call. In an algebra that is not commutative a
 * call means a two-sided ideal, or a basis. */
static bool read_generators_of_ideal(problem_reader *state) {
    expression_matrix *const result = &state->result->vectors;
    parser *const source = &state->source;
    scanner *const tokens = &source->tokens;
    const bool called = accept_ideal_call(tokens);
    if (tokens->kind != '<' && !called)
        return parse_column(result, source);
    if (called && state->result->kind != PROBLEM_RING && state->result->kind != PROBLEM_FIELD)
        return refuse_value(state, KEY_IDEAL,
                            "the call does not say on which side this is an ideal: list its "
                            "generators in [ ], or paste what Sage prints");
    const token_kind closer = tokens->kind == '<' ? '>' : ')';
    scanner_advance(tokens);
    if (called && tokens->kind == TOKEN_NAME && scanner_peek(tokens) == '|') {
        scanner_advance(tokens);
        scanner_advance(tokens);
    }
    return (tokens->kind == '[' ? parse_column(result, source)
                                : parse_entries(result, source, closer)) &&
           parse_list_closing(tokens, closer);
}

bool read_ideal(problem_reader *state) {
    problem *const result = state->result;
    result->lattice = LATTICE_IDEAL;
    const bool is_printed = scanner_accept_words(&state->source.tokens, "Fractional ideal");
    if (!read_generators_of_ideal(state))
        return false;
    if (is_printed && result->kind == PROBLEM_QUATERNION && result->vectors.rows >= 4 &&
        !key_is_given(state, KEY_ORDER))
        result->choice = CHOICE_OWN;
    if (result->choice == CHOICE_OWN && key_is_given(state, KEY_LEVEL))
        return refuse_value(state, KEY_LEVEL,
                            "an ideal that Sage has printed fixes its order: leave out 'level'");
    return result->vectors.rows > 0 || refuse_value(state, KEY_IDEAL, "the ideal has no generator");
}
