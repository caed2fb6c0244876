#include "solver/compare/framed.h"

#include "solver/choice/freeness.h"
#include "solver/compare/pair.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/setting_context.h"
#include "solver/group_ring/ideal_decision.h"
#include "solver/group_ring/lattice_decision.h"

enum { SHORT_MEMBERS = 4 };

typedef struct {
    const setting *given; /* borrowed */
    group_frame frame;
    bool by_generators; /* whether the frame's members are the statement's vectors */
} framed_side;

typedef struct {
    order_context *context; /* of Z[G]; borrowed, as is the next */
    integral_group_ring *ring;
    framed_side sides[2];
    rng random;
} framed_pair;

static void framed_pair_clear(framed_pair *p) {
    group_frame_clear(&p->sides[0].frame);
    group_frame_clear(&p->sides[1].frame);
}

/* The Hermite form of the left ideal that m and some rows generate. */
static void ideal_form(ratmat *result, const algebra *ring, const ratmat *rows, const fmpz_t m) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, row);
    ratmat_zero(multiples, 1, ring->dimension);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(row, rows, i);
        ratmat_mod(row, row, m);
        if (ratmat_is_zero(row))
            continue;
        algebra_right_matrix(row, ring, row);
        ratmat_append_rows(multiples, row);
    }
    hermite_modulo(result, multiples, m);
}

static bool find_frame(framed_side *side, framed_pair *p, const problem *input) {
    SCOPED(ratmat, vectors);
    side->by_generators = input->kind == PROBLEM_GROUP && input->lattice != LATTICE_ACTION &&
                          input->order != ORDER_GENERATED &&
                          setting_evaluate(vectors, side->given, &input->vectors, 0, &(fault){0}) &&
                          frame_of_submodule(&side->frame, p->ring, vectors,
                                             input->lattice == LATTICE_IDEAL, &p->random);
    return side->by_generators ||
           (side->given->dimension >= threshold_get(THRESHOLD_LARGE_LATTICE) &&
            frame_of_lattice(&side->frame, p->ring, &side->given->action, &p->random));
}

/* A vector like the frame's members, on the basis of the lattice. */
static void to_coordinates(ratmat *vector, const framed_side *side) {
    if (side->by_generators)
        lattice_coordinates(vector, &side->given->action.span, vector);
}

static bool is_two_sided(const framed_side *side, const finite_group *group) {
    const group_frame *const frame = &side->frame;
    SCOPED(ratmat, row);
    SCOPED(ratmat, form);
    const finite_group *const generated = setting_group(side->given);
    ideal_form(form, &side->given->ambient, &frame->images, frame->integer);
    for (slong i = 0; i < ratmat_rows(&frame->images); i++) {
        ratmat_row(row, &frame->images, i);
        element_translates(row, group, row, generated->step, generated->generator_count);
        hermite_reduce(row, row, form, frame->integer);
        if (!ratmat_is_zero(row))
            return false;
    }
    return true;
}

/* The frame with m = 1 that takes a generator of X, in coordinates, to 1. */
static void frame_of_generator(group_frame *result, const finite_group *group, const action *x,
                               const ratmat *generator) {
    group_frame_clear(result);
    result->rank = 1;
    result->integer_at = -1;
    fmpz_one(result->integer);
    ratmat_set(&result->members, generator);
    action_orbit(&result->orbits, x, generator);
    element_set_one(&result->images, group);
    element_set_one(&result->multipliers, group);
    element_set_one(&result->local_basis, group);
}

/* If the lattice is found to be free, its frame becomes the one that makes it Z[G]. */
static bool reframe_if_free(framed_side *side, const framed_pair *p) {
    const decide_options options = {.skip_evidence = true, .skip_stable_basis = true};
    group_frame *const frame = &side->frame;
    SCOPED(decision, found);
    if (!decide_frame(found, p->context, frame, &options, &(fault){0}) || !found->by_characters ||
        found->outcome != OUTCOME_FREE)
        return false;
    to_coordinates(&found->basis, side);
    frame_of_generator(frame, &p->ring->group, &side->given->action, &found->basis);
    side->by_generators = false;
    return true;
}

/* The number of a side whose ideal is two-sided, or -1. */
static slong choose_source(framed_pair *p) {
    const slong first = fmpz_cmp(p->sides[1].frame.integer, p->sides[0].frame.integer) < 0;
    for (slong i = 0; i < 2; i++)
        if (is_two_sided(p->sides + (first ^ i), &p->ring->group))
            return first ^ i;
    for (slong i = 0; i < 2; i++)
        if (reframe_if_free(p->sides + i, p))
            return i;
    return -1;
}

static void index_of(fmpz_t result, const ratmat *triangular) {
    fmpz_one(result);
    for (slong i = 0; i < ratmat_rows(triangular); i++)
        fmpz_mul(result, result, ratmat_at(triangular, i, i));
}

/* Generators of the left ideal m / I, which is the set of the a with I a in m Z[G]. The first is m,
 * and the others are random. */
static void find_cofactors(ratmat *result, const framed_side *side, framed_pair *p) {
    const algebra *const ring = &side->given->ambient;
    const group_frame *const frame = &side->frame;
    SCOPED(ratmat, products);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, row);
    SCOPED_FMPZ(wanted);
    SCOPED_FMPZ(reached);
    element_set_integer(result, &p->ring->group, frame->integer);
    for (slong i = 0; i < ratmat_rows(&frame->images); i++) {
        ratmat_row(row, &frame->images, i);
        ratmat_smod(row, row, frame->integer);
        if (ratmat_is_zero(row))
            continue;
        algebra_left_matrix(row, ring, row);
        ratmat_append_columns(products, row);
    }
    if (ratmat_rows(products) == 0) {
        element_set_one(result, &p->ring->group);
        return;
    }
    ratmat_scale(products, products, NULL, frame->integer);
    integral_sublattice(basis, products);
    index_of(wanted, basis);
    do {
        ratmat_zero(row, 1, ring->dimension);
        for (slong j = 0; j < ring->dimension; j++)
            rng_below_fmpz(ratmat_at(row, 0, j), &p->random, frame->integer);
        ratmat_mul(row, row, basis);
        ratmat_smod(row, row, frame->integer);
        ratmat_append_rows(result, row);
        ideal_form(products, ring, result, frame->integer);
        index_of(reached, products);
    } while (fmpz_cmpabs(wanted, reached) != 0);
}

/* m Hom(I, J), which is (m / I) J. */
static void find_maps(group_ideal *result, const ratmat *cofactors, const group_frame *source,
                      const group_frame *target, const framed_pair *p) {
    const finite_group *const group = &p->ring->group;
    SCOPED(ratmat, cofactor);
    SCOPED(ratmat, product);
    SCOPED_FMPZ(integer);
    fmpz_mul(integer, source->integer, target->integer);
    element_set_integer(&result->generators, group, integer);
    for (slong i = 0; i < ratmat_rows(cofactors); i++)
        for (slong j = 0; j < ratmat_rows(&target->images); j++) {
            ratmat_row(cofactor, cofactors, i);
            ratmat_row(product, &target->images, j);
            element_mul_mod(product, group, cofactor, product, integer);
            if (!ratmat_is_zero(product))
                ratmat_append_rows(&result->generators, product);
        }
    group_ideal_find_primes(result, context_algebra(p->context));
}

/* Whether one of the shortest members of the ideal generates it. That needs no class group, and
 * gives a short map. */
static bool find_short_generator(ratmat *result, const group_ideal *maps, const algebra *ring) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, multiples);
    SCOPED_FMPZ(index);
    SCOPED_FMPZ(determinant);
    ideal_form(basis, ring, &maps->generators, group_ideal_integer(maps));
    index_of(index, basis);
    list_reduce(basis);
    for (slong i = 0; i < FLINT_MIN(SHORT_MEMBERS, ring->dimension); i++) {
        ratmat_row(result, basis, i);
        algebra_right_matrix(multiples, ring, result);
        fmpz_mat_det(determinant, multiples->num);
        if (fmpz_cmpabs(determinant, index) == 0)
            return true;
    }
    return false;
}

/* The rows g x, for the vector x of QX that the frame takes to this element of Q[G]. */
static void preimage_orbit(ratmat *result, const framed_side *side, const finite_group *group,
                           const ratmat *element) {
    SCOPED(ratmat, vector);
    element_matrix_mul(vector, group, element, &side->frame.multipliers);
    frame_vectors(vector, &side->frame, group, vector);
    ratmat_scale(vector, vector, NULL, side->frame.integer);
    to_coordinates(vector, side);
    action_orbit(result, &side->given->action, vector);
}

/* The isomorphism takes m in I to the generator of m Hom(I, J). */
static void take_map(comparison *result, const framed_pair *p, slong source,
                     const ratmat *generator) {
    const finite_group *const group = &p->ring->group;
    SCOPED(ratmat, integer);
    SCOPED(ratmat, from);
    SCOPED(ratmat, to);
    element_set_integer(integer, group, p->sides[source].frame.integer);
    preimage_orbit(from, p->sides, group, source == 0 ? integer : generator);
    preimage_orbit(to, p->sides + 1, group, source == 0 ? generator : integer);
    ratmat_transpose(from, from);
    ratmat_transpose(to, to);
    MUST(ratmat_divide(&result->map, to, from));
    ratmat_transpose(&result->map, &result->map);
    MUST(ratmat_is_integral(&result->map));
    result->relation = RELATION_ISOMORPHIC;
}

static void take_difference(comparison *result, const framed_pair *p, slong source,
                            const ratmat *cofactors, const ideal_decision *verdict) {
    certificate_writer *const evidence = &result->evidence;
    const slong record[] = {source, p->sides[0].by_generators, p->sides[1].by_generators};
    comparison_take_refutation(result, &verdict->found);
    certificate_use_version(evidence, 3);
    certificate_put_small(evidence, "framed", record, 3);
    certificate_put_text(evidence, "reason", relation_name(result->relation));
    frame_write(evidence, &p->sides[0].frame, &p->ring->group);
    frame_write(evidence, &p->sides[1].frame, &p->ring->group);
    certificate_put_rows(evidence, "inverse", NULL, cofactors->num);
    ideal_decision_write_quotient(evidence, verdict, p->ring->group.order);
    decision_write_evidence(evidence, &verdict->found);
}

/* Only the general method proves that lattices are stably isomorphic, which is worth its time for a
 * group that is not too large. */
static bool is_conclusive(const ideal_decision *verdict, const finite_group *group) {
    return verdict->decided && (verdict->found.outcome != OUTCOME_CANCELLATION ||
                                group->order > threshold_get(THRESHOLD_STABLE_BASIS_ORDER));
}

static bool decide_maps(bool *decided, comparison *result, framed_pair *p, slong source,
                        fault *error) {
    const algebra *const ring = &p->sides->given->ambient;
    const bool is_small = ring->dimension < threshold_get(THRESHOLD_LARGE_LATTICE);
    SCOPED(ratmat, cofactors);
    SCOPED(ratmat, generator);
    SCOPED(group_ideal, maps);
    SCOPED(ideal_decision, verdict);
    progress_phase("maps");
    find_cofactors(cofactors, p->sides + source, p);
    find_maps(maps, cofactors, &p->sides[source].frame, &p->sides[1 - source].frame, p);
    if (is_small && find_short_generator(generator, maps, ring)) {
        *decided = true;
        take_map(result, p, source, generator);
        return true;
    }
    if (!decide_group_ideal(verdict, p->ring, maps, error))
        return is_small && error->kind == FAULT_UNDECIDED;
    *decided = is_conclusive(verdict, &p->ring->group);
    if (*decided && verdict->found.outcome == OUTCOME_FREE)
        take_map(result, p, source, &verdict->generator);
    else if (*decided)
        take_difference(result, p, source, cofactors, verdict);
    return true;
}

static bool suits_frames(const sides *given) {
    if (given->are_typed || given->has_two_fields)
        return false;
    for (const setting *s = given->settings; s < given->settings + 2; s++) {
        const given_algebra own = setting_algebra(s);
        if (!prefers_characters(&own) || s->dimension != s->ambient.dimension)
            return false;
    }
    return true;
}

bool compare_framed(bool *decided, comparison *result, const sides *given, comparer *tools,
                    fault *error) {
    SCOPED(framed_pair, p);
    *decided = false;
    if (!suits_frames(given))
        return true;
    const given_algebra group_ring = setting_algebra(given->settings);
    p->context = context_cache_get(tools->contexts, &group_ring, NULL, tools->seed);
    p->ring = context_group_ring(p->context);
    p->random = frame_random(p->context);
    for (slong i = 0; i < 2; i++) {
        p->sides[i].given = given->settings + i;
        if (!find_frame(p->sides + i, p, given->inputs + i))
            return true;
    }
    const slong source = choose_source(p);
    if (source < 0)
        return true;
    return decide_maps(decided, result, p, source, error);
}
