#include "solver/compare/comparison.h"

#include "solver/compare/pair.h"
#include "solver/compare/ranks.h"
#include "solver/compare/short_map.h"
#include "solver/compare/summands.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"

enum { SAMPLES = 4, SHORTENED_UNKNOWNS = 300, LONG_MAP_BITS = 8 };

const char *relation_name(relation value) {
    static const char *const names[] = {"rational", "local", "class", "cancellation", "isomorphic"};
    return names[value];
}

void comparison_clear(comparison *c) {
    ratmat_clear(&c->map);
    ratmat_clear(&c->generators);
    fmpz_clear(c->modulus);
    certificate_writer_clear(&c->evidence);
    *c = (comparison){0};
}

bool comparison_is_closer(const comparison *c, const comparison *other) {
    return c->relation > other->relation ||
           (c->relation == other->relation && c->proves_stable && !other->proves_stable);
}

void comparison_take_outcome(comparison *result, comparison *found) {
    result->relation = found->relation;
    result->why = found->why;
    result->proves_stable = found->proves_stable;
    fmpz_swap(result->modulus, found->modulus);
    ratmat_swap(&result->map, &found->map);
}

void comparison_take_refutation(comparison *result, const decision *maps) {
    result->relation = maps->outcome == OUTCOME_CLASS ? RELATION_CLASS : RELATION_CANCELLATION;
    result->why.cases = maps->cases;
    if (maps->outcome != OUTCOME_CLASS)
        result->why.kind = GROUND_CASES;
    else if (maps->why.by_index_form)
        result->why.kind = GROUND_FORM;
    else
        result->why.kind = maps->why.nonprincipal ? GROUND_NORM : GROUND_CHARACTER;
}

void comparer_clear(comparer *tools) {
    endomorphisms_clear(&tools->last);
}

static bool test_zero(pair *p) {
    if (p->y->size == 0)
        pair_conclude(p);
    return true;
}

/* Hom(X, Y) is large when X is repetitive, and one map with a rank may spare it. */
static bool test_ranks_locally(pair *p) {
    SCOPED(ratmat, map);
    SCOPED(certificate_writer, witness);
    if (!is_repetitive(p->x, &p->tools->random) ||
        !ranks_differ_locally(witness, &p->found.why.letter, p->found.modulus, p->x, p->y))
        return true;
    for (slong attempt = 0; attempt < SAMPLES && !p->decided; attempt++) {
        hom_sample(map, p->x, p->y, &p->tools->random);
        if (ratmat_pivots(NULL, NULL, map) < p->y->size)
            continue;
        ratmat_reshape(&p->links, map, p->y->size * p->y->size);
        certificate_append(&p->found.evidence, witness);
        pair_refute(p, RELATION_LOCAL, GROUND_RANKS);
    }
    return true;
}

/* If a first few members hold an isomorphism, they stand in for the basis from here on. */
static bool try_first_maps(pair *p) {
    rng *const random = &p->tools->random;
    progress_phase("maps");
    if (!hom_begin(&p->maps, p->x, p->y, random, p->error))
        return false;
    if (p->maps.complete || p->y->size < threshold_get(THRESHOLD_SAMPLED_MAPS_RANK))
        return true;
    hom_short_members(&p->maps.basis, &p->maps, p->x, p->y, random);
    if (short_isomorphism(&p->found.map, &p->maps.basis, random))
        pair_conclude(p);
    return true;
}

static bool try_short_maps(pair *p) {
    hom_finish(&p->maps, p->x, p->y, &p->tools->random);
    progress_phase("short maps");
    if (short_isomorphism(&p->found.map, &p->maps.basis, &p->tools->random))
        pair_conclude(p);
    return true;
}

/* Tries the members of Hom(X, Y) that are short when one side, or both, have the given basis. */
static bool short_on_given_bases(ratmat *map, const ratmat *maps, const ratmat *x_basis,
                                 const ratmat *y_basis, rng *random) {
    SCOPED(ratmat, x_inverse);
    SCOPED(ratmat, moved);
    MUST(ratmat_invert(x_inverse, x_basis));
    for (slong given = 3; given > 0; given--) {
        const bool moves_x = (given & 1) != 0, moves_y = (given & 2) != 0;
        ratmat_set(moved, maps);
        if (moves_x)
            times_list(moved, x_inverse, moved);
        if (moves_y)
            list_times(moved, moved, y_basis);
        list_reduce(moved);
        if (!short_isomorphism(map, moved, random))
            continue;
        if (moves_x)
            ratmat_mul(map, x_basis, map);
        if (moves_y)
            MUST(ratmat_divide(map, map, y_basis));
        return true;
    }
    return false;
}

/* Long maps mean a large discriminant, so the last step may be out of reach. But an isomorphism
 * that is not short on the straight bases may be so on the given ones, or have a short inverse. */
static bool try_other_bases(pair *p) {
    rng *const random = &p->tools->random;
    ratmat *const map = &p->found.map;
    SCOPED(hom, backward);
    if (p->bases == NULL || labs(fmpz_mat_max_bits(p->maps.basis.num)) < LONG_MAP_BITS)
        return true;
    progress_phase("short maps");
    if (short_on_given_bases(map, &p->maps.basis, p->bases, p->bases + 1, random)) {
        pair_conclude(p);
        return true;
    }
    if (!hom_init(backward, p->y, p->x, random, p->error))
        return false;
    if (short_isomorphism(map, &backward->basis, random) ||
        short_on_given_bases(map, &backward->basis, p->bases + 1, p->bases, random)) {
        MUST(ratmat_invert(map, map));
        pair_conclude(p);
    }
    return true;
}

/* In one genus, the generators of the quotient are the images of the isomorphisms. */
static bool decide_quotient(pair *p) {
    const comparer *const tools = p->tools;
    SCOPED(action, quotient);
    SCOPED(decision, found);
    if (!pair_find_quotient(p))
        return false;
    const given_algebra given = {
        .ring = &tools->last.ring, .primes = tools->primes, .prime_count = tools->prime_count};
    const decide_options options = {.gram = &p->quotient.gram,
                                    .skip_evidence = tools->skip_evidence,
                                    .skip_stable_basis =
                                        tools->skip_evidence || tools->skip_stable_basis};
    action_by_matrices(quotient, given.ring, p->quotient.action);
    if (!decide(found, context_cache_get(tools->contexts, &given, NULL, tools->seed), quotient,
                &options, p->error))
        return false;
    if (found->outcome == OUTCOME_FREE) {
        quotient_lift(&p->found.map, &p->maps, &found->basis);
        pair_conclude(p);
        return true;
    }
    if (found->outcome != OUTCOME_CLASS && found->outcome != OUTCOME_CANCELLATION)
        return fault_set(p->error, FAULT_INTERNAL, 0, "the maps in a genus are not locally free");
    pair_write_quotient(p);
    decision_write_evidence(&p->found.evidence, found);
    p->found.proves_stable = ratmat_rows(&found->stable_basis) > 0;
    comparison_take_refutation(&p->found, found);
    p->decided = true;
    return true;
}

/* Any step may decide, and the last always does. */
static bool (*const STEPS[])(pair *) = {test_zero,       test_ranks_locally,   try_first_maps,
                                        try_short_maps,  pair_test_rationally, pair_test_locally,
                                        try_other_bases, decide_quotient};

/* On the bases that were given, which is where a person will read it. `maps` is Hom(X, Y) on the
 * straight bases of `whole`, which has no summands. */
static void shorten(ratmat *map, const hom *maps, const splitting *whole, rng *random) {
    SCOPED(ratmat, given);
    progress_phase("shortening the map");
    MUST(ratmat_invert(given, whole->rest));
    times_list(given, given, &maps->basis);
    list_times(given, given, whole->rest + 1);
    shorten_isomorphism(map, given, random);
}

/* A map that was put together from parts is shortened among all maps, unless those are too many. */
static bool shorten_whole(ratmat *map, const tuple *x, const tuple *y, rng *random, fault *error) {
    SCOPED(splitting, whole);
    SCOPED(hom, maps);
    SCOPED(spin, spun);
    spin_init(spun, x, random);
    if (ratmat_rows(&spun->seeds) * y->size > SHORTENED_UNKNOWNS)
        return true;
    splitting_init(whole, x, y);
    if (!hom_init(maps, whole->core, whole->core + 1, random, error))
        return false;
    shorten(map, maps, whole, random);
    return true;
}

/* Compares the two sides with `kept` copies of each common summand, and states the result for the
 * whole lattices. */
static bool compare_sides(comparison *result, const splitting *parts, slong kept, comparer *tools,
                          fault *error) {
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    SCOPED(pair, p);
    splitting_side(x, parts, 0, kept);
    splitting_side(y, parts, 1, kept);
    *p = (pair){.x = x,
                .y = y,
                .bases = parts->count == 0 ? parts->rest : NULL,
                .tools = tools,
                .error = error};
    for (size_t step = 0; !p->decided; step++)
        if (!STEPS[step](p))
            return false;
    comparison_clear(result);
    result->relation = p->found.relation;
    result->why = p->found.why;
    result->proves_stable = p->found.proves_stable;
    fmpz_set(result->modulus, p->found.modulus);
    if (result->relation == RELATION_ISOMORPHIC) {
        if (parts->count > 0 && y->size > 0 && !tools->skip_shortening)
            shorten_isomorphism(&p->found.map, &p->maps.basis, &tools->random);
        splitting_extend(&result->map, parts, &p->found.map, kept);
        if (parts->count == 0 && !tools->skip_shortening)
            shorten(&result->map, &p->maps, parts, &tools->random);
        return true;
    }
    certificate_put_text(&result->evidence, "reason", relation_name(result->relation));
    splitting_write(&result->evidence, parts, kept);
    certificate_put_rows(&result->evidence, "link", NULL, p->links.num);
    certificate_append(&result->evidence, &p->found.evidence);
    return true;
}

/* Summands cancel over Q and at each prime. A class is kept if one copy of each summand is, and
 * cancellation is just what may fail, so for that none can be taken off. */
static bool compare_by_parts(comparison *result, const tuple *x, const tuple *y, comparer *tools,
                             fault *error) {
    SCOPED(splitting, parts);
    splitting_init(parts, x, y);
    if (!splitting_peel(parts, &tools->random, error) ||
        !compare_sides(result, parts, 0, tools, error))
        return false;
    if (parts->count == 0 || result->relation <= RELATION_LOCAL)
        return true;
    if (result->relation != RELATION_ISOMORPHIC && !compare_sides(result, parts, 1, tools, error))
        return false;
    if (result->relation == RELATION_ISOMORPHIC)
        return tools->skip_shortening || shorten_whole(&result->map, x, y, &tools->random, error);
    if (result->relation == RELATION_CLASS)
        return true;
    splitting_clear(parts);
    splitting_init(parts, x, y);
    return compare_sides(result, parts, 0, tools, error);
}

/* Returns whether one letter shows the reason `rational`. */
static bool test_invariants(comparison *result, const tuple *x, const tuple *y) {
    SCOPED(certificate_writer, witness);
    if (characteristic_polynomials_differ(witness, &result->why.letter, x, y))
        result->why.kind = GROUND_CHARACTERISTIC;
    else if (ranks_differ(witness, &result->why.letter, x, y))
        result->why.kind = GROUND_RANKS;
    else
        return false;
    result->relation = RELATION_RATIONAL;
    certificate_put_text(&result->evidence, "reason", relation_name(RELATION_RATIONAL));
    certificate_append(&result->evidence, witness);
    return true;
}

bool compare_lattices(comparison *result, const tuple *x, const tuple *y, comparer *tools,
                      fault *error) {
    progress_phase("invariants");
    if (tuple_equal(x, y)) {
        result->relation = RELATION_ISOMORPHIC;
        ratmat_identity(&result->map, x->size);
        return true;
    }
    if (test_invariants(result, x, y))
        return true;
    if (FLINT_MAX(tuple_bits(x), tuple_bits(y)) > CAP_COMPARED_ENTRY_BITS)
        return fault_limit(error, 0, "the number of bits in an entry of the matrices",
                           CAP_COMPARED_ENTRY_BITS);
    if (!compare_by_parts(result, x, y, tools, error))
        return false;
    return result->relation != RELATION_ISOMORPHIC ||
           (map_intertwines(&result->map, x, y) && map_is_unimodular(&result->map)) ||
           fault_set(error, FAULT_INTERNAL, 0, "the map that was found is no isomorphism");
}

bool find_lattice_isomorphism(bool *found, ratmat *map, const tuple *x, const tuple *y,
                              comparer *tools, fault *error) {
    SCOPED(comparison, compared);
    const bool skipped = tools->skip_evidence;
    tools->skip_evidence = tools->skip_shortening = true;
    const bool decided = compare_lattices(compared, x, y, tools, error);
    tools->skip_evidence = skipped;
    tools->skip_shortening = false;
    *found = decided && compared->relation == RELATION_ISOMORPHIC;
    ratmat_swap(map, &compared->map);
    return decided;
}
