#include "solver/front/galois_field.h"

#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/automorphisms.h"
#include "solver/front/cyclotomic_field.h"
#include "solver/front/field_by_roots.h"
#include "solver/front/splitting_test.h"
#include "solver/numeric/gradual.h"
#include "solver/pari/big_field.h"
#include "solver/pari/number_field.h"
#include "solver/pari/reduction.h"

enum { EVEN_SIZE_BITS = 20 };

void galois_field_embed(galois_field *field, slong bits) {
    field->value_bits = bits;
    field->real_places = big_field_embed(&field->values, &field->polynomial, &field->basis, bits);
    field->size = labs(fmpz_mat_max_bits(field->values.num)) - bits;
}

/* The mean of a row of values, which is the trace divided by the degree. */
static void mean_of(fmpz_t mean, const galois_field *field, slong row) {
    _fmpz_vec_sum(mean, ratmat_at(&field->values, row, 0), field->degree);
    fmpz_fdiv_q_si(mean, mean, field->degree);
}

/* The lattice O_L / Z: the rows after the first, projected at right angles to 1. */
static void embed_modulo_one(ratmat *result, galois_field *field, slong bits) {
    SCOPED_FMPZ(mean);
    galois_field_embed(field, bits);
    ratmat_take_rows(result, &field->values, 1, field->degree - 1);
    for (slong i = 0; i + 1 < field->degree; i++) {
        mean_of(mean, field, i + 1);
        for (slong j = 0; j < field->degree; j++)
            fmpz_sub(ratmat_at(result, i, j), ratmat_at(result, i, j), mean);
    }
}

static void change_modulo_one(galois_field *field, const ratmat *step) {
    SCOPED(ratmat, transform);
    ratmat_identity(transform, field->degree);
    ratmat_put(transform, 1, 1, step);
    ratmat_mul(&field->basis, transform, &field->basis);
}

/* Subtracts from each later member the integer nearest to its mean. */
static void centre_basis(galois_field *field) {
    SCOPED_POLY(fmpz_poly, traces);
    SCOPED(ratmat, offsets);
    SCOPED(ratmat, transform);
    fmpz_poly_power_sums(traces, &field->polynomial, field->degree);
    ratmat_zero(offsets, field->degree, 1);
    for (slong i = 0; i < field->degree; i++)
        fmpz_poly_get_coeff_fmpz(ratmat_at(offsets, i, 0), traces, i);
    ratmat_mul(offsets, &field->basis, offsets);
    ratmat_scale_si(offsets, offsets, 1, field->degree);
    ratmat_round(offsets, offsets);
    ratmat_identity(transform, field->degree);
    for (slong i = 1; i < field->degree; i++)
        fmpz_neg(ratmat_at(transform, i, 0), ratmat_at(offsets, i, 0));
    ratmat_mul(&field->basis, transform, &field->basis);
}

/* Reduces O_L / Z, so that 1 stays first. Double precision cannot reduce a long vector by a far
 * shorter one to the last unit, so a basis with such vectors is finished exactly. */
static void reduce_basis(galois_field *field) {
    const slong degree = field->degree;
    SCOPED(ratmat, rows);
    SCOPED(ratmat, step);
    slong bits = (slong)fmpz_bits(field->basis.den) + 4 * guard_bits(degree) + 2 * degree;
    for (bool reduced = false; !reduced; bits *= 2) {
        embed_modulo_one(rows, field, bits);
        reduced = reduce_approximate(step, rows);
        change_modulo_one(field, step);
    }
    ratmat_mul(rows, step, rows);
    field->size = FLINT_MAX(labs(fmpz_mat_max_bits(rows->num)) - field->value_bits, 0) + 1;
    if (field->size > EVEN_SIZE_BITS) {
        embed_modulo_one(rows, field, field->size + guard_bits(degree));
        reduce_rows(step, rows);
        change_modulo_one(field, step);
    }
    centre_basis(field);
}

static bool find_polynomial(galois_field *field, const problem *input, fault *error) {
    if (!polynomial_is_irreducible(&input->base))
        return fault_set(error, FAULT_INPUT, input->line[KEY_BASE],
                         "the polynomial of the base is reducible");
    if (!polynomial_of_tower(&field->polynomial, &field->x, &field->y, &input->base, input->field,
                             input->field_degree))
        return fault_set(error, FAULT_INPUT, input->line[KEY_FIELD],
                         "the polynomial is reducible over %s",
                         fmpq_poly_degree(&input->base) > 1 ? "the base" : "Q");
    field->degree = fmpz_poly_degree(&field->polynomial);
    field->relative_degree = input->field_degree;
    return true;
}

static bool find_integers(galois_field *field, splitting_test *test, const problem *input,
                          fault *error) {
    progress_phase("ring of integers");
    if (!splitting_test_run(test, 8 + field->degree / 4, error))
        return false;
    if (!big_field_integers(&field->basis, &field->primes, &field->polynomial, input->primes,
                            input->prime_count, error)) {
        /* That the field is not Galois would be the more useful fault. */
        fault not_galois = {0};
        if (!splitting_test_run(test, 40 * field->degree, &not_galois))
            *error = not_galois;
        return false;
    }
    progress_phase("reduced integral basis");
    reduce_basis(field);
    multiplication_by_root(&field->times_z, &field->polynomial, &field->basis);
    return true;
}

bool galois_field_init(galois_field *result, const problem *input, fault *error) {
    fmpz_poly_init(&result->polynomial);
    fmpq_poly_init(&result->x);
    fmpq_poly_init(&result->y);
    progress_phase("defining polynomial");
    if (!find_polynomial(result, input, error))
        return false;
    if (result->degree == result->relative_degree &&
        result->degree >= threshold_get(THRESHOLD_KNOWN_CYCLOTOMIC_DEGREE))
        result->conductor = (slong)fmpz_poly_is_cyclotomic(&result->polynomial);
    if (result->conductor > 0) {
        cyclotomic_field_init(result);
        return true;
    }
    if (result->degree == result->relative_degree &&
        result->degree > threshold_get(THRESHOLD_DIRECT_FIELD_DEGREE) &&
        field_by_roots(result, input))
        return true;
    splitting_test test = {.field = result};
    if (find_integers(result, &test, input, error) && automorphisms_find(result, &test, error))
        return true;
    error->line = input->line[KEY_FIELD];
    return false;
}

void galois_field_clear(galois_field *field) {
    fmpz_poly_clear(&field->polynomial);
    fmpq_poly_clear(&field->x);
    fmpq_poly_clear(&field->y);
    ratmat_clear(&field->basis);
    ratmat_clear(&field->times_z);
    ratmat_clear(&field->trace_form);
    ratmat_clear(&field->primes);
    ratmat_clear(&field->values);
    ratmat_array_free(field->automorphisms, field->generator_count);
    flint_free(field->permutations);
}

static void powers_of_z(ratmat *result, const galois_field *field) {
    SCOPED(ratmat, power);
    ratmat_identity(result, field->degree);
    ratmat_row(power, result, 0);
    for (slong k = 1; k < field->degree; k++) {
        ratmat_mul(power, power, &field->times_z);
        ratmat_put(result, k, 0, power);
    }
}

void galois_field_need_basis(galois_field *field) {
    if (ratmat_rows(&field->basis) > 0)
        return;
    powers_of_z(&field->basis, field);
    MUST(ratmat_invert(&field->basis, &field->basis));
}

void galois_field_on_powers(ratmat *result, const galois_field *field, const ratmat *rows) {
    if (ratmat_rows(&field->basis) > 0) {
        ratmat_mul(result, rows, &field->basis);
        return;
    }
    SCOPED(ratmat, powers);
    powers_of_z(powers, field);
    MUST(ratmat_divide(result, rows, powers));
}

bool galois_field_least_root(fmpz_t root, const galois_field *field, ulong prime) {
    SCOPED_FLINT(nmod_poly, reduction, prime);
    SCOPED_POLY(nmod_poly_factor, linear);
    fmpz_poly_get_nmod_poly(reduction, &field->polynomial);
    nmod_poly_roots(linear, reduction, 0);
    ulong least = prime;
    for (slong k = 0; k < linear->num; k++)
        least = FLINT_MIN(least, n_negmod(nmod_poly_get_coeff_ui(linear->p + k, 0), prime));
    fmpz_set_ui(root, least);
    return linear->num == field->degree;
}

void galois_field_element(ratmat *result, const galois_field *field, const fmpq_poly_t f) {
    ratmat_zero(result, 1, field->degree);
    for (slong k = fmpq_poly_degree(f); k >= 0; k--) {
        ratmat_mul(result, result, &field->times_z);
        fmpz_add(ratmat_at(result, 0, 0), ratmat_at(result, 0, 0), f->coeffs + k);
    }
    ratmat_scale(result, result, NULL, f->den);
}

void galois_field_multiplication(ratmat *result, const galois_field *field, const ratmat *element) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, row);
    ratmat_zero(multiples, field->degree, field->degree);
    ratmat_set_integers(row, element->num);
    for (slong k = 0; k < field->degree; k++) {
        ratmat_put(multiples, k, 0, row);
        ratmat_mul(row, row, &field->times_z);
    }
    ratmat_scale(multiples, multiples, NULL, element->den);
    ratmat_mul(result, &field->basis, multiples);
}

void galois_field_trace_form(ratmat *result, const galois_field *field) {
    if (ratmat_rows(&field->trace_form) > 0) {
        ratmat_set(result, &field->trace_form);
        return;
    }
    SCOPED_POLY(fmpz_poly, traces);
    fmpz_poly_power_sums(traces, &field->polynomial, 2 * field->degree);
    SCOPED(ratmat, on_powers);
    ratmat_zero(on_powers, field->degree, field->degree);
    for (slong i = 0; i < field->degree; i++)
        for (slong j = 0; j < field->degree; j++)
            fmpz_poly_get_coeff_fmpz(ratmat_at(on_powers, i, j), traces, i + j);
    ratmat_transpose(result, &field->basis);
    ratmat_mul(result, on_powers, result);
    ratmat_mul(result, &field->basis, result);
}

/* The form is integral for a totally real or CM field, and then comes out exactly. */
void galois_field_size_form(ratmat *result, const galois_field *field) {
    if (field->conductor > 0) {
        cyclotomic_size_form(result, field);
        return;
    }
    if (ratmat_rows(&field->values) == 0) {
        ratmat_identity(result, field->degree);
        return;
    }
    const slong kept = guard_bits(field->degree) - 12;
    const slong bits = FLINT_MIN(field->value_bits, field->size + kept + 24);
    SCOPED(ratmat, values);
    shift_entries(values, &field->values, bits - field->value_bits);
    ratmat_transpose(result, values);
    ratmat_mul(result, values, result);
    fmpz_mul_2exp(result->den, result->den, (ulong)(2 * bits - kept));
    ratmat_round(result, result);
    SCOPED_FMPZ(content);
    fmpz_mat_content(content, result->num);
    ratmat_scale(result, result, NULL, content);
}
