/* Rule `automorphisms`: the listed maps generate Gal(L/K). */
#include "certify/rules/setting/setting.h"

/* The group permutes the conjugates of z faithfully. The inverse permutations are taken, because
 * permutations multiply from left to right and automorphisms from right to left. */
static finite_group group_of_maps(const setting *s, const matrix *maps, slong count) {
    slong degree = s->claim->field_degree, found = 1;
    slong *permutations = NEW(slong, count * degree);
    matrix *conjugates = NEW(matrix, s->field.degree);
    ulong state = 1;
    matrix form = mat_noise(s->field.degree, 1, &state), *keys = NEW(matrix, s->field.degree);
    conjugates[0] = s->field.z;
    keys[0] = mat_mul(s->field.z, form);
    for (slong i = 0; i < found; i++)
        for (slong k = 0; k < count; k++) {
            matrix image = mat_mul(conjugates[i], maps[k]), key = mat_mul(image, form);
            slong j = 0;
            while (j < found && !(mat_equal(keys[j], key) && mat_equal(conjugates[j], image)))
                j++;
            if (j == found) { /* at most [L:K] times, since the maps fix K */
                keys[found] = key;
                conjugates[found++] = image;
            }
            permutations[k * degree + j] = i;
        }
    REQUIRE(found == degree, "the automorphisms are too few for a Galois extension");
    return group_of(permutations, count, degree);
}

const matrix *check_automorphisms(setting *s) {
    slong n = s->field.degree;
    matrix images = read_rows("automorphism", n), y = s->in_field.y;
    LIMIT(images->rows <= 1024, "more than 1024 automorphisms are listed");
    matrix *maps = NEW(matrix, images->rows);
    for (slong k = 0; k < images->rows; k++) {
        SCOPE;
        matrix all_powers = powers(&s->field.ring, mat_row(images, k), n + 1);
        REQUIRE(mat_is_zero(mat_mul(s->field.polynomial, all_powers)),
                "the image of z is not a root of the polynomial");
        /* The map M solves z_powers * M = the powers of the image. */
        matrix image_powers = mat_transpose(mat_block(all_powers, 0, 0, n, n));
        maps[k] = keep(mat_transpose(mat_solve(image_powers, mat_transpose(s->field.z_powers))));
        REQUIRE(mat_equal(mat_mul(y, maps[k]), y), "an automorphism moves the base field");
    }
    s->group = group_of_maps(s, maps, images->rows);
    return maps;
}
