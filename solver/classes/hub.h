/* The search of the neighbours on one branch.
 *
 * At the prime of a walk the ideals are the vertices of a tree, and neighbours are two edges apart.
 * The vertex between them is a hub. Its p + 1 members are an ideal and its neighbours on one
 * branch, and each member sees the others on one branch of its own. So once the classes of p
 * neighbours are known, p + 1 branches are settled. Members of one class give automorphisms of the
 * hub, and these give further members by one product each, with no search. */
#ifndef SOLVER_CLASSES_HUB_H
#define SOLVER_CLASSES_HUB_H

#include "solver/classes/fibre.h"

typedef struct {
    fibre *classes; /* these two are borrowed */
    const survey *all;
    slong walk;
    struct hub_member *members; /* as they were found; the first is the ideal itself */
    slong member_count;
    bool *is_known; /* for each position on the branch */
    struct hub_turn *turns;
    slong turn_count;
} hub;

/* For a branch of class `number` in walk k that is not settled. `result` is zero-filled. */
void hub_init(hub *result, fibre *f, const survey *all, slong number, slong k, slong branch);
void hub_clear(hub *h);

/* A point whose neighbour has no class yet, or -1. */
slong hub_open_point(const hub *h);
/* Ideal `to` times `forward` is the neighbour at an open point. `back` is p^2 / forward, or has no
 * rows. Writes that step, and those that follow from it. */
void hub_add(hub *h, slong to, const ratmat *forward, const ratmat *back);
/* Once no point is open: settles the branches of all members. */
void hub_settle(hub *h);

#endif
