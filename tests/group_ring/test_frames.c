/* Frames against the general local test, and mended generators against Hermite forms. */
#include "solver/choice/freeness.h"
#include "solver/core/thresholds.h"
#include "solver/front/setting_context.h"
#include "solver/group_ring/frame.h"
#include "solver/group_ring/mend.h"
#include "tests/support/front_fixture.h"

typedef struct {
    front_fixture front;
    context_cache contexts;
    order_context *context;
    integral_group_ring *ring;
} ring_fixture;

static void ring_fixture_init(ring_fixture *f, const char *problem_text) {
    front_fixture_init(&f->front, problem_text);
    f->context = setting_context(&f->front.context, &f->contexts, 7);
    f->ring = context_group_ring(f->context);
}

static void ring_fixture_clear(ring_fixture *f) {
    context_cache_clear(&f->contexts);
    front_fixture_clear(&f->front);
}

/* The Hermite form of the left ideal that the rows and an integer generate. */
static void ideal_form(ratmat *result, const ring_fixture *f, const ratmat *rows,
                       const fmpz_t integer) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, block);
    for (slong j = 0; j < ratmat_rows(rows); j++) {
        ratmat_row(block, rows, j);
        algebra_right_matrix(block, &f->front.context.ambient, block);
        ratmat_append_rows(multiples, block);
    }
    hermite_modulo(result, multiples, integer);
}

/* A random element whose inverse has a denominator prime to |G|. */
static void random_local_unit(ratmat *result, ratmat *inverse, const ring_fixture *f, rng *random) {
    const ulong size = (ulong)f->ring->group.order;
    do
        element_random(result, &f->ring->group, 1, random);
    while (!element_inverse(inverse, &f->ring->table, result, WORD_MAX) ||
           n_gcd(size, fmpz_fdiv_ui(inverse->den, size)) != 1);
}

static void inverses_are_those_of_the_matrices(void **state) {
    (void)state;
    SCOPED(ring_fixture, f);
    SCOPED(ratmat, a);
    SCOPED(ratmat, found);
    SCOPED(ratmat, expected);
    rng random = {1};
    slong singular = 0;
    ring_fixture_init(f, "group = SL(2,3)");
    for (slong trial = 0; trial < 40; trial++) {
        element_random(a, &f->ring->group, 1 + trial / 20 * 1000, &random);
        ratmat_scale_si(a, a, 1, 1 + trial % 3);
        const bool invertible = algebra_invert(expected, &f->front.context.ambient, a);
        assert_int_equal(element_inverse(found, &f->ring->table, a, WORD_MAX), invertible);
        assert_true(!invertible || ratmat_equal(found, expected));
        singular += !invertible;
    }
    assert_true(singular > 0);
}

/* The ideal of a known generator u is given by an integer and u modulo that. */
static void assert_mended(ring_fixture *f, rng *random) {
    const character_table *const table = &f->ring->table;
    const fmpz exactly = 0;
    SCOPED(ratmat, known);
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, found);
    SCOPED(ratmat, form);
    SCOPED(group_ideal, ideal);
    SCOPED(central_value, norm);
    random_local_unit(known, inverse, f, random);
    element_set_integer(&ideal->generators, table->group, inverse->den);
    ratmat_smod(found, known, inverse->den);
    ratmat_append_rows(&ideal->generators, found);
    element_norms(norm, table, NULL, known, &exactly);
    for (slong i = 0; i < table->count; i++)
        if (character_is_definite(table->characters + i))
            fmpz_poly_one(norm->at + i);
    const generator_plan plan = {.residue = known, .norm = norm, .definite = known};
    assert_true(mend_generator(found, f->ring, ideal, &plan, random, &f->front.error));
    assert_true(ratmat_is_integral(found));
    group_ideal_member(found, table->group, ideal, found);
    element_mul(found, table->group, found, inverse);
    algebra_right_matrix(form, &f->front.context.ambient, found);
    assert_true(ratmat_is_integral(form));
    assert_volume(form, "1");
}

/* Between them the groups have corners of each kind. */
static void a_mended_generator_is_a_unit_times_the_known_one(void **state) {
    (void)state;
    static const char *const groups[] = {"group = C12", "group = S4", "group = Q16",
                                         "group = C7 : C3", "group = Q8 x S3"};
    rng random = {2};
    const slong standard = threshold_get(THRESHOLD_FEW_UNKNOWNS);
    for (size_t k = 0; k < COUNT_OF(groups); k++) {
        SCOPED(ring_fixture, f);
        ring_fixture_init(f, groups[k]);
        for (int by_reduction = 0; by_reduction < 2; by_reduction++) {
            threshold_set(THRESHOLD_FEW_UNKNOWNS, by_reduction * standard);
            assert_mended(f, &random);
        }
    }
}

/* The ideal of an integer, which may share primes with |G|, and of a random element. */
static outcome compare_on_random_ideal(ring_fixture *f, rng *random) {
    static const fmpz integers[] = {6, 13, 31, 61, 13 * 12};
    const decide_options options = {.skip_short_vectors = true, .skip_stable_basis = true};
    SCOPED(ratmat, basis);
    SCOPED(action, x);
    SCOPED(group_frame, frame);
    SCOPED(decision, general);
    SCOPED(decision, chosen);
    element_random(basis, &f->ring->group, 3, random);
    ideal_form(basis, f, basis, integers + rng_below(random, COUNT_OF(integers)));
    action_on_ideal(x, &f->front.context.ambient, basis);
    assert_true(decide(general, f->context, x, &options, &f->front.error));
    assert_int_equal(frame_of_lattice(frame, f->ring, x, random),
                     general->outcome != OUTCOME_LOCAL);
    assert_true(decide_lattice(chosen, f->context, x, &options, &f->front.error));
    assert_int_equal(chosen->outcome, general->outcome);
    assert_true(fmpz_equal(chosen->class_order, general->class_order));
    if (chosen->outcome == OUTCOME_FREE) {
        action_orbit(basis, x, &chosen->basis);
        assert_volume(basis, "1");
    }
    return chosen->by_characters || chosen->outcome == OUTCOME_LOCAL ? chosen->outcome
                                                                     : OUTCOME_RANK;
}

static void a_lattice_has_a_frame_exactly_if_it_is_locally_free(void **state) {
    (void)state;
    static const char *const groups[] = {"group = C30", "group = S4", "group = C6 x C6",
                                         "group = Q8 x C3", "group = C4 x C4"};
    slong seen[OUTCOME_CANCELLATION + 1] = {0};
    rng random = {3};
    threshold_set(THRESHOLD_LARGE_GROUP, 2);
    threshold_set(THRESHOLD_LARGE_LATTICE, 2);
    for (size_t k = 0; k < COUNT_OF(groups); k++) {
        SCOPED(ring_fixture, f);
        ring_fixture_init(f, groups[k]);
        for (slong trial = 0; trial < 8; trial++) {
            threshold_set(THRESHOLD_SMALL_INTEGER_BITS, trial % 2 * 1000);
            seen[compare_on_random_ideal(f, &random)]++;
        }
    }
    assert_true(seen[OUTCOME_FREE] >= 5 && seen[OUTCOME_CLASS] >= 3 && seen[OUTCOME_LOCAL] >= 5);
}

static void the_context_keeps_the_group_ring(void **state) {
    (void)state;
    SCOPED(ring_fixture, f);
    ring_fixture_init(f, "group = S3");
    const given_algebra given = setting_algebra(&f->front.context);
    assert_ptr_equal(context_group_ring(context_cache_get(&f->contexts, &given, NULL, 7)), f->ring);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inverses_are_those_of_the_matrices),
        cmocka_unit_test(a_mended_generator_is_a_unit_times_the_known_one),
        cmocka_unit_test(a_lattice_has_a_frame_exactly_if_it_is_locally_free),
        cmocka_unit_test(the_context_keeps_the_group_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
