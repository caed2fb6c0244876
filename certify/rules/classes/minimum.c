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

/* A column with the value of a form at each row. */
static matrix values_at(matrix form, matrix rows) {
    matrix images = mat_mul(rows, form), values = mat_zero(rows->rows, 1);
    for (slong j = 0; j < rows->rows; j++)
        _fmpz_vec_dot(ENTRY(values, j, 0), ENTRY(images, j, 0), ENTRY(rows, j, 0), rows->columns);
    return mat_scale(values, integer(1), images->den);
}

/* The vectors of Y, up to sign, at which one of the forms Tr(w nr(y)) is 1. None is below 1. Each
 * has a key, Tr(t w nr(y)) for one fixed t, which an isomorphism keeps. */
static matrix shortest_vectors(matrix *keys, const setting *s, const component *c, matrix y,
                               matrix weights) {
    ulong noise = 1;
    matrix all = mat_zero(0, s->n), t = mat_noise(1, c->field.degree, &noise);
    *keys = mat_zero(0, 1);
    for (slong k = 0; k < weights->rows; k++) {
        matrix weight = mat_row(weights, k), form = norm_form(s, c, y, weight);
        matrix vectors = short_vectors(form, 1, MOST_VECTORS), values = values_at(form, vectors);
        LIMIT(vectors->rows < MOST_VECTORS, "an ideal has 2^12 shortest vectors or more");
        for (slong j = 0; j < vectors->rows; j++)
            REQUIRE(fmpz_equal(ENTRY(values, j, 0), values->den),
                    "a vector is shorter than the minimum");
        if (c->field.degree > 1)
            values = values_at(norm_form(s, c, y, product(&c->field.ring, t, weight)), vectors);
        all = mat_stack(all, mat_mul(vectors, y));
        *keys = mat_stack(*keys, values);
    }
    REQUIRE(all->rows > 0, "no vector attains the minimum");
    return all;
}

/* The numerator of the least of the keys that occur least often. */
static const fmpz *rarest_key(matrix keys) {
    const fmpz *rarest = NULL;
    slong fewest = WORD_MAX;
    for (slong j = 0; j < keys->rows; j++) {
        const fmpz *key = ENTRY(keys, j, 0);
        slong count = 0;
        for (slong k = 0; k < keys->rows; k++)
            count += fmpz_equal(ENTRY(keys, k, 0), key);
        if (count < fewest || (count == fewest && fmpz_cmp(key, rarest) < 0)) {
            rarest = key;
            fewest = count;
        }
    }
    return rarest;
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

/* Returns the anchors. Among the shortest vectors y of Y = O_F X with the rarest key, they are
 * those for which Y / y has the greatest hash. */
static matrix read_anchors(ulong *greatest, const setting *s, const component *c, matrix basis,
                           matrix weights) {
    const algebra *ring = &s->ambient;
    matrix minimum = read_fraction("minimum", 1);
    REQUIRE(fmpz_sgn(ENTRY(minimum, 0, 0)) > 0, "the minimum is not positive");
    matrix y = span(products(ring, c->integers, basis));
    weights = mat_scale(weights, minimum->den, ENTRY(minimum, 0, 0));
    matrix keys, vectors = shortest_vectors(&keys, s, c, y, weights), anchors = NULL;
    const fmpz *key = rarest_key(keys);
    matrix to_component = lattice_of(c->basis).section;
    for (slong j = 0; j < vectors->rows; j++) {
        if (!fmpz_equal(ENTRY(keys, j, 0), key))
            continue;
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
