#include "solver/classes/gluing.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/numeric/nearest.h"

/* The anchors a of one definite component. */
typedef struct glued_part {
    ratmat inverses; /* 1 / a */
    /* For each a, and for it each w of the integral basis of the centre: N w / a and x w / a. */
    ratmat probes;
    residue_matrix *images; /* rho of x (1 / a_0) a / x */
} glued_part;

void gluing_clear(gluing *g) {
    for (slong k = 0; k < g->count; k++) {
        ratmat_clear(&g->parts[k].inverses);
        ratmat_clear(&g->parts[k].probes);
        flint_free(g->parts[k].images);
    }
    flint_free(g->parts);
    ratmat_clear(&g->cut_basis);
    *g = (gluing){0};
}

/* For each row a, the coordinates of N a and x a on the lattice, side by side. */
static void carried_coordinates(ratmat *result, const survey *all, const left_ideal *x,
                                const ratmat *rows, const lattice *to) {
    SCOPED(ratmat, images);
    SCOPED(ratmat, multiples);
    algebra_products(images, all->ambient, &x->local, rows);
    lattice_coordinates(images, to, images);
    lattice_coordinates(multiples, to, rows);
    ratmat_scale(result, multiples, x->modulus, NULL);
    ratmat_append_columns(result, images);
}

order_context *gluing_init_first(gluing *result, const survey *all, const left_ideal *x) {
    SCOPED(ratmat, space);
    SCOPED(ratmat, inside);
    SCOPED(order, cut);
    for (slong i = 0; i < all->simple->count; i++)
        if (!component_is_definite(all->simple->components + i))
            ratmat_append_rows(space, &all->simple->components[i].embed);
    for (slong k = 0; k < all->count; k++)
        ratmat_append_rows(space, &all->parts[k].integers);
    carried_coordinates(inside, all, x, space, &x->span);
    integral_preimage(inside, inside);
    ratmat_mul(space, inside, space);
    basis_reduce(&result->cut_basis, space, &all->size);
    order_from_basis(cut, all->ambient, &result->cut_basis, &all->ambient->one);
    return survey_context_of(all, cut);
}

void gluing_init_beside(gluing *result, const survey *all, const gluing *other, const ratmat *map,
                        const ratmat *inverse) {
    algebra_products(&result->cut_basis, all->ambient, map, &other->cut_basis);
    algebra_products(&result->cut_basis, all->ambient, &result->cut_basis, inverse);
}

static void glued_part_init(glued_part *result, const survey *all, const definite_part *part,
                            const left_ideal *x, const ratmat *anchors) {
    const component *const c = part->algebra;
    SCOPED(ratmat, row);
    SCOPED(ratmat, first);
    SCOPED(ratmat, times_local);
    result->images = NEW_ARRAY(residue_matrix, ratmat_rows(anchors));
    for (slong t = 0; t < ratmat_rows(anchors); t++) {
        ratmat_row(row, anchors, t);
        ratmat_mul(row, row, &c->project);
        invert_quaternion(row, c, row);
        ratmat_mul(row, row, &c->embed);
        ratmat_append_rows(&result->inverses, row);
    }
    ratmat_row(first, &result->inverses, 0);
    for (slong t = 0; t < ratmat_rows(anchors); t++) {
        ratmat_row(row, anchors, t);
        algebra_mul(row, all->ambient, first, row);
        left_ideal_local_map(row, all, x, row, x);
        result->images[t] = walk_image(&part->steps, row);
    }
    algebra_products(row, all->ambient, &result->inverses, &part->integers);
    algebra_products(times_local, all->ambient, &x->local, row);
    ratmat_scale(row, row, x->modulus, NULL);
    ratmat_append_columns(row, times_local);
    ratmat_reshape(&result->probes, row, all->ambient->dimension);
}

void gluing_set_anchors(gluing *g, const survey *all, const left_ideal *x, const shape *invariant) {
    g->parts = NEW_ARRAY(glued_part, all->count);
    g->count = all->count;
    for (slong k = 0; k < all->count; k++)
        glued_part_init(g->parts + k, all, all->parts + k, x, invariant->anchors + k);
}

void gluing_target_init(gluing_target *result, const survey *all, const ratmat *basis,
                        const shape *invariant) {
    SCOPED(ratmat, rows);
    result->count = all->count;
    result->images = NEW_ARRAY(lattice, all->count);
    result->times_anchor = NEW_ARRAY(ratmat, all->count);
    lattice_from_basis(&result->span, basis);
    ratmat_set(rows, basis);
    for (slong k = all->count - 1; k >= 0; k--) {
        ratmat_mul(rows, rows, &all->parts[k].onto_first);
        lattice_from_span(result->images + k, rows);
        ratmat_set(rows, &result->images[k].basis);
    }
    for (slong k = 0; k < all->count; k++) {
        ratmat_row(rows, invariant->anchors + k, 0);
        algebra_right_matrix(result->times_anchor + k, all->ambient, rows);
    }
}

void gluing_target_clear(gluing_target *y) {
    for (slong k = 0; k < y->count; k++)
        lattice_clear(y->images + k);
    flint_free(y->images);
    ratmat_array_free(y->times_anchor, y->count);
    lattice_clear(&y->span);
    *y = (gluing_target){0};
}

typedef enum { GLUE_FAILED, GLUE_NONE, GLUE_FOUND } glue_result;

/* A search through the choices of anchors. Everything is borrowed. */
typedef struct {
    const survey *all;
    const glued_ideal *x;
    const gluing_target *y;
    ratmat *map;      /* NULL if any choice that glues will do */
    slong fixed_part; /* whose anchor is given, or -1 */
    slong *anchors;   /* chosen in each component */
    slong cases;
    fault *error;
} search;

/* Whether no symmetry carries an earlier anchor of component k to this one. */
static bool is_first_in_orbit(const glued_ideal *x, slong k, slong anchor) {
    const residue_matrix *const images = x->glued->parts[k].images;
    const symmetry_group *const group = x->symmetries + k;
    SCOPED_ARRAY(slong, labels, group->count);
    for (slong j = 0; j < group->count; j++) {
        const residue_matrix moved = residue_mul(images + anchor, &group->members[j].image);
        labels[j] = residue_label(&moved);
    }
    for (slong earlier = 0; earlier < anchor; earlier++) {
        const slong label = residue_label(images + earlier);
        for (slong j = 0; j < group->count; j++)
            if (labels[j] == label)
                return false;
    }
    return true;
}

static void chosen_delta(ratmat *result, const search *s) {
    SCOPED(ratmat, part);
    ratmat_set(result, &s->all->ambient->one);
    for (slong k = 0; k < s->all->count; k++) {
        ratmat_row(part, &s->x->glued->parts[k].inverses, s->anchors[k]);
        ratmat_mul(part, part, s->y->times_anchor + k);
        ratmat_add(result, result, part);
        ratmat_sub(result, result, &s->all->parts[k].idempotent);
    }
}

static bool is_onto(const search *s, const ratmat *map) {
    SCOPED(ratmat, images);
    SCOPED_FMPZ(index);
    algebra_products(images, s->all->ambient, &s->x->ideal->span.basis, map);
    lattice_coordinates(images, &s->y->span, images);
    fmpz_mat_det(index, images->num);
    return fmpz_is_pm1(index);
}

/* For a choice that glues in all the definite components. */
static glue_result extend(const search *s) {
    const survey *const all = s->all;
    SCOPED(ratmat, twisted); /* the basis of the cut order, times delta */
    SCOPED(ratmat, size);
    SCOPED(ratmat, maps);
    SCOPED(decision, verdict);
    chosen_delta(twisted, s);
    algebra_products(twisted, all->ambient, &s->x->glued->cut_basis, twisted);
    carried_coordinates(maps, all, s->x->ideal, twisted, &s->y->span);
    integral_preimage(maps, maps);
    form_pull_back(size, twisted, &all->size);
    basis_reduce(maps, maps, size);
    form_pull_back(size, maps, size);
    if (!decide_on_basis(verdict, s->x->cut_order, maps, size, WANT_CONSTRUCTION, s->error))
        return GLUE_FAILED;
    if (verdict->outcome != OUTCOME_FREE)
        return GLUE_NONE;
    ratmat_mul(maps, &verdict->basis, maps);
    ratmat_mul(maps, maps, twisted);
    if (!is_onto(s, maps))
        return GLUE_NONE;
    ratmat_swap(s->map, maps);
    return GLUE_FOUND;
}

/* Appends the probes of the chosen anchor of component k, times y, and tests all so far. */
static bool glues(ratmat *probes, const search *s, slong k) {
    const definite_part *const part = s->all->parts + k;
    const slong count = 2 * part->algebra->centre->degree;
    SCOPED(ratmat, rows);
    SCOPED_FMPZ(index);
    ratmat_take_rows(rows, &s->x->glued->parts[k].probes, s->anchors[k] * count, count);
    ratmat_mul(rows, rows, s->y->times_anchor + k);
    ratmat_append_rows(probes, rows);
    lattice_coordinates(rows, s->y->images + k, probes);
    ratmat_reshape(rows, rows, 2 * ratmat_columns(rows));
    integral_index(index, rows);
    return fmpz_equal(index, part->central_index);
}

/* Goes on from a choice in the components before k, which has these probes. */
static glue_result choose_from(search *s, slong k, const ratmat *probes) {
    if (k == s->all->count)
        return s->map == NULL ? GLUE_FOUND : extend(s);
    const bool is_fixed = k == s->fixed_part;
    const slong first = is_fixed ? s->anchors[k] : 0;
    const slong end = is_fixed ? first + 1 : ratmat_rows(&s->x->glued->parts[k].inverses);
    SCOPED(ratmat, more);
    glue_result result = GLUE_NONE;
    for (slong anchor = first; anchor < end && result == GLUE_NONE; anchor++) {
        if (k == 0 && s->fixed_part < 0 && !is_first_in_orbit(s->x, 0, anchor))
            continue;
        if (++s->cases > CAP_CASES) {
            fault_set(s->error, FAULT_UNDECIDED, 0,
                      "limit: the search for an isomorphism of two ideals passed %d cases",
                      CAP_CASES);
            return GLUE_FAILED;
        }
        s->anchors[k] = anchor;
        ratmat_set(more, probes);
        if (glues(more, s, k))
            result = choose_from(s, k + 1, more);
    }
    return result;
}

static glue_result run_search(search s, slong fixed_anchor) {
    SCOPED_ARRAY(slong, anchors, s.all->count);
    SCOPED(ratmat, none);
    ratmat_zero(none, 0, s.all->ambient->dimension);
    s.anchors = anchors;
    if (s.fixed_part >= 0)
        anchors[s.fixed_part] = fixed_anchor;
    return choose_from(&s, 0, none);
}

bool gluing_is_possible(const survey *all, const glued_ideal *x, const gluing_target *y) {
    fault too_long = {0};
    const search s = {.all = all, .x = x, .y = y, .fixed_part = -1, .error = &too_long};
    return run_search(s, 0) != GLUE_NONE;
}

bool gluing_find_map(ratmat *map, const survey *all, const glued_ideal *x, const gluing_target *y,
                     fault *error) {
    const search s = {.all = all, .x = x, .y = y, .map = map, .fixed_part = -1, .error = error};
    ratmat_clear(map);
    return run_search(s, 0) != GLUE_FAILED;
}

bool gluing_find_unit(ratmat *unit, const survey *all, const glued_ideal *x,
                      const gluing_target *itself, slong k, slong anchor, fault *error) {
    const search s = {
        .all = all, .x = x, .y = itself, .map = unit, .fixed_part = k, .error = error};
    ratmat_clear(unit);
    return !is_first_in_orbit(x, k, anchor) || run_search(s, anchor) != GLUE_FAILED;
}
