#include "solver/abelian/ideal_root.h"

#include "solver/core/lattice.h"
#include "solver/pari/square_root.h"

/* Quadratic residue symbols are taken at primes of this size, and so many more than the units. */
enum { PRIME_BITS = 50, SPARE_SYMBOLS = 40 };

/* An image of zeta, modulo a prime that splits completely. */
static ulong primitive_root_of_unity(const abelian_field *field, nmod_t prime) {
    SCOPED_FLINT(nmod_poly, cyclotomic, prime.n);
    fmpz_poly_get_nmod_poly(cyclotomic, field->cyclotomic);
    for (ulong base = 2;; base++) {
        const ulong root = nmod_pow_ui(base, (prime.n - 1) / (ulong)field->conductor, prime);
        if (nmod_poly_evaluate_nmod(cyclotomic, root) == 0)
            return root;
    }
}

/* Appends a column for each prime of the field above p: 1 for the rows that are no squares there.
 */
static void append_symbols(ratmat *symbols, const abelian_field *field, const ratmat *rows,
                           ulong p) {
    SCOPED_ARRAY(slong, conjugators, field->conductor);
    SCOPED_FLINT(nmod_poly, residue, p);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED(ratmat, block);
    const slong count = unit_cosets(conjugators, field->fixes, field->conductor);
    const ulong root = primitive_root_of_unity(field, residue->mod);
    ratmat_zero(block, ratmat_rows(rows), count);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        cyclotomic_from_row(x, rows, i);
        fmpz_poly_get_nmod_poly(residue, x);
        for (slong k = 0; k < count; k++) {
            const ulong zeta = nmod_pow_ui(root, (ulong)conjugators[k], residue->mod);
            const ulong value = nmod_poly_evaluate_nmod(residue, zeta);
            fmpz_set_ui(ratmat_at(block, i, k), n_jacobi((slong)value, p) < 0);
        }
    }
    ratmat_append_columns(symbols, block);
}

/* The product of the units that has the symbols of x, by its exponents. */
static bool match_symbols(ratmat *result, const abelian_field *field, const fmpz_poly_t x,
                          const ratmat *units) {
    const ulong step = 2 * (ulong)field->conductor;
    const fmpz two = 2;
    SCOPED(ratmat, rows);
    SCOPED(ratmat, symbols);
    cyclotomic_to_row(rows, field, x);
    ratmat_append_rows(rows, units);
    for (ulong p = (UWORD(1) << PRIME_BITS) / step * step + 1;
         ratmat_columns(symbols) < ratmat_rows(units) + SPARE_SYMBOLS; p += step)
        if (n_is_prime(p))
            append_symbols(symbols, field, rows, p);
    ratmat_row(rows, symbols, 0);
    ratmat_take_rows(symbols, symbols, 1, ratmat_rows(units));
    return solve_modulo(result, symbols, rows, &two);
}

bool root_up_to_units(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                      const ratmat *units) {
    SCOPED(ratmat, exponents);
    SCOPED_POLY(fmpz_poly, square);
    SCOPED_POLY(fmpz_poly, unit);
    if (!match_symbols(exponents, field, x, units))
        return false;
    fmpz_poly_set(square, x);
    for (slong j = 0; j < ratmat_rows(units); j++)
        if (fmpz_is_odd(ratmat_at(exponents, 0, j))) {
            cyclotomic_from_row(unit, units, j);
            cyclotomic_mul(square, field, square, unit);
        }
    return polynomial_square_root(result, square, field->cyclotomic);
}
