/* Rule `residues`: the classes of the reduced norms of all units of an order at one prime. */
#include "certify/rules/class_group/centre.h"

static bool is_above(const residue_group *group, const fmpz *p) {
    return fmpz_equal(group->prime.p, p);
}

/* Whether a unit of this centre at p can have a class other than zero. */
static bool has_columns_at(const centre_rays *part, const fmpz *p) {
    for (slong j = 0; j < part->residue_count && part->map->columns > 0; j++)
        if (is_above(part->residues + j, p))
            return true;
    return false;
}

/* Adds the class of a unit at p to the generators of its centre in a row. */
static void add_unit_class(fmpz *row, const centre_rays *part, const fmpz *p, matrix unit) {
    SCOPE;
    fmpz *columns = ENTRY(mat_zero(1, part->width), 0, 0);
    for (slong j = 0; j < part->residue_count; j++)
        if (is_above(part->residues + j, p))
            add_residue_log(columns + part->residues[j].first, part->residues + j, unit, 1);
    for (slong j = 0; j < part->width; j++)
        add_multiple(row + part->offset, ENTRY(part->map, j, 0), part->map->columns, columns + j);
}

matrix unit_classes(const ray_classes *rays, slong k, slong i, matrix units) {
    const fmpz *p = ENTRY(rays->primes, 0, k);
    matrix classes = mat_zero(units->rows, rays->group.relations->rows);
    for (slong u = 0; u < units->rows && has_columns_at(rays->centres + i, p); u++) {
        SCOPE;
        add_unit_class(ENTRY(classes, u, 0), rays->centres + i, p, mat_row(units, u));
    }
    return classes;
}

matrix norm_classes(const ray_classes *rays, slong k, matrix units) {
    const fmpz *p = ENTRY(rays->primes, 0, k);
    matrix classes = mat_zero(units->rows, rays->group.relations->rows);
    for (slong u = 0; u < units->rows; u++) {
        SCOPE;
        element_powers unit = powers_of_element(rays->parts->setting, mat_row(units, u));
        for (slong i = 0; i < rays->parts->component_count; i++) {
            const centre_rays *part = rays->centres + i;
            if (has_columns_at(part, p))
                add_unit_class(ENTRY(classes, u, 0), part, p, norm_from_powers(part->home, &unit));
        }
    }
    return classes;
}

/* The listed units must generate at each prime of a tame column above p, and 1 + J matters if there
 * is a wild one. */
static unit_demand demand_at(const ray_classes *rays, const fmpz *p) {
    fmpz *orders = integer(1), *modulus = integer(1);
    for (slong i = 0; i < rays->parts->component_count; i++)
        for (slong j = 0; j < rays->centres[i].residue_count; j++) {
            const residue_group *group = rays->centres[i].residues + j;
            if (!is_above(group, p))
                continue;
            fmpz_lcm(orders, orders, group->exponent);
            if (group->layers)
                fmpz_lcm(modulus, modulus, group->modulus);
        }
    matrix primes = mat_zero(1, rays->factors->columns);
    slong count = 0;
    for (slong j = 0; j < rays->factors->columns; j++)
        if (fmpz_divisible(orders, ENTRY(rays->factors, 0, j)))
            fmpz_set(ENTRY(primes, 0, count++), ENTRY(rays->factors, 0, j));
    return (unit_demand){p, mat_block(primes, 0, 0, 1, count),
                         fmpz_is_one(modulus) ? NULL : modulus};
}

matrix check_residues(const ray_classes *rays, slong k, lattice order) {
    SCOPE;
    const fmpz *p = ENTRY(rays->primes, 0, k);
    REQUIRE(next_is("residues") && fmpz_equal(ENTRY(read_row("residues", 1), 0, 0), p),
            "the units at a prime of the modulus are left out");
    unit_demand demand = demand_at(rays, p);
    const algebra *ambient = &rays->parts->setting->ambient;
    return keep(norm_classes(rays, k, check_local_units(ambient, order, order.basis, &demand)));
}
