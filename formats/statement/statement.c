/* problem_statement, which SPEC.md specifies under "The statement". */
#include "formats/statement/question.h"

#include "formats/base/scoped.h"

static void begin_line(text_buffer *output, problem_key key) {
    text_add(output, output->length == 0 ? "" : "\n");
    text_add(output, problem_keys[key].name);
    text_add(output, " = ");
}

static void put_line(text_buffer *output, problem_key key, const char *value) {
    begin_line(output, key);
    text_add(output, value);
}

/* Polynomials. */

static void put_power(text_buffer *output, const char *variable, slong exponent, bool *started) {
    if (exponent == 0)
        return;
    text_add(output, *started ? "*" : "");
    text_add(output, variable);
    if (exponent > 1) {
        text_add_char(output, '^');
        text_add_slong(output, exponent);
    }
    *started = true;
}

static void put_rational(text_buffer *output, const fmpq_t value) {
    text_add_fmpz(output, fmpq_numref(value));
    if (!fmpz_is_one(fmpq_denref(value))) {
        text_add_char(output, '/');
        text_add_fmpz(output, fmpq_denref(value));
    }
}

/* The terms of polynomial(y) * x^power, by falling degree; `first` says that none came before. */
static void put_terms(text_buffer *output, const fmpq_poly_t polynomial, const char *y, slong power,
                      bool first) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = fmpq_poly_degree(polynomial); i >= 0; i--) {
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, i);
        if (fmpq_is_zero(coefficient))
            continue;
        if (fmpq_sgn(coefficient) < 0)
            text_add(output, first ? "-" : " - ");
        else if (!first)
            text_add(output, " + ");
        first = false;
        fmpq_abs(coefficient, coefficient);
        bool started = !fmpq_is_one(coefficient) || i + power == 0;
        if (started)
            put_rational(output, coefficient);
        put_power(output, y, i, &started);
        put_power(output, "x", power, &started);
    }
    fmpq_clear(coefficient);
}

void polynomial_print(text_buffer *output, const fmpq_poly_t polynomial, const char *variable) {
    put_terms(output, polynomial, variable, 0, true);
}

static void put_polynomial(text_buffer *output, problem_key key, const fmpq_poly_t polynomial,
                           const char *variable) {
    begin_line(output, key);
    polynomial_print(output, polynomial, variable);
}

static void put_coefficients(text_buffer *output, const problem *input) {
    if (!fmpq_poly_is_gen(&input->coefficients))
        put_polynomial(output, KEY_COEFFICIENTS, &input->coefficients, input->root_name);
}

static void put_field(text_buffer *output, const problem *input) {
    const bool relative = !fmpq_poly_is_gen(&input->base);
    if (relative)
        put_polynomial(output, KEY_BASE, &input->base, "y");
    begin_line(output, KEY_FIELD);
    for (slong i = input->field_degree; i >= 0; i--)
        put_terms(output, input->field + i, "y", i, i == input->field_degree);
    if (!relative)
        return;
    if (fmpq_poly_is_zero(&input->coefficients))
        put_line(output, KEY_COEFFICIENTS, "Q");
    else if (fmpq_poly_is_gen(&input->coefficients))
        put_line(output, KEY_COEFFICIENTS, "base");
    else
        put_coefficients(output, input);
}

/* Groups. */

void permutation_print(text_buffer *output, const slong *images, slong points) {
    SCOPED_ARRAY(bool, seen, points);
    const size_t start = output->length;
    for (slong first = 0; first < points; first++) {
        if (seen[first] || images[first] == first)
            continue;
        for (slong point = first; !seen[point]; point = images[point]) {
            seen[point] = true;
            text_add_char(output, point == first ? '(' : ',');
            text_add_slong(output, point + 1);
        }
        text_add_char(output, ')');
    }
    if (output->length == start)
        text_add(output, "()");
}

static void put_names(text_buffer *output, const problem *input) {
    put_line(output, KEY_GENERATORS, "[");
    for (slong g = 0; g < input->generator_count; g++) {
        text_add(output, input->names[g]);
        text_add(output, g + 1 < input->generator_count ? ", " : "]");
    }
}

static void put_group(text_buffer *output, const problem *input) {
    put_line(output, KEY_GROUP, input->group_name != NULL ? input->group_name : "[");
    for (slong g = 0; input->group_name == NULL && g < input->generator_count; g++) {
        permutation_print(output, input->permutations + g * input->points, input->points);
        text_add(output, g + 1 < input->generator_count ? ", " : "]");
    }
    put_names(output, input);
    put_coefficients(output, input);
}

/* Rings, quaternion algebras and tables. */

static void put_quaternion(text_buffer *output, const problem *input) {
    put_coefficients(output, input);
    put_line(output, KEY_QUATERNION, "[");
    for (int k = 0; k < 2; k++) {
        polynomial_print(output, input->squares + k, input->root_name);
        text_add(output, k == 0 ? ", " : "]");
    }
}

static void put_table(text_buffer *output, const problem *input) {
    const slong n = input->generator_count;
    put_line(output, KEY_TABLE, "[[[");
    for (slong k = 0; k < n * n * n; k++) {
        if (k > 0 && k % n == 0)
            text_add(output, k % (n * n) == 0 ? "]], [[" : "], [");
        else if (k > 0)
            text_add(output, ", ");
        put_rational(output, input->table + k);
    }
    text_add(output, "]]]");
}

/* Lattices and orders. */

static void put_list(text_buffer *output, const expression *entries, slong count,
                     const problem *input) {
    for (slong i = 0; i < count; i++) {
        text_add(output, i == 0 ? "[" : ", ");
        expression_print(output, entries + i, input->names, input->root_name);
    }
    text_add_char(output, ']');
}

static void put_matrix(text_buffer *output, const expression_matrix *matrix, const problem *input) {
    for (slong i = 0; i < matrix->rows; i++) {
        text_add(output, i == 0 ? "[" : ", ");
        put_list(output, matrix->entries + i * matrix->columns, matrix->columns, input);
    }
    text_add_char(output, ']');
}

static void put_action(text_buffer *output, const problem *input) {
    begin_line(output, input->kind == PROBLEM_ALGEBRA ? KEY_ALGEBRA : KEY_ACTION);
    for (slong g = 0; g < input->matrix_count; g++) {
        text_add(output, g == 0 ? "[" : ", ");
        put_matrix(output, input->matrices + g, input);
    }
    text_add_char(output, ']');
    if (input->vectors.rows > 0) {
        begin_line(output, KEY_BASIS);
        put_matrix(output, &input->vectors, input);
    }
}

static void put_lattice(text_buffer *output, const problem *input) {
    static const char *const names[] = {[LATTICE_INTEGERS] = "integers",
                                        [LATTICE_INVERSE_DIFFERENT] = "inverse-different",
                                        [LATTICE_SQRT_INVERSE_DIFFERENT] =
                                            "sqrt-inverse-different"};
    if (input->lattice == LATTICE_IDEAL) {
        begin_line(output, KEY_IDEAL);
        put_list(output, input->vectors.entries, input->vectors.rows, input);
    } else if (input->lattice == LATTICE_MODULE) {
        begin_line(output, KEY_MODULE);
        put_matrix(output, &input->vectors, input);
    } else if (input->lattice == LATTICE_ACTION) {
        put_action(output, input);
    } else if (input->lattice != LATTICE_ABSENT) {
        put_line(output, KEY_LATTICE, names[input->lattice]);
    }
}

static void put_order(text_buffer *output, const problem *input) {
    begin_line(output, KEY_ORDER);
    if (input->order == ORDER_GENERATED)
        put_list(output, input->order_elements.entries, input->order_elements.rows, input);
    else if (input->order == ORDER_ASSOCIATED)
        text_add(output, "associated");
    else if (input->order == ORDER_MAXIMAL)
        text_add(output, "maximal");
    else
        text_add(output, input->kind == PROBLEM_ALGEBRA ? "generated" : "group-ring");
}

char *problem_statement(const problem *input) {
    text_buffer output = {0};
    if (problem_is_splitting(input))
        put_polynomial(&output, KEY_SPLITTING, &input->splitting, "x");
    else if (input->kind == PROBLEM_FIELD)
        put_field(&output, input);
    else if (input->kind == PROBLEM_GROUP)
        put_group(&output, input);
    else if (input->kind == PROBLEM_RING)
        put_polynomial(&output, KEY_RING, &input->ring, "x");
    else if (input->kind == PROBLEM_QUATERNION)
        put_quaternion(&output, input);
    else if (input->kind == PROBLEM_TABLE)
        put_table(&output, input);
    if (problem_asks_principal(input))
        put_names(&output, input);
    if (input->modulo.rows > 0) {
        begin_line(&output, KEY_MODULO);
        put_list(&output, input->modulo.entries, input->modulo.rows, input);
    }
    put_lattice(&output, input);
    put_order(&output, input);
    if (input->right_side)
        put_line(&output, KEY_SIDE, "right");
    text_add_char(&output, '\n');
    return text_release(&output);
}

char *question_statement(const question *asked) {
    text_buffer output = {0};
    if (asked->kind != QUESTION_SOLVE) {
        text_add(&output, "question = ");
        text_add(&output, question_names[asked->kind]);
        text_add_char(&output, '\n');
    }
    SCOPED_TEXT(first, problem_statement(&asked->first));
    text_add(&output, first);
    if (question_is_comparison(asked->kind)) {
        SCOPED_TEXT(second, problem_statement(&asked->second));
        text_add(&output, "and\n");
        text_add(&output, second);
    }
    return text_release(&output);
}
