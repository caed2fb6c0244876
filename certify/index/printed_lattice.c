#include "certify/index/printed_lattice.h"

#include <string.h>

#include "certify/index/printed.h"

static matrix over_order(const setting *s, matrix generators) {
    return products(&s->ambient, s->order.basis, generators);
}

/* Whether both start with one rational number, and agree modulo that. It needs no Hermite form. */
static bool agree_modulo_first(const setting *s, matrix first, matrix second) {
    matrix number = express(mat_row(second, 0), s->ambient.one);
    if (first->rows != second->rows || !number || mat_is_zero(number) ||
        !mat_equal(mat_row(first, 0), mat_row(second, 0)))
        return false;
    matrix quotients = mat_scale(mat_add(first, -1, second), number->den, ENTRY(number, 0, 0));
    return mat_is_integral(coordinates(quotients, s->order));
}

bool is_printed_ideal(const char *text, const setting *s, matrix generators) {
    matrix printed = printed_elements(s, text);
    return agree_modulo_first(s, printed, generators) ||
           spans_all(
               coordinates(over_order(s, printed), lattice_of(span(over_order(s, generators)))));
}

bool is_printed_span(const char *text, const setting *s, matrix basis) {
    return s->is_regular && s->module.basis->columns == s->n &&
           spans_all(coordinates(over_order(s, printed_elements(s, text)),
                                 lattice_of(mat_mul(basis, s->module.basis))));
}

/* The rows of A for the problem's letters. For a field those of E are its basis but for 1. */
static matrix letters_of(const setting *s) {
    const problem *claim = s->claim;
    const slong count = s->group.generator_count;
    if (claim->kind == PROBLEM_FIELD)
        return mat_stack(
            mat_block(s->generators, 0, 0, count, s->n),
            mat_block(s->generators, count + 1, 0, s->generators->rows - count - 1, s->n));
    matrix named = mat_block(s->in_algebra.generators, 0, 0, claim->generator_count, s->n);
    return fmpq_poly_degree(&claim->coefficients) > 1 ? mat_stack(named, s->in_algebra.y) : named;
}

/* Between a matrix as it is typed and the map of rows. */
static matrix turned(const setting *s, matrix m) {
    return s->claim->right_side ? m : mat_transpose(m);
}

/* The map of X that the statement's matrix number k gives. */
static matrix typed_map(const setting *s, slong k) {
    matrix typed = check_expression(&s->in_field, s->claim->matrices + k);
    return coordinates(mat_mul(s->module.basis, turned(s, typed)), s->module);
}

bool is_printed_action(const char *text, const setting *s, matrix basis) {
    const problem *claim = s->claim;
    matrix letters = claim->kind == PROBLEM_ALGEBRA ? NULL : letters_of(s);
    const parts listed = strcmp(text, "[]") == 0 ? (parts){0} : entries_of(text);
    bool holds = listed.count == (letters ? letters->rows : claim->matrix_count);
    for (slong k = 0; holds && k < listed.count; k++) {
        SCOPE;
        matrix printed = turned(s, printed_matrix(NULL, listed.texts[k]));
        matrix map = letters ? action_of(s, mat_row(letters, k)) : typed_map(s, k);
        holds = printed->rows == basis->rows &&
                mat_equal(mat_mul(printed, basis), mat_mul(basis, mat_numerator(map)));
    }
    return holds;
}
