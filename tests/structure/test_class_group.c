/* Class groups, units and residue fields, checked by lattice arithmetic that does not use PARI. */
#include "tests/support/structure_fixture.h"

#include "solver/core/subspace.h"
#include "solver/pari/class_group.h"
#include "solver/pari/integer_primes.h"
#include "solver/pari/residue_field.h"

static const struct {
    const char *polynomial;
    slong roots_of_unity, class_number;
} FIELDS[] = {
    {"2  0 1", 2, 1},
    {"3  1 0 1", 4, 1},
    {"3  5 0 1", 2, 2},
    {"3  6 1 1", 2, 3},
    {"3  21 0 1", 2, 4},
    {"3  -79 0 1", 2, 3},
    {"3  -94 0 1", 2, 1},
    {"4  -11 0 0 1", 2, 2},
    {"4  -8 -2 -1 1", 2, 1},
    {"5  1 1 1 1 1", 10, 1},
    {"9  1 0 0 0 0 0 0 0 1", 16, 1},
};
enum { FIELD_COUNT = sizeof FIELDS / sizeof FIELDS[0] };

static void make_field(number_field *result, const char *polynomial) {
    SCOPED_POLY(fmpz_poly, f);
    fault error;
    fmpz_poly_set_str(f, polynomial);
    assert_true(number_field_init(result, f, NULL, 0, &error));
}

static bool is_unit(const algebra *integers, const ratmat *x) {
    SCOPED(ratmat, inverse);
    return ratmat_is_integral(x) && algebra_invert(inverse, integers, x) &&
           ratmat_is_integral(inverse);
}

static void assert_units(const class_group *group) {
    const number_field *field = group->field;
    SCOPED(ratmat, unit);
    SCOPED(ratmat, power);
    assert_int_equal(ratmat_rows(&group->units), field->real_places + field->complex_places);
    for (slong k = 0; k < ratmat_rows(&group->units); k++) {
        ratmat_row(unit, &group->units, k);
        assert_true(is_unit(&field->integers, unit));
        for (slong exponent = 1; exponent <= group->roots_of_unity; exponent++) {
            algebra_pow(power, &field->integers, unit, (ulong)exponent);
            assert_int_equal(ratmat_equal(power, &field->integers.one),
                             k == 0 && exponent == group->roots_of_unity);
        }
    }
}

/* With h the class number, c^h / prod powers_j^(h exponents_j / orders_j) generates D^(h power). */
static void assert_denominator(const class_group *group, const ratmat *x, slong power, slong h) {
    const algebra *integers = &group->field->integers;
    SCOPED(ratmat, c);
    SCOPED(ratmat, factor);
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, product);
    SCOPED_ARRAY(slong, exponents, group->rank);
    fault error;
    assert_true(class_group_denominator(c, exponents, group, x, power, &error));
    algebra_pow(c, integers, c, (ulong)h);
    for (slong j = 0; j < group->rank; j++) {
        assert_in_range(exponents[j], 0, group->orders[j] - 1);
        ratmat_row(factor, &group->powers, j);
        assert_true(algebra_invert(factor, integers, factor));
        algebra_pow(factor, integers, factor, (ulong)(h / group->orders[j] * exponents[j]));
        algebra_mul(c, integers, c, factor);
    }
    algebra_pow(ideal, integers, x, (ulong)(h * power));
    algebra_left_matrix(ideal, integers, ideal);
    integral_sublattice(ideal, ideal);
    algebra_left_matrix(product, integers, c);
    assert_true(ratmat_divide(product, product, ideal));
    assert_true(ratmat_is_integral(product));
    assert_true(ratmat_invert(product, product) && ratmat_is_integral(product));
}

/* 210 over an element of about `bits` bits. Cancelling small primes leaves a denominator of any
 * class. */
static void random_quotient(ratmat *result, const algebra *integers, slong bits, rng *random) {
    SCOPED(ratmat, digit);
    SCOPED(ratmat, below);
    do {
        ratmat_random(below, 1, integers->dimension, 9, random);
        for (slong done = 0; done < bits; done += 20) {
            ratmat_random(digit, 1, integers->dimension, 1 << 19, random);
            ratmat_scale_si(below, below, 1 << 20, 1);
            ratmat_add(below, below, digit);
        }
    } while (!algebra_invert(below, integers, below));
    ratmat_scale_si(result, below, 2 * 3 * 5 * 7, 1);
}

static void denominators_get_generators(void **state) {
    (void)state;
    rng random = {3};
    const fmpz modulus = 2 * 3 * 5;
    for (slong k = 0; k < FIELD_COUNT; k++) {
        SCOPED(number_field, field);
        SCOPED(class_group, group);
        SCOPED(ratmat, x);
        fault error;
        make_field(field, FIELDS[k].polynomial);
        assert_true(class_group_init(group, field, &modulus, &error));
        assert_int_equal(group->roots_of_unity, FIELDS[k].roots_of_unity);
        assert_units(group);
        slong h = 1;
        for (slong j = 0; j < group->rank; j++) {
            h *= group->orders[j];
            ratmat_row(x, &group->powers, j);
            assert_true(ratmat_is_integral(x) && algebra_invert(x, &field->integers, x));
            assert_int_equal(n_gcd(fmpz_fdiv_ui(x->den, modulus), modulus), 1);
        }
        assert_int_equal(h, FIELDS[k].class_number);
        for (slong trial = 0; trial < 12; trial++) {
            random_quotient(x, &field->integers, trial % 4 == 0 ? 300 : 0, &random);
            assert_denominator(group, x, 1 + trial % 3, h);
        }
    }
}

/* Q(sqrt 99991, sqrt -3) has a regulator near 1000, and PARI's own generators have a million bits.
 */
static void generators_are_no_larger_than_the_units(void **state) {
    (void)state;
    rng random = {5};
    const fmpz modulus = 3;
    SCOPED(number_field, field);
    SCOPED(class_group, group);
    SCOPED(ratmat, x);
    fault error;
    make_field(field, "5  9998800036 0 -199976 0 1");
    assert_true(class_group_init(group, field, &modulus, &error));
    assert_int_equal(group->rank, 1);
    assert_in_range(labs(fmpz_mat_max_bits(group->powers.num)), 1, 5000);
    random_quotient(x, &field->integers, 0, &random);
    assert_denominator(group, x, 1, group->orders[0]);
}

static void a_remembered_field_gives_the_same_answers(void **state) {
    (void)state;
    const fmpz modulus = 6;
    ratmat *answers = NEW_ARRAY(ratmat, 2);
    for (slong run = 0; run < 2; run++) {
        SCOPED(number_field, field);
        SCOPED(class_group, group);
        SCOPED(ratmat, x);
        rng random = {8};
        slong exponents[4];
        fault error;
        make_field(field, "5  35 0 0 0 1");
        assert_true(class_group_init(group, field, &modulus, &error));
        assert_in_range(group->rank, 1, 4);
        random_quotient(x, &field->integers, 40, &random);
        assert_true(class_group_denominator(answers + run, exponents, group, x, 1, &error));
        ratmat_append_rows(answers + run, &group->powers);
        ratmat_append_rows(answers + run, &group->units);
    }
    assert_true(ratmat_equal(answers, answers + 1));
    ratmat_array_free(answers, 2);
}

static void hopeless_fields_are_undecided(void **state) {
    (void)state;
    /* A discriminant of 2^521 - 1, and a unit too large to write out. */
    const char *const polynomials[] = {
        "3  17161994150326524287454751997703483043173588250358263523486158647963857958494140"
        "13030639910165363638744324077847870214509280496999929160953143507072778764288 1 1",
        "3  -684037101308957851 0 1"};
    const fmpz modulus = 1;
    for (slong k = 0; k < 2; k++) {
        SCOPED(number_field, field);
        SCOPED(class_group, group);
        fault error;
        make_field(field, polynomials[k]);
        assert_false(class_group_init(group, field, &modulus, &error));
        assert_int_equal(error.kind, FAULT_UNDECIDED);
    }
}

static void check_logarithms(residue_field *residue, const algebra *integers, rng *random) {
    SCOPED(subspace, ideal);
    SCOPED(ratmat, x);
    SCOPED(ratmat, power);
    SCOPED_FMPZ(p);
    SCOPED_FMPZ(logarithm);
    SCOPED(ratmat, primes);
    fault error = {0};
    assert_true(integer_primes(primes, residue->unit_count, NULL, 0, &error));
    SCOPED(residue_column, column);
    residue_column_init(column, residue, residue->unit_count, primes);
    fmpz_set(p, residue->prime);
    subspace_init_fmpz(ideal, integers->dimension, residue->prime);
    algebra_left_matrix(x, integers, &residue->uniformiser);
    assert_int_equal(subspace_add(ideal, x), integers->dimension - residue->degree);
    for (slong trial = 0; trial < 10; trial++) {
        ratmat_random(x, 1, integers->dimension, 1000, random);
        ratmat_scale_si(x, x, 1, 11);
        if (subspace_contains(ideal, x))
            continue;
        residue_column_log(logarithm, column, x);
        assert_true(fmpz_sgn(logarithm) >= 0 && fmpz_cmp(logarithm, residue->unit_count) < 0);
        algebra_pow_mod(power, integers, &residue->generator, logarithm, p);
        ratmat_sub(power, power, x);
        assert_true(subspace_contains(ideal, power));
    }
    finite_field_logs_free(column->logs);
}

static void logarithms_invert_powers(void **state) {
    (void)state;
    const fmpz primes[] = {2, 3, 5, 7, 31, 1031, 100003};
    rng random = {4};
    for (slong k = 0; k < FIELD_COUNT; k++) {
        SCOPED(number_field, field);
        make_field(field, FIELDS[k].polynomial);
        for (slong j = 0; j < (field->degree > 2 ? 5 : 7); j++) {
            slong count = 0, total = 0;
            residue_field *list = residue_fields_above(&count, field, primes + j);
            for (slong i = 0; i < count; i++) {
                total += list[i].degree * list[i].ramification;
                check_logarithms(list + i, &field->integers, &random);
            }
            assert_int_equal(total, field->degree);
            residue_fields_free(list, count);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(denominators_get_generators),
        cmocka_unit_test(generators_are_no_larger_than_the_units),
        cmocka_unit_test(a_remembered_field_gives_the_same_answers),
        cmocka_unit_test(hopeless_fields_are_undecided),
        cmocka_unit_test(logarithms_invert_powers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
