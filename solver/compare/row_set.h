/* Integer rows of one length, numbered as they come, with a hash table to find them. */
#ifndef SOLVER_COMPARE_ROW_SET_H
#define SOLVER_COMPARE_ROW_SET_H

#include "formats/base/flint_compat.h"

/* Zero-filled but for `length` is empty. */
typedef struct {
    slong length, count;
    fmpz *entries;
    slong *slots; /* 1 + the number of a row, or 0 */
    slong slot_count;
} row_set;

void row_set_clear(row_set *set);

/* Valid until a row is added. */
static inline const fmpz *row_set_at(const row_set *set, slong i) {
    return set->entries + i * set->length;
}

/* The number of a row, or -1. */
slong row_set_find(const row_set *set, const fmpz *row);
/* The number of a row, which is added if it is new. It must not point into the set. */
slong row_set_add(row_set *set, const fmpz *row);

#endif
