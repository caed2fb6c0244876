/* Small quotients of Z[G] in which a class is still not zero. */
#include <string.h>

#include "solver/group_ring/ring_classes.h"

#include "solver/core/thresholds.h"

/* The order of the part of a normal subgroup, given by its classes, that chi kills. */
static slong kernel_order(const bool *kernel, const finite_group *group,
                          const rational_character *chi) {
    slong size = 0;
    for (slong k = 0; k < group->class_count; k++)
        size += kernel[k] && chi->traces[k] == chi->traces[0] ? group->class_size[k] : 0;
    return size;
}

static void meet_kernel(bool *kernel, const finite_group *group, const rational_character *chi) {
    for (slong k = 0; k < group->class_count; k++)
        kernel[k] &= chi->traces[k] == chi->traces[0];
}

/* The component outside the chain that enlarges the group least, or -1. A preferred one wins a
 * tie, and if `insist` it always wins. */
static slong next_component(const character_table *table, const bool *kernel, const slong *level,
                            const bool *preferred, bool insist) {
    slong best = -1, best_score = 0;
    for (slong i = 0; i < table->count; i++) {
        if (level[i] >= 0)
            continue;
        const slong bonus = !preferred[i] ? 0 : insist ? 2 * table->group->order : 1;
        const slong score = 2 * kernel_order(kernel, table->group, table->characters + i) + bonus;
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

slong quotient_levels(slong *level, const character_table *table, const bool *forced,
                      const bool *preferred) {
    const finite_group *const group = table->group;
    SCOPED_ARRAY(bool, kernel, group->class_count);
    for (slong k = 0; k < group->class_count; k++)
        kernel[k] = true;
    for (slong i = 0; i < table->count; i++) {
        level[i] = -1;
        if (forced[i])
            meet_kernel(kernel, group, table->characters + i);
    }
    for (slong count = 0;; count++) {
        const slong next = next_component(table, kernel, level, preferred, count == 0);
        if (next < 0)
            return count;
        meet_kernel(kernel, group, table->characters + next);
        const slong size = kernel_order(kernel, group, table->characters + next);
        for (slong i = 0; i < table->count; i++)
            if (level[i] < 0 && kernel_order(kernel, group, table->characters + i) == size)
                level[i] = count;
    }
}

/* A class, and all that is zero, on all columns. */
typedef struct {
    const group_rays *rays;
    const ratmat *class;
    ratmat zero;
} class_view;

static void class_view_clear(class_view *view) {
    ratmat_clear(&view->zero);
}

/* The class group of a quotient order is the projection to its columns. */
static bool shows_on(const class_view *view, const bool *selected) {
    SCOPED_ARRAY(slong, columns, view->rays->columns.width);
    SCOPED(abelian_group, classes);
    SCOPED(ratmat, part);
    const slong count = group_rays_list(columns, view->rays, selected);
    if (count == 0)
        return false;
    ratmat_pick_columns(part, &view->zero, columns, count);
    abelian_group_init(classes, part, view->rays->columns.exponent);
    ratmat_pick_columns(part, view->class, columns, count);
    return !abelian_group_is_zero(classes, part);
}

/* Tries to drop runs of components, the largest first, and halves the runs down to single ones. */
static void drop_components(bool *selected, const class_view *view, const bool *forced) {
    const character_table *const table = &view->rays->ring->table;
    SCOPED_ARRAY(bool, trial, table->count);
    slong run = 0;
    for (slong i = 0; i < table->count; i++)
        run += selected[i] && !forced[i];
    for (run = (run + 1) / 2; run > 0; run /= 2)
        for (slong i = table->count - 1; i >= 0;) {
            if (selection_dimension(table, selected) <=
                threshold_get(THRESHOLD_CHEAP_QUOTIENT_DIMENSION))
                return;
            memcpy(trial, selected, (size_t)table->count * sizeof *trial);
            slong dropped = 0;
            for (; i >= 0 && dropped < run; i--) {
                dropped += trial[i] && !forced[i];
                trial[i] = forced[i];
            }
            if (dropped > 0 && shows_on(view, trial))
                memcpy(selected, trial, (size_t)table->count * sizeof *trial);
        }
}

void ring_classes_support(bool *selected, const ring_classes *test, const ratmat *class,
                          const bool *forced, const slong *level) {
    const group_rays *const rays = &test->rays;
    const slong count = rays->ring->table.count;
    SCOPED(class_view, view);
    *view = (class_view){.rays = rays, .class = class};
    ratmat_set(&view->zero, &rays->columns.relations);
    ratmat_append_rows(&view->zero, &test->units.logs);
    ratmat_append_rows(&view->zero, &rays->columns.unit_logs);
    ratmat_append_rows(&view->zero, &rays->columns.class_relations);
    for (slong top = 0, left = 1; left > 0; top++) {
        left = 0;
        for (slong i = 0; i < count; i++) {
            const bool present = rays->classes[i] != NULL;
            selected[i] = present && (level[i] <= top || forced[i]);
            left += present && !selected[i];
        }
        if (left > 0 && shows_on(view, selected))
            break;
    }
    drop_components(selected, view, forced);
}
