#include "solver/pari/smith_basis.h"

#include "solver/pari/session.h"

static GEN least_residue(GEN x, GEN form) {
    for (long i = lg(form) - 1; i >= 1; i--)
        x = ZC_sub(x, ZC_Z_mul(gel(form, i), truedivii(gel(x, i), gcoeff(form, i, i))));
    return x;
}

void smith_basis(ratmat *result, const ratmat *relations) {
    SESSION();
    GEN form = ZM_hnf(gen_from_numerators(relations));
    GEN generators = NULL;
    const long count = lg(ZM_snf_group(form, NULL, &generators)) - 1;
    GEN columns = cgetg(count + 1, t_MAT);
    for (long j = 1; j <= count; j++)
        gel(columns, j) = least_residue(gel(generators, count + 1 - j), form);
    gen_to_rows(result, columns, ratmat_columns(relations));
}
