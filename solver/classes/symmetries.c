#include "solver/classes/symmetries.h"

static symmetry *add_member(symmetry_group *group, const residue_matrix *image) {
    symmetry *const member = ARRAY_PUSH(group->members, group->count);
    member->image = *image;
    member->label = residue_label(image);
    return member;
}

symmetry_group *symmetries_new(const survey *all) {
    symmetry_group *const groups = NEW_ARRAY(symmetry_group, all->count);
    for (slong k = 0; k < all->count; k++) {
        const residue_matrix identity = residue_scalar(all->parts[k].steps.p, 1);
        symmetry *const one = add_member(groups + k, &identity);
        ratmat_set(&one->unit, &all->ambient->one);
        ratmat_set(&one->inverse, &all->ambient->one);
    }
    return groups;
}

void symmetries_free(symmetry_group *groups, slong count) {
    for (slong k = 0; k < count; k++) {
        for (slong j = 0; j < groups[k].count; j++) {
            ratmat_clear(&groups[k].members[j].unit);
            ratmat_clear(&groups[k].members[j].inverse);
        }
        flint_free(groups[k].members);
    }
    flint_free(groups);
}

static bool has_image(const symmetry_group *group, const residue_matrix *image) {
    const slong label = residue_label(image);
    for (slong j = 0; j < group->count; j++)
        if (group->members[j].label == label)
            return true;
    return false;
}

bool symmetries_lack(const symmetry_group *groups, const survey *all, const left_ideal *x,
                     const ratmat *element) {
    SCOPED(ratmat, local);
    bool is_new = false;
    left_ideal_local_map(local, all, x, element, x);
    for (slong k = 0; k < all->count; k++) {
        const residue_matrix image = walk_image(&all->parts[k].steps, local);
        if (!residue_is_invertible(&image))
            return false;
        is_new = is_new || !has_image(groups + k, &image);
    }
    return is_new;
}

/* Adds the product of two members, if its image is new. */
static void add_product(symmetry_group *group, const survey *all, slong left, slong right) {
    const residue_matrix image =
        residue_mul(&group->members[left].image, &group->members[right].image);
    if (has_image(group, &image))
        return;
    symmetry *const product = add_member(group, &image);
    const symmetry *const members = group->members;
    survey_mul(&product->unit, all, &members[left].unit, &members[right].unit);
    survey_mul(&product->inverse, all, &members[right].inverse, &members[left].inverse);
}

static void close_under_products(symmetry_group *group, const survey *all) {
    const slong known = group->count;
    for (slong left = 1; left < group->count; left++)
        for (slong right = 1; right < known; right++)
            if (group->members[right].is_generator)
                add_product(group, all, left, right);
}

void symmetries_add(symmetry_group *groups, const survey *all, const left_ideal *x,
                    const ratmat *unit, const ratmat *inverse) {
    SCOPED(ratmat, local);
    left_ideal_local_map(local, all, x, unit, x);
    for (slong k = 0; k < all->count; k++) {
        const residue_matrix image = walk_image(&all->parts[k].steps, local);
        if (has_image(groups + k, &image))
            continue;
        symmetry *const generator = add_member(groups + k, &image);
        generator->is_generator = true;
        ratmat_set(&generator->unit, unit);
        ratmat_set(&generator->inverse, inverse);
        close_under_products(groups + k, all);
    }
}
