/* Maps between one-sided ideals of Z[G], against the lattices that they are made from. */
#include "solver/compare/shifts.h"
#include "solver/context/parts.h"
#include "solver/front/setting_context.h"
#include "solver/group_ring/ideal_decision.h"
#include "solver/group_ring/ideal_form.h"
#include "tests/support/front_fixture.h"

/* m and (g - 1) x, for a random element g of G other than 1 and a random x. */
static void draw_ideal(ratmat *result, const algebra *ring, slong m, rng *random) {
    SCOPED(ratmat, x);
    SCOPED(ratmat, y);
    ratmat_zero(x, 1, ring->dimension);
    fmpz_one(ratmat_at(x, 0, 1 + (slong)rng_below(random, (ulong)ring->dimension - 1)));
    ratmat_sub(x, x, &ring->one);
    ratmat_random(y, 1, ring->dimension, m, random);
    algebra_mul(x, ring, x, y);
    ideal_generators_set(result, ring, &(const fmpz){m}, x);
}

static void form_of(ratmat *result, const algebra *ring, const ratmat *generators) {
    ideal_form(result, ring, generators, ratmat_at(generators, 0, 0), LEFT_IDEAL);
}

static void class_of(ratmat *result, order_context *context, const ratmat *generators) {
    const algebra *const ring = context_algebra(context)->ring;
    SCOPED(ratmat, basis);
    SCOPED(action, x);
    fault error = {0};
    form_of(basis, ring, generators);
    action_on_ideal(x, ring, basis);
    assert_true(class_of_lattice(result, context, x, &error));
}

/* Returns whether an isomorphism is found, which must take the one ideal onto the other. */
static bool find_map(order_context *context, const ratmat *first, const ratmat *second,
                     rng *random) {
    const algebra *const ring = context_algebra(context)->ring;
    const fmpz *const m = ratmat_at(first, 0, 0), *const n = ratmat_at(second, 0, 0);
    SCOPED(map_source, source);
    SCOPED(group_ideal, maps);
    SCOPED(ideal_decision, verdict);
    SCOPED(ratmat, image);
    SCOPED(ratmat, form);
    fault error = {0};
    ratmat_set(&source->generators, first);
    ideal_inverse_basis(form, ring, first);
    ideal_draw_generators(&source->cofactors, ring, form, m, RIGHT_IDEAL, random);
    ratmat_scale_si(&maps->generators, &ring->one, *m * *n, 1);
    ratmat_append_rows(&maps->generators, second);
    maps->source = source;
    group_ideal_find_primes(maps, context_algebra(context));
    assert_true(decide_group_maps(verdict, context_group_ring(context), maps, &error));
    if (!verdict->decided || verdict->found.outcome != OUTCOME_FREE)
        return false;
    form_of(form, ring, first);
    algebra_right_matrix(image, ring, &verdict->generator);
    ratmat_mul(image, form, image);
    ratmat_scale(image, image, NULL, m);
    form_of(form, ring, second);
    SCOPED_FMPQ(index);
    assert_true(ratmat_divide(image, image, form) && ratmat_is_integral(image));
    ratmat_det(index, image);
    assert_true(fmpq_is_pm1(index));
    return true;
}

/* Counts the pairs in one stable class, and the others. These group rings have cancellation. */
static void compare_ideals(slong counts[2], const char *group, slong m, slong n, rng *random) {
    SCOPED(front_fixture, f);
    SCOPED(context_cache, contexts);
    front_fixture_init(f, group);
    order_context *const context = setting_context(&f->context, contexts, 1);
    const algebra *const ring = context_algebra(context)->ring;
    const abelian_group *const classes = context_class_group(context, &f->error);
    for (slong trial = 0; trial < 4; trial++) {
        SCOPED(certificate_writer, records);
        SCOPED(ratmat, first);
        SCOPED(ratmat, second);
        SCOPED(ratmat, difference);
        SCOPED(ratmat, expected);
        SCOPED(ratmat, found);
        draw_ideal(first, ring, m, random);
        draw_ideal(second, ring, trial % 2 == 0 ? n : m * m, random);
        difference_of_ideals(difference, records, ring, first, second, random);
        class_of(found, context, difference);
        const bool is_zero = ratmat_is_zero(found);
        class_of(expected, context, second);
        abelian_group_add(found, classes, found, expected);
        class_of(expected, context, first);
        assert_true(ratmat_equal(found, expected));
        assert_int_equal(find_map(context, first, second, random), is_zero);
        counts[is_zero]++;
    }
}

static void the_difference_and_the_maps_agree_with_the_general_method(void **state) {
    (void)state;
    rng random = {1};
    slong counts[2] = {0, 0};
    compare_ideals(counts, "group = Q16", 3, 5, &random);
    compare_ideals(counts, "group = D8 x C2", 3, 7, &random);
    compare_ideals(counts, "group = C9 : C3", 2, 5, &random);
    compare_ideals(counts, "group = C3 : C8", 5, 7, &random);
    compare_ideals(counts, "group = S4", 5, 7, &random);
    assert_in_range(counts[0], 2, 18);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_difference_and_the_maps_agree_with_the_general_method)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
