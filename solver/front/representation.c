#include "solver/front/representation.h"

#include "formats/base/limits.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/pari/reduction.h"

void representation_init(representation *result, const setting *s) {
    result->generator_count = s->source->group.generator_count;
    result->count = result->generator_count + s->coefficient_degree;
    result->matrices = NEW_ARRAY(ratmat, result->count);
}

void representation_clear(representation *r) {
    ratmat_array_free(r->matrices, r->count);
}

/* Given the matrix of g, finds that of g times a generator, as they multiply in G. */
static void follow(ratmat *result, const setting *s, const ratmat *element,
                   const ratmat *generator) {
    if (s->source->input->right_side)
        ratmat_mul(result, element, generator);
    else
        ratmat_mul(result, generator, element);
}

/* Puts the matrix of each element g at result[g * stride]. */
static void expand(ratmat *result, slong stride, const representation *r, const setting *s) {
    const finite_group *group = &s->source->group;
    ratmat_set(result, r->matrices + r->generator_count);
    for (slong g = 1; g < group->order; g++) {
        progress_steps(g, group->order);
        follow(result + g * stride, s, result + group->parent[g] * stride,
               r->matrices + group->letter[g]);
    }
}

static bool obeys_table(const ratmat *elements, const representation *r, const setting *s) {
    const finite_group *group = &s->source->group;
    SCOPED(ratmat, product);
    for (slong g = 0; g < group->order; g++)
        for (slong k = 0; k < group->generator_count; k++) {
            const slong h = group->step[g * group->generator_count + k];
            if (h != 0 && group->parent[h] == g && group->letter[h] == k)
                continue;
            follow(product, s, elements + g, r->matrices + k);
            if (!ratmat_equal(product, elements + h))
                return false;
        }
    return true;
}

bool representation_is_valid(ratmat *form, const representation *r, const setting *s) {
    ratmat *elements = NEW_ARRAY(ratmat, s->group_order);
    expand(elements, 1, r, s);
    const bool valid = obeys_table(elements, r, s);
    SCOPED(ratmat, square);
    ratmat_set(form, elements);
    for (slong g = 1; g < s->group_order && valid; g++) {
        ratmat_transpose(square, elements + g);
        ratmat_mul(square, elements + g, square);
        ratmat_add(form, form, square);
    }
    ratmat_array_free(elements, s->group_order);
    return valid;
}

bool setting_admits_dimension(const setting *s, slong dimension, long line, fault *error) {
    if (dimension > LIMIT_DIMENSION)
        return fault_limit(error, line, "the dimension of the module", LIMIT_DIMENSION);
    return s->ambient.dimension * dimension * dimension <= LIMIT_ACTION_ENTRIES ||
           fault_limit(error, line, "dim A times the square of the module's dimension",
                       LIMIT_ACTION_ENTRIES);
}

/* The primitive integer multiple of the Gram matrix of the rows. */
static void gram_of(ratmat *result, const ratmat *rows, const ratmat *form) {
    ratmat_transpose(result, rows);
    if (form != NULL)
        ratmat_mul(result, form, result);
    ratmat_mul(result, rows, result);
    SCOPED_FMPZ(content);
    fmpz_mat_content(content, result->num);
    ratmat_scale(result, result, result->den, content);
}

void setting_take_basis(setting *s, const ratmat *basis, const ratmat *form) {
    SCOPED(ratmat, transform);
    if (form == NULL) {
        reduce_rows(transform, basis);
    } else {
        gram_of(&s->gram, basis, form);
        reduce_form(transform, &s->gram);
    }
    ratmat_mul(&s->source->lattice, transform, basis);
    gram_of(&s->gram, &s->source->lattice, form);
    s->dimension = ratmat_rows(basis);
}

static bool take_generators(setting *s, const representation *on_x) {
    generated_action *const generated = &s->source->generated_action;
    SCOPED_ARRAY(slong, numbers, on_x->count);
    for (slong k = 0; k < on_x->count; k++)
        numbers[k] = k < on_x->generator_count ? s->source->group.step[k] * s->coefficient_degree
                                               : k - on_x->generator_count;
    if (!generated_action_init(generated, &s->ambient, numbers, on_x->matrices, on_x->count))
        return false;
    action_by_generators(&s->action, generated);
    return true;
}

slong setting_take_action(setting *s, const representation *space) {
    SCOPED(lattice, x);
    SCOPED(representation, on_x);
    lattice_from_basis(x, &s->source->lattice);
    representation_init(on_x, s);
    for (slong k = 0; k < space->count; k++) {
        ratmat_mul(on_x->matrices + k, &x->basis, space->matrices + k);
        if (!lattice_contains(x, on_x->matrices + k))
            return k;
        lattice_coordinates(on_x->matrices + k, x, on_x->matrices + k);
    }

    if (s->ambient.dimension * s->dimension * s->dimension >
            threshold_get(THRESHOLD_DENSE_ACTION_ENTRIES) &&
        take_generators(s, on_x))
        return -1;
    const slong degree = s->coefficient_degree;
    ratmat *const matrices = s->source->action_matrices = NEW_ARRAY(ratmat, s->ambient.dimension);
    expand(matrices, degree, on_x, s);
    for (slong k = 0; k < s->ambient.dimension; k++)
        if (k % degree != 0)
            ratmat_mul(matrices + k, on_x->matrices + on_x->generator_count + k % degree,
                       matrices + k - k % degree);
    action_by_matrices(&s->action, &s->ambient, matrices);
    return -1;
}

void span_of_blocks(ratmat *result, const ratmat *rows, slong height) {
    const slong blocks = ratmat_rows(rows) / height;
    SCOPED_ARRAY(flint_bitcnt_t, weight, blocks);
    for (slong b = 0; b < blocks; b++)
        for (slong j = 0; j < ratmat_columns(rows); j++)
            weight[b] += fmpz_bits(ratmat_at(rows, b * height, j));
    SCOPED_ARRAY(slong, sorted, blocks * height);
    for (slong b = 0; b < blocks; b++) {
        slong place = 0;
        for (slong other = 0; other < blocks; other++)
            place += weight[other] < weight[b] || (weight[other] == weight[b] && other < b);
        for (slong i = 0; i < height; i++)
            sorted[place * height + i] = b * height + i;
    }
    ratmat_pick_rows(result, rows, sorted, blocks * height);
    span_basis(result, result);
}
