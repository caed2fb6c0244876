#include "certify/arithmetic/product.h"

/* A product in Q[G] is cut into products of words while its factors have so many bits together. */
enum { MOST_CONVOLUTION_BITS = 240 };

static const extent *extents_of(matrix table) {
    slong e = table->rows;
    extent *extents = NEW(extent, e * e);
    for (slong k = 0; k < e * e; k++) {
        const fmpz *row = ENTRY(table, k / e, k % e * e);
        slong first = 0, end = e;
        while (first < end && fmpz_is_zero(row + first))
            first++;
        while (first < end && fmpz_is_zero(row + end - 1))
            end--;
        extents[k] = (extent){first, end - first};
    }
    return extents;
}

algebra algebra_of(matrix table, matrix one, const slong *group, slong order) {
    slong e = table->rows, n = e * order;
    LIMIT(n <= 2048, "an algebra has dimension above 2048");
    algebra ring = {.dimension = n, .order = order, .table = table, .group = group};
    ring.extents = extents_of(table);
    ring.one = mat_zero(1, n);
    ring.gram = mat_zero(e, e);
    mat_put(ring.one, 0, 0, one);
    matrix traces = mat_zero(e, 1); /* of the w_s; the other w_s g have trace 0 */
    for (slong s = 0; s < e; s++)
        for (slong t = 0; t < e; t++)
            fmpz_addmul_ui(ENTRY(traces, s, 0), ENTRY(table, s, t * e + t), (ulong)order);
    fmpz_set(traces->den, table->den);
    for (slong s = 0; s < e; s++) {
        SCOPE;
        matrix column = mat_mul(mat_reshape(mat_row(table, s), e, e), traces);
        mat_put(ring.gram, s, 0, mat_transpose(column));
    }
    return ring;
}

static fmpq_poly_struct rational_view(matrix row) {
    slong length = row->columns;
    while (length > 0 && fmpz_is_zero(ENTRY(row, 0, length - 1)))
        length--;
    return (fmpq_poly_struct){
        .coeffs = ENTRY(row, 0, 0), .den = {*row->den}, .alloc = length, .length = length};
}

matrix polynomial_row(const fmpq_poly_struct *polynomial, slong width) {
    matrix row = mat_zero(1, width);
    _fmpz_vec_set(ENTRY(row, 0, 0), polynomial->coeffs, polynomial->length);
    fmpz_set(row->den, polynomial->den);
    return row;
}

algebra polynomial_algebra(matrix polynomial, matrix z_powers) {
    slong n = z_powers->rows;
    algebra ring = {.dimension = n, .order = 1, .polynomial = polynomial};
    ring.z_powers = lattice_of(z_powers);
    ring.one = mat_row(z_powers, 0);
    SCOPE;
    matrix traces, form = mat_zero(n, n), section = ring.z_powers.section;
    {
        fmpq_poly_struct view = rational_view(polynomial);
        SCOPED_POLY(fmpq_poly, power_sums);
        fmpq_poly_power_sums(power_sums, &view, 2 * n);
        traces = polynomial_row(power_sums, 2 * n);
    }
    for (slong i = 0; i < n; i++)
        mat_put(form, i, 0, mat_block(traces, 0, i, 1, n));
    ring.gram = keep(mat_mul(mat_mul(section, form), mat_transpose(section)));
    return ring;
}

/* The product of two elements of Q[z]/(P) that are written on the powers of z. */
static matrix polynomial_product(const algebra *ring, matrix a, matrix b) {
    fmpq_poly_struct first = rational_view(a), second = rational_view(b);
    fmpq_poly_struct modulus = rational_view(ring->polynomial);
    SCOPED_POLY(fmpq_poly, result);
    fmpq_poly_mul(result, &first, &second);
    fmpq_poly_rem(result, result, &modulus);
    return polynomial_row(result, ring->dimension);
}

static matrix polynomial_multiplier(const algebra *ring, matrix a) {
    SCOPE;
    matrix shifts = mat_zero(ring->dimension, ring->dimension), z = mat_unit(2, 1);
    a = mat_mul(a, ring->z_powers.section);
    for (slong k = 0; k < ring->dimension; k++) {
        mat_put(shifts, k, 0, a);
        a = polynomial_product(ring, a, z);
    }
    return keep(mat_mul(mat_mul(ring->z_powers.section, shifts), ring->z_powers.basis));
}

matrix table_on(const algebra *ring, lattice rows) {
    slong n = rows.basis->rows;
    LIMIT(n <= 400, "a table of structure constants has dimension above 400");
    matrix table = mat_zero(n, n * n);
    for (slong i = 0; i < n; i++) {
        SCOPE;
        matrix row = coordinates(products(ring, mat_row(rows.basis, i), rows.basis), rows);
        if (!row)
            return NULL;
        mat_put(table, i, 0, mat_reshape(row, 1, n * n));
    }
    return table;
}

slong group_inverse(const algebra *ring, slong g) {
    slong h = 0;
    while (g > 0 && ring->group[g * ring->order + h] != 0)
        h++;
    return h;
}

matrix trace_pairing(const algebra *ring, matrix rows) {
    slong e = ring->gram->rows;
    matrix result = mat_zero(rows->rows, ring->dimension);
    for (slong g = 0; g < ring->order; g++) {
        SCOPE;
        matrix part = mat_block(rows, 0, g * e, rows->rows, e);
        mat_put(result, 0, group_inverse(ring, g) * e, mat_mul(part, ring->gram));
    }
    return result;
}

/* A rational multiple of a group element, or of 1, is inverted without a matrix. */
matrix inverse_of(const algebra *ring, matrix a) {
    slong e = ring->gram->rows, first = 0;
    while (first < ring->dimension - 1 && fmpz_is_zero(ENTRY(a, 0, first)))
        first++;
    if (!mat_is_zero(a)) {
        matrix guess = mat_unit(ring->dimension, group_inverse(ring, first / e) * e);
        guess = mat_scale(guess, a->den, ENTRY(a, 0, first));
        if (mat_equal(product(ring, a, guess), ring->one))
            return guess;
    }
    return mat_solve(ring->one, left_matrix(ring, a));
}

/* Writes the numerators of b_i a, or of a b_i, over zeros. In Q[G] words are only moved. */
static void basis_product(fmpz *result, const algebra *ring, slong i, matrix a, bool b_on_left) {
    slong e = ring->table->rows, g = i / e, s = i % e, order = ring->order;
    bool b_first = b_on_left != ring->opposite,
         is_rational = e == 1 && fmpz_is_one(ENTRY(ring->table, 0, 0));
    const fmpz *entries = ENTRY(a, 0, 0);
    for (slong h = 0; h < order; h++) {
        slong gh = order == 1 ? 0 : ring->group[b_first ? g * order + h : h * order + g];
        if (is_rational && !COEFF_IS_MPZ(entries[h]))
            result[gh] = entries[h];
        else
            for (slong t = 0; t < e; t++) {
                const slong left = b_first ? s : t, right = b_first ? t : s;
                const extent part = ring->extents[left * e + right];
                const fmpz *w = ENTRY(ring->table, left, right * e) + part.first;
                if (part.length > 0)
                    add_multiple(result + gh * e + part.first, w, part.length, entries + h * e + t);
            }
    }
}

/* Integers that were computed from numerators, divided by the denominators. */
static matrix divided(matrix numerators, const algebra *ring, const fmpz *denominator) {
    fmpz *all = integer(0);
    fmpz_mul(all, denominator, ring->table->den);
    return mat_finish(numerators, all);
}

static matrix multiplier(const algebra *ring, matrix a, bool on_left) {
    if (!ring->table)
        return polynomial_multiplier(ring, a);
    SCOPE;
    matrix result = mat_zero(ring->dimension, ring->dimension);
    for (slong i = 0; i < ring->dimension; i++)
        basis_product(ENTRY(result, i, 0), ring, i, a, !on_left);
    return keep(divided(result, ring, a->den));
}

matrix left_matrix(const algebra *ring, matrix a) {
    return multiplier(ring, a, true);
}

matrix right_matrix(const algebra *ring, matrix a) {
    return multiplier(ring, a, false);
}

/* The product of two integer rows in the order of the group's table. A factor is halved until no
 * sum on the way can leave a word. */
static matrix convolution(const algebra *ring, matrix a, matrix b) {
    SCOPE;
    const slong n = ring->order, a_bits = mat_bits(a), b_bits = mat_bits(b);
    if (a_bits + b_bits + (slong)FLINT_BIT_COUNT(n) > FLINT_BITS - 2) {
        const bool halves_a = a_bits > b_bits;
        matrix whole = halves_a ? a : b;
        fmpz *base = integer(1);
        fmpz_mul_2exp(base, base, (ulong)FLINT_MAX(a_bits, b_bits) / 2);
        matrix low = mat_mod(whole, base);
        matrix high = mat_scale(mat_add(whole, -1, low), integer(1), base);
        low = halves_a ? convolution(ring, low, b) : convolution(ring, a, low);
        high = halves_a ? convolution(ring, high, b) : convolution(ring, a, high);
        return keep(mat_add(low, 1, mat_scale(high, base, integer(1))));
    }
    matrix result = mat_zero(1, n);
    const fmpz *second = ENTRY(b, 0, 0);
    fmpz *sum = ENTRY(result, 0, 0);
    for (slong g = 0; g < n; g++) {
        const slong c = *ENTRY(a, 0, g), *times_g = ring->group + g * n;
        for (slong h = 0; h < n && c != 0; h++)
            sum[times_g[h]] += c * second[h];
    }
    return keep(result);
}

static bool suits_convolution(const algebra *ring, matrix a, matrix b) {
    return ring->order >= 32 && ring->order == ring->dimension && mat_is_identity(ring->table) &&
           mat_bits(a) + mat_bits(b) <= MOST_CONVOLUTION_BITS;
}

/* The numerator of a b, for a ring with a table. */
static matrix product_by_table(const algebra *ring, matrix a, matrix b) {
    slong n = ring->dimension;
    matrix result = mat_zero(1, n);
    fmpz *summand = ENTRY(mat_zero(1, n), 0, 0);
    for (slong i = 0; i < n; i++) {
        if (fmpz_is_zero(ENTRY(a, 0, i)))
            continue;
        _fmpz_vec_zero(summand, n);
        basis_product(summand, ring, i, b, true);
        add_multiple(ENTRY(result, 0, 0), summand, n, ENTRY(a, 0, i));
    }
    return result;
}

matrix product(const algebra *ring, matrix a, matrix b) {
    if (!ring->table) {
        matrix section = ring->z_powers.section;
        matrix result = polynomial_product(ring, mat_mul(a, section), mat_mul(b, section));
        return mat_mul(result, ring->z_powers.basis);
    }
    fmpz *denominator = integer(0);
    fmpz_mul(denominator, a->den, b->den);
    if (!suits_convolution(ring, a, b))
        return divided(product_by_table(ring, a, b), ring, denominator);
    matrix first = mat_numerator(ring->opposite ? b : a);
    matrix second = mat_numerator(ring->opposite ? a : b);
    return divided(convolution(ring, first, second), ring, denominator);
}

/* Only the factor with fewer rows is turned into matrices. */
matrix products(const algebra *ring, matrix a, matrix b) {
    if (a->rows == 1 && b->rows == 1)
        return product(ring, a, b);
    bool by_left = a->rows <= b->rows || b->rows == 0;
    slong n = ring->dimension;
    matrix result = by_left ? mat_zero(a->rows * b->rows, n) : mat_zero(a->rows, b->rows * n);
    for (slong i = 0; i < FLINT_MIN(a->rows, b->rows); i++) {
        SCOPE;
        if (by_left)
            mat_put(result, i * b->rows, 0, mat_mul(b, left_matrix(ring, mat_row(a, i))));
        else
            mat_put(result, 0, i * n, mat_mul(a, right_matrix(ring, mat_row(b, i))));
    }
    return by_left ? result : mat_reshape(result, a->rows * b->rows, n);
}

bool is_commutative(const algebra *ring, matrix generators) {
    algebra reversed = *ring;
    reversed.opposite = !ring->opposite;
    return mat_equal(products(ring, generators, generators),
                     products(&reversed, generators, generators));
}

matrix multiples(const algebra *ring, matrix vectors) {
    slong n = ring->dimension;
    matrix result = mat_zero(vectors->rows * n, vectors->columns);
    for (slong i = 0; i < vectors->rows; i++)
        for (slong j = 0; j < vectors->columns; j += n) {
            SCOPE;
            mat_put(result, i * n, j, right_matrix(ring, mat_block(vectors, i, j, 1, n)));
        }
    return result;
}

matrix powers(const algebra *ring, matrix a, slong count) {
    SCOPE;
    matrix result = mat_zero(count, ring->dimension), x = ring->one;
    matrix times = ring->order > 1 ? NULL : left_matrix(ring, a);
    for (slong k = 0; k < count; k++) {
        x = k == 0 ? x : times ? mat_mul(x, times) : product(ring, a, x);
        mat_put(result, k, 0, x);
    }
    return keep(result);
}

matrix power(const algebra *ring, matrix a, const fmpz *exponent, matrix ideal) {
    SCOPE;
    LIMIT(fmpz_bits(exponent) <= 1 << 16, "an exponent has more than 2^16 bits");
    matrix result = ideal ? hermite_residues(ring->one, ideal) : ring->one;
    a = ideal ? hermite_residues(a, ideal) : a;
    for (slong bit = (slong)fmpz_bits(exponent) - 1; bit >= 0; bit--) {
        LIMIT(mat_bits(result) <= 1 << 21, "a power has numbers of more than 2^22 bits");
        result = product(ring, result, result);
        result = ideal ? hermite_residues(result, ideal) : result;
        if (fmpz_tstbit(exponent, (ulong)bit)) {
            result = product(ring, result, a);
            result = ideal ? hermite_residues(result, ideal) : result;
        }
    }
    return keep(result);
}

matrix ideal_of(const algebra *ring, matrix generators, const fmpz *modulus) {
    return hermite(products(ring, generators, mat_identity(ring->dimension)), modulus);
}
