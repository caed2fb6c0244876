#include "solver/decide/lattice_class.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"

enum { SAMPLES_AT_ONCE = 4 };

/* The search for alpha_1, one component at a time. For a random tuple, nr(tuple / alpha_0) is
 * b_1 / b_0 where b_0 generates the ideal locally. So the denominators of its absolute norms divide
 * the norm of the ideal, and they have reached it when they account for the whole index. */
typedef struct {
    lattice_class *class; /* borrowed; it gets the ratios */
    slong count;
    fmpz_t index;        /* of alpha_0 */
    ratmat denominators; /* their least common multiple, for each component */
    ratmat *tuples;      /* for each component, the sample that it has accepted */
} sampling;

static void sampling_clear(sampling *search) {
    fmpz_clear(search->index);
    ratmat_clear(&search->denominators);
    ratmat_array_free(search->tuples, search->count);
}

static bool is_coprime(const fmpz_t a, const fmpz_t b) {
    SCOPED_FMPZ(common);
    fmpz_gcd(common, a, b);
    return fmpz_is_one(common);
}

/* Offers component i a tuple, with `quotient` = tuple / alpha_0 as d^2 rows of the ambient algebra.
 * A tuple is accepted while it looks prime to the index, which more denominators may disprove. */
static void offer(sampling *search, slong i, const ratmat *tuple, const ratmat *quotient) {
    const stage *const st = search->class->over;
    const component *const c = rays_component(st->rays, i);
    fmpz *const known = ratmat_at(&search->denominators, 0, i);
    SCOPED(ratmat, ratio);
    SCOPED_FMPZ(cofactor);
    SCOPED_FMPQ(norm);
    ratmat_mul(ratio, quotient, &c->project);
    ratmat_reshape(ratio, ratio, ratmat_rows(tuple) * c->ring.dimension);
    stage_norm(ratio, st, i, ratio);
    if (ratmat_is_zero(ratio))
        return;
    number_field_norm(norm, c->centre, ratio);
    if (!fmpz_divisible(known, fmpq_denref(norm))) {
        fmpz_lcm(known, known, fmpq_denref(norm));
        ratmat_clear(search->tuples + i);
    }
    fmpz_divexact(cofactor, known, fmpq_denref(norm));
    fmpz_mul(cofactor, cofactor, fmpq_numref(norm));
    if (ratmat_rows(search->tuples + i) == 0 && is_coprime(cofactor, search->index)) {
        ratmat_set(search->tuples + i, tuple);
        ratmat_swap(search->class->ratio + i, ratio);
    }
}

static bool all_accepted(const sampling *search) {
    for (slong i = 0; i < search->count; i++)
        if (ratmat_rows(search->tuples + i) == 0)
            return false;
    return true;
}

/* The part of the index that the denominators do not yet account for. */
static void unexplained(fmpz_t result, const sampling *search) {
    SCOPED_FMPZ(power);
    fmpz_set(result, search->index);
    for (slong i = 0; i < search->count; i++) {
        fmpz_pow_ui(power, ratmat_at(&search->denominators, 0, i),
                    (ulong)stage_degree(search->class->over, i));
        fmpz_divexact(result, result, power);
    }
}

static bool find_tuples(sampling *search, rng *random) {
    const module *const X = &search->class->module;
    const slong rank = module_rank(X);
    SCOPED(ratmat, orbit);
    SCOPED(ratmat, samples);
    SCOPED(ratmat, quotients);
    SCOPED(ratmat, tuple);
    SCOPED(ratmat, quotient);
    SCOPED_FMPZ(rest);
    module_orbit(orbit, X, &search->class->first);
    fmpz_mat_det(search->index, orbit->num);
    fmpz_abs(search->index, search->index);
    fmpz_set(rest, search->index);
    for (slong round = 0; round < CAP_COPRIME_ROUNDS; round++) {
        const slong count = SAMPLES_AT_ONCE * FLINT_MIN(round + 1, 4);
        ratmat_random(samples, count * rank, module_dimension(X), round + 1, random);
        MUST(ratmat_divide(quotients, samples, orbit));
        for (slong k = 0; k < count; k++) {
            ratmat_take_rows(tuple, samples, k * rank, rank);
            ratmat_take_rows(quotient, quotients, k * rank, rank);
            ratmat_reshape(quotient, quotient, order_rank(X->ring));
            lattice_vectors(quotient, &X->ring->span, quotient);
            for (slong i = 0; i < search->count; i++)
                if (ratmat_rows(search->tuples + i) == 0 || !fmpz_is_one(rest))
                    offer(search, i, tuple, quotient);
            unexplained(rest, search);
            if (fmpz_is_one(rest) && all_accepted(search))
                return true;
        }
    }
    return false;
}

/* alpha_1 is the sum of N e_i times the tuple of each component; N e_i lies in the order. */
static void join_tuples(ratmat *result, const sampling *search) {
    const module *const X = &search->class->module;
    const central_rays *const rays = search->class->over->rays;
    SCOPED(ratmat, part);
    ratmat_zero(result, module_rank(X), X->action->dimension);
    for (slong i = 0; i < rays->count; i++) {
        lattice_vectors(part, &X->span, search->tuples + i);
        module_ambient_orbit(part, X, &rays_component(rays, i)->idempotent, part);
        ratmat_add(result, result, part);
    }
    ratmat_scale(result, result, rays->conductor->modulus, NULL);
    lattice_coordinates(result, &X->span, result);
}

/* nr(alpha_0 / basis), for a basis of the lattice in one component. */
static void norm_over_basis(ratmat *result, const module *X, const ratmat *first,
                            const component *c, const ratmat *basis) {
    SCOPED(component_view, view);
    component_view_init(view, X, first, c);
    ratmat_mul(result, basis, &view->to_free);
    component_norm(result, c, result);
    MUST(algebra_invert(result, &c->centre->integers, result));
}

bool lattice_class_init(lattice_class *result, const module *X, const ratmat *first,
                        const stage *st, rng *random, fault *error) {
    const central_rays *const rays = st->rays;
    SCOPED(sampling, search);
    search->class = result;
    result->module = (module){.ring = X->ring, .action = X->action};
    lattice_set(&result->module.span, &X->span);
    result->over = st;
    result->count = search->count = rays->count;
    result->ratio = NEW_ARRAY(ratmat, rays->count);
    result->norm = NEW_ARRAY(ratmat, rays->count);
    ratmat_set(&result->first, first);
    search->tuples = NEW_ARRAY(ratmat, rays->count);
    ratmat_zero(&search->denominators, 1, rays->count);
    for (slong i = 0; i < rays->count; i++)
        fmpz_one(ratmat_at(&search->denominators, 0, i));
    if (!find_tuples(search, random))
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "the search for two sublattices of coprime indices gave up");
    join_tuples(&result->second, search);
    return true;
}

bool lattice_class_locate(lattice_class *class, stage *st, const ratmat *known_bases,
                          fault *error) {
    const central_rays *const rays = st->rays;
    stage_find_classes(st);
    class->over = st;
    ratmat_zero(&class->log, 1, rays->width);
    for (slong i = 0; i < rays->count; i++) {
        const ray_group *const ray = rays->groups + i;
        SCOPED_ARRAY(slong, exponents, ray->classes.rank);
        if (rays->reach[i] == REACH_NOTHING)
            continue;
        if (rays->reach[i] == REACH_UNITS)
            norm_over_basis(class->norm + i, &class->module, &class->first, ray->algebra,
                            known_bases + i);
        else if (!class_group_denominator(class->norm + i, exponents, &ray->classes,
                                          class->ratio + i, 1, error))
            return false;
        rays_put_class(&class->log, rays, i, class->norm + i, exponents);
    }
    return true;
}

void lattice_class_clear(lattice_class *class) {
    module_clear(&class->module);
    ratmat_clear(&class->first);
    ratmat_clear(&class->second);
    ratmat_clear(&class->log);
    ratmat_array_free(class->ratio, class->count);
    ratmat_array_free(class->norm, class->count);
    *class = (lattice_class){0};
}

slong lattice_class_ideal_order(const lattice_class *class, slong i) {
    const central_rays *const rays = class->over->rays;
    const ray_group *const ray = rays->groups + i;
    ulong result = 1;
    for (slong j = 0; j < ray->classes.rank; j++) {
        const ulong cycle = (ulong)ray->classes.orders[j];
        const fmpz *const exponent =
            ratmat_at(&class->log, 0, rays->first[i] + ray->first_class + j);
        const ulong part = cycle / n_gcd(cycle, fmpz_fdiv_ui(exponent, cycle));
        result *= part / n_gcd(part, result);
    }
    return (slong)result;
}

bool lattice_class_is_zero(const lattice_class *class) {
    for (slong i = 0; i < class->count; i++)
        if (lattice_class_ideal_order(class, i) > 1)
            return false;
    return abelian_group_is_zero(&class->over->principal, &class->log);
}

void component_view_init(component_view *result, const module *X, const ratmat *first,
                         const component *c) {
    module_ambient_action(&result->idempotent, X, &c->idempotent);
    lattice_vectors(&result->from_free, &X->span, first);
    module_ambient_orbit(&result->from_free, X, &c->embed, &result->from_free);
    ratmat_right_inverse(&result->to_free, &result->from_free);
}

void component_view_clear(component_view *view) {
    ratmat_clear(&view->idempotent);
    ratmat_clear(&view->from_free);
    ratmat_clear(&view->to_free);
}
