/* Rule `norm`: c generates a power of the ideal that the reduced norm of a basis would give. */
#include "certify/rules/evidence/evidence.h"

const fmpz *absolute_norm(const component *c, matrix a) {
    return mat_index(left_matrix(&c->field.ring, a));
}

element_powers powers_of_element(const setting *s, matrix a) {
    slong most = (slong)n_sqrt((ulong)s->n);
    element_powers result = {&s->ambient, a, mat_zero(most, s->n), 1};
    mat_put(result.rows, 0, 0, a);
    return result;
}

/* The first `count` powers. Without a group, one product costs as much as the whole matrix. */
static matrix first_powers(element_powers *a, slong count) {
    bool by_matrix = a->ambient->order == 1 && count > a->known + 1;
    matrix times = by_matrix ? left_matrix(a->ambient, a->element) : NULL;
    for (; a->known < count; a->known++) {
        SCOPE;
        matrix last = mat_row(a->rows, a->known - 1);
        mat_put(a->rows, a->known, 0,
                times ? mat_mul(last, times) : product(a->ambient, a->element, last));
    }
    return mat_block(a->rows, 0, 0, count, a->rows->columns);
}

/* Newton's identities turn the reduced traces of the powers into the reduced norm. */
matrix norm_from_powers(const component *c, element_powers *a) {
    if (c->size == 1)
        return mat_mul(a->element, c->trace);
    SCOPE;
    matrix all_traces = mat_mul(first_powers(a, c->size), c->trace);
    matrix *traces = NEW(matrix, c->size + 1), *symmetric = NEW(matrix, c->size + 1);
    for (slong k = 1; k <= c->size; k++) {
        traces[k] = mat_row(all_traces, k - 1);
        matrix sum = mat_scale(traces[k], integer(k % 2 ? 1 : -1), integer(1));
        for (slong i = 1; i < k; i++)
            sum =
                mat_add(sum, i % 2 ? 1 : -1, product(&c->field.ring, symmetric[k - i], traces[i]));
        symmetric[k] = mat_scale(sum, integer(1), integer(k));
    }
    return keep(symmetric[c->size]);
}

matrix reduced_norm(const setting *s, const component *c, bool is_cut, matrix a) {
    SCOPE;
    if (is_cut)
        return keep(mat_scale(mat_mul(a, c->trace), integer(1), integer(2)));
    if (c->size == 1)
        return keep(mat_mul(a, c->trace));
    element_powers powers = powers_of_element(s, a);
    return keep(norm_from_powers(c, &powers));
}

matrix check_norm(const evidence *e, const node *at, const tuple_pair *pair, slong i, slong h) {
    const component *c = e->components + i;
    const algebra *ring = &c->field.ring;
    matrix generator = read_row("norm", c->field.degree);
    SCOPE;
    const fmpz *norm = absolute_norm(c, generator);
    REQUIRE(!fmpz_is_zero(norm), "c is zero");
    fmpz *rest = integer(0);
    fmpz_powm_ui(rest, pair->index, fmpz_bits(norm), norm);
    REQUIRE(fmpz_is_zero(rest), "c has a prime that the first index does not have");
    matrix ratio = reduced_norm(e->setting, c, fmpz_is_one(ENTRY(at->cut, 0, i)), pair->ratio);
    matrix cofactor = product(ring, generator, power(ring, ratio, integer(h), NULL));
    REQUIRE(mat_is_integral(cofactor), "c does not clear the denominator of the norm");
    fmpz_gcd(rest, absolute_norm(c, cofactor), pair->index);
    REQUIRE(fmpz_is_one(rest), "c is more than the denominator of the norm");
    return generator;
}

matrix norm_or_chain(const evidence *e, const node *at, const tuple_pair *pair, slong i, slong h) {
    if (!next_is("chain"))
        return check_norm(e, at, pair, i, h);
    const component *c = e->components + i;
    bool is_cut = fmpz_is_one(ENTRY(at->cut, 0, i));
    return check_chain(&c->field, reduced_norm(e->setting, c, is_cut, pair->ratio), h);
}
