#include "solver/group_ring/ideal_inquiry.h"

enum { STREAM_IDEAL = 1 << 20 };

static void ideal_inquiry_clear(ideal_inquiry *q) {
    class_search_clear(&q->search);
}

/* The class is known to vanish. */
static bool find_norm_generators(ideal_inquiry *q) {
    return class_search_resolve(&q->search, q->error);
}

typedef bool ideal_step(ideal_inquiry *q);

/* The list ends with NULL. Any step may finish. */
static bool take_steps(ideal_inquiry *q, ideal_step *const *steps) {
    q->random.state = rng_stream(q->ring->seed, STREAM_IDEAL);
    class_search_init(&q->search, q->ring, q->ideal, 1, &q->random);
    for (; !q->finished && *steps != NULL; steps++)
        if (!(*steps)(q))
            return false;
    return true;
}

bool decide_group_ideal(ideal_decision *result, integral_group_ring *ring, const group_ideal *ideal,
                        fault *error) {
    static ideal_step *const steps[] = {ideal_try_integers,
                                        ideal_test_easy_components,
                                        ideal_test_subgroups_for_large_centres,
                                        ideal_test_all_components,
                                        ideal_search_and_build,
                                        NULL};
    SCOPED(ideal_inquiry, q);
    *q = (ideal_inquiry){.result = result, .ring = ring, .ideal = ideal, .error = error};
    return take_steps(q, steps);
}

bool decide_stably_free_ideal(ideal_decision *result, integral_group_ring *ring,
                              const group_ideal *ideal, slong focus, fault *error) {
    static ideal_step *const steps[] = {ideal_test_near_focus, find_norm_generators,
                                        ideal_search_and_build, NULL};
    SCOPED(ideal_inquiry, q);
    *q = (ideal_inquiry){
        .result = result, .ring = ring, .ideal = ideal, .error = error, .focus = focus};
    return take_steps(q, steps);
}

bool decide_class_of_ideal(ideal_decision *result, integral_group_ring *ring,
                           const group_ideal *ideal, fault *error) {
    static ideal_step *const steps[] = {ideal_test_easy_components,
                                        ideal_test_subgroups_for_large_centres,
                                        ideal_test_all_components, NULL};
    SCOPED(ideal_inquiry, q);
    *q = (ideal_inquiry){.result = result, .ring = ring, .ideal = ideal, .error = error};
    return take_steps(q, steps);
}

bool decide_group_maps(ideal_decision *result, integral_group_ring *ring, const group_ideal *maps,
                       fault *error) {
    static ideal_step *const steps[] = {ideal_expect_no_class, ideal_search_and_build, NULL};
    SCOPED(ideal_inquiry, q);
    *q = (ideal_inquiry){.result = result, .ring = ring, .ideal = maps, .error = error};
    return take_steps(q, steps);
}

void ideal_decision_clear(ideal_decision *d) {
    decision_clear(&d->found);
    ring_quotient_clear(&d->quotient);
    restriction_clear(&d->restricted);
    ratmat_clear(&d->basis);
    ratmat_clear(&d->right_order);
    ratmat_clear(&d->generator);
    ratmat_clear(&d->inverse);
    ratmat_clear(&d->multipliers);
    *d = (ideal_decision){0};
}

void ideal_decision_write_quotient(certificate_writer *writer, const ideal_decision *d,
                                   slong group_order) {
    const numbered_subgroup *const part = &d->restricted.part;
    if (d->restricted.rank > 0) {
        certificate_put_small(writer, "subgroup", part->generators, part->generator_count);
        certificate_put_small(writer, "cosets", d->restricted.cosets, group_order / part->size);
    }
    ring_quotient_write(writer, &d->quotient, &d->basis, d->restricted.before);
}
