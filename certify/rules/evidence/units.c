/* Rule `units`: the listed units generate all units modulo ell-th powers. */
#include "certify/rules/evidence/evidence.h"

#include <flint/fmpz_poly_factor.h>

enum { MAX_CANDIDATES = 1 << 18, MAX_IDLE_PRIMES = 100, MAX_ROOT_DEGREE = 256 };

/* The roots of the polynomial modulo q, as a row. */
static matrix roots_modulo(const number_field *field, ulong q) {
    fmpz_poly_struct polynomial = polynomial_view(field->polynomial);
    SCOPED_FLINT(nmod_poly, reduced, q);
    SCOPED_POLY(nmod_poly_factor, linear);
    fmpz_poly_get_nmod_poly(reduced, &polynomial);
    nmod_poly_roots(linear, reduced, 0);
    matrix roots = mat_zero(1, linear->num);
    for (slong j = 0; j < linear->num; j++)
        fmpz_set_ui(ENTRY(roots, 0, j), n_negmod(linear->p[j].coeffs[0], q));
    return roots;
}

/* The map from O_F to Z/q, as a row, whose kernel is (q, z - root); NULL if that ideal has
 * another index than q. */
static matrix residue_map(const number_field *field, ulong q, const fmpz *root) {
    matrix generator = mat_add(field->z, -fmpz_get_si(root), field->ring.one);
    matrix maps =
        kernel_modulo(mat_transpose(left_matrix(&field->ring, generator)), integer((slong)q));
    return maps->rows == 1 ? maps : NULL; /* in echelon form, so 1 goes to 1 */
}

matrix residue_maps(const number_field *field, ulong q) {
    SCOPE;
    matrix roots = roots_modulo(field, q), maps = mat_zero(0, field->degree);
    for (slong j = 0; j < roots->columns; j++) {
        matrix map = residue_map(field, q, ENTRY(roots, 0, j));
        maps = map ? mat_stack(maps, map) : maps;
    }
    return keep(mat_transpose(maps));
}

bool lacks_root_of_unity(const component *c, slong ell) {
    if (ell == 2 || c->real_places > 0 || c->field.degree % (ell - 1) != 0)
        return ell != 2;
    slong idle = 0;
    for (ulong q = 2; q < MAX_CANDIDATES && idle < MAX_IDLE_PRIMES; q = n_nextprime(q, 1)) {
        SCOPE;
        matrix roots = roots_modulo(&c->field, q);
        idle += roots->columns > 0;
        if (q % (ulong)ell > 1 && roots->columns > 0 &&
            residue_map(&c->field, q, ENTRY(roots, 0, 0)))
            return true;
    }
    return false;
}

/* The value of a chain under a map to Z/q, or 0 if some factor is not a unit there. */
static ulong chain_residue(matrix chain, matrix map, ulong q) {
    matrix images = mat_mul(mat_numerator(chain), map);
    ulong denominator = fmpz_fdiv_ui(chain->den, q), residue = 1;
    ulong inverse = denominator == 0 ? 0 : n_invmod(denominator, q);
    for (slong t = 0; t < chain->rows; t++) {
        ulong image = n_mulmod2(fmpz_fdiv_ui(ENTRY(images, t, 0), q), inverse, q);
        residue = n_mulmod2(n_mulmod2(residue, residue, q), image, q);
    }
    return residue;
}

matrix residue_symbols(matrix residues, ulong q, slong ell) {
    SCOPE;
    algebra integers = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    matrix prime = mat_scale(integers.one, integer((slong)q), integer(1));
    ulong zeta = 1;
    for (ulong g = 2; zeta == 1; g++)
        zeta = n_powmod2(g, (slong)q / ell, q);
    matrix u = mat_zero(1, 1), result = mat_zero(1, residues->columns);
    matrix root = mat_scale(integers.one, integer((slong)zeta), integer(1));
    cyclic_group group = cyclic_group_of(&integers, prime, root, ell);
    for (slong i = 0; i < residues->columns; i++) {
        ulong residue = fmpz_fdiv_ui(ENTRY(residues, 0, i), q);
        fmpz_set_ui(ENTRY(u, 0, 0), n_powmod2(residue, (slong)q / ell, q));
        fmpz_set_si(ENTRY(result, 0, i), logarithm(&group, u));
    }
    return keep(result);
}

/* The symbols of the chains under a map to Z/q, as a row; NULL if one is 0. */
static matrix symbols_of(const matrix *chains, slong count, matrix map, ulong q, slong ell) {
    matrix residues = mat_zero(1, count);
    for (slong i = 0; i < count; i++) {
        ulong residue = chain_residue(chains[i], map, q);
        if (residue == 0)
            return NULL;
        fmpz_set_ui(ENTRY(residues, 0, i), residue);
    }
    return residue_symbols(residues, q, ell);
}

/* Independent rows of symbols of the chains, at primes of degree one: `wanted` of them, or as
 * many as the search finds. */
static matrix search_symbols(const number_field *field, slong ell, const matrix *chains,
                             slong count, slong wanted) {
    matrix found = mat_zero(0, count);
    slong idle = 0;
    for (slong k = 1; k <= MAX_CANDIDATES && found->rows < wanted && idle < MAX_IDLE_PRIMES; k++) {
        SCOPE;
        ulong q = (ulong)(k * ell + 1);
        matrix maps = n_is_prime(q) ? residue_maps(field, q) : mat_zero(1, 0), more = found;
        bool has_symbols = false;
        for (slong j = 0; j < maps->columns && more->rows < wanted; j++) {
            matrix row = symbols_of(chains, count, mat_block(maps, 0, j, maps->rows, 1), q, ell);
            has_symbols = has_symbols || row;
            if (row && mat_rank_mod(mat_stack(more, row), (ulong)ell) > more->rows)
                more = mat_stack(more, row);
        }
        idle = more == found ? idle + has_symbols : 0;
        found = keep(more);
    }
    return found;
}

/* The number of ell-th roots of a nonzero integer u in F. If v = u (z + k)^ell generates F, with
 * polynomial M, they correspond to the factors of M(x^ell) whose degree is that of F. */
static slong root_count(const number_field *field, slong ell, matrix u) {
    for (slong k = 1;; k++) {
        SCOPE;
        matrix shifted = mat_add(field->z, k, field->ring.one);
        matrix v = product(&field->ring, u, power(&field->ring, shifted, integer(ell), NULL));
        matrix times_v = left_matrix(&field->ring, v);
        SCOPED_POLY(fmpz_poly, polynomial);
        SCOPED_POLY(fmpz_poly_factor, factors);
        fmpz_mat_charpoly(polynomial, times_v->num);
        if (mat_is_zero(v) || !fmpz_poly_is_squarefree(polynomial))
            continue;
        fmpz_poly_inflate(polynomial, polynomial, (ulong)ell);
        fmpz_poly_factor(factors, polynomial);
        slong count = 0;
        for (slong j = 0; j < factors->num; j++)
            count += fmpz_poly_degree(factors->p + j) == field->degree;
        return count;
    }
}

/* Whether every product of the elements that the symbols kill is an ell-th power, so that no other
 * prime could raise their rank. */
static bool is_greatest_rank(const number_field *field, slong ell, matrix elements, matrix found) {
    matrix relations = kernel_modulo(mat_transpose(found), integer(ell));
    for (slong i = 0; i < relations->rows; i++) {
        SCOPE;
        matrix u = field->ring.one;
        for (slong j = 0; j < elements->rows; j++) {
            matrix part = power(&field->ring, mat_row(elements, j), ENTRY(relations, i, j), NULL);
            u = product(&field->ring, u, part);
        }
        if (root_count(field, ell, u) == 0)
            return false;
    }
    return true;
}

bool independent_modulo_powers(const component *c, slong ell, matrix extra) {
    SCOPE;
    const number_field *field = &c->field;
    LIMIT(ell <= WORD(1) << 40, "a discrete logarithm is in a group of order above 2^40");
    slong places = (field->degree + c->real_places) / 2;
    REQUIRE(c->unit_count == places, "the number of units is not the number of infinite places");
    for (slong i = 0; i < c->units->rows; i++)
        REQUIRE(fmpz_is_one(absolute_norm(c, mat_row(c->units, i))), "a listed unit is not one");
    c->unit_chains[places] = extra;
    slong count = places + (extra != NULL);
    bool lacks_root = lacks_root_of_unity(c, ell);
    slong wanted = count - lacks_root;
    matrix found = search_symbols(field, ell, c->unit_chains, count, wanted);
    if (found->rows == wanted)
        return true;
    /* The answer is no only if it is proved that a longer search would fail too. */
    matrix elements = extra ? mat_stack(c->units, extra) : c->units;
    LIMIT(c->units->rows == places && elements->rows == count &&
              ell * field->degree <= MAX_ROOT_DEGREE &&
              (lacks_root || root_count(field, ell, field->ring.one) > 1) &&
              is_greatest_rank(field, ell, elements, found),
          "the search for residue symbols has given up");
    return false;
}

void check_units(component *c, slong ell) {
    REQUIRE(c->saturated_at == ell || independent_modulo_powers(c, ell, NULL),
            "the units are not shown to generate all units modulo powers");
    c->saturated_at = ell;
}
