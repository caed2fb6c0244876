#include "solver/lattices/lattice_list.h"

#include "solver/lattices/stepped.h"
#include "solver/lattices/walked.h"

/* A search for a list pauses after so many classes at a prime, and then after this many times more,
 * to see whether the genera so far make the list too long. */
enum { FIRST_PAUSE = 400, PAUSE_FACTOR = 4 };

/* Sets `groups` and `is_walked`, for the genera so far. */
static bool find_common_ring(lattice_list *list, const census_settings *settings, fault *error) {
    genus_groups_clear(&list->groups);
    genus_groups_init(&list->groups, &list->genera, settings->seed);
    const wedderburn *const simple = context_components(list->groups.context, error);
    for (slong i = 0; simple != NULL && i < simple->count; i++)
        list->is_walked |= component_is_definite(simple->components + i);
    return simple != NULL;
}

static bool may_be_listed(lattice_list *list, const census_settings *settings, rng *random,
                          fault *error) {
    SCOPED_FMPZ(count);
    return list->is_walked ||
           (genus_groups_find(&list->groups, settings->unconditional, random, error) &&
            genus_groups_count(count, &list->groups, error) &&
            census_admits(&list->space, count, error));
}

static bool find_genera(lattice_list *list, const census_settings *settings, rng *random,
                        fault *error) {
    genera_init(&list->genera, &list->space, random);
    for (slong pause = settings->lists ? FIRST_PAUSE : WORD_MAX;; pause *= PAUSE_FACTOR) {
        if (!genera_extend(&list->genera, pause, random, error) ||
            (settings->lists && !census_admits(&list->space, list->genera.count, error)) ||
            !find_common_ring(list, settings, error))
            return false;
        if (list->genera.complete)
            return true;
        if (!may_be_listed(list, settings, random, error))
            return false;
    }
}

bool lattice_list_init(lattice_list *result, const ratmat *matrices, const fmpz *known,
                       slong known_count, const census_settings *settings, fault *error) {
    rng random = {settings->seed};
    if (!space_init(&result->space, matrices, known, known_count, &random, error) ||
        !find_genera(result, settings, &random, error))
        return false;
    return result->is_walked
               ? census_by_walks(&result->classes, &result->genera, settings, error)
               : census_by_steps(&result->classes, &result->groups, settings, &random, error);
}

void lattice_list_clear(lattice_list *list) {
    census_clear(&list->classes);
    genus_groups_clear(&list->groups);
    genera_clear(&list->genera);
    space_clear(&list->space);
    list->is_walked = false;
}

void lattice_list_write(certificate_writer *writer, const lattice_list *list,
                        const certificate_writer *listed) {
    space_write(writer, &list->space);
    genera_write(writer, &list->genera);
    certificate_append(writer, listed);
    certificate_append(writer, &list->classes.records);
}
