/* Private to this folder: one ideal on its way through the steps of its decision. */
#ifndef SOLVER_GROUP_RING_IDEAL_INQUIRY_H
#define SOLVER_GROUP_RING_IDEAL_INQUIRY_H

#include "solver/group_ring/class_search.h"
#include "solver/group_ring/ideal_decision.h"

typedef struct {
    ideal_decision *result; /* these four are borrowed */
    integral_group_ring *ring;
    const group_ideal *ideal;
    fault *error;
    slong focus; /* a definite component near which a stably free ideal may fail */
    rng random;
    bool finished;

    class_search search;
    bool tried_subgroups;
} ideal_inquiry;

/* Each step returns false after a fault, and may set `finished`. These can refute, */
bool ideal_test_near_focus(ideal_inquiry *q);
bool ideal_test_easy_components(ideal_inquiry *q);
bool ideal_test_subgroups_for_large_centres(ideal_inquiry *q);
bool ideal_test_all_components(ideal_inquiry *q);
bool ideal_decide_support(ideal_inquiry *q);
/* this one finishes, with no decision, unless the class vanishes, */
bool ideal_expect_no_class(ideal_inquiry *q);
/* and these can give a generator. The second needs a class that vanishes, and always finishes. */
bool ideal_try_integers(ideal_inquiry *q);
bool ideal_search_and_build(ideal_inquiry *q);

#endif
