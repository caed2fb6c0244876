#include "solver/pari/s_units.h"

#include "solver/pari/bnf.h"
#include "solver/pari/smooth_search.h"

static double *basis_conjugates(const number_field *field) {
    GEN values = nf_get_M(number_field_nf(field));
    double *const conjugates = NEW_ARRAY(double, field->degree * field->degree);
    double *next = conjugates;
    for (long j = 1; j < lg(values); j++)
        for (long place = 1; place <= nbrows(values); place++) {
            *next++ = gtodouble(real_i(gcoeff(values, place, j)));
            if (place > field->real_places)
                *next++ = gtodouble(imag_i(gcoeff(values, place, j)));
        }
    return conjugates;
}

static void keep_base(s_units *units, GEN primes) {
    GEN rational = cgetg(lg(primes), t_VECSMALL);
    for (long j = 1; j < lg(primes); j++)
        rational[j] = itos(pr_get_p(gel(primes, j)));
    vecsmall_sort(rational);
    rational = vecsmall_uniq_sorted(rational);
    GEN above = const_vec(lg(rational) - 1, cgetg(1, t_VEC));
    for (long j = 1; j < lg(primes); j++) {
        const long k = zv_search(rational, itos(pr_get_p(gel(primes, j))));
        gel(above, k) = vec_append(gel(above, k), gel(primes, j));
    }
    gen_to_row(&units->base, zv_to_ZV(rational));
    units->handle = NEW_ARRAY(s_units_handle, 1);
    *units->handle = (s_units_handle){gclone(primes), gclone(rational), gclone(above),
                                      basis_conjugates(units->field)};
}

bool s_units_are_within_limits(const number_field *field, fault *error) {
    const long bits = expi(nf_get_disc(number_field_nf(field))) + 1;
    return class_group_is_within_limits(field->degree, bits, "a centre", error);
}

bool s_units_init(s_units *result, const number_field *field, fault *error) {
    result->field = field;
    if (field->degree == 1) {
        ratmat_zero(&result->base, 1, 0);
        ratmat_scale_si(&result->relations, &field->integers.one, -1, 1);
        fmpz_one(result->class_number);
        return true;
    }
    SESSION();
    GEN bnf = number_field_bnf(field, error);
    if (bnf == NULL)
        return false;
    if (bnf_get_sunits(bnf) == NULL)
        return fault_set(error, FAULT_INTERNAL, 0, "PARI kept no relations for a class group");
    GEN elements = vec_prepend(gel(bnf_get_sunits(bnf), 1), bnf_get_tuU(bnf));
    for (long j = 1; j < lg(elements); j++)
        gel(elements, j) = algtobasis(bnf_get_nf(bnf), gel(elements, j));
    gen_to_rows(&result->relations, elements, field->degree);
    gen_to_fmpz(result->class_number, bnf_get_no(bnf));
    keep_base(result, gel(bnf, 5));
    return ratmat_is_integral(&result->relations) ||
           fault_set(error, FAULT_INTERNAL, 0, "a relation of PARI is not an integer");
}

void s_units_clear(s_units *units) {
    ratmat_clear(&units->base);
    ratmat_clear(&units->relations);
    fmpz_clear(units->class_number);
    if (units->handle != NULL) {
        gunclone(units->handle->primes);
        gunclone(units->handle->rational);
        gunclone(units->handle->above);
        flint_free(units->handle->conjugates);
    }
    flint_free(units->handle);
    *units = (s_units){0};
}

/* The rows times their denominator generate an integral ideal, which holds the first. */
static GEN numerator_ideal(GEN nf, const ratmat *generators) {
    GEN columns = gen_from_numerators(generators);
    GEN spanning = cgetg(1, t_MAT);
    for (long j = 1; j < lg(columns); j++)
        spanning = shallowconcat(spanning, zk_multable(nf, gel(columns, j)));
    return ZM_hnfmodid(spanning, absi_shallow(gcoeff(columns, 1, 1)));
}

bool s_units_multiple(ratmat *result, const s_units *units, const ratmat *generators,
                      fault *error) {
    SESSION();
    GEN ideal = numerator_ideal(number_field_nf(units->field), generators);
    smooth_search search = {units, ideal, ZM_det_triangular(ideal), 1, false};
    GEN member = ZM_isscalar(ideal, NULL) ? gel(ideal, 1) : smooth_member(&search, error);
    if (member == NULL)
        return false;
    gen_to_row(result, member);
    ratmat_scale(result, result, NULL, generators->den);
    return true;
}

void number_field_discriminant(fmpz_t result, const number_field *field) {
    gen_to_fmpz(result, nf_get_disc(number_field_nf(field)));
    fmpz_abs(result, result);
}

slong number_field_prime_degrees(slong *degrees, const number_field *field, ulong p) {
    SESSION();
    GEN list = idealprimedec_degrees(number_field_nf(field), utoipos(p));
    for (long j = 1; j < lg(list); j++)
        degrees[j - 1] = list[j];
    return lg(list) - 1;
}
