#include "solver/pari/reduction.h"

#include <math.h>

#include "solver/pari/session.h"

static void reduce(ratmat *transform, const ratmat *a, long kind) {
    const slong rank = ratmat_rows(a);
    if (rank <= 1) {
        ratmat_identity(transform, rank);
        return;
    }
    SESSION();
    gen_to_rows(transform, ZM_lll(Q_primpart(gen_from_numerators(a)), 0.99, kind), rank);
}

void reduce_rows(ratmat *transform, const ratmat *rows) {
    reduce(transform, rows, LLL_IM);
}

void reduce_form(ratmat *transform, const ratmat *gram) {
    reduce(transform, gram, LLL_IM | LLL_GRAM);
}

/* A Schnorr-Euchner search on a reduced form. Floating point steers it, with a margin far above
 * its error on such a form, and each vector found is tested exactly. PARI's qfminim is slower, and
 * its fast variant is neither exact nor able to take large entries. */
typedef struct {
    slong rank, most, count;
    const ratmat *form;
    fmpz *bound; /* on the form's numerator */
    /* A pruned search leaves out the partial sums that are large for their depth, and after each
     * vector seeks only shorter ones. The radius is the bound over what it was at first. */
    bool is_pruned;
    double radius;
    double *gauss; /* form / bound is the sum of q_ii (x_i + sum over j > i of q_ij x_j)^2 */
    double *sums;  /* entry (i, j) is the sum of q_ik x_k over k >= j */
    slong *stale;  /* row i of the sums is out of date from this column down */
    slong *vector;
    ratmat found; /* the first `count` rows */
} search;

static const double SEARCH_RADIUS = 1.0 + 1e-6, PRUNING_FLOOR = 0.1;

static void gauss_reduce(double *gauss, const ratmat *form, const fmpz_t bound) {
    SESSION();
    const slong rank = ratmat_rows(form);
    const long precision = nbits2prec(2 * rank + 128);
    GEN q = qfgaussred_positive(RgM_gtofp(gen_from_numerators(form), precision));
    if (q == NULL)
        pari_err_BUG("short_vectors: the form is not positive definite");
    for (slong i = 0; i < rank; i++) {
        GEN diagonal = gdiv(gcoeff(q, i + 1, i + 1), gen_from_fmpz(bound));
        const long size = gexpo(diagonal);
        gauss[i * rank + i] =
            labs(size) > 500 ? ldexp(1, size > 0 ? 500 : -500) : gtodouble(diagonal);
        for (slong j = i + 1; j < rank; j++)
            gauss[i * rank + j] = gtodouble(gcoeff(q, i + 1, j + 1));
    }
}

static void find_value(fmpz_t value, const search *s) {
    SCOPED_FMPZ(inner);
    for (slong i = 0; i < s->rank; i++) {
        fmpz_zero(inner);
        for (slong j = 0; j < s->rank && s->vector[i] != 0; j++)
            fmpz_addmul_si(inner, ratmat_at(s->form, i, j), s->vector[j]);
        fmpz_addmul_si(value, inner, s->vector[i]);
    }
}

/* False if there is no room for the vector. */
static bool record(search *s) {
    SCOPED_FMPZ(value);
    find_value(value, s);
    if (fmpz_cmp(value, s->bound) > 0)
        return true;
    if (s->is_pruned) {
        fmpz_sub_ui(value, value, 1);
        s->radius *= fmpz_get_d(value) / fmpz_get_d(s->bound);
        fmpz_set(s->bound, value);
    }
    if (s->count == s->most)
        return false;
    if (s->count == ratmat_rows(&s->found)) {
        SCOPED(ratmat, room);
        ratmat_zero(room, s->count + 8, s->rank);
        ratmat_append_rows(&s->found, room);
    }
    for (slong j = 0; j < s->rank; j++)
        fmpz_set_si(ratmat_at(&s->found, s->count, j), s->vector[j]);
    s->count++;
    return true;
}

/* Where coordinate i costs nothing, given those after it. */
static double centre_at(search *s, slong i) {
    double *sums = s->sums + i * (s->rank + 1);
    for (slong j = s->stale[i]; j > i; j--)
        sums[j] = sums[j + 1] + s->gauss[i * s->rank + j] * (double)s->vector[j];
    if (i > 0)
        s->stale[i - 1] = FLINT_MAX(s->stale[i - 1], s->stale[i]);
    s->stale[i] = i;
    return -sums[i + 1];
}

/* While the later coordinates are all zero, only one sign is tried. */
static bool descend(search *s, slong i, double used, bool zero_so_far) {
    const double centre = centre_at(s, i);
    slong value = lrint(centre);
    const double share =
        s->is_pruned ? fmin(1, PRUNING_FLOOR + (double)(s->rank - i) / (double)s->rank) : 1;
    slong step = centre >= (double)value ? 1 : -1;
    for (;;) {
        const double offset = (double)value - centre;
        const double length = used + s->gauss[i * s->rank + i] * offset * offset;
        if (length > share * s->radius)
            return true;
        s->vector[i] = value;
        const bool zero = zero_so_far && value == 0;
        if (i > 0)
            s->stale[i - 1] = FLINT_MAX(s->stale[i - 1], i);
        if (!(i > 0 ? descend(s, i - 1, length, zero) : zero || record(s)))
            return false;
        value += zero_so_far ? 1 : step;
        step = step > 0 ? -step - 1 : -step + 1;
    }
}

/* For a search of which the form, the bound, `most` and `is_pruned` are set. */
static bool run_search(ratmat *result, search s) {
    const slong rank = ratmat_rows(s.form);
    SCOPED_ARRAY(double, gauss, rank *rank);
    SCOPED_ARRAY(double, sums, rank *(rank + 1));
    SCOPED_ARRAY(slong, stale, rank);
    SCOPED_ARRAY(slong, vector, rank);
    gauss_reduce(gauss, s.form, s.bound);
    s.rank = rank;
    s.radius = SEARCH_RADIUS;
    s.gauss = gauss;
    s.sums = sums;
    s.stale = stale;
    s.vector = vector;
    ratmat_zero(&s.found, 8, rank);
    const bool complete = descend(&s, rank - 1, 0, true);
    ratmat_take_rows(result, &s.found, 0, s.count);
    ratmat_clear(&s.found);
    return complete;
}

bool short_vectors(ratmat *result, const ratmat *gram, const fmpq_t bound, slong most) {
    const slong rank = ratmat_rows(gram);
    SCOPED(ratmat, transform);
    SCOPED(ratmat, form);
    reduce_form(transform, gram);
    ratmat_transpose(form, transform);
    ratmat_mul(form, gram, form);
    ratmat_mul(form, transform, form);

    SCOPED_FMPZ(limit);
    fmpz_mul(limit, fmpq_numref(bound), form->den);
    fmpz_fdiv_q(limit, limit, fmpq_denref(bound));
    if (rank == 0 || fmpz_sgn(limit) <= 0) {
        ratmat_zero(result, 0, rank);
        return true;
    }
    const bool complete = run_search(result, (search){.most = most, .form = form, .bound = limit});
    ratmat_mul(result, result, transform);
    return complete;
}

void guess_shortest_vector(ratmat *result, const ratmat *gram) {
    enum { MOST_IMPROVEMENTS = 64, MOST_BITS = 500 };
    const slong rank = ratmat_rows(gram);
    slong least = 0;
    SCOPED(ratmat, shorter);
    SCOPED_FMPZ(limit);
    for (slong k = 1; k < rank; k++)
        if (fmpz_cmp(ratmat_at(gram, k, k), ratmat_at(gram, least, least)) < 0)
            least = k;
    fmpz_sub_ui(limit, ratmat_at(gram, least, least), 1);
    if (fmpz_sgn(limit) > 0 && fmpz_bits(limit) <= MOST_BITS)
        run_search(
            shorter,
            (search){.most = MOST_IMPROVEMENTS, .form = gram, .bound = limit, .is_pruned = true});
    ratmat_zero(result, 1, rank);
    fmpz_one(ratmat_at(result, 0, least));
    if (ratmat_rows(shorter) > 0)
        ratmat_row(result, shorter, ratmat_rows(shorter) - 1);
}
