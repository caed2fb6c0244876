#include "solver/pari/square_root.h"

#include "solver/pari/session.h"

/* PARI wants the field in a variable of lower priority than the equation's. */
enum { FIELD_VARIABLE = 1 };

/* So many primes are tried for one that is inert. */
enum { PRIMES_TRIED = 24 };

/* Modulo an inert prime there are just two roots, and lifting one is far quicker than factoring.
 * NULL if that does not lead to a root. */
static GEN lifted_root(GEN x, GEN modulus, slong bits) {
    ulong prime = 2;
    for (int tried = 0; tried < PRIMES_TRIED; tried++) {
        prime = unextprime(prime + 1);
        GEN p = utoipos(prime);
        GEN residue = FpX_red(x, p);
        GEN reduced = FpX_red(modulus, p);
        if (signe(residue) == 0 || !FpX_is_irred(reduced, p))
            continue;
        GEN root = FpXQ_sqrt(residue, reduced, p);
        if (root == NULL)
            return NULL;
        const slong digits = bits / expu(prime) + 1;
        GEN power = powiu(p, (ulong)digits);
        root = ZpXQ_sqrtnlift(x, gen_2, root, modulus, p, digits);
        root = FpX_center(FpX_red(root, power), power, shifti(power, -1));
        return gequal(ZX_rem(ZX_sqr(root), modulus), x) ? root : NULL;
    }
    return NULL;
}

static GEN in_field_variable(const fmpz_poly_t f) {
    return gsubst(gen_from_fmpz_poly(f), 0, pol_x(FIELD_VARIABLE));
}

bool polynomial_square_root(fmpz_poly_t result, const fmpz_poly_t x, const fmpz_poly_t modulus) {
    SESSION();
    SCOPED_POLY(fmpq_poly, root);
    const slong bits = labs(fmpz_poly_max_bits(x)) + FLINT_BITS;
    GEN value = lifted_root(gen_from_fmpz_poly(x), gen_from_fmpz_poly(modulus), bits);
    if (value == NULL) {
        GEN equation = deg2pol_shallow(gen_1, gen_0, gneg(in_field_variable(x)), 0);
        GEN roots = nfroots(in_field_variable(modulus), equation);
        if (lg(roots) == 1)
            return false;
        value = gsubst(lift_shallow(gel(roots, 1)), FIELD_VARIABLE, pol_x(0));
    }
    gen_to_fmpq_poly(root, value);
    fmpq_poly_get_numerator(result, root);
    return fmpz_is_one(fmpq_poly_denref(root));
}
