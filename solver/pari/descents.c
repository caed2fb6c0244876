/* For each prime up to a bound, an element that relates it to S and to primes of smaller norm. */
#include "solver/pari/smooth_search.h"

/* Below this bound, looking for the automorphisms costs more than they save. */
enum { CONJUGATES_FROM = 300 };

typedef struct {
    certificate_writer *writer;
    const s_units *units;
    bool is_normal;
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
    if (degree <= 2 || bound < CONJUGATES_FROM || !may_be_normal(nf))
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

/* The primes come by increasing degree. In a normal field one descent to smaller primes serves all.
 */
static bool descend_above(const descent *state, pari_ulong p, pari_ulong bound) {
    GEN nf = number_field_nf(state->units->field);
    GEN primes = idealprimedec_limit_norm(nf, utoipos(p), utoipos(bound));
    for (long j = 1; j < lg(primes); j++) {
        GEN prime = gel(primes, j);
        if (pr_is_inert(prime) || is_in_base(state->units, prime))
            continue;
        smooth_search search = {state->units, prime, pr_norm(prime), upr_norm(prime), false};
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
    descent state = {writer, units, false, error};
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
