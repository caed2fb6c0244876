#include "solver/compare/fields.h"

#include <string.h>

#include "solver/compare/identification.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"

void field_comparison_clear(field_comparison *c) {
    comparison_clear(&c->closest);
    flint_free(c->images);
    *c = (field_comparison){0};
}

static bool compare_under(comparison *result, const sides *given, slong target, const slong *images,
                          comparer *tools, fault *error) {
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    sides_tuples(x, y, given, target, images);
    return compare_lattices(result, x, y, tools, error);
}

/* Up to `most` + 1. */
static slong count_identifications(identifications *list, slong most) {
    slong count = 0;
    while (count <= most && identifications_next(list))
        count++;
    identifications_restart(list, list->from);
    return count;
}

/* Finds automorphisms of the first group that leave its lattice isomorphic, and writes them. One
 * that is missed only makes more cases, so a comparison may be left undecided. */
static bool find_symmetries(certificate_writer *evidence, identifications *list, const sides *given,
                            comparer *tools, fault *error) {
    const finite_group *const group = setting_group(given->settings);
    const size_t bytes = (size_t)group->generator_count * sizeof(slong);
    SCOPED_ARRAY(slong, inverse, group->generator_count);
    identifications_restart(list, given->settings);
    tools->skip_evidence = true;
    for (slong tried = 0; tried < CAP_IDENTIFICATIONS && identifications_next(list); tried++) {
        SCOPED(comparison, twisted);
        fault attempt = {0};
        if (memcmp(list->images, group->step, bytes) == 0)
            continue;
        if (!compare_under(twisted, given, 0, list->images, tools, &attempt)) {
            if (attempt.kind == FAULT_UNDECIDED)
                continue;
            *error = attempt;
            return false;
        }
        if (twisted->relation != RELATION_ISOMORPHIC)
            continue;
        identifications_add_inverse(inverse, list);
        MUST(ratmat_invert(&twisted->map, &twisted->map));
        certificate_put_small(evidence, "symmetry", inverse, group->generator_count);
        certificate_put_rows(evidence, "map", NULL, twisted->map.num);
    }
    tools->skip_evidence = false;
    identifications_restart(list, given->settings + 1);
    return true;
}

static void take_if_closer(field_comparison *result, comparison *found, const slong *images,
                           slong count) {
    if (result->images != NULL && !comparison_is_closer(found, &result->closest))
        return;
    if (result->images == NULL)
        result->images = NEW_ARRAY(slong, count);
    memcpy(result->images, images, (size_t)count * sizeof(slong));
    comparison_take_outcome(&result->closest, found);
}

/* Compares under the next `most` identifications, until one gives an isomorphism. A case that is
 * undecided is a failure only if none does. */
static bool run_cases(field_comparison *result, identifications *list, slong most,
                      const sides *given, comparer *tools, fault *error) {
    const slong count = setting_group(given->settings + 1)->generator_count;
    fault undecided = {0};
    for (result->cases = 0; result->cases < most && identifications_next(list);) {
        SCOPED(comparison, found);
        fault attempt = {0};
        result->cases++;
        tools->skip_stable_basis = result->closest.proves_stable;
        if (!compare_under(found, given, 1, list->images, tools, &attempt)) {
            undecided = attempt;
            if (attempt.kind == FAULT_UNDECIDED)
                continue;
            break;
        }
        take_if_closer(result, found, list->images, count);
        if (found->relation == RELATION_ISOMORPHIC)
            return true;
        certificate_put_small(&result->closest.evidence, "case", list->images, count);
        certificate_append(&result->closest.evidence, &found->evidence);
    }
    *error = undecided;
    return undecided.kind == FAULT_NONE;
}

bool compare_fields(field_comparison *result, const sides *given, comparer *tools, fault *error) {
    SCOPED(identifications, list);
    identifications_init(list, given->settings + 1, given->settings);
    if (count_identifications(list, threshold_get(THRESHOLD_FEW_IDENTIFICATIONS)) <=
        threshold_get(THRESHOLD_FEW_IDENTIFICATIONS))
        return run_cases(result, list, threshold_get(THRESHOLD_FEW_IDENTIFICATIONS), given, tools,
                         error);
    if (run_cases(result, list, 1, given, tools, error) &&
        result->closest.relation == RELATION_ISOMORPHIC)
        return true;
    field_comparison_clear(result);
    if (!find_symmetries(&result->closest.evidence, list, given, tools, error) ||
        !run_cases(result, list, CAP_IDENTIFICATIONS, given, tools, error))
        return false;
    return result->closest.relation == RELATION_ISOMORPHIC || !identifications_next(list) ||
           fault_limit(error, 0, "the number of identifications of the two groups",
                       CAP_IDENTIFICATIONS);
}
