#include "solver/group_ring/group_rays.h"

#include "solver/core/progress.h"

static void copy_classes(class_group *result, const field_classes *known) {
    ratmat_set(&result->units, &known->units);
    result->rank = known->rank;
    result->orders = NEW_ARRAY(slong, known->rank);
    for (slong j = 0; j < known->rank; j++)
        result->orders[j] = known->orders[j];
    if (known->rank > 0)
        ratmat_set(&result->powers, &known->powers);
}

static bool add_component(group_rays *rays, integral_group_ring *ring, slong i, bool cut,
                          fault *error) {
    const rational_character *const chi = ring->table.characters + i;
    const residue_units *units[MOST_GROUP_PRIMES];
    rays->classes[i] = group_ring_classes(ring, i, error);
    if (rays->classes[i] == NULL)
        return false;
    progress_phase("ray class groups");
    for (slong k = 0; k < ring->prime_count; k++) {
        units[k] = group_ring_units(ring, i, k, error);
        if (units[k] == NULL)
            return false;
    }
    const bool has_signs = chi->indicator < 0 && !(cut && character_is_definite(chi));
    copy_classes(&rays->columns.groups[i].classes, rays->classes[i]);
    ray_group_init_abelian(rays->columns.groups + i, chi->field, units, ring->prime_count,
                           has_signs);
    return true;
}

bool group_rays_init(group_rays *result, integral_group_ring *ring, const bool *selected, bool cut,
                     fault *error) {
    result->ring = ring;
    result->classes = NEW_ARRAY(const field_classes *, ring->table.count);
    central_rays_begin(&result->columns, ring->table.count, ring->prime_count);
    for (slong i = 0; i < ring->table.count; i++)
        if (selected[i] && !add_component(result, ring, i, cut, error))
            return false;
    central_rays_join(&result->columns, 1);
    return true;
}

void group_rays_clear(group_rays *rays) {
    flint_free((void *)rays->classes);
    central_rays_clear(&rays->columns);
    *rays = (group_rays){0};
}

slong group_rays_list(slong *list, const group_rays *rays, const bool *selected) {
    const central_rays *const columns = &rays->columns;
    slong count = 0;
    for (slong i = 0; i < columns->count; i++)
        for (slong j = 0; selected[i] && j < columns->groups[i].width; j++)
            list[count++] = columns->first[i] + j;
    return count;
}
