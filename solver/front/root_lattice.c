#include "solver/front/root_lattice.h"

#include "solver/core/lattice.h"
#include "solver/core/progress.h"
#include "solver/numeric/gradual.h"
#include "solver/pari/reduction.h"

enum {
    MARGIN_BITS = 26,   /* by which the modulus exceeds a residue that is taken to be exact */
    TRIANGLE_BITS = 24, /* of the largest denominator that is not reduced away */
    MOST_PRECISION = 1 << 14,
};

/* Residues lie in [0, modulus). */
static void multiply_modulo(ratmat *result, const ratmat *a, const ratmat *b,
                            const fmpz_t modulus) {
    if (COEFF_IS_MPZ(*modulus) || ratmat_rows(a) == 0) {
        ratmat_mul(result, a, b);
        ratmat_mod(result, result, modulus);
        return;
    }
    SCOPED_NMOD_MAT(left, ratmat_rows(a), ratmat_columns(a), fmpz_get_ui(modulus));
    SCOPED_NMOD_MAT(right, ratmat_rows(b), ratmat_columns(b), fmpz_get_ui(modulus));
    SCOPED_NMOD_MAT(product, ratmat_rows(a), ratmat_columns(b), fmpz_get_ui(modulus));
    fmpz_mat_get_nmod_mat(left, a->num);
    fmpz_mat_get_nmod_mat(right, b->num);
    nmod_mat_mul(product, left, right);
    ratmat_zero(result, product->r, product->c);
    fmpz_mat_set_nmod_mat_unsigned(result->num, product);
}

/* Modulo q, and then by Newton's method. */
static void invert_values(root_lattice *l) {
    const slong size = l->field->degree;
    SCOPED_NMOD_MAT(residues, size, size, l->field->roots.prime);
    SCOPED_NMOD_MAT(inverse, size, size, l->field->roots.prime);
    SCOPED_FMPZ(reached);
    SCOPED(ratmat, step);
    fmpz_mat_get_nmod_mat(residues, l->values.num);
    MUST(nmod_mat_inv(inverse, residues));
    ratmat_zero(&l->inverse, size, size);
    fmpz_mat_set_nmod_mat_unsigned(l->inverse.num, inverse);
    for (fmpz_set_ui(reached, l->field->roots.prime); !fmpz_equal(reached, &l->modulus);) {
        fmpz_mul(reached, reached, reached);
        fmpz_gcd(reached, reached, &l->modulus);
        multiply_modulo(step, &l->values, &l->inverse, reached);
        multiply_modulo(step, &l->inverse, step, reached);
        ratmat_sub(step, &l->inverse, step);
        ratmat_add(step, &l->inverse, step);
        ratmat_mod(&l->inverse, step, reached);
    }
}

static void evaluate_basis(root_lattice *l) {
    SCOPED(ratmat, residues);
    ratmat_mod(residues, &l->basis, &l->modulus);
    if (fmpz_mat_is_one(residues->num))
        ratmat_set(&l->values, &l->monomials);
    else
        multiply_modulo(&l->values, residues, &l->monomials, &l->modulus);
    invert_values(l);
}

static void set_precision(root_lattice *l, slong precision) {
    if (precision > MOST_PRECISION)
        progress_fatal(FAULT_UNDECIDED, "limit: the roots are needed to too many digits");
    l->precision = precision;
    fmpz_set_ui(&l->modulus, l->field->roots.prime);
    fmpz_pow_ui(&l->modulus, &l->modulus, (ulong)precision);
    root_field_values(&l->roots, l->field, &l->modulus);
    root_field_monomials(&l->monomials, l->field, &l->roots, &l->modulus);
    evaluate_basis(l);
}

void root_lattice_raise_precision(root_lattice *l) {
    set_precision(l, l->precision + 1 + l->precision / 3);
}

void root_lattice_init(root_lattice *result, const root_field *field) {
    result->field = field;
    ratmat_identity(&result->basis, field->degree);
    ratmat_identity(&result->triangle, field->degree);
    ratmat_identity(&result->anchor, field->degree);
    set_precision(result, 1);
}

void root_lattice_clear(root_lattice *l) {
    ratmat_clear(&l->basis);
    ratmat_clear(&l->triangle);
    ratmat_clear(&l->anchor);
    fmpz_clear(&l->modulus);
    ratmat_clear(&l->roots);
    ratmat_clear(&l->monomials);
    ratmat_clear(&l->values);
    ratmat_clear(&l->inverse);
    *l = (root_lattice){0};
}

static void reduce_basis(root_lattice *l) {
    SCOPED(ratmat, transform);
    SCOPED(ratmat, scaled);
    ratmat_set_integers(scaled, l->basis.num);
    shift_entries(scaled, scaled, (slong)fmpz_bits(l->basis.den) + guard_bits(l->field->degree));
    const bool finished = reduce_approximate(transform, scaled);
    ratmat_mul(&l->basis, transform, &l->basis);
    if (!finished) {
        reduce_rows(transform, &l->basis);
        ratmat_mul(&l->basis, transform, &l->basis);
    }
    ratmat_set(&l->anchor, &l->basis);
    ratmat_identity(&l->triangle, l->field->degree);
}

void root_lattice_reduce(root_lattice *l) {
    if (fmpz_mat_is_one(l->triangle.num))
        return;
    reduce_basis(l);
    evaluate_basis(l);
}

/* The later members of the anchor are the longer ones, so it is they that are replaced. */
void root_lattice_enlarge(root_lattice *l, const ratmat *rows) {
    const slong size = l->field->degree;
    SCOPED(ratmat, all);
    SCOPED_FMPZ(denominator);
    SCOPED_ARRAY(slong, backwards, size);
    for (slong j = 0; j < size; j++)
        backwards[j] = size - 1 - j;
    ratmat_mul(all, rows, &l->triangle);
    ratmat_append_rows(&l->triangle, all);
    fmpz_set(denominator, l->triangle.den);
    ratmat_pick_columns(all, &l->triangle, backwards, size);
    hermite_modulo(all, all, denominator);
    ratmat_pick_columns(all, all, backwards, size);
    ratmat_pick_rows(all, all, backwards, size);
    ratmat_scale(&l->triangle, all, NULL, denominator);
    ratmat_mul(&l->basis, &l->triangle, &l->anchor);
    if (fmpz_bits(denominator) > TRIANGLE_BITS)
        reduce_basis(l);
    /* The new basis may need less. */
    set_precision(l, 1);
}

void root_lattice_values(ratmat *result, const root_lattice *l, const ratmat *rows) {
    multiply_modulo(result, rows, &l->values, &l->modulus);
}

static bool lift_product(ratmat *result, const root_lattice *l, const ratmat *a, const ratmat *b) {
    multiply_modulo(result, a, b, &l->modulus);
    ratmat_smod(result, result, &l->modulus);
    return labs(fmpz_mat_max_bits(result->num)) + MARGIN_BITS < (slong)fmpz_bits(&l->modulus);
}

/* A low precision usually shows in one row, which spares the others. */
static bool lift_rows(ratmat *result, const root_lattice *l, const ratmat *a, const ratmat *b) {
    if (ratmat_rows(a) > 1) {
        SCOPED(ratmat, last);
        ratmat_row(last, a, ratmat_rows(a) - 1);
        if (!lift_product(last, l, last, b))
            return false;
    }
    return lift_product(result, l, a, b);
}

bool root_lattice_recognise(ratmat *result, const root_lattice *l, const ratmat *values) {
    return lift_rows(result, l, values, &l->inverse);
}

bool root_lattice_traces(ratmat *result, const root_lattice *l, const ratmat *values) {
    SCOPED(ratmat, columns);
    ratmat_transpose(columns, &l->values);
    return lift_rows(result, l, values, columns);
}

void root_lattice_trace_form(ratmat *result, root_lattice *l) {
    while (!root_lattice_traces(result, l, &l->values))
        root_lattice_raise_precision(l);
}

/* Raises the precision if the values are not recognised. */
static bool settles(ratmat *values, root_lattice *l) {
    if (root_lattice_recognise(values, l, values))
        return true;
    root_lattice_raise_precision(l);
    return false;
}

void root_lattice_monomials(ratmat *result, root_lattice *l) {
    do
        ratmat_set(result, &l->monomials);
    while (!settles(result, l));
}

void root_lattice_products(ratmat *result, root_lattice *l, const ratmat *a, const ratmat *b) {
    SCOPED(ratmat, first);
    SCOPED(ratmat, product);
    do {
        root_lattice_values(product, l, b);
        if (a != NULL && a != b)
            root_lattice_values(first, l, a);
        const ratmat *const factor = a == b ? product : first;
        values_multiply(product, a == NULL ? &l->values : factor, product, &l->modulus);
    } while (!settles(product, l));
    ratmat_swap(result, product);
}

void root_lattice_automorphism(ratmat *result, root_lattice *l, slong k) {
    do
        values_move(result, l->field, &l->values, k);
    while (!settles(result, l));
}

void root_lattice_form_matrix(ratmat *result, root_lattice *l, const ratmat *form) {
    do {
        multiply_modulo(result, form, &l->roots, &l->modulus);
        values_multiply(result, &l->values, result, &l->modulus);
    } while (!settles(result, l));
}

/* The value of g(a) at h is that of a at h g. */
void root_lattice_orbit(ratmat *result, root_lattice *l, const ratmat *element) {
    const slong order = l->field->degree;
    SCOPED(ratmat, values);
    SCOPED(ratmat, orbit);
    do {
        root_lattice_values(values, l, element);
        ratmat_zero(orbit, order, order);
        for (slong g = 0; g < order; g++)
            for (slong h = 0; h < order; h++)
                fmpz_set(ratmat_at(orbit, g, h),
                         ratmat_at(values, 0, finite_group_mul(&l->field->group, h, g)));
    } while (!settles(orbit, l));
    ratmat_swap(result, orbit);
}
