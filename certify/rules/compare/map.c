/* Rule `map`: the matrix is an isomorphism. */
#include "certify/rules/compare/compare.h"

bool intertwines(matrix map, const tuple *x, const tuple *y) {
    SCOPE;
    bool holds = true;
    for (slong k = 0; k < x->count && holds; k++)
        holds = mat_equal(mat_mul(x->letters[k], map), mat_mul(map, y->letters[k]));
    return holds;
}

matrix check_map(const tuple pair[2]) {
    matrix map = read_rows("map", pair[1].size);
    REQUIRE(map->rows == pair[0].size && map->rows == map->columns && fmpz_is_one(mat_index(map)),
            "the map is not unimodular");
    REQUIRE(intertwines(map, pair, pair + 1), "the map does not intertwine");
    return map;
}
