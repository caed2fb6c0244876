#include "solver/compare/row_set.h"

#include "formats/base/scoped.h"
#include "formats/base/text.h"

enum { FIRST_SLOTS = 64, HASH_PRIME = 2147483647 };

void row_set_clear(row_set *set) {
    _fmpz_vec_clear(set->entries, set->count * set->length);
    flint_free(set->slots);
    *set = (row_set){0};
}

/* The slot that holds the row, or else the empty one where it belongs. */
static slong *slot_of(const row_set *set, const fmpz *row) {
    const ulong mask = (ulong)set->slot_count - 1;
    ulong hash = 0;
    for (slong j = 0; j < set->length; j++) {
        hash += COEFF_IS_MPZ(row[j]) ? fmpz_fdiv_ui(row + j, HASH_PRIME) : (ulong)row[j];
        hash *= UWORD(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    while (set->slots[hash & mask] != 0 &&
           !_fmpz_vec_equal(row_set_at(set, set->slots[hash & mask] - 1), row, set->length))
        hash++;
    return set->slots + (hash & mask);
}

slong row_set_find(const row_set *set, const fmpz *row) {
    return set->count == 0 ? -1 : *slot_of(set, row) - 1;
}

static void double_slots(row_set *set) {
    flint_free(set->slots);
    set->slot_count = FLINT_MAX(2 * set->slot_count, FIRST_SLOTS);
    set->slots = NEW_ARRAY(slong, set->slot_count);
    for (slong i = 0; i < set->count; i++)
        *slot_of(set, row_set_at(set, i)) = i + 1;
}

slong row_set_add(row_set *set, const fmpz *row) {
    if (2 * set->count >= set->slot_count)
        double_slots(set);
    slong *const slot = slot_of(set, row);
    if (*slot == 0) {
        set->entries = array_extend(set->entries, set->count, (size_t)set->length * sizeof(fmpz));
        _fmpz_vec_set(set->entries + set->count * set->length, row, set->length);
        *slot = ++set->count;
    }
    return *slot - 1;
}
