/* Rule `sign`: a sign is taken only at a real place where every reduced norm is positive. */
#include "certify/rules/evidence/evidence.h"

/* An element of F that is negative at this place alone: (2^k z - a)^2 - 1, for a near 2^k z. */
static matrix negative_only_at(const component *c, slong place) {
    const number_field *field = &c->field;
    slong guard = mat_bits(field->z) + 16;
    for (slong k = 4;; k *= 2) {
        fmpz *a = integer(0), *scale = integer(0);
        matrix values = mat_mul(field->z, real_embeddings(c, k + guard));
        fmpz_fdiv_q_2exp(a, ENTRY(values, 0, place), (ulong)guard);
        fmpz_setbit(scale, (ulong)k);
        matrix w = mat_scale(field->z, scale, integer(1));
        fmpz_sub(ENTRY(w, 0, 0), ENTRY(w, 0, 0), a);
        w = mat_add(product(&field->ring, w, w), -1, field->ring.one);
        if (mat_equal(negative_places(c, w), mat_unit(c->real_places, place)))
            return w;
    }
}

bool is_ramified(const setting *s, const component *c, slong place) {
    SCOPE;
    if (c->size % 2 != 0)
        return false;
    bool places_are_alike = FLINT_ABS(c->signature) == c->size * c->real_places;
    return places_are_alike ? c->signature < 0
                            : form_signature(s, c, negative_only_at(c, place)) > c->signature;
}

static slong sign_at(const factor *f, matrix u) {
    return fmpz_get_si(ENTRY(negative_places(f->home, u), 0, f->place)) * (f->modulus / 2);
}

void check_sign(factor *f, const evidence *e, const character *psi) {
    matrix record = read_row("sign", 2);
    f->component = take_between(record, 0, 0, e->component_count - 1);
    f->home = e->components + f->component;
    f->place = take_between(record, 1, 0, f->home->real_places - 1);
    f->prime = integer(0);
    f->value_at = sign_at;
    REQUIRE(psi->ell == 2, "a character of odd order has a sign");
    REQUIRE(fmpz_is_zero(ENTRY(psi->cut, 0, f->component)), "a cut component has a sign");
    REQUIRE(is_ramified(e->setting, f->home, f->place), "the component is split at that place");
}
