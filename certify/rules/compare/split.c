/* Rule `split`: on new bases both lattices start with the same summands, which are dropped. */
#include "certify/rules/compare/compare.h"

/* Replaces each letter A by rows * A * columns. */
static void transform(tuple *x, matrix rows, matrix columns) {
    matrix *letters = NEW(matrix, x->count);
    for (slong k = 0; k < x->count; k++)
        letters[k] = mat_mul(mat_mul(rows, x->letters[k]), columns);
    *x = (tuple){rows->rows, x->count, letters};
}

/* Reads a summand whose copies start at row `at`, and returns the row after those that are kept. */
static slong drop_summand(tuple pair[2], slong at, reason claimed) {
    matrix record = read_row("summand", 3), all = mat_identity(pair->size);
    slong size = pair->size, rank = take_between(record, 0, 1, size - at);
    slong copies = take_between(record, 1, 1, (size - at) / rank), end = at + copies * rank;
    slong cut = at + take_between(record, 2, 0, copies) * rank;
    REQUIRE(cut > at || claimed <= REASON_LOCAL, "no copy of a summand is kept");
    REQUIRE(claimed != REASON_CANCELLATION, "a summand is cancelled");
    REQUIRE(end - cut < size, "nothing is left");
    matrix into = mat_block(all, at, 0, end - at, size), onto = mat_transpose(into);
    for (slong k = 0; k < 2 * pair->count; k++) {
        matrix blocks = mat_diagonal(mat_block(pair->letters[k / 2], at, at, rank, rank), copies);
        matrix letter = pair[k % 2].letters[k / 2];
        REQUIRE(mat_equal(mat_mul(into, letter), mat_mul(blocks, into)) &&
                    mat_equal(mat_mul(letter, onto), mat_mul(onto, blocks)),
                "the rows do not span copies of one common summand");
    }
    matrix rest =
        mat_stack(mat_block(all, 0, 0, cut, size), mat_block(all, end, 0, size - end, size));
    transform(pair, rest, mat_transpose(rest));
    transform(pair + 1, rest, mat_transpose(rest));
    return cut;
}

void check_split(tuple pair[2], reason claimed) {
    slong size = pair->size;
    matrix bases = read_rows("basis", size);
    REQUIRE(bases->rows == 0 || bases->rows == 2 * size, "there are not two new bases");
    for (slong side = 0; side * size < bases->rows; side++) {
        matrix basis = mat_block(bases, side * size, 0, size, size), inverse = mat_inverse(basis);
        REQUIRE(mat_is_integral(inverse), "a new basis is not unimodular");
        transform(pair + side, basis, inverse);
    }
    for (slong at = 0; next_is("summand");)
        at = drop_summand(pair, at, claimed);
}
