#include "solver/decide/ray_group.h"

#include "solver/core/chain.h"

void ray_group_trivial(ray_group *result, const conductor *g, slong i) {
    result->algebra = g->simple->components + i;
    result->conductor = g->ideals + i;
    result->prime_count = ratmat_columns(&g->primes);
    result->at = NEW_ARRAY(residue_units, result->prime_count);
    fmpz_one(result->exponent);
}

/* Numbers the columns, once those of each prime are known. */
static void lay_out(ray_group *group, slong sign_count) {
    fmpz_set_ui(group->exponent, 2);
    for (residue_units *units = group->at; units < group->at + group->prime_count; units++) {
        units->first = group->width;
        group->width += residue_units_width(units);
        fmpz_lcm(group->exponent, group->exponent, units->exponent);
    }
    group->first_sign = group->width;
    group->first_class = group->first_sign + sign_count;
    group->width = group->first_class + group->classes.rank;
    for (slong j = 0; j < group->classes.rank; j++)
        fmpz_mul_si(group->exponent, group->exponent, group->classes.orders[j]);
}

bool ray_group_init(ray_group *result, const conductor *g, slong i, bool smooth, fault *error) {
    const component *const c = g->simple->components + i;
    ray_group_trivial(result, g, i);
    for (slong k = 0; k < result->prime_count; k++)
        if (!residue_units_init(result->at + k, g, i, k, smooth, error))
            return false;
    slong sign_count = 0;
    for (slong place = 0; place < c->centre->real_places; place++)
        sign_count += c->ramified[place];
    lay_out(result, sign_count);
    return true;
}

void ray_group_init_abelian(ray_group *result, const abelian_field *field,
                            const residue_units *const *units, slong prime_count, bool has_signs) {
    result->abelian = field;
    result->prime_count = prime_count;
    result->at = NEW_ARRAY(residue_units, prime_count);
    for (slong k = 0; k < prime_count; k++)
        residue_units_share(result->at + k, units[k]);
    lay_out(result, has_signs ? field->degree : 0);
}

void ray_group_clear(ray_group *group) {
    for (slong k = 0; k < group->prime_count; k++)
        residue_units_clear(group->at + k);
    flint_free(group->at);
    class_group_clear(&group->classes);
    fmpz_clear(group->exponent);
    *group = (ray_group){0};
}

void ray_group_local_log(fmpz *row, const ray_group *group, slong k, const ratmat *x) {
    if (residue_units_width(group->at + k) > 0)
        residue_units_log(row + group->at[k].first, group->at + k, x);
}

/* Writes 1 for each ramified real place at which x is negative. */
static void put_signs(fmpz *columns, const ray_group *group, const ratmat *x) {
    if (group->abelian != NULL) {
        SCOPED_POLY(fmpz_poly, polynomial);
        cyclotomic_from_row(polynomial, x, 0);
        abelian_field_signs(columns, group->abelian, polynomial);
        return;
    }
    const component *const c = group->algebra;
    SCOPED_ARRAY(bool, negative, c->centre->real_places);
    number_field_signs(negative, c->centre, x);
    for (slong place = 0; place < c->centre->real_places; place++)
        if (c->ramified[place])
            fmpz_set_ui(columns++, negative[place]);
}

void ray_group_logs(ratmat *result, const ray_group *group, const ratmat *elements) {
    SCOPED(ratmat, x);
    ratmat_zero(result, ratmat_rows(elements), group->width);
    for (slong i = 0; i < ratmat_rows(elements) && group->width > 0; i++) {
        fmpz *const row = ratmat_at(result, i, 0);
        ratmat_row(x, elements, i);
        for (slong k = 0; k < group->prime_count; k++)
            ray_group_local_log(row, group, k, x);
        if (group->first_sign < group->first_class)
            put_signs(row + group->first_sign, group, x);
    }
}

void ray_group_chain_logs(ratmat *result, const ray_group *group, const ratmat *chains,
                          slong length) {
    ray_group_logs(result, group, chains);
    if (length > 1)
        chain_fold_logs(result, length);
}

void ray_group_relations(ratmat *result, const ray_group *group) {
    ratmat_zero(result, group->first_class, group->width);
    for (const residue_units *units = group->at; units < group->at + group->prime_count; units++)
        if (residue_units_width(units) > 0)
            ratmat_put(result, units->first, units->first, &units->relations);
    for (slong column = group->first_sign; column < group->first_class; column++)
        fmpz_set_ui(ratmat_at(result, column, column), 2);
}

void ray_group_class_relations(ratmat *result, const ray_group *group) {
    ratmat_zero(result, 0, group->width);
    if (group->classes.rank > 0)
        ray_group_chain_logs(result, group, &group->classes.powers,
                             group->classes.power_squarings + 1);
    for (slong j = 0; j < group->classes.rank; j++)
        fmpz_set_si(ratmat_at(result, j, group->first_class + j), -group->classes.orders[j]);
}
