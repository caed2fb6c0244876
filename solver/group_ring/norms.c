#include "solver/group_ring/norms.h"

#include "solver/core/progress.h"

void central_value_clear(central_value *value) {
    for (slong i = 0; i < value->count; i++)
        fmpz_poly_clear(value->at + i);
    flint_free(value->at);
    *value = (central_value){0};
}

static void polynomials_zero(central_value *result, slong count) {
    central_value_clear(result);
    result->count = count;
    result->at = NEW_ARRAY(fmpz_poly_struct, count);
}

void central_value_zero(central_value *result, const character_table *table) {
    polynomials_zero(result, table->count);
}

/* A multiple of the degree of each Q(zeta) over its centre. */
static slong common_index(const finite_group *group) {
    return (slong)n_euler_phi((ulong)group->exponent);
}

/* Adds that times |G| times the class function of x, which at g is chi(1) Tr(x chi(1/g)) / |G|. The
 * trace from Q(zeta) is not divided here, as a residue of an integer of F need not lie in F. */
static void add_central(fmpz *sums, const finite_group *group, const rational_character *chi,
                        const fmpz_poly_t x) {
    const abelian_field *const field = chi->field;
    const slong weight = chi->degree * (common_index(group) / abelian_field_index(field));
    SCOPED(ratmat, form);
    SCOPED_FMPZ(term);
    ratmat_zero(form, 1, field->length);
    for (slong j = 0; j < field->length; j++)
        for (slong i = 0; i < x->length; i++) {
            fmpz_set_si(term, field->traces[(i + j) % field->conductor]);
            fmpz_addmul(ratmat_at(form, 0, j), x->coeffs + i, term);
        }
    for (slong k = 0; k < group->class_count && x->length > 0; k++) {
        const slong inverse = finite_group_class_power(group, k, group->exponent - 1);
        _fmpz_vec_dot(term, ratmat_at(form, 0, 0), ratmat_at(&chi->values, inverse, 0),
                      field->length);
        fmpz_addmul_ui(sums + k, term, (ulong)weight);
    }
}

static void finish_central(ratmat *sums, const finite_group *group) {
    ratmat_scale_si(sums, sums, 1, group->order * common_index(group));
    element_from_classes(sums, group, sums);
}

void central_element(ratmat *result, const character_table *table, const rational_character *chi,
                     const fmpz_poly_t x) {
    ratmat_zero(result, 1, table->group->class_count);
    add_central(ratmat_at(result, 0, 0), table->group, chi, x);
    finish_central(result, table->group);
}

void central_value_element(ratmat *result, const character_table *table,
                           const central_value *value) {
    ratmat_zero(result, 1, table->group->class_count);
    for (slong i = 0; i < table->count; i++)
        add_central(ratmat_at(result, 0, 0), table->group, table->characters + i, value->at + i);
    finish_central(result, table->group);
}

static void add_class_sums(fmpz *sums, const finite_group *group, const fmpz *element) {
    for (slong g = 0; g < group->order; g++)
        fmpz_add(sums + group->class_of[g], sums + group->class_of[g], element + g);
}

void character_apply(ratmat *result, const character_table *table, const rational_character *chi,
                     const ratmat *rows) {
    SCOPED(ratmat, sums);
    ratmat_zero(sums, ratmat_rows(rows), table->group->class_count);
    fmpz_set(sums->den, rows->den);
    for (slong k = 0; k < ratmat_rows(rows); k++)
        add_class_sums(ratmat_at(sums, k, 0), table->group, ratmat_at(rows, k, 0));
    ratmat_mul(result, sums, &chi->values);
}

/* The powers of one element, as far as the characters see them. */
typedef struct {
    slong count;      /* the largest selected degree */
    ratmat sums;      /* row j sums power j + 1 over each class */
    fmpz_t precision; /* the modulus, times what dividing by count! costs; 0 if exact */
} power_sums;

static void power_sums_clear(power_sums *powers) {
    ratmat_clear(&powers->sums);
    fmpz_clear(powers->precision);
}

/* The part of j whose primes divide the modulus. */
static ulong shared_part(ulong j, const fmpz_t modulus) {
    ulong rest = j;
    for (ulong common = j; common > 1; rest /= common)
        common = n_gcd(rest, fmpz_fdiv_ui(modulus, rest));
    return j / rest;
}

static void power_sums_init(power_sums *result, const character_table *table, const bool *selected,
                            const ratmat *a, const fmpz_t modulus) {
    SCOPED(ratmat, power);
    for (slong i = 0; i < table->count; i++)
        if (selected == NULL || selected[i])
            result->count = FLINT_MAX(result->count, table->characters[i].degree);
    fmpz_set(result->precision, modulus);
    for (slong j = 2; j <= result->count; j++)
        fmpz_mul_ui(result->precision, result->precision, shared_part((ulong)j, modulus));
    ratmat_zero(&result->sums, result->count, table->group->class_count);
    ratmat_set(power, a);
    for (slong j = 0; j < result->count; j++) {
        if (j > 0)
            element_mul_mod(power, table->group, a, power, result->precision);
        add_class_sums(ratmat_at(&result->sums, j, 0), table->group, ratmat_at(power, 0, 0));
    }
}

static void power_trace(fmpz_poly_t result, const rational_character *chi, const fmpz *sums) {
    const slong length = chi->field->length;
    fmpz_poly_fit_length(result, length);
    _fmpz_poly_set_length(result, length);
    for (slong k = 0; k < ratmat_rows(&chi->values); k++) {
        const fmpz *const value = ratmat_at(&chi->values, k, 0);
        for (slong j = 0; j < length && !fmpz_is_zero(sums + k); j++)
            if (!fmpz_is_zero(value + j))
                fmpz_addmul(result->coeffs + j, value + j, sums + k);
    }
    _fmpz_poly_normalise(result);
}

/* Divides by j, and lowers the precision by as much as that costs. */
static void divide(fmpz_poly_t x, fmpz_t precision, ulong j) {
    const ulong shared = shared_part(j, precision);
    fmpz_poly_scalar_divexact_ui(x, x, shared);
    if (fmpz_is_zero(precision))
        return;
    SCOPED_FMPZ(inverse);
    fmpz_divexact_ui(precision, precision, shared);
    fmpz_set_ui(inverse, j / shared);
    MUST(fmpz_invmod(inverse, inverse, precision));
    fmpz_poly_scalar_mul_fmpz(x, x, inverse);
    fmpz_poly_scalar_smod_fmpz(x, x, precision);
}

/* The elementary symmetric functions of the eigenvalues, from the 0-th to the chi(1)-th. */
static void symmetric_functions(central_value *result, const rational_character *chi,
                                const power_sums *powers) {
    SCOPED(central_value, traces);
    SCOPED_POLY(fmpz_poly, term);
    SCOPED_FMPZ(precision);
    fmpz_set(precision, powers->precision);
    polynomials_zero(result, chi->degree + 1);
    polynomials_zero(traces, chi->degree);
    fmpz_poly_one(result->at);
    for (slong j = 1; j <= chi->degree; j++) {
        fmpz_poly_struct *const next = result->at + j;
        power_trace(traces->at + j - 1, chi, ratmat_at(&powers->sums, j - 1, 0));
        for (slong i = j; i >= 1; i--) {
            fmpz_poly_mul(term, result->at + j - i, traces->at + i - 1);
            fmpz_poly_sub(next, term, next);
        }
        cyclotomic_reduce(next, chi->field);
        divide(next, precision, (ulong)j);
    }
}

void element_norms(central_value *result, const character_table *table, const bool *selected,
                   const ratmat *a, const fmpz_t modulus) {
    SCOPED(power_sums, powers);
    SCOPED(central_value, symmetric);
    power_sums_init(powers, table, selected, a, modulus);
    central_value_zero(result, table);
    for (slong i = 0; i < table->count; i++)
        if (selected == NULL || selected[i]) {
            symmetric_functions(symmetric, table->characters + i, powers);
            fmpz_poly_swap(result->at + i, symmetric->at + table->characters[i].degree);
        }
}

/* By Cayley and Hamilton it is the sum of (-a)^j times symmetric function chi(1) - 1 - j. */
void element_adjugate(ratmat *adjugate, central_value *norm, const character_table *table,
                      const bool *selected, const ratmat *a, const fmpz_t modulus) {
    const finite_group *const group = table->group;
    SCOPED(power_sums, powers);
    SCOPED(central_value, symmetric);
    SCOPED(ratmat, coefficients);
    SCOPED(ratmat, term);
    power_sums_init(powers, table, selected, a, modulus);
    central_value_zero(norm, table);
    ratmat_zero(coefficients, powers->count, group->class_count);
    for (slong i = 0; i < table->count; i++) {
        const rational_character *const chi = table->characters + i;
        if (selected != NULL && !selected[i])
            continue;
        symmetric_functions(symmetric, chi, powers);
        fmpz_poly_swap(norm->at + i, symmetric->at + chi->degree);
        for (slong j = 0; j < chi->degree; j++)
            add_central(ratmat_at(coefficients, j, 0), group, chi,
                        symmetric->at + chi->degree - 1 - j);
    }
    ratmat_zero(adjugate, 1, group->order);
    for (slong j = powers->count - 1; j >= 0; j--) {
        element_mul_mod(adjugate, group, a, adjugate, modulus);
        ratmat_row(term, coefficients, j);
        finish_central(term, group);
        ratmat_sub(adjugate, term, adjugate);
    }
}
