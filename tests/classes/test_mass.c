/* Lists of classes against Eichler's mass formula, and the solver's own estimate against both. */
#include <math.h>

#include "solver/classes/class_list.h"
#include "solver/classes/mass.h"
#include "solver/front/setting_context.h"
#include "tests/support/front_fixture.h"

typedef struct {
    front_fixture front;
    context_cache contexts;
    class_list list;
} listed;

static void listed_clear(listed *l) {
    class_list_clear(&l->list);
    context_cache_clear(&l->contexts);
    front_fixture_clear(&l->front);
}

static void listed_init(listed *result, const char *text, ulong seed) {
    fault error = {0};
    front_fixture_init(&result->front, text);
    order_context *const context = setting_context(&result->front.context, &result->contexts, seed);
    if (!class_list_init(&result->list, context, false, &(survey_settings){.seed = seed}, &error))
        fail_msg("%s: %s", text, error.cause);
}

/* The mass is 2^(1 - n) |zeta_F(-1)| h_F times a factor at each prime of the reduced discriminant:
 * q - 1 where the algebra ramifies, q + 1 for an Eichler order, and so on. zeta(-1) is -1/12 for Q,
 * and 1/30, 1/12, 1/6 and 7/6 for the fields of the roots of 5, 2, 3 and 10. */
static const struct {
    const char *text;
    slong numerator, denominator;
} MASSES[] = {
    {"quaternion = [-1, -1]\norder = [i, (1 + i + j + k)/2]", 1, 12},
    {"quaternion = [-1, -1]", 1, 4},
    {"quaternion = [-1, -3]\norder = [i, (1 + j)/2]", 2, 12},
    {"quaternion = [-1, -11]\norder = [i, (1 + j)/2]", 10, 12},
    {"quaternion = [-1, -1019]\norder = [i, (1 + j)/2]", 1018, 12},
    /* The Eichler order of level 5: 2 + i kills one line modulo 5. */
    {"quaternion = [-1, -23]\norder = [i, (2 + i)*(1 + j)/2]", 22 * 6, 12},
    /* Z + 3 M has the index |GL_2(F_3)| / 2 in the units of M. */
    {"quaternion = [-1, -7]\norder = [3*i, 3*(1 + j)/2, 3*(i + k)/2]", 6 * 24, 12},
    {"coefficients = y^2 - y - 1\nquaternion = [-1, -1]\n"
     "order = [(1 + y*j + k + y*k)/2, (y + j + y*j + k)/2, (i + j + y*j + y*k)/2, (y*i + j + k + "
     "y*k)/2, j, y*j, k, y*k]",
     1, 60},
    {"coefficients = y^2 - 2\nquaternion = [-1, -1]\n"
     "order = [(1 + i + j + k)/2, (y + y*k)/2, i, (y*i + y*k)/2, j, (y*j + y*k)/2, k, y*k]",
     1, 24},
    {"coefficients = y^2 - 3\nquaternion = [-1, -1]\n"
     "order = [(1 + y*i + y*j + k)/2, (y + y*i + y*j + y*k)/2, (i + y*i + k + y*k)/2, y*i, (j + "
     "y*j + k + y*k)/2, y*j, k, y*k]",
     1, 12},
    /* The class number is 2. */
    {"coefficients = y^2 - 10\nquaternion = [-1, -1]\n"
     "order = [(1 + i + j + k)/2, (y + y*k)/2, i, (y*i + y*k)/2, j, (y*j + y*k)/2, k, y*k]",
     7 * 2, 12},
    /* 11 splits in Q(sqrt 5), and both of its primes ramify. */
    {"coefficients = y^2 - y - 1\nquaternion = [-1, -11]\n"
     "order = [(1 + k)/2, (y + y*k)/2, (i + j)/2, (y*i + y*j)/2, j, y*j, k, y*k]",
     10 * 10, 60},
};

/* One over the index of the central units: the share of the anchors that are central multiples of
 * the first. */
static void class_weight(fmpq_t result, const survey *all, const ratmat *anchors) {
    SCOPED(ratmat, line);
    SCOPED(ratmat, anchor);
    SCOPED(lattice, multiples);
    const component *const c = all->parts->algebra;
    slong central = 0;
    ratmat_row(anchor, anchors, 0);
    ratmat_mul(line, &c->from_centre, &c->embed);
    algebra_products(line, all->ambient, line, anchor);
    lattice_from_basis(multiples, line);
    for (slong k = 0; k < ratmat_rows(anchors); k++) {
        ratmat_row(anchor, anchors, k);
        central += lattice_contains(multiples, anchor);
    }
    fmpq_set_si(result, central, (ulong)ratmat_rows(anchors));
}

static void fibre_mass(fmpq_t result, const survey *all, const fibre *f) {
    SCOPED_FMPQ(weight);
    fmpq_zero(result);
    for (slong j = 0; j < f->count; j++) {
        class_weight(weight, all, f->classes[j]->invariant.anchors);
        fmpq_add(result, result, weight);
    }
}

static void test_each_stable_class_has_its_share_of_the_mass(void **state) {
    (void)state;
    for (size_t k = 0; k < COUNT_OF(MASSES); k++) {
        SCOPED(listed, l);
        SCOPED_FMPQ(share);
        SCOPED_FMPQ(found);
        fault error = {0};
        double estimate = 0;
        double rough = 0;
        listed_init(l, MASSES[k].text, k);
        fmpq_set_si(share, MASSES[k].numerator,
                    (ulong)(MASSES[k].denominator * l->list.fibre_count));
        for (slong t = 0; t < l->list.fibre_count; t++) {
            fibre_mass(found, &l->list.all, l->list.fibres + t);
            if (!fmpq_equal(found, share))
                fail_msg("%s: the mass is %g", MASSES[k].text, fmpq_get_d(found));
        }
        assert_true(log_fibre_mass(&estimate, &l->list.all, false, &error));
        assert_true(log_fibre_mass(&rough, &l->list.all, true, &error));
        assert_true(fabs(estimate - fmax(0, log(fmpq_get_d(share)))) < 0.01);
        assert_true(rough < estimate + 1e-9);
    }
}

/* A listed ideal times a random element is placed in its own class, by a map that is right. */
static void assert_classes_are_found_again(const char *text, slong count) {
    SCOPED(listed, l);
    SCOPED(ratmat, element);
    SCOPED(ratmat, moved);
    SCOPED(ratmat, map);
    fault error = {0};
    rng random = {7};
    listed_init(l, text, 1);
    const algebra *const ambient = l->list.all.ambient;
    assert_int_equal(l->list.tally.found, count);
    assert_true(l->list.tally.expected <= count);
    for (slong t = 0, expected = 0; t < l->list.fibre_count; t++)
        for (slong j = 0; j < l->list.fibres[t].count; j++, expected++) {
            const ratmat *const basis = &l->list.fibres[t].classes[j]->ideal.span.basis;
            slong number = -1;
            do
                ratmat_random(element, 1, ambient->dimension, 2, &random);
            while (!algebra_invert(map, ambient, element));
            algebra_products(moved, ambient, basis, element);
            assert_true(class_list_locate(&number, map, &l->list, moved, &error));
            assert_int_equal(number, expected);
            algebra_products(map, ambient, basis, map);
            assert_true(ratmat_divide(map, map, moved) && ratmat_is_integral(map));
            assert_volume(map, "1");
        }
}

static void test_each_class_is_found_again(void **state) {
    (void)state;
    assert_classes_are_found_again("quaternion = [-1, -419]\norder = [i, (1 + j)/2]", 36);
    assert_classes_are_found_again("coefficients = y^2 - 15\nquaternion = [-1, -1]\n"
                                   "order = [(1 + y*i + y*j + k)/2, (y + y*i + y*j + y*k)/2, (i + "
                                   "y*i + k + y*k)/2, y*i, (j + y*j + k + y*k)/2, y*j, k, y*k]",
                                   8);
    assert_classes_are_found_again("ring = x^2 + 163\norder = [7*x]", 24);
    assert_classes_are_found_again("group = Q12", 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_stable_class_has_its_share_of_the_mass),
        cmocka_unit_test(test_each_class_is_found_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
