/* Rule `classes`: a list for the statement's order, and the class of its lattice there. */
#include "certify/rules/classes/classes.h"

#include <stdio.h>
#include <string.h>

#include "certify/rules/exhibit.h"

/* Returns the number of the lattice's class, counted from 1. */
static slong read_place(const setting *s, const ideal_list *list) {
    slong place = take_between(read_row("place", 1), 0, 0, list->count - 1);
    REQUIRE(s->m == s->n, "the statement has no lattice of rank one");
    REQUIRE(spans_all(orbits(s, list->ideals[place].span.basis, read_fraction("vector", s->m))),
            "the vector does not carry the ideal to the lattice");
    return place + 1;
}

static void describe(finding *proved, const ideal_list *list, bool only_stably_free) {
    char others[96], place[64] = "";
    if (list->complete_under_grh)
        (void)snprintf(others, sizeof others, "and no others%s",
                       list->complete ? "" : " if GRH holds");
    else
        (void)snprintf(others, sizeof others,
                       "in %ld stable class%s; the certificate does not rule out more",
                       list->stable_classes, list->stable_classes == 1 ? "" : "es");
    if (proved->place > 0)
        (void)snprintf(place, sizeof place, "; the lattice is in class %ld", proved->place);
    finding_set(proved, "listed", NULL, "%ld class%s of %s free ideals, %s%s", list->count,
                list->count == 1 ? "" : "es", only_stably_free ? "stably" : "locally", others,
                place);
    finding_add_number(proved, "stable_classes", integer(list->stable_classes));
}

void check_classes(finding *proved, const question *asked, const char *verdict) {
    bool only_stably_free = asked->kind == QUESTION_STABLY_FREE_CLASSES;
    REQUIRE(strcmp(verdict, "listed") == 0, "the verdict is not listed");
    const setting *s = read_setting(&asked->first);
    ideal_list list = check_list(s, only_stably_free);
    for (slong j = 0; j < list.count; j++)
        exhibit_ideal(s, list.ideals[j].generators, j < list.stably_free_count);
    proved->count = list.count;
    proved->complete = list.complete;
    proved->complete_under_grh = list.complete_under_grh;
    proved->place = next_is("place") ? read_place(s, &list) : 0;
    describe(proved, &list, only_stably_free);
}
