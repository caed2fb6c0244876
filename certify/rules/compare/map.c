/* Rule `map`: the matrix is an isomorphism. */
#include "certify/rules/compare/compare.h"

bool intertwines(matrix map, const tuple *x, const tuple *y) {
    SCOPE;
    bool holds = true;
    for (slong k = 0; k < x->count && holds; k++)
        holds = mat_equal(mat_mul(x->letters[k], map), mat_mul(map, y->letters[k]));
    return holds;
}

/* A determinant must be taken to Hadamard's bound, and an inverse only until it is found. */
static bool is_unimodular(matrix map) {
    SCOPE;
    return mat_is_integral(mat_inverse(map));
}

matrix check_map(const tuple pair[2]) {
    matrix map = read_rows("map", pair[1].size);
    REQUIRE(map->rows == pair[0].size && map->rows == map->columns && is_unimodular(map),
            "the map is not unimodular");
    REQUIRE(intertwines(map, pair, pair + 1), "the map does not intertwine");
    return map;
}
