#include "solver/front/splitting_test.h"

#include <flint/nmod_poly_factor.h>

bool polynomial_modulo(nmod_poly_t result, const fmpq_poly_t f) {
    if (fmpz_fdiv_ui(f->den, nmod_poly_modulus(result)) == 0)
        return false;
    fmpq_poly_get_nmod_poly(result, f);
    return true;
}

/* Each root of the polynomial is a prime of L, and the value of y there is the prime of K below. */
static bool splits_evenly(const galois_field *field, ulong prime) {
    SCOPED_FLINT(nmod_poly, polynomial, prime);
    SCOPED_FLINT(nmod_poly, y, prime);
    fmpz_poly_get_nmod_poly(polynomial, &field->polynomial);
    if (!polynomial_modulo(y, &field->y))
        return true;
    nmod_poly_factor_t roots;
    nmod_poly_factor_init(roots);
    nmod_poly_roots(roots, polynomial, 0);
    const slong count = roots->num;
    SCOPED_ARRAY(ulong, below, count);
    for (slong k = 0; k < count; k++)
        below[k] =
            nmod_poly_evaluate_nmod(y, n_negmod(nmod_poly_get_coeff_ui(roots->p + k, 0), prime));
    nmod_poly_factor_clear(roots);

    bool even = true;
    for (slong k = 0; k < count; k++) {
        slong above = 0;
        for (slong j = 0; j < count; j++)
            above += below[j] == below[k];
        even &= above % field->relative_degree == 0;
    }
    return even || !nmod_poly_is_squarefree(polynomial);
}

bool splitting_test_run(splitting_test *test, slong count, fault *error) {
    const galois_field *field = test->field;
    for (slong k = 0; k < count && field->relative_degree > 2; k++) {
        test->last_prime = n_nextprime(FLINT_MAX(test->last_prime, 16 * (ulong)field->degree), 0);
        if (!splits_evenly(field, test->last_prime))
            return fault_set(error, FAULT_INPUT, 0,
                             "the field is not Galois over %s: the polynomial has a root but does "
                             "not split modulo %s%lu. %sTo ask whether an ideal is principal, give "
                             "the polynomial as `ring`",
                             field->degree > field->relative_degree ? "the base" : "Q",
                             field->degree > field->relative_degree ? "a prime above " : "",
                             test->last_prime,
                             field->degree > field->relative_degree
                                 ? ""
                                 : "For its splitting field, give the polynomial as `splitting`. ");
    }
    return true;
}
