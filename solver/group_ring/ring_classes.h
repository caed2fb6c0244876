/* Whether a class vanishes modulo the norms of local units and the global units; if it does, why,
 * and if not, on which few components that shows. */
#ifndef SOLVER_GROUP_RING_RING_CLASSES_H
#define SOLVER_GROUP_RING_RING_CLASSES_H

#include "solver/group_ring/local_units.h"
#include "solver/group_ring/norms.h"

typedef struct {
    group_rays rays;
    local_units units;
    abelian_group modulo_norms;
    abelian_group classes; /* the locally free class group of the selected part of the order */
} ring_classes;

/* `definite` is as for local_units_init. `result` is zero-filled or a ring_classes, and may be
 * cleared in any case. */
bool ring_classes_init(ring_classes *result, integral_group_ring *ring, const bool *selected,
                       const ring_quotient *definite, rng *random, fault *error);
void ring_classes_clear(ring_classes *test);

/* For a class that vanishes: multiplies each generator by a unit, so that the class of the result
 * is that of the norm of a unit modulo |G|, and finds that unit. All components are selected. */
bool ring_classes_explain(central_value *generators, ratmat *unit, const ring_classes *test,
                          const ratmat *class, fault *error);

/* For a class that does not: shrinks `selected`, keeping the components that are `forced`, to a
 * small set on which it still does not. `level` is as from quotient_levels. */
void ring_classes_support(bool *selected, const ring_classes *test, const ratmat *class,
                          const bool *forced, const slong *level);

/* Chooses a chain of ever larger quotient groups. The first has all the `forced` components, and
 * one of the `preferred` ones if there are any. Gives each component the number of the first group
 * that has it, and returns how many groups there are. */
slong quotient_levels(slong *level, const character_table *table, const bool *forced,
                      const bool *preferred);

#endif
