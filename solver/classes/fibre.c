#include "solver/classes/fibre.h"

#include "solver/core/progress.h"

void fibre_clear(fibre *f) {
    for (slong j = 0; j < f->count; j++) {
        ideal_class *const class = f->classes[j];
        flint_free(class->hubs);
        flint_free(class->is_covered);
        symmetries_free(class->symmetries, f->walk_count);
        landmarks_clear(&class->marks);
        gluing_clear(&class->glued);
        shape_clear(&class->invariant);
        ratmat_clear(&class->weights);
        left_ideal_clear(&class->ideal);
        flint_free(class);
    }
    flint_free((void *)f->classes);
    flint_free(f->buckets);
    flint_free(f->hub_entries);
    order_context_free(f->cut_order);
    certificate_writer_clear(&f->moves);
    *f = (fibre){0};
}

void fibre_write_move(fibre *f, const ratmat *forward, const ratmat *back) {
    certificate_put_rows(&f->moves, "forward", forward->den, forward->num);
    certificate_put_rows(&f->moves, "back", back->den, back->num);
}

static slong *bucket_of(const fibre *f, ulong hash) {
    return f->buckets + hash % (ulong)f->bucket_count;
}

/* Files the last class, and all the others anew when the buckets have grown. */
static void file_classes(fibre *f) {
    slong first = f->count - 1;
    if (f->count > f->bucket_count) {
        first = 0;
        flint_free(f->buckets);
        f->bucket_count = 4 * f->count;
        f->buckets = NEW_ARRAY(slong, f->bucket_count);
        for (slong k = 0; k < f->bucket_count; k++)
            f->buckets[k] = -1;
    }
    for (slong j = first; j < f->count; j++) {
        slong *const bucket = bucket_of(f, f->classes[j]->invariant.hash);
        f->classes[j]->next = *bucket;
        *bucket = j;
    }
}

static ideal_class *last_class(const fibre *f) {
    return f->classes[f->count - 1];
}

/* Keeps and writes an element of the right order of the last class, if it is a new unit. */
static void offer_symmetry(fibre *f, const survey *all, const ratmat *element) {
    ideal_class *const class = last_class(f);
    SCOPED(ratmat, inverse);
    if (!symmetries_lack(class->symmetries, all, &class->ideal, element) ||
        !survey_invert(inverse, all, element) ||
        !left_ideal_is_carried(all, &class->ideal, inverse, &class->ideal.span))
        return;
    symmetries_add(class->symmetries, all, &class->ideal, element, inverse);
    certificate_put_small(&f->moves, "symmetry", (const slong[]){f->count - 1}, 1);
    fibre_write_move(f, element, inverse);
}

static void offer_symmetries(fibre *f, const survey *all, const ratmat *elements) {
    SCOPED(ratmat, element);
    for (slong k = 0; k < ratmat_rows(elements); k++) {
        ratmat_row(element, elements, k);
        offer_symmetry(f, all, element);
    }
}

/* The elements of the bases of A and of the order, such as those of a group. */
static void offer_bases(fibre *f, const survey *all) {
    SCOPED(ratmat, basis);
    if (!all->ring->span.standard) {
        ratmat_identity(basis, all->ambient->dimension);
        offer_symmetries(f, all, basis);
    }
    offer_symmetries(f, all, &all->ring->span.basis);
}

/* In a quaternion order the quotients of the anchors are all the units modulo the centre. */
static void offer_anchors(fibre *f, const survey *all) {
    const ratmat *const anchors = last_class(f)->invariant.anchors;
    SCOPED(ratmat, inverse);
    SCOPED(ratmat, units);
    if (ratmat_rows(anchors) == 1)
        return;
    ratmat_take_rows(units, anchors, 1, ratmat_rows(anchors) - 1);
    ratmat_row(inverse, anchors, 0);
    MUST(survey_invert(inverse, all, inverse));
    algebra_products(units, all->ambient, inverse, units);
    offer_symmetries(f, all, units);
}

glued_ideal fibre_glued_class(const fibre *f, slong number) {
    const ideal_class *const class = f->classes[number];
    return (glued_ideal){&class->ideal, &class->glued, class->symmetries, f->cut_order};
}

/* In other orders they are the units in one definite component, of which some extend. */
static bool offer_glued_units(fibre *f, const survey *all, fault *error) {
    const ideal_class *const class = last_class(f);
    const glued_ideal x = fibre_glued_class(f, f->count - 1);
    SCOPED(gluing_target, itself);
    SCOPED(ratmat, unit);
    gluing_target_init(itself, all, &class->ideal.span.basis, &class->invariant);
    for (slong k = 0; k < all->count; k++)
        for (slong anchor = 1; anchor < ratmat_rows(class->invariant.anchors + k); anchor++) {
            if (!gluing_find_unit(unit, all, &x, itself, k, anchor, error))
                return false;
            if (ratmat_rows(unit) > 0)
                offer_symmetry(f, all, unit);
        }
    return true;
}

static bool find_symmetries(fibre *f, const survey *all, fault *error) {
    if (all->is_quaternion_order)
        offer_anchors(f, all);
    else if (all->count > 0 && fmpz_is_one(last_class(f)->ideal.modulus))
        offer_bases(f, all);
    return f->only_principal || !survey_glues(all) || offer_glued_units(f, all, error);
}

/* Files the last class, which has its shape, and its cut order if the survey glues. */
static void describe_last(fibre *f, const survey *all) {
    ideal_class *const class = last_class(f);
    if (survey_glues(all))
        gluing_set_anchors(&class->glued, all, &class->ideal, &class->invariant);
    if (survey_uses_landmarks(all) && !f->only_principal)
        landmarks_init(&class->marks, all, &class->ideal.span.basis, &class->weights,
                       &class->invariant);
    file_classes(f);
}

static bool describe_first(fibre *f, const survey *all, fault *error) {
    ideal_class *const class = f->classes[0];
    weights_one(&class->weights, all);
    if (survey_glues(all))
        f->cut_order = gluing_init_first(&class->glued, all, &class->ideal);
    if (!shape_find(&class->invariant, all, &class->ideal.span.basis, &class->weights,
                    f->only_principal, error))
        return false;
    describe_last(f, all);
    return true;
}

static ideal_class *append_class(fibre *f, const survey *all, left_ideal *x) {
    ideal_class *const class = NEW_ARRAY(ideal_class, 1);
    f->classes = (ideal_class **)array_extend((void *)f->classes, f->count, sizeof(ideal_class *));
    f->classes[f->count++] = class;
    f->walk_count = all->count;
    class->ideal = *x;
    *x = (left_ideal){0};
    class->symmetries = symmetries_new(all);
    class->is_covered = NEW_ARRAY(bool, all->points);
    class->hubs = NEW_ARRAY(slong, all->branches);
    for (slong branch = 0; branch < all->branches; branch++)
        class->hubs[branch] = UNSETTLED;
    return class;
}

void parcel_put_fibre(parcel *box, const fibre *f, const survey *all) {
    parcel_put_slong(box, f->count);
    for (slong j = 0; j < f->count; j++) {
        parcel_put_ideal(box, &f->classes[j]->ideal);
        for (slong branch = 0; branch < all->branches; branch++)
            parcel_put_slong(box, f->classes[j]->hubs[branch]);
    }
    parcel_put_slong(box, f->hub_entry_count);
    for (slong k = 0; k < f->hub_entry_count; k++)
        parcel_put_slong(box, f->hub_entries[k]);
}

void parcel_take_fibre(fibre *result, parcel *box, const survey *all) {
    result->is_outline = true;
    for (slong left = parcel_take_slong(box); left > 0; left--) {
        SCOPED(left_ideal, x);
        parcel_take_ideal(x, box);
        ideal_class *const class = append_class(result, all, x);
        for (slong branch = 0; branch < all->branches; branch++)
            class->hubs[branch] = parcel_take_slong(box);
    }
    for (slong left = parcel_take_slong(box); left > 0; left--)
        *ARRAY_PUSH(result->hub_entries, result->hub_entry_count) = parcel_take_slong(box);
}

bool fibre_start(fibre *f, const survey *all, left_ideal *x, fault *error) {
    append_class(f, all, x);
    if (!all->spells_out && all->count > 0)
        certificate_use_version(&f->moves, 3);
    /* A shape saves nothing when there is one class to compare with, unless it decides. */
    const bool needs_shape = !f->only_principal || all->is_quaternion_order;
    return (!needs_shape || describe_first(f, all, error)) && find_symmetries(f, all, error);
}

bool fibre_sort(fibre *f, survey *all, fault *error) {
    if (!f->only_principal)
        return true;
    f->only_principal = false;
    return survey_find_units(all, error) && describe_first(f, all, error);
}

bool fibre_add(fibre *f, const survey *all, left_ideal *x, slong from, identity *neighbour,
               fault *error) {
    ideal_class *const class = append_class(f, all, x);
    SCOPED(ratmat, inverse);
    MUST(survey_invert(inverse, all, &neighbour->map));
    weights_before(&class->weights, all, &neighbour->weights, &neighbour->map);
    class->invariant = neighbour->invariant;
    neighbour->invariant = (shape){0};
    shape_move(&class->invariant, all, inverse);
    if (survey_glues(all))
        gluing_init_beside(&class->glued, all, &f->classes[from]->glued, &neighbour->map, inverse);
    describe_last(f, all);
    return find_symmetries(f, all, error);
}

void identity_clear(identity *x) {
    ratmat_clear(&x->basis);
    ratmat_clear(&x->weights);
    ratmat_clear(&x->map);
    shape_clear(&x->invariant);
}

void fibre_neighbour(identity *result, const fibre *f, const survey *all, slong from, slong k,
                     slong point) {
    const walk *const w = &all->parts[k].steps;
    const fmpz square = w->p * w->p;
    SCOPED(ratmat, element);
    walk_neighbour(element, w, point);
    left_ideal_below(&result->basis, all, &f->classes[from]->ideal, element, &square);
    ratmat_scale(&result->weights, &f->classes[from]->weights, NULL, &square);
}

/* For a quaternion order: the map from X to Y if X / x = Y / y, for row k of `xs` as x and the
 * first row of `ys` as y. */
static void map_of_vectors(ratmat *map, const survey *all, const ratmat *xs, slong k,
                           const ratmat *ys) {
    SCOPED(ratmat, y);
    ratmat_row(map, xs, k);
    MUST(survey_invert(map, all, map));
    ratmat_row(y, ys, 0);
    algebra_mul(map, all->ambient, map, y);
}

bool fibre_find_landmark(identity *x, const fibre *f, const survey *all, slong least) {
    SCOPED(ratmat, y);
    const ulong hash = guess_landmark(y, &x->basis, all, &x->weights);
    for (x->number = least; x->number < f->count; x->number++) {
        const landmarks *const marks = &f->classes[x->number]->marks;
        const slong row = landmarks_find(marks, hash);
        if (row >= 0) {
            map_of_vectors(&x->map, all, &marks->vectors, row, y);
            return true;
        }
    }
    return false;
}

/* Sets the map from a class with the lattice's shape, or leaves it with no rows. `target` is made
 * when it is first needed. */
static bool find_map(identity *x, gluing_target *target, const fibre *f, const survey *all,
                     const shape *invariant, fault *error) {
    const ideal_class *const class = f->classes[x->number];
    if (all->is_quaternion_order) {
        map_of_vectors(&x->map, all, class->invariant.anchors, 0, invariant->anchors);
        return true;
    }
    if (all->count == 0)
        return find_isomorphism(&x->map, all, &class->ideal, &x->basis, error);
    if (target->count == 0)
        gluing_target_init(target, all, &x->basis, invariant);
    const glued_ideal known = fibre_glued_class(f, x->number);
    return gluing_find_map(&x->map, all, &known, target, error);
}

bool fibre_identify(identity *x, const fibre *f, const survey *all, slong least, fault *error) {
    shape *const invariant = &x->invariant;
    SCOPED(gluing_target, target);
    if (survey_uses_landmarks(all) && fibre_find_landmark(x, f, all, least))
        return true;
    if (!shape_find(invariant, all, &x->basis, &x->weights, false, error))
        return false;
    for (x->number = *bucket_of(f, invariant->hash); x->number >= least;
         x->number = f->classes[x->number]->next) {
        if (f->classes[x->number]->invariant.hash != invariant->hash)
            continue;
        if (!find_map(x, target, f, all, invariant, error))
            return false;
        if (ratmat_rows(&x->map) > 0)
            return true;
    }
    x->number = -1;
    return true;
}
