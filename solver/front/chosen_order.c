#include "solver/front/chosen_order.h"

#include "formats/input/expression_parser.h"
#include "formats/statement/comparison.h"
#include "solver/core/progress.h"
#include "solver/front/eichler_order.h"
#include "solver/front/orders.h"
#include "solver/front/setting_context.h"
#include "solver/structure/maximal_order.h"

enum { LONGEST_WHOLE_BASIS = 4 }; /* a longer one is thinned out to generators of the ring */

/* Finding the order. */

/* One maximal order that contains the given one, in its place. */
static bool enlarge_to_maximal(ratmat *basis, const setting *s, rng *random, fault *error) {
    const given_algebra given = setting_algebra(s);
    SCOPED(wedderburn, simple);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, part);
    if (!wedderburn_init(simple, &given, random, error))
        return false;
    for (slong i = 0; i < simple->count; i++) {
        const component *c = simple->components + i;
        SCOPED(order, maximal);
        ratmat_mul(part, basis, &c->project);
        if (!maximal_order(maximal, c, part, random, error))
            return false;
        ratmat_mul(part, &maximal->span.basis, &c->embed);
        ratmat_append_rows(rows, part);
    }
    ratmat_swap(basis, rows);
    return true;
}

/* The elements of A that preserve the O_E-span of the ideal's generators. Leaves `result` as it is
 * if that span is not of full rank. */
static bool find_own_order(ratmat *result, bool *exists, const setting *s, const problem *input,
                           fault *error) {
    SCOPED(ratmat, rows);
    SCOPED(lattice, span);
    SCOPED(ratmat, conditions);
    if (!setting_evaluate(rows, s, &input->vectors, input->line[KEY_IDEAL], error))
        return false;
    if (s->source->scalar_field.degree > 1)
        algebra_products(rows, &s->ambient, &s->source->symbols.scalars, rows);
    *exists = ratmat_pivots(NULL, NULL, rows) == s->ambient.dimension;
    if (!*exists)
        return true;
    lattice_from_span(span, rows);
    for (slong k = 0; k < lattice_rank(span); k++) {
        ratmat_row(rows, &span->basis, k);
        algebra_right_matrix(rows, &s->ambient, rows);
        lattice_coordinates(rows, span, rows);
        ratmat_append_columns(conditions, rows);
    }
    integral_preimage(result, conditions);
    return true;
}

/* An order that preserves the lattice, and is as large as that allows if the lattice shows one. */
static bool find_start(ratmat *result, const setting *s, const problem *input, fault *error) {
    bool exists = false;
    ratmat_identity(result, s->ambient.dimension);
    if (input->lattice == LATTICE_ABSENT || input->level.rows > 0)
        return true;
    if (!problem_asks_principal(input)) {
        (void)associated_order(result, s);
        return true;
    }
    return find_own_order(result, &exists, s, input, error) &&
           (exists || input->choice != CHOICE_OWN ||
            fault_set(error, FAULT_INPUT, input->line[KEY_IDEAL],
                      "these elements are no basis of the algebra, so they have no order of their "
                      "own: give 'order'"));
}

static bool descend_to_level(ratmat *basis, const setting *s, const problem *input, rng *random,
                             fault *error) {
    const given_algebra given = setting_algebra(s);
    SCOPED(ratmat, level);
    if (setting_evaluate(level, s, &input->level, input->line[KEY_LEVEL], error) &&
        eichler_order(basis, &given, level, random, error))
        return true;
    error->line = input->line[KEY_LEVEL];
    return false;
}

/* Triangular on the letters of the problem, so that it depends on the order alone. */
static void normalise_basis(ratmat *basis, const setting *s) {
    const bool on_letters = problem_asks_principal(s->source->input);
    SCOPED(ratmat, inverse);
    SCOPED_FMPZ(denominator);
    if (on_letters)
        ratmat_mul(basis, basis, &s->source->natural);
    fmpz_set(denominator, basis->den);
    ratmat_set_integers(basis, basis->num);
    MUST(ratmat_invert(inverse, basis));
    hermite_modulo(basis, basis, inverse->den);
    ratmat_scale(basis, basis, NULL, denominator);
    if (on_letters)
        MUST(ratmat_divide(basis, basis, &s->source->natural));
}

static bool find_order(ratmat *basis, const setting *s, const problem *input, fault *error) {
    rng random = {0};
    if (!find_start(basis, s, input, error) ||
        (input->choice == CHOICE_MAXIMAL && !enlarge_to_maximal(basis, s, &random, error)) ||
        (input->level.rows > 0 && !descend_to_level(basis, s, input, &random, error)))
        return false;
    normalise_basis(basis, s);
    return true;
}

/* Writing it into the problem. */

/* Keeps the rows that are not in the ring of the earlier ones, of O_E, and for a group of G. */
static void keep_ring_generators(ratmat *rows, const setting *s) {
    const symbol_values *const symbols = &s->source->symbols;
    SCOPED(ratmat, generators);
    SCOPED(ratmat, ring);
    SCOPED(ratmat, row);
    SCOPED(lattice, span);
    ratmat_set(generators, &s->ambient.one);
    if (s->source->scalar_field.degree > 1)
        ratmat_append_rows(generators, &symbols->scalars);
    ratmat_set(ring, generators);
    if (s->source->input->kind == PROBLEM_GROUP) {
        ratmat_append_rows(generators, &symbols->letters);
        ratmat_identity(ring, s->ambient.dimension);
    }
    const slong given = ratmat_rows(generators);
    lattice_from_span(span, ring);
    for (slong k = 0; k < ratmat_rows(rows); k++) {
        ratmat_row(row, rows, k);
        if (lattice_contains(span, row))
            continue;
        ratmat_append_rows(generators, row);
        ratmat_set(ring, &span->basis);
        (void)ring_closure(ring, &s->ambient, generators);
        lattice_from_basis(span, ring);
    }
    if (ratmat_rows(generators) > given)
        ratmat_take_rows(rows, generators, given, ratmat_rows(generators) - given);
    else
        ratmat_set(rows, &s->ambient.one);
}

/* Replaces `result` by expressions for rows whose entries, side by side, are elements of A. */
static bool write_elements(expression_matrix *result, const setting *s, const ratmat *rows,
                           fault *error) {
    problem letters = *s->source->input;
    letters.lattice = LATTICE_ABSENT;
    SCOPED(ratmat, elements);
    SCOPED(ratmat, element);
    const slong columns = ratmat_columns(rows) / s->ambient.dimension;
    ratmat_reshape(elements, rows, s->ambient.dimension);
    expression_matrix_clear(result);
    *result = (expression_matrix){NEW_ARRAY(expression, ratmat_rows(elements)), ratmat_rows(rows),
                                  columns};
    for (slong k = 0; k < ratmat_rows(elements); k++) {
        SCOPED(expression_matrix, parsed);
        ratmat_row(element, elements, k);
        SCOPED_TEXT(text, setting_describe_element(s, element));
        if (!problem_parse_vector(parsed, &letters, text, error))
            return false;
        result->entries[k] = parsed->entries[0];
        parsed->entries[0] = (expression){0};
    }
    return true;
}

static void remark_on_order(problem *input) {
    text_buffer *const remarks = &input->remarks;
    if (input->choice == CHOICE_OWN)
        text_add(remarks, input->right_side ? "the ideal's right order" : "the ideal's left order");
    else
        text_add(remarks, input->level.rows > 0 ? "the Eichler order that was chosen"
                                                : "the maximal order that was chosen");
    for (slong k = 0; k < input->order_elements.rows; k++) {
        text_add(remarks, k == 0 ? ": order = [" : ", ");
        expression_print(remarks, input->order_elements.entries + k, input->names,
                         input->root_name);
    }
    text_add(remarks, "]\n");
}

/* A basis of the span of the vectors over the ring with this basis. */
static void span_over_ring(ratmat *result, const algebra *ambient, const ratmat *ring,
                           const ratmat *vectors) {
    SCOPED(ratmat, entries);
    SCOPED(ratmat, products);
    ratmat_reshape(entries, vectors, ambient->dimension);
    algebra_products(products, ambient, ring, entries);
    ratmat_reshape(products, products, ratmat_columns(vectors));
    span_basis(result, products);
}

/* A group's ideal or module is generated over the group ring, so it gets more generators if its
 * span over the chosen order is larger. */
static bool span_over_order(problem *input, fault *error) {
    problem alone = *input;
    alone.lattice = LATTICE_ABSENT;
    SCOPED(setting, s);
    SCOPED(ratmat, vectors);
    SCOPED(ratmat, rows);
    SCOPED(lattice, typed);
    const long line = input->line[input->lattice == LATTICE_IDEAL ? KEY_IDEAL : KEY_MODULE];
    if (!setting_init(s, &alone, error) ||
        !setting_evaluate(vectors, s, &input->vectors, line, error))
        return false;
    if (ratmat_is_zero(vectors))
        return true;
    ratmat_identity(rows, s->ambient.dimension);
    span_over_ring(rows, &s->ambient, rows, vectors);
    lattice_from_basis(typed, rows);
    span_over_ring(rows, &s->ambient, &s->source->generated, vectors);
    if (lattice_contains(typed, rows))
        return true;
    text_add(&input->remarks, "the lattice is taken to be generated over that order\n");
    return write_elements(&input->vectors, s, rows, error);
}

/* Sets a square matrix of the problem from one that multiplies rows on the right. */
static void write_matrix(expression_matrix *result, const ratmat *matrix, bool right_side) {
    const slong size = ratmat_rows(matrix);
    *result = (expression_matrix){NEW_ARRAY(expression, size * size), size, size};
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++)
            expression_set_integer(result->entries + i * size + j,
                                   right_side ? ratmat_at(matrix, i, j) : ratmat_at(matrix, j, i));
}

/* Matrices state their order only as generated or associated. If Z^m is no lattice for the maximal
 * order, they are rewritten on the lattice that it generates, whose associated order that is. */
static void rewrite_matrices(problem *input, const setting *s, const ratmat *order_basis) {
    const slong size = s->dimension;
    const evaluator rationals = {.dimension = 1, .modulus = &input->base};
    SCOPED(ratmat, basis);
    SCOPED(ratmat, matrix);
    input->order = ORDER_ASSOCIATED;
    ratmat_mul(basis, order_basis, &s->source->matrices);
    if (ratmat_is_integral(basis)) {
        text_add(&input->remarks, "the associated order of the lattice is maximal\n");
        return;
    }
    ratmat_reshape(basis, basis, size);
    hermite_modulo(matrix, basis, basis->den);
    ratmat_swap(basis, matrix);
    for (slong k = 0; k < input->matrix_count; k++) {
        fault none;
        MUST(evaluate_matrix(matrix, &rationals, input->matrices + k, 0, &none));
        if (!input->right_side)
            ratmat_transpose(matrix, matrix);
        ratmat_mul(matrix, basis, matrix);
        MUST(ratmat_divide(matrix, matrix, basis));
        expression_matrix_clear(input->matrices + k);
        write_matrix(input->matrices + k, matrix, input->right_side);
    }
    text_add(&input->remarks, "the lattice is replaced by its span over a maximal order, which is "
                              "the associated order of the new matrices\n");
    input->indirect[KEY_ALGEBRA] = true;
}

/* Sets the order of `input`, and of `twin` unless that is NULL. */
static bool choose_order(problem *input, problem *twin, fault *error) {
    problem unchosen = *input;
    if (problem_asks_principal(input))
        unchosen.lattice = LATTICE_ABSENT;
    SCOPED(setting, s);
    SCOPED(ratmat, basis);
    if (!setting_init(s, &unchosen, error))
        return false;
    progress_phase("choosing the order");
    if (!find_order(basis, s, input, error))
        return false;
    if (input->kind == PROBLEM_ALGEBRA) {
        rewrite_matrices(input, s, basis);
        return true;
    }
    if (ratmat_rows(basis) > LONGEST_WHOLE_BASIS)
        keep_ring_generators(basis, s);
    return write_elements(&input->order_elements, s, basis, error) &&
           (twin == NULL || write_elements(&twin->order_elements, s, basis, error));
}

/* Once the elements of the order are written. */
static bool adopt_order(problem *input, fault *error) {
    const bool is_listed = input->kind != PROBLEM_ALGEBRA;
    if (is_listed) {
        input->order = ORDER_GENERATED;
        remark_on_order(input);
    }
    input->choice = CHOICE_NONE;
    if (input->line[KEY_ORDER] == 0)
        input->line[KEY_ORDER] = algebra_line(input);
    return input->kind != PROBLEM_GROUP ||
           (input->lattice != LATTICE_IDEAL && input->lattice != LATTICE_MODULE) ||
           span_over_order(input, error);
}

static bool asks_for_maximal(const problem *input) {
    return input->choice == CHOICE_MAXIMAL && input->level.rows == 0;
}

bool question_choose_orders(question *asked, fault *error) {
    problem *const first = &asked->first, *const second = &asked->second;
    problem_key differing = KEY_COUNT;
    const bool share = asks_for_maximal(first) && asks_for_maximal(second) &&
                       first->kind == second->kind &&
                       comparison_mismatch(&differing, asked) == NULL;
    for (int side = 0; side < 2; side++) {
        problem *const input = side == 0 ? first : second;
        if (input->choice == CHOICE_NONE)
            continue;
        if (input->kind == PROBLEM_ALGEBRA && question_is_comparison(asked->kind))
            return fault_set(error, FAULT_INPUT, input->line[KEY_ORDER],
                             "matrices are compared as they are: leave out 'order'");
        const bool is_chosen = share && side == 1;
        if ((!is_chosen && !choose_order(input, share ? second : NULL, error)) ||
            !adopt_order(input, error))
            return false;
    }
    return true;
}
