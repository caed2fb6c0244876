#include "solver/classes/survey.h"

#include "solver/choice/freeness.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/ring_quotient.h"
#include "solver/numeric/nearest.h"
#include "solver/structure/component_records.h"
#include "solver/structure/norm_form.h"

/* In a group algebra the coordinates are orthogonal for an invariant form. Elsewhere a definite
 * component has its norm form, a field its reduced integral basis, and the rest a small basis. */
static void find_size(survey *all) {
    const slong n = all->ambient->dimension;
    if (context_algebra(all->context)->group_order > 0) {
        ratmat_identity(&all->size, n);
        return;
    }
    SCOPED(ratmat, form);
    ratmat_zero(&all->size, n, n);
    for (slong i = 0; i < all->simple->count; i++) {
        const component *const c = all->simple->components + i;
        ratmat_identity(form, c->ring.dimension);
        if (component_is_definite(c))
            norm_form(form, c, &c->centre->integers.one);
        else if (c->degree == 1)
            form_pull_back(form, &c->trace, form);
        form_pull_back(form, &c->project, form);
        ratmat_add(&all->size, &all->size, form);
    }
    ratmat_scale(&all->size, &all->size, all->size.den, NULL);
}

static bool is_quaternion_order(const survey *all) {
    if (all->count != 1 || all->simple == NULL || all->simple->count != 1)
        return false;
    SCOPED(ratmat, integers);
    ratmat_mul(integers, &all->simple->components->from_centre, &all->simple->components->embed);
    return lattice_contains(&all->ring->span, integers);
}

static bool find_parts_by_components(survey *all, fault *error) {
    SCOPED(ratmat, trace_form);
    all->simple = context_components(all->context, error);
    if (all->simple == NULL)
        return false;
    progress_phase("neighbours");
    algebra_form(trace_form, all->ambient, &all->ambient->trace);
    fmpz_mat_det(all->discriminant, trace_form->num);
    for (slong i = all->simple->count - 1; i >= 0; i--) {
        const component *const c = all->simple->components + i;
        if (!component_is_definite(c))
            continue;
        definite_part *const part = ARRAY_PUSH(all->parts, all->count);
        part->algebra = c;
        part->degree = c->centre->degree;
        ratmat_set(&part->idempotent, &c->idempotent);
        if (!walk_init(&part->steps, c, all->discriminant, &all->random, error))
            return false;
        walk_find_parts(&part->steps, &all->ambient->one, trace_form);
    }
    return true;
}

/* The walk is found in the image of Z[G] in component i alone. */
static bool part_of_character(definite_part *result, survey *all, slong i, fault *error) {
    const integral_group_ring *const ring = all->characters;
    SCOPED(ring_quotient, image);
    SCOPED_ARRAY(bool, selected, ring->table.count);
    selected[i] = true;
    result->character = i;
    result->degree = ring->table.characters[i].field->degree;
    selection_idempotent(&result->idempotent, &ring->table, selected);
    ring_quotient_init(image, ring, selected);
    const wedderburn *const simple = context_components(image->context, error);
    if (simple == NULL ||
        !walk_init(&result->steps, simple->components, all->discriminant, &all->random, error))
        return false;
    walk_pull_back_to_group(&result->steps, &image->image, ring->group.inverse);
    return true;
}

static bool find_parts_by_characters(survey *all, fault *error) {
    all->characters = context_group_ring(all->context);
    fmpz_set_si(all->discriminant, all->characters->group.order);
    for (slong i = all->characters->table.count - 1; i >= 0; i--)
        if (character_is_definite(all->characters->table.characters + i) &&
            !part_of_character(ARRAY_PUSH(all->parts, all->count), all, i, error))
            return false;
    return true;
}

bool survey_init(survey *result, order_context *context, const survey_settings *settings,
                 fault *error) {
    *result = (survey){.context = context,
                       .ambient = context_algebra(context)->ring,
                       .ring = context_order(context),
                       .settings = *settings,
                       .random = {settings->seed}};
    const bool by_characters =
        context_is_group_ring(context) && prefers_characters(context_algebra(context));
    if (!(by_characters ? find_parts_by_characters : find_parts_by_components)(result, error))
        return false;
    for (definite_part *part = result->parts; part < result->parts + result->count; part++) {
        part->steps.first_point = result->points;
        part->steps.first_branch = result->branches;
        result->points += point_count(part->steps.p);
        result->branches += part->steps.p + 1;
    }
    result->is_quaternion_order = is_quaternion_order(result);
    result->spells_out = survey_has_few_neighbours(result, 1);
    find_size(result);
    return true;
}

/* With a step for each neighbour, the steps are (p + 1) / 2 times as many. */
bool survey_has_few_neighbours(const survey *all, slong ideals) {
    enum { SMALL_PRIME = 5 };
    const slong most = threshold_get(THRESHOLD_SPELLED_NEIGHBOURS);
    return most > 0 && (all->points <= SMALL_PRIME * all->branches || all->points <= most / ideals);
}

static bool find_units(definite_part *part, const wedderburn *simple, fault *error) {
    const fmpz one = 1;
    SCOPED(ratmat, integers);
    SCOPED(ratmat, weight);
    for (slong i = 0; part->algebra == NULL; i++)
        if (ratmat_equal(&simple->components[i].idempotent, &part->idempotent))
            part->algebra = simple->components + i;
    const number_field *const centre = part->algebra->centre;
    if (!class_group_init(&part->classes, centre, &one, error) ||
        !positive_units(&part->units, &part->classes, error))
        return false;
    ratmat_mul(&part->integers, &part->algebra->from_centre, &part->algebra->embed);
    part->forms = NEW_ARRAY(ratmat, centre->degree);
    ratmat_identity(integers, centre->degree);
    for (slong k = 0; k < centre->degree; k++) {
        ratmat_row(weight, integers, k);
        norm_form(part->forms + k, part->algebra, weight);
    }
    return true;
}

void integral_index(fmpz_t result, const ratmat *map) {
    SCOPED(ratmat, form);
    ratmat_transpose(form, map);
    hermite_modulo(form, form, map->den);
    fmpz_pow_ui(result, map->den, (ulong)ratmat_rows(map));
    for (slong k = 0; k < ratmat_rows(map); k++)
        fmpz_divexact(result, result, ratmat_at(form, k, k));
}

static void find_central_indices(survey *all) {
    SCOPED(ratmat, idempotent);
    SCOPED(ratmat, integers);
    SCOPED(ratmat, rows);
    SCOPED(lattice, image);
    ratmat_zero(idempotent, 1, all->ambient->dimension);
    for (definite_part *part = all->parts; part < all->parts + all->count; part++) {
        ratmat_add(idempotent, idempotent, &part->idempotent);
        ratmat_append_rows(integers, &part->integers);
        algebra_right_matrix(&part->onto_first, all->ambient, idempotent);
        ratmat_mul(rows, &all->ring->span.basis, &part->onto_first);
        lattice_from_span(image, rows);
        lattice_coordinates(rows, image, integers);
        integral_index(part->central_index, rows);
    }
}

bool survey_find_units(survey *all, fault *error) {
    if (all->count > 0 && all->parts[all->count - 1].forms != NULL)
        return true;
    all->simple = context_components(all->context, error);
    if (all->simple == NULL)
        return false;
    for (slong k = 0; k < all->count; k++)
        if (!find_units(all->parts + k, all->simple, error))
            return false;
    if (survey_glues(all))
        find_central_indices(all);
    return true;
}

void survey_clear(survey *all) {
    for (slong k = 0; k < all->count; k++) {
        definite_part *const part = all->parts + k;
        fmpz_clear(part->central_index);
        ratmat_clear(&part->onto_first);
        if (part->forms != NULL)
            ratmat_array_free(part->forms, part->algebra->centre->degree);
        ratmat_clear(&part->units);
        ratmat_clear(&part->integers);
        class_group_clear(&part->classes);
        ratmat_clear(&part->idempotent);
        walk_clear(&part->steps);
    }
    flint_free(all->parts);
    ratmat_clear(&all->size);
    fmpz_clear(all->discriminant);
    *all = (survey){0};
}

void survey_mul(ratmat *result, const survey *all, const ratmat *a, const ratmat *b) {
    if (all->characters != NULL)
        element_mul(result, &all->characters->group, a, b);
    else
        algebra_mul(result, all->ambient, a, b);
}

/* 1 / y = (trd(y) - y) / nr(y). */
void invert_quaternion(ratmat *result, const component *c, const ratmat *y) {
    SCOPED(ratmat, conjugate);
    SCOPED(ratmat, norm);
    ratmat_mul(conjugate, y, &c->trace);
    ratmat_mul(conjugate, conjugate, &c->from_centre);
    ratmat_sub(conjugate, conjugate, y);
    algebra_mul(norm, &c->ring, y, conjugate);
    ratmat_mul(norm, norm, &c->trace);
    ratmat_scale_si(norm, norm, 1, 2);
    MUST(algebra_invert(norm, &c->centre->integers, norm));
    ratmat_mul(norm, norm, &c->from_centre);
    algebra_mul(result, &c->ring, conjugate, norm);
}

/* The inverse of an element of G is the one with its coefficient at 1 / g. */
bool survey_invert(ratmat *result, const survey *all, const ratmat *a) {
    SCOPED(ratmat, guess);
    SCOPED(ratmat, product);
    if (all->is_quaternion_order && !ratmat_is_zero(a)) {
        const component *const c = all->parts->algebra;
        ratmat_mul(result, a, &c->project);
        invert_quaternion(result, c, result);
        ratmat_mul(result, result, &c->embed);
        return true;
    }
    if (all->characters != NULL) {
        ratmat_pick_columns(guess, a, all->characters->group.inverse, all->ambient->dimension);
        survey_mul(product, all, a, guess);
        if (ratmat_equal(product, &all->ambient->one)) {
            ratmat_swap(result, guess);
            return true;
        }
    }
    return algebra_invert(result, all->ambient, a);
}

order_context *survey_context_of(const survey *all, const order *other) {
    const given_algebra *const whole = context_algebra(all->context);
    SCOPED(algebra, table);
    order_to_algebra(table, other);
    const given_algebra given = {
        .ring = table, .primes = whole->primes, .prime_count = whole->prime_count};
    return order_context_new(&given, NULL, all->settings.seed);
}

/* The sum t of the squares in G is -|G| / 2 on the definite components, and on the others 0 or
 * +-|G| / d, for the degree d of a character. So the inverse of s = 2 t + |G| outside the definite
 * components is a polynomial in s, which is found from the first relation among its powers. */
static void write_complement(certificate_writer *writer, const survey *all) {
    const given_algebra *const given = context_algebra(all->context);
    const slong n = given->group_order;
    SCOPED(ratmat, shifted);
    SCOPED(ratmat, power);
    SCOPED(ratmat, powers);
    SCOPED(ratmat, relation);
    ratmat_scale_si(shifted, &all->ambient->one, n, 1);
    for (slong g = 0; g < n; g++) {
        fmpz *const coefficient = ratmat_at(shifted, 0, finite_group_mul(given->group, g, g));
        fmpz_add_ui(coefficient, coefficient, 2);
    }
    ratmat_set(power, &all->ambient->one);
    for (slong k = 0; k < all->count; k++)
        ratmat_sub(power, power, &all->parts[k].idempotent);
    for (; ratmat_rows(relation) == 0; survey_mul(power, all, shifted, power)) {
        ratmat_append_rows(powers, power);
        ratmat_kernel(relation, powers);
    }
    const slong degree = ratmat_rows(powers) - 1;
    SCOPED_FMPZ(constant);
    fmpz_neg(constant, ratmat_at(relation, 0, 0));
    ratmat_take_columns(relation, relation, 1, degree);
    ratmat_take_rows(powers, powers, 0, degree);
    ratmat_mul(power, relation, powers);
    ratmat_scale(power, power, NULL, constant);
    certificate_put_rows(writer, "complement", power->den, power->num);
}

void survey_write(certificate_writer *writer, const survey *all) {
    const given_algebra *const given = context_algebra(all->context);
    const bool is_rational_group = given->group_order > 1 && given->coefficient_degree == 1;
    for (const definite_part *part = all->parts; part < all->parts + all->count; part++)
        if (part->forms != NULL || !is_rational_group) {
            component_write(writer, part->algebra);
            certificate_put_rows(writer, "unit", NULL, part->classes.units.num);
        }
    for (slong i = 0; !is_rational_group && i < all->simple->count; i++)
        if (!component_is_definite(all->simple->components + i))
            component_write(writer, all->simple->components + i);
    for (slong k = 0; k < all->count; k++)
        walk_write(writer, &all->parts[k].steps);
    if (is_rational_group)
        write_complement(writer, all);
}
