/* The ray class group of the centre of one component, modulo the conductor and the real places
 * where the component ramifies, by generators and relations. The generators ("columns") are, for
 * each prime p, the residue fields and then the one-units; then the signs; then the ideal classes.
 */
#ifndef SOLVER_DECIDE_RAY_GROUP_H
#define SOLVER_DECIDE_RAY_GROUP_H

#include "solver/decide/conductor.h"
#include "solver/decide/residue_units.h"
#include "solver/pari/class_group.h"

typedef struct {
    const component *algebra; /* borrowed */
    const ratmat *conductor;  /* borrowed */
    /* Borrowed, in place of those two, for a centre of Q[G] that has no basis of its own. Its
     * elements, and those in `classes`, are rows on the powers of zeta. */
    const abelian_field *abelian;
    class_group classes;
    residue_units *at; /* for each prime of the modulus */
    slong prime_count;
    slong first_sign, first_class, width;
    fmpz_t exponent; /* a multiple of the exponent */
} ray_group;

/* For component i; `smooth` is as for residue_units_init. `result` is zero-filled but for its
 * `classes`, and may be cleared in any case. */
bool ray_group_init(ray_group *result, const conductor *g, slong i, bool smooth, fault *error);
/* For an abelian field with its units at each prime, which it borrows, and all or none of its real
 * places. `result` is as above. */
void ray_group_init_abelian(ray_group *result, const abelian_field *field,
                            const residue_units *const *units, slong prime_count, bool has_signs);
/* The quotient that has no columns. `result` is zero-filled. */
void ray_group_trivial(ray_group *result, const conductor *g, slong i);
void ray_group_clear(ray_group *group);

/* Writes the columns of prime number k for x, a unit there, into a row of length `width`. */
void ray_group_local_log(fmpz *row, const ray_group *group, slong k, const ratmat *x);
/* The classes of the principal ideals of rows that are prime to the modulus. */
void ray_group_logs(ratmat *result, const ray_group *group, const ratmat *elements);
/* The same for chains of this length, whose factors are all prime to it. */
void ray_group_chain_logs(ratmat *result, const ray_group *group, const ratmat *chains,
                          slong length);

/* The relations among residues and signs, and those that the ideal classes add. The global units
 * give the rest. */
void ray_group_relations(ratmat *result, const ray_group *group);
void ray_group_class_relations(ratmat *result, const ray_group *group);

#endif
