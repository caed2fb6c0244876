/* Rule `sides`: the two problems fit together, and give lattices for the same letters. */
#include "certify/rules/compare/compare.h"

#include <string.h>

/* The numbering of the elements makes the tables equal exactly if the generators correspond. */
static bool share_group(const problem *a, const problem *b) {
    finite_group g = group_of(a->permutations, a->generator_count, a->points);
    finite_group h = group_of(b->permutations, b->generator_count, b->points);
    return g.order == h.order &&
           memcmp(g.table, h.table, (size_t)(g.order * g.order) * sizeof(slong)) == 0 &&
           memcmp(g.generators, h.generators, (size_t)g.generator_count * sizeof(slong)) == 0;
}

static bool fit_together(const problem *a, const problem *b) {
    bool needs_base = a->kind == PROBLEM_FIELD && fmpq_poly_degree(&a->coefficients) > 0;
    slong n = a->generator_count;
    bool same = n == b->generator_count && a->right_side == b->right_side &&
                fmpq_poly_equal(&a->coefficients, &b->coefficients) &&
                (!needs_base || fmpq_poly_equal(&a->base, &b->base)) &&
                fmpq_poly_equal(&a->ring, &b->ring) && fmpq_poly_equal(a->squares, b->squares) &&
                fmpq_poly_equal(a->squares + 1, b->squares + 1);
    for (slong i = 0; same && a->kind == PROBLEM_TABLE && i < n * n * n; i++)
        same = fmpq_equal(a->table + i, b->table + i);
    return same;
}

bool has_two_fields(const question *asked) {
    const problem *a = &asked->first, *b = &asked->second;
    bool same = fmpq_poly_equal(&a->base, &b->base) && a->field_degree == b->field_degree;
    for (slong i = 0; a->kind == PROBLEM_FIELD && same && i <= a->field_degree; i++)
        same = fmpq_poly_equal(a->field + i, b->field + i);
    return a->kind == PROBLEM_FIELD && !same;
}

void check_sides(comparison *c) {
    const problem *first = &c->asked->first, *second = &c->asked->second;
    REQUIRE(fit_together(first, second), "the two problems do not fit together");
    REQUIRE(first->kind != PROBLEM_GROUP || share_group(first, second),
            "the generators of the groups do not correspond");
    if (first->kind == PROBLEM_ALGEBRA)
        return;
    setting *x = read_algebra(first), *y = NEW(setting, 1);
    *y = *x;
    y->claim = second;
    read_lattice(x);
    read_row("and", 0);
    if (first->kind != PROBLEM_FIELD || has_two_fields(c->asked))
        y = read_algebra(second);
    read_lattice(y);
    check_order_exists(x);
    check_order_exists(y);
    c->sides[0] = x;
    c->sides[1] = y;
}

static matrix typed_letter(const problem *claim, slong k) {
    algebra rationals = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    return mat_transpose(check_expression(&(symbols){.ring = &rationals}, claim->matrices + k));
}

/* The generator of E. */
static matrix scalar_letter(const setting *s) {
    if (s->claim->kind != PROBLEM_FIELD)
        return action_of(s, s->in_algebra.y);
    const fmpq_poly_struct *polynomial = &s->claim->coefficients;
    matrix y_powers = powers(&s->field.ring, s->in_field.y, polynomial->length + 1);
    matrix times = left_matrix(&s->field.ring, polynomial_value(polynomial, y_powers));
    return coordinates(mat_mul(s->module.basis, times), s->module);
}

tuple *make_pair(const comparison *c, slong target, const slong *images) {
    const problem *claim = target ? &c->asked->second : &c->asked->first;
    const setting *x = c->sides[0], *y = c->sides[target];
    bool is_field = claim->kind == PROBLEM_FIELD;
    slong named = is_field ? y->group.generator_count : claim->generator_count;
    slong count = named + (named == 0 || fmpq_poly_degree(&claim->coefficients) > !is_field);
    if (!x)
        count = claim->matrix_count;
    matrix *a = NEW(matrix, count), *b = NEW(matrix, count);
    fmpz *common = integer(1);
    for (slong k = 0; k < count; k++) {
        if (!x) {
            a[k] = typed_letter(&c->asked->first, k);
            b[k] = typed_letter(claim, k);
        } else if (k == named) {
            a[k] = scalar_letter(x);
            b[k] = scalar_letter(y);
        } else {
            a[k] = action_of(x, images ? mat_unit(x->n, images[k] * x->typed.table->rows)
                                       : mat_row(x->in_algebra.generators, k));
            b[k] = action_of(y, mat_row(y->in_algebra.generators, k));
        }
        fmpz_lcm(common, a[k]->den, b[k]->den);
        a[k] = mat_scale(a[k], common, integer(1));
        b[k] = mat_scale(b[k], common, integer(1));
    }
    tuple *pair = NEW(tuple, 2);
    pair[0] = (tuple){a[0]->rows, count, a};
    pair[1] = (tuple){b[0]->rows, count, b};
    return pair;
}

static bool is_plain_action(const problem *claim) {
    return claim->lattice == LATTICE_ACTION && claim->vectors.rows == 0;
}

/* NULL for matrices. */
static const setting *read_group_setting(const problem *claim) {
    if (claim->kind == PROBLEM_ALGEBRA)
        return NULL;
    REQUIRE(claim->kind == PROBLEM_FIELD || claim->kind == PROBLEM_GROUP, "a problem has no group");
    setting *s = read_algebra(claim);
    REQUIRE(claim->kind == PROBLEM_FIELD ? s->n == s->group.order
                                         : fmpq_poly_is_gen(&claim->coefficients),
            "the coefficients are not Q");
    read_lattice(s);
    check_order_exists(s);
    return s;
}

static tuple typed_letters(const problem *claim) {
    matrix *letters = NEW(matrix, claim->matrix_count);
    for (slong k = 0; k < claim->matrix_count; k++)
        letters[k] = typed_letter(claim, k);
    return (tuple){letters[0]->rows, claim->matrix_count, letters};
}

/* The trivial Galois group has the identity as its one letter. */
static tuple group_letters(const setting *s) {
    bool is_field = s->claim->kind == PROBLEM_FIELD;
    slong count = FLINT_MAX(is_field ? s->group.generator_count : s->claim->generator_count, 1);
    matrix *letters = NEW(matrix, count);
    for (slong k = 0; k < count; k++)
        letters[k] = action_of(s, mat_row(s->in_algebra.generators, k));
    return (tuple){s->m, count, letters};
}

const tuple *check_group_sides(comparison *c) {
    const problem *first = &c->asked->first, *second = &c->asked->second;
    bool are_typed = is_plain_action(first) && is_plain_action(second);
    REQUIRE(first->right_side == second->right_side && (first->kind == second->kind || are_typed),
            "the two problems do not fit together");
    const setting *x = read_group_setting(first);
    if (first->kind != PROBLEM_ALGEBRA || second->kind != PROBLEM_ALGEBRA)
        read_row("and", 0);
    const setting *y = read_group_setting(second);
    tuple *pair = NEW(tuple, 2);
    pair[0] = are_typed ? typed_letters(first) : group_letters(x);
    pair[1] = are_typed ? typed_letters(second) : group_letters(y);
    c->sides[0] = are_typed ? NULL : x;
    c->sides[1] = are_typed ? NULL : y;
    return pair;
}
