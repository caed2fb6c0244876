/* Rule `steps`: each listed lattice but the first of its genus is a maximal sublattice of an
 * earlier one at a good prime, which gives its class. Those of one genus are all different. */
#include "certify/rules/lattices/lattices.h"

enum { MOST_PRIMES = 1 << 12 };

/* A prime P of degree one of the centre. */
typedef struct {
    const fmpz *p, *index; /* its norm; the size of the simple module that it kills */
    matrix second;         /* the matrix of an element that generates it with p */
    matrix log;            /* its class in Cl(R) */
} step_prime;

static bool is_among(const fmpz *p, matrix primes) {
    slong k = 0;
    while (k < primes->columns && !fmpz_equal(ENTRY(primes, 0, k), p))
        k++;
    return k < primes->columns;
}

static step_prime read_prime(const genus_groups *groups) {
    const space *v = groups->all->space;
    const ray_classes *rays = &groups->cl->rays;
    matrix record = read_row("prime", 2), in_space = mat_mul(groups->common, v->members);
    slong i = take_between(record, 0, 0, rays->parts->component_count - 1);
    const component *c = rays->parts->components + i;
    const fmpz *p = take_large_prime(record, 1);
    matrix second = read_row("ideal", c->field.degree);
    REQUIRE(!is_among(p, v->bad_primes) && !is_among(p, rays->primes), "a step is at a bad prime");
    REQUIRE(fmpz_equal(mat_index(ideal_of(&c->field.ring, second, p)), p),
            "an ideal is not a prime of degree one");
    matrix first = mat_scale(c->field.ring.one, p, integer(1));
    matrix elsewhere = mat_add(rays->parts->setting->ambient.one, -1, c->idempotent);
    matrix element = mat_add(mat_mul(second, c->integers), 1, elsewhere);
    slong dimension = mat_rank(matrix_of(v, c->idempotent, in_space));
    fmpz *index = integer(0);
    fmpz_pow_ui(index, p, (ulong)(dimension / c->field.degree / c->size));
    return (step_prime){p, index, matrix_of(v, element, in_space),
                        check_multiple(rays, i, mat_stack(first, second))};
}

static void require_step(const sublattice *from, const sublattice *to, const step_prime *prime) {
    matrix inclusion = mat_mul(to->basis, from->inverse);
    REQUIRE(mat_is_integral(inclusion) && fmpz_equal(mat_index(inclusion), prime->index) &&
                !fmpz_divisible(mat_mul(mat_mul(from->basis, prime->second), to->inverse)->den,
                                prime->p),
            "a lattice is not a maximal sublattice of an earlier one at its prime");
}

/* The number whose digits are a reduced row, in a group that is small. */
static slong number_of(abelian_group group, matrix reduced) {
    slong number = 0;
    for (slong j = 0; j < reduced->columns; j++)
        number =
            number * fmpz_get_si(ENTRY(group.relations, j, j)) + fmpz_get_si(ENTRY(reduced, 0, j));
    return number;
}

static void check_genus(census *found, const genus_groups *groups, slong g,
                        const step_prime *primes, slong prime_count) {
    abelian_group group = genus_group(groups, g);
    slong count = fmpz_get_si(group_size(group));
    const sublattice *lattices = found->lattices + found->placed;
    matrix logs = mat_zero(count, group.relations->columns);
    bool *seen = NEW(bool, count);
    require_listed(found, g, genus_lattice(groups->all, g).basis);
    seen[0] = true;
    for (slong c = 1; c < count; c++) {
        SCOPE;
        matrix record = read_row("down", 2);
        slong parent = take_between(record, 0, 0, c - 1);
        const step_prime *prime = primes + take_between(record, 1, 0, prime_count - 1);
        require_step(lattices + parent, next_listed(found, g), prime);
        matrix log = group_reduce(group, mat_add(mat_row(logs, parent), 1, prime->log));
        REQUIRE(!seen[number_of(group, log)], "two listed lattices are in one class");
        seen[number_of(group, log)] = true;
        mat_put(logs, c, 0, log);
    }
}

void check_steps(census *found, const genus_groups *groups) {
    REQUIRE(fmpz_equal_si(found->count, found->listed),
            "the lattices are not as many as the classes");
    step_prime *primes = NEW(step_prime, MOST_PRIMES);
    slong count = 0;
    while (next_is("prime")) {
        LIMIT(count < MOST_PRIMES, "the steps use more than 4096 primes");
        primes[count++] = read_prime(groups);
    }
    for (slong g = 0; g < fmpz_get_si(groups->all->count); g++) {
        SCOPE;
        check_genus(found, groups, g, primes, count);
    }
}
