#include "solver/group_ring/slope_equation.h"

#include "solver/core/lattice.h"
#include "solver/core/thresholds.h"
#include "solver/numeric/gram_schmidt.h"
#include "solver/pari/reduction.h"

void slope_solution_clear(slope_solution *solution) {
    ratmat_clear(&solution->coefficients);
    ratmat_clear(&solution->directions);
    ratmat_clear(&solution->scalars);
}

/* As span_solve, with a short solution. */
static bool solve_short(ratmat *result, const ratmat *rows, const ratmat *target) {
    SCOPED(ratmat, kernel);
    SCOPED(ratmat, transform);
    if (!span_solve(result, rows, target))
        return false;
    integer_kernel(kernel, rows);
    if (ratmat_rows(kernel) == 0)
        return true;
    reduce_rows(transform, kernel);
    ratmat_mul(kernel, transform, kernel);
    nearest_plane(transform, result, kernel);
    return true;
}

/* A random scalable slope s, with least = s * quotient. */
typedef struct {
    fmpz_poly_t value, quotient;
    fmpz_t least;
} scalable_slope;

static void scalable_slope_clear(scalable_slope *slope) {
    fmpz_poly_clear(slope->value);
    fmpz_poly_clear(slope->quotient);
    fmpz_clear(slope->least);
}

static bool draw_slope(scalable_slope *result, ratmat *directions, const slope_equation *equation,
                       rng *random) {
    SCOPED(ratmat, direction);
    SCOPED(ratmat, value);
    ratmat_random(direction, 1, equation->scalable, 1, random);
    ratmat_scale_si(direction, direction, equation->scale, 1);
    ratmat_append_rows(directions, direction);
    ratmat_take_rows(value, equation->slopes, 0, equation->scalable);
    ratmat_mul(value, direction, value);
    if (ratmat_is_zero(value))
        return false;
    cyclotomic_from_row(result->value, value, 0);
    cyclotomic_invert(result->quotient, result->least, equation->field, result->value);
    return true;
}

/* Subtracts a multiple of the slope by an integer of the field that is near x / slope. */
static void reduce_modulo(fmpz_poly_t x, const abelian_field *field, const scalable_slope *slope) {
    SCOPED_POLY(fmpz_poly, multiple);
    SCOPED_FMPZ(denominator);
    fmpz_mul_si(denominator, slope->least, abelian_field_index(field));
    cyclotomic_mul(multiple, field, x, slope->quotient);
    fmpz_poly_scalar_tdiv_fmpz(multiple, multiple, denominator);
    abelian_field_trace(multiple, field, multiple);
    cyclotomic_mul(multiple, field, multiple, slope->value);
    fmpz_poly_sub(x, x, multiple);
}

/* Two random slopes generate an ideal that holds a small integer. Modulo that the equation is a
 * linear system in single words, and Bezout's identity gives the rest. */
static bool solve_by_bezout(slope_solution *result, const slope_equation *equation,
                            const ratmat *goal, rng *random) {
    const abelian_field *const field = equation->field;
    SCOPED(scalable_slope, first);
    SCOPED(scalable_slope, second);
    SCOPED(ratmat, row);
    SCOPED_POLY(fmpz_poly, rest);
    SCOPED_POLY(fmpz_poly, scalar);
    SCOPED_FMPZ(common);
    SCOPED_FMPZ(of_first);
    SCOPED_FMPZ(of_second);
    if (!draw_slope(first, &result->directions, equation, random) ||
        !draw_slope(second, &result->directions, equation, random))
        return false;
    fmpz_xgcd(common, of_first, of_second, first->least, second->least);
    if (!solve_modulo(&result->coefficients, equation->slopes, goal, common))
        return false;
    ratmat_smod(&result->coefficients, &result->coefficients, common);
    ratmat_mul(row, &result->coefficients, equation->slopes);
    ratmat_sub(row, goal, row);
    cyclotomic_from_row(rest, row, 0);

    fmpz_poly_scalar_divexact_fmpz(scalar, rest, common);
    fmpz_poly_scalar_mul_fmpz(scalar, scalar, of_first);
    cyclotomic_mul(scalar, field, scalar, first->quotient);
    fmpz_poly_scalar_smod_fmpz(scalar, scalar, second->least);
    reduce_modulo(scalar, field, second);
    cyclotomic_to_row(&result->scalars, field, scalar);

    cyclotomic_mul(scalar, field, scalar, first->value);
    fmpz_poly_sub(rest, rest, scalar);
    cyclotomic_mul(scalar, field, rest, second->quotient);
    fmpz_poly_scalar_divexact_fmpz(scalar, scalar, second->least);
    cyclotomic_to_row(row, field, scalar);
    ratmat_append_rows(&result->scalars, row);
    return true;
}

bool slope_equation_solve(slope_solution *result, const slope_equation *equation, rng *random) {
    SCOPED(ratmat, goal);
    cyclotomic_to_row(goal, equation->field, equation->goal);
    if (ratmat_rows(equation->slopes) <= threshold_get(THRESHOLD_FEW_UNKNOWNS) &&
        equation->field->degree <= 4)
        return solve_short(&result->coefficients, equation->slopes, goal);
    return solve_by_bezout(result, equation, goal, random);
}
