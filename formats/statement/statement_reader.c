/* question_read: SPEC.md, "Statements". Each line is read with the line end before it. */
#include "formats/statement/question.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/statement/comparison.h"
#include "formats/statement/strict_text.h"

/* The polynomial of `base` or `coefficients`, which is left out for Q. */
static void read_number_field(fmpq_poly_t result, strict_text *text, const char *root) {
    read_strict_polynomial(result, text, root, NULL, 1);
    strict_require(text, fmpq_poly_degree(result) > 0 && !fmpq_poly_is_gen(result), "a field");
}

static void read_field(problem *result, strict_text *text) {
    if (strict_accept(text, "\nbase = "))
        read_number_field(&result->base, text, "y");
    const slong degree = FLINT_MAX(fmpq_poly_degree(&result->base), 1);
    SCOPED_POLY(fmpq_poly, packed);
    strict_expect(text, "\nfield = ");
    read_strict_polynomial(packed, text, "x", "y", degree);
    if (!strict_require(text, fmpq_poly_degree(packed) >= degree, "a polynomial in x"))
        return;
    result->field_degree = fmpq_poly_degree(packed) / degree;
    result->field = NEW_ARRAY(fmpq_poly_struct, result->field_degree + 1);
    for (slong i = 0; i <= result->field_degree; i++) {
        fmpq_poly_init(result->field + i);
        fmpq_poly_get_slice(result->field + i, packed, i * degree, (i + 1) * degree);
        fmpq_poly_shift_right(result->field + i, result->field + i, i * degree);
    }
    fmpq_poly_zero(&result->coefficients);
    if (fmpq_poly_is_gen(&result->base) || strict_accept(text, "\ncoefficients = Q"))
        return;
    strict_require(text, degree > 1 && strict_accept(text, "\ncoefficients = "), "coefficients");
    if (strict_accept(text, "base"))
        fmpq_poly_set_coeff_si(&result->coefficients, 1, 1);
    else
        read_number_field(&result->coefficients, text, "y");
    strict_require(text, fmpq_poly_degree(&result->coefficients) < degree, "a reduced element");
}

static void read_splitting(problem *result, strict_text *text) {
    read_strict_polynomial(&result->splitting, text, "x", NULL, 1);
    strict_require(text, fmpq_poly_degree(&result->splitting) > 0, "a polynomial in x");
    fmpq_poly_zero(&result->coefficients);
}

/* Copies a name that may stand for a generator or for the root of `coefficients`. */
static char *read_name(strict_text *text, const char *at) {
    const size_t length = name_length(at);
    char *const name = text_copy(at, FLINT_MIN(length, LIMIT_NAME_LENGTH));
    strict_limit(text, (slong)length, LIMIT_NAME_LENGTH, "the length of a name");
    strict_require(text, length > 0 && strcmp(name, "sum") != 0, "a name");
    return name;
}

static void read_quaternion(problem *result, strict_text *text) {
    if (strict_accept(text, "\ncoefficients = ")) {
        SCOPED_TEXT(root, read_name(text, text->at + strspn(text->at, "-0123456789/*")));
        memcpy(result->root_name, root, strlen(root) + 1);
        read_number_field(&result->coefficients, text, root);
    }
    const slong degree = fmpq_poly_degree(&result->coefficients);
    strict_require(text, degree > 1 || strcmp(result->root_name, "y") == 0, "y");
    strict_expect(text, "\nquaternion = [");
    for (int k = 0; k < 2; k++) {
        read_strict_polynomial(result->squares + k, text, result->root_name, NULL, 1);
        strict_require(text, fmpq_poly_degree(result->squares + k) < degree, "a reduced element");
        strict_expect(text, k == 0 ? ", " : "]");
    }
    result->generator_count = 3;
}

static void read_table(problem *result, strict_text *text) {
    slong n = 1;
    for (const char *at = text->at; *at != ']' && *at != '\0' && n < LIMIT_DIMENSION; at++)
        n += *at == ',';
    text->terms += n * n * n;
    if (!strict_limit(text, text->terms, LIMIT_TERMS, "the number of terms"))
        return;
    result->generator_count = n;
    result->table = _fmpq_vec_init(n * n * n);
    for (slong k = 0; k < n * n * n && !text->failed; k++) {
        if (k % (n * n) == 0)
            strict_expect(text, k == 0 ? "[[[" : "]], [[");
        else
            strict_expect(text, k % n == 0 ? "], [" : ", ");
        const bool negative = strict_accept(text, "-");
        read_strict_rational(result->table + k, text);
        if (negative && strict_require(text, !fmpq_is_zero(result->table + k), "0 without a sign"))
            fmpq_neg(result->table + k, result->table + k);
    }
    strict_expect(text, "]]]");
}

static void read_names(problem *result, strict_text *text) {
    result->names = NEW_ARRAY(char *, result->generator_count);
    strict_expect(text, "\ngenerators = ");
    for (slong g = 0; g < result->generator_count; g++) {
        strict_expect(text, g == 0 ? "[" : ", ");
        result->names[g] = read_name(text, text->at);
        strict_expect(text, result->names[g]);
        for (slong h = 0; h < g; h++)
            strict_require(text, strcmp(result->names[h], result->names[g]) != 0, "distinct names");
    }
    strict_expect(text, "]");
    if (result->kind == PROBLEM_GROUP && strict_accept(text, "\ncoefficients = "))
        read_number_field(&result->coefficients, text, "y");
    for (slong g = 0; g < result->generator_count && !fmpq_poly_is_gen(&result->coefficients); g++)
        strict_require(text, strcmp(result->names[g], result->root_name) != 0, "distinct names");
}

static void read_matrices(problem *result, strict_text *text) {
    result->lattice = LATTICE_ACTION;
    while (strict_list(text, result->matrix_count)) {
        expression_matrix *const matrix = ARRAY_PUSH(result->matrices, result->matrix_count);
        strict_limit(text, result->matrix_count, LIMIT_GENERATORS, "the number of generators");
        read_strict_matrix(matrix, text, result);
        const slong size = result->matrices->rows;
        strict_require(text, matrix->rows == size && matrix->columns == size, "one square shape");
    }
}

static void read_algebra(problem *result, strict_text *text) {
    if (strict_accept(text, "\nalgebra = ")) {
        result->kind = PROBLEM_ALGEBRA;
        read_matrices(result, text);
        result->generator_count = result->matrix_count;
    } else if (strict_accept(text, "\ngroup = ")) {
        result->kind = PROBLEM_GROUP;
        read_strict_group(result, text);
    } else if (strict_accept(text, "\nring = ")) {
        result->kind = PROBLEM_RING;
        result->generator_count = 1;
        read_strict_polynomial(&result->ring, text, "x", NULL, 1);
        strict_require(text, fmpq_poly_degree(&result->ring) > 0, "a polynomial in x");
    } else if (strict_accept(text, "\ntable = ")) {
        result->kind = PROBLEM_TABLE;
        read_table(result, text);
    } else if (strncmp(text->at, "\ncoef", 5) == 0 || strncmp(text->at, "\nquat", 5) == 0) {
        result->kind = PROBLEM_QUATERNION;
        read_quaternion(result, text);
    } else if (strict_accept(text, "\nsplitting = ")) {
        read_splitting(result, text);
    } else {
        read_field(result, text);
    }
    if (result->kind != PROBLEM_FIELD && result->kind != PROBLEM_ALGEBRA)
        read_names(result, text);
    if (result->kind == PROBLEM_GROUP && strict_accept(text, "\nmodulo = "))
        read_strict_column(&result->modulo, text, result);
}

static void read_lattice(problem *result, strict_text *text) {
    const bool is_field = result->kind == PROBLEM_FIELD, is_group = result->kind == PROBLEM_GROUP;
    if (!problem_is_splitting(result) && strict_accept(text, "\nideal = ")) {
        result->lattice = LATTICE_IDEAL;
        read_strict_column(&result->vectors, text, result);
    } else if (is_field && strict_accept(text, "\nlattice = integers")) {
        result->lattice = LATTICE_INTEGERS;
    } else if (is_field && strict_accept(text, "\nlattice = inverse-different")) {
        result->lattice = LATTICE_INVERSE_DIFFERENT;
    } else if (is_field) {
        result->lattice = LATTICE_SQRT_INVERSE_DIFFERENT;
        strict_expect(text, "\nlattice = sqrt-inverse-different");
    } else if (is_group && strict_accept(text, "\nmodule = ")) {
        result->lattice = LATTICE_MODULE;
        read_strict_matrix(&result->vectors, text, result);
    } else if (is_group && result->modulo.rows == 0 && strict_accept(text, "\naction = ")) {
        read_matrices(result, text);
        strict_require(text, result->matrix_count == result->generator_count, "one matrix each");
    }
    if (result->lattice == LATTICE_ACTION && strict_accept(text, "\nbasis = ")) {
        read_strict_matrix(&result->vectors, text, result);
        strict_require(text, result->vectors.columns == result->matrices->rows, "rows that fit");
    }
}

static void read_order(problem *result, strict_text *text) {
    const bool principal = problem_asks_principal(result);
    strict_expect(text, "\norder = ");
    if (strict_accept(text, "associated")) {
        result->order = ORDER_ASSOCIATED;
    } else if (principal && strict_accept(text, "maximal")) {
        result->order = ORDER_MAXIMAL;
    } else if (principal || (result->kind == PROBLEM_GROUP && *text->at == '[')) {
        problem letters = *result; /* which an action hides from its own matrices */
        letters.lattice = LATTICE_ABSENT;
        result->order = ORDER_GENERATED;
        read_strict_column(&result->order_elements, text, &letters);
    } else {
        result->order = ORDER_GROUP_RING;
        strict_expect(text, result->kind == PROBLEM_ALGEBRA ? "generated" : "group-ring");
    }
    problem_add_default_order(result);
}

static void read_problem(problem *result, strict_text *text) {
    problem_init(result);
    text->terms = text->power_digits = 0;
    read_algebra(result, text);
    if (result->kind != PROBLEM_ALGEBRA)
        read_lattice(result, text);
    read_order(result, text);
    result->right_side = result->kind != PROBLEM_FIELD && strict_accept(text, "\nside = right");
}

bool question_read(question *result, const char *statement, fault *error) {
    SCOPED(text_buffer, lines);
    text_add(lines, "\n");
    text_add(lines, statement);
    strict_text text = {.at = lines->text, .error = error};
    const problem *const first = &result->first, *const second = &result->second;
    *result = (question){0};
    strict_limit(&text, (slong)strlen(statement), LIMIT_PROBLEM_BYTES, "the size of the problem");
    if (strict_accept(&text, "\nquestion = ")) {
        const size_t length = strcspn(text.at, "\n");
        for (question_kind kind = QUESTION_COMPARE; kind < QUESTION_COUNT; kind++)
            if (result->kind == QUESTION_SOLVE && strlen(question_names[kind]) == length &&
                strict_accept(&text, question_names[kind]))
                result->kind = kind;
        strict_require(&text, result->kind != QUESTION_SOLVE, "a question");
    }
    read_problem(&result->first, &text);
    if (question_is_comparison(result->kind)) {
        strict_expect(&text, "\nand");
        read_problem(&result->second, &text);
        strict_require(&text, comparison_kinds_fit(result), "problems of one kind");
        strict_require(&text, second->lattice != LATTICE_ABSENT, "a lattice");
    }
    if (question_is_comparison(result->kind) ||
        (result->kind != QUESTION_SOLVE && first->order == ORDER_ASSOCIATED))
        strict_require(&text, first->lattice != LATTICE_ABSENT, "a lattice");
    return strict_require(&text, strcmp(text.at, "\n") == 0, "the end of the statement");
}
