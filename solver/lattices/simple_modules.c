#include "solver/lattices/simple_modules.h"

#include "solver/core/residue_algebra.h"

/* Two primitive idempotents belong to one module if e R f is not zero modulo the radical. */
static bool are_linked(const residue_algebra *residue, const ratmat *e, const ratmat *f) {
    SCOPED(ratmat, corner);
    order_left_matrix(corner, residue->ring, e);
    order_rows_mul(corner, residue->ring, corner, f);
    return !subspace_contains(&residue->radical, corner);
}

static void find_polynomial(simple_module *s, const residue_algebra *residue, slong degree) {
    SCOPED(ratmat, powers);
    SCOPED(ratmat, power);
    ratmat_set(power, &s->idempotent);
    for (slong k = 0; k <= degree; k++) {
        subspace_reduce(power, &residue->radical, power);
        ratmat_append_rows(powers, power);
        order_mul(power, residue->ring, power, &s->scalar);
    }
    kernel_modulo_fmpz(&s->polynomial, powers, residue->prime);
    ratmat_scale(&s->polynomial, &s->polynomial, NULL, ratmat_at(&s->polynomial, 0, degree));
    ratmat_mod(&s->polynomial, &s->polynomial, residue->prime);
}

static bool is_new(const simple_modules *all, const residue_algebra *residue, const ratmat *e) {
    for (slong j = 0; j < all->count && !all->space->ring.commutative; j++)
        if (are_linked(residue, &all->modules[j].idempotent, e))
            return false;
    return true;
}

void simple_modules_init(simple_modules *result, const space *v, const fmpz_t prime, rng *random) {
    SCOPED(residue_algebra, residue);
    SCOPED(ratmat, idempotent);
    result->space = v;
    fmpz_set(result->prime, prime);
    residue_algebra_init(residue, &v->whole, prime, random);
    residue_ideal_generators(&result->radical, &v->whole, &residue->radical, false, random);
    for (slong j = 0; j < ratmat_rows(&residue->idempotents); j++) {
        ratmat_row(idempotent, &residue->idempotents, j);
        if (!is_new(result, residue, idempotent))
            continue;
        simple_module *const s = ARRAY_PUSH(result->modules, result->count);
        ratmat_set(&s->idempotent, idempotent);
        ratmat_row(&s->scalar, &residue->field_generators, j);
        find_polynomial(s, residue, residue->degree[j]);
    }
}

void simple_modules_clear(simple_modules *all) {
    for (slong j = 0; j < all->count; j++) {
        ratmat_clear(&all->modules[j].idempotent);
        ratmat_clear(&all->modules[j].scalar);
        ratmat_clear(&all->modules[j].polynomial);
    }
    flint_free(all->modules);
    ratmat_clear(&all->radical);
    fmpz_clear(all->prime);
    *all = (simple_modules){0};
}

void simple_modules_write(certificate_writer *writer, const simple_modules *all) {
    certificate_put_rows(writer, "radical", NULL, all->radical.num);
    for (const simple_module *s = all->modules; s < all->modules + all->count; s++) {
        certificate_put_rows(writer, "idempotent", NULL, s->idempotent.num);
        certificate_put_rows(writer, "scalar", NULL, s->scalar.num);
        certificate_put_rows(writer, "polynomial", NULL, s->polynomial.num);
    }
}

void functional_action(ratmat *result, const space *v, const sublattice *y, const ratmat *element) {
    list_combination(result, element, &v->image, v->size);
    sublattice_restrict(result, y, result);
    ratmat_transpose(result, result);
}

void top_functionals(ratmat *result, const simple_modules *all, const sublattice *y) {
    SCOPED(ratmat, images);
    SCOPED(ratmat, kernel);
    ratmat_identity(result, all->space->size);
    for (slong k = 0; k < ratmat_rows(&all->radical); k++) {
        ratmat_row(images, &all->radical, k);
        functional_action(images, all->space, y, images);
        ratmat_mul(images, result, images);
        kernel_modulo_fmpz(kernel, images, all->prime);
        ratmat_mul(result, kernel, result);
        ratmat_mod(result, result, all->prime);
    }
}

void corner_functionals(ratmat *result, const simple_modules *all, slong j, const sublattice *y,
                        const ratmat *top) {
    SCOPED(ratmat, form);
    SCOPED_ARRAY(slong, pivots, all->space->size);
    slong dimension = 0;
    functional_action(form, all->space, y, &all->modules[j].idempotent);
    ratmat_mul(form, top, form);
    hermite_modulo(form, form, all->prime);
    for (slong i = 0; i < all->space->size; i++)
        if (fmpz_is_one(ratmat_at(form, i, i)))
            pivots[dimension++] = i;
    ratmat_pick_rows(result, form, pivots, dimension);
}

/* The functional is a column of V whose values on Y are integers. */
void functional_kernel(sublattice *result, const space *v, const sublattice *y,
                       const ratmat *functional, const fmpz_t prime) {
    SCOPED(ratmat, values);
    SCOPED(ratmat, rows);
    SCOPED_FMPZ(modulus);
    ratmat_transpose(values, functional);
    ratmat_mul(values, &y->inverse, values);
    list_times(values, &v->image, values);
    ratmat_transpose(values, values);
    ratmat_mul(values, &y->basis, values);
    kernel_modulo_fmpz(rows, values, prime);
    ratmat_mul(rows, rows, &y->basis);
    ratmat_scale(values, &y->basis, prime, NULL);
    ratmat_append_rows(rows, values);
    fmpz_mul(modulus, y->inverse.den, prime);
    sublattice_from_rows(result, rows, modulus);
}
