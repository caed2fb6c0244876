#include "solver/core/finite_group.h"

#include <string.h>

static void find_classes(finite_group *group) {
    const slong order = group->order;
    group->class_of = NEW_ARRAY(slong, order);
    group->representative = NEW_ARRAY(slong, order);
    group->class_size = NEW_ARRAY(slong, order);
    SCOPED_ARRAY(bool, seen, order);
    for (slong g = 0; g < order; g++) {
        if (seen[g])
            continue;
        const slong class = group->class_count++;
        group->representative[class] = g;
        for (slong h = 0; h < order; h++) {
            const slong conjugate =
                finite_group_mul(group, group->inverse[h], finite_group_mul(group, g, h));
            group->class_size[class] += !seen[conjugate];
            group->class_of[conjugate] = class;
            seen[conjugate] = true;
        }
    }
}

slong finite_group_element_order(const finite_group *group, slong g) {
    slong order = 1;
    for (slong power = g; power != 0; power = finite_group_mul(group, g, power))
        order++;
    return order;
}

static void find_powers(finite_group *group) {
    group->exponent = 2;
    for (slong k = 0; k < group->class_count; k++) {
        const slong order = finite_group_element_order(group, group->representative[k]);
        group->exponent *= order / (slong)n_gcd((ulong)order, (ulong)group->exponent);
    }
    group->power = NEW_ARRAY(slong, group->class_count * group->exponent);
    for (slong k = 0; k < group->class_count; k++)
        for (slong t = 0, power = 0; t < group->exponent; t++) {
            group->power[k * group->exponent + t] = group->class_of[power];
            power = finite_group_mul(group, group->representative[k], power);
        }
}

/* All that follows from the table. */
static void find_structure(finite_group *group) {
    group->inverse = NEW_ARRAY(slong, group->order);
    for (slong g = 0; g < group->order; g++)
        while (finite_group_mul(group, g, group->inverse[g]) != 0)
            group->inverse[g]++;
    find_classes(group);
    find_powers(group);
}

void finite_group_from_table(finite_group *result, const slong *product, slong size) {
    result->order = size;
    result->product = NEW_ARRAY(slong, size * size);
    memcpy(result->product, product, (size_t)(size * size) * sizeof *product);
    find_structure(result);
}

/* The elements found so far, each with a hash so that looking one up rarely compares points. */
typedef struct {
    slong points, count;
    int *images;
    ulong *hashes;
} element_list;

static void element_list_clear(element_list *list) {
    flint_free(list->images);
    flint_free(list->hashes);
}

/* The number of the permutation that stands just past the end of the list; `count` if it is new. */
static slong look_up(element_list *list) {
    const int *candidate = list->images + list->count * list->points;
    ulong hash = 0;
    for (slong i = 0; i < list->points; i++)
        hash = hash * 1000003 + (ulong)candidate[i];
    list->hashes[list->count] = hash;
    slong g = 0;
    while (list->hashes[g] != hash || memcmp(list->images + g * list->points, candidate,
                                             (size_t)list->points * sizeof *candidate) != 0)
        g++;
    return g;
}

/* g h is g times the parent of h, times its letter. */
static void multiply_words(finite_group *group) {
    group->product = NEW_ARRAY(slong, group->order * group->order);
    for (slong g = 0; g < group->order; g++) {
        slong *const row = group->product + g * group->order;
        row[0] = g;
        for (slong h = 1; h < group->order; h++)
            row[h] = group->step[row[group->parent[h]] * group->generator_count + group->letter[h]];
    }
}

bool finite_group_init(finite_group *result, const slong *permutations, slong count, slong points,
                       slong most) {
    result->generator_count = count;
    result->step = NEW_ARRAY(slong, most * count);
    result->parent = NEW_ARRAY(slong, most);
    result->letter = NEW_ARRAY(slong, most);
    SCOPED(element_list, list);
    *list =
        (element_list){points, 0, NEW_ARRAY(int, (most + 1) * points), NEW_ARRAY(ulong, most + 1)};
    for (slong i = 0; i < points; i++)
        list->images[i] = (int)i;
    list->count = look_up(list) + 1;

    for (slong g = 0; g < list->count; g++)
        for (slong s = 0; s < count; s++) {
            for (slong i = 0; i < points; i++)
                list->images[list->count * points + i] =
                    (int)permutations[s * points + list->images[g * points + i]];
            const slong product = look_up(list);
            result->step[g * count + s] = product;
            if (product < list->count)
                continue;
            if (product == most)
                return false;
            result->parent[product] = g;
            result->letter[product] = s;
            list->count++;
        }
    result->order = list->count;
    multiply_words(result);
    find_structure(result);
    return true;
}

const finite_group *finite_group_opposite(finite_group *group) {
    if (group->opposite != NULL)
        return group->opposite;
    finite_group *const reversed = NEW_ARRAY(finite_group, 1);
    reversed->order = group->order;
    reversed->product = NEW_ARRAY(slong, group->order * group->order);
    for (slong g = 0; g < group->order; g++)
        for (slong h = 0; h < group->order; h++)
            reversed->product[g * group->order + h] = finite_group_mul(group, h, g);
    find_structure(reversed);
    group->opposite = reversed;
    return reversed;
}

void finite_group_clear(finite_group *group) {
    if (group->opposite != NULL)
        finite_group_clear(group->opposite);
    flint_free(group->opposite);
    flint_free(group->product);
    flint_free(group->inverse);
    flint_free(group->class_of);
    flint_free(group->representative);
    flint_free(group->class_size);
    flint_free(group->power);
    flint_free(group->step);
    flint_free(group->parent);
    flint_free(group->letter);
    *group = (finite_group){0};
}

slong finite_group_random_power(const finite_group *group, rng *random) {
    const slong base = (slong)rng_below(random, (ulong)group->order);
    const ulong exponent = (ulong)group->exponent;
    slong power = 0;
    for (ulong k = n_gcd(exponent, 1 + rng_below(random, exponent)); k > 0; k--)
        power = finite_group_mul(group, power, base);
    return power;
}
