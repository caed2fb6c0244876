#include "formats/input/problem_values.h"

#include "formats/input/algebra_values.h"
#include "formats/input/ideal_value.h"
#include "formats/input/matrix_parser.h"
#include "formats/input/order_value.h"
#include "formats/input/quaternion_values.h"

#define FOR_FIELD (1U << PROBLEM_FIELD)
#define FOR_GROUP (1U << PROBLEM_GROUP)
#define FOR_ALGEBRA (1U << PROBLEM_ALGEBRA)
#define FOR_RING (1U << PROBLEM_RING)
#define FOR_QUATERNION (1U << PROBLEM_QUATERNION)
#define FOR_TABLE (1U << PROBLEM_TABLE)
#define FOR_PRINCIPAL (FOR_RING | FOR_QUATERNION | FOR_TABLE)
#define FOR_ALL (FOR_FIELD | FOR_GROUP | FOR_ALGEBRA | FOR_PRINCIPAL)

void remark_polynomial(problem *result, const char *before, const fmpq_poly_t polynomial,
                       const char *after) {
    text_add(&result->remarks, before);
    polynomial_print(&result->remarks, polynomial, "x");
    text_add(&result->remarks, after);
    text_add_char(&result->remarks, '\n');
}

static bool read_modulo(problem_reader *state) {
    return parse_column(&state->result->modulo, &state->source);
}

/* The keys that define the lattice and the order. */

static bool read_lattice(problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    if (scanner_accept_phrase(tokens, "inversedifferent"))
        state->result->lattice = LATTICE_INVERSE_DIFFERENT;
    else if (scanner_accept_phrase(tokens, "sqrtinversedifferent"))
        state->result->lattice = LATTICE_SQRT_INVERSE_DIFFERENT;
    else if (!scanner_accept_phrase(tokens, "integers ringofintegers"))
        return refuse_value(state, KEY_LATTICE,
                            "'lattice' is integers, inverse-different or sqrt-inverse-different");
    return true;
}

static bool read_module(problem_reader *state) {
    state->result->lattice = LATTICE_MODULE;
    return parse_matrix(&state->result->vectors, &state->source, 0);
}

static bool read_matrices(problem_reader *state) {
    state->result->lattice = LATTICE_ACTION;
    state->source.names.generator_count = 0;
    state->source.names.of_group = false;
    return (state->result->is_matrix_group ? parse_matrix_group : parse_square_matrices)(
        &state->result->matrices, &state->result->matrix_count, &state->source);
}

static bool read_algebra(problem_reader *state) {
    state->result->is_matrix_group = starts_matrix_group(&state->source.tokens);
    const bool done = read_matrices(state);
    state->result->generator_count = state->result->matrix_count;
    return done;
}

static bool read_action(problem_reader *state) {
    const problem *const result = state->result;
    if (!read_matrices(state))
        return false;
    return result->matrix_count == result->generator_count ||
           fault_set(state->error, FAULT_INPUT, result->line[KEY_ACTION],
                     "'action' needs one matrix for each generator of the group: %ld, not %ld",
                     result->generator_count, result->matrix_count);
}

static bool read_basis(problem_reader *state) {
    problem *const result = state->result;
    if (!key_is_given(state, KEY_ACTION))
        return refuse_value(state, KEY_BASIS, "'basis' needs 'action'");
    if (!parse_matrix(&result->vectors, &state->source, result->matrices->rows))
        return false;
    return result->vectors.columns == result->matrices->rows ||
           fault_set(state->error, FAULT_INPUT, result->line[KEY_BASIS],
                     "the vectors have length %ld, but the matrices have size %ld",
                     result->vectors.columns, result->matrices->rows);
}

static bool read_side(problem_reader *state) {
    if (scanner_accept_phrase(&state->source.tokens, "left"))
        return true;
    if (!scanner_accept_phrase(&state->source.tokens, "right"))
        return refuse_value(state, KEY_SIDE, "'side' is left or right");
    state->result->right_side = true;
    return state->result->kind != PROBLEM_FIELD ||
           refuse_value(state, KEY_SIDE, "a Galois group acts on the left of its field");
}

static bool read_primes(problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    const token_kind closer = parse_list_opening(tokens);
    for (bool more = tokens->kind != closer; more; more = parse_list_continues(tokens, closer)) {
        fmpz *const prime = ARRAY_PUSH(state->result->primes, state->result->prime_count);
        if (tokens->kind == TOKEN_NUMBER)
            scanner_number(prime, tokens);
        if (fmpz_cmp_si(prime, 2) < 0)
            return scanner_unexpected(tokens, "a prime");
        scanner_advance(tokens);
    }
    return parse_list_closing(tokens, closer);
}

const value_reader value_readers[KEY_COUNT] = {
    {KEY_BASE, FOR_FIELD, read_base},
    {KEY_COEFFICIENTS, FOR_FIELD | FOR_GROUP | FOR_QUATERNION, read_coefficients},
    {KEY_FIELD, FOR_FIELD, read_field},
    {KEY_SPLITTING, FOR_FIELD, read_splitting},
    {KEY_ALGEBRA, FOR_ALGEBRA, read_algebra},
    {KEY_CHARPOLY, FOR_ALGEBRA, read_charpoly},
    {KEY_GROUP, FOR_GROUP, read_group},
    {KEY_RING, FOR_RING, read_ring},
    {KEY_QUATERNION, FOR_QUATERNION, read_quaternion},
    {KEY_TABLE, FOR_TABLE, read_table},
    {KEY_GENERATORS, FOR_GROUP | FOR_PRINCIPAL, read_generators},
    {KEY_MODULO, FOR_GROUP, read_modulo},
    {KEY_ORDER, FOR_ALL, read_order},
    {KEY_LEVEL, FOR_QUATERNION, read_level},
    {KEY_LATTICE, FOR_FIELD, read_lattice},
    {KEY_IDEAL, FOR_FIELD | FOR_GROUP | FOR_PRINCIPAL, read_ideal},
    {KEY_MODULE, FOR_GROUP, read_module},
    {KEY_ACTION, FOR_GROUP, read_action},
    {KEY_BASIS, FOR_GROUP, read_basis},
    {KEY_SIDE, FOR_ALL, read_side},
    {KEY_PRIMES, FOR_ALL, read_primes},
};

unsigned key_kinds(problem_key key) {
    const value_reader *row = value_readers;
    while (row->key != key)
        row++;
    return row->kinds;
}
