/* For a primitive element z, the traces of z^m and of x_j z^m are integers, so they pass from one
 * prime to the other. If P is the polynomial of z and P(T) / (T - a) = c(T) for a root a modulo q,
 * then x_j is Tr(x_j c(z)) / Tr(c(z)) at the embedding that sends z to a. */
#include "solver/pari/root_labels.h"

#include <math.h>

enum { MARGIN_BITS = 40, MOST_FORMS = 256 };

/* The value of the linear form in the base at element g. */
static GEN form_at(const root_group *group, const unramified_roots *roots, const long *weights,
                   long g) {
    long *const which = stack_numbers(group->base_length);
    for (long k = 0; k < group->base_length; k++)
        which[k] = group->images[g * group->count + group->base[k]];
    return unramified_roots_combine(roots, 0, weights, which, group->base_length);
}

static bool is_primitive(const root_group *group, const unramified_roots *roots,
                         const long *weights) {
    const pari_sp top = avma;
    GEN values = cgetg(group->order + 1, t_VEC);
    for (long g = 0; g < group->order; g++)
        gel(values, g + 1) = form_at(group, roots, weights, g);
    const bool distinct = lg(gtoset(values)) == lg(values);
    set_avma(top);
    return distinct;
}

/* Small weights keep the precision low. Returns the sum of their sizes, or 0 if none serve. */
static long choose_form(long *weights, const root_group *group, const unramified_roots *roots,
                        rng *random) {
    for (long tried = 0; tried < MOST_FORMS; tried++) {
        long total = 0;
        for (long k = 0; k < group->base_length; k++) {
            weights[k] = rng_within(random, 2 + tried / 4 + tried * tried / 256);
            total += labs(weights[k]);
        }
        if (is_primitive(group, roots, weights))
            return total + 1;
    }
    return 0;
}

/* Column j + 1 takes a polynomial in t to the trace of its product with root j, and the last
 * column to its own trace. */
static GEN trace_columns(const unramified_roots *roots) {
    GEN form = cgetg(roots->degree + 1, t_MAT);
    for (long k = 1; k <= roots->degree; k++)
        gel(form, k) =
            FpC_red(vecslice(roots->power_sums, k, k + roots->degree - 1), roots->modulus);
    GEN factors = RgXV_to_RgM(vec_append(roots->roots, pol_1(0)), roots->degree);
    return FpM_mul(form, factors, roots->modulus);
}

/* Entry (m + 1, j + 1) is the trace of x_j z^m, for m up to the order, with 1 as a last x_j.
 * Frobenius permutes the embeddings freely, so one of each cycle gives a local trace. */
static GEN power_traces(const root_group *group, const unramified_roots *roots,
                        const long *frobenius, const long *weights) {
    GEN columns = trace_columns(roots);
    GEN ring = FpX_get_red(roots->ring, roots->modulus);
    long *const seen = stack_numbers(group->order);
    GEN order_of_roots = identity_zv(group->count + 1);
    const pari_sp top = avma;
    GEN traces = zeromat(group->order + 1, group->count + 1);
    for (long g = 0; g < group->order; g++) {
        if (seen[g])
            continue;
        for (long h = g; !seen[h]; h = frobenius[h])
            seen[h] = 1;
        for (long j = 0; j < group->count; j++)
            order_of_roots[j + 1] = group->images[g * group->count + j] + 1;
        GEN powers =
            FpXQ_powers(form_at(group, roots, weights, g), group->order, ring, roots->modulus);
        GEN local = ZM_mul(shallowtrans(RgXV_to_RgM(powers, roots->degree)),
                           vecpermute(columns, order_of_roots));
        traces = gerepileupto(top, ZM_add(traces, local));
    }
    return centermod(traces, roots->modulus);
}

/* `traces` is modulo q. */
static bool take_residues(root_group *group, GEN polynomial, GEN traces) {
    const ulong prime = group->prime;
    SCOPED_FLINT(nmod_poly, sums, prime);
    SCOPED_FLINT(nmod_poly, minimal, prime);
    for (long m = 0; m <= group->order; m++)
        nmod_poly_set_coeff_ui(sums, m, (ulong)coeff(traces, m + 1, group->count + 1));
    nmod_poly_power_sums_to_poly(minimal, sums);
    SCOPED_POLY(nmod_poly_factor, linear);
    nmod_poly_roots(linear, minimal, 0);
    if (linear->num != group->order)
        return false;
    /* The first root in a fixed order, so that the numbering does not depend on FLINT's choices. */
    ulong root = prime;
    for (long k = 0; k < linear->num; k++)
        root = FLINT_MIN(root, n_negmod(nmod_poly_get_coeff_ui(linear->p + k, 0), prime));
    nmod_poly_div_root(minimal, minimal, root);
    GEN cofactor = zero_zv(group->order + 1);
    for (long m = 0; m < group->order; m++)
        cofactor[m + 1] = (long)nmod_poly_get_coeff_ui(minimal, m);
    GEN values = Flm_Flc_mul(Flm_transpose(traces), cofactor, prime);
    GEN residues = vecsmall_shorten(values, group->count);
    residues = Flv_Fl_div(residues, (ulong)values[group->count + 1], prime);
    for (long j = 0; j < group->count; j++)
        group->residues[j] = (ulong)residues[j + 1];
    return Flx_equal(Flv_roots_to_pol(residues, prime, 0), ZX_to_Flx(polynomial, prime));
}

bool label_roots(root_group *group, GEN polynomial, unramified_roots *roots, const long *frobenius,
                 rng *random) {
    long *const weights = stack_numbers(group->base_length);
    unramified_roots_lift(roots, MARGIN_BITS);
    const long total = choose_form(weights, group, roots, random);
    if (total == 0)
        return false;
    const double form_bits = roots->root_bits + log2((double)total);
    const long bits =
        (long)((double)(group->order + 1) * form_bits) + expu((ulong)group->order) + 2;
    unramified_roots_lift(roots, bits + MARGIN_BITS);
    GEN traces = power_traces(group, roots, frobenius, weights);
    return gexpo(traces) < bits &&
           take_residues(group, polynomial, ZM_to_Flm(traces, group->prime));
}
