/* Units and ideal classes of a number field. PARI finds them under GRH, once for each defining
 * polynomial; no certificate depends on their being complete. */
#ifndef SOLVER_PARI_CLASS_GROUP_H
#define SOLVER_PARI_CLASS_GROUP_H

#include "solver/pari/number_field.h"

typedef struct class_group_handle class_group_handle;

typedef struct {
    const number_field *field; /* borrowed */
    /* A generator of the roots of unity, then fundamental units. Each is a chain (core/chain.h) of
     * unit_squarings + 1 rows, and the factors of all chains here are prime to the modulus. */
    ratmat units;
    slong unit_squarings;
    slong roots_of_unity;
    /* The class group is the sum of the cyclic groups of integral ideals B_j, all prime to the
     * modulus, of order orders[j] > 1. Chain j of `powers` generates B_j^orders[j]. */
    slong rank;
    slong *orders;
    ratmat powers;
    slong power_squarings;
    class_group_handle *handle;
} class_group;

/* `result` is zero-filled, and may be cleared in any case. The first writes the units out, one to
 * a row, and fails if they are too large for that. */
bool class_group_init(class_group *result, const number_field *field, const fmpz_t modulus,
                      fault *error);
bool class_group_init_with_chains(class_group *result, const number_field *field,
                                  const fmpz_t modulus, fault *error);
/* For logarithms in a ray class group alone, which is far quicker where the others need chains. The
 * B_j are the same. Every element, here and from class_group_denominator, is replaced by one with
 * its residue modulo `congruence`, a divisor of the modulus, and if asked with its signs. */
bool class_group_init_with_residues(class_group *result, const number_field *field,
                                    const fmpz_t modulus, const fmpz_t congruence, bool with_signs,
                                    fault *error);
/* Sets whether the units of the field, or the generators of the powers of its ideal classes, may be
 * too large to write out. */
bool class_group_is_large(bool *result, const number_field *field, fault *error);
void class_group_clear(class_group *group);

static inline slong class_group_unit_count(const class_group *group) {
    return ratmat_rows(&group->units) / (group->unit_squarings + 1);
}

/* The least positive integer m in B_j, and an a that generates B_j together with m^2. */
void class_group_ideal(fmpz_t m, ratmat *a, const class_group *group, slong j);

/* Let D be the denominator of x: the integral ideal of the a with a x integral. It must be prime to
 * the modulus. Finds a chain c and 0 <= exponents[j] < orders[j] with
 * (c) = D^power * prod B_j^exponents[j]. If the units are written out and D is principal, then for
 * power 1 so is c. */
bool class_group_denominator(ratmat *c, slong *exponents, const class_group *group, const ratmat *x,
                             slong power, fault *error);
/* For a chain c that generates that D: a chain for c times the units to these powers. */
void class_group_associate(ratmat *result, const class_group *group, const ratmat *x,
                           const ratmat *c, const fmpz *unit_powers);

#endif
