#include "solver/lattices/base.h"

#include "solver/compare/spin.h"
#include "solver/compare/straighten.h"
#include "solver/core/polynomial_factors.h"
#include "solver/core/progress.h"
#include "solver/front/letters.h"

static void find_matrices(ratmat *result, const action *x, const ratmat *order_basis) {
    const slong size = x->dimension;
    SCOPED(ratmat, rows);
    ratmat_zero(result, ratmat_rows(order_basis), size * size);
    for (slong i = 0; i < size; i++) {
        ratmat_zero(rows, 1, size);
        fmpz_one(ratmat_at(rows, 0, i));
        action_orbit(rows, x, rows);
        ratmat_mul(rows, order_basis, rows);
        ratmat_put(result, 0, i * size, rows);
    }
}

static void find_letters(tuple *result, const setting *given, const action *x) {
    SCOPED(ratmat, generators);
    setting_generators(generators, given);
    tuple_init(result, x->dimension, ratmat_rows(generators));
    for (slong k = 0; k < result->count; k++) {
        ratmat *const letter = result->matrices + k;
        ratmat_row(letter, generators, k);
        action_matrix(letter, x, letter);
        ratmat_set_integers(letter, letter->num);
    }
}

/* The list of the first `count` powers of a matrix. */
static void list_powers(ratmat *result, const ratmat *matrix, slong count) {
    const slong size = ratmat_rows(matrix);
    SCOPED(ratmat, power);
    ratmat_zero(result, count, size * size);
    ratmat_identity(power, size);
    ratmat_reshape(power, power, size * size);
    for (slong k = 0; k < count; k++) {
        ratmat_put(result, k, 0, power);
        list_times(power, power, matrix);
    }
}

/* Adds to the first rows of `starts` vectors whose cyclic modules make up the kernel of f. */
static void add_primary_part(ratmat *starts, const tuple *x, const ratmat *powers,
                             const fmpz_poly_t f) {
    SCOPED(ratmat, kernel);
    SCOPED(ratmat, found);
    SCOPED(ratmat, vector);
    SCOPED(ratmat, wider);
    ratmat_zero(kernel, 1, ratmat_rows(powers));
    _fmpz_vec_set(ratmat_at(kernel, 0, 0), f->coeffs, f->length);
    list_combination(kernel, kernel, powers, x->size);
    integer_kernel(kernel, kernel);
    list_reduce(kernel);
    for (slong i = 0, copies = 0; ratmat_rows(found) < ratmat_rows(kernel); i++) {
        ratmat_row(vector, kernel, i);
        spin_cyclic(wider, x, vector);
        if (copies > 0)
            ratmat_append_rows(wider, found);
        if (ratmat_pivots(NULL, NULL, wider) < ratmat_rows(wider))
            continue;
        ratmat_swap(found, wider);
        fmpz *const start = ratmat_at(starts, copies++, 0);
        _fmpz_vec_add(start, start, ratmat_at(vector, 0, 0), x->size);
    }
}

/* A basis on which one semisimple matrix is made of the companion matrices of its invariant
 * factors. Its minimal polynomial has the given degree. */
static void rational_form_basis(ratmat *result, const tuple *x, slong degree) {
    SCOPED_POLY(fmpz_poly, characteristic);
    SCOPED_POLY(fmpz_poly_factor, factors);
    SCOPED(ratmat, powers);
    SCOPED(ratmat, starts);
    SCOPED(ratmat, vector);
    fmpz_mat_charpoly(characteristic, x->matrices->num);
    fmpz_poly_factor(factors, characteristic);
    sort_factors(factors);
    list_powers(powers, x->matrices, degree + 1);
    ratmat_zero(starts, x->size, x->size);
    for (slong k = 0; k < factors->num; k++)
        add_primary_part(starts, x, powers, factors->p + k);
    for (slong block = 0; ratmat_rows(result) < x->size; block++) {
        ratmat_row(vector, starts, block);
        for (slong k = 0; k < factors->num; k++)
            for (slong j = 1; j < factors->p[k].length && factors->exp[k] > block; j++) {
                ratmat_append_rows(result, vector);
                ratmat_mul(vector, vector, x->matrices);
            }
    }
}

static void take_rational_form(base_lattice *base, slong degree) {
    rational_form_basis(&base->basis, &base->letters, degree);
    tuple_restrict(&base->letters, &base->letters, &base->basis);
    straighten(&base->letters, &base->basis);
    list_powers(&base->matrices, base->letters.matrices, degree);
}

bool base_lattice_init(base_lattice *result, const setting *given, const problem *input,
                       const ratmat *order_basis, bool standard, fault *error) {
    const slong rank = given->ambient.dimension;
    const bool is_ideal = input->lattice == LATTICE_IDEAL && input->kind != PROBLEM_FIELD;
    const slong size = input->lattice == LATTICE_ABSENT ? rank : given->dimension;
    if (size > LIMIT_MATRIX_RING)
        return fault_limit(error, 0, "the dimension of the module", LIMIT_MATRIX_RING);
    if (input->lattice == LATTICE_ABSENT || (standard && is_ideal && size == rank))
        ratmat_set(&result->in_algebra, order_basis);
    else if (is_ideal)
        ratmat_set(&result->in_algebra, setting_lattice(given));
    if (standard && is_ideal && size == rank)
        MUST(ratmat_divide(&result->basis, order_basis, setting_lattice(given)));
    const action *x = &given->action;
    if (ratmat_rows(&result->in_algebra) > 0) {
        action_on_ideal(&result->on_ideal, &given->ambient, &result->in_algebra);
        x = &result->on_ideal;
    }
    find_letters(&result->letters, given, x);
    if (standard && input->kind == PROBLEM_ALGEBRA && input->matrix_count == 1 &&
        input->order == ORDER_GROUP_RING)
        take_rational_form(result, rank);
    else
        find_matrices(&result->matrices, x, order_basis);
    return true;
}

void base_lattice_clear(base_lattice *base) {
    ratmat_clear(&base->basis);
    ratmat_clear(&base->matrices);
    tuple_clear(&base->letters);
    ratmat_clear(&base->in_algebra);
    action_clear(&base->on_ideal);
    *base = (base_lattice){0};
}
