/* Rule `lines`: the short vectors of the forms Tr(nr(x / first) c / epsilon) are as many as the
 * children. */
#include "certify/rules/evidence/evidence.h"

#include <math.h>
#include <stdint.h>

#include ARB_HEADER(arb.h)
#include ARB_HEADER(arb_mat.h)
#include <flint/fmpz_lll.h>

enum { PRECISION = 64, MAX_STEPS = 1 << 30, FRACTION_BITS = 40, MAX_COORDINATES = 1 << 20 };
enum { CHOLESKY_RANK = 24, GUARD_BITS = 20 };

/* A centre is a sum of multiples of the rounded entries of U, which are at most 1 and right to
 * within 2^-40. The multipliers add up to at most 2^20, so the sum is exact and right to within
 * this. */
static const double CENTRE_ERROR = 0x1p-20;
/* Above 1 by far more than the rounding errors of a sum of 2^11 positive products. */
static const double RADIUS = 1 + 0x1p-30;

/* Fincke and Pohst's enumeration, for form / bound = U^t D U. It works with lower bounds on the
 * terms of that sum, and tests each vector exactly. */
typedef struct {
    matrix form, found; /* x * form * x <= bound */
    slong bound, count, steps, *x;
    int64_t *upper;   /* 2^40 U, rounded, row by row */
    double *diagonal; /* at most D */
} search;

static matrix pulled_back(matrix form, matrix rows) {
    return mat_mul(mat_mul(rows, form), mat_transpose(rows));
}

static void test_vector(search *t) {
    SCOPE;
    matrix x = mat_zero(1, t->form->rows);
    for (slong i = 0; i < x->columns; i++)
        fmpz_set_si(ENTRY(x, 0, i), t->x[i]);
    matrix value = pulled_back(t->form, x);
    if (fmpz_sgn(ENTRY(mat_add(value, -t->bound, mat_identity(1)), 0, 0)) <= 0)
        mat_put(t->found, t->count++, 0, x);
}

/* Tries each x_i that may keep the sum within the radius, outwards from the centre in both
 * directions. The last nonzero coordinate is positive. */
static void visit(search *t, slong i, double used, bool zero_so_far) {
    const int64_t unit = INT64_C(1) << FRACTION_BITS;
    slong n = t->form->rows;
    int64_t shift = 0;
    for (slong j = i + 1; j < n; j++)
        shift += t->upper[i * n + j] * t->x[j];
    slong above = (slong)(-shift / unit) + (-shift % unit > 0); /* the centre, rounded up */
    for (slong direction = 1; direction >= (zero_so_far ? 1 : -1); direction -= 2)
        for (slong x = direction > 0 ? above : above - 1; t->count < t->found->rows;
             x += direction) {
            LIMIT(++t->steps < MAX_STEPS && labs(x) * n <= MAX_COORDINATES,
                  "the enumeration of lines takes more than 2^30 steps, or too long ones");
            double offset = fabs((double)(x * unit + shift)) / (double)unit - CENTRE_ERROR;
            double sum = offset > 0 ? used + t->diagonal[i] * offset * offset : used;
            if (sum > RADIUS)
                break;
            t->x[i] = x;
            if (i > 0)
                visit(t, i - 1, sum, zero_so_far && x == 0);
            else if (!zero_so_far || x != 0)
                test_vector(t);
        }
}

/* False unless the entry is at most 1, and known to within 2^-41. */
static bool round_entry(int64_t *rounded, const arb_t entry) {
    SCOPED_POLY(arb, scaled);
    arb_mul_2exp_si(scaled, entry, FRACTION_BITS);
    if (arf_cmpabs_ui(arb_midref(entry), 1) > 0 || mag_cmp_2exp_si(arb_radref(scaled), -1) > 0)
        return false;
    *rounded = arf_get_si(arb_midref(scaled), ARF_RND_NEAR);
    return true;
}

/* Sets `upper` and `diagonal` from enclosures of U and D. */
static bool decompose(search *t) {
    slong n = t->form->rows, precision = 2 * mat_bits(t->form) + 8 * n + PRECISION;
    SCOPED_FLINT(arb_mat, ldl, n, n);
    SCOPED_POLY(arb, pivot);
    SCOPED_POLY(arf, least);
    arb_mat_set_fmpz_mat(ldl, t->form->num);
    bool is_precise = arb_mat_ldl(ldl, ldl, precision);
    for (slong i = 0; i < n && is_precise; i++) {
        arb_div_fmpz(pivot, arb_mat_entry(ldl, i, i), t->form->den, PRECISION);
        arb_div_si(pivot, pivot, t->bound, PRECISION);
        arb_get_lbound_arf(least, pivot, PRECISION);
        t->diagonal[i] = fmin(arf_get_d(least, ARF_RND_FLOOR), 0x1p500);
        for (slong j = i + 1; j < n && is_precise; j++)
            is_precise = round_entry(t->upper + i * n + j, arb_mat_entry(ldl, j, i));
        is_precise = is_precise && t->diagonal[i] >= 0;
    }
    return is_precise;
}

/* The change of basis that reduces a rounded Cholesky factor, and so nearly reduces the form. In a
 * large rank FLINT is many times quicker on that than on the form itself. */
static matrix first_reduction(matrix form) {
    slong n = form->rows, bits = mat_bits(form);
    matrix change = mat_identity(n), basis = mat_zero(n, n);
    SCOPED_FLINT(arb_mat, root, n, n);
    arb_mat_set_fmpz_mat(root, form->num);
    if (n < CHOLESKY_RANK || !arb_mat_cho(root, root, 2 * bits + 8 * n + PRECISION))
        return change;
    arb_mat_scalar_mul_2exp_si(root, root, bits / 2 + GUARD_BITS);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++)
            arf_get_fmpz(ENTRY(basis, i, j), arb_midref(arb_mat_entry(root, i, j)), ARF_RND_CEIL);
    fmpz_lll_t context;
    fmpz_lll_context_init(context, 0.99, 0.51, Z_BASIS, APPROX);
    fmpz_lll(NUMERATOR(basis), NUMERATOR(change), context);
    return change;
}

/* Nothing rests on this being a good basis, and the caller tests that it is one. */
static matrix reduced_basis(matrix form) {
    matrix first = first_reduction(form), second = mat_identity(form->rows);
    matrix gram = mat_block(pulled_back(form, first), 0, 0, form->rows, form->rows);
    fmpz_lll_t context;
    fmpz_lll_context_init(context, 0.99, 0.51, GRAM, EXACT);
    fmpz_lll(NUMERATOR(gram), NUMERATOR(second), context);
    return mat_mul(second, first);
}

matrix short_vectors(matrix form, slong bound, slong most) {
    slong n = form->rows;
    matrix change = reduced_basis(form);
    LIMIT(fmpz_is_one(mat_index(change)), "lattice reduction has failed");
    form = pulled_back(form, change);
    search t = {.form = form, .found = mat_zero(most, n), .bound = bound, .x = NEW(slong, n)};
    t.upper = NEW(int64_t, n * n);
    t.diagonal = NEW(double, n);
    LIMIT(decompose(&t), "lattice reduction has failed");
    visit(&t, n - 1, 0, true);
    return mat_mul(mat_block(t.found, 0, 0, t.count, n), change);
}

matrix positive_units(component *c) {
    const algebra *ring = &c->field.ring;
    REQUIRE(c->units->rows == c->unit_count, "a unit of a definite component is a chain");
    check_units(c, 2);
    matrix kernel = kernel_modulo(negative_places(c, c->units), integer(2)), all = ring->one;
    LIMIT(kernel->rows <= 16, "there are more than 2^16 totally positive units modulo squares");
    for (slong i = 0; i < kernel->rows; i++) {
        matrix unit = ring->one;
        for (slong j = 0; j < kernel->columns; j++)
            if (fmpz_is_one(ENTRY(kernel, i, j)))
                unit = product(ring, unit, mat_row(c->units, j));
        all = mat_stack(all, products(ring, unit, all));
    }
    return all;
}

/* The trace on A of w x conj(x) is 4 Tr(w nr(x)). */
matrix norm_form(const setting *s, const component *c, matrix rows, matrix weight) {
    SCOPE;
    matrix conjugates = mat_add(mat_mul(mat_mul(rows, c->trace), c->integers), -1, rows);
    matrix weighted = products(&s->ambient, mat_mul(weight, c->integers), rows);
    matrix form = mat_mul(weighted, mat_transpose(trace_pairing(&s->ambient, conjugates)));
    return keep(mat_scale(form, integer(1), integer(4)));
}

matrix check_lines(const setting *s, component *c, matrix first, matrix norm, matrix y,
                   slong count) {
    SCOPE;
    const algebra *ring = &c->field.ring;
    LIMIT(count < 1 << 20, "a branch has 2^20 children or more");
    matrix ratios = mat_mul(express(y, orbits(s, c->basis, first)), c->basis);
    matrix units = positive_units(c), lines = mat_zero(0, y->rows);
    for (slong k = 0; k < units->rows && lines->rows <= count; k++) {
        matrix weight = mat_solve(norm, left_matrix(ring, mat_row(units, k)));
        matrix form = norm_form(s, c, ratios, weight);
        lines = mat_stack(lines, short_vectors(form, c->field.degree, count + 1));
    }
    REQUIRE(lines->rows == count, "the number of children is not the number of lines");
    return keep(lines);
}
