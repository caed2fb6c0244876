/* An ideal Z starts as the first, and an ideal Y as n Z[G], for the integer n of the second. A
 * random map from Z to the second ideal adds its image to Y, and leaves of Z what it takes into the
 * old Y. That keeps the sum of their classes, and soon Y is the second ideal. */
#include "solver/compare/shifts.h"

#include "solver/core/abelian_group.h"
#include "solver/group_ring/ideal_form.h"

typedef struct {
    const algebra *ring; /* these three are borrowed */
    const ratmat *second;
    rng *random;
    ratmat generators, form; /* of Z */
    ratmat reached;          /* the Hermite form of Y */
} shifter;

static void shifter_clear(shifter *s) {
    ratmat_clear(&s->generators);
    ratmat_clear(&s->form);
    ratmat_clear(&s->reached);
}

/* A sum of the c y / m, for the generators y of the second ideal and c in m / Z. */
static void draw_map(ratmat *result, const shifter *s, const ratmat *inverse,
                     const fmpz_t modulus) {
    SCOPED(ratmat, term);
    SCOPED(ratmat, row);
    ratmat_zero(result, 1, s->ring->dimension);
    for (slong j = 1; j < ratmat_rows(s->second); j++) {
        ratmat_row(row, s->second, j);
        ideal_draw_member(term, inverse, modulus, s->random);
        algebra_mul(term, s->ring, term, row);
        ratmat_add(result, result, term);
    }
    ratmat_smod(result, result, modulus);
    ratmat_scale(result, result, NULL, ratmat_at(&s->generators, 0, 0));
}

/* Cuts Z down to the combinations of its basis whose images lie in Y. It then holds `modulus`. */
static void take_kernel(shifter *s, const ratmat *images, const fmpz_t modulus) {
    SCOPED(abelian_group, quotient);
    SCOPED(ratmat, rows);
    SCOPED_FMPZ(least);
    abelian_group_init(quotient, &s->reached, ratmat_at(s->second, 0, 0));
    abelian_group_characters(rows, quotient);
    ratmat_mul(rows, images, rows);
    integral_sublattice(rows, rows);
    ratmat_mul(rows, rows, &s->form);
    hermite_modulo(&s->form, rows, modulus);
    abelian_group_init(quotient, &s->form, modulus);
    abelian_group_element_order(least, quotient, &s->ring->one);
    ideal_draw_generators(&s->generators, s->ring, &s->form, least, LEFT_IDEAL, s->random);
}

static void shift(shifter *s, certificate_writer *records) {
    const fmpz *const n = ratmat_at(s->second, 0, 0);
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, map);
    SCOPED(ratmat, images);
    SCOPED(ratmat, larger);
    SCOPED_FMPZ(modulus);
    fmpz_mul(modulus, ratmat_at(&s->generators, 0, 0), n);
    ideal_inverse_basis(inverse, s->ring, &s->generators);
    do {
        draw_map(map, s, inverse, modulus);
        algebra_right_matrix(images, s->ring, map);
        ratmat_mul(images, &s->form, images);
        ratmat_set(larger, &s->reached);
        ratmat_append_rows(larger, images);
        hermite_modulo(larger, larger, n);
    } while (ratmat_equal(larger, &s->reached));
    take_kernel(s, images, modulus);
    ratmat_swap(&s->reached, larger);
    certificate_put_rows(records, "shift", map->den, map->num);
    certificate_put(records, "kernel", NULL, ratmat_at(&s->generators, 0, 0), 1);
    ratmat_take_rows(images, &s->generators, 1, ratmat_rows(&s->generators) - 1);
    certificate_put_rows(records, "member", NULL, images->num);
}

void difference_of_ideals(ratmat *result, certificate_writer *records, const algebra *ring,
                          const ratmat *first, const ratmat *second, rng *random) {
    SCOPED(shifter, s);
    SCOPED(ratmat, goal);
    *s = (shifter){.ring = ring, .second = second, .random = random};
    ratmat_set(&s->generators, first);
    ideal_form(&s->form, ring, first, ratmat_at(first, 0, 0), LEFT_IDEAL);
    ideal_form(goal, ring, second, ratmat_at(second, 0, 0), LEFT_IDEAL);
    ratmat_identity(&s->reached, ring->dimension);
    ratmat_scale(&s->reached, &s->reached, ratmat_at(second, 0, 0), NULL);
    while (!ratmat_equal(&s->reached, goal))
        shift(s, records);
    ratmat_swap(result, &s->generators);
}
