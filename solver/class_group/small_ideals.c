#include "solver/class_group/small_ideals.h"

#include "solver/context/parts.h"
#include "solver/core/caps.h"
#include "solver/pari/residue_field.h"

/* A random element has a given prime of norm p in its reduced norm once in about p draws. */
enum { DRAWS_FOR_A_PRIME = 4 };

typedef struct {
    small_ideals *supply;
    const abelian_group *group;
    const central_rays *rays;
    abelian_group rest; /* that modulo the classes so far */
    slong spare;
    rng random;
    fault *error;
} collector;

static void collector_clear(collector *state) {
    abelian_group_clear(&state->rest);
}

bool divides_locally(const ratmat *a, const algebra *integers, const fmpz_t m) {
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, rest);
    SCOPED_FMPZ(square);
    fmpz_mul(square, m, m);
    algebra_left_matrix(ideal, integers, a);
    hermite_modulo(ideal, ideal, square);
    ratmat_scale(rest, &integers->one, m, NULL);
    hermite_reduce(rest, rest, ideal, square);
    return ratmat_is_zero(rest);
}

/* A lattice has the class of the inverse of its norm, and a / m has the denominator m / (m, a). */
bool class_of_norm(ratmat *result, const central_rays *rays, slong i, const fmpz_t m,
                   const ratmat *a, fault *error) {
    const ray_group *const ray = rays->groups + i;
    SCOPED(ratmat, x);
    SCOPED(ratmat, chain);
    SCOPED(ratmat, of_m);
    SCOPED_ARRAY(slong, exponents, ray->classes.rank);
    ratmat_scale(x, a, NULL, m);
    if (!class_group_denominator(chain, exponents, &ray->classes, x, 1, error))
        return false;
    ratmat_zero(result, 1, rays->width);
    rays_put_class(result, rays, i, chain, exponents);
    ratmat_scale(x, &ray->algebra->centre->integers.one, m, NULL);
    ray_group_logs(of_m, ray, x);
    for (slong j = 0; j < ray->width; j++) {
        fmpz *const column = ratmat_at(result, 0, rays->first[i] + j);
        fmpz_sub(column, column, ratmat_at(of_m, 0, j));
    }
    return true;
}

static bool is_generated(const collector *state) {
    return ratmat_rows(&state->rest.relations) == 0;
}

/* Whether ideals in component i can have a class that is still wanted. */
static bool is_wanted(const collector *state, slong i) {
    const central_rays *const rays = state->rays;
    SCOPED(ratmat, columns);
    if (rays->groups[i].width == 0 || (is_generated(state) && state->spare == 0))
        return false;
    rays_append_columns(columns, rays, rays->first[i], rays->first[i] + rays->groups[i].width);
    return !abelian_group_is_zero(state->spare > 0 ? state->group : &state->rest, columns);
}

/* Keeps the ideal of y if its class is new, or as a spare one. */
static bool offer(collector *state, ulong p, slong i, const ratmat *y, const ratmat *norm) {
    const fmpz prime = (slong)p;
    SCOPED(ratmat, log);
    if (!class_of_norm(log, state->rays, i, &prime, norm, state->error))
        return false;
    if (!abelian_group_is_zero(&state->rest, log))
        abelian_group_quotient(&state->rest, &state->rest, log, NULL);
    else if (state->spare > 0 && !abelian_group_is_zero(state->group, log))
        state->spare--;
    else
        return true;
    small_ideal *const ideal = ARRAY_PUSH(state->supply->ideals, state->supply->count);
    ideal->prime = p;
    ideal->component = i;
    ratmat_set(&ideal->element, y);
    ratmat_append_rows(&state->supply->logs, log);
    return true;
}

static bool offer_prime(collector *state, slong i, const residue_field *prime) {
    const component *const c = rays_component(state->rays, i);
    const algebra *const integers = &c->centre->integers;
    SCOPED(ratmat, generator);
    SCOPED(ratmat, y);
    ratmat_set(generator, &prime->uniformiser);
    if (!divides_locally(generator, integers, prime->prime))
        fmpz_add(ratmat_at(generator, 0, 0), ratmat_at(generator, 0, 0), prime->prime);
    ratmat_mul(y, generator, &c->from_centre);
    return offer(state, fmpz_get_ui(prime->prime), i, y, generator);
}

/* Offers up to `count` random elements whose reduced norm is not prime to p. */
static bool offer_random(collector *state, ulong p, slong i, slong count) {
    const component *const c = rays_component(state->rays, i);
    const fmpz prime = (slong)p;
    SCOPED(ratmat, y);
    SCOPED(ratmat, norm);
    SCOPED_FMPQ(size);
    for (ulong draw = 0; draw < DRAWS_FOR_A_PRIME * p && count > 0; draw++) {
        ratmat_random(y, 1, c->ring.dimension, (slong)p / 2, &state->random);
        component_norm(norm, c, y);
        number_field_norm(size, c->centre, norm);
        if (!fmpz_divisible(fmpq_numref(size), &prime) ||
            !divides_locally(norm, &c->centre->integers, &prime))
            continue;
        if (!offer(state, p, i, y, norm))
            return false;
        count--;
    }
    return true;
}

/* The primes of degree one generate every ray class group. */
static bool collect_above(collector *state, ulong p, slong i) {
    const component *const c = rays_component(state->rays, i);
    const fmpz prime = (slong)p;
    slong count = 0;
    slong linear = 0;
    residue_field *const above = residue_fields_above(&count, c->centre, &prime);
    while (linear < count && above[linear].degree == 1)
        linear++;
    bool succeeded = c->degree == 1 || offer_random(state, p, i, linear);
    for (slong j = 0; c->degree == 1 && j < linear && succeeded && is_wanted(state, i); j++)
        succeeded = offer_prime(state, i, above + j);
    residue_fields_free(above, count);
    return succeeded;
}

bool small_ideals_init(small_ideals *result, order_context *context, const abelian_group *group,
                       const fmpz_t avoided, slong spare, fault *error) {
    const stage *const root = context_class_stage(context, error);
    SCOPED(collector, state);
    SCOPED(ratmat, nothing);
    if (root == NULL)
        return false;
    *state = (collector){.supply = result, .group = group, .rays = root->rays, .spare = spare};
    state->random.state = context_lattice_seed(context);
    state->error = error;
    ratmat_zero(nothing, 1, root->rays->width);
    abelian_group_quotient(&state->rest, group, nothing, NULL);
    for (ulong p = 2; !is_generated(state) || state->spare > 0; p = n_nextprime(p, 1)) {
        if (p >= CAP_GENERATING_PRIME)
            return is_generated(state) ||
                   fault_set(error, FAULT_UNDECIDED, 0,
                             "limit: the primes below %d do not generate the class group",
                             CAP_GENERATING_PRIME);
        for (slong i = 0; i < root->rays->count && fmpz_fdiv_ui(avoided, p) != 0; i++)
            if (is_wanted(state, i) && !collect_above(state, p, i))
                return false;
    }
    return true;
}

void small_ideal_generator(ratmat *result, const small_ideal *ideal, const wedderburn *simple) {
    ratmat_mul(result, &ideal->element, &simple->components[ideal->component].embed);
    for (slong i = 0; i < simple->count; i++)
        if (i != ideal->component)
            ratmat_add(result, result, &simple->components[i].idempotent);
}

void small_ideals_clear(small_ideals *supply) {
    for (slong j = 0; j < supply->count; j++)
        ratmat_clear(&supply->ideals[j].element);
    flint_free(supply->ideals);
    ratmat_clear(&supply->logs);
    *supply = (small_ideals){0};
}
