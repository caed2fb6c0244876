/* Rule `image`: the image of the order in End(X), all that commutes with it, and the primes at
 * which it may not be maximal. */
#include "certify/rules/compare/compare.h"
#include "certify/rules/lattices/lattices.h"

enum { LARGEST_ALGEBRA = 400 };

matrix matrix_of(const space *v, matrix element, matrix list) {
    return mat_reshape(mat_mul(element, list), v->size, v->size);
}

/* The list of the matrices on the base of the basis of the order. */
static matrix order_matrices(const setting *s, lattice base) {
    matrix list = mat_zero(s->n, s->m * s->m);
    for (slong i = 0; i < s->m; i++) {
        SCOPE;
        matrix images = orbits(s, s->order.basis, mat_row(base.basis, i));
        mat_put(list, 0, i * s->m, mat_mul(images, base.section));
    }
    return list;
}

static void read_image(space *v, const setting *s, lattice base) {
    slong m = v->size;
    v->image = read_rows("image", m * m);
    slong rank = v->image->rows;
    LIMIT(rank <= LARGEST_ALGEBRA, "the image of the order has a dimension above 400");
    v->wide = mat_zero(m, rank * m);
    SCOPE;
    REQUIRE(rank > 0 && mat_rank(v->image) == rank &&
                spans_all(express(order_matrices(s, base), v->image)),
            "the rows are not a basis of the image of the order");
    for (slong k = 0; k < rank; k++)
        mat_put(v->wide, 0, k * m, member(v->image, k, m));
}

/* The values at the seeds determine a map. */
static algebra commutant_of(hom maps, slong size) {
    slong rank = maps.members->rows, width = maps.seeds->rows * size;
    matrix values = mat_zero(rank, width), table = mat_zero(rank, rank * rank);
    for (slong k = 0; k < rank; k++) {
        SCOPE;
        mat_put(values, k, 0,
                mat_reshape(mat_mul(maps.seeds, member(maps.members, k, size)), 1, width));
    }
    matrix section = lattice_of(values).section;
    matrix vectors = mat_reshape(values, rank * maps.seeds->rows, size);
    for (slong k = 0; k < rank; k++) {
        SCOPE;
        matrix moved = mat_reshape(mat_mul(vectors, member(maps.members, k, size)), rank, width);
        mat_put(table, 0, k * rank, mat_mul(moved, section));
    }
    return algebra_of(table, mat_mul(mat_reshape(maps.seeds, 1, width), section), NULL, 1);
}

static void read_commutant(space *v) {
    tuple letters = {v->size, v->image->rows, NEW(matrix, v->image->rows)};
    for (slong k = 0; k < letters.count; k++)
        letters.letters[k] = member(v->image, k, v->size);
    hom maps = check_hom(&letters, &letters);
    LIMIT(maps.members->rows <= LARGEST_ALGEBRA, "the endomorphisms have a dimension above 400");
    v->members = maps.members;
    v->commutant = commutant_of(maps, v->size);
}

static void read_primes(space *v) {
    matrix primes = read_row("primes", ANY_WIDTH), bad = mat_zero(1, primes->columns);
    fmpz *rest = integer(0);
    fmpz_set(rest, mat_index(traces_of(v->image, v->image, v->size)));
    REQUIRE(!fmpz_is_zero(rest), "the module is not semisimple");
    slong count = 0;
    for (slong k = 0; k < primes->columns; k++) {
        const fmpz *p = take_large_prime(primes, k);
        slong times = fmpz_remove(rest, rest, p);
        REQUIRE(times > 0, "a prime is repeated, or does not divide the discriminant");
        if (times > 1)
            fmpz_set(ENTRY(bad, 0, count++), p);
    }
    REQUIRE(fmpz_is_one(rest), "a prime of the discriminant is missing");
    v->bad_primes = mat_block(bad, 0, 0, 1, count);
}

const space *check_image(const setting *s, lattice base) {
    space *v = NEW(space, 1);
    v->size = s->m;
    read_image(v, s, base);
    read_commutant(v);
    read_primes(v);
    return v;
}

const setting *read_subring_of(matrix *basis, const space *v, const char *name) {
    slong rank = v->members->rows;
    *basis = read_fractions(name, rank);
    REQUIRE((*basis)->rows == rank && mat_rank(*basis) == rank, "the rows are not a basis of C");
    lattice ring = lattice_of(*basis);
    matrix table = table_on(&v->commutant, ring), one = coordinates(v->commutant.one, ring);
    REQUIRE(mat_is_integral(table) && mat_is_integral(one), "the rows span no ring");
    return setting_of_order(algebra_of(table, one, NULL, 1), NULL, mat_identity(rank));
}
