#include "solver/lattices/sublattice.h"

#include "solver/core/progress.h"

void sublattice_clear(sublattice *y) {
    ratmat_clear(&y->basis);
    ratmat_clear(&y->inverse);
}

void sublattice_whole(sublattice *result, slong size) {
    ratmat_identity(&result->basis, size);
    ratmat_identity(&result->inverse, size);
}

/* modulus / form, for a Hermite form whose rows span all multiples of the modulus. */
static void hermite_cofactor(ratmat *result, const ratmat *form, const fmpz_t modulus) {
    const slong size = ratmat_rows(form);
    ratmat_zero(result, size, size);
    for (slong i = 0; i < size; i++) {
        fmpz *const row = ratmat_at(result, i, 0);
        fmpz_set(row + i, modulus);
        for (slong j = i; j < size; j++) {
            if (fmpz_is_zero(row + j))
                continue;
            fmpz_divexact(row + j, row + j, ratmat_at(form, j, j));
            for (slong k = j + 1; k < size; k++)
                if (!fmpz_is_zero(ratmat_at(form, j, k)))
                    fmpz_submul(row + k, row + j, ratmat_at(form, j, k));
        }
    }
}

void sublattice_from_rows(sublattice *result, const ratmat *rows, const fmpz_t modulus) {
    hermite_modulo(&result->basis, rows, modulus);
    hermite_cofactor(&result->inverse, &result->basis, modulus);
    fmpz_set(result->inverse.den, modulus);
    ratmat_normalise(&result->inverse);
}

void sublattice_from_basis(sublattice *result, const ratmat *basis) {
    SCOPED(ratmat, inverse);
    MUST(ratmat_invert(inverse, basis));
    sublattice_from_rows(result, basis, inverse->den);
}

void sublattice_meet(sublattice *result, const sublattice *a, const sublattice *b) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, more);
    SCOPED_FMPZ(modulus);
    ratmat_scale(rows, &a->basis, b->inverse.den, NULL);
    ratmat_scale(more, &b->basis, a->inverse.den, NULL);
    ratmat_append_rows(rows, more);
    fmpz_mul(modulus, a->inverse.den, b->inverse.den);
    sublattice_from_rows(result, rows, modulus);
}

void sublattice_restrict(ratmat *result, const sublattice *y, const ratmat *matrix) {
    ratmat_mul(result, &y->basis, matrix);
    ratmat_mul(result, result, &y->inverse);
}

/* The index of a lattice of matrices in its saturation is that of the span of its columns. The
 * multiplier ring lies in the dual of the image for the trace form. */
void sublattice_multiplier_index(fmpz_t result, const space *v, const sublattice *y,
                                 const fmpz_t prime) {
    SCOPED(ratmat, columns);
    SCOPED_FMPZ(modulus);
    fmpz_pow_ui(modulus, prime, (ulong)fmpz_remove(modulus, v->dual_exponent, prime));
    times_list(columns, &y->basis, &v->image);
    list_times(columns, columns, &y->inverse);
    ratmat_transpose(columns, columns);
    hermite_modulo(columns, columns, modulus);
    triangular_index(result, columns);
}

void target_init(target *result, const space *v, sublattice *y) {
    SCOPED(ratmat, cofactor);
    sublattice_clear(&result->lattice);
    result->lattice = *y;
    *y = (sublattice){0};
    ratmat_set_integers(cofactor, result->lattice.inverse.num);
    list_times(&result->arrivals, &v->maps.basis, cofactor);
    ratmat_transpose(&result->arrivals, &result->arrivals);
    ratmat_reshape(&result->arrivals, &result->arrivals, v->size * hom_rank(&v->maps));
}

void target_clear(target *t) {
    sublattice_clear(&t->lattice);
    ratmat_clear(&t->arrivals);
}

/* Let e and f be the exponents of Y and T. An element z of C maps Y into T if its product with each
 * row of `conditions` is a multiple of f. Then e z preserves X and is integral, so those rows span
 * all multiples of e f. */
void map_lattice_init(map_lattice *result, const sublattice *y, const target *t) {
    const slong rank = ratmat_columns(&t->arrivals) / ratmat_rows(&t->arrivals);
    SCOPED(ratmat, conditions);
    ratmat *const form = &result->inverse;
    fmpz_mul(result->bound, y->inverse.den, t->lattice.inverse.den);
    ratmat_mul(conditions, &y->basis, &t->arrivals);
    ratmat_reshape(conditions, conditions, rank);
    hermite_modulo(form, conditions, result->bound);
    hermite_cofactor(&result->elements, form, result->bound);
    ratmat_mul(&result->matrices, conditions, &result->elements);
    fmpz_mat_scalar_divexact_fmpz(result->matrices.num, result->matrices.num, result->bound);
    fmpz_set(result->elements.den, y->inverse.den);
    ratmat_normalise(&result->elements);
    fmpz_set(form->den, t->lattice.inverse.den);
    ratmat_normalise(form);
}

void map_lattice_clear(map_lattice *maps) {
    ratmat_clear(&maps->elements);
    ratmat_clear(&maps->inverse);
    ratmat_clear(&maps->matrices);
    fmpz_clear(maps->bound);
    *maps = (map_lattice){0};
}

void map_lattice_trace(ratmat *result, const map_lattice *maps) {
    SCOPED(ratmat, images);
    ratmat_transpose(images, &maps->matrices);
    ratmat_reshape(images, images, (slong)n_sqrt((ulong)ratmat_columns(images)));
    hermite_modulo(result, images, maps->bound);
}

static ulong mix(ulong hash, const fmpz_t value) {
    const ulong word = COEFF_IS_MPZ(*value) ? fmpz_fdiv_ui(value, COEFF_MAX) : (ulong)*value;
    hash = (hash ^ word) * UWORD(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 29U);
}

ulong ratmat_hash(const ratmat *a) {
    ulong hash = mix(1, a->den);
    for (slong i = 0; i < ratmat_rows(a); i++)
        for (slong j = 0; j < ratmat_columns(a); j++)
            hash = mix(hash + 1, ratmat_at(a, i, j));
    return hash;
}
