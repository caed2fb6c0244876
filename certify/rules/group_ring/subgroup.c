/* Rule `subgroup`: Z[G] is free over Z[H] on the listed cosets, so Z[G]^d is Z[H]^(d i). */
#include "certify/rules/group_ring/group_ring.h"

static slong times(const algebra *ring, slong g, slong h) {
    return ring->group[ring->opposite ? h * ring->order + g : g * ring->order + h];
}

/* H, as the group of the permutations g -> g s of G, for the listed s. */
static finite_group subgroup_of(const algebra *ring, const slong *generators, slong count) {
    slong n = ring->order, *permutations = NEW(slong, count * n);
    for (slong k = 0; k < count; k++)
        for (slong g = 0; g < n; g++)
            permutations[k * n + g] = times(ring, g, generators[k]);
    return group_of(permutations, count, n);
}

/* The number in G of each element of H. Each but the identity is h s for an earlier h. */
static const slong *members_of(const finite_group *subgroup, const algebra *ring,
                               const slong *generators) {
    slong *members = NEW(slong, subgroup->order);
    for (slong h = 0; h < subgroup->order; h++)
        for (slong k = 0; k < subgroup->generator_count; k++) {
            slong successor = subgroup->table[h * subgroup->order + subgroup->generators[k]];
            members[successor] = times(ring, members[h], generators[k]);
        }
    return members;
}

static const slong *take_elements(matrix record, const algebra *ring) {
    slong *elements = NEW(slong, record->columns);
    for (slong k = 0; k < record->columns; k++)
        elements[k] = take_between(record, k, 0, ring->order - 1);
    return elements;
}

/* The column of each element h t of G in Z[H]^i. */
static const slong *columns_of(const algebra *ring, const slong *members, slong size,
                               const slong *cosets) {
    slong *column = NEW(slong, ring->order);
    bool *seen = NEW(bool, ring->order);
    for (slong k = 0; k < ring->order / size; k++)
        for (slong h = 0; h < size; h++) {
            slong g = times(ring, members[h], cosets[k]);
            REQUIRE(!seen[g], "two of the cosets are the same");
            seen[g] = true;
            column[g] = k * size + h;
        }
    return column;
}

/* Writes t times a vector of Z[G]^d on those columns, entry by entry. */
static void put_translate(fmpz *result, const algebra *ring, const slong *column, slong t,
                          matrix vector) {
    for (slong first = 0; first < vector->columns; first += ring->order)
        for (slong g = 0; g < ring->order; g++)
            fmpz_set(result + first + column[times(ring, t, g)], ENTRY(vector, 0, first + g));
}

submodule check_subgroup(submodule x) {
    matrix record = read_row("subgroup", ANY_WIDTH);
    LIMIT(record->columns <= 64, "a subgroup has more than 64 generators");
    const slong *generators = take_elements(record, x.ring);
    finite_group *subgroup = NEW(finite_group, 1);
    *subgroup = subgroup_of(x.ring, generators, record->columns);
    slong size = subgroup->order, index = x.ring->order / size;
    const slong *cosets = take_elements(read_row("cosets", index), x.ring);
    const slong *column =
        columns_of(x.ring, members_of(subgroup, x.ring, generators), size, cosets);

    /* Rows that generate over Z need no translates. */
    slong translates = x.is_z_span ? 1 : index;
    matrix rows = mat_zero(x.others->rows * translates, x.others->columns);
    for (slong i = 0; i < x.others->rows; i++) {
        SCOPE;
        matrix vector = mat_row(x.others, i);
        for (slong k = 0; k < translates; k++)
            put_translate(ENTRY(rows, i * translates + k, 0), x.ring, column,
                          x.is_z_span ? 0 : cosets[k], vector);
    }

    algebra *ring = NEW(algebra, 1);
    *ring = algebra_of(mat_identity(1), mat_identity(1), subgroup->table, size);
    x.ring = ring;
    x.group = subgroup;
    x.others = rows;
    return x;
}
