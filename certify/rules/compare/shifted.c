/* Rule `shifted`: the lattices are sums of one free module and of ideals I and J of Z[G]. Either
 * the difference of their classes is that of an ideal that is not stably free, or their images in a
 * quotient ring are not isomorphic. */
#include "certify/rules/compare/colon.h"
#include "certify/rules/compare/frames.h"

typedef struct {
    submodule generated;
    matrix form;
} left_ideal;

/* The first entries of a submodule whose members that start with 0 are multiples of its integer. */
static left_ideal split_off(submodule x) {
    const slong n = x.ring->order;
    matrix form = form_of(x);
    for (slong j = n; j < form->rows; j++)
        REQUIRE(fmpz_equal(ENTRY(form, j, j), x.integer), "the frame does not split off an ideal");
    x.others = mat_block(x.others, 0, 0, x.others->rows, n);
    return (left_ideal){x, mat_block(form, 0, 0, n, n)};
}

/* Reads the ideal of the members of Z that `map` takes into Y, where Z adds to Y a larger ideal. */
static left_ideal read_kernel(const setting *s, left_ideal z, matrix map, matrix y, matrix larger) {
    submodule kernel = {.ring = z.generated.ring, .group = z.generated.group};
    kernel.integer = ENTRY(read_row("kernel", 1), 0, 0);
    REQUIRE(fmpz_sgn(kernel.integer) > 0 && is_prime_to_order(kernel.integer, s),
            "the integer of a kernel is not positive and prime to the order of the group");
    kernel.others = read_rows("member", s->n);
    matrix rows = mat_stack(kernel.others, mat_scale(s->ambient.one, kernel.integer, integer(1)));
    REQUIRE(mat_is_zero(hermite_residues(rows, z.form)),
            "a member of a kernel is not in the ideal");
    REQUIRE(mat_is_zero(hermite_residues(mat_mul(rows, map), y)),
            "a member of a kernel is not taken to zero");
    matrix form = form_of(kernel);
    fmpz *before = index_of(z.form), *after = index_of(form);
    fmpz_mul(before, before, index_of(y));
    fmpz_mul(after, after, index_of(larger));
    REQUIRE(fmpz_equal(before, after), "the members do not generate the kernel");
    return (left_ideal){kernel, form};
}

/* Returns an ideal whose class is that of Z less that of J. */
static submodule read_shifts(const setting *s, left_ideal z, left_ideal j) {
    matrix y = mat_scalar(s->n, j.generated.integer);
    while (next_is("shift")) {
        matrix map = right_matrix(&s->ambient, read_fraction("shift", s->n));
        matrix images = mat_mul(z.form, map);
        REQUIRE(mat_is_integral(images), "the image of a shift is not integral");
        matrix larger = hermite_with(y, images, j.generated.integer);
        z = read_kernel(s, z, map, y, larger);
        y = larger;
    }
    REQUIRE(mat_equal(y, j.form), "the images of the shifts do not span the second ideal");
    return z.generated;
}

/* A few members that generate the left ideal with this Hermite form, which holds m. */
static matrix few_generators(const algebra *ring, matrix form, const fmpz *m) {
    matrix candidates = test_vectors(form->rows), reached = mat_scalar(form->rows, m);
    matrix generators = mat_scale(ring->one, m, integer(1));
    for (slong k = 0; !mat_equal(reached, form); k++) {
        matrix x = mat_mul_mod(mat_row(candidates, k), form, m);
        matrix larger = hermite_with(reached, multiples(ring, x), m);
        generators = mat_equal(larger, reached) ? generators : mat_stack(generators, x);
        reached = larger;
    }
    return generators;
}

static void check_images_apart(const setting *s, submodule from, submodule to) {
    REQUIRE(s->m == s->n, "a quotient serves only in rank one");
    quotient_ring image = read_quotient(from, take_between(read_row("quotient", 1), 0, 1, s->n));
    matrix first = image_form(&image, from), second = image_form(&image, to);
    check_colon(setting_of_order(image.ring, NULL, mat_identity(first->rows)),
                few_generators(&image.ring, first, from.integer), lattice_of(first),
                lattice_of(second));
}

void check_shifted(comparison *c) {
    require_version(3);
    matrix record = read_row("shifted", 3);
    slong source = take_between(record, 0, 0, 1);
    reason claimed = read_reason();
    REQUIRE(claimed >= REASON_CLASS, "the reason is neither class nor cancellation");
    submodule images[2];
    for (slong side = 0; side < 2; side++)
        images[side] = read_embedding(c, side, take_between(record, 1 + side, 0, 1));
    const setting *s = c->sides[source];
    submodule from = images[source], to = images[1 - source];
    if (claimed == REASON_CLASS)
        check_residue(&(finding){0}, read_shifts(s, split_off(from), split_off(to)), "class");
    else
        check_images_apart(s, from, to);
    c->closest = claimed;
    c->cases = 1;
}
