/* The isomorphisms between finite matrix groups that preserve traces. They are those that come from
 * conjugation in GL(n, Q). If the groups are coloured, they must preserve colours too. Each is
 * given by the images of the letters. */
#ifndef SOLVER_COMPARE_NORMALISER_H
#define SOLVER_COMPARE_NORMALISER_H

#include "solver/compare/matrix_group.h"

/* Sets `found`, and if there is such an isomorphism, `images`. Fails only past a cap. */
bool find_group_isomorphism(bool *found, slong *images, const matrix_group *from,
                            const matrix_group *to, fault *error);

/* Automorphisms that generate all those that preserve traces, together with the inner ones. There
 * are none if all are inner. */
typedef struct {
    slong count;
    slong **images; /* of the letters, for each */
    slong **maps;   /* of all elements, for each */
} normaliser;

/* Fails only past a cap. `result` is zero-filled, and may be cleared in any case. */
bool normaliser_init(normaliser *result, const matrix_group *group, fault *error);
void normaliser_clear(normaliser *outer);

/* The records NORMALISER of SPEC.md. */
void normaliser_write(certificate_writer *writer, const normaliser *outer,
                      const matrix_group *group);

#endif
