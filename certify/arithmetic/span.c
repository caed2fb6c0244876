#include "certify/arithmetic/span.h"

#include "certify/arithmetic/sparse.h"

/* The 0-1 matrix that picks rows that are a basis modulo a prime, and so are independent. */
static matrix selection_modulo(matrix m, ulong q) {
    slong most = FLINT_MIN(m->rows, m->columns);
    matrix selection = mat_zero(most, m->rows), transposed = mat_transpose(m);
    slong *exchanges = NEW(slong, m->columns);
    SCOPED_NMOD_MAT(echelon, m->columns, m->rows, q);
    set_residues(echelon, transposed);
    slong rank = most > 0 ? nmod_mat_lu(exchanges, echelon, 0) : 0;
    /* Row i of the echelon form starts in column i; the other factor is stored to its left. */
    for (slong i = 0, j = 0; i < rank; j++)
        if (nmod_mat_entry(echelon, i, j) != 0)
            fmpz_one(ENTRY(selection, i++, j));
    return mat_block(selection, 0, 0, rank, m->rows);
}

/* The same for a basis over Q. That they span the others is tested, and fails for finitely many
 * primes. */
static matrix basis_selection(matrix m) {
    SCOPE;
    for (ulong q = (UWORD(1) << 29) - 3;; q = n_nextprime(q, 1)) {
        matrix selection = selection_modulo(m, q);
        if (selection->rows == FLINT_MIN(m->rows, m->columns) || express(m, mat_mul(selection, m)))
            return keep(selection);
    }
}

matrix row_basis(matrix m) {
    return mat_mul(basis_selection(m), m);
}

slong mat_rank(matrix m) {
    return m->rows == m->columns && sparse_index(m) ? m->rows : basis_selection(m)->rows;
}

matrix nonzero_rows(matrix m) {
    slong count = 0, *places = NEW(slong, m->rows);
    for (slong i = 0; i < m->rows && m->columns > 0; i++)
        if (!_fmpz_vec_is_zero(ENTRY(m, i, 0), m->columns))
            places[count++] = i;
    matrix rows = mat_zero(count, m->columns);
    for (slong k = 0; k < count; k++)
        _fmpz_vec_set(ENTRY(rows, k, 0), ENTRY(m, places[k], 0), m->columns);
    return mat_finish(rows, m->den);
}

lattice lattice_of(matrix independent) {
    if (independent->rows == independent->columns)
        return (lattice){independent, mat_inverse(independent)};
    SCOPE;
    matrix pivots = mat_transpose(basis_selection(mat_transpose(independent)));
    return (lattice){independent, keep(mat_mul(pivots, mat_inverse(mat_mul(independent, pivots))))};
}

lattice lattice_if_independent(matrix rows) {
    bool is_dependent = rows->rows != rows->columns && mat_rank(rows) < rows->rows;
    return is_dependent ? (lattice){rows, NULL} : lattice_of(rows);
}

lattice standard_lattice(slong n) {
    matrix identity = mat_identity(n);
    return (lattice){identity, identity};
}

matrix coordinates(matrix rows, lattice l) {
    matrix x = mat_mul(rows, l.section);
    return l.basis->rows == l.basis->columns || mat_equal(mat_mul(x, l.basis), rows) ? x : NULL;
}

matrix express(matrix rows, matrix independent) {
    if (independent->rows == independent->columns)
        return mat_solve(rows, independent);
    SCOPE;
    matrix pivots = mat_transpose(basis_selection(mat_transpose(independent)));
    matrix x = mat_solve(mat_mul(rows, pivots), mat_mul(independent, pivots));
    return mat_equal(mat_mul(x, independent), rows) ? keep(x) : NULL;
}

matrix quotient_map(matrix independent) {
    matrix projection = mat_mul(lattice_of(independent).section, independent);
    matrix rest = mat_add(mat_identity(independent->columns), -1, projection);
    return mat_transpose(nonzero_rows(mat_transpose(rest)));
}

/* The kernel over Q has a basis W that is the identity in its free columns. The c with cW integral
 * form the dual of the lattice that the columns of W span. */
lattice lattice_kernel(lattice l, matrix images) {
    SCOPE;
    matrix pivots = basis_selection(images), relations = express(images, mat_mul(pivots, images));
    relations = mat_add(mat_identity(images->rows), -1, mat_mul(relations, pivots));
    matrix picked = mat_mul(mat_transpose(pivots), pivots), w = nonzero_rows(relations);
    matrix free_rows = nonzero_rows(mat_add(mat_identity(images->rows), -1, picked));
    matrix form = hermite(mat_transpose(mat_numerator(w)), w->den);
    matrix dual = hermite_quotients(mat_scalar(w->rows, w->den), form);
    matrix section = mat_transpose(mat_scale(mat_mul(form, free_rows), integer(1), w->den));
    return (lattice){keep(mat_mul(mat_mul(mat_transpose(dual), w), l.basis)),
                     keep(mat_mul(l.section, section))};
}

slong rank_modulo(matrix m, const fmpz *p) {
    SCOPE;
    return echelon_modulo(m, p).basis->rows;
}

/* Each of FLINT's solutions ends with a 1 in a place where the others are 0. So with the places in
 * reverse, they are in reduced echelon form. */
static matrix kernel_modulo_word(matrix m, ulong p) {
    const slong n = m->rows;
    SCOPED_NMOD_MAT(equations, m->columns, n, p);
    SCOPED_NMOD_MAT(solutions, n, n, p);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < m->columns; j++)
            nmod_mat_entry(equations, j, n - 1 - i) = fmpz_fdiv_ui(ENTRY(m, i, j), p);
    const slong count = nmod_mat_nullspace(solutions, equations);
    matrix kernel = mat_zero(count, n);
    for (slong k = 0; k < count; k++)
        for (slong i = 0; i < n; i++)
            fmpz_set_ui(ENTRY(kernel, count - 1 - k, i), nmod_mat_entry(solutions, n - 1 - i, k));
    return kernel;
}

/* In general the kernel is at the bottom right of the Hermite form of (m | 1). */
matrix kernel_modulo(matrix m, const fmpz *p) {
    if (m->rows > 0 && m->columns > 0 && is_word_prime(p))
        return kernel_modulo_word(m, fmpz_get_ui(p));
    matrix augmented = mat_transpose(mat_stack(mat_transpose(m), mat_identity(m->rows)));
    matrix corner = mat_block(hermite(augmented, p), m->columns, m->columns, m->rows, m->rows);
    return nonzero_rows(mat_mod(corner, p));
}

matrix span(matrix rows) {
    SCOPE;
    matrix basis = row_basis(rows), x = express(rows, basis);
    return keep(mat_scale(mat_mul(hermite(mat_numerator(x), x->den), basis), integer(1), x->den));
}

bool spans_all(matrix rows) {
    if (!mat_is_integral(rows))
        return false;
    SCOPE;
    matrix basis = row_basis(rows);
    return basis->rows == rows->columns && mat_is_identity(hermite(rows, mat_inverse(basis)->den));
}

bool generates_all(matrix start, const matrix *maps, slong count) {
    bool integral = mat_is_integral(start), grown = true;
    for (slong k = 0; k < count; k++)
        integral &= mat_is_integral(maps[k]);
    if (!integral)
        return false;
    for (start = span(start); grown;) {
        grown = false;
        for (slong k = 0; k < count; k++) {
            SCOPE;
            matrix images = mat_mul(start, maps[k]);
            if (!mat_is_integral(express(images, start))) {
                start = keep(span(mat_stack(start, images)));
                grown = true;
            }
        }
    }
    return spans_all(start);
}
