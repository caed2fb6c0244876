/* Rule `cancellation`: every neighbour of the order is free, or one is not. */
#include "certify/rules/classes/classes.h"

#include <string.h>

#include "certify/rules/exhibit.h"

static void check_holds(finding *proved, const setting *s) {
    survey all = check_definite(s);
    ideal order = whole_order(s);
    check_closed(&all, &(fibre){&order, 1});
    if (all.walk_count == 0)
        finding_set(proved, "holds", NULL,
                    "cancellation holds: no component is definite; that is, stably free implies "
                    "free");
    else
        finding_set(proved, "holds", NULL,
                    "cancellation holds: all %ld neighbours are free, in %ld definite component%s; "
                    "that is, stably free implies free",
                    all.points, all.walk_count, all.walk_count == 1 ? "" : "s");
}

matrix read_neighbour(const setting *s, const walk *w) {
    matrix a = read_fraction("neighbour", s->n), one = s->ambient.one;
    REQUIRE(mat_is_integral(coordinates(a, s->order)), "the element is not in the order");
    REQUIRE(is_in_block(s, w, mat_add(a, -w->p, one), w->p * w->p),
            "the element is not p outside the block of rho");
    REQUIRE(kernel_point(w, a) >= 0, "the element does not kill exactly one point");
    return mat_stack(mat_scale(one, integer(w->p * w->p), integer(1)), a);
}

void check_neighbour_not_free(const setting *s, const walk *w) {
    matrix generators = read_neighbour(s, w);
    exhibit_ideal(s, generators, true);
    if (next_is("projection"))
        check_projection(s, generators);
    else
        check_refuted(s, generators, "cancellation");
}

static void check_fails(finding *proved, const setting *s) {
    walk w = check_walk(s);
    check_neighbour_not_free(s, &w);
    finding_set(proved, "fails", NULL,
                "cancellation fails: a neighbour at %ld is stably free and not free", w.p);
}

bool says_holds(const char *verdict) {
    bool holds = strcmp(verdict, "holds") == 0;
    REQUIRE(holds || strcmp(verdict, "fails") == 0, "the verdict is neither holds nor fails");
    return holds;
}

void check_cancellation(finding *proved, const question *asked, const char *verdict) {
    const setting *s = read_setting(&asked->first);
    (says_holds(verdict) ? check_holds : check_fails)(proved, s);
}
