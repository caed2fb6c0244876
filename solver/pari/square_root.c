#include "solver/pari/square_root.h"

#include "solver/pari/session.h"

/* PARI wants the field in a variable of lower priority than the equation's. */
enum { FIELD_VARIABLE = 1 };

static GEN in_field_variable(const fmpz_poly_t f) {
    return gsubst(gen_from_fmpz_poly(f), 0, pol_x(FIELD_VARIABLE));
}

bool polynomial_square_root(fmpz_poly_t result, const fmpz_poly_t x, const fmpz_poly_t modulus) {
    SESSION();
    SCOPED_POLY(fmpq_poly, root);
    GEN equation = deg2pol_shallow(gen_1, gen_0, gneg(in_field_variable(x)), 0);
    GEN roots = nfroots(in_field_variable(modulus), equation);
    if (lg(roots) == 1)
        return false;
    gen_to_fmpq_poly(root, gsubst(lift_shallow(gel(roots, 1)), FIELD_VARIABLE, pol_x(0)));
    fmpq_poly_get_numerator(result, root);
    return fmpz_is_one(fmpq_poly_denref(root));
}
