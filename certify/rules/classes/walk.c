/* Rule `walk`: rho maps the order onto M_2(Z/p^2), at a prime where the order is separable. */
#include "certify/rules/classes/classes.h"

static bool is_integral_at(matrix m, slong p) {
    return !fmpz_divisible_si(m->den, p);
}

static bool vanishes(matrix m, slong modulus, slong p) {
    return is_integral_at(mat_scale(m, integer(1), integer(modulus)), p);
}

matrix walk_image(const walk *w, matrix a) {
    matrix image = mat_reshape(mat_mul(a, w->images), 2, 2);
    fmpz *modulus = integer(w->p * w->p), *unit = integer(0);
    REQUIRE(fmpz_invmod(unit, image->den, modulus), "an element is not integral at p");
    return mat_mod(mat_scale(mat_numerator(image), unit, integer(1)), modulus);
}

/* The trace form is perfect at p, and on the block it is twice that of the matrices. */
bool is_in_block(const setting *s, const walk *w, matrix a, slong modulus) {
    SCOPE;
    matrix entries = mat_reshape(mat_transpose(walk_image(w, a)), 4, 1);
    matrix traces = mat_transpose(mat_mul(w->images, entries));
    return vanishes(mat_add(trace_pairing(&s->ambient, a), -2, traces), modulus, w->p);
}

static slong quotient_modulo(slong a, slong b, slong modulus) {
    slong inverse = (slong)n_invmod((ulong)(b % modulus), (ulong)modulus);
    return a % modulus * inverse % modulus;
}

/* The column (x, 1) has the number x, and (1, p y) has p^2 + y. */
static slong point_of(const walk *w, slong x, slong y) {
    slong square = w->p * w->p;
    if (y % w->p != 0)
        return quotient_modulo(x, y, square);
    return square + quotient_modulo(y, x, square) / w->p;
}

/* Modulo p the column (x, 1) has the number x, and (1, 0) has p. */
slong branch_of(const walk *w, slong point) {
    return point < w->p * w->p ? point % w->p : w->p;
}

slong point_on(const walk *w, slong branch) {
    return branch < w->p ? branch : w->p * w->p;
}

static slong entry(matrix image, slong i, slong j) {
    return fmpz_get_si(ENTRY(image, i, j));
}

slong kernel_point(const walk *w, matrix a) {
    SCOPE;
    matrix image = walk_image(w, a);
    if (!fmpz_divisible_si(mat_index(image), w->p * w->p) || vanishes(image, w->p, w->p))
        return -1;
    slong row = vanishes(mat_row(image, 0), w->p, w->p) ? 1 : 0;
    return point_of(w, w->p * w->p - entry(image, row, 1), entry(image, row, 0));
}

slong moved_point(const walk *w, matrix image, slong point) {
    slong square = w->p * w->p;
    slong x = point < square ? point : 1;
    slong y = point < square ? 1 : (point - square) * w->p;
    return point_of(w, entry(image, 0, 0) * x + entry(image, 0, 1) * y,
                    entry(image, 1, 0) * x + entry(image, 1, 1) * y);
}

static bool is_multiplicative(const setting *s, const walk *w, matrix g) {
    SCOPE;
    matrix image = walk_image(w, g);
    matrix times_image = mat_zero(4, 4); /* on the entries of a matrix, row by row */
    for (slong from = 0; from < 4; from++)
        for (slong row = 0; row < 2; row++)
            fmpz_set(ENTRY(times_image, from, 2 * row + from % 2), ENTRY(image, row, from / 2));
    matrix found = mat_mul(left_matrix(&s->ambient, g), w->images);
    matrix expected = mat_mul(w->images, times_image);
    return vanishes(mat_add(found, -1, expected), w->p * w->p, w->p);
}

walk check_walk(const setting *s) {
    const algebra *ring = &s->ambient;
    walk w = {.p = take_prime(read_row("walk", 1), 0)};
    LIMIT(w.p < 1 << 15, "the prime of a walk is above 2^15");
    w.images = read_rows("image", 4);
    REQUIRE(w.images->rows == s->n, "the number of images is not the dimension of A");
    SCOPE;
    REQUIRE(is_integral_at(ring->table, w.p) && is_integral_at(s->order.basis, w.p) &&
                is_integral_at(s->order.section, w.p) &&
                mat_rank_mod(mat_numerator(ring->gram), (ulong)w.p) == ring->gram->rows,
            "p divides the discriminant");
    REQUIRE(mat_rank_mod(w.images, (ulong)w.p) == 4, "rho is not onto");
    for (slong k = 0; k < s->generators->rows; k++)
        REQUIRE(is_multiplicative(s, &w, mat_row(s->generators, k)), "rho is not a ring map");
    return w;
}
