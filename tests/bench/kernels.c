/* Times the routines that we keep although FLINT or PARI has one for the same job. Each line has
 * five cells, with tabs between them: the job, our seconds, FLINT's (empty if it has no such
 * routine), a script for GP that makes the same input, and GP's call. kernels.py runs those. */
#include <stdio.h>
#include <time.h>

#include <flint/fmpz_lll.h>

#include "solver/core/packed_product.h"
#include "solver/core/progress.h"
#include "solver/decide/one_units.h"
#include "solver/numeric/gradual.h"
#include "solver/pari/number_field.h"

enum { LOGARITHMS = 100 };

static const double LEAST_SECONDS = 0.05;

static double processor_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* Prints a cell with the mean time of a statement, which is repeated if it is quick. */
#define TIME(statement)                                                                            \
    do {                                                                                           \
        const double start = processor_seconds();                                                  \
        long runs = 0;                                                                             \
        for (; runs == 0 || processor_seconds() - start < LEAST_SECONDS; runs++)                   \
            statement;                                                                             \
        printf("%g\t", (processor_seconds() - start) / (double)runs);                              \
    } while (false)

static void print_matrix(const char *name, const ratmat *a) {
    printf("%s = Mat([", name);
    for (slong i = 0; i < ratmat_rows(a); i++)
        for (slong j = 0; j < ratmat_columns(a); j++) {
            printf("%s", j > 0 ? "," : i > 0 ? ";" : "");
            fmpz_print(ratmat_at(a, i, j));
        }
    printf("]); ");
}

static void random_integers(ratmat *result, slong rows, slong columns, const fmpz_t bound,
                            rng *random) {
    ratmat_zero(result, rows, columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            rng_below_fmpz(ratmat_at(result, i, j), random, bound);
}

static void reduce_with_flint(const ratmat *rows) {
    SCOPED(ratmat, copy);
    SCOPED(ratmat, transform);
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    ratmat_set(copy, rows);
    ratmat_identity(transform, ratmat_rows(rows));
    fmpz_lll(copy->num, transform->num, settings);
}

/* A short basis in disguise, known to twice the bits of the disguise, as an integral basis is. */
static void time_reduction(slong rank, ulong bits, rng *random) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, disguise);
    SCOPED(ratmat, transform);
    SCOPED_FMPZ(bound);
    fmpz_one(bound);
    fmpz_mul_2exp(bound, bound, 2 * bits + 4 * (ulong)guard_bits(rank));
    random_integers(rows, rank, rank, bound, random);
    ratmat_identity(disguise, rank);
    while ((ulong)labs(fmpz_mat_max_bits(disguise->num)) < bits) {
        const slong to = (slong)rng_below(random, (ulong)rank);
        const slong from = (to + 1 + (slong)rng_below(random, (ulong)rank - 1)) % rank;
        _fmpz_vec_scalar_addmul_si(ratmat_at(disguise, to, 0), ratmat_at(disguise, from, 0), rank,
                                   rng_within(random, 3));
    }
    ratmat_mul(rows, disguise, rows);
    printf("LLL of rank %ld, with a transform of %lu bits\t", rank, bits);
    TIME(MUST(reduce_approximate(transform, rows)));
    TIME(reduce_with_flint(rows));
    print_matrix("A", rows);
    printf("A = A~;\tqflll(A)\n");
}

static void hermite_with_flint(const ratmat *rows, const fmpz_t modulus) {
    SCOPED(ratmat, copy);
    ratmat_set(copy, rows);
    fmpz_mat_hnf_modular_eldiv(copy->num, modulus);
}

/* The rows span a sublattice whose index is a large divisor of modulus^size. */
static void time_hermite_form(slong size, slong tall, ulong power, rng *random) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, form);
    SCOPED_FMPZ(modulus);
    fmpz_set_ui(modulus, 6);
    fmpz_pow_ui(modulus, modulus, power);
    random_integers(basis, size, size, modulus, random);
    for (slong i = 0; i < size; i++)
        _fmpz_vec_scalar_mul_si(ratmat_at(basis, i, 0), ratmat_at(basis, i, 0), size, 1 + i % 4);
    ratmat_random(rows, tall * size, size, 3, random);
    ratmat_mul(rows, rows, basis);
    ratmat_mod(rows, rows, modulus);
    printf("Hermite form of %ld x %ld modulo 6^%lu\t", tall * size, size, power);
    TIME(hermite_modulo(form, rows, modulus));
    TIME(hermite_with_flint(rows, modulus));
    print_matrix("A", rows);
    printf("A = A~;\tmathnfmodid(A, 6^%lu)\n", power);
}

static void time_product(slong size, slong bound, rng *random) {
    SCOPED(ratmat, a);
    SCOPED(ratmat, b);
    SCOPED(ratmat, product);
    ratmat_random(a, size, size, bound, random);
    ratmat_random(b, size, size, bound, random);
    ratmat_zero(product, size, size);
    printf("product of size %ld, entries up to %ld\t", size, bound);
    TIME(MUST(packed_product(product->num, a->num, b->num)));
    TIME(fmpz_mat_mul(product->num, a->num, b->num));
    print_matrix("A", a);
    print_matrix("B", b);
    printf("\tA * B\n");
}

/* The structure of the one-units modulo a power of 2, and the logarithms of some of them. */
static void take_logarithms(const number_field *field, const ratmat *uniformiser, ulong power,
                            const ratmat *elements) {
    SCOPED(one_units, group);
    SCOPED(ratmat, modulus);
    SCOPED(ratmat, log);
    const fmpz prime = 2, prime_power = (slong)n_pow(2, power);
    ratmat_identity(modulus, field->degree);
    ratmat_scale_si(modulus, modulus, prime_power, 1);
    SCOPED(residue_ring, ring);
    residue_ring_init(ring, &field->integers, &prime, &prime_power);
    one_units_init(group, ring, uniformiser, modulus);
    one_units_relations(log, group);
    for (slong k = 0; k < LOGARITHMS; k++)
        one_units_log(ratmat_at(log, 0, 0), group, elements + k);
}

static void time_units(ulong conductor, ulong power, rng *random) {
    SCOPED(number_field, field);
    SCOPED(ratmat, uniformiser);
    SCOPED_POLY(fmpz_poly, polynomial);
    ratmat elements[LOGARITHMS] = {0};
    fault error = {0};
    fmpz_poly_cyclotomic(polynomial, conductor);
    MUST(number_field_init(field, polynomial, NULL, 0, &error));
    ratmat_zero(uniformiser, 1, field->degree);
    fmpz_set_si(ratmat_at(uniformiser, 0, 0), 1);
    fmpz_set_si(ratmat_at(uniformiser, 0, 1), -1);
    MUST(ratmat_divide(uniformiser, uniformiser, &field->basis));
    for (ratmat *x = elements; x < elements + LOGARITHMS; x++) {
        ratmat_random(x, 1, field->degree, 50, random);
        algebra_mul(x, &field->integers, x, uniformiser);
        ratmat_add(x, x, &field->integers.one);
    }
    printf("units of Z[ζ%lu] modulo 2^%lu, and %d logarithms\t", conductor, power, LOGARITHMS);
    TIME(take_logarithms(field, uniformiser, power, elements));
    printf("\tK = nfinit(polcyclo(%lu)); ", conductor);
    printf("E = vector(%d, k, 1 + (1 - x) * Pol(vector(%ld, j, random(101) - 50)));\t", LOGARITHMS,
           field->degree);
    printf("B = idealstar(K, 2^%lu, 1); for(k = 1, #E, ideallog(K, E[k], B))\n", power);
    for (slong k = 0; k < LOGARITHMS; k++)
        ratmat_clear(elements + k);
}

int main(void) {
    rng random = {1};
    time_reduction(24, 300, &random);
    time_reduction(40, 400, &random);
    time_hermite_form(64, 4, 4, &random);
    time_hermite_form(256, 2, 4, &random);
    time_hermite_form(64, 4, 40, &random);
    time_product(64, 3, &random);
    time_product(256, 3, &random);
    time_product(256, 1000, &random);
    time_units(16, 5, &random);
    time_units(64, 7, &random);
    return 0;
}
