#include "solver/pari/formal_product.h"

enum { HARMLESS_EXPONENT_BITS = 3, GUARD_BITS = 128 };

static long exponent_bits(GEN product) {
    return lg(product) == 1 ? 0 : FLINT_MAX(gexpo(gel(product, 2)) + 1, 0);
}

static bool is_harmless(GEN product) {
    return typ(product) != t_MAT || exponent_bits(product) <= HARMLESS_EXPONENT_BITS;
}

/* Divides by the nearest unit, as measured by the logarithms of the absolute values. */
GEN without_units(GEN bnf, GEN product) {
    GEN nf = bnf_get_nf(bnf), units = bnf_compactfu(bnf);
    if (units == NULL || lg(units) == 1)
        return product;
    GEN all = vec_append(units, product), logs = NULL;
    long bits = 0;
    for (long j = 1; j < lg(all); j++)
        bits = FLINT_MAX(bits, exponent_bits(gel(all, j)));
    for (bits = 2 * bits + GUARD_BITS; logs == NULL; bits *= 2)
        logs = nfV_cxlog(nfnewprec_shallow(nf, nbits2prec(bits)), all, nbits2prec(bits));
    for (long j = 1; j < lg(logs); j++)
        gel(logs, j) = gtocol(real_i(gel(logs, j)));
    GEN target = gel(logs, lg(units)), degrees = const_col(lg(units), gen_2);
    for (long place = 1; place <= nf_get_r1(nf); place++)
        gel(degrees, place) = gen_1;
    gel(logs, lg(units)) = degrees;
    settyp(logs, t_MAT);
    GEN powers = RgM_solve(logs, target);
    for (long j = 1; powers != NULL && j < lg(units); j++)
        product = famat_mulpow_shallow(product, gel(units, j), negi(ground(gel(powers, j))));
    return famat_reduce(product);
}

/* One chain of squarings for all the factors. With k bits to go the value is the 2^k-th root of the
 * result, times a fractional power of each factor, so it stays small. */
GEN written_out(GEN nf, GEN product) {
    if (is_harmless(product))
        return typ(product) == t_MAT ? nffactorback(nf, product, NULL) : product;
    const long count = nbrows(product);
    GEN value = gen_1;
    for (long k = 1; k <= count; k++)
        if (signe(gcoeff(product, k, 2)) < 0)
            value = nfmul(nf, value, gcoeff(product, k, 1));
    value = nfinv(nf, value);
    const pari_sp top = avma;
    for (long bit = exponent_bits(product) - 1; bit >= 0; bit--) {
        GEN step = gen_1;
        for (long k = 1; k <= count; k++)
            if (bittest(gcoeff(product, k, 2), bit)) /* in two's complement */
                step = nfmul(nf, step, gcoeff(product, k, 1));
        value = gerepilecopy(top, nfmul(nf, nfsqr(nf, value), step));
    }
    return value;
}

GEN small_associate(GEN bnf, GEN product) {
    return written_out(bnf_get_nf(bnf),
                       is_harmless(product) ? product : without_units(bnf, product));
}

static GEN residue_at(GEN nf, GEN product, GEN prime, GEN power) {
    GEN modulus = idealpow(nf, prime, power);
    GEN exponent = mulii(subiu(pr_norm(prime), 1), powii(pr_get_p(prime), subiu(power, 1)));
    return famat_makecoprime(nf, gel(product, 1), gel(product, 2), prime, modulus, exponent);
}

GEN congruent_element(GEN nf, GEN product, GEN factored_modulus, bool with_signs) {
    if (typ(product) != t_MAT)
        product = to_famat_shallow(product, gen_1);
    if (lg(product) == 1 || nbrows(product) == 0)
        return gen_1;
    GEN residues = zerovec(nbrows(factored_modulus));
    for (long k = 1; k < lg(residues); k++) {
        const pari_sp top = avma;
        GEN residue =
            residue_at(nf, product, gcoeff(factored_modulus, k, 1), gcoeff(factored_modulus, k, 2));
        gel(residues, k) = gerepilecopy(top, residue);
    }
    if (!with_signs)
        return lg(residues) == 1 ? gen_1 : idealchinese(nf, factored_modulus, residues);
    GEN negative = nfsign(nf, product);
    GEN signs = const_vec(lg(negative) - 1, gen_1);
    for (long place = 1; place < lg(negative); place++)
        gel(signs, place) = negative[place] ? gen_m1 : gen_1;
    return idealchinese(nf, mkvec2(factored_modulus, signs), residues);
}
