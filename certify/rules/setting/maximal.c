/* Rule `maximal`: the ring of a FIELD holds all of its integers. */
#include "certify/rules/setting/setting.h"

/* Enlarges a space of rows (x, x^p) modulo p by their products with the powers of (w, w^p). */
static matrix extend_graph(const algebra *ring, matrix graph, matrix w, const fmpz *p) {
    SCOPE;
    const slong n = ring->dimension, count = graph->rows, steps = (n + count - 1) / count;
    matrix all = mat_zero(count * (steps + 1), 2 * n);
    for (slong first = 0; first <= n; first += n) {
        matrix factor = first == 0 ? w : power(ring, w, p, mat_scalar(n, p));
        matrix times = mat_mod(left_matrix(ring, factor), p);
        matrix rows = mat_block(graph, 0, first, count, n);
        for (slong k = 0; k <= steps; k++) {
            rows = k == 0 ? rows : mat_mul_mod(rows, times, p);
            mat_put(all, k * count, first, rows);
        }
    }
    return keep(echelon_modulo(all, p).basis);
}

/* The map x -> x^p is one of rings modulo p, so a few generators determine it. The second basis
 * element often is one. */
static matrix frobenius_at(const algebra *ring, const fmpz *p) {
    const slong n = ring->dimension;
    matrix graph = mat_reshape(mat_stack(ring->one, ring->one), 1, 2 * n);
    graph = extend_graph(ring, graph, mat_unit(n, 1), p);
    matrix candidates = graph->rows < n ? test_vectors(n) : NULL;
    for (slong k = 0; graph->rows < n; k++)
        graph = extend_graph(ring, graph, mat_mod(mat_row(candidates, k), p), p);
    return mat_block(graph, 0, n, n, n);
}

/* The elements that are nilpotent modulo p: the kernel of a high power of Frobenius. */
static matrix radical_at(const algebra *ring, slong p) {
    const slong n = ring->dimension;
    const fmpz *modulus = integer(p);
    matrix frobenius = frobenius_at(ring, modulus);
    for (slong reach = p; reach < n; reach *= reach)
        frobenius = mat_mul_mod(frobenius, frobenius, modulus);
    return hermite(kernel_modulo(frobenius, modulus), modulus);
}

/* Pohst and Zassenhaus: x I lies in p I, for the radical I, only if p divides x. */
static bool is_maximal_at(const algebra *ring, slong p) {
    matrix radical = radical_at(ring, p), suspects = mat_identity(ring->dimension);
    for (slong i = 0; i < radical->rows && suspects->rows > 0; i++) {
        SCOPE;
        matrix images = products(ring, mat_row(radical, i), suspects);
        matrix kernel = kernel_modulo(hermite_quotients(images, radical), integer(p));
        suspects = keep(mat_mul_mod(kernel, suspects, integer(p)));
    }
    return suspects->rows == 0;
}

void check_maximal(const algebra *ring) {
    SCOPE;
    matrix primes = read_row("primes", ANY_WIDTH);
    fmpz *rest = integer(0); /* of the exponent of the dual of the ring, modulo the ring */
    fmpz_set(rest, mat_inverse(ring->gram)->den);
    for (slong j = 0; j < primes->columns; j++) {
        const fmpz *p = ENTRY(primes, 0, j);
        REQUIRE(fmpz_cmp_si(p, 1) > 0 && fmpz_divisible(rest, p),
                "a number is repeated, or does not divide the discriminant");
        LIMIT(fmpz_bits(p) <= 4096, "a prime of a discriminant has more than 4096 bits");
        REQUIRE(fmpz_is_prime(p) == 1, "a factor of the discriminant is not prime");
        slong times = fmpz_remove(rest, rest, p);
        bool is_large = fmpz_cmp_si(p, ring->dimension) > 0;
        REQUIRE(is_large ? times == 1 : is_maximal_at(ring, fmpz_get_si(p)),
                "the basis does not span all the integers of the field");
    }
    REQUIRE(fmpz_is_one(rest), "a prime of the discriminant is missing");
}
