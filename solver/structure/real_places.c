/* The form trd(x y) has signature m on M_m(R), and -m on M_(m/2)(H). */
#include "solver/structure/component.h"

#include "solver/core/progress.h"

/* Clears `ramified`, and returns whether any place can ramify at all. */
static bool may_ramify(component *c) {
    c->ramified = NEW_ARRAY(bool, c->centre->real_places);
    return c->degree % 2 == 0 && c->centre->real_places > 0;
}

/* The sum of trd(g^2) over G is |G| times the indicator, the same at every place. */
void component_find_group_ramification(component *c) {
    if (!may_ramify(c))
        return;
    SCOPED(ratmat, sum);
    ratmat_zero(sum, 1, c->whole.ring->dimension);
    for (slong g = 0; g < c->whole.group_order; g++) {
        const slong square = finite_group_mul(c->whole.group, g, g);
        fmpz *entry = ratmat_at(sum, 0, square * c->whole.coefficient_degree);
        fmpz_add_ui(entry, entry, 1);
    }
    ratmat_mul(sum, sum, &c->project);
    ratmat_mul(sum, sum, &c->trace);
    for (slong place = 0; place < c->centre->real_places; place++)
        c->ramified[place] = fmpz_sgn(ratmat_at(sum, 0, 0)) < 0;
}

static void trace_of_square(ratmat *result, const component *c, const ratmat *x) {
    algebra_mul(result, &c->ring, x, x);
    ratmat_mul(result, result, &c->trace);
}

/* An x with `value` = trd(x^2) not zero in the span of rows, on which the form is nondegenerate.
 * If u and v are isotropic and not orthogonal, then u + v is not isotropic. */
static void anisotropic_vector(ratmat *x, ratmat *value, const component *c, const ratmat *rows) {
    SCOPED(ratmat, u);
    slong first = -1;
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(x, rows, i);
        if (ratmat_is_zero(x))
            continue;
        trace_of_square(value, c, x);
        if (!ratmat_is_zero(value))
            return;
        if (first < 0)
            first = i;
    }
    ratmat_row(u, rows, first);
    for (slong i = first + 1; ratmat_is_zero(value); i++) {
        ratmat_row(x, rows, i);
        ratmat_add(x, x, u);
        trace_of_square(value, c, x);
    }
}

/* Projects rows to the orthogonal complement of F x, for the rational trace form `gram`. */
static void project_away(ratmat *rows, const component *c, const ratmat *gram, const ratmat *x) {
    SCOPED(ratmat, line);
    SCOPED(ratmat, dual);
    SCOPED(ratmat, square);
    algebra_products(line, &c->ring, x, &c->from_centre);
    ratmat_mul(dual, line, gram);
    ratmat_transpose(dual, dual);
    ratmat_mul(square, line, dual);
    ratmat_mul(dual, rows, dual);
    MUST(ratmat_divide(dual, dual, square));
    ratmat_mul(line, dual, line);
    ratmat_sub(rows, rows, line);
}

/* Diagonalises the form over F, and counts the negative entries at each place. */
void component_find_ramification(component *c) {
    if (!may_ramify(c))
        return;
    const slong places = c->centre->real_places, rank = c->degree * c->degree;
    SCOPED_ARRAY(slong, negatives, places);
    SCOPED_ARRAY(bool, negative, places);
    SCOPED(ratmat, gram);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, x);
    SCOPED(ratmat, value);
    algebra_form(gram, &c->ring, &c->ring.trace);
    ratmat_identity(rows, c->ring.dimension);
    for (slong step = 0; step < rank; step++) {
        anisotropic_vector(x, value, c, rows);
        number_field_signs(negative, c->centre, value);
        for (slong place = 0; place < places; place++)
            negatives[place] += negative[place];
        project_away(rows, c, gram, x);
    }
    for (slong place = 0; place < places; place++)
        c->ramified[place] = 2 * negatives[place] > rank;
}
