/* Rule `split`: on new bases both lattices start with the same summands, which are dropped. */
#include "certify/rules/compare/compare.h"

/* Replaces each letter A by rows * A * columns. */
static void transform(tuple *x, matrix rows, matrix columns) {
    matrix *letters = NEW(matrix, x->count);
    for (slong k = 0; k < x->count; k++)
        letters[k] = mat_mul(mat_mul(rows, x->letters[k]), columns);
    *x = (tuple){rows->rows, x->count, letters};
}

/* Requires that in these rows and columns each letter of x is zero but for blocks on the diagonal,
 * which equal the first of `model`. */
static void require_copies(const tuple *x, const tuple *model, slong at, slong rank, slong copies) {
    SCOPE;
    matrix into = mat_block(mat_identity(x->size), at, 0, copies * rank, x->size);
    matrix onto = mat_transpose(into);
    for (slong k = 0; k < x->count; k++) {
        matrix blocks = mat_diagonal(mat_block(model->letters[k], at, at, rank, rank), copies);
        bool rows_agree = mat_equal(mat_mul(into, x->letters[k]), mat_mul(blocks, into));
        bool columns_agree = mat_equal(mat_mul(x->letters[k], onto), mat_mul(onto, blocks));
        REQUIRE(rows_agree && columns_agree, "the rows do not span copies of one common summand");
    }
}

/* Deletes the rows and columns from `first` to before `end`. */
static void delete_rows(tuple *x, slong first, slong end) {
    matrix all = mat_identity(x->size);
    matrix before = mat_block(all, 0, 0, first, x->size);
    matrix after = mat_block(all, end, 0, x->size - end, x->size);
    matrix rest = mat_stack(before, after);
    transform(x, rest, mat_transpose(rest));
}

/* Reads a summand whose copies start at row `at`, and returns the row after those that are kept. */
static slong drop_summand(tuple pair[2], slong at, reason claimed) {
    matrix record = read_row("summand", 3);
    slong rank = take_between(record, 0, 1, pair->size - at);
    slong copies = take_between(record, 1, 1, (pair->size - at) / rank);
    slong kept = take_between(record, 2, 0, copies);
    REQUIRE(kept > 0 || claimed <= REASON_LOCAL, "no copy of a summand is kept");
    REQUIRE(claimed != REASON_CANCELLATION, "a summand is cancelled");
    REQUIRE((copies - kept) * rank < pair->size, "nothing is left");
    for (slong side = 0; side < 2; side++)
        require_copies(pair + side, pair, at, rank, copies);
    for (slong side = 0; side < 2; side++)
        delete_rows(pair + side, at + kept * rank, at + copies * rank);
    return at + kept * rank;
}

void check_split(tuple pair[2], reason claimed) {
    slong size = pair->size;
    matrix bases = read_rows("basis", size);
    REQUIRE(bases->rows == 0 || bases->rows == 2 * size, "there are not two new bases");
    for (slong side = 0; side < 2 && bases->rows > 0; side++) {
        matrix basis = mat_block(bases, side * size, 0, size, size);
        matrix inverse = mat_inverse(basis);
        REQUIRE(mat_is_integral(inverse), "a new basis is not unimodular");
        transform(pair + side, basis, inverse);
    }
    for (slong at = 0; next_is("summand");)
        at = drop_summand(pair, at, claimed);
}
