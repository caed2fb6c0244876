/* The steps that show an ideal not to be free. The evidence is left to the general method, in as
 * small a quotient of the ring, or of that of a subgroup, as can be found. */
#include "solver/group_ring/ideal_inquiry.h"

#include "solver/core/thresholds.h"

/* Subgroups have class groups up to this degree, and so many are tried for each doubling of the
 * size. */
enum { SUBGROUP_DEGREE = 32, SUBGROUPS_A_SIZE = 8 };

/* Decides the image of a lattice of maps in the quotient, over the right order of its source. */
static bool decide_quotient_maps(ideal_inquiry *q, const decide_options *options) {
    ideal_decision *const result = q->result;
    const algebra *const ring = &result->quotient.ring;
    const fmpz group_order = q->ring->group.order;
    SCOPED(order, ends);
    SCOPED(algebra, table);
    SCOPED(ratmat, inside);
    SCOPED(action, x);
    ring_quotient_maps(&result->basis, &result->right_order, &result->quotient, q->ideal);
    order_from_basis(ends, ring, &result->right_order, &ring->one);
    order_to_algebra(table, ends);
    lattice_coordinates(inside, &ends->span, &result->basis);
    const given_algebra given = {.ring = table, .primes = &group_order, .prime_count = 1};
    order_context *const context = order_context_new(&given, NULL, q->ring->seed);
    action_on_ideal(x, context_algebra(context)->ring, inside);
    const bool decided = decide(&result->found, context, x, options, q->error);
    order_context_free(context);
    return decided;
}

static bool decide_quotient_ideal(ideal_inquiry *q, const ratmat *rows,
                                  const decide_options *options) {
    ideal_decision *const result = q->result;
    SCOPED(action, x);
    ring_quotient_lattice(&result->basis, &result->quotient, rows, group_ideal_integer(q->ideal));
    action_on_ideal(x, context_algebra(result->quotient.context)->ring, &result->basis);
    return decide(&result->found, result->quotient.context, x, options, q->error);
}

/* Decides the lattice that the rows generate in a quotient of Z[G] or of a subgroup's ring. */
static bool decide_quotient(ideal_inquiry *q, const class_search *search, const ratmat *rows) {
    ideal_decision *const result = q->result;
    const decide_options options = {.skip_short_vectors = search->shows, .skip_stable_basis = true};
    ring_quotient_init(&result->quotient, search->ring, search->support);
    decision_clear(&result->found);
    if (q->ideal->source == NULL ? !decide_quotient_ideal(q, rows, &options)
                                 : !decide_quotient_maps(q, &options))
        return false;
    q->finished = result->decided = result->found.outcome != OUTCOME_FREE;
    return true;
}

/* Decides the image in the components of the search's support, unless they are most of the ring. */
bool ideal_decide_support(ideal_inquiry *q) {
    restriction_clear(&q->result->restricted);
    q->finished =
        4 * selection_dimension(&q->ring->table, q->search.support) > 3 * q->ring->group.order;
    return q->finished || decide_quotient(q, &q->search, &q->ideal->generators);
}

/* Finishes if the class shows in a quotient of the subgroup's ring of less than this dimension. */
static bool try_subgroup(ideal_inquiry *q, const ideal_outline *outline,
                         const numbered_subgroup *part, slong dimension) {
    restriction *const restricted = &q->result->restricted;
    SCOPED(class_search, search);
    restriction_init(restricted, part, q->ring, q->ideal, outline, &q->random);
    class_search_init(search, &restricted->ring, restricted->ideals, restricted->rank, &q->random);
    if (!class_search_run(search, SUBGROUP_DEGREE, q->error))
        return false;
    if (!search->shows ||
        selection_dimension(&restricted->ring.table, search->support) >= dimension)
        return true;
    if (!decide_quotient(q, search, &restricted->lattice))
        return false;
    q->finished = q->result->decided = q->result->found.outcome == OUTCOME_CLASS;
    return true;
}

/* Restriction takes Hermite forms of the size of G modulo m, which are slow past one word. */
static bool can_restrict(const group_ideal *ideal, const finite_group *group) {
    const slong words = (slong)fmpz_size(group_ideal_integer(ideal));
    return words == 1 || group->order * words <= threshold_get(THRESHOLD_RESTRICTION_WORDS);
}

/* Groups of order below 8 have no classes. */
static bool try_subgroups(ideal_inquiry *q, slong dimension) {
    const finite_group *const group = &q->ring->group;
    SCOPED_ARRAY(numbered_subgroup, list, SUBGROUPS_A_SIZE);
    if (q->tried_subgroups || !can_restrict(q->ideal, group))
        return true;
    SCOPED(ideal_outline, outline);
    q->tried_subgroups = true;
    ideal_outline_init(outline, group, q->ideal);
    for (slong bound = 15; bound < group->order && bound < 4 * dimension; bound = 2 * bound + 1) {
        const slong count = random_subgroups(list, SUBGROUPS_A_SIZE, group, bound, &q->random);
        for (slong k = 0; k < count && !q->finished; k++)
            if (!try_subgroup(q, outline, list + k, dimension))
                return false;
    }
    return true;
}

/* Replaces what the quotient says of its class by what is known of that in Z[G]. */
static void describe_class(ideal_inquiry *q) {
    const ring_classes *const test = &q->search.tested;
    decision *const found = &q->result->found;
    q->finished = true;
    q->result->decided &= found->outcome == OUTCOME_CLASS;
    if (q->result->decided)
        class_search_widen(&q->search);
    fmpz_zero(found->class_order);
    ratmat_zero(&found->class_group, 1, 0);
    found->knows_class_group = q->search.whole;
    if (q->search.whole)
        abelian_group_element_order(found->class_order, &test->classes, &q->search.class);
    for (slong i = 0; found->knows_class_group && i < q->ring->table.count; i++)
        found->knows_class_group = test->rays.classes[i]->complete;
    if (found->knows_class_group)
        abelian_group_invariants(&found->class_group, &test->classes);
}

static bool test_class(ideal_inquiry *q, slong degree) {
    if (!class_search_run(&q->search, degree, q->error))
        return false;
    if (!q->search.shows)
        return true;
    const slong dimension = selection_dimension(&q->ring->table, q->search.support);
    if ((dimension > threshold_get(THRESHOLD_SMALL_QUOTIENT) && !try_subgroups(q, dimension)) ||
        (!q->finished && !ideal_decide_support(q)))
        return false;
    describe_class(q);
    return true;
}

/* With many definite components, a small quotient group may already show that the ideal is not
 * free. */
bool ideal_test_near_focus(ideal_inquiry *q) {
    const character_table *const table = &q->ring->table;
    class_search *const search = &q->search;
    SCOPED_ARRAY(slong, level, table->count);
    for (slong i = 0; i < table->count; i++)
        search->support[i] = character_is_definite(table->characters + i);
    if (selection_dimension(table, search->support) <= threshold_get(THRESHOLD_SMALL_QUOTIENT) / 2)
        return true;
    for (slong i = 0; i < table->count; i++)
        search->support[i] = i == q->focus;
    const slong count = quotient_levels(level, table, search->support, search->none);
    for (slong top = 0; top < count; top++) {
        if (!decide_quotient(q, search, &q->ideal->generators))
            return false;
        for (slong i = 0; i < table->count; i++)
            search->support[i] = level[i] <= top;
        if (q->finished || selection_dimension(table, search->support) >
                               2 * threshold_get(THRESHOLD_SMALL_QUOTIENT))
            break;
    }
    return true;
}

bool ideal_expect_no_class(ideal_inquiry *q) {
    const slong degree = group_ideal_is_factored(q->ideal)
                             ? q->ring->group.order
                             : threshold_get(THRESHOLD_EASY_CLASS_GROUP_DEGREE);
    if (!class_search_run(&q->search, degree, q->error))
        return false;
    q->finished = q->search.shows || !q->search.whole;
    return true;
}

bool ideal_test_easy_components(ideal_inquiry *q) {
    return test_class(q, threshold_get(THRESHOLD_EASY_CLASS_GROUP_DEGREE));
}

/* A subgroup sees the norm of an ideal from a large centre to a smaller one. Real centres seldom
 * have classes. */
bool ideal_test_subgroups_for_large_centres(ideal_inquiry *q) {
    const character_table *const table = &q->ring->table;
    bool hopeful = false;
    for (slong i = 0; i < table->count; i++)
        hopeful |= table->characters[i].indicator == 0 &&
                   abelian_ideal_effort(q->search.norms->ideals + i, table->characters[i].field) >
                       SUBGROUP_DEGREE;
    if (hopeful && !try_subgroups(q, q->ring->group.order))
        return false;
    if (q->finished)
        describe_class(q);
    return true;
}

/* The norm of an ideal with a large integer has no symmetry, so a large centre would need its whole
 * class group. The general method may be spared that by a short vector. */
bool ideal_test_all_components(ideal_inquiry *q) {
    q->finished = !q->search.whole && !group_ideal_is_factored(q->ideal);
    return q->finished || q->search.whole || test_class(q, q->ring->group.order);
}
