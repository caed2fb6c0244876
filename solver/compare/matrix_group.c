/* An element is known by its rows, and the letters permute the rows of all elements. So a product
 * with a letter costs one look-up for each row. */
#include "solver/compare/matrix_group.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/front/finite_matrices.h"

/* The images of the points under the letters, as far as they have been asked for. */
typedef struct {
    slong *images; /* 1 + the number of point i times letter k is entry i * count + k, or 0 */
    slong points;
} moves;

static void moves_clear(moves *known) {
    flint_free(known->images);
}

static slong move(moves *known, matrix_group *group, slong point, slong letter) {
    const slong size = group->letters->size, count = group->letters->count;
    for (; known->points <= point; known->points++)
        known->images = array_extend(known->images, known->points, (size_t)count * sizeof(slong));
    slong *const image = known->images + point * count + letter;
    if (*image == 0) {
        const fmpz *const row = row_set_at(&group->points, point);
        SCOPED_MAT(product, 1, size);
        for (slong j = 0; j < size; j++)
            _fmpz_vec_scalar_addmul_fmpz(fmpz_mat_entry(product, 0, 0),
                                         ratmat_at(group->letters->matrices + letter, j, 0), size,
                                         row + j);
        *image = 1 + row_set_add(&group->points, fmpz_mat_entry(product, 0, 0));
    }
    return *image - 1;
}

/* Takes the last member of `rows` as a new element. Returns false if its trace shows that its order
 * is infinite. An infinite group has such an element: either the traces are unbounded, or some
 * power of an element of infinite order is unipotent. */
static bool add_element(matrix_group *group, slong parent, slong letter) {
    const slong size = group->letters->size;
    const fmpz *const rows = row_set_at(&group->rows, group->order);
    SCOPED_FMPZ(trace);
    for (slong i = 0; i < size; i++)
        fmpz_add(trace, trace, row_set_at(&group->points, fmpz_get_si(rows + i)) + i);
    if (group->order > 0 && (fmpz_cmp_si(trace, size) >= 0 || fmpz_cmp_si(trace, -size) < 0))
        return false;
    group->back =
        array_extend(group->back, group->order, (size_t)group->letters->count * sizeof(slong));
    *ARRAY_PUSH(group->elements, group->order) =
        (group_element){parent, letter, fmpz_get_si(trace), 0};
    return true;
}

static void add_identity(matrix_group *group) {
    const slong size = group->letters->size;
    SCOPED(ratmat, identity);
    SCOPED_ARRAY(fmpz, rows, size);
    ratmat_identity(identity, size);
    for (slong i = 0; i < size; i++)
        fmpz_set_si(rows + i, row_set_add(&group->points, ratmat_at(identity, i, 0)));
    row_set_add(&group->rows, rows);
    MUST(add_element(group, 0, 0));
}

static bool is_within_caps(const matrix_group *group, slong most, long line, fault *error) {
    const slong size = group->letters->size, width = size + group->letters->count;
    if (group->order > most)
        return fault_limit(error, line, "the order of a matrix group that must be listed", most);
    if (FLINT_MAX(group->order, group->points.count) * width > CAP_MATRIX_GROUP_ENTRIES)
        return fault_limit(error, line, "the number of entries in the list of a matrix group",
                           CAP_MATRIX_GROUP_ENTRIES);
    return true;
}

bool matrix_group_init(matrix_group *result, const tuple *letters, slong most, long line,
                       fault *error) {
    const slong size = letters->size, count = letters->count;
    SCOPED(moves, known);
    SCOPED_ARRAY(fmpz, product, size);
    if (!matrices_are_unimodular(letters->matrices, count, line, error))
        return false;
    progress_phase("elements of the group");
    *result = (matrix_group){.letters = letters,
                             .generators = NEW_ARRAY(slong, count),
                             .points.length = size,
                             .rows.length = size};
    add_identity(result);
    for (slong g = 0; g < result->order; g++) {
        for (slong k = 0; k < count; k++) {
            const fmpz *const rows = row_set_at(&result->rows, g);
            for (slong i = 0; i < size; i++)
                fmpz_set_si(product + i, move(known, result, fmpz_get_si(rows + i), k));
            const slong next = row_set_add(&result->rows, product);
            if (next == result->order && !add_element(result, g, k))
                return fault_infinite_group(error, line);
            result->back[next * count + k] = g;
            if (g == 0)
                result->generators[k] = next;
        }
        if (!is_within_caps(result, most, line, error))
            return false;
    }
    return true;
}

void matrix_group_clear(matrix_group *group) {
    flint_free(group->elements);
    flint_free(group->generators);
    flint_free(group->back);
    row_set_clear(&group->points);
    row_set_clear(&group->rows);
    *group = (matrix_group){0};
}

static ulong rank_less_one(const matrix_group *group, slong g, nmod_mat_t work) {
    const fmpz *const rows = row_set_at(&group->rows, g);
    for (slong i = 0; i < group->letters->size; i++) {
        _fmpz_vec_get_nmod_vec(&nmod_mat_entry(work, i, 0),
                               row_set_at(&group->points, fmpz_get_si(rows + i)),
                               group->letters->size, work->mod);
        nmod_mat_entry(work, i, i) = nmod_sub(nmod_mat_entry(work, i, i), 1, work->mod);
    }
    return (ulong)nmod_mat_rank(work);
}

void matrix_group_colour(matrix_group *group, const slong *primes, slong count) {
    const slong size = group->letters->size;
    for (slong k = 0; k < count; k++) {
        SCOPED_NMOD_MAT(work, size, size, (ulong)primes[k]);
        for (slong g = 0; g < group->order; g++) {
            group->elements[g].colour *= (ulong)size + 1;
            group->elements[g].colour += rank_less_one(group, g, work);
        }
    }
}

slong matrix_group_find(const matrix_group *group, const ratmat *matrix) {
    SCOPED_ARRAY(fmpz, rows, group->letters->size);
    for (slong i = 0; i < group->letters->size; i++)
        fmpz_set_si(rows + i, row_set_find(&group->points, ratmat_at(matrix, i, 0)));
    return row_set_find(&group->rows, rows);
}

void group_word_init(group_word *result, const matrix_group *group, slong element) {
    for (slong g = element; g != 0; g = group->elements[g].parent)
        result->length++;
    result->letters = NEW_ARRAY(slong, result->length);
    for (slong g = element, i = result->length; g != 0; g = group->elements[g].parent)
        result->letters[--i] = group->elements[g].letter;
}

void group_word_clear(group_word *word) {
    flint_free(word->letters);
    *word = (group_word){0};
}

void matrix_group_twist(tuple *result, const matrix_group *group, const tuple *x,
                        const slong *images, slong count) {
    tuple_init(result, x->size, count);
    for (slong k = 0; k < count; k++) {
        ratmat *const product = result->matrices + k;
        ratmat_identity(product, x->size);
        for (slong g = images[k]; g != 0; g = group->elements[g].parent)
            ratmat_mul(product, x->matrices + group->elements[g].letter, product);
    }
}

void matrix_group_write(certificate_writer *writer, const matrix_group *group) {
    certificate_put_small(writer, "group", (const slong[]){group->order, group->points.count}, 2);
}
