#include "solver/classes/points.h"

residue_matrix residue_scalar(slong p, slong value) {
    return (residue_matrix){p, {{value, 0}, {0, value}}};
}

residue_matrix residue_mul(const residue_matrix *a, const residue_matrix *b) {
    residue_matrix product = {.p = a->p};
    nmod_t modulus;
    nmod_init(&modulus, (ulong)residue_modulus(a->p));
    for (slong i = 0; i < 2; i++)
        for (slong j = 0; j < 2; j++)
            product.entries[i][j] = (slong)nmod_add(
                nmod_mul((ulong)a->entries[i][0], (ulong)b->entries[0][j], modulus),
                nmod_mul((ulong)a->entries[i][1], (ulong)b->entries[1][j], modulus), modulus);
    return product;
}

residue_matrix residue_divide(const residue_matrix *m, slong divisor) {
    residue_matrix quotient = {.p = m->p};
    for (slong k = 0; k < 4; k++)
        quotient.entries[k / 2][k % 2] = m->entries[k / 2][k % 2] / divisor;
    return quotient;
}

/* Entry k, row by row, modulo a divisor of p^2. */
static slong entry(const residue_matrix *m, slong k, slong modulus) {
    return m->entries[k / 2][k % 2] % modulus;
}

bool residue_vanishes(const residue_matrix *m) {
    for (slong k = 0; k < 4; k++)
        if (entry(m, k, m->p) != 0)
            return false;
    return true;
}

bool residue_is_invertible(const residue_matrix *m) {
    const slong p = m->p;
    return (entry(m, 0, p) * entry(m, 3, p) - entry(m, 1, p) * entry(m, 2, p)) % p != 0;
}

static slong quotient(slong a, slong b, slong modulus) {
    return a % modulus * (slong)n_invmod((ulong)(b % modulus), (ulong)modulus) % modulus;
}

slong residue_label(const residue_matrix *m) {
    const slong p = m->p;
    const slong scale = quotient(1, entry(m, entry(m, 0, p) != 0 ? 0 : 1, p), p);
    slong label = 0;
    for (slong k = 0; k < 4; k++)
        label = label * p + entry(m, k, p) * scale % p;
    return label;
}

void point_coordinates(slong *x, slong *y, slong p, slong point) {
    *x = point < p * p ? point : 1;
    *y = point < p * p ? 1 : (point - p * p) * p;
}

slong point_on_branch(slong p, slong branch, slong position) {
    return branch < p ? branch + position * p : p * p + position;
}

slong point_branch(slong p, slong point) {
    return point < p * p ? point % p : p;
}

slong point_position(slong p, slong point) {
    return point < p * p ? point / p : point - p * p;
}

static slong point_number(slong p, slong x, slong y) {
    return y % p != 0 ? quotient(x, y, p * p) : p * p + quotient(y, x, p * p) / p;
}

slong kernel_point(const residue_matrix *m) {
    const slong square = m->p * m->p;
    const slong first = entry(m, 0, m->p) == 0 && entry(m, 1, m->p) == 0 ? 2 : 0;
    return point_number(m->p, square - entry(m, first + 1, square), entry(m, first, square));
}

slong moved_point(const residue_matrix *m, slong point) {
    const slong square = m->p * m->p;
    slong x = 0;
    slong y = 0;
    point_coordinates(&x, &y, m->p, point);
    return point_number(m->p, entry(m, 0, square) * x + entry(m, 1, square) * y,
                        entry(m, 2, square) * x + entry(m, 3, square) * y);
}

slong moved_branch(const residue_matrix *m, slong branch) {
    return point_branch(m->p, moved_point(m, point_on_branch(m->p, branch, 0)));
}
