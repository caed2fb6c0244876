/* Rule `unglued`: no isomorphisms of two ideals in the definite components fit together. */
#include "certify/rules/classes/classes.h"

enum { MOST_CHOICES = 1 << 20 };

/* One definite component, and with it the sum e of the idempotents up to there. */
typedef struct {
    /* For each anchor y of the second ideal a block of rows: N w delta and x w delta for each w of
     * the basis of O_F in turn, where delta is y divided by an anchor of the first. */
    matrix probes;
    slong anchor_count;
    lattice image;             /* e Y */
    const fmpz *central_index; /* of the central elements of e times the order */
} level;

/* The index in Z^r of the c for which c * map is integral. */
static const fmpz *integral_index(matrix map) {
    matrix form = hermite(mat_transpose(mat_numerator(map)), map->den);
    fmpz *index = integer(0);
    fmpz_pow_ui(index, map->den, (ulong)map->rows);
    for (slong k = 0; k < map->rows; k++)
        fmpz_divexact(index, index, ENTRY(form, k, k));
    return index;
}

static matrix probes_of(const setting *s, const component *c, const ideal *x, matrix anchor,
                        matrix others) {
    const algebra *ring = &s->ambient;
    matrix before = divided_by(s, c, products(ring, c->integers, x->generators), anchor);
    matrix probes = mat_zero(others->rows * before->rows, s->n);
    for (slong t = 0; t < others->rows; t++) {
        SCOPE;
        mat_put(probes, t * before->rows, 0, products(ring, before, mat_row(others, t)));
    }
    return probes;
}

/* Whether a choice of anchors, whose probes so far are given, can be carried through the levels. */
static bool glues(const level *at, const level *end, matrix chosen, slong *choices) {
    if (at == end)
        return true;
    slong height = at->probes->rows / at->anchor_count;
    for (slong t = 0; t < at->anchor_count; t++) {
        SCOPE;
        LIMIT(++*choices <= MOST_CHOICES, "two ideals have more than 2^20 choices of anchors");
        matrix rows =
            mat_stack(chosen, mat_block(at->probes, t * height, 0, height, chosen->columns));
        matrix images = mat_mul(rows, at->image.section);
        images = mat_reshape(images, images->rows / 2, 2 * images->columns);
        if (fmpz_equal(integral_index(images), at->central_index) &&
            glues(at + 1, end, rows, choices))
            return true;
    }
    return false;
}

void check_unglued(const survey *all, const ideal *x, const ideal *y) {
    const setting *s = all->setting;
    require_version(3);
    SCOPE;
    level *levels = NEW(level, all->parts.component_count + 1), *end = levels;
    matrix e = mat_zero(1, s->n), integers = mat_zero(0, s->n);
    for (slong i = 0; i < all->parts.component_count; i++) {
        const component *c = all->parts.components + i;
        if (!is_definite(c))
            continue;
        e = mat_add(e, 1, c->idempotent);
        integers = mat_stack(integers, c->integers);
        matrix order = span(products(&s->ambient, e, s->order.basis));
        *end++ = (level){.probes = probes_of(s, c, x, mat_row(x->anchors[i], 0), y->anchors[i]),
                         .anchor_count = y->anchors[i]->rows,
                         .image = lattice_of(span(products(&s->ambient, e, y->span.basis))),
                         .central_index = integral_index(express(integers, order))};
    }
    slong choices = 0;
    REQUIRE(!glues(levels, end, mat_zero(0, s->n), &choices), "a choice of anchors glues");
}
