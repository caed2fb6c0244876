/* Rule `classes`: a list with each class of some stable classes exactly once. */
#include "certify/rules/classes/classes.h"

#include <stdio.h>
#include <string.h>

#include "certify/rules/exhibit.h"

enum { MOST_CLASSES = 1 << 20 };

static fibre read_fibre(const survey *all, slong room) {
    fibre f = {.count = take_between(read_row("fibre", 1), 0, 1, WORD_MAX)};
    LIMIT(f.count <= room, "a list has more than 2^20 classes");
    f.ideals = NEW(ideal, f.count);
    for (slong j = 0; j < f.count; j++)
        f.ideals[j] = check_ideal(all);
    SCOPE;
    check_closed(all, &f);
    check_apart(all, &f);
    return f;
}

/* Whether A is a quaternion algebra over Q, and no prime divides the discriminant
 * Tr(x^2) - Tr(x)^2 / 4 of every element of the order. The class group is then trivial. */
static bool has_all_local_norms(const survey *all) {
    const setting *s = all->setting;
    if (s->n != 4 || all->parts.component_count != 1 || all->parts.components->size != 2)
        return false;
    matrix pairing = trace_pairing(&s->ambient, s->order.basis);
    matrix traces = mat_mul(s->order.basis, all->parts.components->trace);
    matrix form = mat_add(mat_mul(pairing, mat_transpose(s->order.basis)), -1,
                          mat_mul(traces, mat_transpose(traces)));
    fmpz *content = integer(0);
    fmpz_mat_content(content, form->num);
    fmpz_mul_ui(content, content, 2);
    for (slong i = 0; i < 4; i++)
        fmpz_gcd(content, content, ENTRY(form, i, i));
    return fmpz_is_one(content);
}

/* Returns the number of the lattice's class, counted from 1. */
static slong read_place(const setting *s, const fibre *fibres, slong count) {
    slong place = take_between(read_row("place", 1), 0, 0, count - 1), j = place;
    REQUIRE(s->m == s->n, "the statement has no lattice of rank one");
    while (j >= fibres->count)
        j -= fibres++->count;
    REQUIRE(spans_all(orbits(s, fibres->ideals[j].span.basis, read_fraction("vector", s->m))),
            "the vector does not carry the ideal to the lattice");
    return place + 1;
}

static void describe(finding *proved, bool stably_free) {
    char place[64] = "";
    if (proved->place > 0)
        (void)snprintf(place, sizeof place, "; the lattice is in class %ld", proved->place);
    finding_set(proved, "listed", NULL, "%ld class%s of %s free ideals, %s%s", proved->count,
                proved->count == 1 ? "" : "es", stably_free ? "stably" : "locally",
                proved->complete ? "and no others" : "and no others if they reach all of Cl",
                place);
}

void check_classes(finding *proved, const question *asked, const char *verdict) {
    bool stably_free = asked->kind == QUESTION_STABLY_FREE_CLASSES;
    REQUIRE(strcmp(verdict, "listed") == 0, "the verdict is not listed");
    setting *s = read_algebra(&asked->first);
    read_lattice(s);
    check_order(s, false);
    survey all = check_definite(s);
    matrix cycles = read_row("cycles", ANY_WIDTH);
    REQUIRE(!stably_free || cycles->columns == 0, "the list has classes that are not stably free");
    slong fibre_count = 1;
    for (slong k = 0; k < cycles->columns; k++) {
        slong length = take_between(cycles, k, 2, WORD_MAX);
        LIMIT(length <= MOST_CLASSES / fibre_count, "a list has more than 2^20 classes");
        fibre_count *= length;
    }
    fibre *fibres = NEW(fibre, fibre_count);
    for (slong t = 0; t < fibre_count; t++) {
        fibres[t] = read_fibre(&all, MOST_CLASSES - proved->count);
        proved->count += fibres[t].count;
        for (slong j = 0; j < fibres[t].count; j++)
            exhibit_ideal(s, fibres[t].ideals[j].generators, t == 0);
    }
    REQUIRE(fmpz_is_one(fibres->ideals->modulus), "the first ideal is not the order");
    check_stable_classes(s, cycles, fibres);
    proved->complete = stably_free || has_all_local_norms(&all);
    proved->place = next_is("place") ? read_place(s, fibres, proved->count) : 0;
    describe(proved, stably_free);
}
