#include "solver/compare/identification.h"

#include "solver/core/progress.h"

static slong times(const setting *s, slong g, slong h) {
    return finite_group_mul(setting_group(s), g, h);
}

static slong *new_symmetry(identifications *list) {
    slong **const added = ARRAY_PUSH(list->symmetries, list->symmetry_count);
    return *added = NEW_ARRAY(slong, list->to->group_order);
}

void identifications_init(identifications *result, const setting *from, const setting *to) {
    result->to = to;
    for (slong c = 1; c < to->group_order; c++) {
        slong *const conjugate = new_symmetry(result), inverse = 0;
        while (times(to, c, inverse) != 0)
            inverse++;
        for (slong g = 0; g < to->group_order; g++)
            conjugate[g] = times(to, times(to, inverse, g), c);
    }
    identifications_restart(result, from);
}

void identifications_restart(identifications *list, const setting *from) {
    flint_free(list->images);
    list->from = from;
    list->images = NEW_ARRAY(slong, setting_group(from)->generator_count);
    list->images[0] = -1;
    list->level = from->group_order == list->to->group_order ? 0 : -1;
}

void identifications_clear(identifications *list) {
    for (slong i = 0; i < list->symmetry_count; i++)
        flint_free(list->symmetries[i]);
    flint_free((void *)list->symmetries);
    flint_free(list->images);
    *list = (identifications){0};
}

/* Whether the first `count` images define an embedding of the subgroup that those generators
 * generate. `map` gets its values, and -1 elsewhere. */
static bool embeds(slong *map, const identifications *list, slong count) {
    const finite_group *const group = setting_group(list->from);
    SCOPED_ARRAY(slong, reached, group->order);
    SCOPED_ARRAY(bool, used, group->order);
    for (slong g = 0; g < group->order; g++)
        map[g] = g == 0 ? 0 : -1;
    used[0] = true;
    for (slong i = 0, size = 1; i < size; i++)
        for (slong k = 0; k < count; k++) {
            const slong next = group->step[reached[i] * group->generator_count + k];
            const slong image = times(list->to, map[reached[i]], list->images[k]);
            if (map[next] == image)
                continue;
            if (map[next] >= 0 || used[image])
                return false;
            map[next] = image;
            used[image] = true;
            reached[size++] = next;
        }
    return true;
}

static bool has_earlier_twin(const identifications *list, slong count) {
    for (slong i = 0; i < list->symmetry_count; i++) {
        slong change = 0;
        for (slong k = 0; k < count && change == 0; k++)
            change = list->symmetries[i][list->images[k]] - list->images[k];
        if (change < 0)
            return true;
    }
    return false;
}

bool identifications_next(identifications *list) {
    const slong count = setting_group(list->from)->generator_count;
    SCOPED_ARRAY(slong, map, list->from->group_order);
    if (count == 0)
        return list->level-- == 0;
    while (list->level >= 0) {
        if (++list->images[list->level] == list->to->group_order)
            list->level--;
        else if (has_earlier_twin(list, list->level + 1) || !embeds(map, list, list->level + 1))
            continue;
        else if (list->level + 1 == count)
            return true;
        else
            list->images[++list->level] = -1;
    }
    return false;
}

void identifications_add_inverse(slong *inverse, identifications *list) {
    const finite_group *const group = setting_group(list->to);
    SCOPED_ARRAY(slong, map, group->order);
    MUST(embeds(map, list, group->generator_count));
    slong *const symmetry = new_symmetry(list);
    for (slong g = 0; g < group->order; g++)
        symmetry[map[g]] = g;
    for (slong k = 0; k < group->generator_count; k++)
        inverse[k] = symmetry[group->step[k]];
}
