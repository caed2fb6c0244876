#include "solver/decide/index_form.h"

#include "solver/core/thresholds.h"
#include "solver/pari/integer_primes.h"
#include "solver/pari/reduction.h"

/* With M and N the matrices of the order's basis, the index at v is the determinant of (v M, v N).
 */
bool large_index_form(ratmat *result, const module *X) {
    if (module_dimension(X) != 2 || order_rank(X->ring) != 2)
        return false;
    SCOPED(ratmat, orbit);
    SCOPED(ratmat, transpose);
    SCOPED_FMPZ(determinant);
    ratmat_identity(orbit, 2);
    module_orbit(orbit, X, orbit);
    ratmat_zero(result, 2, 2);
    for (slong i = 0; i < 2; i++)
        for (slong j = 0; j < 2; j++) {
            fmpz *const entry = ratmat_at(result, i, j);
            fmpz_mul(entry, ratmat_at(orbit, 2 * i, 0), ratmat_at(orbit, 2 * j + 1, 1));
            fmpz_submul(entry, ratmat_at(orbit, 2 * i, 1), ratmat_at(orbit, 2 * j + 1, 0));
        }
    ratmat_transpose(transpose, result);
    ratmat_add(result, result, transpose);
    fmpz_mat_det(determinant, result->num);
    if (fmpz_sgn(determinant) <= 0 ||
        (slong)fmpz_bits(determinant) <= threshold_get(THRESHOLD_BINARY_FORM_BITS))
        return false;
    ratmat_scale_si(result, result, fmpz_sgn(ratmat_at(result, 0, 0)), 2);
    return true;
}

/* The order has no units but 1 and -1, so there is at most one such pair of vectors. */
bool index_form_generator(ratmat *result, const ratmat *form) {
    const fmpq one = {1, 1};
    return short_vectors(result, form, &one, 1) && ratmat_rows(result) == 1;
}

static void form_content(fmpz_t result, const ratmat *form) {
    fmpz_mul_2exp(result, ratmat_at(form, 0, 1), 1);
    fmpz_gcd(result, result, ratmat_at(form, 0, 0));
    fmpz_gcd(result, result, ratmat_at(form, 1, 1));
    fmpz_divexact(result, result, form->den);
}

bool index_form_is_primitive(const ratmat *form) {
    SCOPED_FMPZ(content);
    form_content(content, form);
    return fmpz_is_one(content);
}

bool index_form_failing_prime(fmpz_t result, const ratmat *form, const given_algebra *given,
                              fault *error) {
    SCOPED(ratmat, primes);
    form_content(result, form);
    if (!integer_primes(primes, result, given->primes, given->prime_count, error))
        return false;
    fmpz_set(result, ratmat_at(primes, 0, 0));
    return true;
}

void elements_less_scalars(ratmat *result, const module *X) {
    SCOPED(ratmat, scalars);
    ratmat_identity(result, 2);
    ratmat_row(scalars, result, 0);
    module_orbit(scalars, X, scalars);
    ratmat_take_columns(scalars, scalars, 0, 1);
    ratmat_mul(scalars, scalars, &X->ring->one);
    ratmat_sub(result, result, scalars);
}
