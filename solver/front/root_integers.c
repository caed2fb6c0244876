#include "solver/front/root_integers.h"

#include "solver/core/lattice.h"
#include "solver/core/progress.h"
#include "solver/core/subspace.h"
#include "solver/core/thresholds.h"

enum {
    FIRST_PROBES = 4,
    PROBE_SIZE = 8,
    SMALL_DENOMINATOR_BITS = 64,
    /* A random pair shows a product that is not zero with a chance of 1/4 or more. */
    PAIRS_TRIED = 96,
};

/* The values of random members of the sum of the lattice's images under the roots and the group. */
static void random_probes(ratmat *result, const root_lattice *l, slong count, rng *random) {
    const root_field *const field = l->field;
    SCOPED(ratmat, part);
    SCOPED(ratmat, root);
    ratmat_zero(result, count, field->degree);
    for (slong k = 0; k < field->group.generator_count + field->roots.count; k++) {
        const slong i = k - field->group.generator_count;
        if (i >= 0 && !root_field_uses(field, i))
            continue;
        ratmat_random(part, count, field->degree, PROBE_SIZE, random);
        root_lattice_values(part, l, part);
        if (i < 0) {
            values_move(part, field, part, k);
        } else {
            ratmat_row(root, &l->roots, i);
            values_multiply(part, part, root, &l->modulus);
        }
        ratmat_add(result, result, part);
    }
    ratmat_mod(result, result, &l->modulus);
}

/* Their rational coordinates, which come from their traces. */
static void solve_probes(ratmat *result, root_lattice *l, slong count, rng *random) {
    SCOPED(ratmat, probes);
    SCOPED(ratmat, form);
    random_probes(probes, l, count, random);
    if (root_lattice_recognise(result, l, probes))
        return;
    root_lattice_trace_form(form, l);
    random_probes(probes, l, count, random);
    while (!root_lattice_traces(result, l, probes)) {
        root_lattice_raise_precision(l);
        random_probes(probes, l, count, random);
    }
    MUST(ratmat_divide(result, result, form));
}

/* With a small denominator known, a probe for each dimension costs no more than a product. */
static void add_many_probes(ratmat *rows, root_lattice *l, rng *random) {
    SCOPED(ratmat, probes);
    while (fmpz_bits(&l->modulus) < (ulong)labs(fmpz_mat_max_bits(rows->num)) + FLINT_BITS / 2)
        root_lattice_raise_precision(l);
    random_probes(probes, l, l->field->degree, random);
    ratmat_scale(probes, probes, rows->den, NULL);
    if (!root_lattice_recognise(probes, l, probes))
        return;
    ratmat_scale(probes, probes, NULL, rows->den);
    ratmat_append_rows(rows, probes);
}

/* A probe misses a step outside with a chance of about 1/2 at the most. */
static bool seems_closed(const root_lattice *l, rng *random) {
    SCOPED(ratmat, probes);
    random_probes(probes, l, PAIRS_TRIED / 2, random);
    return root_lattice_recognise(probes, l, probes);
}

static void close_under_roots(root_lattice *l, rng *random) {
    SCOPED(ratmat, rows);
    for (slong count = FIRST_PROBES; !seems_closed(l, random);) {
        solve_probes(rows, l, count, random);
        if (ratmat_is_integral(rows)) {
            root_lattice_raise_precision(l);
            continue;
        }
        if (fmpz_bits(rows->den) <= SMALL_DENOMINATOR_BITS)
            add_many_probes(rows, l, random);
        else
            count = FLINT_MIN(2 * count, l->field->degree + FIRST_PROBES);
        root_lattice_enlarge(l, rows);
    }
}

/* The ring at one prime. */
typedef struct {
    root_lattice *ring; /* these three are borrowed */
    const fmpz *prime;
    rng *random;
    bool is_tame;     /* whether some trace is prime to p */
    ratmat test;      /* its kernel modulo p is J */
    ratmat radical;   /* a basis of J modulo p */
    ratmat witnesses; /* of a maximal ring that is not tame */
} local_ring;

static void local_ring_clear(local_ring *at) {
    ratmat_clear(&at->test);
    ratmat_clear(&at->radical);
    ratmat_clear(&at->witnesses);
}

static bool vanishes_modulo(const ratmat *a, const fmpz_t prime) {
    SCOPED(ratmat, residues);
    ratmat_mod(residues, a, prime);
    return ratmat_is_zero(residues);
}

/* A power of the matrix of x -> x^p that kills all that is nilpotent. */
static void frobenius_power(ratmat *result, const local_ring *at) {
    const ulong prime = fmpz_get_ui(at->prime);
    const slong degree = at->ring->field->degree;
    ratmat_identity(result, degree);
    for (slong bit = (slong)FLINT_BIT_COUNT(prime) - 2; bit >= 0; bit--) {
        root_lattice_products(result, at->ring, result, result);
        ratmat_smod(result, result, at->prime);
        if ((prime >> (ulong)bit) % 2 == 1) {
            root_lattice_products(result, at->ring, NULL, result);
            ratmat_smod(result, result, at->prime);
        }
    }
    for (slong reach = (slong)prime; reach < degree; reach *= reach) {
        ratmat_mul(result, result, result);
        ratmat_smod(result, result, at->prime);
    }
}

static void find_radical(local_ring *at, const ratmat *trace_form) {
    at->is_tame = !vanishes_modulo(trace_form, at->prime);
    if (at->is_tame)
        ratmat_set(&at->test, trace_form);
    else
        frobenius_power(&at->test, at);
    kernel_modulo_fmpz(&at->radical, &at->test, at->prime);
    ratmat_smod(&at->radical, &at->radical, at->prime);
}

static slong rank_modulo(const ratmat *a, const fmpz_t prime) {
    SCOPED(subspace, span);
    subspace_init_fmpz(span, ratmat_columns(a), prime);
    return subspace_add(span, a);
}

static void restrict_form(ratmat *result, const ratmat *form, const ratmat *rows) {
    SCOPED(ratmat, columns);
    ratmat_transpose(columns, rows);
    ratmat_mul(columns, form, columns);
    ratmat_mul(result, rows, columns);
}

/* Whether p divides the discriminant only once for each dimension of J. */
static bool has_tame_discriminant(const local_ring *at) {
    SCOPED(ratmat, form);
    restrict_form(form, &at->test, &at->radical);
    ratmat_scale(form, form, NULL, at->prime);
    return rank_modulo(form, at->prime) == ratmat_rows(form);
}

static void random_members(ratmat *result, const local_ring *at, const ratmat *basis, slong count) {
    ratmat_zero(result, count, ratmat_rows(basis));
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < ratmat_rows(basis); j++)
            rng_below_fmpz(ratmat_at(result, i, j), at->random, at->prime);
    ratmat_mul(result, result, basis);
    ratmat_smod(result, result, at->prime);
}

/* The first row that is not zero modulo p, or -1. */
static slong first_unit_row(const ratmat *rows, const fmpz_t prime) {
    for (slong i = 0; i < ratmat_rows(rows); i++)
        for (slong j = 0; j < ratmat_columns(rows); j++)
            if (!fmpz_divisible(ratmat_at(rows, i, j), prime))
                return i;
    return -1;
}

/* Finds the elements that kill J modulo p. Returns whether they show that J is invertible. */
static bool find_annihilator(ratmat *result, local_ring *at) {
    SCOPED(ratmat, first);
    SCOPED(ratmat, second);
    SCOPED(ratmat, products);
    SCOPED(ratmat, row);
    ratmat_set(result, &at->radical);
    for (;;) {
        random_members(first, at, result, PAIRS_TRIED);
        random_members(second, at, &at->radical, PAIRS_TRIED);
        root_lattice_products(products, at->ring, first, second);
        const slong failing = first_unit_row(products, at->prime);
        if (failing < 0)
            break;
        ratmat_row(row, second, failing);
        root_lattice_products(products, at->ring, result, row);
        kernel_modulo_fmpz(products, products, at->prime);
        ratmat_mul(result, products, result);
        ratmat_smod(result, result, at->prime);
    }
    ratmat_scale(products, products, NULL, at->prime);
    ratmat_mul(products, products, &at->test);
    const slong witness = first_unit_row(products, at->prime);
    if (witness < 0)
        return false;
    ratmat_row(&at->witnesses, first, witness);
    ratmat_row(row, second, witness);
    ratmat_append_rows(&at->witnesses, row);
    return true;
}

/* One round of Pohst and Zassenhaus's method. False if the ring is maximal at the prime. */
static bool enlarge_at(root_lattice *l, const ratmat *trace_form, const fmpz_t prime, rng *random) {
    SCOPED(local_ring, at);
    SCOPED(ratmat, rows);
    *at = (local_ring){.ring = l, .prime = prime, .random = random};
    find_radical(at, trace_form);
    if (ratmat_rows(&at->radical) == 0 || (at->is_tame && has_tame_discriminant(at)) ||
        find_annihilator(rows, at))
        return false;
    ratmat_scale(rows, rows, NULL, prime);
    root_lattice_enlarge(l, rows);
    return true;
}

void find_root_integers(root_lattice *l, rng *random) {
    const ratmat *const primes = &l->field->primes;
    SCOPED(ratmat, trace_form);
    close_under_roots(l, random);
    root_lattice_trace_form(trace_form, l);
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        progress_steps(k, ratmat_columns(primes));
        while (enlarge_at(l, trace_form, ratmat_at(primes, 0, k), random))
            root_lattice_trace_form(trace_form, l);
    }
    progress_phase("reduced integral basis");
    if (l->field->degree <= threshold_get(THRESHOLD_REDUCED_INTEGERS_DEGREE))
        root_lattice_reduce(l);
}

void find_wild_witnesses(ratmat *result, root_lattice *l, const ratmat *trace_form, rng *random) {
    const ratmat *const primes = &l->field->primes;
    SCOPED(ratmat, annihilator);
    ratmat_zero(result, 0, l->field->degree);
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        SCOPED(local_ring, at);
        *at = (local_ring){.ring = l, .prime = ratmat_at(primes, 0, k), .random = random};
        if (!vanishes_modulo(trace_form, at->prime))
            continue;
        find_radical(at, trace_form);
        MUST(find_annihilator(annihilator, at));
        ratmat_append_rows(result, &at->witnesses);
    }
}

void find_module_generators(ratmat *result, root_lattice *l, rng *random) {
    const root_field *const field = l->field;
    const slong count = ratmat_columns(&field->primes);
    SCOPED_ARRAY(subspace, spans, count);
    SCOPED(ratmat, element);
    SCOPED(ratmat, orbit);
    for (slong k = 0; k < count; k++)
        subspace_init_fmpz(spans + k, field->degree, ratmat_at(&field->primes, 0, k));
    ratmat_zero(result, 0, field->degree);
    for (slong missing = count * field->degree; missing > 0;) {
        ratmat_random(element, 1, field->degree, 1, random);
        root_lattice_orbit(orbit, l, element);
        const slong before = missing;
        for (slong k = 0; k < count; k++)
            if (spans[k].dimension < field->degree)
                missing -= subspace_add(spans + k, orbit);
        if (missing < before)
            ratmat_append_rows(result, element);
    }
    for (slong k = 0; k < count; k++)
        subspace_clear(spans + k);
}

/* The matrices of elements that generate J together with p, side by side. */
static void radical_generators(ratmat *result, local_ring *at) {
    SCOPED(subspace, span);
    SCOPED(ratmat, times);
    subspace_init_fmpz(span, at->ring->field->degree, at->prime);
    ratmat_identity(result, at->ring->field->degree);
    ratmat_scale(result, result, at->prime, NULL);
    while (span->dimension < ratmat_rows(&at->radical)) {
        random_members(times, at, &at->radical, 1);
        root_lattice_products(times, at->ring, NULL, times);
        if (subspace_add(span, times) > 0)
            ratmat_append_columns(result, times);
    }
}

/* The square root is the inverse different times the least power of each J that makes the trace
 * form integral, if the form is then unimodular. */
bool halve_inverse_different(ratmat *basis, root_lattice *l, const ratmat *trace_form,
                             rng *random) {
    const ratmat *const primes = &l->field->primes;
    SCOPED(ratmat, form);
    SCOPED(ratmat, generators);
    SCOPED(ratmat, rows);
    SCOPED_FMPZ(denominator);
    restrict_form(form, trace_form, basis);
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        SCOPED(local_ring, at);
        *at = (local_ring){.ring = l, .prime = ratmat_at(primes, 0, k), .random = random};
        find_radical(at, trace_form);
        radical_generators(generators, at);
        while (fmpz_divisible(form->den, at->prime)) {
            ratmat_mul(rows, basis, generators);
            ratmat_reshape(rows, rows, l->field->degree);
            fmpz_set(denominator, rows->den);
            hermite_modulo(basis, rows, denominator);
            ratmat_scale(basis, basis, NULL, denominator);
            restrict_form(form, trace_form, basis);
        }
        if (rank_modulo(form, at->prime) < l->field->degree)
            return false;
    }
    return true;
}
