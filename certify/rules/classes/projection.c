/* Rule `projection`: the image of an ideal in some components of A is not free. */
#include "certify/rules/classes/classes.h"

static lattice read_image(const char *name, const setting *s, matrix generators) {
    matrix basis = read_fractions(name, s->n);
    REQUIRE(basis->rows > 0 && mat_rank(basis) == basis->rows, "the rows are dependent or absent");
    lattice image = lattice_of(basis);
    REQUIRE(generates(s, generators, image), "the rows are not a basis of the image");
    return image;
}

projection read_projection(const setting *s) {
    const algebra *ring = &s->ambient;
    matrix e = read_fraction("projection", s->n);
    REQUIRE(mat_equal(product(ring, e, e), e) &&
                mat_equal(products(ring, e, s->generators), products(ring, s->generators, e)),
            "the projection is not a central idempotent");
    lattice order = read_image("order", s, e);
    return (projection){e, order, setting_within(s, order, e)};
}

const setting *read_projected(const setting *s, projection image, matrix generators) {
    lattice span = read_image("lattice", s, products(&s->ambient, image.idempotent, generators));
    return setting_of_ideal(image.within, coordinates(span.basis, image.order));
}

void check_projection(const setting *s, matrix generators) {
    projection image = read_projection(s);
    finding unused = {0};
    check_not_free(&unused, read_projected(s, image, generators), "cancellation");
}
