/* Rule `walk`: rho maps the order onto M_2(Z/p^2), at a prime where the order is separable. */
#include "certify/rules/classes/classes.h"

static bool is_integral_at(matrix m, slong p) {
    return !fmpz_divisible_si(m->den, p);
}

static bool vanishes(matrix m, slong modulus, slong p) {
    return is_integral_at(mat_scale(m, integer(1), integer(modulus)), p);
}

static slong residue(const fmpz *value, slong modulus) {
    return (slong)fmpz_fdiv_ui(value, (ulong)modulus);
}

residues walk_image(const walk *w, matrix a) {
    SCOPE;
    matrix image = mat_mul(a, w->images);
    REQUIRE(is_integral_at(image, w->p), "an element is not integral at p");
    slong square = w->p * w->p;
    slong scale = (slong)n_invmod((ulong)residue(image->den, square), (ulong)square);
    residues result;
    for (slong k = 0; k < 4; k++)
        result.entry[k / 2][k % 2] = residue(ENTRY(image, 0, k), square) * scale % square;
    return result;
}

/* rho of a central idempotent is 0 or 1. */
bool walk_lies_in(const walk *w, matrix idempotent) {
    return walk_image(w, idempotent).entry[0][0] != 0;
}

slong determinant_of(residues m) {
    return m.entry[0][0] * m.entry[1][1] - m.entry[0][1] * m.entry[1][0];
}

/* The trace form is perfect at p, and on the block it is twice that of the matrices. */
bool is_in_block(const setting *s, const walk *w, matrix a, slong modulus) {
    SCOPE;
    residues image = walk_image(w, a);
    matrix pairing = trace_pairing(&s->ambient, a);
    bool holds = is_integral_at(pairing, w->p);
    slong denominator = residue(pairing->den, modulus);
    for (slong k = 0; k < s->n; k++) {
        slong trace = 0; /* of rho(a) rho(b_k) */
        for (slong j = 0; j < 4; j++)
            trace += image.entry[j % 2][j / 2] * residue(ENTRY(w->images, k, j), modulus) % modulus;
        holds &=
            residue(ENTRY(pairing, 0, k), modulus) == 2 * trace % modulus * denominator % modulus;
    }
    return holds;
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

static bool row_vanishes(const walk *w, residues m, slong row) {
    return m.entry[row][0] % w->p == 0 && m.entry[row][1] % w->p == 0;
}

slong kernel_point(const walk *w, matrix a) {
    residues image = walk_image(w, a);
    slong square = w->p * w->p, row = row_vanishes(w, image, 0) ? 1 : 0;
    if (determinant_of(image) % square != 0 || row_vanishes(w, image, row))
        return -1;
    return point_of(w, square - image.entry[row][1], image.entry[row][0]);
}

slong moved_point(const walk *w, residues image, slong point) {
    slong square = w->p * w->p;
    slong x = point < square ? point : 1;
    slong y = point < square ? 1 : (point - square) * w->p;
    return point_of(w, image.entry[0][0] * x + image.entry[0][1] * y,
                    image.entry[1][0] * x + image.entry[1][1] * y);
}

static bool is_multiplicative(const setting *s, const walk *w, matrix g) {
    SCOPE;
    residues image = walk_image(w, g);
    matrix times_image = mat_zero(4, 4); /* on the entries of a matrix, row by row */
    for (slong from = 0; from < 4; from++)
        for (slong row = 0; row < 2; row++)
            fmpz_set_si(ENTRY(times_image, from, 2 * row + from % 2), image.entry[row][from / 2]);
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
