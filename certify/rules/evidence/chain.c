/* Rule `chain`: the factors of an element that is too large to write out lead to its ideal. */
#include "certify/rules/evidence/evidence.h"

matrix canonical_span(matrix rows) {
    matrix numerators = mat_numerator(rows), basis = row_basis(numerators);
    REQUIRE(basis->rows == rows->columns, "a factor has no inverse");
    LIMIT(mat_bits(rows) <= 1 << 20, "an ideal of a chain has numbers of more than 2^20 bits");
    return mat_scale(hermite(numerators, mat_index(basis)), integer(1), rows->den);
}

matrix follow_chain(const algebra *ring, matrix start, matrix chain, matrix r, slong h) {
    REQUIRE(chain->rows > 0 && chain->rows >= (slong)FLINT_BIT_COUNT(h), "the chain is too short");
    matrix ideal = start;
    for (slong t = 0; t < chain->rows; t++) {
        SCOPE;
        matrix rows = products(ring, products(ring, mat_row(chain, t), ideal), ideal);
        if (fmpz_tstbit(integer(h), (ulong)(chain->rows - 1 - t)))
            rows = mat_stack(rows, products(ring, r, rows));
        ideal = keep(canonical_span(rows));
    }
    return ideal;
}

matrix check_chain(const number_field *field, matrix r, slong h) {
    require_version(2);
    read_row("chain", 0);
    matrix chain = read_fractions("factor", field->degree), integers = mat_identity(field->degree);
    REQUIRE(mat_equal(follow_chain(&field->ring, integers, chain, r, h), integers),
            "the chain does not end at the ring of integers");
    return chain;
}
