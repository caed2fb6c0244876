#include "solver/classes/locally_free.h"

#include "solver/class_group/proof.h"
#include "solver/classes/hub.h"
#include "solver/classes/stable_classes.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"

void locally_free_cancellation_clear(locally_free_cancellation *found) {
    for (slong k = 0; k < 2; k++) {
        fmpz_clear(found->moduli + k);
        ratmat_clear(found->elements + k);
    }
    certificate_writer_clear(&found->records);
    *found = (locally_free_cancellation){0};
}

typedef struct {
    locally_free_cancellation *result; /* these three are borrowed */
    survey *all;
    fault *error;
    ring_quotient image; /* in the definite components */
    cycle_chain chain;
    /* An ideal for each element of Cl(image) modulo doubles, and the moves that close its fibre. */
    left_ideal *ideals;
    certificate_writer *moves;
    slong count;
} trial;

static void trial_clear(trial *t) {
    for (slong j = 0; j < t->count; j++) {
        left_ideal_clear(t->ideals + j);
        certificate_writer_clear(t->moves + j);
    }
    flint_free(t->ideals);
    flint_free(t->moves);
    cycle_chain_clear(&t->chain);
    ring_quotient_clear(&t->image);
}

static void set_witness(const trial *t, slong k, const left_ideal *x) {
    fmpz_set(t->result->moduli + k, x->modulus);
    left_ideal_second_generator(t->result->elements + k, t->all, x);
}

/* The neighbour of X at a point is in another class. */
static bool refute(const trial *t, const left_ideal *x, const walk *w, slong point,
                   const ratmat *basis) {
    certificate_writer *const records = &t->result->records;
    SCOPED(left_ideal, neighbour);
    SCOPED(side_order, ends);
    SCOPED(ratmat, element);
    if (!left_ideal_init(neighbour, t->all, basis, t->error))
        return false;
    t->result->p = w->p;
    set_witness(t, 0, x);
    set_witness(t, 1, neighbour);
    walk_neighbour(element, w, point);
    walk_write(records, w);
    left_ideal_write(records, x);
    certificate_put_rows(records, "neighbour", element->den, element->num);
    return write_apart(records, ends, t->all, x, &neighbour->span, t->error);
}

static bool try_branch(const trial *t, fibre *f, slong k, slong branch) {
    const ratmat unknown = {0};
    SCOPED(hub, h);
    hub_init(h, f, t->all, 0, k, branch);
    while (hub_open_point(h) >= 0) {
        SCOPED(identity, neighbour);
        fibre_neighbour(neighbour, f, t->all, 0, k, hub_open_point(h));
        if (!fibre_identify(neighbour, f, t->all, 0, t->error))
            return false;
        if (neighbour->number < 0)
            return refute(t, &f->classes[0]->ideal, &t->all->parts[k].steps, hub_open_point(h),
                          &neighbour->basis);
        hub_add(h, 0, &neighbour->map, &unknown);
    }
    hub_settle(h);
    return true;
}

/* Whether all neighbours of ideal j are isomorphic to it. */
static bool try_ideal(const trial *t, slong j) {
    SCOPED(fibre, f);
    SCOPED(left_ideal, first);
    left_ideal_set(first, t->ideals + j);
    if (!survey_find_units(t->all, t->error) || !fibre_start(f, t->all, first, t->error))
        return false;
    for (slong k = 0; k < t->all->count; k++) {
        const walk *const w = &t->all->parts[k].steps;
        for (slong branch = 0; branch <= w->p && t->result->p == 0; branch++)
            if (f->classes[0]->hubs[w->first_branch + branch] == UNSETTLED &&
                !try_branch(t, f, k, branch))
                return false;
    }
    certificate_append(t->moves + j, &f->moves);
    return true;
}

static bool find_chain(trial *t) {
    const fmpz two = 2;
    SCOPED(ratmat, idempotent);
    ratmat_zero(idempotent, 1, t->all->ambient->dimension);
    for (slong k = 0; k < t->all->count; k++)
        ratmat_add(idempotent, idempotent, &t->all->parts[k].idempotent);
    projection_init(&t->image, t->all, idempotent);
    const abelian_group *const group = context_class_group(t->image.context, t->error);
    return group != NULL && cycle_chain_init(&t->chain, t->all, &t->image, group, &two, t->error);
}

/* Ideal j is the sum of the links for its binary digits. */
static bool add_ideal(trial *t) {
    const slong j = t->count;
    slong count = j;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, map);
    ARRAY_PUSH(t->moves, count);
    left_ideal *const x = ARRAY_PUSH(t->ideals, t->count);
    if (j == 0) {
        left_ideal_whole(x, t->all);
        return true;
    }
    const slong digit = (slong)FLINT_BIT_COUNT((ulong)j) - 1;
    const left_ideal *const link = &t->chain.cycles[digit].ideal;
    left_ideal_below(basis, t->all, t->ideals + (j - (WORD(1) << digit)), &link->local,
                     link->modulus);
    return left_ideal_shorten(x, map, t->all, basis, t->error) &&
           left_ideal_localise(x, t->all, t->chain.modulus, t->error);
}

static bool try_stable_classes(trial *t) {
    if (!find_chain(t) || !add_ideal(t))
        return false;
    while ((slong)FLINT_BIT_COUNT((ulong)t->count) <= t->chain.count && t->result->p == 0) {
        if (t->count >= CAP_DECIDED_CLASSES)
            return fault_set(t->error, FAULT_UNDECIDED, 0,
                             "limit: more than %d stable classes would have to be tried",
                             CAP_DECIDED_CLASSES);
        progress_phase("stable classes");
        if (!add_ideal(t) || !try_ideal(t, t->count - 1))
            return false;
    }
    return true;
}

/* The records after the moves of the order: the image, its class group, and the other ideals. */
static bool write_stable_classes(trial *t) {
    certificate_writer *const records = &t->result->records;
    SCOPED(class_group_proof, proof);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, class);
    if (!class_group_proof_init(proof, t->image.context, t->all->settings.unconditional, t->error))
        return false;
    t->result->under_grh = proof->rays.under_grh;
    t->result->stable_classes = t->count;
    projection_write(records, &t->image);
    certificate_append(records, &proof->records);
    for (slong j = 1; j < t->count; j++) {
        SCOPED(action, on_image);
        left_ideal_write(records, t->ideals + j);
        certificate_append(records, t->moves + j);
        ring_quotient_lattice(basis, &t->image, &t->ideals[j].local, t->ideals[j].modulus);
        projection_write_lattice(records, &t->image, basis);
        action_on_ideal(on_image, &t->image.ring, basis);
        if (!place_write(records, class, proof, on_image, t->error))
            return false;
    }
    return true;
}

/* The order and a neighbour that is not free. */
static void take_witness(locally_free_cancellation *result, const survey *all,
                         const witness *found) {
    result->p = found->p;
    fmpz_one(result->moduli);
    ratmat_set(result->elements, &all->ambient->one);
    fmpz_set_si(result->moduli + 1, found->p * found->p);
    ratmat_set(result->elements + 1, &found->element);
    certificate_append(&result->records, &found->records);
}

bool decide_locally_free_cancellation(locally_free_cancellation *result, survey *all,
                                      fault *error) {
    SCOPED(witness, found);
    SCOPED(fibre, principal);
    SCOPED(trial, t);
    *t = (trial){.result = result, .all = all, .error = error};
    all->spells_out = false;
    if (!witness_search(found, principal, all, error))
        return false;
    if (witness_is_found(found)) {
        take_witness(result, all, found);
        return true;
    }
    if (all->count > 0 && !try_stable_classes(t))
        return false;
    if (result->p != 0)
        return true;
    certificate_append(&result->records, &principal->moves);
    return all->count == 0 || write_stable_classes(t);
}
