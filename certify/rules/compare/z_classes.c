/* Rule `z_classes`: the orbits of the group's automorphisms on a complete list of lattices. */
#include "certify/rules/compare/groups.h"

/* A partition is a forest in which each root is the least of its part. */
static slong root_of(slong *parent, slong i) {
    while (parent[i] != i) {
        parent[i] = parent[parent[i]];
        i = parent[i];
    }
    return i;
}

static void join(slong *parent, slong i, slong j) {
    slong first = root_of(parent, i), second = root_of(parent, j);
    parent[FLINT_MAX(first, second)] = FLINT_MIN(first, second);
}

/* Replaces the forest by the numbers of the parts, and returns how many there are. */
static slong number_parts(slong *parent, slong count) {
    slong parts = 0;
    for (slong i = 0; i < count; i++)
        parent[i] = parent[i] == i ? parts++ : parent[parent[i]];
    return parts;
}

static void join_twists(z_classes *orbits, const tuple *lattices, slong count) {
    matrix_group group = check_matrix_group(lattices);
    normaliser outer = check_normaliser(&group);
    for (slong a = 0; a < outer.count; a++)
        for (slong i = 0; i < count; i++) {
            SCOPE;
            tuple twisted = twist_of(&group, lattices + i, outer.images[a], group.count);
            slong j = check_twist(&twisted, lattices, count, false);
            join(orbits->orbit, i, j);
            join(orbits->genus, i, j);
        }
}

z_classes check_z_classes(const tuple *lattices, const slong *genus, slong count) {
    z_classes orbits = {.orbit = NEW(slong, count), .genus = NEW(slong, count)};
    slong *first_of_genus = NEW(slong, count);
    for (slong i = count - 1; i >= 0; i--)
        first_of_genus[genus[i]] = i;
    for (slong i = 0; i < count; i++) {
        orbits.orbit[i] = i;
        orbits.genus[i] = first_of_genus[genus[i]];
    }
    require_unimodular(lattices);
    if (count > 1 && next_is("coinvariants"))
        check_coinvariants(lattices, count);
    else if (count > 1)
        join_twists(&orbits, lattices, count);
    orbits.count = number_parts(orbits.orbit, count);
    orbits.genera = number_parts(orbits.genus, count);
    return orbits;
}
