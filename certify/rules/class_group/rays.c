/* Rule `rays`: a group by generators and relations that maps onto a ray class group of the centre.
 */
#include "certify/rules/class_group/centre.h"

static void require_all_components(const evidence *parts) {
    SCOPE;
    matrix rest = parts->setting->ambient.one;
    for (slong i = 0; i < parts->component_count; i++)
        rest = mat_add(rest, -1, parts->components[i].idempotent);
    REQUIRE(mat_is_zero(rest), "a component is left out");
}

static bool have_one_field(const component *a, const component *b) {
    return mat_equal(a->field.polynomial, b->field.polynomial) &&
           mat_equal(a->field.z_powers, b->field.z_powers);
}

/* Those of an earlier component with the same FIELD, or else those of the next block CENTRE. */
static s_units *s_units_of(const ray_classes *rays, slong i) {
    const component *c = rays->parts->components + i;
    for (slong j = 0; j < i; j++)
        if (have_one_field(rays->centres[j].home, c))
            return rays->centres[j].units;
    s_units *units = NEW(s_units, 1);
    units->centre = centre_of_component(c);
    units->is_saturated = NEW(bool, rays->factors->columns);
    check_relations(units);
    check_descent(units, check_bound(&units->under_grh, &units->centre));
    return units;
}

static void lay_out_columns(centre_rays *part, const setting *s) {
    part->width = part->units->valuations->columns;
    for (slong j = 0; j < part->residue_count; j++) {
        part->residues[j].first = part->width;
        part->width += part->residues[j].width;
    }
    part->ramified_places = NEW(slong, part->home->real_places);
    for (slong place = 0; place < part->home->real_places; place++)
        if (is_ramified(s, part->home, place))
            part->ramified_places[part->sign_count++] = place;
    part->width += part->sign_count;
}

void add_local_logs(matrix row, const centre_rays *part, matrix x, slong times) {
    SCOPE;
    for (slong j = 0; j < part->residue_count; j++) {
        const residue_group *group = part->residues + j;
        matrix unit;
        valuation(&unit, &group->prime, x);
        add_residue_log(ENTRY(row, 0, group->first), group, unit, times);
    }
    matrix signs = part->sign_count > 0 ? negative_places(part->home, x) : NULL;
    for (slong j = 0; j < part->sign_count; j++) {
        fmpz *column = ENTRY(row, 0, part->width - part->sign_count + j);
        fmpz_add(column, column, ENTRY(signs, 0, part->ramified_places[j]));
    }
}

/* The columns of one component, modulo their own relations and the images of the S-units. */
static abelian_group present_centre(centre_rays *part) {
    const s_units *units = part->units;
    slong free_count = units->valuations->columns, count = units->elements->rows;
    matrix rows = mat_zero(count + part->width - free_count, part->width);
    fmpz *exponent = integer(2);
    mat_put(rows, 0, 0, units->valuations);
    for (slong i = 0; i < count && part->width > free_count; i++) {
        SCOPE;
        matrix row = mat_zero(1, part->width);
        add_local_logs(row, part, mat_row(units->elements, i), 1);
        mat_put(rows, i, free_count, mat_block(row, 0, free_count, 1, part->width - free_count));
    }
    for (slong j = 0; j < part->residue_count; j++) {
        const residue_group *group = part->residues + j;
        mat_put(rows, count + group->first - free_count, group->first, residue_relations(group));
        fmpz_lcm(exponent, exponent, group->exponent);
    }
    for (slong j = part->width - part->sign_count; j < part->width; j++)
        fmpz_set_ui(ENTRY(rows, count + j - free_count, j), 2);
    abelian_group group = group_present(&part->map, rows, free_count, exponent);
    REQUIRE(group.relations, "the relations leave an infinite group");
    return group;
}

static abelian_group present_all(ray_classes *rays) {
    slong count = rays->parts->component_count, size = 0;
    abelian_group *groups = NEW(abelian_group, count);
    fmpz *exponent = integer(1);
    for (slong i = 0; i < count; i++) {
        lay_out_columns(rays->centres + i, rays->parts->setting);
        groups[i] = present_centre(rays->centres + i);
        rays->centres[i].offset = size;
        size += groups[i].relations->rows;
        fmpz_lcm(exponent, exponent, groups[i].exponent);
    }
    matrix relations = mat_zero(size, size);
    for (slong i = 0; i < count; i++)
        mat_put(relations, rays->centres[i].offset, rays->centres[i].offset, groups[i].relations);
    return (abelian_group){relations, exponent};
}

ray_classes check_rays(const evidence *parts, lattice order) {
    require_version(3);
    require_all_components(parts);
    ray_classes rays = {.parts = parts, .factors = read_primes("factors")};
    rays.centres = NEW(centre_rays, parts->component_count);
    for (slong i = 0; i < parts->component_count; i++) {
        rays.centres[i].home = parts->components + i;
        rays.centres[i].units = s_units_of(&rays, i);
        rays.under_grh = rays.under_grh || rays.centres[i].units->under_grh;
    }
    check_modulus(&rays, order);
    rays.group = present_all(&rays);
    return rays;
}

matrix classes_of_columns(const ray_classes *rays, const centre_rays *part, matrix rows) {
    SCOPE;
    matrix classes = mat_zero(rows->rows, rays->group.relations->rows);
    mat_put(classes, 0, part->offset, mat_mul(rows, part->map));
    return keep(classes);
}
