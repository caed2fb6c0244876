/* Rule `minimum`: an invariant of an ideal, from its shortest vectors in the definite components.
 */
#include "certify/rules/classes/classes.h"

enum { MOST_VECTORS = 1 << 12 };

static ulong mix(ulong hash, ulong value) {
    hash = (hash ^ value) * UWORD(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32U;
}

/* A number that depends only on the lattice that the rows span, together with Z^n. */
static ulong lattice_hash(matrix basis) {
    static const ulong prime = (UWORD(1) << 61U) - 1;
    matrix form = hermite(mat_numerator(basis), basis->den);
    ulong hash = fmpz_fdiv_ui(basis->den, prime);
    for (slong i = 0; i < form->rows; i++)
        for (slong j = i; j < form->columns; j++)
            hash = mix(hash, fmpz_fdiv_ui(ENTRY(form, i, j), prime));
    return hash;
}

/* The vectors of Y, up to sign, at which one of the forms Tr(w nr(y)) is 1. None is below 1. */
static matrix shortest_vectors(const setting *s, const component *c, matrix y, matrix weights) {
    matrix all = mat_zero(0, s->n);
    for (slong k = 0; k < weights->rows; k++) {
        matrix form = norm_form(s, c, y, mat_row(weights, k));
        matrix vectors = short_vectors(form, 1, MOST_VECTORS);
        LIMIT(vectors->rows < MOST_VECTORS, "an ideal has 2^12 shortest vectors or more");
        for (slong j = 0; j < vectors->rows; j++) {
            SCOPE;
            matrix v = mat_row(vectors, j);
            REQUIRE(mat_is_identity(mat_mul(mat_mul(v, form), mat_transpose(v))),
                    "a vector is shorter than the minimum");
        }
        all = mat_stack(all, mat_mul(vectors, y));
    }
    REQUIRE(all->rows > 0, "no vector attains the minimum");
    return all;
}

/* In a quaternion algebra 1 / y = (trd(y) - y) / nr(y), and nr(y) is half the reduced trace of
 * y (trd(y) - y). */
matrix divided_by(const setting *s, const component *c, matrix rows, matrix y) {
    SCOPE;
    matrix conjugate = mat_add(mat_mul(mat_mul(y, c->trace), c->integers), -1, y);
    matrix times_conjugate = right_matrix(&s->ambient, conjugate);
    matrix twice_norm = mat_mul(mat_mul(y, times_conjugate), c->trace);
    matrix scale = mat_scale(inverse_of(&c->field.ring, twice_norm), integer(2), integer(1));
    return keep(products(&s->ambient, mat_mul(scale, c->integers), mat_mul(rows, times_conjugate)));
}

/* Returns the anchors: the shortest vectors y of Y = O_F X for which Y / y has the greatest hash.
 */
static matrix read_anchors(ulong *greatest, const setting *s, const component *c, matrix basis,
                           matrix weights) {
    const algebra *ring = &s->ambient;
    matrix minimum = read_fraction("minimum", 1);
    REQUIRE(fmpz_sgn(ENTRY(minimum, 0, 0)) > 0, "the minimum is not positive");
    matrix y = span(products(ring, c->integers, basis));
    weights = mat_scale(weights, minimum->den, ENTRY(minimum, 0, 0));
    matrix vectors = shortest_vectors(s, c, y, weights), anchors = NULL;
    matrix to_component = lattice_of(c->basis).section;
    for (slong j = 0; j < vectors->rows; j++) {
        SCOPE;
        matrix vector = mat_row(vectors, j);
        ulong hash = lattice_hash(mat_mul(divided_by(s, c, y, vector), to_component));
        if (anchors && hash < *greatest)
            continue;
        anchors = keep(anchors && hash == *greatest ? mat_stack(anchors, vector) : vector);
        *greatest = hash;
    }
    return anchors;
}

void check_minimum(const survey *all, ideal *x, const matrix *units) {
    SCOPE;
    x->invariant = 0;
    for (slong i = 0; i < all->parts.component_count; i++) {
        const component *c = all->parts.components + i;
        if (!is_definite(c))
            continue;
        ulong hash = 0;
        matrix weights = products(&c->field.ring, x->weights[i], units[i]);
        x->anchors[i] = keep(read_anchors(&hash, all->setting, c, x->span.basis, weights));
        x->invariant = mix(x->invariant, hash);
    }
}
