#include "formats/input/algebra_values.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/charpoly.h"
#include "formats/input/group_parser.h"
#include "formats/input/isogeny_label.h"
#include "formats/input/matrix_parser.h"
#include "formats/input/named_field.h"

/* Whether a statement can hold the name. */
static bool is_plain_name(const char *name) {
    return strchr(name, '.') == NULL && strcmp(name, "sum") != 0;
}

/* Takes a from K.<a> = NumberField(...). */
static void take_declared_root(variable_name *variable, const problem_reader *state,
                               problem_key key) {
    const scanner *const generator = &state->values[key].left.generator;
    if (generator->kind == TOKEN_NAME)
        copy_name(variable->root, generator);
}

/* Once a polynomial has defined K or E, its root has a name, unless the field is Q. */
static void name_root(problem_reader *state, const fmpq_poly_t polynomial) {
    if (*state->y.root != '\0')
        memcpy(state->y.text, state->y.root, sizeof state->y.text);
    state->source.names.x = NULL;
    state->source.names.y = fmpq_poly_is_gen(polynomial) ? NULL : state->y.text;
    state->source.names.y_root = state->y.letters;
    state->source.names.modulus = polynomial;
}

void name_coefficients(problem_reader *state) {
    problem *const result = state->result;
    name_root(state, &result->coefficients);
    if (result->kind == PROBLEM_QUATERNION && fmpq_poly_degree(&result->coefficients) > 1 &&
        is_plain_name(state->y.text))
        memcpy(result->root_name, state->y.text, sizeof state->y.text);
    state->source.names.also_y = true;
}

bool read_base(problem_reader *state) {
    problem *const result = state->result;
    take_declared_root(&state->y, state, KEY_BASE);
    if (!parse_number_field(&result->base, &state->y, &state->source))
        return false;
    name_root(state, &result->base);
    if (fmpq_poly_degree(&result->base) > 1)
        fmpq_poly_set_coeff_si(&result->coefficients, 1, 1);
    return true;
}

static bool read_subfield(problem_reader *state) {
    fmpq_poly_struct *const generator = &state->result->coefficients;
    if (scanner_accept_phrase(&state->source.tokens, "base"))
        return true;
    const bool rational = parse_rationals(&state->source.tokens);
    if (!rational && !key_is_given(state, KEY_BASE))
        return refuse_value(
            state, KEY_COEFFICIENTS,
            "the coefficients are a subfield of 'base', which is Q when it is not given");
    if (!rational && !parse_base_element(generator, &state->source, &state->result->base))
        return false;
    if (rational || fmpq_poly_degree(generator) < 1)
        fmpq_poly_zero(generator);
    return true;
}

bool read_coefficients(problem_reader *state) {
    if (state->result->kind == PROBLEM_FIELD)
        return read_subfield(state);
    take_declared_root(&state->y, state, KEY_COEFFICIENTS);
    if (!parse_number_field(&state->result->coefficients, &state->y, &state->source))
        return false;
    name_coefficients(state);
    return true;
}

bool read_field(problem_reader *state) {
    SCOPED(relative_polynomial, polynomial);
    take_declared_root(&state->x, state, KEY_FIELD);
    if (!parse_relative_polynomial(polynomial, &state->x, &state->source, &state->result->base))
        return false;
    const char *const y = state->source.names.y;
    state->source.names.x = y != NULL && strcmp(y, state->x.text) == 0 ? NULL : state->x.text;
    state->source.names.x_alias = state->x.root;
    state->source.names.x_root = state->x.letters;
    state->result->field = polynomial->coefficients;
    state->result->field_degree = polynomial->length - 1;
    *polynomial = (relative_polynomial){0};
    return true;
}

bool read_splitting(problem_reader *state) {
    if (fmpq_poly_degree(&state->result->base) > 1)
        return refuse_value(state, KEY_BASE, "'splitting' works over Q, so it goes with no 'base'");
    if (key_is_given(state, KEY_IDEAL))
        return refuse_value(state, KEY_IDEAL,
                            "'splitting' does not number the roots, so it goes with no 'ideal': "
                            "use --splitting-field, whose x generates the whole field");
    variable_name variable = {.text = "x"};
    return parse_number_field(&state->result->splitting, &variable, &state->source);
}

/* Reads a label, and says in a remark which polynomial it stands for. */
static bool read_weil_polynomial(fmpq_poly_t result, fmpz_t field_size, problem_reader *state) {
    SCOPED_POLY(fmpz_poly, integral);
    if (!parse_isogeny_label(integral, field_size, &state->source.tokens))
        return false;
    fmpq_poly_set_fmpz_poly(result, integral);
    SCOPED(text_buffer, order);
    text_add(order, key_is_given(state, KEY_ORDER) ? ", with q = " : ", and the order Z[x, ");
    text_add_fmpz(order, field_size);
    text_add(order, key_is_given(state, KEY_ORDER) ? "" : "/x]");
    remark_polynomial(state->result, "the label gives the Weil polynomial ", result, order->text);
    if (!lattices_are_varieties(integral, field_size))
        text_add(&state->result->remarks,
                 "the class is not ordinary, and q is not prime or a root is real, so the lattices "
                 "need not be its abelian varieties\n");
    return true;
}

bool read_charpoly(problem_reader *state) {
    const bool is_label = state->source.tokens.kind == TOKEN_LABEL;
    SCOPED_POLY(fmpq_poly, typed);
    SCOPED_POLY(fmpz_poly, polynomial);
    SCOPED_FMPZ(field_size);
    if (!(is_label ? read_weil_polynomial(typed, field_size, state)
                   : parse_number_field(typed, &state->x, &state->source)))
        return false;
    fmpq_poly_get_numerator(polynomial, typed);
    const fmpz *const lead = polynomial->coeffs + fmpz_poly_degree(polynomial);
    if (!fmpz_is_pm1(lead) || !fmpz_is_one(fmpq_poly_denref(typed)))
        return refuse_value(state, KEY_CHARPOLY,
                            "the characteristic polynomial of an integer matrix is monic, with "
                            "integer coefficients");
    if (fmpz_sgn(lead) < 0) /* det(M - x) */
        fmpz_poly_neg(polynomial, polynomial);
    set_matrices_of_charpoly(state->result, polynomial, is_label ? field_size : NULL);
    return true;
}

/* The statement calls the root of `coefficients` root_name, whatever it was called in the input. */
bool adopt_names(problem_reader *state, long line) {
    const problem *const result = state->result;
    vocabulary *const names = &state->source.names;
    for (slong g = 0; names->y != NULL && g < result->generator_count; g++)
        if (strcmp(result->names[g], names->y) == 0 ||
            strcmp(result->names[g], result->root_name) == 0)
            return fault_set(state->error, FAULT_INPUT, line,
                             "%s is ambiguous: it names a generator of the %s and the root of "
                             "'coefficients'; choose other names with 'generators'",
                             result->names[g], result->kind == PROBLEM_GROUP ? "group" : "algebra");
    names->generators = result->names;
    names->generator_count = result->generator_count;
    names->of_group = result->kind == PROBLEM_GROUP;
    return true;
}

bool name_by_default(problem_reader *state) {
    return key_is_given(state, KEY_GENERATORS) ||
           (parse_generator_names(state->result, NULL) &&
            adopt_names(state, state->result->line[KEY_COEFFICIENTS]));
}

/* Z[Q8], or ZQ8, names the order too. */
bool read_group(problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    scanner ahead = *tokens;
    const bool is_bracketed = accept_integers_bracket(&ahead);
    const bool is_ring = is_bracketed || accept_integers_prefix(&ahead);
    if (is_ring && fmpq_poly_degree(&state->result->coefficients) > 1)
        return refuse_value(state, KEY_GROUP, "with 'coefficients', name the group without Z[ ]");
    if (is_ring) {
        *tokens = ahead;
        state->result->order = ORDER_GROUP_RING;
    }
    return parse_group(state->result, tokens) &&
           (!is_bracketed || scanner_expect(tokens, ']', "']'")) && name_by_default(state);
}

/* The generators of an order that the value of `ring` names, from inside their bracket. */
static bool read_order_of_ring(problem_reader *state, scanner *tokens) {
    char letter[] = "x", *const letters[] = {letter};
    parser list = {
        .tokens = *tokens,
        .names = {
            .x = letter, .x_root = state->x.letters, .generators = letters, .generator_count = 1}};
    const bool done = parse_entries(&state->result->order_elements, &list, ']') &&
                      parse_list_closing(&list.tokens, ']');
    *tokens = list.tokens;
    state->result->line[KEY_ORDER] = state->result->line[KEY_RING];
    state->values[KEY_ORDER].is_read = true;
    return done;
}

/* The ring of a label, with the order Z[x, q/x] unless another is given. */
static bool read_frobenius_order(problem_reader *state) {
    problem *const result = state->result;
    SCOPED_FMPZ(field_size);
    if (!read_weil_polynomial(&result->ring, field_size, state))
        return false;
    if (key_is_given(state, KEY_ORDER))
        return true;
    SCOPED(text_buffer, list);
    text_add(list, "[x, ");
    text_add_fmpz(list, field_size);
    text_add(list, "/x]");
    scanner tokens;
    scanner_init(&tokens, list->text, result->line[KEY_RING], state->error);
    return scanner_accept(&tokens, '[') && read_order_of_ring(state, &tokens);
}

/* Z[i] or Z[(1 + sqrt(-23))/2], from inside the bracket. The first letter gives the field. */
static bool read_adjoined_order(problem_reader *state) {
    problem *const result = state->result;
    scanner *const tokens = &state->source.tokens;
    scanner letter = *tokens;
    while (letter.kind != TOKEN_NAME && letter.kind != TOKEN_ERROR && letter.depth > 0)
        scanner_advance(&letter);
    if (!starts_root_letter(&letter))
        return scanner_unexpected(&letter, "i, sqrt(d) or zeta_n in Z[ ], or Z[x]/(f)");
    if (key_is_given(state, KEY_ORDER))
        return refuse_value(state, KEY_ORDER,
                            "the ring Z[ ] names its order: with 'order', write Q( )");
    SCOPED(named_field, field);
    if (!parse_field_of_letter(field, &letter))
        return false;
    fmpq_poly_set_fmpz_poly(&result->ring, &field->polynomial);
    state->x.letters = field->root;
    state->source.indirect = true;
    return read_order_of_ring(state, tokens);
}

/* The name of a field stands for its ring of integers. */
static bool read_ring_polynomial(problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
    if (tokens->kind == TOKEN_LABEL)
        return read_frobenius_order(state);
    if (!accept_quotient(tokens, "Z ZZ") && accept_integers_bracket(tokens))
        return read_adjoined_order(state);
    if (!parse_number_field(&state->result->ring, &state->x, &state->source))
        return false;
    if (state->x.names_integers)
        state->result->order = ORDER_MAXIMAL;
    return true;
}

bool read_ring(problem_reader *state) {
    problem *const result = state->result;
    take_declared_root(&state->x, state, KEY_RING);
    if (!read_ring_polynomial(state))
        return false;
    state->source.names.x = state->x.text;
    state->source.names.x_alias = state->x.root;
    state->source.names.x_root = state->x.letters;
    result->generator_count = 1;
    if (!name_by_default(state))
        return false;
    const char *const letter = *state->x.root != '\0' ? state->x.root : state->x.text;
    if (result->names != NULL && is_plain_name(letter)) {
        flint_free(result->names[0]);
        result->names[0] = text_copy(letter, strlen(letter));
    }
    return true;
}

/* Tables. */

static bool expand_table(problem *result, fault *error) {
    const slong n = result->matrix_count;
    if (result->matrices->rows != n)
        return fault_set(error, FAULT_INPUT, result->line[KEY_TABLE],
                         "the products have %ld coordinates, so the table needs %ld rows, not %ld",
                         result->matrices->rows, result->matrices->rows, n);
    result->generator_count = n;
    result->table = _fmpq_vec_init(n * n * n);
    SCOPED_POLY(fmpq_poly, value);
    for (slong k = 0; k < n * n * n; k++) {
        expression *const entry = result->matrices[k / (n * n)].entries + k % (n * n);
        if (!expand_base_element(value, entry, &result->base, result->line[KEY_TABLE], error))
            return false;
        fmpq_poly_get_coeff_fmpq(result->table + k, value, 0);
    }
    while (result->matrix_count > 0)
        expression_matrix_clear(result->matrices + --result->matrix_count);
    return true;
}

bool read_table(problem_reader *state) {
    problem *const result = state->result;
    return parse_square_matrices(&result->matrices, &result->matrix_count, &state->source) &&
           expand_table(result, state->error) && name_by_default(state);
}

bool read_generators(problem_reader *state) {
    return parse_generator_names(state->result, &state->source.tokens) &&
           adopt_names(state, state->result->line[KEY_GENERATORS]);
}
