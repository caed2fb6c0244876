#include "solver/front/two_settings.h"

#include <string.h>

#include "solver/core/progress.h"
#include "solver/front/setting_context.h"
#include "solver/front/source.h"

void setting_element_matrix(ratmat *result, const setting *s, slong element) {
    SCOPED(action, x);
    SCOPED(ratmat, row);
    setting_action(x, s);
    ratmat_zero(row, 1, s->ambient.dimension);
    fmpz_one(ratmat_at(row, 0, element * s->coefficient_degree));
    action_matrix(result, x, row);
}

void setting_scalar_matrix(ratmat *result, const setting *s) {
    if (setting_has_roots(s)) {
        ratmat_zero(result, s->dimension, s->dimension);
        return;
    }
    const galois_field *const field = &s->source->extension;
    SCOPED_POLY(fmpq_poly, generator);
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED(ratmat, element);
    fmpq_poly_set_fmpz_poly(modulus, &field->polynomial);
    fmpq_poly_compose(generator, &s->source->input->coefficients, &field->y);
    fmpq_poly_rem(generator, generator, modulus);
    galois_field_element(element, field, generator);
    galois_field_multiplication(result, field, element);
    ratmat_mul(result, &s->source->lattice, result);
    MUST(ratmat_divide(result, result, &s->source->lattice));
}

/* The elements are numbered by their shortest words, so the steps are then the same. */
bool settings_share_group(const setting *first, const setting *second) {
    const finite_group *const g = setting_group(first), *const h = setting_group(second);
    return g->order == h->order && g->generator_count == h->generator_count &&
           memcmp(g->step, h->step, (size_t)(g->order * g->generator_count) * sizeof(slong)) == 0;
}

bool settings_share_field(const setting *first, const setting *second) {
    /* A splitting field is found without the problem's seed. */
    if (setting_has_roots(first))
        return true;
    const galois_field *const a = &first->source->extension, *const b = &second->source->extension;
    bool same = fmpz_poly_equal(&a->polynomial, &b->polynomial) && fmpq_poly_equal(&a->x, &b->x) &&
                fmpq_poly_equal(&a->y, &b->y) && ratmat_equal(&a->times_z, &b->times_z) &&
                a->generator_count == b->generator_count;
    for (slong k = 0; same && k < a->generator_count; k++)
        same = ratmat_equal(a->automorphisms + k, b->automorphisms + k);
    return same;
}

void setting_write_lattice(certificate_writer *writer, const setting *s) {
    certificate_put_rows(writer, "lattice", s->source->lattice.den, s->source->lattice.num);
}

/* The basis of the first algebra on that of the second, if they are one algebra. */
static bool identify_algebras(ratmat *result, const setting *first, const setting *second) {
    SCOPED(ratmat, letters);
    SCOPED(ratmat, others);
    if (problem_asks_principal(first->source->input))
        return ratmat_divide(result, &first->source->natural, &second->source->natural);
    ratmat_identity(result, first->ambient.dimension);
    setting_letters(letters, first);
    setting_letters(others, second);
    return algebra_equal(&first->ambient, &second->ambient) && ratmat_equal(letters, others);
}

/* A map between left ideals of a semisimple algebra is a multiplication on the right. */
static char *describe_multiplier(const setting *first, const setting *second, const ratmat *change,
                                 const ratmat *map, const ratmat *generators) {
    const slong dimension = second->ambient.dimension;
    SCOPED(ratmat, row);
    SCOPED(ratmat, system);
    SCOPED(ratmat, images);
    SCOPED_ARRAY(slong, rows, dimension);
    for (slong t = 0; t < ratmat_rows(generators); t++) {
        ratmat_row(row, generators, t);
        ratmat_mul(row, row, &first->source->lattice);
        ratmat_mul(row, row, change);
        algebra_left_matrix(images, &second->ambient, row);
        ratmat_append_columns(system, images);
    }
    ratmat_mul(images, generators, map);
    ratmat_mul(images, images, &second->source->lattice);
    ratmat_reshape(images, images, ratmat_columns(system));
    const slong rank = ratmat_pivots(rows, NULL, system);
    ratmat_pick_rows(system, system, rows, rank);
    if (rank == ratmat_columns(system)) {
        MUST(ratmat_divide(row, images, system));
    } else {
        ratmat_right_inverse(row, system);
        ratmat_mul(row, images, row);
    }
    ratmat_mul(system, row, system);
    MUST(ratmat_equal(system, images));
    ratmat_identity(system, dimension);
    ratmat_pick_rows(system, system, rows, rank);
    ratmat_mul(row, row, system);
    return setting_describe_element(second, row);
}

/* The matrix over E, for the same side as those of the actions. */
static char *describe_matrix(const setting *first, const setting *second, const ratmat *map) {
    const slong degree = second->coefficient_degree, size = second->dimension / degree;
    const bool on_rows = second->source->input->right_side;
    SCOPED(ratmat, whole);
    SCOPED(ratmat, row);
    MUST(ratmat_invert(whole, &first->source->lattice));
    ratmat_mul(whole, whole, map);
    ratmat_mul(whole, whole, &second->source->lattice);
    text_buffer text = {0};
    for (slong i = 0; i < size; i++) {
        ratmat_zero(row, 1, size * degree);
        for (slong j = 0; j < size; j++)
            _fmpz_vec_set(ratmat_at(row, 0, j * degree),
                          ratmat_at(whole, (on_rows ? i : j) * degree, (on_rows ? j : i) * degree),
                          degree);
        ratmat_scale(row, row, NULL, whole->den);
        MUST(ratmat_divide(row, row, &second->source->lattice));
        SCOPED_TEXT(entries, setting_describe(second, row));
        text_add(&text, i == 0 ? "[" : ", ");
        text_add(&text, entries);
    }
    text_add(&text, "]");
    return text_release(&text);
}

char *settings_describe_images(const setting *first, const setting *second, const ratmat *map,
                               const ratmat *generators) {
    SCOPED(ratmat, vector);
    text_buffer text = {0};
    for (slong t = 0; t < ratmat_rows(generators); t++) {
        ratmat_row(vector, generators, t);
        SCOPED_TEXT(source, setting_describe(first, vector));
        ratmat_mul(vector, vector, map);
        SCOPED_TEXT(image, setting_describe(second, vector));
        text_add(&text, t == 0 ? "" : "; ");
        text_add(&text, source);
        text_add(&text, " -> ");
        text_add(&text, image);
    }
    return text_release(&text);
}

static bool fills_its_action(const setting *s) {
    return s->source->input->lattice == LATTICE_ACTION &&
           ratmat_columns(&s->source->lattice) == s->dimension;
}

char *settings_describe_map(const setting *first, const setting *second, const ratmat *map,
                            const ratmat *generators) {
    const problem *const a = first->source->input, *const b = second->source->input;
    SCOPED(ratmat, change);
    if (a->kind != PROBLEM_FIELD && a->lattice == LATTICE_IDEAL && b->lattice == LATTICE_IDEAL &&
        identify_algebras(change, first, second))
        return describe_multiplier(first, second, change, map, generators);
    if (fills_its_action(first) && fills_its_action(second))
        return describe_matrix(first, second, map);
    return settings_describe_images(first, second, map, generators);
}
