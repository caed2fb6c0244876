/* Rule `kernels`: each maximal sublattice of a member Y is isomorphic at p to a member. A
 * functional is a row of values on the basis of Y, and a matrix on Y multiplies it by its
 * transpose. */
#include "certify/rules/compare/compare.h"
#include "certify/rules/lattices/lattices.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

enum { MOST_CANDIDATES = 1 << 22 };

/* The listed functionals for one member and one simple module. */
typedef struct {
    const space *space;
    const fmpz *p;
    const sublattice *y;
    matrix moves;  /* takes a functional to its images under the basis of End(Y), side by side */
    matrix *spans; /* the modules over End(Y) that the listed functionals generate */
    slong *last, *earlier; /* chains of those with a like hash, numbered from 1 */
    slong count;
} cover;

static matrix on_functionals(const sublattice *y, matrix a) {
    return mat_transpose(restricted(y, a));
}

/* Entry (j, k m + i) is entry (i, j) of matrix k. */
static matrix moves_of(matrix list, slong size) {
    matrix moves = mat_zero(size, size * list->rows);
    for (slong k = 0; k < list->rows; k++)
        for (slong j = 0; j < size * size; j++)
            fmpz_set(ENTRY(moves, j % size, k * size + j / size), ENTRY(list, k, j));
    return moves;
}

static matrix span_of(const cover *c, matrix functional) {
    slong size = c->space->size;
    return hermite(mat_reshape(mat_mul(functional, c->moves), c->moves->columns / size, size),
                   c->p);
}

/* The y in Y that the functional kills modulo p, with all their multiples by the order. */
static matrix kernel_of(const cover *c, matrix functional) {
    slong m = c->space->size, rank = c->space->image->rows;
    matrix column = mat_mul(c->y->inverse, mat_transpose(functional));
    matrix moved = mat_reshape(mat_mul(mat_reshape(c->space->wide, m * rank, m), column), m, rank);
    matrix values = hermite(mat_transpose(mat_mul(c->y->basis, moved)), c->p);
    matrix dual = hermite_quotients(mat_scalar(m, c->p), values);
    return mat_mul(mat_transpose(dual), c->y->basis);
}

static void read_kernel(cover *c, const local_classes *at, slong i) {
    SCOPE;
    const space *v = c->space;
    matrix record = read_row("kernel", 1 + v->size),
           functional = mat_block(record, 0, 1, 1, v->size);
    const sublattice *t = at->members + take_between(record, 0, 0, at->count - 1);
    matrix map = matrix_of(v, read_fraction("map", v->members->rows), v->members);
    map = mat_mul(mat_mul(kernel_of(c, functional), map), t->inverse);
    REQUIRE(mat_is_integral(map) && mat_is_identity(hermite(map, c->p)),
            "a map is no isomorphism at p from a maximal sublattice to a member");
    c->spans[i] = keep(span_of(c, functional));
    slong *last = c->last + mat_hash(c->spans[i]) % (ulong)(c->count + 1);
    c->earlier[i] = *last;
    *last = i + 1;
}

static void require_covered(const cover *c, matrix functional) {
    SCOPE;
    matrix span = span_of(c, functional);
    slong i = c->last[mat_hash(span) % (ulong)(c->count + 1)];
    while (i > 0 && !mat_equal(c->spans[i - 1], span))
        i = c->earlier[i - 1];
    REQUIRE(i > 0, "a maximal sublattice is left out");
}

/* The first `count` images of a functional under the powers of a matrix. */
static matrix images_under(matrix functional, matrix a, slong count, const fmpz *p) {
    matrix rows = mat_zero(count, a->rows);
    for (slong k = 0; k < count; k++) {
        mat_put(rows, k, 0, functional);
        functional = mat_mul_mod(functional, a, p);
    }
    return rows;
}

/* Each sum of `lead` and a member of the span of the rows. */
static void cover_coset(const cover *c, matrix lead, matrix rows) {
    fmpz *count = integer(0);
    fmpz_pow_ui(count, c->p, (ulong)rows->rows);
    LIMIT(fmpz_cmp_si(count, MOST_CANDIDATES) <= 0, "a lattice has more than 2^22 candidates");
    for (slong number = 0; number < fmpz_get_si(count); number++) {
        SCOPE;
        matrix digits = mat_zero(1, rows->rows);
        for (slong k = 0, rest = number; k < rows->rows; k++, rest /= fmpz_get_si(c->p))
            fmpz_set_si(ENTRY(digits, 0, k), rest % fmpz_get_si(c->p));
        require_covered(c, mat_add(lead, 1, mat_mul(digits, rows)));
    }
}

static void cover_lines(const cover *c, matrix corner, const simple_module *s) {
    slong degree = s->polynomial->columns - 1;
    matrix scalar = on_functionals(c->y, s->scalar), frame = mat_zero(0, corner->columns);
    for (slong i = 0; i < corner->rows; i++) {
        matrix lead = mat_row(corner, i);
        if (i > 0 && mat_is_zero(hermite_residues(lead, hermite(frame, c->p))))
            continue;
        matrix powers = images_under(lead, scalar, degree + 1, c->p);
        REQUIRE(mat_is_zero(mat_mul_mod(s->polynomial, powers, c->p)),
                "the polynomial does not kill the functionals");
        cover_coset(c, lead, frame);
        frame = mat_stack(frame, mat_block(powers, 0, 0, degree, powers->columns));
    }
}

/* The irreducible factors modulo p of a row of coefficients, as rows of the same length. Sets their
 * multiplicities. */
static matrix factors_of(slong *times, matrix polynomial, const fmpz *p) {
    matrix result = mat_zero(polynomial->columns, polynomial->columns);
    fmpz_poly_struct view = polynomial_view(polynomial);
    SCOPED_FLINT(fmpz_mod_ctx, field, p);
    fmpz_mod_poly_t residues;
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_poly_init(residues, field);
    fmpz_mod_poly_factor_init(factors, field);
    fmpz_mod_poly_set_fmpz_poly(residues, &view, field);
    fmpz_mod_poly_make_monic(residues, residues, field);
    fmpz_mod_poly_factor(factors, residues, field);
    for (slong k = 0; k < factors->num; k++) {
        _fmpz_vec_set(ENTRY(result, k, 0), factors->poly[k].coeffs, factors->poly[k].length);
        times[k] = factors->exp[k];
    }
    fmpz_mod_poly_factor_clear(factors, field);
    fmpz_mod_poly_clear(residues, field);
    return nonzero_rows(result);
}

/* The functional times each divisor of the factors from number k on, at the symmetry. */
static void cover_divisors(const cover *c, matrix functional, matrix symmetry, matrix factors,
                           const slong *times, slong k) {
    SCOPE;
    if (mat_is_zero(functional))
        return;
    if (k == factors->rows)
        require_covered(c, functional);
    for (slong t = 0; k < factors->rows && t <= times[k]; t++) {
        cover_divisors(c, functional, symmetry, factors, times, k + 1);
        matrix powers = images_under(functional, symmetry, factors->columns, c->p);
        functional = mat_mod(mat_mul(mat_row(factors, k), powers), c->p);
    }
}

static void cover_cyclic(const cover *c, matrix corner) {
    const space *v = c->space;
    slong dimension = corner->rows, *times = NEW(slong, dimension + 1), candidates = 1;
    matrix start = mat_mod(read_row("cyclic", v->size), c->p);
    matrix element = read_fraction("symmetry", v->members->rows);
    matrix symmetry = on_functionals(c->y, matrix_of(v, element, v->members));
    REQUIRE(mat_is_integral(symmetry), "the symmetry does not preserve the lattice");
    matrix powers = images_under(start, symmetry, dimension + 1, c->p);
    REQUIRE(dimension > 0 && mat_equal(echelon_modulo(powers, c->p).basis, corner),
            "the functionals are not the cyclic module that is listed");
    matrix factors = factors_of(times, kernel_modulo(powers, c->p), c->p);
    for (slong k = 0; k < factors->rows; k++) {
        candidates *= times[k] + 1;
        LIMIT(candidates <= MOST_CANDIDATES, "a lattice has more than 2^22 candidates");
    }
    cover_divisors(c, start, symmetry, factors, times, 0);
}

/* A basis of the functionals that kill the radical. */
static matrix top_of(const space *v, const local_classes *at, const sublattice *y) {
    matrix images = mat_zero(0, v->size);
    for (slong k = 0; k < at->radical->rows; k++)
        images = mat_stack(images, restricted(y, member(at->radical, k, v->size)));
    return kernel_modulo(mat_transpose(hermite(images, at->p)), at->p);
}

/* No simple quotient of Y is killed by all the idempotents. */
static void require_all_simples(const space *v, const local_classes *at, const sublattice *y) {
    SCOPE;
    matrix images = mat_zero(0, v->size);
    for (slong j = 0; j < at->simple_count; j++)
        images = mat_stack(images, restricted(y, at->simples[j].idempotent));
    images = hermite(images, at->p);
    if (mat_is_identity(images))
        return;
    images = mat_mul(mat_mul(images, y->basis), v->wide);
    images = mat_mul(mat_reshape(images, v->wide->columns, v->size), y->inverse);
    REQUIRE(mat_is_identity(hermite(images, at->p)), "a simple module is left out");
}

static void check_corner(cover c, const local_classes *at, const simple_module *s, matrix top) {
    SCOPE;
    c.count = take_between(read_row("kernels", 1), 0, 0, MOST_CANDIDATES);
    c.spans = NEW(matrix, c.count);
    c.last = NEW(slong, c.count + 1);
    c.earlier = NEW(slong, c.count);
    for (slong i = 0; i < c.count; i++)
        read_kernel(&c, at, i);
    matrix corner = echelon_modulo(mat_mul(top, on_functionals(c.y, s->idempotent)), c.p).basis;
    if (next_is("cyclic"))
        cover_cyclic(&c, corner);
    else if (corner->rows > 0)
        cover_lines(&c, corner, s);
}

void check_kernels(const space *v, const local_classes *at, slong i, const map_lattice *ring) {
    SCOPE;
    cover c = {.space = v, .p = at->p, .y = at->members + i};
    c.moves = mat_mod(moves_of(ring->matrices, v->size), at->p);
    require_all_simples(v, at, c.y);
    matrix top = top_of(v, at, c.y);
    for (slong j = 0; j < at->simple_count; j++)
        check_corner(c, at, at->simples + j, top);
}
