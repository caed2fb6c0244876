#include "solver/group_ring/subgroups.h"

#include <string.h>

enum { CHAINS = 60, TRIES_A_STEP = 40 };

/* Lists the members. False once there are more than `bound`. */
static bool close_up(numbered_subgroup *part, const finite_group *group, slong bound) {
    memset(part->number, -1, sizeof part->number);
    part->size = 1;
    part->members[0] = part->number[0] = 0;
    for (slong k = 0; k < part->size && part->size <= bound; k++)
        for (slong s = 0; s < part->generator_count; s++) {
            const slong product = finite_group_mul(group, part->members[k], part->generators[s]);
            if (part->number[product] < 0) {
                part->number[product] = (short)part->size;
                part->members[part->size++] = (short)product;
            }
        }
    return part->size <= bound;
}

/* Adds random generators for as long as the bound allows. */
static void grow(numbered_subgroup *part, const finite_group *group, slong bound, rng *random) {
    numbered_subgroup larger;
    part->generator_count = 0;
    close_up(part, group, bound);
    for (slong failures = 0; failures < TRIES_A_STEP && 2 * part->size <= bound; failures++) {
        const slong g = finite_group_random_power(group, random);
        if (part->number[g] >= 0)
            continue;
        larger = *part;
        larger.generators[larger.generator_count++] = g;
        if (close_up(&larger, group, bound)) {
            *part = larger;
            failures = 0;
        }
    }
}

static bool meet_classes_alike(const numbered_subgroup *a, const numbered_subgroup *b,
                               const finite_group *group) {
    if (a->size != b->size)
        return false;
    SCOPED_ARRAY(fmpz, surplus, group->class_count);
    for (slong k = 0; k < a->size; k++) {
        surplus[group->class_of[a->members[k]]]++;
        surplus[group->class_of[b->members[k]]]--;
    }
    return _fmpz_vec_is_zero(surplus, group->class_count);
}

slong random_subgroups(numbered_subgroup *list, slong most, const finite_group *group, slong bound,
                       rng *random) {
    slong count = 0;
    numbered_subgroup found = {0};
    for (slong chain = 0; chain < CHAINS && count < most; chain++) {
        grow(&found, group, bound, random);
        bool is_new = 2 * found.size > bound;
        for (slong k = 0; k < count && is_new; k++)
            is_new = !meet_classes_alike(list + k, &found, group);
        if (!is_new)
            continue;
        slong place = count++;
        for (; place > 0 && list[place - 1].size < found.size; place--)
            list[place] = list[place - 1];
        list[place] = found;
    }
    return count;
}

void subgroup_as_group(finite_group *result, const numbered_subgroup *part,
                       const finite_group *group) {
    SCOPED_ARRAY(slong, table, part->size * part->size);
    for (slong g = 0; g < part->size; g++)
        for (slong h = 0; h < part->size; h++)
            table[g * part->size + h] =
                part->number[finite_group_mul(group, part->members[g], part->members[h])];
    finite_group_from_table(result, table, part->size);
}
