#include "solver/classes/witness.h"

#include "solver/classes/hub.h"
#include "solver/classes/projection.h"
#include "solver/core/progress.h"
#include "solver/group_ring/ideal_decision.h"
#include "solver/numeric/nearest.h"
#include "solver/process/jobs.h"

/* Where cancellation fails, about half of the neighbours show it, or more. */
enum { TRIES_FOR_EACH_IMAGE = 4 };

void witness_clear(witness *w) {
    ratmat_clear(&w->element);
    certificate_writer_clear(&w->records);
}

/* A neighbour of the order, and what is found of it. */
typedef struct {
    const definite_part *part;     /* borrowed */
    ratmat element;                /* it generates the neighbour together with p^2 */
    ratmat generator, back;        /* if it is free; `back` is p^2 / generator, or has no rows */
    certificate_writer refutation; /* if it is not */
} neighbour;

static void neighbour_clear(neighbour *x) {
    ratmat_clear(&x->element);
    ratmat_clear(&x->generator);
    ratmat_clear(&x->back);
    certificate_writer_clear(&x->refutation);
}

static void neighbour_init(neighbour *result, const definite_part *part, slong point) {
    result->part = part;
    walk_neighbour(&result->element, &part->steps, point);
}

static bool is_refuted(const neighbour *x) {
    return x->refutation.length > 0;
}

static bool is_decided(const neighbour *x) {
    return is_refuted(x) || ratmat_rows(&x->generator) > 0;
}

static void neighbour_basis(ratmat *result, const survey *all, const neighbour *x) {
    const fmpz square = x->part->steps.p * x->part->steps.p;
    SCOPED(left_ideal, whole);
    left_ideal_whole(whole, all);
    left_ideal_below(result, all, whole, &x->element, &square);
}

static void accept(witness *result, const neighbour *x) {
    result->p = x->part->steps.p;
    ratmat_set(&result->element, &x->element);
    walk_write(&result->records, &x->part->steps);
    certificate_put_rows(&result->records, "neighbour", x->element.den, x->element.num);
    certificate_append(&result->records, &x->refutation);
}

/* Tries random neighbours in the walks that the image sees, in turn. */
static bool try_image(witness *result, survey *all, const ratmat *idempotent, fault *error) {
    SCOPED(ring_quotient, image);
    projection_init(image, all, idempotent);
    for (slong k = 0, tries = 0; tries < TRIES_FOR_EACH_IMAGE && !witness_is_found(result);
         k = (k + 1) % all->count) {
        const walk *const w = &all->parts[k].steps;
        if (walk_image(w, idempotent).entries[0][0] == 0)
            continue;
        tries++;
        SCOPED(neighbour, x);
        neighbour_init(x, all->parts + k, (slong)rng_below(&all->random, (ulong)point_count(w->p)));
        const fmpz square = w->p * w->p;
        if (!projection_refute(&x->refutation, image, all, &x->element, &square, error))
            return false;
        if (is_refuted(x))
            accept(result, x);
    }
    return true;
}

static bool try_images(witness *result, survey *all, fault *error) {
    SCOPED(ratmat, idempotents);
    SCOPED(ratmat, idempotent);
    projections_choose(idempotents, all);
    for (slong k = 0; k < ratmat_rows(idempotents) && !witness_is_found(result); k++) {
        ratmat_row(idempotent, idempotents, k);
        if (!try_image(result, all, idempotent, error))
            return false;
    }
    return true;
}

/* The three ways to decide a neighbour. The first two may leave it to the last. */

/* In a quaternion order a generator is a shortest vector. */
static bool decide_by_shortest_vector(neighbour *x, const survey *all, fault *error) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, weights);
    SCOPED(shape, invariant);
    neighbour_basis(basis, all, x);
    weights_one(weights, all);
    ratmat_scale_si(weights, weights, 1, x->part->steps.p * x->part->steps.p);
    if (!shape_find(invariant, all, basis, weights, true, error))
        return false;
    if (ratmat_rows(invariant->anchors) > 0)
        ratmat_row(&x->generator, invariant->anchors, 0);
    return true;
}

static bool decide_by_characters(neighbour *x, const survey *all, fault *error) {
    const finite_group *const group = &all->characters->group;
    const fmpz square = x->part->steps.p * x->part->steps.p;
    SCOPED(group_ideal, ideal);
    SCOPED(ideal_decision, verdict);
    element_set_integer(&ideal->generators, group, &square);
    ratmat_append_rows(&ideal->generators, &x->element);
    ratmat_identity(&ideal->primes, 1);
    ratmat_scale_si(&ideal->primes, &ideal->primes, x->part->steps.p, 1);
    if (!decide_stably_free_ideal(verdict, all->characters, ideal, x->part->character, error))
        return false;
    if (verdict->decided && verdict->found.outcome == OUTCOME_FREE) {
        ratmat_set(&x->generator, &verdict->generator);
        ratmat_scale(&x->back, &verdict->inverse, &square, NULL);
    } else if (verdict->decided && verdict->found.outcome == OUTCOME_CANCELLATION) {
        ideal_decision_write_quotient(&x->refutation, verdict, group->order);
        decision_write_evidence(&x->refutation, &verdict->found);
    }
    return true;
}

static bool decide_in_general(neighbour *x, const survey *all, fault *error) {
    SCOPED(ratmat, basis);
    SCOPED(decision, verdict);
    neighbour_basis(basis, all, x);
    basis_reduce(basis, basis, &all->size);
    if (!decide_in_algebra(verdict, NULL, all, basis, WANT_EITHER, error))
        return false;
    if (verdict->outcome != OUTCOME_FREE)
        return write_verdict(&x->refutation, verdict, basis, OUTCOME_CANCELLATION, error);
    ratmat_mul(&x->generator, &verdict->basis, basis);
    return true;
}

static bool decide_neighbour(neighbour *x, const survey *all, fault *error) {
    return (!all->is_quaternion_order || decide_by_shortest_vector(x, all, error)) &&
           (all->characters == NULL || decide_by_characters(x, all, error)) &&
           (is_decided(x) || decide_in_general(x, all, error));
}

/* Everything is borrowed. */
typedef struct {
    witness *result;
    fibre *principal;
    const survey *all;
    certificate_writer *moves; /* of the walks that are done */
} search;

static bool search_branch(witness *result, const search *s, slong k, slong branch, fault *error) {
    SCOPED(hub, h);
    hub_init(h, s->principal, s->all, 0, k, branch);
    while (hub_open_point(h) >= 0) {
        SCOPED(neighbour, x);
        neighbour_init(x, s->all->parts + k, hub_open_point(h));
        if (!decide_neighbour(x, s->all, error))
            return false;
        if (is_refuted(x)) {
            accept(result, x);
            return true;
        }
        hub_add(h, 0, &x->generator, &x->back);
    }
    hub_settle(h);
    return true;
}

/* The walks are jobs, the smallest component first: a witness there is the cheapest. */
static bool search_walk(parcel *box, slong index, void *shared, fault *error) {
    const search *const s = shared;
    const slong k = s->all->count - 1 - index;
    const walk *const w = &s->all->parts[k].steps;
    const slong *const hubs = s->principal->classes[0]->hubs + w->first_branch;
    SCOPED(witness, found);
    certificate_writer_clear(&s->principal->moves);
    for (slong branch = 0; branch <= w->p && !witness_is_found(found); branch++)
        if (hubs[branch] == UNSETTLED && !search_branch(found, s, k, branch, error))
            return false;
    parcel_put_slong(box, found->p);
    parcel_put_ratmat(box, &found->element);
    parcel_put_text(box, witness_is_found(found) ? &found->records : &s->principal->moves);
    return true;
}

static bool take_walk(bool *enough, parcel *box, slong index, void *shared, fault *error) {
    const search *const s = shared;
    (void)index;
    (void)error;
    s->result->p = parcel_take_slong(box);
    parcel_take_ratmat(&s->result->element, box);
    *enough = witness_is_found(s->result);
    parcel_take_text(*enough ? &s->result->records : s->moves, box);
    return true;
}

static bool search_walks(witness *result, fibre *principal, const survey *all, fault *error) {
    /* In a small algebra each process would spend its time on the same parts of the context. */
    enum { PARALLEL_DIMENSION = 48 };
    const slong processes =
        all->ambient->dimension >= PARALLEL_DIMENSION ? all->settings.processes : 1;
    SCOPED(certificate_writer, moves);
    search s = {result, principal, all, moves};
    const job_list jobs = {all->count, processes, &s, search_walk, take_walk};
    certificate_append(moves, &principal->moves);
    progress_phase("neighbours");
    if (!jobs_run(&jobs, error))
        return false;
    certificate_writer_clear(&principal->moves);
    certificate_append(&principal->moves, moves);
    return true;
}

bool witness_search(witness *result, fibre *principal, survey *all, fault *error) {
    SCOPED(left_ideal, whole);
    /* The method of characters looks at small images by itself. */
    if (all->characters == NULL && !try_images(result, all, error))
        return false;
    if (witness_is_found(result))
        return true;
    principal->only_principal = true;
    left_ideal_whole(whole, all);
    return (!all->is_quaternion_order || survey_find_units(all, error)) &&
           fibre_start(principal, all, whole, error) && search_walks(result, principal, all, error);
}
