#include "solver/choice/freeness.h"

#include "solver/abelian/cyclotomic_units.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/lattice_decision.h"

static const decide_options EVERYTHING = {0};

static bool is_cyclic(const finite_group *group) {
    for (slong g = 1; g < group->order; g++)
        if (finite_group_element_order(group, g) == group->order)
            return true;
    return false;
}

/* The general method gives shorter generators, and is quick on a small group unless that is cyclic
 * with a large centre. */
bool prefers_characters(const given_algebra *given) {
    if (given->group_order <= 1 || given->coefficient_degree != 1)
        return false;
    return given->group_order >= threshold_get(THRESHOLD_LARGE_GROUP) ||
           ((slong)n_euler_phi((ulong)given->group_order) >=
                threshold_get(THRESHOLD_LARGE_CYCLOTOMIC_DEGREE) &&
            is_cyclic(given->group));
}

static bool suits_characters(const order_context *context) {
    return context_is_group_ring(context) && prefers_characters(context_algebra(context));
}

bool try_characters_on_submodule(decision *result, order_context *context, const ratmat *vectors,
                                 bool stated_as_ideal, const decide_options *options,
                                 fault *error) {
    SCOPED(group_frame, frame);
    rng random = frame_random(context);
    return !suits_characters(context) ||
           !frame_of_submodule(frame, context_group_ring(context), vectors, stated_as_ideal,
                               &random) ||
           decide_frame(result, context, frame, options == NULL ? &EVERYTHING : options, error);
}

/* A random local basis has a norm with no symmetry, so it needs the class group of every centre,
 * unless that is real cyclotomic and there is a trace form. In any other large centre the general
 * method may be spared the class group by a short vector. */
static bool has_easy_centres(const character_table *table, bool has_trace_form) {
    for (const abelian_field *field = table->fields; field < table->fields + table->field_count;
         field++)
        if (field->degree > threshold_get(THRESHOLD_EASY_CLASS_GROUP_DEGREE) &&
            !(has_trace_form && abelian_field_is_real(field) && is_cyclotomic_or_real(field)))
            return false;
    return true;
}

/* A Z-basis is at hand, and with it the general method keeps up for longer. */
static bool lattice_suits_characters(order_context *context, const action *x, bool has_trace_form) {
    if (!suits_characters(context))
        return false;
    const character_table *const table = &context_group_ring(context)->table;
    return has_easy_centres(table, false) ? x->dimension >= threshold_get(THRESHOLD_LARGE_LATTICE)
                                          : has_easy_centres(table, has_trace_form);
}

bool wants_trace_form(order_context *context, const action *x) {
    return x->dimension == context_algebra(context)->group_order &&
           lattice_suits_characters(context, x, true) &&
           !lattice_suits_characters(context, x, false);
}

bool try_characters_on_lattice(decision *result, order_context *context, const action *x,
                               const decide_options *options, fault *error) {
    SCOPED(group_frame, frame);
    rng random = frame_random(context);
    options = options == NULL ? &EVERYTHING : options;
    if (!lattice_suits_characters(context, x, options->trace_form != NULL) ||
        !frame_of_lattice(frame, context_group_ring(context), x, &random))
        return true;
    if (!options->skip_short_vectors && !fmpz_is_one(frame->integer)) {
        if (decide_at_sight(result, context, x))
            return true;
        decision_clear(result);
    }
    return decide_frame(result, context, frame, options, error);
}

bool decide_lattice(decision *result, order_context *context, const action *x,
                    const decide_options *options, fault *error) {
    return try_characters_on_lattice(result, context, x, options, error) &&
           (result->rank > 0 || decide(result, context, x, options, error));
}
