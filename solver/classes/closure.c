#include "solver/classes/closure.h"

#include "solver/classes/hub.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/process/jobs.h"

/* A neighbour of one of the classes. */
typedef struct {
    slong class, walk, point;
    identity found; /* its number and map only */
} lookup;

typedef struct {
    fibre *classes; /* these four are borrowed */
    survey *all;
    list_progress *tally;
    fault *error;
    /* Neighbours that other processes have identified in advance, in the order of the walk. A map
     * depends on the neighbour and its class alone, so they change nothing but the time. */
    lookup *ahead;
    slong ahead_count, ahead_used;
} explorer;

static void forget_lookups(explorer *e) {
    for (slong j = 0; j < e->ahead_count; j++)
        identity_clear(&e->ahead[j].found);
    flint_free(e->ahead);
    e->ahead = NULL;
    e->ahead_count = e->ahead_used = 0;
}

static void explorer_clear(explorer *e) {
    forget_lookups(e);
}

static bool identify(identity *result, const explorer *e, const lookup *at, fault *error) {
    fibre_neighbour(result, e->classes, e->all, at->class, at->walk, at->point);
    /* All hubs of the classes before it are settled, so none of them is in this one. */
    return fibre_identify(result, e->classes, e->all, at->class, error);
}

/* A failure is left for the walk itself to meet, if it comes that way. So is a neighbour with no
 * known landmark: its class is probably new, and then its shape would be found twice. */
static bool run_lookup(parcel *box, slong index, void *shared, fault *error) {
    const explorer *const e = shared;
    const lookup *const at = e->ahead + index;
    SCOPED(identity, x);
    fault ignored = {0};
    bool is_found = false;
    (void)error;
    if (survey_uses_landmarks(e->all)) {
        fibre_neighbour(x, e->classes, e->all, at->class, at->walk, at->point);
        is_found = fibre_find_landmark(x, e->classes, e->all, at->class);
    } else {
        is_found = identify(x, e, at, &ignored);
    }
    parcel_put_slong(box, is_found ? x->number : -1);
    parcel_put_ratmat(box, &x->map);
    return true;
}

static bool take_lookup(bool *enough, parcel *box, slong index, void *shared, fault *error) {
    const explorer *const e = shared;
    (void)error;
    *enough = false;
    e->ahead[index].found.number = parcel_take_slong(box);
    parcel_take_ratmat(&e->ahead[index].found.map, box);
    return true;
}

static void plan_lookup(explorer *e, slong class, slong k, slong branch, slong position) {
    lookup *const next = ARRAY_PUSH(e->ahead, e->ahead_count);
    next->class = class;
    next->walk = k;
    next->point = point_on_branch(e->all->parts[k].steps.p, branch, position);
}

/* The unsettled branches of a class with no symmetries in their walk, from one of them on. */
static void plan_class(explorer *e, slong class, slong first_branch, slong most) {
    const ideal_class *const x = e->classes->classes[class];
    for (slong k = 0; k < e->all->count; k++) {
        const walk *const w = &e->all->parts[k].steps;
        for (slong branch = FLINT_MAX(first_branch - w->first_branch, 0);
             branch <= w->p && x->symmetries[k].count == 1 && e->ahead_count < most; branch++)
            for (slong j = 0; j < w->p && x->hubs[w->first_branch + branch] == UNSETTLED; j++)
                plan_lookup(e, class, k, branch, j);
    }
}

/* Identifies the open points of a hub in other processes. In a long list it takes later branches
 * too, so few that they are seldom of one hub. */
static bool look_ahead(explorer *e, const hub *h, slong class, slong branch) {
    enum { OPEN_CLASSES_FOR_EACH = 2, MOST_LOOKUPS = 4096 };
    const walk *const w = &e->all->parts[h->walk].steps;
    const slong n = e->all->ambient->dimension;
    const slong most = FLINT_MIN((e->classes->count - class) / OPEN_CLASSES_FOR_EACH, MOST_LOOKUPS);
    forget_lookups(e);
    for (slong position = 0; position < w->p; position++)
        if (!h->is_known[position])
            plan_lookup(e, class, h->walk, branch, position);
    for (slong next = class; next < e->classes->count && e->ahead_count < most; next++)
        plan_class(e, next, next == class ? w->first_branch + branch + 1 : 0, most);
    const job_list jobs = {e->ahead_count, e->all->settings.processes, e, run_lookup, take_lookup};
    if (e->ahead_count * n * n >= threshold_get(THRESHOLD_PARALLEL_NEIGHBOURS))
        return jobs_run_short(&jobs, e->error);
    for (slong j = 0; j < e->ahead_count; j++)
        e->ahead[j].found.number = -1;
    return true;
}

/* In the order in which the walk meets them. */
static int compare_lookups(const survey *all, const lookup *a, const lookup *b) {
    const slong p = all->parts[a->walk].steps.p;
    const slong differences[] = {a->class - b->class, a->walk - b->walk,
                                 point_branch(p, a->point) - point_branch(p, b->point),
                                 a->point - b->point};
    for (size_t k = 0; k < sizeof differences / sizeof *differences; k++)
        if (differences[k] != 0)
            return differences[k] < 0 ? -1 : 1;
    return 0;
}

/* What is known in advance of a neighbour, or NULL. Earlier lookups are passed over. */
static lookup *looked_up(explorer *e, const lookup *at) {
    while (e->ahead_used < e->ahead_count &&
           compare_lookups(e->all, e->ahead + e->ahead_used, at) < 0)
        e->ahead_used++;
    return e->ahead_used < e->ahead_count &&
                   compare_lookups(e->all, e->ahead + e->ahead_used, at) == 0
               ? e->ahead + e->ahead_used
               : NULL;
}

bool list_progress_add(list_progress *tally, slong count, fault *error) {
    tally->found += count;
    return tally->found <= tally->most ||
           fault_set(error, FAULT_UNDECIDED, 0, "limit: the list has more than %ld classes",
                     tally->most);
}

/* Lists a short ideal for the class of a neighbour, and sets the map from it. */
static bool add_class(identity *x, explorer *e, const lookup *at) {
    SCOPED(left_ideal, ideal);
    if (!list_progress_add(e->tally, 1, e->error) ||
        !left_ideal_shorten(ideal, &x->map, e->all, &x->basis, e->error))
        return false;
    MUST(survey_invert(&x->map, e->all, &x->map));
    x->number = e->classes->count;
    return fibre_add(e->classes, e->all, ideal, at->class, x, e->error);
}

static bool take_step(explorer *e, hub *h, const lookup *at) {
    const lookup *const known = looked_up(e, at);
    const ratmat unknown = {0};
    SCOPED(identity, x);
    if (known != NULL && known->found.number >= 0) {
        hub_add(h, known->found.number, &known->found.map, &unknown);
        return true;
    }
    if (!identify(x, e, at, e->error) || (x->number < 0 && !add_class(x, e, at)))
        return false;
    hub_add(h, x->number, &x->map, &unknown);
    return true;
}

/* Counts branches, or classes where there are none. */
static void report(const explorer *e, slong settled) {
    const slong branches = FLINT_MAX(e->all->branches, 1);
    progress_phase(e->all->count > 0 ? "neighbours of the classes" : "classes");
    progress_steps(e->tally->closed * branches + settled,
                   FLINT_MAX(e->tally->expected, e->tally->found) * branches);
}

static bool settle_branch(explorer *e, slong class, slong k, slong branch) {
    /* So many searches show whether a hub has automorphisms, which spare most of the others. */
    enum { FIRST_SEARCHES = 2 };
    SCOPED(hub, h);
    hub_init(h, e->classes, e->all, class, k, branch);
    for (slong searches = 0; hub_open_point(h) >= 0; searches++) {
        const lookup at = {.class = class, .walk = k, .point = hub_open_point(h)};
        if (e->all->settings.processes > 1 && searches == FIRST_SEARCHES && h->turn_count == 0 &&
            looked_up(e, &at) == NULL && !look_ahead(e, h, class, branch))
            return false;
        if (!take_step(e, h, &at))
            return false;
        report(e, e->all->parts[k].steps.first_branch + branch);
    }
    hub_settle(h);
    return true;
}

static bool close_class(explorer *e, slong number) {
    const slong *const hubs = e->classes->classes[number]->hubs;
    for (slong k = 0; k < e->all->count; k++) {
        const walk *const w = &e->all->parts[k].steps;
        for (slong branch = 0; branch <= w->p; branch++)
            if (hubs[w->first_branch + branch] == UNSETTLED && !settle_branch(e, number, k, branch))
                return false;
    }
    return true;
}

bool fibre_close(fibre *f, survey *all, list_progress *tally, fault *error) {
    SCOPED(explorer, e);
    *e = (explorer){.classes = f, .all = all, .tally = tally, .error = error};
    if (!list_progress_add(tally, f->count, error))
        return false;
    for (slong number = 0; number < f->count; number++, tally->closed++)
        if (!close_class(e, number))
            return false;
    report(e, 0);
    return true;
}
