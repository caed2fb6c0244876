/* Rule `apart`: no two ideals of a fibre are isomorphic. */
#include "certify/rules/classes/classes.h"

#include <stdlib.h>

#include "certify/rules/compare/colon.h"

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
        check_colon(all->setting, f->ideals[i].generators, f->ideals[i].span, f->ideals[j].span);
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
