#include "solver/lattices/lattice_list.h"

#include "solver/lattices/stepped.h"
#include "solver/lattices/walked.h"

static bool has_definite_component(const wedderburn *simple) {
    for (slong i = 0; i < simple->count; i++)
        if (component_is_definite(simple->components + i))
            return true;
    return false;
}

static bool find_classes(lattice_list *list, const census_settings *settings, rng *random,
                         fault *error) {
    SCOPED(genus_groups, groups);
    genus_groups_init(groups, &list->genera, settings->seed);
    const wedderburn *const simple = context_components(groups->context, error);
    if (simple == NULL)
        return false;
    return has_definite_component(simple)
               ? census_by_walks(&list->classes, &list->genera, settings, error)
               : census_by_steps(&list->classes, groups, settings, random, error);
}

bool lattice_list_init(lattice_list *result, const ratmat *matrices, const fmpz *known,
                       slong known_count, const census_settings *settings, fault *error) {
    rng random = {settings->seed};
    return space_init(&result->space, matrices, known, known_count, &random, error) &&
           genera_init(&result->genera, &result->space, &random, error) &&
           (!settings->lists || census_admits(&result->space, result->genera.count, error)) &&
           find_classes(result, settings, &random, error);
}

void lattice_list_clear(lattice_list *list) {
    census_clear(&list->classes);
    genera_clear(&list->genera);
    space_clear(&list->space);
}

void lattice_list_write(certificate_writer *writer, const lattice_list *list,
                        const certificate_writer *listed) {
    space_write(writer, &list->space);
    genera_write(writer, &list->genera);
    certificate_append(writer, listed);
    certificate_append(writer, &list->classes.records);
}
