#include "solver/compare/z_classes.h"

#include "solver/compare/normaliser.h"
#include "solver/compare/twists.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/front/finite_matrices.h"

/* A partition is a forest in which each root is the least of its part. */
static slong root_of(slong *parent, slong i) {
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

static void join(slong *parent, slong i, slong j) {
    const slong first = root_of(parent, i), second = root_of(parent, j);
    parent[FLINT_MAX(first, second)] = FLINT_MIN(first, second);
}

/* Replaces the forest by the numbers of the parts, and returns how many there are. */
static slong number_parts(slong *parent, slong count) {
    slong parts = 0;
    for (slong i = 0; i < count; i++)
        parent[i] = parent[i] == i ? parts++ : parent[parent[i]];
    return parts;
}

/* Each class on its own, and joined in `genus` to the first of its genus. */
static void start_partitions(z_classes *result, const slong *genus, slong count) {
    SCOPED_ARRAY(slong, first, count);
    result->orbit = NEW_ARRAY(slong, count);
    result->genus = NEW_ARRAY(slong, count);
    for (slong i = count - 1; i >= 0; i--)
        first[genus[i]] = i;
    for (slong i = 0; i < count; i++) {
        result->orbit[i] = i;
        result->genus[i] = first[genus[i]];
    }
}

/* Joins each class to its twist by one automorphism. */
static bool join_twists(z_classes *result, certificate_writer *evidence, const twist_list *classes,
                        const slong *images, comparer *tools, fault *error) {
    SCOPED_ARRAY(bool, taken, classes->count);
    SCOPED(tuple, twisted);
    for (slong i = 0, j = 0; i < classes->count; i++) {
        const tuple *const own = &classes->members[i].lattice;
        matrix_group_twist(twisted, classes->group, own, images, own->count);
        if (!twist_list_find(&j, evidence, classes, twisted, i, taken, tools, error))
            return false;
        if (j < 0)
            return fault_set(error, FAULT_INTERNAL, 0, "a twisted lattice is in no listed class");
        taken[j] = true;
        join(result->orbit, i, j);
        join(result->genus, i, j);
    }
    return true;
}

static bool join_all_twists(z_classes *result, certificate_writer *evidence, const tuple *lattices,
                            slong count, comparer *tools, long line, fault *error) {
    SCOPED(matrix_group, group);
    SCOPED(normaliser, outer);
    SCOPED(twist_list, classes);
    if (!matrix_group_init(group, lattices, CAP_MATRIX_GROUP_ORDER, line, error) ||
        !normaliser_init(outer, group, error))
        return false;
    matrix_group_write(evidence, group);
    normaliser_write(evidence, outer, group);
    classes->group = group;
    for (slong i = 0; i < count && outer->count > 0; i++)
        twist_list_add(classes, lattices + i);
    for (slong a = 0; a < outer->count; a++)
        if (!join_twists(result, evidence, classes, outer->images[a], tools, error))
            return false;
    return true;
}

bool z_classes_find(z_classes *result, certificate_writer *evidence, const tuple *lattices,
                    const slong *genus, slong count, comparer *tools, long line, fault *error) {
    start_partitions(result, genus, count);
    if (!matrices_generate_finite_group(lattices->matrices, lattices->count, line, error) ||
        (count > 1 && !join_all_twists(result, evidence, lattices, count, tools, line, error)))
        return false;
    result->count = number_parts(result->orbit, count);
    result->genera = number_parts(result->genus, count);
    return true;
}

void z_classes_clear(z_classes *orbits) {
    flint_free(orbits->orbit);
    flint_free(orbits->genus);
    *orbits = (z_classes){0};
}
