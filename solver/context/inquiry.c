#include "solver/context/inquiry.h"

#include "solver/construct/basis.h"
#include "solver/construct/known_bases.h"
#include "solver/construct/short_basis.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/decide/index_form.h"

void inquiry_init(inquiry *q, decision *result, order_context *context, const action *x,
                  const decide_options *options, fault *error) {
    *q = (inquiry){.context = context, .result = result, .error = error};
    if (options != NULL)
        q->options = *options;
    if (q->options.gram == NULL) {
        ratmat_identity(&q->standard_gram, x->dimension);
        q->options.gram = &q->standard_gram;
    }
    q->random.state = context_lattice_seed(context);
    module_init(&q->module, context_order(context), x);
    q->proof.skipped = q->options.skip_evidence;
    q->proof.ring = context_order(context);
    q->proof.random.state = rng_stream(q->random.state, 0);
    q->search = (tree){.proof = &q->proof, .random = &q->random, .error = error};
}

void inquiry_clear(inquiry *q) {
    evidence_clear(&q->proof);
    tree_clear(&q->search);
    lattice_class_clear(&q->class);
    ratmat_array_free(q->known_bases, q->count);
    flint_free(q->reach);
    ratmat_clear(&q->local_basis);
    module_clear(&q->module);
    ratmat_clear(&q->standard_gram);
}

static bool conclude(inquiry *q, outcome value) {
    q->decided = true;
    q->result->outcome = value;
    if (value != OUTCOME_FREE) {
        ratmat_clear(&q->result->basis);
        evidence_write(&q->result->evidence, &q->proof);
    }
    return true;
}

static bool conclude_with_basis(inquiry *q) {
    const decision *const result = q->result;
    if (ratmat_rows(&result->chain) > 0
            ? !is_chain_generator(&q->module, &result->chain, &result->basis)
            : !is_basis(&q->module, &result->basis))
        return fault_set(q->error, FAULT_INTERNAL, 0, "the generators found are not a basis");
    return conclude(q, OUTCOME_FREE);
}

bool inquiry_test_rank(inquiry *q) {
    q->result->rank = action_rank(q->module.action);
    return q->result->rank > 0 || conclude(q, OUTCOME_RANK);
}

bool inquiry_try_basis_vectors(inquiry *q) {
    if (q->options.skip_short_vectors)
        return true;
    progress_phase("short vectors");
    return !basis_among_basis_vectors(&q->result->basis, &q->module) || conclude_with_basis(q);
}

bool inquiry_reduce_binary_form(inquiry *q) {
    SCOPED(ratmat, form);
    SCOPED(ratmat, elements);
    decision *const result = q->result;
    if (!large_index_form(form, &q->module))
        return true;
    progress_phase("short vectors");
    if (index_form_generator(&result->basis, form))
        return conclude_with_basis(q);
    if (index_form_is_primitive(form)) {
        evidence_form(&q->proof);
        result->why.by_index_form = true;
        return conclude(q, OUTCOME_CLASS);
    }
    if (!index_form_failing_prime(result->prime, form, context_algebra(q->context), q->error))
        return false;
    elements_less_scalars(elements, &q->module);
    evidence_local(&q->proof, &q->module, result->prime, elements);
    return conclude(q, OUTCOME_LOCAL);
}

bool inquiry_try_short_vectors(inquiry *q) {
    if (q->options.skip_short_vectors)
        return true;
    const wedderburn *const simple = context_components(q->context, q->error);
    if (simple == NULL)
        return false;
    progress_phase("short vectors");
    return !basis_among_short_vectors(&q->result->basis, &q->module, q->options.gram, simple,
                                      &q->random) ||
           conclude_with_basis(q);
}

/* For a large group the sum of its elements is tried first. That shows wild ramification. Returns
 * the number of a prime as semilocal_basis does. */
static slong try_sum_of_group(inquiry *q, const semilocal_order *local) {
    const given_algebra *const given = context_algebra(q->context);
    SCOPED(ratmat, sum);
    if (given->group_order < threshold_get(THRESHOLD_LARGE_GROUP) || !local->ring.span.standard)
        return -1;
    ratmat_zero(sum, 1, given->ring->dimension);
    for (slong g = 0; g < given->group_order; g++)
        fmpz_one(ratmat_at(sum, 0, g * given->coefficient_degree));
    for (slong k = 0; k < ratmat_columns(&local->primes); k++)
        if (element_shows_not_free(&q->module, sum, ratmat_at(&local->primes, 0, k))) {
            ratmat_swap(&q->local_basis, sum);
            return k;
        }
    return -1;
}

bool inquiry_test_locally(inquiry *q) {
    semilocal_order *const local = context_semilocal(q->context, q->error);
    if (local == NULL)
        return false;
    progress_phase("local freeness");
    slong failing = try_sum_of_group(q, local);
    if (failing < 0)
        failing = semilocal_basis(&q->local_basis, local, &q->module, &q->random);
    if (failing < 0)
        return true;
    fmpz_set(q->result->prime, ratmat_at(&local->primes, 0, failing));
    evidence_local(&q->proof, &q->module, q->result->prime, &q->local_basis);
    return conclude(q, OUTCOME_LOCAL);
}

bool inquiry_find_known_bases(inquiry *q) {
    matrix_forms *const forms = context_matrix_forms(q->context, q->error);
    if (forms == NULL)
        return false;
    q->count = forms->simple->count;
    q->reach = NEW_ARRAY(ray_reach, q->count);
    q->known_bases = NEW_ARRAY(ratmat, q->count);
    find_known_bases(q->known_bases, &q->module, q->options.gram, forms);
    for (slong i = 0; i < q->count; i++)
        q->reach[i] = ratmat_rows(q->known_bases + i) > 0 ? REACH_UNITS : REACH_CLASSES;
    return true;
}

bool inquiry_find_class(inquiry *q, const ray_reach *reach) {
    q->top = context_stage(q->context, reach, q->error);
    if (q->top == NULL)
        return false;
    q->proof.rays = q->top->rays;
    stage_find_classes(q->top);
    progress_phase("class of the lattice");
    if (q->class.over == NULL &&
        !lattice_class_init(&q->class, &q->module, &q->local_basis, q->top, &q->random, q->error))
        return false;
    return lattice_class_locate(&q->class, q->top, q->known_bases, q->error);
}

static bool conclude_class(inquiry *q) {
    progress_phase("evidence");
    if (!evidence_class(&q->proof, &q->class, q->error))
        return false;
    q->result->why = q->proof.why;
    q->proof.why = (obstruction){0};
    return conclude(q, OUTCOME_CLASS);
}

/* As much of component i as is cheap. */
static ray_reach cheap_reach(const conductor *g, slong i) {
    if (has_large_class_group(g->simple->components[i].centre))
        return REACH_NOTHING;
    for (slong k = 0; k < ratmat_columns(&g->primes); k++)
        if (residue_units_are_large(g, i, k))
            return REACH_SMOOTH;
    return REACH_CLASSES;
}

/* Cl maps onto the quotient that leaves out large class groups and large discrete logarithms, so an
 * obstruction there spares them. */
bool inquiry_test_small_components(inquiry *q) {
    const conductor *const g = context_conductor(q->context, q->error);
    if (g == NULL)
        return false;
    SCOPED_ARRAY(ray_reach, reach, q->count);
    bool spares = false;
    bool sees = false;
    for (slong i = 0; i < q->count; i++) {
        reach[i] = q->reach[i] == REACH_CLASSES ? cheap_reach(g, i) : q->reach[i];
        spares = spares || reach[i] != q->reach[i];
        sees = sees || reach[i] != REACH_NOTHING;
    }
    if (!spares || !sees)
        return true;
    return inquiry_find_class(q, reach) && (lattice_class_is_zero(&q->class) || conclude_class(q));
}

bool inquiry_test_class(inquiry *q) {
    decision *const result = q->result;
    SCOPED(abelian_group, group);
    if (!inquiry_find_class(q, q->reach))
        return false;
    if (lattice_class_is_zero(&q->class))
        return true;
    stage_class_group(group, q->top);
    abelian_group_element_order(result->class_order, group, &q->class.log);
    result->knows_class_group = true;
    for (slong i = 0; i < q->count; i++)
        result->knows_class_group = result->knows_class_group && q->reach[i] == REACH_CLASSES;
    if (result->knows_class_group)
        abelian_group_invariants(&result->class_group, group);
    return conclude_class(q);
}

/* The tree alone proves "not free", so a stable basis that is out of reach is no failure. */
static bool conclude_cancellation(inquiry *q, matrix_forms *forms) {
    decision *const result = q->result;
    fault attempt = {0};
    result->cases = q->search.cases;
    conclude(q, OUTCOME_CANCELLATION);
    if (q->options.skip_stable_basis)
        return true;
    progress_phase("stable basis");
    if (build_stable_basis(&result->stable_basis, &q->class, q->top, forms, &q->random, &attempt))
        return true;
    ratmat_clear(&result->stable_basis);
    if (attempt.kind == FAULT_UNDECIDED) {
        result->no_stable_basis = attempt;
        return true;
    }
    *q->error = attempt;
    return false;
}

bool inquiry_search(inquiry *q) {
    matrix_forms *const forms = context_matrix_forms(q->context, q->error);
    const search_result found = tree_search(&q->search, q->top, &q->class);
    if (found != SEARCH_FREE)
        return found == SEARCH_NOT_FREE && conclude_cancellation(q, forms);
    if (q->options.skip_basis) {
        ratmat_clear(&q->result->basis);
        return conclude(q, OUTCOME_FREE);
    }
    progress_phase("generators");
    if (q->options.allow_chain && q->result->rank == 1 && q->module.ring->ambient->commutative)
        return build_generator(&q->result->basis, &q->result->chain, &q->search.leaf, q->error) &&
               conclude_with_basis(q);
    return build_basis(&q->result->basis, &q->search.leaf, forms, &q->random, q->error) &&
           conclude_with_basis(q);
}
