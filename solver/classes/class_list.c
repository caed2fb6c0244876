#include "solver/classes/class_list.h"

#include <math.h>

#include "solver/classes/fibres.h"
#include "solver/classes/locally_free.h"
#include "solver/classes/mass.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/numeric/nearest.h"
#include "solver/structure/norm_form.h"

/* A list of which even a rough bound is longer gets no better estimate. */
static const double HOPELESS = 1e15;

/* Fails if the list has at least exp(log_count) classes and that is too many. */
static bool admit(class_list *list, double log_count, fault *error) {
    const double digits = log_count / log(10);
    if (log_count > log((double)list->tally.most))
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "limit: by the mass formula and the class group the list would have at "
                         "least %.1fe%.0f classes, and at most %ld are listed",
                         floor(10 * pow(10, digits - floor(digits))) / 10, floor(digits),
                         list->tally.most);
    list->tally.expected = lround(exp(log_count));
    return true;
}

/* The cheapest bounds come first. */
static bool estimate(class_list *list, bool only_stably_free, fault *error) {
    survey *const all = &list->all;
    double log_mass = 0;
    SCOPED_FMPZ(stable_count);
    list->tally.most =
        all->count == 0 || all->is_quaternion_order ? CAP_CLASSES : CAP_DECIDED_CLASSES;
    progress_phase("mass");
    if (!only_stably_free &&
        !admit(list, log_quotient_classes(all, log((double)list->tally.most)), error))
        return false;
    if (all->characters != NULL && !survey_find_units(all, error))
        return false;
    if (!log_fibre_mass(&log_mass, all, true, error) ||
        (log_mass > log(HOPELESS) && !admit(list, log_mass, error)))
        return false;
    if (!survey_find_units(all, error) || !log_fibre_mass(&log_mass, all, false, error))
        return false;
    fmpz_one(stable_count);
    if (!only_stably_free && log_mass <= log((double)list->tally.most)) {
        list->group = context_class_group(all->context, error);
        if (list->group == NULL)
            return false;
        abelian_group_order(stable_count, list->group);
    }
    if (!admit(list, log_mass + fmpz_dlog(stable_count), error))
        return false;
    list->stable_count = fmpz_get_si(stable_count);
    return true;
}

/* The fibre with this class, among the first `count`, or -1. */
static slong find_fibre(const class_list *list, const ratmat *class, slong count) {
    for (slong t = 0; t < count; t++)
        if (ratmat_equal(list->fibre_classes + t, class))
            return t;
    return -1;
}

/* Finds the ideal of fibre t that `map` carries to the lattice. */
static bool locate_in_fibre(slong *number, ratmat *map, class_list *list, slong t,
                            const ratmat *basis, fault *error) {
    survey *const all = &list->all;
    SCOPED(left_ideal, x);
    SCOPED(ratmat, shortening);
    SCOPED(identity, found);
    if (!open_fibre(list, t, error) || !left_ideal_shorten(x, shortening, all, basis, error) ||
        !weights_beside(&found->weights, all, x, list->firsts + t, error))
        return false;
    ratmat_set(&found->basis, &x->span.basis);
    if (!fibre_identify(found, list->fibres + t, all, 0, error))
        return false;
    *number = found->number;
    if (*number < 0)
        return fault_set(error, FAULT_INTERNAL, 0, "an ideal is in none of the listed classes");
    MUST(algebra_invert(shortening, all->ambient, shortening));
    algebra_mul(map, all->ambient, &found->map, shortening);
    return true;
}

static void write_sum(certificate_writer *records, slong t, slong number, const ratmat *map) {
    certificate_put_small(records, "sum", (const slong[]){t, number}, 2);
    certificate_put_rows(records, "forward", map->den, map->num);
}

static bool write_nonzero(certificate_writer *records, const survey *all, const left_ideal *x,
                          fault *error) {
    SCOPED(decision, verdict);
    return decide_in_algebra(verdict, NULL, all, &x->span.basis, WANT_EVIDENCE, error) &&
           write_verdict(records, verdict, &x->span.basis, OUTCOME_CLASS, error);
}

/* The sum of the cycle's ideal and the first ideal of fibre t, and its class. */
static void add_cycle_to(ratmat *basis, ratmat *class, const class_list *list, const cycle *link,
                         slong t) {
    left_ideal_below(basis, &list->all, list->firsts + t, &link->ideal.local, link->ideal.modulus);
    abelian_group_add(class, list->group, list->fibre_classes + t, &link->class);
}

/* The first ideal of fibre t, one step along the cycle from fibre t - stride. */
static bool advance(class_list *list, cycle *link, slong t, slong stride, fault *error) {
    survey *const all = &list->all;
    const slong digit = t / stride;
    left_ideal *const first = list->firsts + t;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, map);
    add_cycle_to(basis, list->fibre_classes + t, list, link, t - stride);
    ratmat_set(map, &all->ambient->one);
    if (t == stride)
        left_ideal_set(first, &link->ideal);
    else if (!left_ideal_shorten(first, map, all, basis, error) ||
             !left_ideal_localise(first, all, list->chain.modulus, error))
        return false;
    write_sum(&link->sums, t, 0, map);
    const bool is_maximal = link->length % digit == 0 && n_is_prime((ulong)(link->length / digit));
    return list->proof != NULL || !is_maximal || write_nonzero(&link->sums, all, first, error);
}

/* One more step leads back into the subgroup of the first `stride` fibres. */
static bool close_cycle(class_list *list, const cycle *link, slong stride, fault *error) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, class);
    SCOPED(ratmat, map);
    slong number = 0;
    add_cycle_to(basis, class, list, link, (link->length - 1) * stride);
    const slong t = find_fibre(list, class, stride);
    MUST(t >= 0);
    if (!locate_in_fibre(&number, map, list, t, basis, error))
        return false;
    MUST(algebra_invert(map, list->all.ambient, map));
    write_sum(&list->sum_records, t, number, map);
    return true;
}

/* With a proof of the class group, the class of the cycle's ideal shows its length. That needs no
 * generator, which may be very large. */
static bool place_cycle(class_list *list, const cycle *link, fault *error) {
    const ratmat *const basis = &link->ideal.span.basis;
    SCOPED(action, on_ideal);
    SCOPED(ratmat, class);
    certificate_put_rows(&list->sum_records, "lattice", basis->den, basis->num);
    action_on_ideal(on_ideal, list->all.ambient, basis);
    return place_write(&list->sum_records, class, list->proof, on_ideal, error);
}

static bool find_first_ideals(class_list *list, fault *error) {
    list->fibres = NEW_ARRAY(fibre, list->fibre_count);
    list->firsts = NEW_ARRAY(left_ideal, list->fibre_count);
    list->fibre_classes = NEW_ARRAY(ratmat, list->fibre_count);
    left_ideal_whole(list->firsts, &list->all);
    if (list->group == NULL)
        return true;
    if (!cycle_chain_init(&list->chain, &list->all, NULL, list->group, list->group->exponent,
                          error))
        return false;
    ratmat_zero(list->fibre_classes, 1, ratmat_rows(&list->group->relations));
    for (slong k = 0, stride = 1; k < list->chain.count; stride *= list->chain.cycles[k++].length)
        for (slong t = stride; t < stride * list->chain.cycles[k].length; t++)
            if (!advance(list, list->chain.cycles + k, t, stride, error))
                return false;
    return true;
}

static bool close_cycles(class_list *list, fault *error) {
    for (slong k = 0, stride = 1; k < list->chain.count; stride *= list->chain.cycles[k++].length) {
        const cycle *const link = list->chain.cycles + k;
        certificate_append(&list->sum_records, &link->sums);
        if (list->proof != NULL ? !place_cycle(list, link, error)
                                : !close_cycle(list, link, stride, error))
            return false;
    }
    return true;
}

/* In a quaternion algebra over Q, an element whose discriminant is prime to p makes every p-adic
 * unit a norm. The discriminant is trd(x)^2 - 4 nr(x), and so a quadratic form. */
static bool has_all_local_norms(const survey *all) {
    const component *const c = all->simple->components;
    if (all->ambient->dimension != 4 || c->degree != 2)
        return false;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, form);
    SCOPED(ratmat, traces);
    SCOPED_FMPZ(content);
    ratmat_mul(basis, &all->ring->span.basis, &c->project);
    norm_form(form, c, &c->centre->integers.one);
    ratmat_scale_si(form, form, 2, 1);
    ratmat_transpose(traces, &c->trace);
    ratmat_mul(traces, &c->trace, traces);
    ratmat_sub(form, traces, form);
    form_pull_back(form, basis, form);
    fmpz_mat_content(content, form->num);
    fmpz_mul_ui(content, content, 2);
    for (slong k = 0; k < 4; k++)
        fmpz_gcd(content, content, ratmat_at(form, k, k));
    return fmpz_is_one(content);
}

static void drop_proof(class_list *list) {
    if (list->proof != NULL)
        class_group_proof_clear(list->proof);
    flint_free(list->proof);
    list->proof = NULL;
}

/* A class group that is out of reach leaves the list as it is, with the cause. */
static bool prove_class_group(class_list *list, bool unconditional, fault *error) {
    fault attempt = {0};
    list->proof = NEW_ARRAY(class_group_proof, 1);
    if (class_group_proof_init(list->proof, list->all.context, unconditional, &attempt)) {
        list->complete_under_grh = true;
        list->complete = !list->proof->rays.under_grh;
        return true;
    }
    drop_proof(list);
    *(attempt.kind == FAULT_UNDECIDED ? &list->shortfall : error) = attempt;
    return attempt.kind == FAULT_UNDECIDED;
}

/* If no proof without GRH is in reach, one with it is better than none. */
static bool prove_complete(class_list *list, fault *error) {
    if (list->group == NULL || has_all_local_norms(&list->all)) {
        list->complete = list->complete_under_grh = true;
        return true;
    }
    return (!list->all.settings.unconditional || prove_class_group(list, true, error)) &&
           (list->proof != NULL || prove_class_group(list, false, error));
}

/* The method of characters soon finds whether the order is the one stably free class. If it is,
 * `first` is that fibre, and otherwise it stays empty. */
static bool try_cancellation(fibre *first, survey *all, fault *error) {
    SCOPED(witness, found);
    if (!witness_search(found, first, all, error))
        return false;
    if (witness_is_found(found))
        fibre_clear(first);
    return true;
}

/* If every stable class has one class of ideals, a proof of that spares a walk in each. */
static bool try_all_alone(class_list *list, fault *error) {
    survey *const all = &list->all;
    if (list->proof == NULL || list->stable_count == 1 || !survey_glues(all) ||
        (all->characters == NULL &&
         all->ambient->dimension <= threshold_get(THRESHOLD_CHEAP_DECISION_DIMENSION)))
        return true;
    SCOPED(locally_free_cancellation, found);
    fault attempt = {0};
    if (!decide_locally_free_cancellation(found, all, &attempt)) {
        if (attempt.kind != FAULT_UNDECIDED)
            *error = attempt;
        return attempt.kind == FAULT_UNDECIDED;
    }
    if (found->p == 0 && !found->under_grh) {
        certificate_put_small(&list->alone_records, "alone", NULL, 0);
        certificate_append(&list->alone_records, &found->records);
    }
    return true;
}

/* The proofs of version 2 are kept where they cost little more. A pair of ideals that they tell
 * apart takes a decision in the whole algebra. */
static void choose_proofs(class_list *list) {
    survey *const all = &list->all;
    all->spells_out = list->proof == NULL &&
                      survey_has_few_neighbours(all, FLINT_MAX(list->tally.expected, 1)) &&
                      (!survey_glues(all) ||
                       all->ambient->dimension <= threshold_get(THRESHOLD_SPELLED_DIMENSION));
}

bool class_list_init(class_list *result, order_context *context, bool only_stably_free,
                     const survey_settings *settings, fault *error) {
    survey *const all = &result->all;
    SCOPED(fibre, known);
    if (!survey_init(all, context, settings, error) ||
        (!only_stably_free && !estimate(result, false, error)) ||
        (all->characters != NULL && result->stable_count <= 1 &&
         !try_cancellation(known, all, error)) ||
        (only_stably_free && known->count == 0 && !estimate(result, true, error)) ||
        !prove_complete(result, error) || !try_all_alone(result, error))
        return false;
    result->fibre_count = result->group == NULL ? 1 : result->stable_count;
    choose_proofs(result);
    return find_first_ideals(result, error) &&
           (known->count > 0 ? take_only_fibre(result, known, error)
                             : fill_fibres(result, error)) &&
           close_cycles(result, error);
}

void class_list_clear(class_list *list) {
    drop_proof(list);
    certificate_writer_clear(&list->alone_records);
    certificate_writer_clear(&list->sum_records);
    certificate_writer_clear(&list->fibre_records);
    for (slong t = 0; t < list->fibre_count; t++) {
        fibre_clear(list->fibres + t);
        left_ideal_clear(list->firsts + t);
    }
    flint_free(list->fibres);
    flint_free(list->firsts);
    ratmat_array_free(list->fibre_classes, list->fibre_count);
    cycle_chain_clear(&list->chain);
    survey_clear(&list->all);
    *list = (class_list){0};
}

bool class_list_locate(slong *number, ratmat *map, class_list *list, const ratmat *basis,
                       fault *error) {
    SCOPED(ratmat, class);
    if (!class_of_ideal(class, &list->all, basis, error))
        return false;
    const slong t = ratmat_is_zero(class) ? 0 : find_fibre(list, class, list->fibre_count);
    *number = -1;
    if (t >= 0 && !locate_in_fibre(number, map, list, t, basis, error))
        return false;
    for (slong before = 0; before < t; before++)
        *number += list->fibres[before].count;
    return true;
}

void class_list_write(certificate_writer *writer, const class_list *list) {
    SCOPED_ARRAY(slong, lengths, list->chain.count);
    for (slong k = 0; k < list->chain.count; k++)
        lengths[k] = list->chain.cycles[k].length;
    survey_write(writer, &list->all);
    certificate_append(writer, &list->alone_records);
    certificate_put_small(writer, "cycles", lengths, list->chain.count);
    certificate_append(writer, &list->fibre_records);
    if (list->proof != NULL)
        certificate_append(writer, &list->proof->records);
    certificate_append(writer, &list->sum_records);
}
