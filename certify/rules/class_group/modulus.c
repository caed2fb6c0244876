/* Rule `modulus`: the units of the centre that are certainly reduced norms of local units. The
 * certificate lists the primes, and the checker works out the rest. */
#include "certify/rules/class_group/centre.h"

matrix read_primes(const char *name) {
    matrix primes = read_row(name, ANY_WIDTH);
    for (slong j = 0; j < primes->columns; j++) {
        const fmpz *p = take_large_prime(primes, j);
        if (j > 0 && fmpz_cmp(p - 1, p) >= 0)
            run_fail(FAULT_INTERNAL, "format", "the primes of `%s` do not increase", name);
    }
    return primes;
}

bool is_prime_to_modulus(const ray_classes *rays, const fmpz *n) {
    for (slong k = 0; k < rays->primes->columns; k++)
        if (fmpz_divisible(n, ENTRY(rays->primes, 0, k)))
            return false;
    return true;
}

static void require_listed(const ray_classes *rays, const fmpz *n) {
    SCOPE;
    fmpz *rest = integer(0);
    fmpz_abs(rest, n);
    for (slong k = 0; k < rays->primes->columns; k++)
        fmpz_remove(rest, rest, ENTRY(rays->primes, 0, k));
    REQUIRE(fmpz_is_one(rest), "a prime at which the order may lack norms is left out");
}

/* A basis of the largest ideal of O_F that lies in the order. The order's coordinates are linear
 * forms on F; the ideal is where these and their multiples by O_F are integers. */
static matrix central_conductor(const ray_classes *rays, const component *c, lattice order) {
    SCOPE;
    slong n = c->field.degree;
    matrix inside = coordinates(c->integers, order);
    require_listed(rays, inside->den);
    matrix forms = hermite(mat_transpose(mat_numerator(inside)), inside->den), all = forms;
    for (slong j = 1; j < n && !mat_is_integral(inside); j++) {
        matrix times = mat_transpose(left_matrix(&c->field.ring, mat_unit(n, j)));
        all = hermite(mat_stack(all, mat_mul(forms, times)), inside->den);
    }
    return keep(mat_scale(mat_inverse(mat_transpose(all)), inside->den, integer(1)));
}

/* Where the order holds the integers of the centre, this is the norm of its discriminant over them.
 */
static void require_discriminant_listed(const ray_classes *rays, lattice order) {
    SCOPE;
    const algebra *ambient = &rays->parts->setting->ambient;
    fmpz *above = integer(0), *below = integer(0), *part = integer(0);
    ulong n = (ulong)ambient->dimension;
    fmpz_pow_ui(above, mat_index(ambient->gram), (ulong)ambient->order);
    fmpz_pow_ui(below, ambient->gram->den, n);
    fmpz_pow_ui(part, mat_is_identity(order.basis) ? integer(1) : mat_index(order.basis), 2);
    fmpz_mul(above, above, part);
    fmpz_pow_ui(part, order.basis->den, 2 * n);
    fmpz_mul(below, below, part);
    for (slong i = 0; i < rays->parts->component_count; i++) {
        const component *c = rays->parts->components + i;
        fmpz_pow_ui(part, integer(c->size), (ulong)c->field.degree);
        fmpz_mul(part, part, rays->centres[i].units->centre.discriminant);
        fmpz_pow_ui(part, part, (ulong)(c->size * c->size));
        fmpz_mul(below, below, part);
    }
    fmpz_gcd(part, above, below);
    fmpz_divexact(above, above, part);
    require_listed(rays, above);
}

/* The central units that are 1 modulo P^v lie in the order, and their norms are s-th powers. */
static void add_residue_group(centre_rays *part, const prime_ideal *prime, slong v,
                              matrix factors) {
    const centre *f = &part->units->centre;
    fmpz *cycle = integer(0), *size = integer(part->home->size);
    fmpz_sub_ui(cycle, prime->norm, 1);
    if (v == 0)
        fmpz_gcd(cycle, cycle, size);
    slong a = v, times = fmpz_remove(size, size, prime->p);
    if (times > 0) {
        slong e = valuation(NULL, prime, mat_scale(f->field->ring.one, prime->p, integer(1)));
        a = FLINT_MAX(v, e / (fmpz_get_si(prime->p) - 1) + 1) + times * e;
    }
    if (fmpz_is_one(cycle) && a <= 1)
        return;
    residue_group *group = part->residues + part->residue_count++;
    group->prime = *prime;
    residue_group_init(group, f, cycle, a, factors);
}

void check_modulus(ray_classes *rays, lattice order) {
    rays->primes = read_primes("modulus");
    require_discriminant_listed(rays, order);
    for (slong i = 0; i < rays->parts->component_count; i++) {
        centre_rays *part = rays->centres + i;
        matrix conductor = central_conductor(rays, part->home, order);
        part->residues = NEW(residue_group, rays->primes->columns * part->home->field.degree);
        for (slong k = 0; k < rays->primes->columns; k++) {
            splitting above = split_prime(&part->units->centre, ENTRY(rays->primes, 0, k));
            for (slong j = 0; j < above.count; j++)
                add_residue_group(part, above.ideals + j,
                                  least_valuation(above.ideals + j, conductor), rays->factors);
        }
    }
}
