/* A backtrack search over the images of the letters in turn. Of the images that are conjugate under
 * the centraliser of the earlier ones, only one is tried. */
#include "solver/compare/normaliser.h"

#include <string.h>

#include "solver/core/caps.h"
#include "solver/core/progress.h"

typedef struct {
    slong count;
    slong *members;
} element_list;

static void element_list_clear(element_list *list) {
    flint_free(list->members);
}

static void list_all(element_list *result, const matrix_group *group) {
    for (slong g = 0; g < group->order; g++)
        *ARRAY_PUSH(result->members, result->count) = g;
}

typedef struct {
    const matrix_group *from, *to;
    slong *images;  /* of the letters so far */
    slong *map;     /* at the elements that the last test reached, and -1 elsewhere */
    slong *reached; /* those elements */
    slong reached_count;
    ulong work;
} search;

static void search_init(search *result, const matrix_group *from, const matrix_group *to) {
    *result = (search){.from = from,
                       .to = to,
                       .images = NEW_ARRAY(slong, from->letters->count),
                       .map = NEW_ARRAY(slong, from->order),
                       .reached = NEW_ARRAY(slong, from->order),
                       .reached_count = 1};
    for (slong g = 1; g < from->order; g++)
        result->map[g] = -1;
}

static void search_clear(search *s) {
    flint_free(s->images);
    flint_free(s->map);
    flint_free(s->reached);
}

static bool has_given_up(const search *s) {
    return s->work >> CAP_NORMALISER_WORK_BITS != 0;
}

static bool report_cap(const search *s, fault *error) {
    return !has_given_up(s) ||
           fault_limit(error, 0, "the number of steps in the search for isomorphisms of the groups",
                       1L << CAP_NORMALISER_WORK_BITS);
}

static bool look_alike(const group_element *g, const group_element *h) {
    return g->trace == h->trace && g->colour == h->colour;
}

/* Gives a letter this image. Returns whether the images up to it define a homomorphism that
 * preserves traces and colours. It is then injective, since only the identity has trace n. */
static bool try_image(search *s, slong letter, slong image) {
    const matrix_group *const from = s->from, *const to = s->to;
    s->work++;
    if (!look_alike(from->elements + from->generators[letter], to->elements + image))
        return false;
    s->images[letter] = image;
    while (s->reached_count > 1)
        s->map[s->reached[--s->reached_count]] = -1;
    for (slong i = 0; i < s->reached_count; i++)
        for (slong k = letter; k >= 0; k--) {
            const slong g = from->back[s->reached[i] * from->letters->count + k];
            const slong h = matrix_group_divide(to, s->map[s->reached[i]], s->images[k]);
            s->work++;
            if (s->map[g] == h)
                continue;
            if (s->map[g] >= 0 || !look_alike(from->elements + g, to->elements + h))
                return false;
            s->map[g] = h;
            s->reached[s->reached_count++] = g;
        }
    return true;
}

/* Marks the conjugates of h under a subgroup, and lists the centraliser of h in it. */
static void mark_conjugates(bool *marked, element_list *centraliser, search *s,
                            const element_list *subgroup, slong h) {
    const slong inverse = matrix_group_divide(s->to, 0, h);
    s->work += (ulong)subgroup->count;
    for (slong i = 0; i < subgroup->count; i++) {
        const slong c = subgroup->members[i];
        const slong conjugate =
            matrix_group_divide(s->to, matrix_group_divide(s->to, c, inverse), c);
        marked[conjugate] = true;
        if (conjugate == h)
            *ARRAY_PUSH(centraliser->members, centraliser->count) = c;
    }
}

/* Whether the images of the letters before this one, which have this centraliser, extend to all.
 * If so, the search holds the whole map. */
static bool extends(search *s, slong letter, const element_list *centraliser) {
    if (letter == s->from->letters->count)
        return true;
    SCOPED_ARRAY(bool, tried, s->to->order);
    for (slong h = 0; h < s->to->order && !has_given_up(s); h++) {
        if (tried[h] || !try_image(s, letter, h))
            continue;
        SCOPED(element_list, smaller);
        mark_conjugates(tried, smaller, s, centraliser, h);
        if (extends(s, letter + 1, smaller))
            return true;
    }
    return false;
}

/* False proves that no isomorphism preserves traces and colours. */
static bool may_be_isomorphic(const matrix_group *first, const matrix_group *second) {
    ulong difference = 0;
    if (first->order != second->order || first->letters->size != second->letters->size)
        return false;
    for (slong g = 0; g < first->order; g++) {
        difference += rng_stream(first->elements[g].colour, (ulong)first->elements[g].trace);
        difference -= rng_stream(second->elements[g].colour, (ulong)second->elements[g].trace);
    }
    return difference == 0;
}

bool find_group_isomorphism(bool *found, slong *images, const matrix_group *from,
                            const matrix_group *to, fault *error) {
    SCOPED(search, s);
    SCOPED(element_list, everything);
    *found = false;
    if (!may_be_isomorphic(from, to))
        return true;
    progress_phase("isomorphisms of the groups");
    search_init(s, from, to);
    list_all(everything, to);
    *found = extends(s, 0, everything);
    memcpy(images, s->images, (size_t)from->letters->count * sizeof(slong));
    return report_cap(s, error);
}

static slong *copy_of(const slong *values, slong count) {
    return memcpy(NEW_ARRAY(slong, count), values, (size_t)count * sizeof(slong));
}

static void add_automorphism(normaliser *outer, const search *s) {
    slong count = outer->count;
    *ARRAY_PUSH(outer->images, count) = copy_of(s->images, s->from->letters->count);
    *ARRAY_PUSH(outer->maps, outer->count) = copy_of(s->map, s->from->order);
}

/* Closes the marked classes under the automorphisms. `classes` has one member of each. */
static void close_marks(bool *marked, element_list *classes, search *s, const normaliser *outer,
                        const element_list *centraliser) {
    for (slong i = 0; i < classes->count; i++)
        for (slong a = 0; a < outer->count; a++) {
            const slong image = outer->maps[a][classes->members[i]];
            if (marked[image])
                continue;
            SCOPED(element_list, unused);
            mark_conjugates(marked, unused, s, centraliser, image);
            *ARRAY_PUSH(classes->members, classes->count) = image;
        }
}

/* Finds generators of the automorphisms that fix the letters before this one, which have this
 * centraliser: first of those that fix it too, and then one for each image that is not yet reached.
 */
static void find_stabiliser(normaliser *outer, search *s, slong letter,
                            const element_list *centraliser) {
    if (letter == s->from->letters->count)
        return;
    const slong own = s->from->generators[letter];
    SCOPED_ARRAY(bool, tried, s->to->order);
    SCOPED(element_list, classes);
    SCOPED(element_list, fixing);
    s->images[letter] = own;
    mark_conjugates(tried, fixing, s, centraliser, own);
    *ARRAY_PUSH(classes->members, classes->count) = own;
    find_stabiliser(outer, s, letter + 1, fixing);
    for (slong h = 0; h < s->to->order && !has_given_up(s); h++) {
        if (tried[h] || !try_image(s, letter, h))
            continue;
        SCOPED(element_list, smaller);
        mark_conjugates(tried, smaller, s, centraliser, h);
        *ARRAY_PUSH(classes->members, classes->count) = h;
        if (extends(s, letter + 1, smaller))
            add_automorphism(outer, s);
        close_marks(tried, classes, s, outer, centraliser);
    }
}

bool normaliser_init(normaliser *result, const matrix_group *group, fault *error) {
    SCOPED(search, s);
    SCOPED(element_list, everything);
    progress_phase("automorphisms of the group");
    search_init(s, group, group);
    list_all(everything, group);
    find_stabiliser(result, s, 0, everything);
    return report_cap(s, error);
}

void normaliser_clear(normaliser *outer) {
    for (slong a = 0; a < outer->count; a++) {
        flint_free(outer->images[a]);
        flint_free(outer->maps[a]);
    }
    flint_free((void *)outer->images);
    flint_free((void *)outer->maps);
    *outer = (normaliser){0};
}

void normaliser_write(certificate_writer *writer, const normaliser *outer,
                      const matrix_group *group) {
    for (slong a = 0; a < outer->count; a++)
        certificate_put_small(writer, "outer", outer->images[a], group->letters->count);
}
