/* Rule `integers`: the basis of a splitting field spans its integers. */
#include "certify/rules/setting/roots.h"

/* The multipliers, by their conjugates and their matrices. */
typedef struct {
    const setting *regular;
    matrix elements, conjugates, *times;
} multipliers;

static matrix side_by_side(matrix left, matrix right) {
    return mat_transpose(mat_stack(mat_transpose(left), mat_transpose(right)));
}

static matrix conjugates_of(const setting *regular, matrix elements) {
    return orbits(regular, mat_identity(regular->n), elements);
}

/* A power of Frobenius that kills all that is nilpotent modulo p. Frobenius commutes with G, so the
 * powers of the multipliers determine it. */
static matrix nilpotence_test(const multipliers *listed, const fmpz *p) {
    const slong n = listed->elements->columns;
    matrix powers = mat_zero(listed->elements->rows, n);
    for (slong j = 0; j < powers->rows; j++) {
        SCOPE;
        matrix power = mat_row(listed->elements, j);
        for (slong k = 1; k < fmpz_get_si(p); k++)
            power = mat_mul_mod(power, listed->times[j], p);
        mat_put(powers, j, 0, power);
    }
    matrix graph = side_by_side(listed->conjugates, conjugates_of(listed->regular, powers));
    matrix frobenius = mat_block(hermite(graph, p), 0, n, n, n);
    for (slong reach = fmpz_get_si(p); reach < n; reach *= reach)
        frobenius = mat_mul_mod(frobenius, frobenius, p);
    return frobenius;
}

/* Whether the listed elements show that the radical is invertible at one prime ideal. */
static bool is_maximal_if_wild(const root_field *field, const multipliers *listed, const fmpz *p) {
    matrix test = nilpotence_test(listed, p);
    matrix times = root_multiplication(field, read_row("annihilator", field->degree));
    matrix nilpotent = read_row("nilpotent", field->degree);
    if (!mat_is_zero(mat_mul_mod(nilpotent, test, p)) ||
        !mat_is_zero(mat_mul_mod(kernel_modulo(test, p), times, p)))
        return false;
    matrix quotient = mat_scale(mat_mul(nilpotent, times), integer(1), p);
    return !mat_is_zero(mat_mul_mod(quotient, test, p));
}

/* Whether p divides the discriminant only once for each dimension of the radical. */
static bool is_maximal_if_tame(const root_field *field, const fmpz *p) {
    matrix radical = kernel_modulo(field->trace_form, p);
    if (radical->rows == 0)
        return true;
    matrix form = mat_mul(mat_mul(radical, field->trace_form), mat_transpose(radical));
    return rank_modulo(mat_scale(form, integer(1), p), p) == radical->rows;
}

/* The norm of z - g(z), for form number k. */
static const fmpz *difference_norm(const root_field *field, slong k, slong g) {
    fmpz *norm = integer(1), *difference = integer(0);
    for (slong h = 0; h < field->degree; h++) {
        const slong moved = field->group.table[h * field->degree + g];
        fmpz_sub(difference, ENTRY(field->forms, k, h), ENTRY(field->forms, k, moved));
        fmpz_mul(norm, norm, difference);
        fmpz_smod(norm, norm, field->large_modulus);
    }
    return norm;
}

/* Marks the conjugates of the powers of g, if its order is prime. Returns whether it is. */
static bool mark_if_prime(bool *marked, const algebra *ring, slong g) {
    const slong n = ring->order, *table = ring->group;
    ulong order = 1;
    for (slong power = g; power != 0; power = table[power * n + g])
        order++;
    if (!n_is_prime(order))
        return false;
    for (slong h = 0; h < n; h++) {
        const slong conjugate = table[table[h * n + g] * n + group_inverse(ring, h)];
        for (slong power = conjugate; power != 0; power = table[power * n + conjugate])
            marked[power] = true;
    }
    return true;
}

/* Whether the ring of the roots is unramified at each prime of this divisor of their discriminant.
 */
static bool is_unramified(const root_field *field, const algebra *ring, const fmpz *rest) {
    bool *marked = NEW(bool, field->degree);
    fmpz *common = integer(1);
    for (slong g = 1; g < field->degree && fmpz_is_one(common); g++) {
        if (marked[g] || !mark_if_prime(marked, ring, g))
            continue;
        fmpz_abs(common, rest);
        for (slong k = 0; k < field->forms->rows && !fmpz_is_one(common); k++)
            fmpz_gcd(common, common, difference_norm(field, k, g));
    }
    return fmpz_is_one(common);
}

void check_integers(root_field *field, const setting *regular) {
    const slong n = field->degree;
    multipliers listed = {.regular = regular, .elements = read_rows("multiplier", n)};
    listed.times = NEW(matrix, listed.elements->rows);
    for (slong j = 0; j < listed.elements->rows; j++) {
        listed.times[j] = root_multiplication(field, mat_row(listed.elements, j));
        field->ring_generators = mat_stack(field->ring_generators, listed.times[j]);
    }
    SCOPE;
    listed.conjugates = conjugates_of(regular, listed.elements);
    matrix primes = read_row("primes", ANY_WIDTH);
    fmpz_poly_struct polynomial = polynomial_view(field->polynomial);
    fmpz *rest = integer(0);
    fmpz_poly_discriminant(rest, &polynomial);
    for (slong j = 0; j < primes->columns; j++) {
        const fmpz *p = take_large_prime(primes, j);
        REQUIRE(fmpz_remove(rest, rest, p) > 0,
                "a prime is repeated, or does not divide the discriminant");
        REQUIRE(listed.elements->rows > 0 && rank_modulo(listed.conjugates, p) == n,
                "the conjugates of the multipliers do not span the lattice modulo a prime");
        const bool is_wild = mat_is_zero(mat_mod(field->trace_form, p));
        REQUIRE(is_wild ? is_maximal_if_wild(field, &listed, p) : is_maximal_if_tame(field, p),
                "the basis is not shown to span all the integers of the field");
    }
    REQUIRE(is_unramified(field, &regular->ambient, rest), "a prime may be missing");
}
