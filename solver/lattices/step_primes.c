#include "solver/lattices/step_primes.h"

#include "solver/class_group/small_ideals.h"
#include "solver/context/parts.h"
#include "solver/core/caps.h"
#include "solver/core/polynomial_factors.h"
#include "solver/core/progress.h"

typedef struct {
    step_primes *found;
    genus_groups *groups;
    const wedderburn *simple;
    const central_rays *rays;
    ratmat to_image;  /* from the centre of R to the basis of the image of the order */
    ratmat remaining; /* Cl(R) modulo the classes so far */
    rng *random;
} search;

static void search_clear(search *s) {
    ratmat_clear(&s->to_image);
    ratmat_clear(&s->remaining);
}

static void step_prime_clear(step_prime *step) {
    fmpz_clear(step->prime);
    ratmat_clear(&step->element);
    ratmat_clear(&step->matrix);
    simple_modules_clear(&step->simples);
    ratmat_clear(&step->generators);
    *step = (step_prime){0};
}

/* The rank of a simple module of the order, in this component, over the centre. */
static slong simple_rank(const search *s, const component *c) {
    const space *const v = s->groups->all->space;
    SCOPED(ratmat, matrix);
    ratmat_mul(matrix, &c->idempotent, &s->to_image);
    list_combination(matrix, matrix, &v->image, v->size);
    return ratmat_pivots(NULL, NULL, matrix) / c->centre->degree / c->degree;
}

/* `second` is the generator of P in the centre of the component. */
static void prepare_step(step_prime *step, const search *s, const component *c,
                         const ratmat *second) {
    const space *const v = s->groups->all->space;
    ratmat_mul(&step->element, second, &c->from_centre);
    ratmat_mul(&step->element, &step->element, &c->embed);
    ratmat_add(&step->element, &step->element, &s->groups->ring.one);
    ratmat_sub(&step->element, &step->element, &c->idempotent);
    ratmat_mul(&step->element, &step->element, &s->to_image);
    ratmat_smod(&step->element, &step->element, step->prime);
    list_combination(&step->matrix, &step->element, &v->image, v->size);
    step->weight = fmpz_dlog(step->prime) * (double)simple_rank(s, c);
    if (c->degree > 1)
        simple_modules_init(&step->simples, v, step->prime, s->random);
}

/* The prime (l, z + a), for the factor x + a of the polynomial of the centre of component i. */
static bool offer_prime(search *s, slong i, const fmpz_t prime, const fmpz_poly_t factor,
                        fault *error) {
    const component *const c = s->simple->components + i;
    const slong degree = c->centre->degree;
    const abelian_group *const cl = s->groups->proof.group;
    SCOPED(step_prime, step);
    SCOPED(ratmat, generators);
    SCOPED(ratmat, second);
    SCOPED(ratmat, log);
    ratmat_zero(generators, 2, degree);
    fmpz_set(ratmat_at(generators, 0, 0), prime);
    if (degree > 1)
        _fmpz_vec_set(ratmat_at(generators, 1, 0), factor->coeffs, 2);
    MUST(ratmat_divide(generators, generators, &c->centre->basis));
    ratmat_row(second, generators, 1);
    ratmat_smod(second, second, prime);
    ratmat_put(generators, 1, 0, second);
    if (!class_of_norm(log, s->rays, i, prime, second, error))
        return false;
    abelian_group_reduce(log, cl, log);
    if (ratmat_is_zero(log))
        return true;
    ratmat_append_rows(&s->found->logs, log);
    ratmat_append_rows(&s->remaining, log);
    hermite_modulo(&s->remaining, &s->remaining, cl->exponent);
    fmpz_set(step->prime, prime);
    step->component = i;
    ratmat_swap(&step->generators, generators);
    prepare_step(step, s, c, second);
    *ARRAY_PUSH(s->found->primes, s->found->count) = *step;
    *step = (step_prime){0};
    return true;
}

static bool offer_primes_above(search *s, const fmpz_t prime, fault *error) {
    for (slong i = 0; i < s->simple->count; i++) {
        const number_field *const centre = s->simple->components[i].centre;
        SCOPED_POLY(fmpz_poly_factor, factors);
        if (fmpz_divisible(centre->basis.den, prime))
            continue;
        factor_modulo(factors, centre->polynomial, prime);
        for (slong k = 0; k < factors->num && fmpz_poly_degree(factors->p + k) == 1; k++)
            if (!offer_prime(s, i, prime, factors->p + k, error))
                return false;
    }
    return true;
}

static bool holds(const ratmat *primes, ulong prime) {
    for (slong k = 0; k < ratmat_columns(primes); k++)
        if (fmpz_equal_ui(ratmat_at(primes, 0, k), prime))
            return true;
    return false;
}

bool step_primes_init(step_primes *result, genus_groups *groups, slong wanted, rng *random,
                      fault *error) {
    const space *const v = groups->all->space;
    const stage *const top = context_stage(groups->context, NULL, error);
    SCOPED(search, s);
    SCOPED(ratmat, section);
    SCOPED_FMPZ(prime);
    if (top == NULL)
        return false;
    const conductor *const g = top->rays->conductor;
    *s = (search){.found = result,
                  .groups = groups,
                  .simple = g->simple,
                  .rays = top->rays,
                  .random = random};
    ratmat_right_inverse(section, &v->image);
    ratmat_mul(&s->to_image, &groups->basis, &v->maps.basis);
    ratmat_mul(&s->to_image, &s->to_image, section);
    ratmat_set(&s->remaining, &groups->proof.group->relations);
    progress_phase("small primes");
    for (ulong p = 2; result->count < wanted || !fmpz_mat_is_one(s->remaining.num);
         p = n_nextprime(p, 1)) {
        if (p > CAP_GENERATING_PRIME)
            return fmpz_mat_is_one(s->remaining.num) ||
                   fault_set(error, FAULT_UNDECIDED, 0,
                             "the primes below %d do not generate the class group",
                             CAP_GENERATING_PRIME);
        fmpz_set_ui(prime, p);
        if (!space_is_bad_prime(v, p) && !holds(&g->primes, p) &&
            !holds(&groups->proof.rays.primes, p) && !offer_primes_above(s, prime, error))
            return false;
    }
    return true;
}

void step_primes_clear(step_primes *list) {
    for (slong k = 0; k < list->count; k++)
        step_prime_clear(list->primes + k);
    flint_free(list->primes);
    ratmat_clear(&list->logs);
    *list = (step_primes){0};
}

bool step_prime_write(certificate_writer *writer, const step_prime *step,
                      const genus_groups *groups, fault *error) {
    const ratmat *const generators = &step->generators;
    certificate_put_small(writer, "prime",
                          (const slong[]){step->component, fmpz_get_si(step->prime)}, 2);
    certificate_put(writer, "ideal", NULL, ratmat_at(generators, 1, 0), ratmat_columns(generators));
    return multiple_write(writer, &groups->proof.rays, step->component, generators, error);
}

/* The kernel of one of the functionals that P kills. */
static void step_to_kernel(sublattice *result, const space *v, const sublattice *y,
                           const step_prime *step) {
    SCOPED(ratmat, killed);
    SCOPED(ratmat, corner);
    functional_action(killed, v, y, &step->element);
    kernel_modulo_fmpz(killed, killed, step->prime);
    for (slong j = 0; ratmat_rows(corner) == 0; j++)
        corner_functionals(corner, &step->simples, j, y, killed);
    ratmat_row(corner, corner, 0);
    functional_kernel(result, v, y, corner, step->prime);
}

void step_down(sublattice *result, const space *v, const sublattice *y, const step_prime *step) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, multiples);
    SCOPED_FMPZ(modulus);
    if (step->simples.count > 0) {
        step_to_kernel(result, v, y, step);
        return;
    }
    ratmat_mul(rows, &y->basis, &step->matrix);
    ratmat_scale(multiples, &y->basis, step->prime, NULL);
    ratmat_append_rows(multiples, rows);
    fmpz_mul(modulus, y->inverse.den, step->prime);
    sublattice_from_rows(result, multiples, modulus);
}
