#include "formats/statement/comparison.h"

static bool share_table(const problem *a, const problem *b) {
    const slong n = a->generator_count;
    bool same = n == b->generator_count;
    for (slong i = 0; same && i < n * n * n; i++)
        same = fmpq_equal(a->table + i, b->table + i);
    return same;
}

bool comparison_kinds_fit(const question *asked) {
    const problem *const a = &asked->first, *const b = &asked->second;
    return a->kind == b->kind || (asked->kind == QUESTION_CONJUGACY && !problem_asks_principal(a) &&
                                  !problem_asks_principal(b));
}

const char *comparison_mismatch(problem_key *key, const question *asked) {
    const problem *const a = &asked->first, *const b = &asked->second;
    const bool needs_base = a->kind == PROBLEM_FIELD && fmpq_poly_degree(&a->coefficients) > 0;
    const struct {
        bool fits;
        problem_key key;
        const char *shared;
    } conditions[] = {
        {a->right_side == b->right_side, KEY_SIDE, "the same side"},
        {!needs_base || fmpq_poly_equal(&a->base, &b->base), KEY_BASE,
         "the same base, or `coefficients = Q`"},
        {fmpq_poly_equal(&a->coefficients, &b->coefficients), KEY_COEFFICIENTS,
         "the same coefficients"},
        {a->kind != PROBLEM_ALGEBRA || a->matrix_count == b->matrix_count, KEY_ALGEBRA,
         "the same number of matrices"},
        {a->kind != PROBLEM_GROUP || a->generator_count == b->generator_count, KEY_GROUP,
         "the same number of generators for the group"},
        {fmpq_poly_equal(&a->ring, &b->ring), KEY_RING, "the same polynomial for the ring"},
        {fmpq_poly_equal(a->squares, b->squares) && fmpq_poly_equal(a->squares + 1, b->squares + 1),
         KEY_QUATERNION, "the same values of i^2 and j^2"},
        {a->kind != PROBLEM_TABLE || share_table(a, b), KEY_TABLE, "the same table"}};
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions; i++)
        if (!conditions[i].fits) {
            *key = conditions[i].key;
            return conditions[i].shared;
        }
    return NULL;
}

bool comparison_has_two_fields(const question *asked) {
    const problem *const a = &asked->first, *const b = &asked->second;
    bool same = fmpq_poly_equal(&a->base, &b->base) && a->field_degree == b->field_degree &&
                fmpq_poly_equal(&a->splitting, &b->splitting);
    for (slong i = 0; a->field != NULL && same && i <= a->field_degree; i++)
        same = fmpq_poly_equal(a->field + i, b->field + i);
    return a->kind == PROBLEM_FIELD && !same;
}
