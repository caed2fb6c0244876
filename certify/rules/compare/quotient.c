/* Rule `quotient`: End(Y) and Hom(X, Y) modulo the radical, as an order and a lattice for it. */
#include "certify/rules/compare/compare.h"

/* For each map of a list, its values at the seeds, side by side. They determine it. */
static matrix values_at(matrix seeds, matrix list) {
    slong size = seeds->columns;
    matrix values = mat_zero(list->rows, seeds->rows * size);
    for (slong i = 0; i < list->rows; i++) {
        SCOPE;
        mat_put(values, i, 0,
                mat_reshape(mat_mul(seeds, member(list, i, size)), 1, values->columns));
    }
    return values;
}

/* What a list of maps is modulo its members from number n on. */
typedef struct {
    matrix coordinates; /* takes the values of a map to its first n coordinates */
    matrix *action;     /* of each of the first n endomorphisms */
} top;

static top top_of(hom maps, matrix endomorphisms, slong n) {
    slong size = maps.seeds->columns;
    matrix values = values_at(maps.seeds, maps.members);
    top result = {.coordinates = mat_block(lattice_of(values).section, 0, 0, values->columns, n),
                  .action = NEW(matrix, n)};
    matrix first_values = mat_block(values, 0, 0, n, values->columns);
    matrix vectors = mat_reshape(first_values, n * maps.seeds->rows, size);
    for (slong k = 0; k < n; k++) {
        SCOPE;
        matrix moved = mat_mul(vectors, member(endomorphisms, k, size));
        result.action[k] =
            keep(mat_mul(mat_reshape(moved, n, values->columns), result.coordinates));
    }
    return result;
}

/* The dimension of End(Y) modulo its radical, in which the later members must lie. */
static slong semisimple_dimension(matrix endomorphisms, slong size) {
    SCOPE;
    matrix traces = traces_of(endomorphisms, endomorphisms, size);
    slong n = mat_rank(traces);
    REQUIRE(mat_is_zero(mat_block(traces, n, 0, traces->rows - n, traces->columns)),
            "the last endomorphisms are not in the radical");
    return n;
}

/* The values of the identity are the seeds themselves. */
static algebra ring_of(hom endomorphisms, slong n) {
    top ring = top_of(endomorphisms, endomorphisms.members, n);
    matrix table = mat_zero(n, n * n);
    for (slong k = 0; k < n; k++)
        mat_put(table, k, 0, mat_reshape(ring.action[k], 1, n * n));
    matrix identity = mat_reshape(endomorphisms.seeds, 1, ring.coordinates->rows);
    return algebra_of(table, mat_mul(identity, ring.coordinates), NULL, 1);
}

const setting *check_quotient(matrix *maps, const tuple pair[2], matrix link) {
    read_row("quotient", 0);
    hom endomorphisms = check_hom(pair + 1, pair + 1);
    hom all = check_hom(pair, pair + 1);
    slong n = semisimple_dimension(endomorphisms.members, pair->size);
    slong entries = pair->size * pair->size;
    algebra ring = ring_of(endomorphisms, n);
    top module = top_of(all, endomorphisms.members, n);

    matrix radical =
        mat_block(endomorphisms.members, n, 0, endomorphisms.members->rows - n, entries);
    matrix link_times_radical = values_at(mat_mul(all.seeds, link), radical);
    REQUIRE(mat_is_zero(mat_mul(link_times_radical, module.coordinates)),
            "the last maps are not in the radical");
    *maps = mat_block(all.members, 0, 0, n, entries);
    return setting_of_module(setting_of_order(ring, NULL, mat_identity(n)), module.action);
}
