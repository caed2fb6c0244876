#include "solver/abelian/abelian_field.h"

#include <string.h>

#include "formats/base/limits.h"
#include "solver/core/progress.h"

#include ARB_HEADER(arb.h)

void abelian_field_init(abelian_field *result, slong conductor, const bool *fixes) {
    result->conductor = conductor;
    result->length = (slong)n_euler_phi((ulong)conductor);
    result->fixes = NEW_ARRAY(bool, conductor);
    result->traces = NEW_ARRAY(slong, conductor);
    slong index = 0;
    for (slong j = 0; j < conductor; j++) {
        const ulong order = (ulong)conductor / n_gcd((ulong)conductor, (ulong)j);
        result->traces[j] = n_moebius_mu(order) * (result->length / (slong)n_euler_phi(order));
        result->fixes[j] = fixes[j];
        index += fixes[j];
    }
    result->degree = result->length / FLINT_MAX(index, 1);
    fmpz_poly_cyclotomic(result->cyclotomic, (ulong)conductor);
    result->terms = NEW_ARRAY(slong, result->length);
    for (slong j = 0; j < result->length; j++)
        if (!fmpz_is_zero(result->cyclotomic->coeffs + j))
            result->terms[result->term_count++] = j;
}

void abelian_field_clear(abelian_field *field) {
    flint_free(field->fixes);
    flint_free(field->terms);
    flint_free(field->traces);
    fmpz_poly_clear(field->cyclotomic);
    *field = (abelian_field){0};
}

bool abelian_field_is(const abelian_field *field, slong conductor, const bool *fixes) {
    return field->conductor == conductor &&
           memcmp(field->fixes, fixes, (size_t)conductor * sizeof *fixes) == 0;
}

void cyclotomic_reduce(fmpz_poly_t x, const abelian_field *field) {
    for (slong i = x->length - 1; i >= field->length; i--) {
        fmpz *const top = x->coeffs + i;
        if (i >= field->conductor)
            fmpz_add(top - field->conductor, top - field->conductor, top);
        else
            for (slong k = 0; k < field->term_count && !fmpz_is_zero(top); k++)
                fmpz_submul(top - field->length + field->terms[k], top,
                            field->cyclotomic->coeffs + field->terms[k]);
    }
    fmpz_poly_truncate(x, field->length);
}

void cyclotomic_mul(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                    const fmpz_poly_t y) {
    fmpz_poly_mul(result, x, y);
    cyclotomic_reduce(result, field);
}

/* FLINT stores small integers as words, and the sums here stay far below one. */
void cyclotomic_mul_residues(fmpz *x, const abelian_field *field, const fmpz *y, ulong modulus) {
    const slong length = field->length;
    ulong product[2 * LIMIT_GROUP_ORDER];
    nmod_t word;
    nmod_init(&word, modulus);
    _nmod_poly_mul(product, (const ulong *)x, length, (const ulong *)y, length, word);
    for (slong i = 2 * length - 2; i >= field->conductor; i--)
        product[i - field->conductor] += product[i];
    for (slong i = FLINT_MIN(2 * length - 2, field->conductor - 1); i >= length; i--) {
        const slong top = (slong)n_mod2_preinv(product[i], word.n, word.ninv);
        for (const slong *j = field->terms; j < field->terms + field->term_count; j++) {
            const slong c = field->cyclotomic->coeffs[*j];
            product[i - length + *j] += (ulong)(c < 0 ? -c * top : c * ((slong)modulus - top));
        }
    }
    _nmod_vec_reduce((ulong *)x, product, length, word);
}

void cyclotomic_pow(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                    ulong exponent) {
    SCOPED_POLY(fmpz_poly, power);
    fmpz_poly_one(power);
    for (slong bit = (slong)FLINT_BIT_COUNT(exponent) - 1; bit >= 0; bit--) {
        cyclotomic_mul(power, field, power, power);
        if ((exponent >> (ulong)bit & 1) != 0)
            cyclotomic_mul(power, field, power, x);
    }
    fmpz_poly_swap(result, power);
}

void cyclotomic_invert(fmpz_poly_t quotient, fmpz_t least, const abelian_field *field,
                       const fmpz_poly_t x) {
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED_POLY(fmpq_poly, element);
    SCOPED_POLY(fmpq_poly, one);
    SCOPED_POLY(fmpq_poly, unused);
    SCOPED_POLY(fmpq_poly, inverse);
    fmpq_poly_set_fmpz_poly(modulus, field->cyclotomic);
    fmpq_poly_set_fmpz_poly(element, x);
    fmpq_poly_xgcd(one, unused, inverse, modulus, element);
    fmpz_set(least, fmpq_poly_denref(inverse));
    fmpq_poly_get_numerator(quotient, inverse);
}

bool cyclotomic_invert_modulo(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                              ulong prime) {
    SCOPED_FLINT(nmod_poly, modulus, prime);
    SCOPED_FLINT(nmod_poly, residue, prime);
    SCOPED_FLINT(nmod_poly, gcd, prime);
    SCOPED_FLINT(nmod_poly, unused, prime);
    SCOPED_FLINT(nmod_poly, inverse, prime);
    fmpz_poly_get_nmod_poly(modulus, field->cyclotomic);
    fmpz_poly_get_nmod_poly(residue, x);
    nmod_poly_xgcd(gcd, unused, inverse, modulus, residue);
    fmpz_poly_set_nmod_poly(result, inverse);
    return nmod_poly_is_one(gcd);
}

/* Newton's iteration stops at the size of the quotient, where a resultant is phi(c) times y. */
void cyclotomic_divide(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                       const fmpz_poly_t y) {
    SCOPED_POLY(fmpz_poly, inverse);
    SCOPED_POLY(fmpz_poly, quotient);
    SCOPED_POLY(fmpz_poly, product);
    SCOPED_FMPZ(modulus);
    ulong prime = UWORD(1) << (FLINT_BITS - 4);
    do
        prime = n_nextprime(prime, 1);
    while (!cyclotomic_invert_modulo(inverse, field, y, prime));
    const slong bits = labs(fmpz_poly_max_bits(x)) + labs(fmpz_poly_max_bits(y)) + FLINT_BITS;
    for (fmpz_set_ui(modulus, prime);;) {
        cyclotomic_mul(quotient, field, x, inverse);
        fmpz_poly_scalar_smod_fmpz(quotient, quotient, modulus);
        cyclotomic_mul(product, field, quotient, y);
        if (fmpz_poly_equal(product, x))
            break;
        MUST((slong)fmpz_bits(modulus) < 2 * field->length * bits);
        fmpz_mul(modulus, modulus, modulus);
        cyclotomic_mul(product, field, inverse, y);
        cyclotomic_mul(product, field, product, inverse);
        fmpz_poly_add(inverse, inverse, inverse);
        fmpz_poly_sub(inverse, inverse, product);
        fmpz_poly_scalar_smod_fmpz(inverse, inverse, modulus);
    }
    fmpz_poly_swap(result, quotient);
}

void cyclotomic_to_row(ratmat *result, const abelian_field *field, const fmpz_poly_t x) {
    ratmat_zero(result, 1, field->length);
    _fmpz_vec_set(ratmat_at(result, 0, 0), x->coeffs, x->length);
}

void cyclotomic_from_row(fmpz_poly_t result, const ratmat *rows, slong row) {
    fmpz_poly_zero(result);
    for (slong j = ratmat_columns(rows) - 1; j >= 0; j--)
        fmpz_poly_set_coeff_fmpz(result, j, ratmat_at(rows, row, j));
}

/* From the coefficients of all c powers of zeta. */
static void set_from_powers(fmpz_poly_t result, const abelian_field *field, const ratmat *powers) {
    cyclotomic_from_row(result, powers, 0);
    cyclotomic_reduce(result, field);
}

void abelian_field_trace(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x) {
    SCOPED(ratmat, powers);
    ratmat_zero(powers, 1, field->conductor);
    for (slong t = 0; t < field->conductor; t++)
        for (slong j = 0; field->fixes[t] && j < x->length; j++) {
            fmpz *const sum = ratmat_at(powers, 0, j * t % field->conductor);
            fmpz_add(sum, sum, x->coeffs + j);
        }
    set_from_powers(result, field, powers);
}

static void set_orbit(ratmat *powers, const abelian_field *field, slong j, ulong value) {
    for (slong t = 0; t < field->conductor; t++)
        if (field->fixes[t])
            fmpz_set_ui(ratmat_at(powers, 0, j * t % field->conductor), value);
}

void abelian_field_period(fmpz_poly_t result, const abelian_field *field, slong j) {
    SCOPED(ratmat, powers);
    ratmat_zero(powers, 1, field->conductor);
    set_orbit(powers, field, j, 1);
    set_from_powers(result, field, powers);
}

void abelian_field_periods(ratmat *result, const abelian_field *field) {
    SCOPED_POLY(fmpz_poly, period);
    SCOPED_ARRAY(slong, least, field->conductor);
    slong count = 0;
    for (slong j = 0; j < field->conductor; j++) {
        slong t = 0;
        while (t < field->conductor && !(field->fixes[t] && j * t % field->conductor < j))
            t++;
        if (t == field->conductor)
            least[count++] = j;
    }
    ratmat_zero(result, count, field->length);
    for (slong k = 0; k < count; k++) {
        abelian_field_period(period, field, least[k]);
        _fmpz_vec_set(ratmat_at(result, k, 0), period->coeffs, period->length);
    }
}

void abelian_field_random(fmpz_poly_t result, const abelian_field *field, ulong bound,
                          rng *random) {
    SCOPED(ratmat, powers);
    SCOPED_ARRAY(slong, subgroup, abelian_field_index(field));
    for (slong t = 0, count = 0; t < field->conductor; t++)
        if (field->fixes[t])
            subgroup[count++] = t;
    ratmat_zero(powers, 1, field->conductor);
    for (slong j = 0; j < field->conductor; j++) {
        const ulong value = rng_below(random, bound);
        for (slong k = 0; k < abelian_field_index(field); k++)
            fmpz_set_ui(ratmat_at(powers, 0, j * subgroup[k] % field->conductor), value);
    }
    set_from_powers(result, field, powers);
}

/* False if the precision is too low. */
static bool signs_at_precision(fmpz *result, const abelian_field *field, const fmpz_poly_t x,
                               slong precision) {
    const slong c = field->conductor;
    SCOPED_ARRAY(slong, places, c);
    SCOPED_FMPQ(angle);
    const slong count = unit_cosets(places, field->fixes, c);
    arb_struct *const cosines = _arb_vec_init(c + 1);
    arb_struct *const value = cosines + c;
    for (slong j = 0; j < c; j++) {
        fmpq_set_si(angle, 2 * j, (ulong)c);
        arb_cos_pi_fmpq(cosines + j, angle, precision);
    }
    bool certain = true;
    for (slong v = 0; v < count && certain; v++) {
        arb_zero(value);
        for (slong j = 0; j < x->length; j++)
            arb_addmul_fmpz(value, cosines + j * places[v] % c, x->coeffs + j, precision);
        certain = !arb_contains_zero(value);
        fmpz_set_si(result + v, arb_is_negative(value) != 0);
    }
    _arb_vec_clear(cosines, c + 1);
    return certain;
}

void abelian_field_signs(fmpz *result, const abelian_field *field, const fmpz_poly_t x) {
    slong precision = 64;
    while (!signs_at_precision(result, field, x, precision))
        precision *= 2;
}

slong unit_cosets(slong *least, const bool *subgroup, slong modulus) {
    SCOPED_ARRAY(bool, seen, modulus);
    slong count = 0;
    for (slong t = 0; t < modulus; t++) {
        if (seen[t] || n_gcd((ulong)modulus, (ulong)t) != 1)
            continue;
        least[count++] = t;
        for (slong s = 0; s < modulus; s++)
            seen[s * t % modulus] |= subgroup[s];
    }
    return count;
}

void unit_subgroup_add(bool *subgroup, slong modulus, slong unit) {
    for (slong t = 0; t < modulus; t++)
        for (slong s = t; subgroup[s] && !subgroup[s * unit % modulus]; s = s * unit % modulus)
            subgroup[s * unit % modulus] = true;
}
