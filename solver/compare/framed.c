#include "solver/compare/framed.h"

#include "solver/choice/freeness.h"
#include "solver/compare/framed_side.h"
#include "solver/compare/pair.h"
#include "solver/compare/shifts.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/setting_context.h"
#include "solver/group_ring/ideal_decision.h"
#include "solver/group_ring/ideal_form.h"
#include "solver/group_ring/lattice_decision.h"

enum { SHORT_MEMBERS = 4 };

typedef struct {
    comparison *result; /* these five are borrowed */
    order_context *context;
    const algebra *ambient;
    integral_group_ring *ring;
    fault *error;
    rng random;
    bool finished, decided;

    framed_side sides[2];
    slong source;      /* the side of I */
    bool is_two_sided; /* whether that is, so that Hom(I, J) is an ideal of Z[G] */
    map_source inverse;
    group_ideal maps; /* m Hom(I, J), for the integer m of I */
} framed_pair;

static void framed_pair_clear(framed_pair *p) {
    group_ideal_clear(&p->maps);
    map_source_clear(&p->inverse);
    framed_side_clear(p->sides);
    framed_side_clear(p->sides + 1);
}

static slong rank_of(const framed_pair *p) {
    return p->sides->frame.rank;
}

/* Whether the general method is in reach, with its short maps and stable bases. */
static bool is_small(const framed_pair *p) {
    return p->sides->given->dimension < threshold_get(THRESHOLD_LARGE_LATTICE);
}

/* Starts the evidence, with the frames of the sides that have one. */
static void begin_evidence(framed_pair *p, const char *name, const slong *record, slong length) {
    certificate_writer *const evidence = &p->result->evidence;
    certificate_use_version(evidence, 3);
    certificate_put_small(evidence, name, record, length);
    certificate_put_text(evidence, "reason", relation_name(p->result->relation));
    for (const framed_side *side = p->sides; side < p->sides + 2; side++)
        if (side->frame.rank > 0)
            frame_write(evidence, &side->frame, &p->ring->group);
    p->finished = p->decided = true;
}

static void begin_refutation(framed_pair *p, const char *name, const decision *found) {
    const slong record[] = {p->source, p->sides[0].by_generators, p->sides[1].by_generators};
    comparison_take_refutation(p->result, found);
    begin_evidence(p, name, record, 3);
}

/* A lattice with a frame is locally free, so it differs from one that is not. */
static bool refute_unframed(framed_pair *p, slong framed) {
    framed_side *const other = p->sides + 1 - framed;
    const slong record[] = {framed, p->sides[framed].by_generators};
    SCOPED(decision, found);
    if (!decide_locally(found, p->context, &other->given->action, p->error))
        return false;
    if (found->outcome != OUTCOME_RANK && found->outcome != OUTCOME_LOCAL)
        return true;
    const bool is_local = found->outcome == OUTCOME_LOCAL;
    p->result->relation = is_local ? RELATION_LOCAL : RELATION_RATIONAL;
    p->result->why.kind = GROUND_FREENESS;
    fmpz_set(p->result->modulus, found->prime);
    group_frame_clear(&other->frame);
    begin_evidence(p, "unframed", record, 2);
    decision_write_evidence(&p->result->evidence, found);
    return true;
}

static bool split_frames(framed_pair *p) {
    p->finished =
        !framed_side_split(p->sides, &p->random) || !framed_side_split(p->sides + 1, &p->random);
    return true;
}

/* The right order of a side with a large integer is dear, and that of a free one is Z[G]. */
static bool choose_source(framed_pair *p) {
    const slong first = fmpz_cmp(p->sides[1].frame.integer, p->sides[0].frame.integer) < 0;
    const bool tries_free = rank_of(p) == 1 && (slong)fmpz_bits(p->sides[first].frame.integer) >
                                                   threshold_get(THRESHOLD_SMALL_INTEGER_BITS);
    for (slong i = 0; i < (tries_free ? 4 : 2) && !p->is_two_sided; i++) {
        p->source = (first + i) % 2;
        p->is_two_sided = i < 2 ? framed_side_is_two_sided(p->sides + p->source)
                                : framed_side_try_free(p->sides + p->source);
    }
    if (!p->is_two_sided)
        p->source = first;
    return true;
}

/* For a two-sided I: the products of generators of the left ideals m / I and J. */
static void multiply_out(ratmat *result, const framed_pair *p, const fmpz_t integer) {
    const ratmat *const target = &p->sides[1 - p->source].frame.images;
    SCOPED(ratmat, rows);
    ratmat_take_columns(rows, target, 0, p->ambient->dimension);
    algebra_products(rows, p->ambient, &p->inverse.cofactors, rows);
    ideal_generators_set(result, p->ambient, integer, rows);
}

static bool find_maps(framed_pair *p) {
    const framed_side *const source = p->sides + p->source, *const target =
                                                                p->sides + 1 - p->source;
    SCOPED(ratmat, basis);
    SCOPED_FMPZ(integer);
    progress_phase("maps");
    ratmat_set(&p->inverse.generators, &source->ideal);
    ideal_inverse_basis(basis, p->ambient, &source->ideal);
    ideal_draw_generators(&p->inverse.cofactors, p->ambient, basis, source->frame.integer,
                          p->is_two_sided ? LEFT_IDEAL : RIGHT_IDEAL, &p->random);
    fmpz_mul(integer, source->frame.integer, target->frame.integer);
    if (p->is_two_sided) {
        multiply_out(&p->maps.generators, p, integer);
    } else {
        element_set_integer(&p->maps.generators, &p->ring->group, integer);
        ratmat_append_rows(&p->maps.generators, &target->ideal);
        p->maps.source = &p->inverse;
    }
    group_ideal_find_primes(&p->maps, context_algebra(p->context));
    return true;
}

/* The isomorphism takes m in I to the generator, and one free summand to the other. */
static bool take_map(framed_pair *p, const ratmat *generator) {
    ratmat *const map = &p->result->map;
    SCOPED(ratmat, integer);
    SCOPED(ratmat, from);
    SCOPED(ratmat, to);
    progress_phase("the map");
    ratmat_row(integer, &p->inverse.generators, 0);
    framed_side_orbits(from, p->sides, p->source == 0 ? integer : generator);
    framed_side_orbits(to, p->sides + 1, p->source == 0 ? generator : integer);
    if (p->sides->by_generators)
        framed_side_local_basis(&p->result->generators, p->sides);
    ratmat_transpose(from, from);
    ratmat_transpose(to, to);
    MUST(ratmat_divide(map, to, from));
    ratmat_transpose(map, map);
    p->result->relation = RELATION_ISOMORPHIC;
    p->finished = p->decided = true;
    return ratmat_is_integral(map) ||
           fault_set(p->error, FAULT_INTERNAL, 0, "the map that was found is no isomorphism");
}

static bool try_equal_ideals(framed_pair *p) {
    SCOPED(ratmat, first);
    SCOPED(ratmat, second);
    if (!fmpz_equal(p->sides[0].frame.integer, p->sides[1].frame.integer))
        return true;
    ideal_form(first, p->ambient, &p->sides[0].ideal, p->sides->frame.integer, LEFT_IDEAL);
    ideal_form(second, p->ambient, &p->sides[1].ideal, p->sides->frame.integer, LEFT_IDEAL);
    if (!ratmat_equal(first, second))
        return true;
    ratmat_row(first, &p->sides->ideal, 0);
    return take_map(p, first);
}

/* One of the shortest maps may be an isomorphism. That needs no class group. */
static bool try_short_maps(framed_pair *p) {
    const fmpz *const integer = group_ideal_integer(&p->maps);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, member);
    SCOPED(ratmat, multiples);
    SCOPED_FMPZ(index);
    SCOPED_FMPZ(determinant);
    if (p->ambient->dimension >= threshold_get(THRESHOLD_LARGE_LATTICE))
        return true;
    if (p->is_two_sided)
        ratmat_identity(basis, p->ambient->dimension);
    else
        ideal_inverse_basis(basis, p->ambient, &p->inverse.generators);
    ideal_product_form(basis, p->ambient, basis, &p->maps.generators, integer);
    triangular_index(index, basis);
    list_reduce(basis);
    for (slong i = 0; i < FLINT_MIN(SHORT_MEMBERS, p->ambient->dimension); i++) {
        ratmat_row(member, basis, i);
        algebra_right_matrix(multiples, p->ambient, member);
        fmpz_mat_det(determinant, multiples->num);
        if (fmpz_cmpabs(determinant, index) == 0)
            return take_map(p, member);
    }
    return true;
}

/* After a fault. A small problem that is undecided here is left to the general method. */
static bool gives_way(framed_pair *p) {
    p->finished = true;
    return is_small(p) && p->error->kind == FAULT_UNDECIDED;
}

/* Rule `framed` shows the class in the maps themselves, but only from a two-sided ideal. */
static bool has_framed_evidence(const framed_pair *p) {
    return p->is_two_sided && rank_of(p) == 1;
}

static bool test_class(framed_pair *p) {
    SCOPED(group_ideal, difference);
    SCOPED(certificate_writer, shifts);
    SCOPED(ideal_decision, verdict);
    if (has_framed_evidence(p))
        return true;
    difference_of_ideals(&difference->generators, shifts, p->ambient, &p->sides[p->source].ideal,
                         &p->sides[1 - p->source].ideal, &p->random);
    if (ratmat_rows(&difference->generators) == 1)
        return true;
    group_ideal_find_primes(difference, context_algebra(p->context));
    if (!decide_class_of_ideal(verdict, p->ring, difference, p->error))
        return gives_way(p);
    if (!verdict->decided)
        return true;
    begin_refutation(p, "shifted", &verdict->found);
    certificate_append(&p->result->evidence, shifts);
    ideal_decision_write_quotient(&p->result->evidence, verdict, p->ring->group.order);
    decision_write_evidence(&p->result->evidence, &verdict->found);
    return true;
}

static void write_framed(framed_pair *p, const ideal_decision *verdict) {
    certificate_writer *const evidence = &p->result->evidence;
    begin_refutation(p, "framed", &verdict->found);
    certificate_put_rows(evidence, "inverse", NULL, p->inverse.cofactors.num);
    ideal_decision_write_quotient(evidence, verdict, p->ring->group.order);
    decision_write_evidence(evidence, &verdict->found);
}

static void write_colon(framed_pair *p, const ideal_decision *verdict) {
    certificate_writer *const evidence = &p->result->evidence;
    SCOPED(ratmat, maps);
    begin_refutation(p, "shifted", &verdict->found);
    certificate_put_small(evidence, "quotient", &verdict->quotient.dimension, 1);
    ring_quotient_write_map(evidence, &verdict->quotient);
    certificate_put_rows(evidence, "order", verdict->right_order.den, verdict->right_order.num);
    ratmat_scale(maps, &verdict->basis, NULL, p->sides[p->source].frame.integer);
    certificate_put_rows(evidence, "lattice", maps->den, maps->num);
    decision_write_evidence(evidence, &verdict->found);
}

/* In a higher rank, stably isomorphic lattices are isomorphic even if their ideals are not. Only
 * the general method finds that map, and only it proves ideals to be stably isomorphic. */
static bool proves_cancellation_fails(const framed_pair *p, const decision *found) {
    return found->outcome == OUTCOME_CANCELLATION && rank_of(p) == 1 &&
           p->ring->group.order > threshold_get(THRESHOLD_STABLE_BASIS_ORDER);
}

static bool decide_maps(framed_pair *p) {
    SCOPED(ideal_decision, verdict);
    p->finished = true;
    if (!(p->is_two_sided ? decide_group_ideal : decide_group_maps)(verdict, p->ring, &p->maps,
                                                                    p->error))
        return gives_way(p);
    if (!verdict->decided)
        return true;
    if (verdict->found.outcome == OUTCOME_FREE)
        return take_map(p, &verdict->generator);
    const bool fails = proves_cancellation_fails(p, &verdict->found);
    if (has_framed_evidence(p) && (fails || verdict->found.outcome == OUTCOME_CLASS))
        write_framed(p, verdict);
    else if (fails)
        write_colon(p, verdict);
    return true;
}

/* For two frames. Any step may finish, and the last one does. */
static bool (*const STEPS[])(framed_pair *) = {split_frames,     choose_source,  find_maps,
                                               try_equal_ideals, try_short_maps, test_class,
                                               decide_maps};

static bool suits_frames(const sides *given) {
    if (given->are_typed || given->has_two_fields ||
        given->settings[0].dimension != given->settings[1].dimension)
        return false;
    for (const setting *s = given->settings; s < given->settings + 2; s++) {
        const given_algebra own = setting_algebra(s);
        if (!prefers_characters(&own) || s->dimension % s->ambient.dimension != 0)
            return false;
    }
    return true;
}

static bool run_steps(framed_pair *p, const sides *given) {
    bool is_framed[2];
    for (slong i = 0; i < 2; i++)
        is_framed[i] = framed_side_init(p->sides + i, p->context, given->settings + i,
                                        given->inputs + i, &p->random);
    if (is_framed[0] != is_framed[1])
        return refute_unframed(p, is_framed[1]);
    for (size_t step = 0; is_framed[0] && !p->finished; step++)
        if (!STEPS[step](p))
            return false;
    return true;
}

bool compare_framed(bool *decided, comparison *result, const sides *given, comparer *tools,
                    fault *error) {
    SCOPED(framed_pair, p);
    *decided = false;
    if (!suits_frames(given))
        return true;
    const given_algebra group_ring = setting_algebra(given->settings);
    *p = (framed_pair){.result = result, .ambient = &given->settings->ambient, .error = error};
    p->context = context_cache_get(tools->contexts, &group_ring, NULL, tools->seed);
    p->ring = context_group_ring(p->context);
    p->random = frame_random(p->context);
    const bool succeeded = run_steps(p, given);
    *decided = p->decided;
    return succeeded;
}
