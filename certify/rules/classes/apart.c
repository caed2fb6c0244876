/* Rule `apart`: no two ideals of a fibre are isomorphic. */
#include "certify/rules/classes/classes.h"

#include <stdlib.h>

/* Reads a basis of the lattice of the a that carry one ideal into the other. The coordinates of
 * N a and x a are then integers, and all integer forms on the lattice are combinations of them. */
static matrix read_colon(const char *name, const setting *s, const ideal *from, lattice to) {
    matrix basis = read_fractions(name, s->n);
    matrix images = products(&s->ambient, from->generators, basis);
    REQUIRE(basis->rows == s->n, "the rows are not a basis of A");
    images = coordinates(images, to);
    matrix forms = mat_stack(mat_transpose(mat_block(images, 0, 0, s->n, s->n)),
                             mat_transpose(mat_block(images, s->n, 0, s->n, s->n)));
    REQUIRE(spans_all(forms), "the rows are not a basis of the maps between the ideals");
    return basis;
}

void check_colon(const setting *s, const ideal *x, lattice y) {
    SCOPE;
    lattice ends = lattice_of(read_colon("order", s, x, x->span));
    matrix maps = read_colon("lattice", s, x, y);
    finding unused = {0};
    const setting *within = setting_within(s, ends, s->ambient.one);
    check_not_free(&unused, setting_of_ideal(within, coordinates(maps, ends)), "cancellation");
}

static void check_pair(const survey *all, const fibre *f, slong i, slong j) {
    SCOPE;
    bool is_unglued = next_is("unglued");
    REQUIRE(is_unglued || next_is("apart"), "two ideals with one invariant have no proof");
    matrix record = read_row(is_unglued ? "unglued" : "apart", 2);
    REQUIRE(fmpz_equal_si(ENTRY(record, 0, 0), i) && fmpz_equal_si(ENTRY(record, 0, 1), j),
            "the proof is for another pair");
    if (is_unglued)
        check_unglued(all, f->ideals + i, f->ideals + j);
    else
        check_colon(all->setting, f->ideals + i, f->ideals[j].span);
}

typedef struct {
    ulong invariant;
    slong number;
} entry;

static int compare_entries(const void *left, const void *right) {
    const entry *a = left, *b = right;
    if (a->invariant != b->invariant)
        return a->invariant < b->invariant ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* For each ideal, the last one before it with the same invariant, or -1. */
static const slong *link_equal_invariants(const fibre *f) {
    entry *sorted = NEW(entry, f->count);
    slong *previous = NEW(slong, f->count);
    for (slong i = 0; i < f->count; i++)
        sorted[i] = (entry){f->ideals[i].invariant, i};
    qsort(sorted, (size_t)f->count, sizeof *sorted, compare_entries);
    for (slong k = 0; k < f->count; k++) {
        bool repeats = k > 0 && sorted[k - 1].invariant == sorted[k].invariant;
        previous[sorted[k].number] = repeats ? sorted[k - 1].number : -1;
    }
    return previous;
}

void check_apart(const survey *all, const fibre *f) {
    if (f->count == 1)
        return;
    slong parts = all->parts.component_count;
    matrix *units = NEW(matrix, parts + 1), *anchors = NEW(matrix, f->count * parts + 1);
    for (slong k = 0; k < parts; k++)
        if (is_definite(all->parts.components + k))
            units[k] = positive_units(all->parts.components + k);
    for (slong i = 0; i < f->count; i++) {
        f->ideals[i].anchors = anchors + i * parts;
        check_minimum(all, f->ideals + i, units);
    }
    const slong *previous = link_equal_invariants(f);
    for (slong i = 0; i < f->count; i++)
        for (slong j = previous[i]; j >= 0; j = previous[j])
            check_pair(all, f, i, j);
}
