#include "certify/rules/class_group/abelian_group.h"

/* The state of an elimination. A row that has been a pivot writes its column in the others. */
typedef struct {
    matrix rows;
    bool *is_spent;   /* for each row */
    slong *pivot_row; /* for each column, or -1 */
    slong *sequence;  /* the columns that are gone, in turn */
    slong count;
} elimination;

static slong weight_of(matrix rows, slong i) {
    slong weight = 0;
    for (slong j = 0; j < rows->columns; j++)
        weight += !fmpz_is_zero(ENTRY(rows, i, j));
    return weight;
}

/* The sparsest row that has 1 or -1 in this column, or -1. */
static slong choose_pivot(const elimination *state, slong column) {
    slong best = -1, least = WORD_MAX;
    for (slong i = 0; i < state->rows->rows; i++) {
        if (state->is_spent[i] || !fmpz_is_pm1(ENTRY(state->rows, i, column)))
            continue;
        slong weight = weight_of(state->rows, i);
        best = weight < least ? i : best;
        least = FLINT_MIN(least, weight);
    }
    return best;
}

static void eliminate(elimination *state, slong column) {
    matrix rows = state->rows;
    slong pivot = choose_pivot(state, column);
    if (pivot < 0)
        return;
    fmpz *pivot_entries = ENTRY(rows, pivot, 0);
    if (fmpz_is_one(pivot_entries + column))
        _fmpz_vec_neg(pivot_entries, pivot_entries, rows->columns);
    state->is_spent[pivot] = true;
    state->pivot_row[column] = pivot;
    state->sequence[state->count++] = column;
    SCOPED_FMPZ(times);
    for (slong i = 0; i < rows->rows; i++)
        if (!state->is_spent[i]) {
            fmpz_set(times, ENTRY(rows, i, column));
            add_multiple(ENTRY(rows, i, 0), pivot_entries, rows->columns, times);
        }
}

/* The rows that are not spent, and the map from all columns to those that are left. */
static matrix remainder_of(matrix *map, const elimination *state) {
    matrix rows = state->rows, left = mat_zero(rows->rows - state->count, rows->columns);
    for (slong i = 0, k = 0; i < rows->rows; i++)
        if (!state->is_spent[i])
            _fmpz_vec_set(ENTRY(left, k++, 0), ENTRY(rows, i, 0), rows->columns);
    *map = mat_zero(rows->columns, rows->columns - state->count);
    for (slong j = 0, k = 0; j < rows->columns; j++)
        if (state->pivot_row[j] < 0)
            fmpz_one(ENTRY(*map, j, k++));
    return mat_mul(left, *map);
}

/* Fills in the rows of the columns that are gone, last first, modulo the exponent. */
static void substitute_back(matrix map, const elimination *state, const fmpz *exponent) {
    for (slong k = state->count - 1; k >= 0 && map->columns > 0; k--) {
        slong column = state->sequence[k];
        fmpz *image = ENTRY(map, column, 0);
        for (slong j = 0; j < map->rows; j++)
            if (j != column)
                add_multiple(image, ENTRY(map, j, 0), map->columns,
                             ENTRY(state->rows, state->pivot_row[column], j));
        _fmpz_vec_scalar_mod_fmpz(image, image, map->columns, exponent);
    }
}

/* Drops the generators whose diagonal entry in a Hermite form is 1: their rows give them. */
static matrix drop_trivial(matrix *map, matrix form) {
    matrix kept = mat_zero(form->rows, form->rows);
    slong count = 0;
    for (slong j = 0; j < form->rows; j++)
        if (!fmpz_is_one(ENTRY(form, j, j)))
            fmpz_one(ENTRY(kept, count++, j));
    kept = mat_block(kept, 0, 0, count, form->rows);
    matrix columns = mat_transpose(kept);
    *map = mat_mul(hermite_residues(mat_identity(form->rows), form), columns);
    return mat_mul(mat_mul(kept, form), columns);
}

abelian_group group_present(matrix *map, matrix rows, slong free_count, const fmpz *exponent) {
    fmpz *modulus = integer(0);
    SCOPE;
    elimination state = {.rows = mat_block(rows, 0, 0, rows->rows, rows->columns)};
    state.is_spent = NEW(bool, rows->rows);
    state.pivot_row = NEW(slong, rows->columns);
    state.sequence = NEW(slong, free_count);
    for (slong j = 0; j < rows->columns; j++)
        state.pivot_row[j] = -1;
    for (slong j = free_count - 1; j >= 0; j--)
        eliminate(&state, j);
    matrix to_left, to_kept, left = remainder_of(&to_left, &state);
    slong free_left = free_count - state.count;
    matrix square = row_basis(mat_block(left, 0, 0, left->rows, free_left));
    if (square->rows < free_left)
        return (abelian_group){NULL, modulus};
    fmpz_mul(modulus, mat_index(square), exponent);
    matrix relations = drop_trivial(&to_kept, hermite(left, modulus));
    fmpz_set(modulus, mat_inverse(relations)->den);
    *map = keep(mat_mul(to_left, to_kept));
    substitute_back(*map, &state, modulus);
    return (abelian_group){keep(relations), modulus};
}

abelian_group group_quotient(abelian_group group, matrix elements) {
    SCOPE;
    matrix form = hermite(mat_stack(group.relations, elements), group.exponent);
    return (abelian_group){keep(form), group.exponent};
}

matrix group_reduce(abelian_group group, matrix elements) {
    return hermite_residues(elements, group.relations);
}

const fmpz *group_size(abelian_group group) {
    fmpz *size = integer(1);
    for (slong j = 0; j < group.relations->rows; j++)
        fmpz_mul(size, size, ENTRY(group.relations, j, j));
    return size;
}

matrix group_invariants(abelian_group group) {
    SCOPE;
    matrix map, relations = drop_trivial(&map, group.relations);
    slong size = relations->rows, first = 0;
    matrix smith = mat_zero(size, size);
    if (size > 0)
        fmpz_mat_snf_iliopoulos(NUMERATOR(smith), relations->num, group.exponent);
    while (first < size && fmpz_is_one(ENTRY(smith, first, first)))
        first++;
    matrix invariants = mat_zero(1, size - first);
    for (slong j = first; j < size; j++)
        fmpz_set(ENTRY(invariants, 0, j - first), ENTRY(smith, j, j));
    return keep(invariants);
}
