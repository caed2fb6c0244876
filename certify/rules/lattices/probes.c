/* Rule `probes`: no two members are isomorphic at p. */
#include "certify/rules/lattices/lattices.h"

#include <stdlib.h>

enum { DEEPEST = 10000 };

/* A member, the value of a probe on it, and the first member with that value. */
typedef struct {
    slong number, leader;
    ulong value;
} entry;

static int by_value(const void *left, const void *right) {
    const entry *a = left, *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static int by_leader(const void *left, const void *right) {
    const entry *a = left, *b = right;
    return (a->leader > b->leader) - (a->leader < b->leader);
}

/* Equal for lattices that are isomorphic at p. */
static ulong probe_value(const space *v, const fmpz *p, const sublattice *y, const sublattice *t,
                         matrix elements) {
    SCOPE;
    map_lattice maps = maps_between(y, t);
    if (elements->rows > 0) {
        matrix followed = products(&v->commutant, maps.elements, elements);
        return (ulong)rank_modulo(mat_mul(followed, mat_transpose(maps.dual)), p);
    }
    matrix images = mat_reshape(maps.matrices, maps.matrices->rows * v->size, v->size);
    return mat_hash(hermite(images, maps.bound));
}

/* Reads a probe, and sorts the members into the sets on which it is constant. */
static void apply_probe(const space *v, const local_classes *at, entry *set, slong count) {
    SCOPE;
    const sublattice *t = at->members + take_between(read_row("probe", 1), 0, 0, at->count - 1);
    matrix elements = read_fractions("element", v->members->rows);
    for (slong k = 0; k < elements->rows; k++)
        REQUIRE(mat_is_integral(restricted(t, matrix_of(v, mat_row(elements, k), v->members))),
                "an element does not preserve the target of its probe");
    for (slong i = 0; i < count; i++)
        set[i].value = probe_value(v, at->p, at->members + set[i].number, t, elements);
    qsort(set, (size_t)count, sizeof *set, by_value);
    for (slong i = 0; i < count; i++)
        set[i].leader =
            i > 0 && set[i].value == set[i - 1].value ? set[i - 1].leader : set[i].number;
    qsort(set, (size_t)count, sizeof *set, by_leader);
    REQUIRE(set[0].leader != set[count - 1].leader, "a probe does not tell two members apart");
}

static void separate(const space *v, const local_classes *at, entry *set, slong count,
                     slong depth) {
    if (count == 1)
        return;
    LIMIT(depth < DEEPEST, "the probes are more than 10000 deep");
    apply_probe(v, at, set, count);
    for (slong first = 0, end = 0; first < count; first = end) {
        while (end < count && set[end].leader == set[first].leader)
            end++;
        separate(v, at, set + first, end - first, depth + 1);
    }
}

void check_probes(const space *v, const local_classes *at) {
    SCOPE;
    entry *set = NEW(entry, at->count);
    for (slong i = 0; i < at->count; i++)
        set[i].number = i;
    separate(v, at, set, at->count, 0);
}
