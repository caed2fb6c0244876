/* With c = p^a c' and t the c'-th cyclotomic polynomial at zeta, P^(e v + j) is (p^v t^j), where e
 * is phi(p^a). So the digit of 1 + y at that level is digit j of y / p^v modulo p, in base t. */
#include "solver/abelian/unit_filtration.h"

#include "formats/base/limits.h"
#include "solver/core/progress.h"

struct unit_filtration {
    const abelian_field *field;
    nmod_t prime, modulus;
    slong level, ramification, digit_length;
    fmpz_t to_one_units;
    ulong *cyclotomic; /* its lower coefficients, negated */
    ulong *to_digits;  /* a square matrix: row j digit_length + i gives coefficient i of digit j */

    slong rank;
    /* Place level * digit_length + i may hold a generator whose first digit is at that level, and
     * starts with a 1 at coefficient i. */
    slong *generator_at; /* its number plus 1, or 0 */
    ulong *generators, *digits;
};

static void find_digits(unit_filtration *group, ulong tame_conductor) {
    const slong length = group->field->length;
    SCOPED_POLY(fmpz_poly, cyclotomic);
    SCOPED_FLINT(nmod_poly, base, group->prime.n);
    SCOPED_ARRAY(ulong, expansion, length + group->digit_length);
    fmpz_poly_cyclotomic(cyclotomic, tame_conductor);
    fmpz_poly_get_nmod_poly(base, cyclotomic);
    group->to_digits = NEW_ARRAY(ulong, length * length);
    expansion[0] = 1;
    for (slong j = 0; j < length; j++) {
        for (slong k = 0; k < length; k++)
            group->to_digits[k * length + j] = expansion[k];
        /* Multiplies by zeta. What leaves the top of a digit is a carry into the next. */
        for (slong k = length; k > 0; k--)
            expansion[k] = expansion[k - 1];
        expansion[0] = 0;
        for (slong first = 0; first < length; first += group->digit_length)
            _nmod_vec_scalar_addmul_nmod(
                expansion + first, base->coeffs, group->digit_length,
                nmod_neg(expansion[first + group->digit_length], group->prime), group->prime);
    }
}

unit_filtration *unit_filtration_new(const abelian_field *field, ulong prime, slong level,
                                     const fmpz_t to_one_units) {
    unit_filtration *const group = NEW_ARRAY(unit_filtration, 1);
    ulong tame_conductor = (ulong)field->conductor;
    n_remove(&tame_conductor, prime);
    group->field = field;
    group->level = level;
    group->digit_length = (slong)n_euler_phi(tame_conductor);
    group->ramification = field->length / group->digit_length;
    fmpz_set(group->to_one_units, to_one_units);
    nmod_init(&group->prime, prime);
    nmod_init(&group->modulus, n_pow(prime, (ulong)((level - 1) / group->ramification + 1)));
    group->cyclotomic = NEW_ARRAY(ulong, field->length);
    for (slong j = 0; j < field->length; j++)
        group->cyclotomic[j] =
            nmod_neg(fmpz_fdiv_ui(field->cyclotomic->coeffs + j, group->modulus.n), group->modulus);
    find_digits(group, tame_conductor);
    const slong places = level * group->digit_length;
    group->generator_at = NEW_ARRAY(slong, places);
    group->generators = NEW_ARRAY(ulong, places * field->length);
    group->digits = NEW_ARRAY(ulong, places * group->digit_length);
    return group;
}

void unit_filtration_free(unit_filtration *group) {
    if (group == NULL)
        return;
    fmpz_clear(group->to_one_units);
    flint_free(group->cyclotomic);
    flint_free(group->to_digits);
    flint_free(group->generator_at);
    flint_free(group->generators);
    flint_free(group->digits);
    flint_free(group);
}

slong unit_filtration_rank(const unit_filtration *group) {
    return group->rank;
}

ulong unit_filtration_modulus(const unit_filtration *group) {
    return group->modulus.n;
}

ulong unit_filtration_exponent(const unit_filtration *group) {
    ulong exponent = 1;
    for (slong level = 1; level < group->level; exponent *= group->prime.n)
        level = FLINT_MIN(level * (slong)group->prime.n, level + group->ramification);
    return exponent;
}

/* x times y, into x. Both have phi(c) coefficients. */
static void multiply(ulong *x, const ulong *y, const unit_filtration *group) {
    const abelian_field *const field = group->field;
    const slong length = field->length;
    const nmod_t modulus = group->modulus;
    if (length == 1) {
        *x = nmod_mul(*x, *y, modulus);
        return;
    }
    ulong product[2 * LIMIT_GROUP_ORDER];
    _nmod_poly_mul(product, x, length, y, length, modulus);
    /* The modulus is at most |G|, so the sums stay far below a word. */
    for (slong i = 2 * length - 2; i >= field->conductor; i--)
        product[i - field->conductor] += product[i];
    for (slong i = FLINT_MIN(2 * length - 2, field->conductor - 1); i >= length; i--) {
        const ulong top = n_mod2_preinv(product[i], modulus.n, modulus.ninv);
        for (slong k = 0; k < field->term_count; k++)
            product[i - length + field->terms[k]] += top * group->cyclotomic[field->terms[k]];
    }
    _nmod_vec_reduce(x, product, length, modulus);
}

static void raise_to(ulong *x, const fmpz_t exponent, const unit_filtration *group) {
    ulong base[LIMIT_GROUP_ORDER];
    _nmod_vec_set(base, x, group->field->length);
    for (slong bit = (slong)fmpz_bits(exponent) - 2; bit >= 0; bit--) {
        multiply(x, x, group);
        if (fmpz_tstbit(exponent, (ulong)bit))
            multiply(x, base, group);
    }
}

static void raise_to_word(ulong *x, ulong exponent, const unit_filtration *group) {
    const fmpz small = (fmpz)exponent;
    raise_to(x, &small, group);
}

static void to_one_unit(ulong *result, const unit_filtration *group, const fmpz_poly_t x) {
    for (slong j = 0; j < x->length; j++)
        result[j] = fmpz_fdiv_ui(x->coeffs + j, group->modulus.n);
    raise_to(result, group->to_one_units, group);
}

/* The digit of a unit in 1 + P^level. */
static void read_digit(ulong *digit, const ulong *unit, const unit_filtration *group, slong level) {
    const slong length = group->field->length;
    const ulong scale = n_pow(group->prime.n, (ulong)(level / group->ramification));
    const ulong *row =
        group->to_digits + level % group->ramification * group->digit_length * length;
    for (slong i = 0; i < group->digit_length; i++, row += length) {
        ulong sum = (group->modulus.n - 1) * row[0];
        for (slong j = 0; j < length; j++)
            sum += unit[j] * row[j];
        digit[i] = sum / scale % group->prime.n;
    }
}

/* Multiplies the unit by a power of a generator. In the upper half of the levels products of units
 * are sums. */
static void apply(ulong *unit, const unit_filtration *group, slong place, ulong exponent) {
    const slong length = group->field->length;
    const ulong *const generator = group->generators + place * length;
    if (2 * (place / group->digit_length) >= group->level) {
        _nmod_vec_scalar_addmul_nmod(unit, generator, length, exponent, group->modulus);
        unit[0] = nmod_sub(unit[0], exponent, group->modulus);
        return;
    }
    ulong power[LIMIT_GROUP_ORDER];
    _nmod_vec_set(power, generator, length);
    raise_to_word(power, exponent, group);
    multiply(unit, power, group);
}

/* Multiplies the unit by generators, and notes their negated exponents, until it is 1. Returns the
 * place at which that fails for want of a generator, with the digit there, or else 0. */
static slong sift(ulong *unit, ulong *digit, fmpz *exponents, const unit_filtration *group) {
    const slong width = group->digit_length;
    for (slong level = 1; level < group->level; level++) {
        read_digit(digit, unit, group, level);
        for (slong i = 0, place = level * width; i < width; i++, place++) {
            if (digit[i] == 0)
                continue;
            if (group->generator_at[place] == 0)
                return place;
            const ulong exponent = group->prime.n - digit[i];
            _nmod_vec_scalar_addmul_nmod(digit, group->digits + place * width, width, exponent,
                                         group->prime);
            apply(unit, group, place, exponent);
            if (exponents != NULL)
                fmpz_set_si(exponents + group->generator_at[place] - 1, -(slong)exponent);
        }
    }
    return 0;
}

void unit_filtration_add(unit_filtration *group, const fmpz_poly_t x) {
    const slong length = group->field->length, width = group->digit_length;
    SCOPED_ARRAY(ulong, unit, length);
    SCOPED_ARRAY(ulong, digit, width);
    to_one_unit(unit, group, x);
    const slong place = sift(unit, digit, NULL, group);
    if (place == 0)
        return;
    const ulong scale = nmod_inv(digit[place % width], group->prime);
    raise_to_word(unit, scale, group);
    _nmod_vec_set(group->generators + place * length, unit, length);
    _nmod_vec_scalar_mul_nmod(group->digits + place * width, digit, width, scale, group->prime);
    group->generator_at[place] = ++group->rank;
}

static void member_log(fmpz *exponents, const unit_filtration *group, ulong *unit) {
    SCOPED_ARRAY(ulong, digit, group->digit_length);
    _fmpz_vec_zero(exponents, group->rank);
    MUST(sift(unit, digit, exponents, group) == 0);
}

void unit_filtration_log(fmpz *exponents, const unit_filtration *group, const fmpz_poly_t x) {
    SCOPED_ARRAY(ulong, unit, group->field->length);
    to_one_unit(unit, group, x);
    member_log(exponents, group, unit);
}

void unit_filtration_relations(ratmat *result, const unit_filtration *group) {
    const slong length = group->field->length;
    SCOPED_ARRAY(ulong, unit, length);
    ratmat_zero(result, group->rank, group->rank);
    for (slong place = 0; place < group->level * group->digit_length; place++) {
        const slong k = group->generator_at[place] - 1;
        if (k < 0)
            continue;
        _nmod_vec_set(unit, group->generators + place * length, length);
        raise_to_word(unit, group->prime.n, group);
        member_log(ratmat_at(result, k, 0), group, unit);
        fmpz_sub_ui(ratmat_at(result, k, k), ratmat_at(result, k, k), group->prime.n);
    }
}
