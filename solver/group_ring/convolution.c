/* Products in Q[G]: in single words, term by term, or modulo primes, whichever is quickest. */
#include "solver/group_ring/group_algebra.h"

#include "solver/core/thresholds.h"

/* Residues are so small that a word holds a sum of 2^11 products. */
enum { RESIDUE_BITS = 26 };

/* The elements whose coefficients are not zero. */
typedef struct {
    slong count;
    slong *members;
} support;

static void support_clear(support *s) {
    flint_free(s->members);
}

static void support_init(support *result, const fmpz *a, slong order) {
    result->members = NEW_ARRAY(slong, order);
    for (slong g = 0; g < order; g++)
        if (!fmpz_is_zero(a + g))
            result->members[result->count++] = g;
}

typedef struct {
    const finite_group *group;
    const fmpz *left, *right;
    support in_left, in_right;
} convolution;

static void convolution_clear(convolution *task) {
    support_clear(&task->in_left);
    support_clear(&task->in_right);
}

/* Adds to `sums`, where nothing overflows. */
static void convolve_words(slong *restrict sums, const convolution *task,
                           const slong *restrict left, const slong *restrict right) {
    const slong order = task->group->order, count = task->in_right.count;
    const slong *const members = task->in_right.members;
    for (slong i = 0; i < task->in_left.count; i++) {
        const slong g = task->in_left.members[i], scalar = left[g];
        const slong *const row = task->group->product + g * order;
        if (2 * count > order)
            for (slong h = 0; h < order; h++)
                sums[row[h]] += scalar * right[h];
        else
            for (slong j = 0; j < count; j++)
                sums[row[members[j]]] += scalar * right[members[j]];
    }
}

static void convolve_terms(fmpz *sums, const convolution *task) {
    for (slong i = 0; i < task->in_left.count; i++)
        for (slong j = 0; j < task->in_right.count; j++) {
            const slong g = task->in_left.members[i], h = task->in_right.members[j];
            fmpz_addmul(sums + finite_group_mul(task->group, g, h), task->left + g,
                        task->right + h);
        }
}

/* The sums have fewer than `bits` bits. */
static void convolve_residues(fmpz *sums, const convolution *task, slong bits) {
    const slong order = task->group->order, count = bits / (RESIDUE_BITS - 1) + 1;
    SCOPED_ARRAY(ulong, primes, count);
    SCOPED_ARRAY(ulong, residues, count);
    SCOPED_ARRAY(slong, left, (count * order));
    SCOPED_ARRAY(slong, right, (count * order));
    SCOPED_ARRAY(slong, products, (count * order));
    for (slong k = 0; k < count; k++)
        primes[k] = n_nextprime(k == 0 ? UWORD(1) << (RESIDUE_BITS - 1) : primes[k - 1], 1);
    SCOPED_FLINT(fmpz_comb, comb, primes, count);
    SCOPED_FLINT(fmpz_comb_temp, scratch, comb);
    for (slong g = 0; g < order; g++) {
        fmpz_multi_mod_ui(residues, task->left + g, comb, scratch);
        for (slong k = 0; k < count; k++)
            left[k * order + g] = (slong)residues[k];
        fmpz_multi_mod_ui(residues, task->right + g, comb, scratch);
        for (slong k = 0; k < count; k++)
            right[k * order + g] = (slong)residues[k];
    }
    for (slong k = 0; k < count; k++)
        convolve_words(products + k * order, task, left + k * order, right + k * order);
    for (slong g = 0; g < order; g++) {
        for (slong k = 0; k < count; k++)
            residues[k] = (ulong)products[k * order + g] % primes[k];
        fmpz_multi_CRT_ui(sums + g, residues, comb, scratch, 1);
    }
}

void element_mul(ratmat *result, const finite_group *group, const ratmat *a, const ratmat *b) {
    const slong order = group->order;
    SCOPED(convolution, task);
    SCOPED(ratmat, product);
    *task = (convolution){.group = group, .left = ratmat_at(a, 0, 0), .right = ratmat_at(b, 0, 0)};
    support_init(&task->in_left, task->left, order);
    support_init(&task->in_right, task->right, order);
    const slong terms = FLINT_MIN(task->in_left.count, task->in_right.count);
    const slong bits = labs(fmpz_mat_max_bits(a->num)) + labs(fmpz_mat_max_bits(b->num)) +
                       (slong)FLINT_BIT_COUNT((ulong)terms) + 1;
    ratmat_zero(product, 1, order);
    fmpz *const sums = ratmat_at(product, 0, 0);
    if (bits <= FLINT_BITS - 2) /* such an fmpz is its own value */
        convolve_words(sums, task, task->left, task->right);
    else if (terms <= threshold_get(THRESHOLD_FEW_TERMS) || FLINT_BITS < 64)
        convolve_terms(sums, task);
    else
        convolve_residues(sums, task, bits);
    fmpz_mul(product->den, a->den, b->den);
    ratmat_normalise(product);
    ratmat_swap(result, product);
}

void element_mul_mod(ratmat *result, const finite_group *group, const ratmat *a, const ratmat *b,
                     const fmpz_t modulus) {
    element_mul(result, group, a, b);
    if (!fmpz_is_zero(modulus))
        ratmat_smod(result, result, modulus);
}

void element_matrix_entry(ratmat *result, const finite_group *group, const ratmat *a, slong i,
                          slong j) {
    ratmat_row(result, a, i);
    ratmat_take_columns(result, result, j * group->order, group->order);
}

void element_matrix_identity(ratmat *result, const finite_group *group, slong size) {
    ratmat_zero(result, size, size * group->order);
    for (slong i = 0; i < size; i++)
        fmpz_one(ratmat_at(result, i, i * group->order));
}

static void matrix_product_entry(ratmat *result, const finite_group *group, const ratmat *a,
                                 const ratmat *b, slong i, slong j) {
    SCOPED(ratmat, left);
    SCOPED(ratmat, right);
    ratmat_zero(result, 1, group->order);
    for (slong k = 0; k < ratmat_rows(b); k++) {
        element_matrix_entry(left, group, a, i, k);
        if (ratmat_is_zero(left))
            continue;
        element_matrix_entry(right, group, b, k, j);
        element_mul(left, group, left, right);
        ratmat_add(result, result, left);
    }
}

void element_matrix_mul(ratmat *result, const finite_group *group, const ratmat *a,
                        const ratmat *b) {
    SCOPED(ratmat, product);
    SCOPED(ratmat, row);
    SCOPED(ratmat, entry);
    ratmat_zero(product, 0, ratmat_columns(b));
    for (slong i = 0; i < ratmat_rows(a); i++) {
        ratmat_zero(row, 1, ratmat_columns(b));
        for (slong j = 0; j * group->order < ratmat_columns(b); j++) {
            matrix_product_entry(entry, group, a, b, i, j);
            ratmat_put(row, 0, j * group->order, entry);
        }
        ratmat_append_rows(product, row);
    }
    ratmat_swap(result, product);
}
