/* Each short cut of the walk against the plain way: gluing against a decision over the right order,
 * landmarks against shapes, and hubs against a search of every neighbour. */
#include "solver/classes/class_list.h"
#include "solver/core/thresholds.h"
#include "solver/front/setting_context.h"
#include "solver/numeric/float_form.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/reduction.h"
#include "tests/support/front_fixture.h"

typedef struct {
    front_fixture front;
    context_cache contexts;
    class_list list;
} stably_free;

static void stably_free_clear(stably_free *l) {
    class_list_clear(&l->list);
    context_cache_clear(&l->contexts);
    front_fixture_clear(&l->front);
}

static void stably_free_init(stably_free *result, const char *text) {
    const survey_settings settings = {.seed = 5};
    fault error = {0};
    front_fixture_init(&result->front, text);
    order_context *const context = setting_context(&result->front.context, &result->contexts, 5);
    if (!class_list_init(&result->list, context, true, &settings, &error))
        fail_msg("%s: %s", text, error.cause);
}

static void identify(identity *result, const class_list *list, slong from, slong k, slong point) {
    fault error = {0};
    fibre_neighbour(result, list->fibres, &list->all, from, k, point);
    assert_true(fibre_identify(result, list->fibres, &list->all, 0, &error));
    assert_in_range(result->number, 0, list->fibres->count - 1);
}

static void assert_map_is_right(const identity *x, const class_list *list) {
    SCOPED(ratmat, image);
    algebra_products(image, list->all.ambient, &list->fibres->classes[x->number]->ideal.span.basis,
                     &x->map);
    assert_true(ratmat_divide(image, image, &x->basis) && ratmat_is_integral(image));
    assert_volume(image, "1");
}

/* Random neighbours are isomorphic to the class that is found, and by `decide` to no other. */
static void assert_classes_agree_with_decisions(const char *text, slong samples) {
    SCOPED(stably_free, l);
    SCOPED(ratmat, map);
    fault error = {0};
    rng random = {11};
    stably_free_init(l, text);
    const survey *const all = &l->list.all;
    const fibre *const f = l->list.fibres;
    assert_true(f->count > 1);
    for (slong sample = 0; sample < samples; sample++) {
        const slong k = sample % all->count;
        SCOPED(identity, x);
        identify(x, &l->list, (slong)rng_below(&random, (ulong)f->count), k,
                 (slong)rng_below(&random, (ulong)point_count(all->parts[k].steps.p)));
        assert_map_is_right(x, &l->list);
        for (slong j = 0; j < f->count; j++) {
            assert_true(find_isomorphism(map, all, &f->classes[j]->ideal, &x->basis, &error));
            assert_int_equal(ratmat_rows(map) > 0, j == x->number);
        }
    }
}

static void test_gluing_agrees_with_decisions(void **state) {
    (void)state;
    assert_classes_agree_with_decisions("group = Q8 x C2", 4);
    assert_classes_agree_with_decisions("group = Q24\nmodulo = [a^6 + 1]", 4);
    assert_classes_agree_with_decisions("group = Q28", 2);
}

static void test_landmarks_agree_with_decisions(void **state) {
    const slong before = threshold_set(THRESHOLD_LANDMARK_DEGREE, 1);
    (void)state;
    assert_classes_agree_with_decisions("quaternion = 101", 6);
    assert_classes_agree_with_decisions(
        "coefficients = y^2 - 3\nquaternion = [-1, -1]\norder = [i, 3*j]", 4);
    threshold_set(THRESHOLD_LANDMARK_DEGREE, before);
}

/* The classes in the hub of a branch are the ideal's and those of the p neighbours there. */
static void assert_hub_is_right(const class_list *list, slong from, slong k, slong branch) {
    const fibre *const f = list->fibres;
    const walk *const w = &list->all.parts[k].steps;
    const slong *const members = f->hub_entries + f->classes[from]->hubs[w->first_branch + branch];
    SCOPED_ARRAY(slong, surplus, f->count);
    surplus[from] = 1;
    for (slong position = 0; position < w->p; position++) {
        SCOPED(identity, x);
        identify(x, list, from, k, point_on_branch(w->p, branch, position));
        surplus[x->number]++;
    }
    for (slong j = 0; j <= w->p; j++)
        surplus[members[j]]--;
    for (slong j = 0; j < f->count; j++)
        assert_int_equal(surplus[j], 0);
}

static void test_hubs_agree_with_a_search_of_each_neighbour(void **state) {
    static const char *const texts[] = {
        "quaternion = 11\nlevel = 3", "quaternion = 30", "group = Q8 x C2",
        "coefficients = y^2 - y - 1\nquaternion = [-1, -11]\norder = maximal"};
    (void)state;
    for (size_t t = 0; t < COUNT_OF(texts); t++) {
        SCOPED(stably_free, l);
        stably_free_init(l, texts[t]);
        for (slong from = 0; from < l->list.fibres->count; from++)
            for (slong k = 0; k < l->list.all.count; k++)
                for (slong branch = 0; branch <= l->list.all.parts[k].steps.p; branch++)
                    assert_hub_is_right(&l->list, from, k, branch);
    }
}

/* The guess is among the three shortest vectors. A large modulus forces the exact reduction. */
static void test_quick_reduction_and_the_pruned_search_agree_with_the_full_one(void **state) {
    enum { RANK = 12 };
    rng random = {3};
    (void)state;
    for (slong trial = 0; trial < 12; trial++) {
        const fmpz modulus = trial % 3 == 2 ? WORD(1) << 40 : 1009;
        SCOPED(ratmat, basis);
        SCOPED(ratmat, reduced);
        SCOPED(ratmat, gram);
        SCOPED(ratmat, guess);
        SCOPED(ratmat, shorter);
        SCOPED_FMPQ(bound);
        ratmat_random(basis, RANK / 2, RANK, 500, &random);
        hermite_modulo(basis, basis, &modulus);
        ratmat_identity(gram, RANK);
        basis_reduce_quickly(reduced, basis, gram);
        assert_true(ratmat_divide(basis, reduced, basis) && ratmat_is_integral(basis));
        assert_volume(basis, "1");
        form_pull_back(gram, reduced, gram);
        guess_shortest_vector(guess, gram);
        form_pull_back(guess, guess, gram);
        fmpq_set_fmpz_frac(bound, ratmat_at(guess, 0, 0), guess->den);
        assert_true(fmpq_sgn(bound) > 0 && short_vectors(shorter, gram, bound, 3));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_gluing_agrees_with_decisions),
        cmocka_unit_test(test_landmarks_agree_with_decisions),
        cmocka_unit_test(test_hubs_agree_with_a_search_of_each_neighbour),
        cmocka_unit_test(test_quick_reduction_and_the_pruned_search_agree_with_the_full_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
