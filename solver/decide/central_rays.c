#include "solver/decide/central_rays.h"

#include "solver/abelian/cyclotomic_units.h"
#include "solver/core/progress.h"

/* The lines of a definite component need its units written out. */
static bool find_class_group(class_group *result, const component *c, const fmpz_t modulus,
                             fault *error) {
    return component_is_definite(c)
               ? class_group_init(result, c->centre, modulus, error)
               : class_group_init_with_chains(result, c->centre, modulus, error);
}

/* Logarithms see an element modulo the part of N that the conductor meets, and its signs. */
static bool find_class_logs(class_group *result, const conductor *g, slong i, fault *error) {
    const component *const c = g->simple->components + i;
    SCOPED_FMPZ(congruence);
    SCOPED_FMPZ(power);
    bool with_signs = false;
    fmpz_one(congruence);
    for (slong k = 0; k < ratmat_columns(&g->primes); k++)
        if (conductor_meets(g, i, k)) {
            conductor_prime_power(power, g, k);
            fmpz_mul(congruence, congruence, power);
        }
    for (slong place = 0; place < c->centre->real_places; place++)
        with_signs = with_signs || c->ramified[place];
    return class_group_init_with_residues(result, c->centre, g->modulus, congruence, with_signs,
                                          error);
}

static bool find_class_groups(central_rays *rays, fault *error) {
    /* The largest first, so that one past the limits is refused at once. */
    for (slong i = rays->count - 1; i >= 0; i--) {
        const number_field *const field = rays_component(rays, i)->centre;
        class_group *const classes = &rays->groups[i].classes;
        bool found = true;
        if (rays->reach[i] == REACH_UNITS)
            cyclotomic_units(classes, field);
        else if (rays->reach[i] == REACH_LOGS)
            found = find_class_logs(classes, rays->conductor, i, error);
        else if (rays->reach[i] != REACH_NOTHING)
            found =
                find_class_group(classes, rays_component(rays, i), rays->conductor->modulus, error);
        if (!found)
            return false;
    }
    return true;
}

void central_rays_begin(central_rays *result, slong count, slong prime_count) {
    result->count = count;
    result->prime_count = prime_count;
    result->reach = NEW_ARRAY(ray_reach, count);
    result->groups = NEW_ARRAY(ray_group, count);
    result->first = NEW_ARRAY(slong, count);
}

static void ray_group_unit_logs(ratmat *result, const ray_group *group) {
    ray_group_chain_logs(result, group, &group->classes.units, group->classes.unit_squarings + 1);
}

/* The rows of each component in turn, which are zero outside it. */
static void stack_blocks(ratmat *result, const central_rays *rays,
                         void (*rows_of)(ratmat *, const ray_group *)) {
    ratmat *const blocks = NEW_ARRAY(ratmat, rays->count);
    slong count = 0;
    for (slong i = 0; i < rays->count; i++) {
        rows_of(blocks + i, rays->groups + i);
        count += ratmat_rows(blocks + i);
    }
    ratmat_zero(result, count, rays->width);
    for (slong i = 0, row = 0; i < rays->count; i++) {
        ratmat_put(result, row, rays->first[i], blocks + i);
        row += ratmat_rows(blocks + i);
    }
    ratmat_array_free(blocks, rays->count);
}

void central_rays_join(central_rays *rays, slong padding) {
    rays->width = padding;
    fmpz_one(rays->exponent);
    for (slong i = 0; i < rays->count; i++) {
        rays->first[i] = rays->width;
        rays->width += rays->groups[i].width;
        if (!fmpz_is_zero(rays->groups[i].exponent))
            fmpz_lcm(rays->exponent, rays->exponent, rays->groups[i].exponent);
    }
    stack_blocks(&rays->relations, rays, ray_group_relations);
    stack_blocks(&rays->class_relations, rays, ray_group_class_relations);
    stack_blocks(&rays->unit_logs, rays, ray_group_unit_logs);
    if (padding > 0)
        rays_append_columns(&rays->relations, rays, 0, padding);
}

bool central_rays_init(central_rays *result, const conductor *g, const ray_reach *reach,
                       fault *error) {
    central_rays_begin(result, g->simple->count, ratmat_columns(&g->primes));
    result->conductor = g;
    for (slong i = 0; i < result->count; i++)
        result->reach[i] = reach[i];
    if (!find_class_groups(result, error))
        return false;
    progress_phase("ray class groups");
    for (slong i = 0; i < result->count; i++)
        if (reach[i] == REACH_NOTHING)
            ray_group_trivial(result->groups + i, g, i);
        else if (!ray_group_init(result->groups + i, g, i, reach[i] == REACH_SMOOTH, error))
            return false;
    central_rays_join(result, 0);
    return true;
}

void central_rays_clear(central_rays *rays) {
    for (slong i = 0; i < rays->count; i++)
        ray_group_clear(rays->groups + i);
    flint_free(rays->groups);
    flint_free(rays->first);
    flint_free(rays->reach);
    fmpz_clear(rays->exponent);
    ratmat_clear(&rays->relations);
    ratmat_clear(&rays->class_relations);
    ratmat_clear(&rays->unit_logs);
    *rays = (central_rays){0};
}

void rays_append_columns(ratmat *rows, const central_rays *rays, slong first, slong end) {
    SCOPED(ratmat, block);
    ratmat_zero(block, end - first, rays->width);
    for (slong column = first; column < end; column++)
        fmpz_one(ratmat_at(block, column - first, column));
    ratmat_append_rows(rows, block);
}

void rays_put_class(ratmat *row, const central_rays *rays, slong i, const ratmat *chain,
                    const slong *exponents) {
    const ray_group *const ray = rays->groups + i;
    SCOPED(ratmat, block);
    ray_group_chain_logs(block, ray, chain, ratmat_rows(chain));
    for (slong j = 0; j < ray->classes.rank; j++)
        fmpz_set_si(ratmat_at(block, 0, ray->first_class + j), -exponents[j]);
    ratmat_put(row, 0, rays->first[i], block);
}

void rays_class_group(abelian_group *result, const central_rays *rays,
                      const abelian_group *modulo_norms) {
    SCOPED(ratmat, rows);
    ratmat_set(rows, &rays->unit_logs);
    ratmat_append_rows(rows, &rays->class_relations);
    abelian_group_quotient(result, modulo_norms, rows, NULL);
}
