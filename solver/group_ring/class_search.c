#include "solver/group_ring/class_search.h"

#include "solver/core/thresholds.h"

void class_search_init(class_search *result, integral_group_ring *ring, const group_ideal *ideals,
                       slong count, rng *random) {
    const character_table *const table = &ring->table;
    SCOPED_ARRAY(bool, proper, table->count);
    *result = (class_search){.ring = ring, .random = random, .ideal_count = count};
    result->norms = NEW_ARRAY(ideal_norms, count);
    result->level = NEW_ARRAY(slong, table->count);
    result->none = NEW_ARRAY(bool, table->count);
    result->support = NEW_ARRAY(bool, table->count);
    for (slong j = 0; j < count; j++) {
        ideal_norms_init(result->norms + j, ring, ideals + j, random);
        for (slong i = 0; i < table->count; i++)
            proper[i] |= ideal_norms_are_proper(result->norms + j, i);
    }
    result->level_count = quotient_levels(result->level, table, result->none, proper);
}

void class_search_clear(class_search *search) {
    ratmat_clear(&search->class);
    ring_classes_clear(&search->tested);
    for (slong j = 0; j < search->ideal_count; j++)
        ideal_norms_clear(search->norms + j);
    flint_free(search->norms);
    flint_free(search->level);
    flint_free(search->none);
    flint_free(search->support);
    *search = (class_search){0};
}

/* Finds the class in one centre. An ideal with no generator in a large centre ends the search. */
static bool resolve(class_search *search, slong i, fault *error) {
    for (slong j = 0; j < search->ideal_count; j++) {
        if (!ideal_norms_resolve(search->norms + j, search->ring, i, search->random, error))
            return false;
        search->shows |= fmpz_poly_is_zero(search->norms[j].generators.at + i);
    }
    for (slong other = 0; search->shows && other < search->ring->table.count; other++)
        search->support[other] = other == i;
    return true;
}

bool class_search_resolve(class_search *search, fault *error) {
    for (slong i = 0; i < search->ring->table.count; i++)
        if (!resolve(search, i, error))
            return false;
    return true;
}

static bool is_within(const class_search *search, slong i, slong degree) {
    for (slong j = 0; j < search->ideal_count; j++)
        if (abelian_ideal_effort(search->norms[j].ideals + i,
                                 search->ring->table.characters[i].field) > degree)
            return false;
    return true;
}

/* Finds the class in the selected components, which are resolved. */
static bool locate(class_search *search, const bool *selected, fault *error) {
    const character_table *const table = &search->ring->table;
    SCOPED(ratmat, summand);
    if (!ring_classes_init(&search->tested, search->ring, selected, NULL, search->random, error))
        return false;
    search->whole = selection_dimension(table, selected) == table->group->order;
    ratmat_zero(&search->class, 1, search->tested.rays.columns.width);
    for (slong j = 0; j < search->ideal_count; j++) {
        ideal_norms_log(summand, search->norms + j, &search->tested.rays);
        ratmat_add(&search->class, &search->class, summand);
    }
    return true;
}

static bool test_components(class_search *search, slong top, slong degree, fault *error) {
    const slong count = search->ring->table.count;
    SCOPED_ARRAY(bool, selected, count);
    search->whole = false;
    for (slong i = 0; i < count && !search->shows; i++) {
        selected[i] = search->level[i] <= top && is_within(search, i, degree);
        if (selected[i] && !resolve(search, i, error))
            return false;
    }
    if (search->shows)
        return true;
    if (!locate(search, selected, error))
        return false;
    search->shows = !abelian_group_is_zero(&search->tested.classes, &search->class);
    if (search->shows)
        ring_classes_support(search->support, &search->tested, &search->class, search->none,
                             search->level);
    return true;
}

/* About as many as the ray classes of all components have. */
static slong estimate_columns(const character_table *table) {
    return table->group->class_count +
           table->count * (slong)FLINT_BIT_COUNT((ulong)table->group->order);
}

bool class_search_run(class_search *search, slong degree, fault *error) {
    const bool many =
        estimate_columns(&search->ring->table) > threshold_get(THRESHOLD_MANY_COLUMNS);
    const slong last = FLINT_MAX(search->level_count - 1, 0);
    search->shows = false;
    for (slong top = many ? 0 : last; top <= last && !search->shows; top++)
        if (!test_components(search, top, degree, error))
            return false;
    return true;
}

void class_search_widen(class_search *search) {
    const character_table *const table = &search->ring->table;
    SCOPED_ARRAY(bool, all, table->count);
    fault ignored;
    if (search->whole || estimate_columns(table) > threshold_get(THRESHOLD_DESCRIBED_COLUMNS))
        return;
    for (slong i = 0; i < table->count; i++) {
        all[i] =
            table->characters[i].field->degree <= threshold_get(THRESHOLD_EASY_CLASS_GROUP_DEGREE);
        if (!all[i])
            return;
    }
    if (!class_search_resolve(search, &ignored))
        return;
    for (slong i = 0; i < table->count; i++)
        for (slong j = 0; j < search->ideal_count; j++)
            if (fmpz_poly_is_zero(search->norms[j].generators.at + i))
                return;
    (void)locate(search, all, &ignored);
}
