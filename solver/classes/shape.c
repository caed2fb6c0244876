#include "solver/classes/shape.h"

#include "solver/core/caps.h"
#include "solver/core/chain.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/numeric/float_form.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/reduction.h"
#include "solver/process/jobs.h"
#include "solver/structure/norm_form.h"

void shape_clear(shape *s) {
    ratmat_clear(&s->minima);
    ratmat_array_free(s->anchors, s->count);
    ratmat_clear(&s->shortest);
    flint_free(s->hashes);
    *s = (shape){0};
}

void shape_move(shape *s, const survey *all, const ratmat *a) {
    SCOPED(ratmat, times_a);
    algebra_right_matrix(times_a, all->ambient, a);
    for (slong k = 0; k < s->count; k++)
        ratmat_mul(s->anchors + k, s->anchors + k, times_a);
    ratmat_mul(&s->shortest, &s->shortest, times_a);
}

/* The shortest vectors so far, as rows of B, and twice their value. */
typedef struct {
    ratmat vectors;
    fmpq bound;
} shortest;

static void shortest_clear(shortest *s) {
    ratmat_clear(&s->vectors);
    fmpq_clear(&s->bound);
}

/* Lowers the bound to entry (k, k) of a form if that is less, and says how the two compared. */
static int lower_bound(shortest *found, const ratmat *values, slong k) {
    SCOPED_FMPQ(value);
    fmpq_set_fmpz_frac(value, ratmat_at(values, k, k), values->den);
    const int comparison = fmpq_is_zero(&found->bound) ? -1 : fmpq_cmp(value, &found->bound);
    if (comparison < 0) {
        fmpq_set(&found->bound, value);
        ratmat_clear(&found->vectors);
    }
    return comparison;
}

static bool search_form(shortest *found, const ratmat *basis, const ratmat *form) {
    SCOPED(ratmat, reduced);
    SCOPED(ratmat, gram);
    SCOPED(ratmat, vectors);
    SCOPED(ratmat, vector);
    SCOPED(ratmat, value);
    basis_reduce_quickly(reduced, basis, form);
    form_pull_back(gram, reduced, form);
    for (slong k = 0; k < ratmat_rows(gram); k++)
        lower_bound(found, gram, k);
    if (ratmat_rows(gram) >= threshold_get(THRESHOLD_GUESSED_MINIMUM_RANK)) {
        guess_shortest_vector(vector, gram);
        form_pull_back(value, vector, gram);
        lower_bound(found, value, 0);
    }
    if (!short_vectors(vectors, gram, &found->bound, CAP_LINES))
        return false;
    SCOPED_ARRAY(slong, kept, ratmat_rows(vectors));
    slong count = 0;
    for (slong k = 0; k < ratmat_rows(vectors); k++) {
        ratmat_row(vector, vectors, k);
        form_pull_back(value, vector, gram);
        const int comparison = lower_bound(found, value, 0);
        count = comparison < 0 ? 0 : count;
        if (comparison <= 0)
            kept[count++] = k;
    }
    ratmat_pick_rows(vectors, vectors, kept, count);
    ratmat_mul(vectors, vectors, reduced);
    ratmat_append_rows(&found->vectors, vectors);
    return true;
}

static bool find_shortest(shortest *found, const definite_part *part, const ratmat *basis,
                          const ratmat *weight) {
    SCOPED(ratmat, scalar);
    SCOPED(ratmat, form);
    for (slong k = 0; k < ratmat_rows(&part->units); k++) {
        ratmat_row(scalar, &part->units, k);
        algebra_mul(scalar, &part->algebra->centre->integers, scalar, weight);
        ratmat_combination(form, scalar, part->forms);
        if (!search_form(found, basis, form))
            return false;
    }
    return true;
}

static ulong mix(ulong hash, const fmpz_t value) {
    return rng_stream(hash, fmpz_fdiv_ui(value, UWORD_MAX));
}

/* Of the lattice Y / y, by way of its Hermite form. It holds 1, and so the basis of B. */
ulong quotient_hash(const component *c, const ratmat *basis, const ratmat *y) {
    SCOPED(ratmat, quotient);
    SCOPED(ratmat, form);
    invert_quaternion(quotient, c, y);
    algebra_right_matrix(quotient, &c->ring, quotient);
    ratmat_mul(quotient, basis, quotient);
    hermite_modulo(form, quotient, quotient->den);
    ulong hash = mix(0, quotient->den);
    for (slong i = 0; i < ratmat_rows(form); i++)
        for (slong j = i; j < ratmat_columns(form); j++)
            hash = mix(hash, ratmat_at(form, i, j));
    return hash;
}

/* The quotients of a lattice by some vectors. All is borrowed. */
typedef struct {
    const component *algebra;
    const ratmat *basis, *vectors;
    ulong *hashes;
} quotients;

static bool hash_quotient(parcel *box, slong k, void *shared, fault *error) {
    const quotients *const q = shared;
    SCOPED(ratmat, y);
    (void)error;
    ratmat_row(y, q->vectors, k);
    const ulong hash = quotient_hash(q->algebra, q->basis, y);
    parcel_put_plain(box, &hash, sizeof hash);
    return true;
}

static bool take_hash(bool *enough, parcel *box, slong k, void *shared, fault *error) {
    const quotients *const q = shared;
    (void)error;
    *enough = false;
    parcel_take_plain(q->hashes + k, sizeof *q->hashes, box);
    return true;
}

/* Over a large centre these are hundreds, and take most of the time of a new class. */
static bool find_hashes(shape *s, const survey *all, const component *c, const ratmat *basis,
                        const ratmat *vectors, fault *error) {
    const slong count = ratmat_rows(vectors), n = c->ring.dimension;
    flint_free(s->hashes);
    s->hashes = NEW_ARRAY(ulong, count);
    quotients q = {c, basis, vectors, s->hashes};
    if (all->settings.processes > 1 && count * n * n >= threshold_get(THRESHOLD_PARALLEL_QUOTIENTS))
        return jobs_run_short(
            &(job_list){count, all->settings.processes, &q, hash_quotient, take_hash}, error);
    SCOPED(ratmat, y);
    for (slong k = 0; k < count; k++) {
        ratmat_row(y, vectors, k);
        s->hashes[k] = quotient_hash(c, basis, y);
    }
    return true;
}

/* Sets the anchors of component i, whose lattice has the greatest hash, and returns that. */
static ulong choose_anchors(shape *s, slong i, const component *c, const ratmat *vectors) {
    const slong count = ratmat_rows(vectors);
    SCOPED_ARRAY(slong, chosen, count);
    ulong greatest = 0;
    slong anchor_count = 0;
    if (count == 0)
        return 0;
    for (slong k = 0; k < count; k++)
        greatest = FLINT_MAX(greatest, s->hashes[k]);
    for (slong k = 0; k < count; k++)
        if (s->hashes[k] == greatest)
            chosen[anchor_count++] = k;
    ratmat_mul(&s->shortest, vectors, &c->embed);
    ratmat_pick_rows(s->anchors + i, &s->shortest, chosen, anchor_count);
    return greatest;
}

/* A basis of O_F e X, in B. */
static void component_span(ratmat *result, const survey *all, const component *c,
                           const ratmat *basis) {
    ratmat_mul(result, basis, &c->project);
    if (all->is_quaternion_order)
        return;
    span_basis(result, result);
    algebra_products(result, &c->ring, &c->from_centre, result);
    span_basis(result, result);
}

bool shape_find(shape *result, const survey *all, const ratmat *basis, const ratmat *weights,
                bool only_principal, fault *error) {
    SCOPED(ratmat, span);
    SCOPED(ratmat, weight);
    SCOPED(ratmat, minimum);
    shape_clear(result);
    result->anchors = NEW_ARRAY(ratmat, all->count);
    result->count = all->count;
    for (slong i = 0, first = 0; i < all->count; first += all->parts[i++].algebra->centre->degree) {
        const component *const c = all->parts[i].algebra;
        SCOPED(shortest, found);
        fmpq_set_si(&found->bound, only_principal ? 2 * c->centre->degree : 0, 1);
        component_span(span, all, c, basis);
        ratmat_take_columns(weight, weights, first, c->centre->degree);
        if (!find_shortest(found, all->parts + i, span, weight))
            return fault_set(error, FAULT_UNDECIDED, 0,
                             "limit: an ideal has more than %d short vectors", CAP_LINES);
        if (!find_hashes(result, all, c, span, &found->vectors, error))
            return false;
        result->hash = rng_stream(result->hash, choose_anchors(result, i, c, &found->vectors));
        ratmat_identity(minimum, 1);
        fmpq_div_2exp(&found->bound, &found->bound, 1);
        ratmat_scale(minimum, minimum, fmpq_numref(&found->bound), fmpq_denref(&found->bound));
        ratmat_append_rows(&result->minima, minimum);
    }
    return true;
}

void weights_one(ratmat *result, const survey *all) {
    ratmat_zero(result, 1, 0);
    for (slong i = 0; i < all->count; i++)
        ratmat_append_columns(result, &all->parts[i].algebra->centre->integers.one);
}

static void norm_in(ratmat *result, const component *c, const ratmat *a) {
    ratmat_mul(result, a, &c->project);
    component_norm(result, c, result);
}

void weights_before(ratmat *result, const survey *all, const ratmat *weights, const ratmat *a) {
    SCOPED(ratmat, norm);
    SCOPED(ratmat, weight);
    SCOPED(ratmat, before);
    for (slong i = 0; i < all->count; i++) {
        const component *const c = all->parts[i].algebra;
        norm_in(norm, c, a);
        ratmat_take_columns(weight, weights, ratmat_columns(before), c->centre->degree);
        algebra_mul(weight, &c->centre->integers, weight, norm);
        ratmat_append_columns(before, weight);
    }
    ratmat_swap(result, before);
}

/* A generator of nr(X) times an ideal that depends only on its class. As X holds N and x generates
 * it at the primes of N, the denominator of N^2 / nr(x) is nr(x) / nr(X). */
static bool norm_generator(ratmat *result, const definite_part *part, const left_ideal *x,
                           fault *error) {
    const algebra *const integers = &part->algebra->centre->integers;
    SCOPED(ratmat, ratio);
    SCOPED(ratmat, cofactor);
    SCOPED_ARRAY(slong, exponents, part->classes.rank);
    norm_in(ratio, part->algebra, &x->inverse);
    ratmat_scale(ratio, ratio, x->modulus, NULL);
    ratmat_scale(ratio, ratio, x->modulus, NULL);
    if (!class_group_denominator(cofactor, exponents, &part->classes, ratio, 1, error))
        return false;
    if (!chain_value(cofactor, integers, cofactor, CAP_WRITTEN_UNIT_BITS))
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "limit: the norm of an ideal has a generator of more than %d bits",
                         CAP_WRITTEN_UNIT_BITS);
    MUST(algebra_invert(cofactor, integers, cofactor));
    norm_in(result, part->algebra, &x->local);
    algebra_mul(result, integers, result, cofactor);
    return true;
}

bool weights_beside(ratmat *result, const survey *all, const left_ideal *x, const left_ideal *first,
                    fault *error) {
    SCOPED(ratmat, norm);
    SCOPED(ratmat, weight);
    ratmat_zero(result, 1, 0);
    for (const definite_part *part = all->parts; part < all->parts + all->count; part++) {
        const algebra *const integers = &part->algebra->centre->integers;
        if (!norm_generator(norm, part, x, error) || !norm_generator(weight, part, first, error))
            return false;
        MUST(algebra_invert(norm, integers, norm));
        algebra_mul(weight, integers, weight, norm);
        make_totally_positive(weight, &part->classes);
        ratmat_append_columns(result, weight);
    }
    return true;
}
