#include "solver/compare/tuple.h"

#include "solver/numeric/float_lll.h"
#include "solver/numeric/gradual.h"
#include "solver/pari/reduction.h"

enum { PLAIN_BITS = 24, PLAIN_PASSES = 4 };

static const double QUALITY = 0.99;
static const ulong SIEVE_PRIME = 1048573;

void tuple_init(tuple *result, slong size, slong count) {
    tuple_clear(result);
    *result = (tuple){size, count, NEW_ARRAY(ratmat, count)};
    for (slong k = 0; k < count; k++)
        ratmat_zero(result->matrices + k, size, size);
}

void tuple_clear(tuple *x) {
    ratmat_array_free(x->matrices, x->count);
    *x = (tuple){0};
}

void tuple_pair_clear(tuple_pair *both) {
    tuple_clear(both->sides);
    tuple_clear(both->sides + 1);
}

static void tuple_swap(tuple *x, tuple *y) {
    const tuple held = *x;
    *x = *y;
    *y = held;
}

void tuple_set(tuple *result, const tuple *x) {
    SCOPED(tuple, copy);
    tuple_init(copy, x->size, x->count);
    for (slong k = 0; k < x->count; k++)
        ratmat_set(copy->matrices + k, x->matrices + k);
    tuple_swap(result, copy);
}

bool tuple_equal(const tuple *x, const tuple *y) {
    bool equal = x->size == y->size;
    for (slong k = 0; equal && k < x->count; k++)
        equal = ratmat_equal(x->matrices + k, y->matrices + k);
    return equal;
}

slong tuple_bits(const tuple *x) {
    slong bits = 0;
    for (slong k = 0; k < x->count; k++)
        bits = FLINT_MAX(bits, labs(fmpz_mat_max_bits(x->matrices[k].num)));
    return bits;
}

void tuple_restrict(tuple *result, const tuple *x, const ratmat *rows) {
    SCOPED(tuple, part);
    SCOPED(ratmat, inverse);
    tuple_init(part, ratmat_rows(rows), x->count);
    if (part->size > 0)
        ratmat_right_inverse(inverse, rows);
    for (slong k = 0; k < x->count && part->size > 0; k++) {
        ratmat_mul(part->matrices + k, rows, x->matrices + k);
        ratmat_mul(part->matrices + k, part->matrices + k, inverse);
    }
    tuple_swap(result, part);
}

void tuple_sum(tuple *result, const tuple *x, const tuple *y) {
    SCOPED(tuple, sum);
    tuple_init(sum, x->size + y->size, x->count);
    for (slong k = 0; k < x->count; k++)
        ratmat_block_diagonal(sum->matrices + k, x->matrices + k, y->matrices + k);
    tuple_swap(result, sum);
}

void tuples_clear_denominators(tuple *x, tuple *y) {
    SCOPED_FMPZ(common);
    for (slong k = 0; k < x->count; k++) {
        fmpz_lcm(common, x->matrices[k].den, y->matrices[k].den);
        ratmat_scale(x->matrices + k, x->matrices + k, common, NULL);
        ratmat_scale(y->matrices + k, y->matrices + k, common, NULL);
    }
}

bool map_intertwines(const ratmat *map, const tuple *x, const tuple *y) {
    SCOPED(ratmat, before);
    SCOPED(ratmat, after);
    for (slong k = 0; k < x->count; k++) {
        ratmat_mul(before, x->matrices + k, map);
        ratmat_mul(after, map, y->matrices + k);
        if (!ratmat_equal(before, after))
            return false;
    }
    return true;
}

bool map_is_unimodular(const ratmat *map) {
    SCOPED_NMOD_MAT(residues, ratmat_rows(map), ratmat_rows(map), SIEVE_PRIME);
    SCOPED_FMPZ(determinant);
    fmpz_mat_get_nmod_mat(residues, map->num);
    const ulong residue = nmod_mat_det(residues);
    if (!ratmat_is_integral(map) || (residue != 1 && residue != SIEVE_PRIME - 1))
        return false;
    fmpz_mat_det(determinant, map->num);
    return fmpz_is_pm1(determinant);
}

void list_member(ratmat *result, const ratmat *list, slong i, slong columns) {
    ratmat_row(result, list, i);
    ratmat_reshape(result, result, columns);
}

void list_combination(ratmat *result, const ratmat *weights, const ratmat *list, slong columns) {
    ratmat_mul(result, weights, list);
    ratmat_reshape(result, result, columns);
}

void list_times(ratmat *result, const ratmat *list, const ratmat *factor) {
    const slong height = ratmat_columns(list) / ratmat_rows(factor);
    SCOPED(ratmat, rows);
    ratmat_reshape(rows, list, ratmat_rows(factor));
    ratmat_mul(rows, rows, factor);
    ratmat_reshape(result, rows, height * ratmat_columns(factor));
}

void times_list(ratmat *result, const ratmat *factor, const ratmat *list) {
    const slong width = ratmat_columns(list) / ratmat_columns(factor);
    SCOPED(ratmat, products);
    SCOPED(ratmat, member);
    ratmat_zero(products, ratmat_rows(list), ratmat_rows(factor) * width);
    for (slong i = 0; i < ratmat_rows(list); i++) {
        list_member(member, list, i, width);
        ratmat_mul(member, factor, member);
        ratmat_reshape(member, member, ratmat_columns(products));
        ratmat_put(products, i, 0, member);
    }
    ratmat_swap(result, products);
}

void list_traces(ratmat *result, const ratmat *left, const ratmat *right) {
    const slong size = (slong)n_sqrt((ulong)ratmat_columns(left));
    SCOPED(ratmat, mirrored);
    SCOPED_ARRAY(slong, mirror, ratmat_columns(left));
    for (slong j = 0; j < size * size; j++)
        mirror[j] = j % size * size + j / size;
    ratmat_pick_columns(mirrored, right, mirror, size * size);
    ratmat_transpose(mirrored, mirrored);
    ratmat_mul(result, left, mirrored);
}

void list_gram(ratmat *result, const ratmat *list) {
    SCOPED(ratmat, transposed);
    ratmat_transpose(transposed, list);
    ratmat_mul(result, list, transposed);
}

/* Double precision does small entries in a pass or two, and large ones in stages. */
void list_reduce(ratmat *list) {
    const slong rank = ratmat_rows(list), bits = labs(fmpz_mat_max_bits(list->num));
    SCOPED(ratmat, scaled);
    SCOPED(ratmat, change);
    float_outcome outcome = rank > 1 ? FLOAT_ADVANCED : FLOAT_REDUCED;
    for (slong pass = 0; outcome == FLOAT_ADVANCED && pass < PLAIN_PASSES && bits <= PLAIN_BITS;
         pass++) {
        outcome = float_lll(change, list, QUALITY);
        if (outcome != FLOAT_FAILED)
            ratmat_mul(list, change, list);
    }
    if (outcome == FLOAT_REDUCED)
        return;
    shift_entries(scaled, list, 2 * (guard_bits(rank) + bits) + rank);
    if (!reduce_approximate(change, scaled))
        reduce_rows(change, list);
    ratmat_mul(list, change, list);
}
