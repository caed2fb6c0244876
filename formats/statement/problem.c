#include "formats/statement/problem.h"

void problem_init(problem *input) {
    *input = (problem){.root_name = "y"};
    fmpq_poly_init(&input->base);
    fmpq_poly_init(&input->coefficients);
    fmpq_poly_init(&input->splitting);
    fmpq_poly_init(&input->split_from);
    fmpq_poly_init(&input->ring);
    fmpq_poly_init(input->squares);
    fmpq_poly_init(input->squares + 1);
    fmpq_poly_set_coeff_si(&input->base, 1, 1);
    fmpq_poly_set_coeff_si(&input->coefficients, 1, 1);
}

void problem_clear(problem *input) {
    const slong count = input->generator_count;
    fmpq_poly_clear(&input->base);
    fmpq_poly_clear(&input->coefficients);
    fmpq_poly_clear(&input->splitting);
    fmpq_poly_clear(&input->split_from);
    fmpq_poly_clear(&input->ring);
    fmpq_poly_clear(input->squares);
    fmpq_poly_clear(input->squares + 1);
    for (slong i = 0; input->field != NULL && i <= input->field_degree; i++)
        fmpq_poly_clear(input->field + i);
    for (slong g = 0; input->names != NULL && g < count; g++)
        flint_free(input->names[g]);
    for (slong g = 0; g < input->matrix_count; g++)
        expression_matrix_clear(input->matrices + g);
    if (input->table != NULL)
        _fmpq_vec_clear(input->table, count * count * count);
    _fmpz_vec_clear(input->primes, input->prime_count);
    expression_matrix_clear(&input->modulo);
    expression_matrix_clear(&input->vectors);
    expression_matrix_clear(&input->order_elements);
    expression_matrix_clear(&input->level);
    text_buffer_clear(&input->remarks);
    flint_free(input->field);
    flint_free(input->permutations);
    flint_free((void *)input->names);
    flint_free(input->group_name);
    flint_free(input->typed_group);
    flint_free(input->matrices);
    *input = (problem){0};
}

void problem_add_default_order(problem *input) {
    expression_matrix *const list = &input->order_elements;
    if (!problem_asks_principal(input) || list->rows > 0)
        return;
    list->columns = 1;
    while (list->rows < (input->kind == PROBLEM_QUATERNION ? 2 : input->generator_count)) {
        expression *const letter = ARRAY_PUSH(list->entries, list->rows);
        letter->depth = 1;
        *ARRAY_PUSH(letter->terms, letter->length) = (term){TERM_GENERATOR, list->rows - 1};
    }
}

int problem_version(const problem *input) {
    if (problem_is_splitting(input))
        return 3;
    return problem_asks_principal(input) || input->modulo.rows > 0 ? 2 : 1;
}
