/* Rule `closed`: each neighbour of an ideal of the fibre is isomorphic to an ideal of the fibre,
 * and steps lead from its first ideal to all the others. */
#include "certify/rules/classes/classes.h"

/* A partition of the numbers up to `last`. */
typedef struct {
    slong *parent, last;
} forest;

static forest forest_of(slong last) {
    forest joined = {NEW(slong, last + 1), last};
    for (slong v = 0; v <= last; v++)
        joined.parent[v] = v;
    return joined;
}

static slong root(const forest *joined, slong v) {
    while (joined->parent[v] != v) {
        joined->parent[v] = joined->parent[joined->parent[v]];
        v = joined->parent[v];
    }
    return v;
}

static void join(const forest *joined, slong v, slong w) {
    slong first = root(joined, v);
    joined->parent[first] = root(joined, w);
}

/* What the moves have shown so far. The points and the branches are those of all ideals in turn;
 * the last number of `points` stands for "covered", and that of `branches` for "full". */
typedef struct {
    const survey *all;
    const fibre *ideals;
    forest points, branches;
    matrix *times_local, *times_inverse; /* for each ideal a -> x a and a -> a / x; NULL if x = 1 */
    matrix *weights;                     /* room for those of all ideals */
} closure;

static matrix apply(matrix a, matrix map) {
    return map ? mat_mul(a, map) : a;
}

/* Requires that a carries one ideal into the other, and returns it as seen from their x. */
static matrix carry(const closure *c, slong from, matrix a, slong to) {
    matrix image = apply(a, c->times_local[from]);
    matrix images = mat_stack(image, mat_scale(a, c->ideals->ideals[from].modulus, integer(1)));
    REQUIRE(mat_is_integral(coordinates(images, c->ideals->ideals[to].span)),
            "a move leaves its ideal");
    return apply(image, c->times_inverse[to]);
}

static slong point_number(const closure *c, slong i, const walk *w, slong point) {
    return i * c->all->points + w->first_point + point;
}

/* Of the branch on which that point lies. */
static slong branch_number(const closure *c, slong i, const walk *w, slong point) {
    return i * c->all->branches + w->first_branch + branch_of(w, point);
}

/* Reads the two elements of a move, whose product must be the scalar. */
static matrix read_move(matrix *back, const setting *s, slong scalar) {
    matrix forward = read_fraction("forward", s->n);
    *back = read_fraction("back", s->n);
    REQUIRE(mat_is_zero(mat_add(product(&s->ambient, forward, *back), -scalar, s->ambient.one)),
            "the two elements of a move have the wrong product");
    return forward;
}

static void read_symmetry(const closure *c) {
    const survey *all = c->all;
    SCOPE;
    slong i = take_between(read_row("symmetry", 1), 0, 0, c->ideals->count - 1);
    matrix back, unit = read_move(&back, all->setting, 1);
    carry(c, i, back, i);
    matrix local = carry(c, i, unit, i);
    for (const walk *w = all->walks; w < all->walks + all->walk_count; w++) {
        residues image = walk_image(w, local);
        for (slong point = 0; point < w->p * (w->p + 1); point++) {
            slong moved = moved_point(w, image, point);
            join(&c->points, point_number(c, i, w, point), point_number(c, i, w, moved));
            join(&c->branches, branch_number(c, i, w, point), branch_number(c, i, w, moved));
        }
    }
}

/* Covers the point of ideal `to` whose neighbour is the image of `from` under a, and returns the
 * number of its branch. */
static slong cover(const closure *c, const walk *w, slong from, matrix a, slong to) {
    matrix local = carry(c, from, a, to);
    REQUIRE(is_in_block(c->all->setting, w, local, w->p),
            "a step does not vanish outside the block of rho");
    slong point = kernel_point(w, local);
    REQUIRE(point >= 0, "a step does not kill exactly one point");
    join(&c->points, point_number(c, to, w, point), c->points.last);
    return branch_number(c, to, w, point);
}

/* The weights of the ideal that a carries to a neighbour of `from`, at the prime p. */
static void set_weights(matrix *weights, const survey *all, const ideal *from, matrix a, slong p) {
    for (slong i = 0; i < all->parts.component_count; i++) {
        const component *c = all->parts.components + i;
        if (is_definite(c)) {
            matrix norm = reduced_norm(all->setting, c, false, a);
            norm = mat_scale(norm, integer(1), integer(p * p));
            weights[i] = keep(product(&c->field.ring, from->weights[i], norm));
        }
    }
}

static void read_step(const closure *c) {
    const survey *all = c->all;
    SCOPE;
    matrix record = read_row("step", 3);
    const walk *w = all->walks + take_between(record, 0, 0, all->walk_count - 1);
    slong i = take_between(record, 1, 0, c->ideals->count - 1);
    slong j = take_between(record, 2, 0, c->ideals->count - 1);
    ideal *here = c->ideals->ideals + i, *there = c->ideals->ideals + j;
    REQUIRE(here->weights, "a step starts from an ideal that has not been reached");
    matrix back, forward = read_move(&back, all->setting, w->p * w->p);
    slong branch = cover(c, w, j, forward, i);
    join(&c->branches, branch, cover(c, w, i, back, j));
    if (!there->weights) {
        there->weights = c->weights + j * all->parts.component_count;
        set_weights(there->weights, all, here, forward, w->p);
    }
}

static closure closure_of(const survey *all, const fibre *f) {
    const algebra *ring = &all->setting->ambient;
    LIMIT(all->points <= (1 << 27) / f->count, "a fibre has more than 2^27 neighbours");
    closure c = {.all = all,
                 .ideals = f,
                 .points = forest_of(f->count * all->points),
                 .branches = forest_of(f->count * all->branches),
                 .times_local = NEW(matrix, f->count),
                 .times_inverse = NEW(matrix, f->count),
                 .weights = NEW(matrix, f->count * all->parts.component_count + 1)};
    for (slong i = 0; i < f->count; i++)
        if (!mat_equal(f->ideals[i].local, ring->one)) {
            c.times_local[i] = left_matrix(ring, f->ideals[i].local);
            c.times_inverse[i] = right_matrix(ring, f->ideals[i].inverse);
        }
    for (slong k = 0; k < all->parts.component_count; k++)
        c.weights[k] = all->parts.components[k].field.ring.one;
    f->ideals[0].weights = c.weights;
    return c;
}

/* Marks the full branches of ideal i in one walk, and returns whether all are. */
static bool mark_full(const closure *c, slong i, const walk *w) {
    SCOPE;
    bool *has_gap = NEW(bool, w->p + 1), all_full = true;
    slong covered = root(&c->points, c->points.last);
    for (slong point = 0; point < w->p * (w->p + 1); point++)
        if (root(&c->points, point_number(c, i, w, point)) != covered)
            has_gap[branch_of(w, point)] = true;
    for (slong branch = 0; branch <= w->p; branch++)
        if (has_gap[branch])
            all_full = false;
        else
            join(&c->branches, branch_number(c, i, w, point_on(w, branch)), c->branches.last);
    return all_full;
}

void check_closed(const survey *all, const fibre *f) {
    closure c = closure_of(all, f);
    while (next_is("symmetry") || next_is("step")) {
        if (next_is("symmetry"))
            read_symmetry(&c);
        else
            read_step(&c);
    }
    bool all_full = true;
    for (slong i = 0; i < f->count; i++) {
        REQUIRE(f->ideals[i].weights, "no step reaches an ideal");
        for (slong k = 0; k < all->walk_count; k++)
            all_full &= mark_full(&c, i, all->walks + k);
    }
    for (slong branch = 0; branch < c.branches.last; branch++)
        REQUIRE(root(&c.branches, branch) == root(&c.branches, c.branches.last),
                "a neighbour is not covered");
    REQUIRE(all_full || run_current()->reader.version >= 3, "a neighbour is not covered");
}
