/* Rule `basis`: the generators are a basis of X over the order. */
#include "certify/rules/evidence/evidence.h"

/* The least t with t X in the span has the primes of the index. By rule `order` the span is a
 * module for the ring over which `generators` generate X. So t is the denominator of their
 * coordinates, which is much cheaper than a large determinant. */
const fmpz *index_support(matrix spanning, matrix generators) {
    if (!generators || spanning->rows < 16 * generators->rows)
        return mat_index(spanning);
    matrix solution = mat_solve(generators, spanning);
    return solution ? solution->den : integer(0);
}

void check_basis(const setting *s, matrix generators) {
    SCOPE;
    matrix spanning = orbits(s, s->order.basis, generators);
    REQUIRE(fmpz_is_one(index_support(spanning, s->module_generators)),
            "the generators do not span X");
}
