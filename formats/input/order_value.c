#include "formats/input/order_value.h"

#include "formats/base/scoped.h"
#include "formats/input/named_field.h"
#include "formats/input/quaternion_values.h"

#define MAXIMAL_WORDS "maximal maximalorder"
#define INTEGERS_WORDS "integers ringofintegers OK"

/* Steps over Z[G] or ZG. */
static bool accept_integral_group_ring(scanner *tokens) {
    scanner ahead = *tokens;
    if (scanner_accept_phrase(tokens, "ZG ZZG"))
        return true;
    if (!accept_integers_bracket(&ahead) || !scanner_is_name(&ahead, "G") ||
        !scanner_accept(&ahead, TOKEN_NAME) || !scanner_accept(&ahead, ']'))
        return false;
    *tokens = ahead;
    return true;
}

/* Steps over O_K[G] or O_E[G], whatever the coefficients are called. */
static bool accept_relative_group_ring(scanner *tokens) {
    scanner ahead = *tokens;
    if (!scanner_is_among(tokens, "O_K O_E OK OE") || !scanner_accept(&ahead, TOKEN_NAME) ||
        !scanner_accept(&ahead, '[') || !scanner_accept_words(&ahead, "G") ||
        !scanner_accept(&ahead, ']'))
        return false;
    *tokens = ahead;
    return true;
}

bool is_order_of_ring(scanner value) {
    return scanner_accept_phrase(&value, MAXIMAL_WORDS " " INTEGERS_WORDS) || value.kind == '[' ||
           (!accept_integral_group_ring(&value) && accept_integers_bracket(&value));
}

static bool is_commutative(const problem *input) {
    const slong n = input->generator_count;
    for (slong k = 0; input->kind == PROBLEM_TABLE && k < n * n * n; k++)
        if (!fmpq_equal(input->table + k, input->table + (k / n % n * n + k / (n * n)) * n + k % n))
            return false;
    return input->kind != PROBLEM_QUATERNION;
}

/* Whether the algebra is (-1, -1) over Q. */
static bool is_hamilton(const problem *input) {
    SCOPED_POLY(fmpq_poly, minus_one);
    fmpq_poly_set_si(minus_one, -1);
    return fmpq_poly_degree(&input->coefficients) == 1 &&
           fmpq_poly_equal(input->squares, minus_one) &&
           fmpq_poly_equal(input->squares + 1, minus_one);
}

static bool list_hurwitz_order(problem_reader *state) {
    char i[] = "i", j[] = "j", k[] = "k", *const letters[] = {i, j, k};
    parser list = {.names = {.generators = letters, .generator_count = 3}};
    scanner_init(&list.tokens, "[(1 + i + j + k)/2, i, j]", state->result->line[KEY_ORDER],
                 state->error);
    return parse_column(&state->result->order_elements, &list);
}

/* Of a ring, a quaternion algebra or a table. A list may be written Z[2*x]. */
static bool read_listed_order(problem_reader *state) {
    problem *const result = state->result;
    scanner *const tokens = &state->source.tokens;
    result->order = ORDER_GENERATED;
    if (scanner_accept_phrase(tokens, MAXIMAL_WORDS " " INTEGERS_WORDS)) {
        if (is_commutative(result))
            result->order = ORDER_MAXIMAL;
        else
            result->choice = CHOICE_MAXIMAL;
        return true;
    }
    if (is_hamilton(result) && scanner_accept_phrase(tokens, "lipschitz lipschitzorder"))
        return true;
    if (is_hamilton(result) && scanner_accept_phrase(tokens, "hurwitz hurwitzorder"))
        return list_hurwitz_order(state);
    if (scanner_accept_words(tokens, "Order of") && !read_printed_algebra(state))
        return false;
    scanner ahead = *tokens;
    if (fmpq_poly_degree(&result->coefficients) == 1 && accept_integers_bracket(&ahead))
        accept_number_set(tokens, "Z ZZ");
    ahead = *tokens;
    if (parse_list_opening(&ahead) == TOKEN_END || scanner_peek(tokens) == ']')
        return refuse_value(state, KEY_ORDER,
                            "here 'order' is maximal, associated, or a list of elements in [ ]");
    return parse_column(&result->order_elements, &state->source);
}

/* Over a base field, Z[G] also says that the coefficients are Q. */
static bool take_integral_group_ring(problem_reader *state) {
    problem *const result = state->result;
    if (result->kind == PROBLEM_FIELD && !key_is_given(state, KEY_COEFFICIENTS))
        fmpq_poly_zero(&result->coefficients);
    return fmpq_poly_degree(&result->coefficients) < (result->kind == PROBLEM_FIELD ? 1 : 2) ||
           refuse_value(state, KEY_ORDER,
                        "Z[G] is no order over these 'coefficients': write group-ring for O_E[G]");
}

static bool refuse_order(const problem_reader *state) {
    static const char *const choices[] = {
        [PROBLEM_FIELD] = ("for a field, 'order' is associated or group-ring, which lie in the "
                           "algebra of the Galois group; for an order in the field, use 'ring'"),
        [PROBLEM_GROUP] =
            "'order' is associated, group-ring, maximal, or a list of elements in [ ]",
        [PROBLEM_ALGEBRA] = "for an algebra, 'order' is generated, associated or maximal"};
    return refuse_value(state, KEY_ORDER, choices[state->result->kind]);
}

bool read_order(problem_reader *state) {
    problem *const result = state->result;
    scanner *const tokens = &state->source.tokens;
    const bool has_group = result->kind != PROBLEM_ALGEBRA || result->is_matrix_group;
    result->choice = CHOICE_NONE;
    result->order = ORDER_ASSOCIATED;
    if (scanner_accept_phrase(tokens, "associated associatedorder"))
        return true;
    if (problem_asks_principal(result))
        return read_listed_order(state);
    result->order = ORDER_GROUP_RING;
    if ((result->kind == PROBLEM_ALGEBRA && scanner_accept_phrase(tokens, "generated")) ||
        (has_group &&
         (scanner_accept_phrase(tokens, "groupring") || accept_relative_group_ring(tokens))))
        return true;
    if (has_group && accept_integral_group_ring(tokens))
        return take_integral_group_ring(state);
    if (result->kind != PROBLEM_FIELD && scanner_accept_phrase(tokens, MAXIMAL_WORDS)) {
        result->choice = CHOICE_MAXIMAL;
        return true;
    }
    if (result->kind != PROBLEM_GROUP || tokens->kind != '[')
        return refuse_order(state);
    if (!parse_column(&result->order_elements, &state->source))
        return false;
    if (result->order_elements.rows > 0)
        result->order = ORDER_GENERATED;
    return true;
}
