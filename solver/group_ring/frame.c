/* What is done with a frame once it is found. */
#include "solver/group_ring/frame.h"

#include "solver/core/progress.h"

void group_frame_clear(group_frame *frame) {
    ratmat_clear(&frame->members);
    ratmat_clear(&frame->images);
    fmpz_clear(frame->integer);
    ratmat_clear(&frame->multipliers);
    ratmat_clear(&frame->local_basis);
    ratmat_clear(&frame->inverse);
    ratmat_clear(&frame->orbits);
    *frame = (group_frame){0};
}

static bool is_of_submodule(const group_frame *frame) {
    return ratmat_rows(&frame->orbits) == 0;
}

void frame_vectors(ratmat *result, const group_frame *frame, const finite_group *group,
                   const ratmat *multipliers) {
    if (is_of_submodule(frame))
        element_matrix_mul(result, group, multipliers, &frame->members);
    else
        ratmat_mul(result, multipliers, &frame->orbits);
}

/* The new basis has the images (g, z) and (0, m), for the generator g and a z that is reduced
 * modulo m. The inverse of that matrix has the rows (1, -z / m) times 1 / g, and (0, 1 / m). */
bool frame_take_generator(group_frame *frame, const finite_group *group, const ratmat *preimage,
                          const ratmat *inverse) {
    SCOPED(ratmat, image);
    SCOPED(ratmat, reduced);
    SCOPED(ratmat, row);
    SCOPED(ratmat, change);
    element_matrix_mul(image, group, preimage, &frame->images);
    ratmat_smod(reduced, image, frame->integer);
    element_matrix_entry(row, group, image, 0, 0);
    ratmat_put(reduced, 0, 0, row);
    ratmat_sub(row, reduced, image);
    ratmat_scale(row, row, NULL, frame->integer);
    element_matrix_mul(row, group, row, &frame->multipliers);
    ratmat_add(row, row, preimage);
    ratmat_put(&frame->multipliers, 0, 0, row);

    ratmat_scale_si(reduced, reduced, -1, 1);
    ratmat_scale(reduced, reduced, NULL, frame->integer);
    element_set_one(row, group);
    ratmat_put(reduced, 0, 0, row);
    element_matrix_mul(row, group, inverse, reduced);
    element_matrix_identity(change, group, frame->rank);
    ratmat_scale(change, change, NULL, frame->integer);
    ratmat_put(change, 0, 0, row);
    element_matrix_mul(&frame->images, group, &frame->images, change);
    fmpz_one(frame->integer);
    frame->integer_at = -1;
    frame->has_small_images = false;
    return ratmat_is_integral(&frame->multipliers) && ratmat_is_integral(&frame->images);
}

/* The dual of a submodule is a matrix W over Q[G], of which each column makes a row here. */
static void dual_of_submodule(ratmat *result, const group_frame *frame, const finite_group *group,
                              const ratmat *values) {
    SCOPED(ratmat, map);
    SCOPED(ratmat, column);
    element_matrix_mul(map, group, &frame->inverse, values);
    for (slong j = 0; j < frame->rank; j++) {
        ratmat_take_columns(column, map, j * group->order, group->order);
        ratmat_reshape(column, column, ratmat_rows(column) * group->order);
        ratmat_append_rows(result, column);
    }
}

/* Linear form j takes g x to the coefficient of 1 / g in entry j of the image of x. */
static void dual_of_lattice(ratmat *result, const group_frame *frame, const finite_group *group,
                            const ratmat *values) {
    const slong size = group->order;
    SCOPED(ratmat, orbit);
    SCOPED(ratmat, wanted);
    SCOPED(ratmat, entry);
    ratmat_take_rows(orbit, &frame->orbits, 0, frame->rank * size);
    ratmat_transpose(orbit, orbit);
    ratmat_zero(wanted, frame->rank, frame->rank * size);
    for (slong i = 0; i < frame->rank; i++)
        for (slong j = 0; j < frame->rank; j++) {
            element_matrix_entry(entry, group, values, i, j);
            ratmat_pick_columns(entry, entry, group->inverse, size);
            ratmat_put(wanted, j, i * size, entry);
        }
    MUST(ratmat_divide(result, wanted, orbit) && ratmat_is_integral(result));
}

void frame_write(certificate_writer *writer, const group_frame *frame, const finite_group *group) {
    SCOPED(ratmat, values);
    SCOPED(ratmat, dual);
    certificate_use_version(writer, frame->integer_at >= 0 ? 2 : 3);
    if (frame->integer_at >= 0) {
        certificate_put_small(writer, "integer", &frame->integer_at, 1);
        return;
    }
    element_matrix_mul(values, group, &frame->local_basis, &frame->images);
    certificate_put(writer, "frame", NULL, frame->integer, 1);
    if (is_of_submodule(frame)) {
        dual_of_submodule(dual, frame, group, values);
    } else {
        dual_of_lattice(dual, frame, group, values);
        certificate_put_rows(writer, "member", NULL, frame->members.num);
    }
    certificate_put_rows(writer, "multiplier", NULL, frame->multipliers.num);
    certificate_put_rows(writer, "dual", dual->den, dual->num);
}
