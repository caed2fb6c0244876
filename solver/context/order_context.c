#include <string.h>

#include "solver/context/parts.h"

enum { STREAM_COMPONENTS, STREAM_LOCAL, STREAM_FORMS, STREAM_LATTICES };

/* A part is attempted once. A failure is kept, and given to all who ask. */
typedef struct {
    bool made;
    fault failure;
} attempt;

/* The rays of one reach, and the stages over them. */
typedef struct view {
    attempt state;
    central_rays rays;
    stage root;
    struct view *next;
} view;

struct order_context {
    algebra ambient; /* `given` borrows these three */
    finite_group group;
    fmpz *primes;
    given_algebra given;
    order ring;
    ulong seed;

    attempt components_state, conductor_state;
    wedderburn components;
    conductor conductor;
    semilocal_order local;
    matrix_forms forms;
    view *views;
    stage *class_stage; /* the root of one of them, or NULL */
    abelian_group class_group;
    group_ring_part group_ring;
};

/* Notes the result of the one attempt, whose fault was written to `state`. */
static void settle(attempt *state, bool succeeded) {
    state->made = true;
    if (succeeded)
        state->failure = (fault){0};
}

static bool has_succeeded(const attempt *state, fault *error) {
    if (state->failure.kind != FAULT_NONE)
        *error = state->failure;
    return state->failure.kind == FAULT_NONE;
}

order_context *order_context_new(const given_algebra *given, const ratmat *basis, ulong seed) {
    order_context *const context = NEW_ARRAY(order_context, 1);
    SCOPED(ratmat, standard);
    algebra_copy(&context->ambient, given->ring);
    if (given->group_order > 0)
        finite_group_from_table(&context->group, given->group->product, given->group_order);
    context->primes = NEW_ARRAY(fmpz, given->prime_count);
    _fmpz_vec_set(context->primes, given->primes, given->prime_count);
    context->given = *given;
    context->given.ring = &context->ambient;
    context->given.group = given->group_order > 0 ? &context->group : NULL;
    context->given.primes = context->primes;
    ratmat_identity(standard, given->ring->dimension);
    order_from_basis(&context->ring, &context->ambient, basis == NULL ? standard : basis,
                     &context->ambient.one);
    context->seed = seed;
    return context;
}

void order_context_free(order_context *context) {
    if (context == NULL)
        return;
    if (context->group_ring.ring != NULL)
        context->group_ring.free_ring(context->group_ring.ring);
    abelian_group_clear(&context->class_group);
    while (context->views != NULL) {
        view *const first = context->views;
        context->views = first->next;
        stage_clear(&first->root);
        central_rays_clear(&first->rays);
        flint_free(first);
    }
    matrix_forms_clear(&context->forms);
    semilocal_order_clear(&context->local);
    conductor_clear(&context->conductor);
    wedderburn_clear(&context->components);
    order_clear(&context->ring);
    _fmpz_vec_clear(context->primes, context->given.prime_count);
    finite_group_clear(&context->group);
    algebra_clear(&context->ambient);
    flint_free(context);
}

/* Equal structure constants and coefficient degrees give equal group tables. */
bool order_context_is_for(const order_context *context, const given_algebra *given,
                          const ratmat *basis, ulong seed) {
    const given_algebra *const own = &context->given;
    const lattice *const span = &context->ring.span;
    return seed == context->seed && given->group_order == own->group_order &&
           given->coefficient_degree == own->coefficient_degree &&
           given->prime_count == own->prime_count &&
           _fmpz_vec_equal(given->primes, own->primes, own->prime_count) &&
           algebra_equal(given->ring, own->ring) &&
           (basis == NULL ? span->standard : ratmat_equal(basis, &span->basis));
}

const given_algebra *context_algebra(const order_context *context) {
    return &context->given;
}

const order *context_order(const order_context *context) {
    return &context->ring;
}

group_ring_part *context_group_ring_part(order_context *context) {
    return &context->group_ring;
}

ulong context_seed(const order_context *context) {
    return context->seed;
}

uint64_t context_lattice_seed(const order_context *context) {
    return rng_stream(context->seed, STREAM_LATTICES);
}

const wedderburn *context_components(order_context *context, fault *error) {
    attempt *const state = &context->components_state;
    rng random = {rng_stream(context->seed, STREAM_COMPONENTS)};
    if (!state->made)
        settle(state,
               wedderburn_init(&context->components, &context->given, &random, &state->failure));
    return has_succeeded(state, error) ? &context->components : NULL;
}

const conductor *context_conductor(order_context *context, fault *error) {
    attempt *const state = &context->conductor_state;
    const wedderburn *const simple = context_components(context, error);
    if (simple == NULL)
        return NULL;
    if (!state->made)
        settle(state, conductor_init(&context->conductor, &context->ring, simple, &state->failure));
    return has_succeeded(state, error) ? &context->conductor : NULL;
}

semilocal_order *context_semilocal(order_context *context, fault *error) {
    if (context->local.at != NULL)
        return &context->local;
    SCOPED(ratmat, primes);
    if (context->given.group_order > 0)
        group_order_primes(primes, &context->given);
    else if (context_conductor(context, error) != NULL)
        ratmat_set(primes, &context->conductor.primes);
    else
        return NULL;
    semilocal_order_init(&context->local, &context->ring, primes,
                         rng_stream(context->seed, STREAM_LOCAL));
    return &context->local;
}

stage *context_stage(order_context *context, const ray_reach *reach, fault *error) {
    const conductor *const g = context_conductor(context, error);
    if (g == NULL || context_semilocal(context, error) == NULL)
        return NULL;
    const size_t bytes = (size_t)g->simple->count * sizeof *reach;
    SCOPED_ARRAY(ray_reach, everywhere, g->simple->count);
    if (reach == NULL)
        reach = everywhere;
    view *found = context->views;
    while (found != NULL && memcmp(found->rays.reach, reach, bytes) != 0)
        found = found->next;
    if (found == NULL) {
        found = NEW_ARRAY(view, 1);
        found->next = context->views;
        context->views = found;
        settle(&found->state, central_rays_init(&found->rays, g, reach, &found->state.failure));
        stage_init(&found->root, &context->local, &found->rays);
    }
    return has_succeeded(&found->state, error) ? &found->root : NULL;
}

matrix_forms *context_matrix_forms(order_context *context, fault *error) {
    const wedderburn *const simple = context_components(context, error);
    if (simple == NULL)
        return NULL;
    if (context->forms.forms == NULL)
        matrix_forms_init(&context->forms, &context->ring, simple,
                          rng_stream(context->seed, STREAM_FORMS));
    return &context->forms;
}

stage *context_class_stage(order_context *context, fault *error) {
    if (context->class_stage != NULL)
        return context->class_stage;
    const conductor *const g = context_conductor(context, error);
    if (g == NULL)
        return NULL;
    SCOPED_ARRAY(ray_reach, reach, g->simple->count);
    for (slong i = g->simple->count - 1; i >= 0; i--) {
        bool is_large = false;
        if (!class_group_is_large(&is_large, g->simple->components[i].centre, error))
            return NULL;
        reach[i] = is_large ? REACH_LOGS : REACH_CLASSES;
    }
    context->class_stage = context_stage(context, reach, error);
    return context->class_stage;
}

const abelian_group *context_class_group(order_context *context, fault *error) {
    stage *const root = context_class_stage(context, error);
    if (root == NULL)
        return NULL;
    if (fmpz_is_zero(context->class_group.exponent)) {
        stage_find_classes(root);
        stage_class_group(&context->class_group, root);
    }
    return &context->class_group;
}
