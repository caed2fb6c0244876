/* A generator with given norm and residue in an indefinite skew field (docs/method/indefinite.md).
 *
 * Take s with the right residue, whose norm is too large by a prime element pi. The answer is
 * h^-1 z h s, where z = x + y u has norm 1 / pi and h turns its denominator to where s absorbs it.
 */
#include "solver/core/progress.h"

#include "solver/core/caps.h"
#include "solver/pari/approximation.h"
#include "solver/skew/binomial.h"
#include "solver/skew/principal.h"

enum { INERT_RUN_FACTOR = 2, LEAST_STEP_BITS = 8 };

typedef struct {
    const lifting_problem *task;
    const component *d;
    rng *random;
    cyclic_form form;
    level level;
    sampler starts;
    /* Where K is complex and D is split, a prime element splits in K only if its sign is right,
     * and a large nr(u) gives nearly all short elements the other sign. Then the draws are moved by
     * long elements of K, whose norms are positive. */
    ratmat subfield_steps; /* the lattice of `starts` within K */
    slong step_bits, inert_primes;
    /* Chosen anew in each round. */
    ratmat s, h;
    fmpz prime; /* the absolute norm of pi */
    binomial_task binomial;
} search;

static void search_clear(search *state) {
    cyclic_form_clear(&state->form);
    level_clear(&state->level);
    sampler_clear(&state->starts);
    ratmat_clear(&state->subfield_steps);
    ratmat_clear(&state->s);
    ratmat_clear(&state->h);
    fmpz_clear(&state->prime);
    binomial_task_clear(&state->binomial);
}

/* Whether the absolute norm of an integer of the centre is a prime outside the level. */
static bool has_prime_norm(fmpz_t norm, const search *state, const ratmat *x) {
    SCOPED(ratmat, multiplication);
    algebra_left_matrix(multiplication, &state->d->centre->integers, x);
    fmpz_mat_det(norm, multiplication->num);
    fmpz_abs(norm, norm);
    return fmpz_cmp_si(norm, state->d->degree) > 0 && fmpz_is_probabprime(norm) &&
           !fmpz_divisible(&state->level.period, norm);
}

static bool start_is_answer(const search *state) {
    return ratmat_equal(&state->binomial.pi, &state->d->centre->integers.one);
}

static void draw_start(search *state) {
    SCOPED(ratmat, weights);
    SCOPED_FMPZ(scale);
    sampler_draw(&state->s, &state->starts, state->random);
    if (state->step_bits == 0)
        return;
    ratmat_random(weights, 1, ratmat_rows(&state->subfield_steps), 1 << LEAST_STEP_BITS,
                  state->random);
    fmpz_setbit(scale, (ulong)(state->step_bits - LEAST_STEP_BITS));
    ratmat_scale(weights, weights, scale, NULL);
    ratmat_mul(weights, weights, &state->subfield_steps);
    ratmat_add(&state->s, &state->s, weights);
}

/* After a run of primes that do not split, makes the steps in K outweigh those primes. */
static void count_inert_prime(search *state) {
    if (++state->inert_primes < INERT_RUN_FACTOR * state->d->degree * state->d->degree)
        return;
    SCOPED(lattice, starts);
    SCOPED(lattice, steps);
    SCOPED(sampler, reduced);
    SCOPED(ratmat, step);
    SCOPED(ratmat, excess);
    SCOPED_FMPQ(step_norm);
    lattice_from_basis(starts, &state->starts.basis);
    lattice_meet_space(steps, starts, &state->form.integers.basis);
    sampler_from_basis(reduced, &steps->basis);
    ratmat_swap(&state->subfield_steps, &reduced->basis);
    ratmat_row(step, &state->subfield_steps, 0);
    excess_norm(excess, state->task, step);
    number_field_norm(step_norm, state->d->centre, excess);
    const slong lacking =
        (slong)fmpz_bits(&state->prime) - (slong)fmpz_bits(fmpq_numref(step_norm));
    state->step_bits =
        LEAST_STEP_BITS + FLINT_MAX(lacking, 0) / ratmat_rows(&state->subfield_steps);
    state->inert_primes = 0;
}

/* Finds s whose excess norm pi is 1, or a prime element that splits in K. */
static bool choose_start(search *state) {
    ratmat *const pi = &state->binomial.pi;
    ratmat *const pole = &state->binomial.pole;
    for (slong draw = 0; draw < CAP_PRIME_DRAWS; draw++) {
        draw_start(state);
        excess_norm(pi, state->task, &state->s);
        if (start_is_answer(state))
            return true;
        if (!has_prime_norm(&state->prime, state, pi))
            continue;
        cyclic_form_scalar(pole, &state->form, state->d, pi);
        if (cyclic_extension_pole(pole, &state->form.field, pole, &state->prime)) {
            /* The period takes O_K into M, so that the pole leaves M at p alone. */
            ratmat_scale(pole, pole, &state->level.period, NULL);
            lattice_vectors(pole, &state->form.integers, pole);
            state->inert_primes = 0;
            return true;
        }
        count_inert_prime(state);
    }
    return false;
}

/* The h in M with pole * h * s in L. */
static void find_conjugators(sampler *result, const search *state) {
    const algebra *ring = &state->d->ring;
    SCOPED(ratmat, rows);
    sampler_from_basis(result, &state->task->maximal->span.basis);
    algebra_products(rows, ring, &state->binomial.pole, &result->basis);
    algebra_products(rows, ring, rows, &state->s);
    lattice_coordinates(rows, state->task->lattice, rows);
    sampler_restrict(result, rows);
    sampler_reduce(result, NULL);
}

/* Finds such an h whose norm is another prime element, modulo which pi has a root. */
static bool choose_conjugator(search *state) {
    const component *d = state->d;
    binomial_task *const binomial = &state->binomial;
    SCOPED(sampler, conjugators);
    SCOPED(ratmat, power);
    SCOPED_FMPZ(prime);
    find_conjugators(conjugators, state);
    for (slong draw = 0; draw < CAP_PRIME_DRAWS; draw++) {
        sampler_draw(&state->h, conjugators, state->random);
        component_norm(&binomial->eta, d, &state->h);
        if (!has_prime_norm(prime, state, &binomial->eta) || fmpz_equal(prime, &state->prime))
            continue;
        algebra_pow(power, &d->centre->integers, &binomial->eta, d->degree);
        algebra_left_matrix(power, &d->centre->integers, power);
        if (inverse_root(&binomial->root, d->centre, &binomial->pi, d->degree, power,
                         &state->level.modulus.basis))
            return true;
    }
    return false;
}

/* Multiplies s by h^-1 z h, if this round finds a z. */
static bool remove_excess(search *state) {
    const algebra *ring = &state->d->ring;
    SCOPED(ratmat, z);
    SCOPED(ratmat, inverse);
    if (!binomial_find(z, &state->binomial, state->d, &state->form, &state->level, state->random))
        return false;
    MUST(algebra_invert(inverse, ring, &state->h));
    algebra_mul(z, ring, inverse, z);
    algebra_mul(z, ring, z, &state->h);
    algebra_mul(&state->s, ring, z, &state->s);
    return true;
}

static bool run_rounds(search *state, fault *error) {
    for (slong round = 0; round < CAP_GENERATOR_ROUNDS; round++) {
        progress_steps(round, 0);
        if (!choose_start(state) || !(start_is_answer(state) || choose_conjugator(state)))
            return fault_set(error, FAULT_UNDECIDED, 0,
                             "none of %d elements of a skew field had a prime norm",
                             CAP_PRIME_DRAWS);
        if (start_is_answer(state) || remove_excess(state))
            return true;
    }
    return fault_set(
        error, FAULT_UNDECIDED, 0,
        "no norm equation was solved in %d rounds, in a maximal subfield of degree %ld "
        "of a skew field",
        CAP_GENERATOR_ROUNDS, lattice_rank(&state->form.integers));
}

static bool is_solution(const ratmat *x, const lifting_problem *task) {
    SCOPED(ratmat, multiples);
    SCOPED(lattice, g_times_lattice);
    SCOPED(ratmat, difference);
    SCOPED(ratmat, norm);
    ideal_times(multiples, task->component, task->modulus, task->lattice);
    lattice_from_basis(g_times_lattice, multiples);
    ratmat_sub(difference, x, task->start);
    component_norm(norm, task->component, x);
    return lattice_contains(g_times_lattice, difference) && ratmat_equal(norm, task->norm);
}

static bool ramifies_at_every_infinite_place(const component *d) {
    for (slong k = 0; k < d->centre->real_places; k++)
        if (!d->ramified[k])
            return false;
    return d->centre->complex_places == 0;
}

bool lift_skew_generator(ratmat *result, const lifting_problem *task, rng *random, fault *error) {
    if (ramifies_at_every_infinite_place(task->component))
        return fault_set(
            error, FAULT_UNDECIDED, 0,
            "generators are not constructed in a skew field of index %ld that ramifies "
            "at every infinite place",
            task->component->degree);
    SCOPED(search, state);
    *state = (search){.task = task, .d = task->component, .random = random};
    if (!cyclic_form_init(&state->form, task->component, task->maximal, random, error))
        return false;
    if (!level_init(&state->level, task, &state->form, error) ||
        !level_coset(&state->starts, &state->level, task, random, error) ||
        !run_rounds(state, error))
        return false;
    if (!is_solution(&state->s, task))
        return fault_set(error, FAULT_INTERNAL, 0, "a generator in a skew field failed its check");
    ratmat_swap(result, &state->s);
    return true;
}

bool principal_generator(ratmat *result, const principal_problem *asked, rng *random,
                         fault *error) {
    const fmpz one = 1;
    SCOPED(ratmat, integers);
    SCOPED(ratmat, start);
    ratmat_identity(integers, asked->skew_field->centre->degree);
    ratmat_row(start, &asked->ideal->basis, 0);
    const lifting_problem task = {.component = asked->skew_field,
                                  .classes = asked->classes,
                                  .idempotent = &asked->skew_field->ring.one,
                                  .schur_index = asked->skew_field->degree,
                                  .maximal = asked->maximal,
                                  .lattice = asked->ideal,
                                  .modulus = integers,
                                  .multiple = &one,
                                  .start = start,
                                  .norm = asked->norm};
    return lift_skew_generator(result, &task, random, error);
}
