/* Rule `normaliser`: no isomorphism that preserves traces is missing. The search gives images to
 * the letters in turn, and of images that are conjugate under the centraliser of the earlier ones
 * it tries one. */
#include "certify/rules/compare/groups.h"

#include <string.h>

typedef struct {
    slong count, *members;
} element_list;

typedef struct {
    const matrix_group *from, *to;
    slong *images; /* of the letters so far */
    slong *map;    /* at the elements that the last test reached, and -1 elsewhere */
    element_list reached;
} search;

static search search_of(const matrix_group *from, const matrix_group *to) {
    slong *map = NEW(slong, from->order);
    for (slong g = 1; g < from->order; g++)
        map[g] = -1;
    return (search){from, to, NEW(slong, from->count), map, {1, NEW(slong, from->order)}};
}

static element_list all_of(const matrix_group *group) {
    element_list all = {group->order, NEW(slong, group->order)};
    for (slong g = 0; g < group->order; g++)
        all.members[g] = g;
    return all;
}

static bool look_alike(const search *s, slong g, slong image) {
    return s->from->trace[g] == s->to->trace[image] && s->from->colour[g] == s->to->colour[image];
}

/* Whether the images of the letters up to `last` define a homomorphism that preserves traces and
 * colours. */
static bool embeds(search *s, slong last) {
    element_list *reached = &s->reached;
    if (!look_alike(s, s->from->generators[last], s->images[last]))
        return false;
    while (reached->count > 1)
        s->map[reached->members[--reached->count]] = -1;
    for (slong i = 0; i < reached->count; i++)
        for (slong k = last; k >= 0; k--) {
            slong g = s->from->back[reached->members[i] * s->from->count + k];
            slong image = divide(s->to, s->map[reached->members[i]], s->images[k]);
            if (s->map[g] == image)
                continue;
            if (s->map[g] >= 0 || !look_alike(s, g, image))
                return false;
            s->map[g] = image;
            reached->members[reached->count++] = g;
        }
    return true;
}

/* Marks the conjugates of h under a subgroup, and returns the centraliser of h in it. */
static element_list mark_conjugates(bool *marked, const matrix_group *group, element_list subgroup,
                                    slong h) {
    element_list centraliser = {0, NEW(slong, subgroup.count)};
    slong inverse = divide(group, 0, h);
    for (slong i = 0; i < subgroup.count; i++) {
        slong c = subgroup.members[i], conjugate = divide(group, divide(group, c, inverse), c);
        marked[conjugate] = true;
        if (conjugate == h)
            centraliser.members[centraliser.count++] = c;
    }
    return centraliser;
}

/* Whether the images before that of `letter`, which have this centraliser, extend to all letters
 * with an image for `letter` that is not marked. */
static bool extends(search *s, slong letter, element_list centraliser, bool *marked) {
    for (slong h = 0; h < s->to->order; h++) {
        s->images[letter] = h;
        if (marked[h] || !embeds(s, letter))
            continue;
        SCOPE;
        element_list smaller = mark_conjugates(marked, s->to, centraliser, h);
        if (letter + 1 == s->from->count ||
            extends(s, letter + 1, smaller, NEW(bool, s->to->order)))
            return true;
    }
    return false;
}

static bool have_same_size(const matrix_group *first, const matrix_group *second) {
    return first->order == second->order && first->trace[0] == second->trace[0];
}

/* A sum over the elements that an isomorphism must preserve. It spares most searches. */
static ulong census(const matrix_group *group) {
    ulong sum = 0;
    for (slong g = 0; g < group->order; g++) {
        ulong mixed = (group->colour[g] << 16) + (ulong)group->trace[g];
        mixed *= UWORD(0x9E3779B97F4A7C15);
        sum += (mixed ^ mixed >> 32) * mixed;
    }
    return sum;
}

/* The search that results holds the whole map. */
static search read_isomorphism(const matrix_group *from, const matrix_group *to, matrix record) {
    search s = search_of(from, to);
    for (slong k = 0; k < from->count; k++)
        s.images[k] = take_between(record, k, 0, to->order - 1);
    REQUIRE(have_same_size(from, to) && embeds(&s, from->count - 1),
            "the images give no isomorphism that preserves traces");
    return s;
}

const slong *check_case(const matrix_group *from, const matrix_group *to) {
    if (next_is("case"))
        return read_isomorphism(from, to, read_row("case", from->count)).images;
    search s = search_of(from, to);
    REQUIRE(!have_same_size(from, to) || census(from) != census(to) ||
                !extends(&s, 0, all_of(to), NEW(bool, to->order)),
            "an isomorphism of the groups is left out");
    return NULL;
}

static bool fixes_letters(const slong *images, const matrix_group *group, slong count) {
    return memcmp(images, group->generators, (size_t)count * sizeof(slong)) == 0;
}

/* Marks the orbit of a letter under the centraliser of the earlier letters and the listed
 * automorphisms that fix them. Returns the centraliser of this letter too. */
static element_list mark_orbit(bool *marked, const matrix_group *group, const normaliser *outer,
                               slong letter, element_list centraliser) {
    SCOPE;
    element_list smaller = mark_conjugates(marked, group, centraliser, group->generators[letter]);
    element_list classes = {1, NEW(slong, group->order)};
    classes.members[0] = group->generators[letter];
    for (slong i = 0; i < classes.count; i++)
        for (slong a = 0; a < outer->count; a++) {
            slong image = outer->maps[a][classes.members[i]];
            if (marked[image] || !fixes_letters(outer->images[a], group, letter))
                continue;
            mark_conjugates(marked, group, centraliser, image);
            classes.members[classes.count++] = image;
        }
    pool_keep(smaller.members);
    return smaller;
}

normaliser check_normaliser(const matrix_group *group) {
    matrix records = read_rows("outer", group->count);
    normaliser outer = {records->rows, NEW(const slong *, records->rows),
                        NEW(const slong *, records->rows)};
    for (slong a = 0; a < outer.count; a++) {
        search listed = read_isomorphism(group, group, mat_row(records, a));
        outer.images[a] = listed.images;
        outer.maps[a] = listed.map;
    }
    SCOPE;
    search s = search_of(group, group);
    element_list centraliser = all_of(group);
    for (slong letter = 0; letter < group->count; letter++) {
        bool *marked = NEW(bool, group->order);
        element_list smaller = mark_orbit(marked, group, &outer, letter, centraliser);
        REQUIRE(!extends(&s, letter, centraliser, marked),
                "an automorphism of the group is left out");
        s.images[letter] = group->generators[letter];
        centraliser = smaller;
    }
    return outer;
}
