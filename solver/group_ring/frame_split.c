/* From a submodule Y of Z[G]^d that holds m Z[G]^d to one ideal and a free summand. If the members
 * of Y that vanish in the first entry are just m Z[G]^(d - 1), then Y is the sum of that and of its
 * projection, which is projective. As in Steinitz's theorem, a shear brings that about. */
#include "solver/group_ring/frame.h"

/* After so many the lattice is left to the general method. */
enum { MOST_SHEARS = 12 };

static bool entry_vanishes(const group_frame *frame, const finite_group *group, const ratmat *rows,
                           slong j) {
    SCOPED(ratmat, entries);
    ratmat_take_columns(entries, rows, j * group->order, group->order);
    ratmat_mod(entries, entries, frame->integer);
    return ratmat_is_zero(entries);
}

/* Whether all entries but the first are multiples of m. */
static bool lies_in_first_entry(const group_frame *frame, const finite_group *group,
                                const ratmat *rows) {
    for (slong j = 1; j < frame->rank; j++)
        if (!entry_vanishes(frame, group, rows, j))
            return false;
    return true;
}

/* Multiplies the images by a matrix over Q[G], and makes m the least integer that they then need.
 */
static void change_embedding(group_frame *frame, const finite_group *group, const ratmat *change) {
    SCOPED(ratmat, coordinates);
    element_matrix_mul(coordinates, group, &frame->images, change);
    ratmat_scale(coordinates, coordinates, NULL, frame->integer);
    fmpz_set(frame->integer, coordinates->den);
    ratmat_set_integers(&frame->images, coordinates->num);
}

/* Brings an entry that is not all multiples of m to the front, if there is one. */
static void choose_first_entry(group_frame *frame, const finite_group *group) {
    SCOPED_ARRAY(slong, places, frame->rank);
    SCOPED(ratmat, swap);
    slong first = 0;
    while (first < frame->rank - 1 && entry_vanishes(frame, group, &frame->images, first))
        first++;
    for (slong j = 0; j < frame->rank; j++)
        places[j] = j == 0 ? first : j == first ? 0 : j;
    element_matrix_identity(swap, group, frame->rank);
    ratmat_pick_rows(swap, swap, places, frame->rank);
    ratmat_pick_rows(&frame->multipliers, &frame->multipliers, places, frame->rank);
    change_embedding(frame, group, swap);
}

static bool is_split(const group_frame *frame, const finite_group *group) {
    if (lies_in_first_entry(frame, group, &frame->images))
        return true;
    const slong size = group->order, width = frame->rank * size;
    SCOPED(ratmat, form);
    element_orbits(form, group, &frame->images);
    hermite_modulo(form, form, frame->integer);
    for (slong j = size; j < width; j++)
        if (!fmpz_equal(ratmat_at(form, j, j), frame->integer))
            return false;
    return true;
}

/* Multipliers of a member whose image has only a first entry: a random one of those at hand. */
static void draw_first_entry(ratmat *result, const group_frame *frame, const finite_group *group,
                             slong bound, rng *random) {
    SCOPED(ratmat, image);
    SCOPED(ratmat, factor);
    ratmat_zero(result, 1, ratmat_columns(&frame->multipliers));
    for (slong j = 0; j < ratmat_rows(&frame->images); j++) {
        ratmat_row(image, &frame->images, j);
        element_random(factor, group, bound, random);
        if (lies_in_first_entry(frame, group, image))
            ratmat_put(result, 0, j * group->order, factor);
    }
    element_matrix_mul(image, group, result, &frame->images);
    ratmat_scale(image, image, NULL, frame->integer);
    element_random(factor, group, bound, random);
    ratmat_put(image, 0, 0, factor);
    element_matrix_mul(image, group, image, &frame->multipliers);
    ratmat_sub(result, result, image);
}

/* Adds such a member to each vector of the local basis but the first. That keeps its index. */
static void shear(group_frame *frame, const finite_group *group, slong bound, rng *random) {
    SCOPED(ratmat, change);
    SCOPED(ratmat, member);
    SCOPED(ratmat, row);
    element_matrix_identity(change, group, frame->rank);
    for (slong j = 1; j < frame->rank; j++) {
        draw_first_entry(member, frame, group, bound, random);
        ratmat_row(row, &frame->multipliers, j);
        ratmat_add(row, row, member);
        ratmat_put(&frame->multipliers, j, 0, row);
        element_matrix_mul(row, group, member, &frame->images);
        element_matrix_entry(row, group, row, 0, 0);
        ratmat_scale_si(row, row, -1, 1);
        ratmat_scale(row, row, NULL, frame->integer);
        ratmat_put(change, j, 0, row);
    }
    change_embedding(frame, group, change);
}

static void frame_copy_embedding(group_frame *result, const group_frame *frame) {
    ratmat_set(&result->images, &frame->images);
    ratmat_set(&result->multipliers, &frame->multipliers);
    fmpz_set(result->integer, frame->integer);
}

bool frame_find_splitting(group_frame *frame, const finite_group *group, rng *random) {
    SCOPED(group_frame, start);
    choose_first_entry(frame, group);
    frame_copy_embedding(start, frame);
    for (slong round = 1; !is_split(frame, group); round++) {
        if (round > MOST_SHEARS)
            return false;
        frame_copy_embedding(frame, start);
        shear(frame, group, round, random);
    }
    return true;
}

/* The first entry of the image of member j, reduced modulo m, and multipliers that give it. */
static void reduced_generator(ratmat *generator, ratmat *preimage, const group_frame *frame,
                              const finite_group *group, slong j) {
    SCOPED(ratmat, quotient);
    element_matrix_entry(quotient, group, &frame->images, j, 0);
    ratmat_smod(generator, quotient, frame->integer);
    ratmat_sub(quotient, generator, quotient);
    ratmat_scale(quotient, quotient, NULL, frame->integer);
    ratmat_row(preimage, &frame->multipliers, 0);
    element_matrix_mul(preimage, group, quotient, preimage);
    fmpz *const own = ratmat_at(preimage, 0, j * group->order);
    fmpz_add_ui(own, own, 1);
}

/* The image of the local basis comes first. */
static void take_images_as_they_are(group_ideal *ideal, ratmat *preimages, const group_frame *frame,
                                    const finite_group *group) {
    SCOPED(ratmat, members);
    SCOPED(ratmat, member);
    element_matrix_identity(members, group, ratmat_rows(&frame->images));
    ratmat_set(preimages, &frame->local_basis);
    for (slong j = 0; j < ratmat_rows(members); j++) {
        ratmat_row(member, members, j);
        if (!ratmat_equal(member, &frame->local_basis))
            ratmat_append_rows(preimages, member);
    }
    element_matrix_mul(&ideal->generators, group, preimages, &frame->images);
    fmpz_set(ideal->large_integer, frame->integer);
}

bool frame_split(group_ideal *ideal, ratmat *preimages, group_frame *frame,
                 const finite_group *group, rng *random) {
    SCOPED(ratmat, generator);
    SCOPED(ratmat, preimage);
    if (frame->has_small_images) {
        take_images_as_they_are(ideal, preimages, frame, group);
        return true;
    }
    if (frame->rank > 1 && !frame_find_splitting(frame, group, random))
        return false;
    element_set_integer(&ideal->generators, group, frame->integer);
    ratmat_row(preimages, &frame->multipliers, 0);
    for (slong j = 0; j < ratmat_rows(&frame->images); j++) {
        reduced_generator(generator, preimage, frame, group, j);
        /* Rule `cofactor` wants a multiplier for each other member, needed or not. */
        if (frame->integer_at >= 0 ? j == frame->integer_at : ratmat_is_zero(generator))
            continue;
        ratmat_append_rows(&ideal->generators, generator);
        ratmat_append_rows(preimages, preimage);
    }
    return true;
}
