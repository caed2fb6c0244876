#include "solver/pari/orbit_sums.h"

enum {
    WEIGHT_BITS = 5,   /* of the coefficients of a random linear form */
    FRESH_BITS = 48,   /* by which the modulus exceeds a true sum; a round learns this much */
    PASSES_WANTED = 3, /* polynomials in a row that a partition must pass */
    IDLE_ROUNDS = 12,  /* in a row that leave the rank as it is, after which the search stalls */
};

static long exponent_of(const tuple_cycles *cycles) {
    return cycles->are_sets ? (cycles->degree + 1) / 2 : cycles->degree;
}

/* No sum over an orbit has more bits. */
static long sum_bits(const unramified_roots *roots, const tuple_cycles *cycles) {
    const long root_bits = (long)roots->root_bits + 1;
    const long form_bits = cycles->are_sets
                               ? cycles->length * (FLINT_MAX(root_bits, WEIGHT_BITS) + 1) + 2
                               : root_bits + WEIGHT_BITS + expu((ulong)cycles->length + 1) + 1;
    return exponent_of(cycles) * form_bits + expu((ulong)(cycles->count * roots->degree)) + 1;
}

long galois_orbits_bits(const unramified_roots *roots, const tuple_cycles *cycles) {
    return sum_bits(roots, cycles) + FRESH_BITS;
}

/* A linear form in a tuple. For a set, two values of the polynomial with these roots take its
 * place. */
static GEN form_at(const unramified_roots *roots, const tuple_cycles *cycles, const long *weights,
                   const long *tuple, GEN modulus) {
    if (!cycles->are_sets)
        return FpX_red(
            unramified_roots_combine(roots, weights[0], weights + 1, tuple, cycles->length),
            modulus);
    const long one = 1;
    GEN sum = pol_0(0);
    for (long k = 0; k < 2; k++) {
        GEN product = pol_1(0);
        for (long i = 0; i < cycles->length; i++)
            product =
                FpXQ_mul(product, unramified_roots_combine(roots, weights[k], &one, tuple + i, 1),
                         roots->ring, modulus);
        sum = FpX_add(FpX_add(sum, sum, modulus), product, modulus);
    }
    return sum;
}

/* The sum over each cycle of a power of one random form. */
static GEN random_sums(const unramified_roots *roots, const tuple_cycles *cycles, GEN modulus,
                       rng *random) {
    long *const weights = stack_numbers(cycles->length + 1);
    for (long k = 0; k <= cycles->length; k++)
        weights[k] = rng_within(random, WORD(1) << WEIGHT_BITS);
    GEN ring = FpX_get_red(roots->ring, modulus);
    GEN sums = cgetg(cycles->count + 1, t_VEC);
    for (long c = 0; c < cycles->count; c++) {
        const pari_sp top = avma;
        GEN form = form_at(roots, cycles, weights, cycles->members + c * cycles->length, modulus);
        GEN power = FpXQ_powu(form, (ulong)exponent_of(cycles), ring, modulus);
        GEN trace = modii(unramified_roots_trace(roots, power), modulus);
        gel(sums, c + 1) =
            gerepileuptoint(top, Fp_div(trace, stoi(roots->degree / cycles->sizes[c]), modulus));
    }
    return sums;
}

/* Cycles that no vector of the lattice tells apart lie in one orbit. */
static long partition_of(long *orbit, const ratmat *lattice, long count) {
    SCOPED(ratmat, columns);
    ratmat_transpose(columns, lattice);
    long found = 0;
    for (long c = 0; c < count; c++) {
        long twin = 0;
        while (!_fmpz_vec_equal(ratmat_at(columns, twin, 0), ratmat_at(columns, c, 0),
                                ratmat_rows(lattice)))
            twin++;
        orbit[c] = twin < c ? orbit[twin] : found++;
    }
    return found;
}

static bool has_small_sums(const long *orbit, long found, GEN sums, GEN modulus, long bits) {
    GEN totals = zerocol(found);
    for (long c = 1; c < lg(sums); c++)
        gel(totals, orbit[c - 1] + 1) = addii(gel(totals, orbit[c - 1] + 1), gel(sums, c));
    return gexpo(centermod(totals, modulus)) < bits;
}

/* A vector of the lattice holds `count` times its multiplicity of each cycle, and then the leading
 * bits of its sums so far. For an orbit those are at most `count`, rounding included. */
static void add_sums(ratmat *lattice, const tuple_cycles *cycles, GEN sums, GEN modulus,
                     long bits) {
    const long count = cycles->count;
    SCOPED(ratmat, column);
    SCOPED(ratmat, multiplicities);
    SCOPED_FMPZ(period);
    GEN unit = int2n(bits);
    gen_to_fmpz(period, diviiround(modulus, unit));
    ratmat_zero(column, count, 1);
    for (long c = 0; c < count; c++)
        gen_to_fmpz(ratmat_at(column, c, 0),
                    diviiround(centermod(gel(sums, c + 1), modulus), unit));
    ratmat_take_columns(multiplicities, lattice, 0, count);
    ratmat_mul(column, multiplicities, column);
    ratmat_scale_si(column, column, 1, count);
    cycles->step(lattice, column, period, (double)(count * count * (ratmat_columns(lattice) + 1)));
}

long galois_orbits(long *orbit, const unramified_roots *roots, const tuple_cycles *cycles,
                   rng *random) {
    const pari_sp start = avma;
    const long count = cycles->count;
    const long bits = sum_bits(roots, cycles);
    GEN modulus = powiu(roots->prime, (ulong)((bits + FRESH_BITS) / expi(roots->prime) + 1));
    modulus = gmin_shallow(modulus, roots->modulus);
    SCOPED(ratmat, lattice);
    ratmat_identity(lattice, count);
    ratmat_scale_si(lattice, lattice, count, 1);
    long found = partition_of(orbit, lattice, count);
    long passes = 0;
    for (long idle = 0; found > 1 && passes < PASSES_WANTED && idle < IDLE_ROUNDS;) {
        const pari_sp top = avma;
        GEN sums = random_sums(roots, cycles, modulus, random);
        passes = has_small_sums(orbit, found, sums, modulus, bits) ? passes + 1 : 0;
        if (passes == 0) {
            const slong rank = ratmat_rows(lattice);
            add_sums(lattice, cycles, sums, modulus, bits);
            idle = ratmat_rows(lattice) == rank ? idle + 1 : 0;
            found = partition_of(orbit, lattice, count);
        }
        set_avma(top);
    }
    set_avma(start);
    return found == 1 || passes == PASSES_WANTED ? found : 0;
}
