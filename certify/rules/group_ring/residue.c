/* Rule `residue`: the evidence is about the image of the lattice over a quotient ring of Z[G]. */
#include "certify/rules/group_ring/group_ring.h"

#include <string.h>

/* The residues of t g, or of g t, for each element g. */
static matrix translated(const algebra *ring, matrix residues, slong t, bool t_first) {
    slong n = ring->dimension;
    matrix result = mat_zero(n, residues->columns);
    for (slong g = 0; g < n; g++)
        _fmpz_vec_set(ENTRY(result, g, 0),
                      ENTRY(residues, ring->group[t_first ? t * n + g : g * n + t], 0),
                      residues->columns);
    return result;
}

/* Whether the residue of t g, or of g t, depends only on that of g, and so for all of Z[G]. */
static bool kernel_is_stable(const algebra *ring, matrix section, matrix residues, slong t,
                             bool t_first) {
    SCOPE;
    matrix moved = translated(ring, residues, t, t_first);
    return mat_equal(moved, mat_mul(residues, mat_mul(section, moved)));
}

static void require_ring_map(submodule x, matrix section, matrix residues) {
    REQUIRE(section->rows == residues->columns && residues->rows == x.ring->order &&
                mat_is_identity(mat_mul(section, residues)),
            "the section does not lift the basis");
    for (slong k = 0; k < x.group->generator_count; k++) {
        slong generator = x.group->generators[k];
        REQUIRE(kernel_is_stable(x.ring, section, residues, generator, true) &&
                    kernel_is_stable(x.ring, section, residues, generator, false),
                "the kernel is not a two-sided ideal");
    }
}

quotient_ring read_quotient(submodule x, slong size) {
    const algebra *ring = x.ring;
    LIMIT(size <= 400, "a quotient has dimension above 400");
    matrix section = read_rows("section", ring->order), residues = read_rows("residue", size);
    require_ring_map(x, section, residues);
    matrix table = mat_zero(size, size * size);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++) {
            SCOPE;
            matrix lifted = product(ring, mat_row(section, i), mat_row(section, j));
            mat_put(table, i, j * size, mat_mul(lifted, residues));
        }
    return (quotient_ring){algebra_of(table, mat_row(residues, 0), NULL, 1), residues};
}

matrix image_form(const quotient_ring *quotient, submodule x) {
    const algebra *ring = &quotient->ring;
    matrix residues = quotient->residues;
    slong n = x.ring->order, rank = x.others->columns / n;
    matrix entries = mat_reshape(x.others, x.others->rows * rank, n);
    matrix images = mat_reshape(mat_mul(entries, residues), x.others->rows, rank * ring->dimension);
    return hermite(x.is_z_span ? images : multiples(ring, images), x.integer);
}

/* A block of a Hermite form, whose diagonal is 1 before it and m after it. */
static matrix middle_block(matrix form, const fmpz *m, slong first, slong width) {
    for (slong j = 0; j < first; j++)
        REQUIRE(fmpz_is_one(ENTRY(form, j, j)), "the image is not free outside the block");
    for (slong j = first + width; j < form->rows; j++)
        REQUIRE(fmpz_equal(ENTRY(form, j, j), m), "the image is not free outside the block");
    return mat_block(form, first, first, width, width);
}

void check_residue(finding *proved, submodule x, const char *verdict) {
    slong d = x.others->columns / x.ring->order;
    bool is_class = strcmp(verdict, "class") == 0;
    REQUIRE(is_class || (strcmp(verdict, "cancellation") == 0 && d == 1),
            "a quotient does not serve for this verdict");
    if (is_class && next_is("subgroup"))
        x = check_subgroup(x);

    slong n = x.ring->order, rank = x.others->columns / n;
    matrix record = read_row("quotient", 3);
    slong size = take_between(record, 0, 1, n);
    slong before = take_between(record, 1, 0, rank - 1);
    slong width = size * take_between(record, 2, 1, rank - before);
    quotient_ring image = read_quotient(x, size);

    matrix basis = read_rows("spanning", width);
    matrix block = middle_block(image_form(&image, x), x.integer, before * size, width);
    REQUIRE(basis->rows == width && spans_all(mat_solve(block, basis)),
            "the rows are not a basis of the image");
    const setting *quotient = setting_of_order(image.ring, NULL, mat_identity(size));
    check_not_free(proved, setting_of_ideal(quotient, basis), verdict);

    /* A rank or a stable basis of the image is none of the submodule. */
    proved->rank = d;
    proved->stably_free = false;
}
