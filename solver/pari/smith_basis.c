#include "solver/pari/smith_basis.h"

#include "solver/pari/session.h"

/* A pass costs the fourth power of the number of generators. */
enum { PASSES = 3, MOST_THINNED = 64 };

static GEN least_residue(GEN x, GEN form) {
    for (long i = lg(form) - 1; i >= 1; i--) {
        GEN quotient = truedivii(gel(x, i), gcoeff(form, i, i));
        if (signe(quotient) != 0)
            x = ZC_sub(x, ZC_Z_mul(gel(form, i), quotient));
    }
    return x;
}

/* Adds to generator k multiples of the others that its order kills, where that makes it lighter. */
static GEN thinned(GEN generators, GEN orders, long k, GEN form) {
    const pari_sp top = avma;
    GEN best = gel(generators, k);
    for (long j = 1; j < lg(generators); j++)
        for (long sign = -1; sign <= 1 && j != k; sign += 2) {
            GEN step = diviiexact(gel(orders, j), gcdii(gel(orders, j), gel(orders, k)));
            GEN sum = ZC_add(best, ZC_Z_mul(gel(generators, j), mulis(step, sign)));
            sum = least_residue(sum, form);
            best = cmpii(ZV_sum(sum), ZV_sum(best)) < 0 ? sum : best;
        }
    return gerepilecopy(top, best);
}

void smith_basis(ratmat *result, const ratmat *relations) {
    SESSION();
    GEN form = ZM_hnf(gen_from_numerators(relations));
    GEN generators = NULL;
    GEN orders = ZM_snf_group(form, NULL, &generators);
    for (long k = 1; k < lg(orders); k++)
        gel(generators, k) = least_residue(gel(generators, k), form);
    for (long pass = 0; pass < PASSES && lg(orders) <= MOST_THINNED; pass++)
        for (long k = 1; k < lg(orders); k++)
            gel(generators, k) = thinned(generators, orders, k, form);
    gen_to_rows(result, vecreverse(generators), ratmat_columns(relations));
}
