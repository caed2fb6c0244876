/* Rule `identifications`: there is a case for each isomorphism of the two Galois groups, up to
 * automorphisms of the first that do not change its lattice. */
#include "certify/rules/compare/compare.h"

typedef struct symmetry {
    const slong *map; /* of the first group */
    const struct symmetry *next;
} symmetry;

static slong times(const finite_group *group, slong g, slong h) {
    return group->table[g * group->order + h];
}

/* The injective homomorphism that gives the first `count` generators these images, on the subgroup
 * that they generate; or NULL if there is none or the groups have different orders. */
static const slong *extend(const finite_group *from, const finite_group *to, const slong *images,
                           slong count) {
    if (to->order != from->order)
        return NULL;
    slong *map = NEW(slong, from->order), *reached = NEW(slong, from->order);
    bool *is_reached = NEW(bool, from->order);
    slong reached_count = 1;
    is_reached[0] = true;
    for (slong i = 0; i < reached_count; i++)
        for (slong k = 0; k < count; k++) {
            slong h = times(from, reached[i], from->generators[k]);
            slong image = times(to, map[reached[i]], images[k]);
            if (is_reached[h] && map[h] == image)
                continue;
            bool is_in_kernel = image == 0;
            if (is_reached[h] || is_in_kernel)
                return NULL;
            map[h] = image;
            is_reached[h] = true;
            reached[reached_count++] = h;
        }
    return map;
}

const slong *read_identification(const comparison *c, slong target, const char *name) {
    const finite_group *from = &c->sides[target]->group, *to = &c->sides[0]->group;
    matrix record = read_row(name, from->generator_count);
    slong *images = NEW(slong, from->generator_count);
    for (slong k = 0; k < from->generator_count; k++)
        images[k] = take_between(record, k, 0, to->order - 1);
    REQUIRE(extend(from, to, images, from->generator_count), "the images give no isomorphism");
    return images;
}

static const symmetry *add_symmetry(const symmetry *known, const slong *map) {
    symmetry *added = NEW(symmetry, 1);
    *added = (symmetry){map, known};
    return added;
}

/* Whether no symmetry takes these images to earlier ones, in lexicographic order. */
static bool is_least(const symmetry *known, const slong *images, slong count) {
    for (; known; known = known->next) {
        slong k = 0;
        while (k < count && known->map[images[k]] == images[k])
            k++;
        if (k < count && known->map[images[k]] < images[k])
            return false;
    }
    return true;
}

static void check_next_case(comparison *c, const slong *images, slong count) {
    REQUIRE(next_is("case"), "an identification of the groups is left out");
    const slong *listed = read_identification(c, 1, "case");
    for (slong k = 0; k < count; k++)
        REQUIRE(listed[k] == images[k], "the case is not that of the next identification");
    check_difference(c, make_pair(c, 1, images));
}

/* Goes through the identifications that start with the first `count` images. */
static void visit(comparison *c, const symmetry *known, slong *images, slong count) {
    SCOPE;
    const finite_group *from = &c->sides[1]->group, *to = &c->sides[0]->group;
    if (!is_least(known, images, count) || !extend(from, to, images, count))
        return;
    if (count == from->generator_count) {
        check_next_case(c, images, count);
        return;
    }
    for (slong image = 0; image < to->order; image++) {
        images[count] = image;
        visit(c, known, images, count + 1);
    }
}

/* Conjugation by g takes h g to g h. */
static const symmetry *inner_automorphisms(const finite_group *group) {
    const symmetry *known = NULL;
    for (slong g = 0; g < group->order; g++) {
        slong *inner = NEW(slong, group->order);
        for (slong h = 0; h < group->order; h++)
            inner[times(group, h, g)] = times(group, g, h);
        known = add_symmetry(known, inner);
    }
    return known;
}

void check_identifications(comparison *c) {
    const finite_group *group = &c->sides[0]->group;
    const symmetry *known = inner_automorphisms(group);
    while (next_is("symmetry")) {
        const slong *images = read_identification(c, 0, "symmetry");
        known = add_symmetry(known, extend(group, group, images, group->generator_count));
        SCOPE;
        check_map(make_pair(c, 0, images));
    }
    visit(c, known, NEW(slong, c->sides[1]->group.generator_count), 0);
}
