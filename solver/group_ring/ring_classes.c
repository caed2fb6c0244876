#include "solver/group_ring/ring_classes.h"

#include <math.h>

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/numeric/float_lll.h"
#include "solver/numeric/gram_schmidt.h"
#include "solver/pari/reduction.h"

bool ring_classes_init(ring_classes *result, integral_group_ring *ring, const bool *selected,
                       const ring_quotient *definite, rng *random, fault *error) {
    SCOPED(ratmat, rows);
    ring_classes_clear(result);
    if (!group_rays_init(&result->rays, ring, selected, definite != NULL, error))
        return false;
    local_units_init(&result->units, &result->rays, definite, random);
    progress_phase("class of the lattice");
    ratmat_set(rows, &result->rays.columns.relations);
    ratmat_append_rows(rows, &result->units.logs);
    abelian_group_init(&result->modulo_norms, rows, result->rays.columns.exponent);
    rays_class_group(&result->classes, &result->rays.columns, &result->modulo_norms);
    return true;
}

void ring_classes_clear(ring_classes *test) {
    abelian_group_clear(&test->classes);
    abelian_group_clear(&test->modulo_norms);
    local_units_clear(&test->units);
    group_rays_clear(&test->rays);
}

/* Hundreds of rows are far quicker in double precision, where that is enough. */
static void reduce_lightly(ratmat *basis) {
    SCOPED(ratmat, transform);
    if (float_lll(transform, basis, 0.75) == FLOAT_FAILED)
        reduce_rows(transform, basis);
    ratmat_mul(basis, transform, basis);
}

/* Small exponents of the units of all components that cancel the class modulo norms. */
static void unit_exponents(ratmat *result, const ring_classes *test, const ratmat *class) {
    SCOPED(ratmat, characters);
    SCOPED(ratmat, values);
    SCOPED(ratmat, goal);
    SCOPED(ratmat, harmless);
    abelian_group_characters(characters, &test->modulo_norms);
    ratmat_mul(values, &test->rays.columns.unit_logs, characters);
    ratmat_mul(goal, class, characters);
    ratmat_scale(goal, goal, values->den, NULL);
    ratmat_scale_si(goal, goal, -1, 1);
    MUST(ratmat_is_integral(goal) && solve_modulo(result, values, goal, values->den));
    if (ratmat_is_zero(result))
        return;
    integral_sublattice(harmless, values);
    hermite_modulo(harmless, harmless, values->den);
    reduce_lightly(harmless);
    nearest_plane(goal, result, harmless);
}

/* False if the product would be too large. */
static bool multiply_by_units(fmpz_poly_t x, const field_classes *classes, const fmpz *exponents) {
    SCOPED_POLY(fmpz_poly, below);
    SCOPED_POLY(fmpz_poly, power);
    fmpz_poly_one(below);
    for (slong j = 0; j < ratmat_rows(&classes->units); j++) {
        cyclotomic_from_row(power, &classes->units, j);
        const double bits = (double)labs(fmpz_poly_max_bits(power)) + 1;
        if (fabs(fmpz_get_d(exponents + j)) * bits > ldexp(1, CAP_UNIT_POWER_BITS))
            return false;
        const slong exponent = fmpz_get_si(exponents + j);
        fmpz_poly_struct *const side = exponent < 0 ? below : x;
        cyclotomic_pow(power, classes->field, power, (ulong)labs(exponent));
        cyclotomic_mul(side, classes->field, side, power);
    }
    cyclotomic_divide(x, classes->field, x, below);
    return true;
}

bool ring_classes_explain(central_value *generators, ratmat *unit, const ring_classes *test,
                          const ratmat *class, fault *error) {
    const group_rays *const rays = &test->rays;
    SCOPED(ratmat, exponents);
    SCOPED(ratmat, log);
    SCOPED(ratmat, rows);
    progress_phase("norm of a generator");
    unit_exponents(exponents, test, class);
    for (slong i = 0, first = 0; i < generators->count;
         first += ratmat_rows(&rays->classes[i++]->units))
        if (!multiply_by_units(generators->at + i, rays->classes[i],
                               ratmat_at(exponents, 0, first)))
            return fault_set(error, FAULT_UNDECIDED, 0,
                             "limit: the class vanishes, but a basis needs a unit of more than "
                             "2^%d bits",
                             CAP_UNIT_POWER_BITS);
    ratmat_mul(log, exponents, &rays->columns.unit_logs);
    ratmat_add(log, log, class);
    ratmat_set(rows, &rays->columns.relations);
    ratmat_append_rows(rows, &test->units.logs);
    MUST(solve_modulo(exponents, rows, log, rays->columns.exponent));
    ratmat_append_columns(exponents, log); /* so that the next address exists even with no units */
    local_units_product(unit, &test->units, rays,
                        ratmat_at(exponents, 0, ratmat_rows(&rays->columns.relations)));
    return true;
}
