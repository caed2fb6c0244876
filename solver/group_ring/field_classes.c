#include "solver/group_ring/field_classes.h"

#include "solver/abelian/cyclotomic_units.h"
#include "solver/abelian/ideal_root.h"
#include "solver/core/caps.h"
#include "solver/core/chain.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/group_ideal.h"

static bool has_class_number_one(const abelian_field *field) {
    return abelian_field_is_real(field) && is_cyclotomic_or_real(field) &&
           real_class_number_is_one((ulong)field->conductor);
}

static bool is_large(const abelian_field *field) {
    return is_cyclotomic_or_real(field) &&
           field->degree > (has_class_number_one(field)
                                ? threshold_get(THRESHOLD_REAL_CYCLOTOMIC_DEGREE)
                                : threshold_get(THRESHOLD_EASY_CLASS_GROUP_DEGREE));
}

/* The powers of x below the degree, and its minimal polynomial, if it generates the field. */
static bool generates(fmpz_poly_t minimal, ratmat *powers, const abelian_field *field,
                      const fmpz_poly_t x) {
    const slong degree = field->degree;
    SCOPED_POLY(fmpz_poly, power);
    SCOPED(ratmat, row);
    SCOPED_ARRAY(slong, sequence, degree + 1);
    ratmat_zero(powers, degree + 1, field->length);
    fmpz_poly_one(power);
    for (slong j = 0; j <= degree; j++) {
        _fmpz_vec_set(ratmat_at(powers, j, 0), power->coeffs, power->length);
        cyclotomic_mul(power, field, power, x);
    }
    if (ratmat_express(row, sequence, powers) < degree)
        return false;
    ratmat_take_rows(powers, powers, 0, degree);
    cyclotomic_from_row(minimal, row, 0);
    fmpz_poly_neg(minimal, minimal);
    fmpz_poly_set_coeff_si(minimal, degree, 1);
    return true;
}

/* A period of the field's own conductor generates it; 0 serves for Q. */
static void find_polynomial(fmpz_poly_t minimal, ratmat *powers, const abelian_field *field) {
    SCOPED_POLY(fmpz_poly, x);
    for (slong j = 1; !generates(minimal, powers, field, x); j++) {
        MUST(j <= field->conductor);
        abelian_field_period(x, field, j);
    }
}

/* The subfield with this group, made if need be, or NULL after a fault. */
static const abelian_classes *subfield(field_classes *known, const bool *fixes, fault *error) {
    const slong conductor = known->field->conductor;
    for (const abelian_classes *old = known->subfields; old != NULL; old = old->next)
        if (abelian_field_is(&old->field, conductor, fixes) && old->classes.field != NULL)
            return old;
    abelian_classes *const made = NEW_ARRAY(abelian_classes, 1);
    SCOPED_POLY(fmpz_poly, minimal);
    SCOPED(ratmat, powers);
    made->next = known->subfields;
    known->subfields = made;
    abelian_field_init(&made->field, conductor, fixes);
    find_polynomial(minimal, powers, &made->field);
    if (!number_field_init(&made->numbers, minimal, known->modulus, 1, error))
        return NULL;
    ratmat_mul(powers, &made->numbers.basis, powers);
    lattice_from_basis(&made->integers, powers);
    if (class_group_init(&made->classes, &made->numbers, known->modulus, error))
        return made;
    class_group_clear(&made->classes);
    return NULL;
}

/* Appends the element that a chain stands for, on the powers of zeta. */
static bool write_out(ratmat *rows, const abelian_classes *sub, const ratmat *chain, fault *error) {
    SCOPED(ratmat, value);
    if (!chain_value(value, &sub->numbers.integers, chain, CAP_WRITTEN_UNIT_BITS))
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "limit: the class group of a centre of degree %ld needs numbers of more "
                         "than %d bits",
                         sub->field.degree, CAP_WRITTEN_UNIT_BITS);
    lattice_vectors(value, &sub->integers, value);
    ratmat_append_rows(rows, value);
    return true;
}

bool field_classes_init(field_classes *result, const abelian_field *field, ulong modulus,
                        fault *error) {
    result->field = field;
    fmpz_set_ui(result->modulus, modulus);
    if (is_large(field)) {
        cyclotomic_unit_rows(&result->units, field);
        result->complete = has_class_number_one(field);
        return true;
    }
    const abelian_classes *const whole = subfield(result, field->fixes, error);
    if (whole == NULL)
        return false;
    lattice_vectors(&result->units, &whole->integers, &whole->classes.units);
    SCOPED(ratmat, chain);
    const slong length = whole->classes.power_squarings + 1;
    for (slong j = 0; j < whole->classes.rank; j++) {
        ratmat_take_rows(chain, &whole->classes.powers, j * length, length);
        if (!write_out(&result->powers, whole, chain, error))
            return false;
    }
    result->rank = whole->classes.rank;
    result->orders = whole->classes.orders;
    result->complete = true;
    return true;
}

void field_classes_clear(field_classes *known) {
    while (known->subfields != NULL) {
        abelian_classes *const first = known->subfields;
        known->subfields = first->next;
        class_group_clear(&first->classes);
        number_field_clear(&first->numbers);
        lattice_clear(&first->integers);
        abelian_field_clear(&first->field);
        flint_free(first);
    }
    ratmat_clear(&known->units);
    ratmat_clear(&known->powers);
    fmpz_clear(known->modulus);
    *known = (field_classes){0};
}

static bool is_prime_to(const ratmat *rows, const abelian_field *field, ulong prime) {
    SCOPED_FLINT(nmod_poly, common, prime);
    SCOPED_FLINT(nmod_poly, residue, prime);
    SCOPED_POLY(fmpz_poly, x);
    fmpz_poly_get_nmod_poly(common, field->cyclotomic);
    for (slong k = 0; k < ratmat_rows(rows) && nmod_poly_degree(common) > 0; k++) {
        cyclotomic_from_row(x, rows, k);
        fmpz_poly_get_nmod_poly(residue, x);
        nmod_poly_gcd(common, common, residue);
    }
    return nmod_poly_degree(common) == 0;
}

void abelian_ideal_init(abelian_ideal *result, const abelian_field *field, const fmpz_t integer,
                        const ratmat *primes, const ratmat *rows) {
    const slong c = field->conductor;
    SCOPED_FMPZ(rest);
    SCOPED_ARRAY(bool, stabiliser, c);
    fmpz_mat_content(rest, rows->num);
    fmpz_gcd(result->content, rest, integer);
    fmpz_divexact(result->least, integer, result->content);
    ratmat_scale(&result->rows, rows, NULL, result->content);
    result->fixes = NEW_ARRAY(bool, c);
    for (slong t = 0; t < c; t++)
        result->fixes[t] = n_gcd((ulong)c, (ulong)t) == 1;
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        const fmpz *const prime = ratmat_at(primes, 0, k);
        if (!fmpz_divisible(result->least, prime))
            continue;
        if (is_prime_to(&result->rows, field, fmpz_get_ui(prime))) {
            fmpz_remove(result->least, result->least, prime);
            continue;
        }
        for (slong t = 0; t < c; t++)
            stabiliser[t] = field->fixes[t];
        unit_subgroup_add(stabiliser, c, (slong)fmpz_fdiv_ui(prime, (ulong)c));
        for (slong t = 0; t < c; t++)
            result->fixes[t] &= stabiliser[t];
    }
    remove_primes(rest, result->least, primes);
    for (slong t = 0; t < c && !fmpz_is_one(rest); t++)
        result->fixes[t] = field->fixes[t];
    SCOPED_ARRAY(slong, cosets, c);
    result->symmetry = unit_cosets(cosets, result->fixes, c);
}

void abelian_ideal_clear(abelian_ideal *ideal) {
    fmpz_clear(ideal->content);
    fmpz_clear(ideal->least);
    fmpz_poly_clear(ideal->generator);
    ratmat_clear(&ideal->rows);
    flint_free(ideal->fixes);
    *ideal = (abelian_ideal){0};
}

/* The primes of the ideal are unramified, so the square of its primitive part is primitive. */
void abelian_ideal_take_root(abelian_ideal *ideal, const abelian_field *field,
                             const fmpz_poly_t numerator, const fmpz_poly_t denominator) {
    SCOPED_POLY(fmpz_poly, square);
    SCOPED_FMPZ(least);
    SCOPED(ratmat, units);
    if (!is_large(field) || !abelian_field_is_real(field) || fmpz_is_one(ideal->least) ||
        fmpz_poly_is_zero(denominator))
        return;
    cyclotomic_invert(square, least, field, denominator);
    cyclotomic_mul(square, field, square, numerator);
    fmpz_poly_primitive_part(square, square);
    cyclotomic_unit_rows(units, field);
    if (root_up_to_units(ideal->generator, field, square, units))
        ideal->symmetry = 1;
    else
        fmpz_poly_zero(ideal->generator);
}

slong abelian_ideal_effort(const abelian_ideal *ideal, const abelian_field *field) {
    return is_large(field) ? ideal->symmetry : field->degree;
}

/* The Hermite form of the ideal in a subfield from which it comes. The primes are unramified, so
 * its members there are the traces of its members. */
static void ideal_in_subfield(ratmat *result, const abelian_classes *sub,
                              const abelian_ideal *ideal, rng *random) {
    const abelian_field *const field = &sub->field;
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_POLY(fmpz_poly, multiplier);
    SCOPED(ratmat, row);
    ratmat_zero(result, 0, field->degree);
    for (slong k = 0; k < ratmat_rows(&ideal->rows); k++) {
        ratmat_random(row, 1, field->length, 1 << 10, random);
        cyclotomic_from_row(multiplier, row, 0);
        cyclotomic_from_row(x, &ideal->rows, k);
        cyclotomic_mul(x, field, x, multiplier);
        abelian_field_trace(x, field, x);
        cyclotomic_to_row(row, field, x);
        lattice_coordinates(row, &sub->integers, row);
        algebra_left_matrix(row, &sub->numbers.integers, row);
        ratmat_append_rows(result, row);
        hermite_modulo(result, result, ideal->least);
    }
}

/* A second generator of an ideal that holds the integer `least`. */
static void second_generator(ratmat *result, const abelian_classes *sub, const ratmat *form,
                             const fmpz_t least, rng *random) {
    SCOPED(ratmat, generated);
    do {
        ratmat_random(result, 1, sub->field.degree, 1 << 10, random);
        ratmat_mul(result, result, form);
        ratmat_smod(result, result, least);
        algebra_left_matrix(generated, &sub->numbers.integers, result);
        hermite_modulo(generated, generated, least);
    } while (!ratmat_equal(generated, form));
}

bool abelian_ideal_reduce(fmpz_poly_t c, slong *exponents, field_classes *known,
                          const abelian_ideal *ideal, rng *random, fault *error) {
    fmpz_poly_set_fmpz(c, ideal->content);
    if (fmpz_is_one(ideal->least))
        return true;
    if (!fmpz_poly_is_zero(ideal->generator)) {
        fmpz_poly_mul(c, c, ideal->generator);
        return true;
    }
    const bool large = is_large(known->field);
    const abelian_classes *const sub =
        subfield(known, large ? ideal->fixes : known->field->fixes, error);
    if (sub == NULL)
        return false;
    SCOPED(ratmat, form);
    SCOPED(ratmat, x);
    SCOPED(ratmat, generator);
    SCOPED_ARRAY(slong, found, sub->classes.rank);
    ideal_in_subfield(form, sub, ideal, random);
    second_generator(x, sub, form, ideal->least, random);
    /* The ideal is `least` over the denominator of x / least. */
    ratmat_scale(x, x, NULL, ideal->least);
    if (!class_group_denominator(form, found, &sub->classes, x, -1, error) ||
        !write_out(generator, sub, form, error))
        return false;
    ratmat_scale(generator, generator, ideal->least, NULL);
    ratmat_scale(generator, generator, ideal->content, NULL);
    cyclotomic_from_row(c, generator, 0);
    for (slong j = 0; j < sub->classes.rank; j++)
        if (!large)
            exponents[j] = found[j];
        else if (found[j] != 0)
            fmpz_poly_zero(c);
    return true;
}
