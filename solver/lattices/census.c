#include "solver/lattices/census.h"

#include "solver/core/caps.h"

void census_clear(census *found) {
    for (slong i = 0; i < found->listed; i++)
        sublattice_clear(&found->lattices[i].lattice);
    flint_free(found->lattices);
    ratmat_clear(&found->genus_sizes);
    fmpz_clear(found->count);
    certificate_writer_clear(&found->records);
    *found = (census){0};
}

bool census_admits(const space *v, const fmpz_t count, fault *error) {
    const slong most = FLINT_MIN(CAP_LISTED_LATTICES, CAP_LISTED_ENTRIES / v->size / v->size);
    if (fmpz_cmp_si(count, most) <= 0)
        return true;
    SCOPED_TEXT(digits, fmpz_get_str(NULL, 10, count));
    return fault_set(error, FAULT_UNDECIDED, 0,
                     "limit: there are at least %.100s classes, and a list holds at most %ld; use "
                     "--count for their number",
                     digits, most);
}

void census_add(census *found, sublattice *y, slong genus, slong element) {
    *ARRAY_PUSH(found->lattices, found->listed) = (listed_lattice){*y, genus, element};
    *y = (sublattice){0};
}
