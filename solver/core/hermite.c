/* The Hermite form modulo an integer. Rows are inserted one at a time, so a tall matrix costs one
 * cheap reduction a row; FLINT's modular form takes an extended gcd for every entry. */
#include "solver/core/lattice.h"

/* Below this many bits in the modulus, a vector is reduced only where it is read. */
enum { LAZY_BITS = 20 };

/* The least residue. Most entries are words, on which FLINT would spend a call and a division. */
static inline void set_residue(fmpz_t result, const fmpz_t x, const fmpz_t modulus) {
    if (COEFF_IS_MPZ(*result) || COEFF_IS_MPZ(*x) || COEFF_IS_MPZ(*modulus)) {
        fmpz_mod(result, x, modulus);
    } else if (*x >= 0 && *x < *modulus) {
        *result = *x;
    } else {
        const slong rest = *x % *modulus;
        *result = rest < 0 ? rest + *modulus : rest;
    }
}

/* Replaces a residue by its remainder, and sets the quotient. */
static inline void divide_lead(fmpz_t quotient, fmpz_t lead, const fmpz_t divisor) {
    if (COEFF_IS_MPZ(*quotient) || COEFF_IS_MPZ(*lead) || COEFF_IS_MPZ(*divisor)) {
        fmpz_fdiv_qr(quotient, lead, lead, divisor);
    } else {
        *quotient = *lead / *divisor;
        *lead %= *divisor;
    }
}

/* vector -= scalar * row, where `scalar` and `row` are residues in [0, modulus). So is `vector`,
 * unless the modulus is small. */
static void subtract_multiple(fmpz *vector, const fmpz *row, slong length, const fmpz_t scalar,
                              const fmpz_t modulus) {
    if (fmpz_is_zero(scalar) || length == 0)
        return;
    if (!COEFF_IS_MPZ(*modulus) && *modulus < WORD(1) << LAZY_BITS) {
        const slong opposite = *modulus - *scalar;
        for (slong j = 0; j < length; j++)
            vector[j] += opposite * row[j];
        return;
    }
    if (!COEFF_IS_MPZ(*modulus)) {
        nmod_t word;
        nmod_init(&word, (ulong)*modulus);
        _nmod_vec_scalar_addmul_nmod((ulong *)vector, (const ulong *)row, length,
                                     word.n - (ulong)*scalar, word);
        return;
    }
    for (slong j = 0; j < length; j++)
        if (!fmpz_is_zero(row + j)) {
            fmpz_submul(vector + j, row + j, scalar);
            fmpz_mod(vector + j, vector + j, modulus);
        }
}

/* A unimodular change of the two that leaves their leading gcd in `row` and 0 in `vector`. */
static void merge_leads(fmpz *row, fmpz *vector, slong length, const fmpz_t modulus) {
    SCOPED_FMPZ(gcd);
    SCOPED_FMPZ(of_row);
    SCOPED_FMPZ(of_vector);
    SCOPED_FMPZ(merged);
    fmpz_xgcd(gcd, of_row, of_vector, row, vector);
    fmpz_divexact(row, row, gcd);
    fmpz_divexact(vector, vector, gcd);
    for (slong j = 1; j < length; j++) {
        fmpz_mul(merged, of_row, row + j);
        fmpz_addmul(merged, of_vector, vector + j);
        fmpz_mul(vector + j, vector + j, row);
        fmpz_submul(vector + j, vector, row + j);
        set_residue(vector + j, vector + j, modulus);
        set_residue(row + j, merged, modulus);
    }
    fmpz_swap(row, gcd);
    fmpz_zero(vector);
}

/* Reduces entries `first` and beyond by the rows of the triangular form. */
static void reduce_from(fmpz *vector, slong first, const ratmat *form, const fmpz_t modulus) {
    const slong size = ratmat_columns(form);
    SCOPED_FMPZ(quotient);
    for (slong j = first; j < ratmat_rows(form); j++) {
        const fmpz *const row = ratmat_at(form, j, j);
        set_residue(vector + j, vector + j, modulus);
        if (fmpz_cmp(vector + j, row) < 0)
            continue;
        divide_lead(quotient, vector + j, row);
        subtract_multiple(vector + j + 1, row + 1, size - j - 1, quotient, modulus);
    }
    _fmpz_vec_scalar_mod_fmpz(vector + ratmat_rows(form), vector + ratmat_rows(form),
                              size - ratmat_rows(form), modulus);
}

/* Triangularises the first `pivots` columns and carries the others along. The rows from j on always
 * span modulus * e_j, e_(j+1), ..., so entries may be reduced freely. */
static void triangularise(ratmat *form, const ratmat *rows, slong pivots, const fmpz_t modulus) {
    const slong size = ratmat_columns(rows);
    SCOPED(ratmat, scratch);
    SCOPED_FMPZ(quotient);
    ratmat_zero(form, pivots, size);
    ratmat_zero(scratch, 1, size);
    for (slong j = 0; j < pivots; j++)
        fmpz_set(ratmat_at(form, j, j), modulus);
    for (slong i = 0; i < ratmat_rows(rows) && size > 0; i++) {
        fmpz *const vector = ratmat_at(scratch, 0, 0);
        for (slong j = 0; j < size; j++)
            set_residue(vector + j, ratmat_at(rows, i, j), modulus);
        for (slong j = 0; j < pivots; j++) {
            fmpz *const row = ratmat_at(form, j, j);
            set_residue(vector + j, vector + j, modulus);
            if (fmpz_is_zero(vector + j))
                continue;
            divide_lead(quotient, vector + j, row);
            subtract_multiple(vector + j + 1, row + 1, size - j - 1, quotient, modulus);
            if (!fmpz_is_zero(vector + j))
                merge_leads(row, vector + j, size - j, modulus);
        }
    }
}

void hermite_modulo(ratmat *result, const ratmat *rows, const fmpz_t modulus) {
    SCOPED(ratmat, form);
    triangularise(form, rows, ratmat_columns(rows), modulus);
    for (slong i = ratmat_rows(form) - 2; i >= 0; i--)
        reduce_from(ratmat_at(form, i, 0), i + 1, form, modulus);
    ratmat_swap(result, form);
}

void hermite_reduce(ratmat *result, const ratmat *rows, const ratmat *form, const fmpz_t modulus) {
    ratmat_mod(result, rows, modulus);
    for (slong i = 0; i < ratmat_rows(result) && ratmat_columns(result) > 0; i++)
        reduce_from(ratmat_at(result, i, 0), 0, form, modulus);
}

void triangular_index(fmpz_t result, const ratmat *basis) {
    fmpz_one(result);
    for (slong i = 0; i < ratmat_rows(basis); i++)
        fmpz_mul(result, result, ratmat_at(basis, i, i));
    fmpz_abs(result, result);
}

void hermite_proper_rows(ratmat *result, const ratmat *form, const fmpz_t modulus) {
    SCOPED_ARRAY(slong, list, ratmat_rows(form));
    slong count = 0;
    for (slong j = 0; j < ratmat_rows(form); j++)
        if (!fmpz_equal(ratmat_at(form, j, j), modulus))
            list[count++] = j;
    ratmat_pick_rows(result, form, list, count);
}

void hermite_tails(slong *result, const ratmat *form) {
    const slong size = ratmat_rows(form);
    for (slong j = 0; j < size; j++)
        for (result[j] = j + 1; result[j] < size && fmpz_is_zero(ratmat_at(form, j, result[j]));)
            result[j]++;
}

/* Leaves of entry j its remainder by row j of the form, whose tail starts as given. */
static void divide_by_row(fmpz_t quotient, fmpz *vector, const ratmat *form, slong j, slong tail,
                          const fmpz_t modulus) {
    const fmpz *const row = ratmat_at(form, j, 0);
    divide_lead(quotient, vector + j, row + j);
    subtract_multiple(vector + tail, row + tail, ratmat_rows(form) - tail, quotient, modulus);
}

slong hermite_digits(fmpz *digits, const ratmat *member, const ratmat *forms, const slong *tails,
                     const fmpz_t modulus) {
    const slong size = ratmat_rows(forms);
    SCOPED(ratmat, residues);
    SCOPED_FMPZ(carry);
    slong count = 0;
    ratmat_mod(residues, member, modulus);
    fmpz *const rest = ratmat_at(residues, 0, 0);
    for (slong j = 0; j < size; j++) {
        set_residue(rest + j, rest + j, modulus);
        if (!fmpz_is_zero(rest + j))
            divide_by_row(carry, rest, forms + 1, j, tails[size + j], modulus);
        if (!fmpz_equal(ratmat_at(forms, j, j), ratmat_at(forms + 1, j, j)))
            divide_by_row(digits + count++, rest, forms, j, tails[j], modulus);
    }
    return count;
}

bool solve_modulo(ratmat *result, const ratmat *rows, const ratmat *targets, const fmpz_t modulus) {
    const slong unknowns = ratmat_rows(rows);
    const slong conditions = ratmat_columns(rows);
    SCOPED(ratmat, system);
    SCOPED(ratmat, form);
    SCOPED(ratmat, rest);
    ratmat_set_integers(system, rows->num);
    ratmat_identity(rest, unknowns);
    ratmat_append_columns(system, rest);
    triangularise(form, system, conditions, modulus);
    ratmat_zero(rest, ratmat_rows(targets), conditions + unknowns);
    ratmat_put(rest, 0, 0, targets);
    ratmat_scale_si(rest, rest, -1, 1);
    hermite_reduce(rest, rest, form, modulus);
    ratmat_take_columns(system, rest, 0, conditions);
    ratmat_take_columns(result, rest, conditions, unknowns);
    return ratmat_is_zero(system);
}
