/* Rule `hom`: the members are a basis of all integer maps from X to Y. */
#include "certify/rules/compare/compare.h"

matrix member(matrix list, slong i, slong size) {
    return mat_reshape(mat_row(list, i), size, size);
}

matrix traces_of(matrix left, matrix right, slong size) {
    SCOPE;
    matrix mirrored = mat_zero(size * size, right->rows);
    for (slong i = 0; i < right->rows; i++)
        for (slong j = 0; j < size * size; j++)
            fmpz_set(ENTRY(mirrored, j, i), ENTRY(right, i, j % size * size + j / size));
    return keep(mat_mul(left, mirrored));
}

/* Each row of a list of matrices, times a letter, modulo q. */
static matrix times_letter(matrix list, matrix letter, slong q) {
    matrix rows = mat_reshape(list, list->rows * list->columns / letter->rows, letter->rows);
    return mat_mod(mat_reshape(mat_mul(rows, letter), list->rows, list->columns), integer(q));
}

/* Extends a list by the steps: member j times a letter, modulo q. */
static matrix spun(matrix first, matrix steps, const tuple *x, slong q) {
    matrix list = mat_stack(first, mat_zero(steps->rows, first->columns));
    for (slong j = first->rows; j < list->rows; j++) {
        SCOPE;
        matrix step = mat_row(steps, j - first->rows);
        slong parent = take_between(step, 0, 0, j - 1);
        slong k = take_between(step, 1, 0, x->count - 1);
        mat_put(list, j, 0, times_letter(mat_row(list, parent), x->letters[k], q));
    }
    return list;
}

/* The unknowns are the coordinates of the images of the seeds, and member j of `images` is the
 * matrix from them to the image of vector j. The relations among the vectors and their products by
 * a letter give the equations. Returns their rank modulo q. */
static slong rank_of_system(matrix vectors, matrix steps, const tuple *x, const tuple *y, slong q) {
    slong size = x->size, seeds = size - steps->rows, unknowns = seeds * size;
    matrix images = spun(mat_reshape(mat_identity(unknowns), seeds, unknowns * size), steps, y, q);
    matrix equations = mat_zero(0, unknowns);
    for (slong k = 0; k < x->count; k++) {
        SCOPE;
        matrix related = mat_stack(vectors, times_letter(vectors, x->letters[k], q));
        matrix relations = kernel_modulo(related, integer(q));
        matrix related_images = mat_stack(images, times_letter(images, y->letters[k], q));
        matrix values = nonzero_rows(mat_mod(mat_mul(relations, related_images), integer(q)));
        matrix more = mat_zero(unknowns, values->rows * size);
        for (slong i = 0; i < values->rows; i++)
            mat_put(more, 0, i * size, mat_reshape(mat_row(values, i), unknowns, size));
        equations = keep(mat_stack(equations, mat_transpose(more)));
    }
    return mat_rank_mod(equations, (ulong)q);
}

hom check_hom(const tuple *x, const tuple *y) {
    SCOPE;
    slong size = x->size;
    slong q = take_prime(read_row("hom", 1), 0);
    matrix seeds = read_rows("seed", size);
    matrix steps = read_rows("step", 2);
    matrix members = read_rows("member", size * size);
    matrix vectors = spun(seeds, steps, x, q);
    REQUIRE(vectors->rows == size && mat_rank_mod(vectors, (ulong)q) == size,
            "the seeds and steps do not give a basis");
    /* As many maps as unknowns leave no room for an equation. */
    slong missing = seeds->rows * size - members->rows;
    REQUIRE(missing == 0 || missing == rank_of_system(vectors, steps, x, y, q),
            "the members are not as many as the maps modulo q");
    for (slong i = 0; i < members->rows; i++)
        REQUIRE(intertwines(member(members, i, size), x, y), "a member does not intertwine");
    REQUIRE(members->rows == 0 || spans_all(mat_transpose(members)),
            "the members are not saturated");
    return (hom){keep(members), keep(seeds)};
}
