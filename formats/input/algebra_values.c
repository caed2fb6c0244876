#include "formats/input/algebra_values.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/charpoly.h"
#include "formats/input/group_parser.h"
#include "formats/input/isogeny_label.h"
#include "formats/input/matrix_parser.h"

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
    state->source.names.modulus = polynomial;
}

static void name_coefficients(problem_reader *state) {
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
    if (!fmpz_is_pm1(fmpz_poly_lead(polynomial)) || !fmpz_is_one(fmpq_poly_denref(typed)))
        return refuse_value(state, KEY_CHARPOLY,
                            "the characteristic polynomial of an integer matrix is monic, with "
                            "integer coefficients");
    if (fmpz_sgn(fmpz_poly_lead(polynomial)) < 0) /* det(M - x) */
        fmpz_poly_neg(polynomial, polynomial);
    set_matrices_of_charpoly(state->result, polynomial, is_label ? field_size : NULL);
    return true;
}

/* The statement calls the root of `coefficients` root_name, whatever it was called in the input. */
static bool adopt_names(problem_reader *state, long line) {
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

static bool name_by_default(problem_reader *state) {
    return key_is_given(state, KEY_GENERATORS) ||
           (parse_generator_names(state->result, NULL) &&
            adopt_names(state, state->result->line[KEY_COEFFICIENTS]));
}

bool read_group(problem_reader *state) {
    return parse_group(state->result, &state->source.tokens) && name_by_default(state);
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
    char letter[] = "x", *const letters[] = {letter};
    parser generators = {.names = {.generators = letters, .generator_count = 1}};
    scanner_init(&generators.tokens, list->text, result->line[KEY_RING], state->error);
    return parse_column(&result->order_elements, &generators);
}

bool read_ring(problem_reader *state) {
    problem *const result = state->result;
    take_declared_root(&state->x, state, KEY_RING);
    if (!(state->source.tokens.kind == TOKEN_LABEL
              ? read_frobenius_order(state)
              : parse_number_field(&result->ring, &state->x, &state->source)))
        return false;
    state->source.names.x = state->x.text;
    state->source.names.x_alias = state->x.root;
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

/* Quaternion algebras. */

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

/* The arguments of QuaternionAlgebra([ring,] a, b). A ring other than Q is that of `coefficients`.
 */
static bool read_arguments(expression_matrix *pair, problem_reader *state) {
    scanner *const tokens = &state->source.tokens;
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
    if (named && scanner_accept(&ahead, ','))
        *tokens = ahead;
    pair->columns = 1;
    do {
        if (!parse_expression(ARRAY_PUSH(pair->entries, pair->rows), &state->source))
            return false;
    } while (pair->rows < 2 && scanner_accept(tokens, ','));
    return scanner_expect(tokens, ')', "')'") &&
           (pair->rows == 2 || refuse_value(state, KEY_QUATERNION,
                                            "a discriminant does not fix i^2 and j^2: paste what "
                                            "Sage prints for this algebra"));
}

/* A pair, Sage's call, or "Quaternion Algebra (a, b) with base ring ...". */
static bool read_pair(expression_matrix *pair, problem_reader *state, bool knows_centre) {
    scanner *const tokens = &state->source.tokens;
    if (scanner_is_among(tokens, "QuaternionAlgebra quaternion_algebra")) {
        scanner_advance(tokens);
        return scanner_expect(tokens, '(', "'('") && read_arguments(pair, state);
    }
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

static bool read_squares(fmpq_poly_struct *first, fmpq_poly_struct *second, problem_reader *state,
                         bool knows_centre) {
    const long line = state->source.tokens.line;
    const fmpq_poly_struct *const centre = &state->result->coefficients;
    SCOPED(expression_matrix, pair);
    if (!read_pair(pair, state, knows_centre))
        return false;
    if (pair->rows != 2)
        return fault_set(state->error, FAULT_INPUT, line,
                         "'quaternion' is the pair [i^2, j^2], such as [-1, -3]");
    if (!expand_base_element(first, pair->entries, centre, line, state->error) ||
        !expand_base_element(second, pair->entries + 1, centre, line, state->error))
        return false;
    return (!fmpq_poly_is_zero(first) && !fmpq_poly_is_zero(second)) ||
           fault_set(state->error, FAULT_INPUT, line,
                     "in a quaternion algebra i^2 and j^2 are not zero");
}

bool read_quaternion(problem_reader *state) {
    problem *const result = state->result;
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
