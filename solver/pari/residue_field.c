#include "solver/pari/residue_field.h"

#include "solver/pari/session.h"

struct residue_field_handle {
    const number_field *field; /* borrowed */
    GEN ideal;                 /* a clone */
};

residue_field *residue_fields_above(slong *count, const number_field *field, const fmpz_t prime) {
    SESSION();
    GEN ideals = idealprimedec(number_field_nf(field), gen_from_fmpz(prime));
    *count = lg(ideals) - 1;
    residue_field *const list = NEW_ARRAY(residue_field, *count);
    for (slong i = 0; i < *count; i++) {
        GEN ideal = gel(ideals, i + 1);
        fmpz_set(list[i].prime, prime);
        list[i].degree = pr_get_f(ideal);
        list[i].ramification = pr_get_e(ideal);
        gen_to_element(&list[i].uniformiser, field, pr_get_gen(ideal));
        gen_to_fmpz(list[i].unit_count, subiu(pr_norm(ideal), 1));
        list[i].handle = NEW_ARRAY(residue_field_handle, 1);
        list[i].handle->field = field;
        list[i].handle->ideal = gclone(ideal);
    }
    return list;
}

void residue_fields_free(residue_field *list, slong count) {
    for (slong i = 0; i < count; i++) {
        residue_field_handle *const handle = list[i].handle;
        fmpz_clear(list[i].prime);
        ratmat_clear(&list[i].uniformiser);
        fmpz_clear(list[i].unit_count);
        ratmat_clear(&list[i].generator);
        gunclone(handle->ideal);
        flint_free(handle);
    }
    flint_free(list);
}

/* One row: the coefficients of an integer or a polynomial. */
static void coefficient_row(ratmat *result, GEN x, slong degree) {
    gen_to_row(result, Rg_to_RgC(x, degree));
}

static void find_reduction(ratmat *result, const residue_field *residue, GEN projection) {
    const number_field *const field = residue->handle->field;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, image);
    ratmat_identity(basis, field->degree);
    for (slong i = 0; i < field->degree; i++) {
        coefficient_row(image, zk_to_Fq(gen_from_row(basis, i), projection), residue->degree);
        ratmat_append_rows(result, image);
    }
}

/* The field is F_p[t] / modulus. */
void residue_column_init(residue_column *result, residue_field *residue, const fmpz_t cycle,
                         const ratmat *primes) {
    SESSION();
    residue_field_handle *const handle = residue->handle;
    GEN ideal = handle->ideal;
    GEN modulus = NULL;
    GEN p = NULL;
    GEN projection = zk_to_Fq_init(number_field_nf(handle->field), &ideal, &modulus, &p);
    SCOPED(ratmat, row);
    find_reduction(&result->reduction, residue, projection);
    coefficient_row(row, modulus == NULL ? pol_x(0) : modulus, residue->degree + 1);
    result->logs = finite_field_logs_new(residue->prime, row, residue->degree, cycle, primes);
    fmpz_set(result->prime, residue->prime);
    fmpz_set(result->cycle, cycle);
    finite_field_generator(row, result->logs);
    GEN coefficients = gen_from_row(row, 0);
    GEN generator =
        modulus == NULL ? gel(coefficients, 1) : RgV_to_RgX(coefficients, varn(modulus));
    gen_to_element(&residue->generator, handle->field, Fq_to_nf(generator, projection));
}

void residue_column_clear(residue_column *column) {
    fmpz_clear(column->prime);
    fmpz_clear(column->cycle);
    ratmat_clear(&column->reduction);
}

void residue_column_reduce(ratmat *result, const residue_column *column, const ratmat *x) {
    ratmat_mul(result, x, &column->reduction);
    ratmat_mod(result, result, column->prime);
}

void residue_column_log(fmpz_t result, const residue_column *column, const ratmat *x) {
    SCOPED(ratmat, image);
    residue_column_reduce(image, column, x);
    finite_field_log(result, column->logs, ratmat_at(image, 0, 0));
}
