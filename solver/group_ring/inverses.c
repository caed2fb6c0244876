/* Inverses in Q[G]: from the adjugate modulo a prime, and then by Newton's iteration. */
#include "solver/group_ring/norms.h"

#include "solver/core/progress.h"

/* The inverse modulo a prime of one word, if there is one and traces can be taken modulo that. */
static bool invert_modulo_prime(ratmat *result, const character_table *table, const ratmat *a,
                                const fmpz_t prime) {
    SCOPED(central_value, norm);
    SCOPED(ratmat, reduced);
    for (slong k = 0; k < table->field_count; k++)
        if ((ulong)abelian_field_index(table->fields + k) % fmpz_get_ui(prime) == 0)
            return false;
    ratmat_smod(reduced, a, prime);
    element_adjugate(result, norm, table, NULL, reduced, prime);
    for (slong i = 0; i < table->count; i++)
        if (!cyclotomic_invert_modulo(norm->at + i, table->characters[i].field, norm->at + i,
                                      fmpz_get_ui(prime)))
            return false;
    central_value_element(reduced, table, norm);
    element_mul_mod(result, table->group, result, reduced, prime);
    return true;
}

/* One step of Newton's iteration, which squares the modulus. */
static void lift_inverse(ratmat *inverse, fmpz_t modulus, const finite_group *group,
                         const ratmat *a) {
    SCOPED(ratmat, defect);
    SCOPED(ratmat, one);
    element_set_one(one, group);
    element_mul(defect, group, a, inverse);
    ratmat_sub(defect, one, defect);
    ratmat_scale(defect, defect, NULL, modulus);
    ratmat_smod(defect, defect, modulus);
    element_mul_mod(defect, group, inverse, defect, modulus);
    ratmat_scale(defect, defect, modulus, NULL);
    ratmat_add(inverse, inverse, defect);
    fmpz_mul(modulus, modulus, modulus);
}

bool element_invert_modulo(ratmat *result, const character_table *table, const ratmat *a,
                           const fmpz_t modulus, const ratmat *primes) {
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, residue);
    SCOPED_FMPZ(reached);
    fmpz_one(reached);
    ratmat_zero(inverse, 1, table->group->order);
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        if (!invert_modulo_prime(residue, table, a, ratmat_at(primes, 0, k)))
            return false;
        chinese_remainder(inverse, reached, residue, ratmat_at(primes, 0, k));
    }
    while (!fmpz_divisible(reached, modulus))
        lift_inverse(inverse, reached, table->group, a);
    ratmat_smod(result, inverse, modulus);
    return true;
}

/* The adjugate bounds the size of the answer. */
bool element_invert(ratmat *result, const character_table *table, const ratmat *a,
                    const fmpz_t multiple) {
    const finite_group *const group = table->group;
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, defect);
    SCOPED(ratmat, one);
    SCOPED_FMPZ(modulus);
    fmpz_set_ui(modulus, table->prime.n);
    if (!invert_modulo_prime(inverse, table, a, modulus))
        return false;
    element_set_one(one, group);
    const slong most_bits = 4 * group->order * (labs(fmpz_mat_max_bits(a->num)) + FLINT_BITS);
    while ((slong)fmpz_bits(modulus) <= most_bits) {
        ratmat_scale(result, inverse, multiple, NULL);
        ratmat_smod(result, result, modulus);
        if (labs(fmpz_mat_max_bits(result->num)) + FLINT_BITS / 4 < (slong)fmpz_bits(modulus)) {
            ratmat_scale(result, result, NULL, multiple);
            element_mul(defect, group, a, result);
            if (ratmat_equal(defect, one))
                return true;
        }
        lift_inverse(inverse, modulus, group, a);
    }
    return false;
}

/* The fractions with these residues whose terms are below the root of the modulus, if there are
 * any. */
static bool reconstruct(ratmat *result, const ratmat *residues, const fmpz_t modulus) {
    SCOPED_FLINT(fmpq_mat, fractions, 1, ratmat_columns(residues));
    ratmat_mod(result, residues, modulus);
    if (!fmpq_mat_set_fmpz_mat_mod_fmpz(fractions, result->num, modulus))
        return false;
    fmpq_mat_get_fmpz_mat_matwise(result->num, result->den, fractions);
    return fmpz_bits(result->den) < fmpz_bits(modulus);
}

/* The inverse of a rational multiple of an element of G; false for any other. */
static bool invert_monomial(ratmat *result, const finite_group *group, const ratmat *a) {
    slong terms = 0, last = 0;
    for (slong g = 0; g < group->order; g++)
        if (!fmpz_is_zero(ratmat_at(a, 0, g))) {
            terms++;
            last = g;
        }
    if (terms != 1)
        return false;
    ratmat_zero(result, 1, group->order);
    fmpz_one(ratmat_at(result, 0, group->inverse[last]));
    ratmat_scale(result, result, a->den, ratmat_at(a, 0, last));
    return true;
}

bool element_inverse(ratmat *result, const character_table *table, const ratmat *a,
                     slong most_bits) {
    const finite_group *const group = table->group;
    SCOPED(ratmat, numerator);
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, product);
    SCOPED(ratmat, one);
    SCOPED_FMPZ(modulus);
    if (invert_monomial(result, group, a))
        return true;
    ratmat_set_integers(numerator, a->num);
    fmpz_set_ui(modulus, table->prime.n);
    if (ratmat_is_zero(a) || !invert_modulo_prime(inverse, table, numerator, modulus))
        return false;
    element_set_one(one, group);
    for (;; lift_inverse(inverse, modulus, group, numerator)) {
        if (reconstruct(result, inverse, modulus)) {
            ratmat_scale(result, result, a->den, NULL);
            element_mul(product, group, a, result);
            if (ratmat_equal(product, one))
                return true;
        }
        if ((slong)fmpz_bits(modulus) / 2 > most_bits)
            return false;
    }
}
