/* For each prime up to a bound, an element that relates it to S and to primes of smaller norm. */
#include "solver/pari/smooth_search.h"

#include "solver/core/thresholds.h"

typedef struct {
    certificate_writer *writer;
    const s_units *units;
    bool is_normal;
    pari_ulong largest_in_base; /* norm */
    fault *error;
} descent;

static void put_element(const descent *state, const char *name, GEN x) {
    SCOPED(ratmat, row);
    gen_to_element(row, state->units->field, x);
    certificate_put_rows(state->writer, name, NULL, row->num);
}

/* In a normal field the primes above p have one degree, which rules out most fields at once. */
static bool may_be_normal(GEN nf) {
    for (pari_ulong p = 2; p < 100; p = unextprime(p + 1)) {
        GEN degrees = idealprimedec_degrees(nf, utoipos(p));
        if (degrees[1] != degrees[lg(degrees) - 1])
            return false;
    }
    return true;
}

static bool write_conjugates(const descent *state, pari_ulong bound) {
    GEN nf = number_field_nf(state->units->field);
    const long degree = nf_get_degree(nf);
    if (degree <= 2 || bound < (ulong)threshold_get(THRESHOLD_CONJUGATES_BOUND) ||
        !may_be_normal(nf))
        return degree <= 2;
    GEN roots = galoisconj(nf, NULL);
    for (long j = 1; lg(roots) > degree && j <= degree; j++)
        put_element(state, "conjugate", gel(roots, j));
    return lg(roots) > degree;
}

static bool is_in_base(const s_units *units, GEN prime) {
    const long k = zv_search(units->handle->rational, itos(pr_get_p(prime)));
    GEN above = k > 0 ? gel(units->handle->above, k) : NULL;
    for (long j = 1; above != NULL && j < lg(above); j++)
        if (pr_equal(prime, gel(above, j)))
            return true;
    return false;
}

/* The primes above p up to the bound that need a descent, by increasing degree, as pairs of an
 * ideal and its norm. */
static GEN primes_by_decomposition(const descent *state, pari_ulong p, pari_ulong bound) {
    GEN nf = number_field_nf(state->units->field);
    GEN primes = idealprimedec_limit_norm(nf, utoipos(p), utoipos(bound));
    GEN wanted = vectrunc_init(lg(primes));
    for (long j = 1; j < lg(primes); j++)
        if (!pr_is_inert(gel(primes, j)) && !is_in_base(state->units, gel(primes, j)))
            vectrunc_append(wanted, mkvec2(gel(primes, j), pr_norm(gel(primes, j))));
    return wanted;
}

/* The Hermite form of (p, z - root), which holds each w less its value at the root. */
static GEN prime_of_root(GEN nf, pari_ulong p, pari_ulong root) {
    GEN numerators = nf_get_zkprimpart(nf);
    GEN form = matid(nf_get_degree(nf));
    const pari_ulong scale = Fl_neg(Fl_inv(umodiu(nf_get_zkden(nf), p), p), p);
    gcoeff(form, 1, 1) = utoipos(p);
    for (long j = 2; j < lg(form); j++) {
        const pari_ulong value = Flx_eval(ZX_to_Flx(gel(numerators, j), p), root, p);
        gcoeff(form, 1, j) = utoi(Fl_mul(value, scale, p));
    }
    return form;
}

/* The same, for most p: only primes of degree one count, and none is in S. One of them is enough in
 * a normal field once all of S is smaller. */
static GEN primes_by_roots(const descent *state, pari_ulong p) {
    GEN nf = number_field_nf(state->units->field);
    GEN roots = Flx_roots(ZX_to_Flx(nf_get_pol(nf), p), p);
    const bool needs_one = state->is_normal && p > state->largest_in_base;
    GEN wanted = cgetg(needs_one ? FLINT_MIN(lg(roots), 2) : lg(roots), t_VEC);
    for (long j = 1; j < lg(wanted); j++)
        gel(wanted, j) = mkvec2(prime_of_root(nf, p, (pari_ulong)roots[j]), utoipos(p));
    return wanted;
}

/* In a normal field one descent to smaller primes serves all. */
static bool descend_above(const descent *state, pari_ulong p, pari_ulong bound) {
    const s_units *const units = state->units;
    const bool is_plain = p > bound / p && zv_search(units->handle->rational, (long)p) == 0 &&
                          umodiu(nf_get_index(number_field_nf(units->field)), p) != 0;
    GEN primes = is_plain ? primes_by_roots(state, p) : primes_by_decomposition(state, p, bound);
    for (long j = 1; j < lg(primes); j++) {
        GEN norm = gmael(primes, j, 2);
        smooth_search search = {units, gmael(primes, j, 1), norm, itou(norm), false};
        GEN member = smooth_member(&search, state->error);
        if (member == NULL)
            return false;
        put_element(state, "descent", member);
        if (state->is_normal && search.all_smaller)
            break;
    }
    return true;
}

bool s_units_write_descents(certificate_writer *writer, const s_units *units, ulong bound,
                            fault *error) {
    if (units->field->degree == 1)
        return true;
    SESSION();
    descent state = {writer, units, false, 0, error};
    for (long j = 1; j < lg(units->handle->primes); j++)
        state.largest_in_base =
            FLINT_MAX(state.largest_in_base, upr_norm(gel(units->handle->primes, j)));
    state.is_normal = write_conjugates(&state, bound);
    forprime_t primes;
    u_forprime_init(&primes, 2, bound);
    const pari_sp top = avma;
    for (pari_ulong p = u_forprime_next(&primes); p != 0; p = u_forprime_next(&primes)) {
        if (!descend_above(&state, p, bound))
            return false;
        set_avma(top);
    }
    return true;
}
