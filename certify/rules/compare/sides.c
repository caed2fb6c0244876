/* Rule `sides`: the two problems fit together, and give lattices for the same letters. */
#include "certify/rules/compare/compare.h"

#include <string.h>

#include "formats/statement/comparison.h"

/* The numbering of the elements makes the tables equal exactly if the generators correspond. */
static bool share_group(const problem *a, const problem *b) {
    finite_group g = group_of(a->permutations, a->generator_count, a->points);
    finite_group h = group_of(b->permutations, b->generator_count, b->points);
    return g.order == h.order &&
           memcmp(g.table, h.table, (size_t)(g.order * g.order) * sizeof(slong)) == 0 &&
           memcmp(g.generators, h.generators, (size_t)g.generator_count * sizeof(slong)) == 0;
}

/* A copy of a setting that has no lattice yet, for another problem. */
static setting *same_algebra(const setting *s, const problem *claim) {
    setting *copy = NEW(setting, 1);
    *copy = *s;
    copy->claim = claim;
    return copy;
}

void check_sides(comparison *c) {
    const problem *first = &c->asked->first, *second = &c->asked->second;
    problem_key key = KEY_COUNT;
    REQUIRE(!comparison_mismatch(&key, c->asked), "the two problems do not fit together");
    REQUIRE(first->kind != PROBLEM_GROUP || share_group(first, second),
            "the generators of the groups do not correspond");
    if (first->kind == PROBLEM_ALGEBRA)
        return;
    bool has_one_field = first->kind == PROBLEM_FIELD && !comparison_has_two_fields(c->asked);
    setting *x = read_algebra(first);
    setting *y = has_one_field ? same_algebra(x, second) : NULL;
    read_lattice(x);
    read_row("and", 0);
    if (!has_one_field)
        y = read_algebra(second);
    read_lattice(y);
    check_order_exists(x);
    check_order_exists(y);
    c->sides[0] = x;
    c->sides[1] = y;
}

/* The transposes of the typed matrices. */
static tuple typed_letters(const problem *claim) {
    algebra rationals = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    symbols numbers = {.ring = &rationals};
    matrix *letters = NEW(matrix, claim->matrix_count);
    for (slong k = 0; k < claim->matrix_count; k++)
        letters[k] = mat_transpose(check_expression(&numbers, claim->matrices + k));
    return (tuple){letters[0]->rows, claim->matrix_count, letters};
}

/* The generator of E. */
static matrix scalar_letter(const setting *s) {
    if (s->claim->kind != PROBLEM_FIELD || s->roots)
        return action_of(s, s->in_algebra.y);
    const fmpq_poly_struct *polynomial = &s->claim->coefficients;
    matrix y_powers = powers(&s->field.ring, s->in_field.y, polynomial->length + 1);
    matrix times = left_matrix(&s->field.ring, polynomial_value(polynomial, y_powers));
    return coordinates(mat_mul(s->module.basis, times), s->module);
}

static slong generator_count(const setting *s) {
    return s->claim->kind == PROBLEM_FIELD ? s->group.generator_count : s->claim->generator_count;
}

/* For a field, `coefficients` is a polynomial in the root of `base`, and is constant for Q. */
static bool has_scalar_letter(const setting *s) {
    slong degree_of_rationals = s->claim->kind == PROBLEM_FIELD ? 0 : 1;
    return generator_count(s) == 0 ||
           fmpq_poly_degree(&s->claim->coefficients) > degree_of_rationals;
}

/* The lattice of s, for the letters of `named`. Unless `images` is NULL, generator k acts as
 * element images[k] of the group. */
static tuple letters_of(const setting *s, const setting *named, const slong *images) {
    slong count = generator_count(named), coefficient_degree = s->typed.table->rows;
    matrix *letters = NEW(matrix, count + 1);
    for (slong k = 0; k < count; k++) {
        matrix element = images ? mat_unit(s->n, images[k] * coefficient_degree)
                                : mat_row(s->in_algebra.generators, k);
        letters[k] = action_of(s, element);
    }
    if (has_scalar_letter(named))
        letters[count++] = scalar_letter(s);
    return (tuple){s->m, count, letters};
}

static void clear_denominators(const tuple *x, const tuple *y) {
    fmpz *common = integer(1);
    for (slong k = 0; k < x->count; k++) {
        fmpz_lcm(common, x->letters[k]->den, y->letters[k]->den);
        x->letters[k] = mat_scale(x->letters[k], common, integer(1));
        y->letters[k] = mat_scale(y->letters[k], common, integer(1));
    }
}

tuple *make_pair(const comparison *c, slong target, const slong *images) {
    const setting *x = c->sides[0], *y = c->sides[target];
    tuple *pair = NEW(tuple, 2);
    pair[0] = x ? letters_of(x, y, images) : typed_letters(&c->asked->first);
    pair[1] = x ? letters_of(y, y, NULL) : typed_letters(&c->asked->second);
    clear_denominators(pair, pair + 1);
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

/* The trivial Galois group has the identity as its one letter. */
static tuple group_letters(const setting *s) {
    slong count = FLINT_MAX(generator_count(s), 1);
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
