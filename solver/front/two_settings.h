/* What a comparison needs of two settings that have lattices. Neither is of kind `algebra`. */
#ifndef SOLVER_FRONT_TWO_SETTINGS_H
#define SOLVER_FRONT_TWO_SETTINGS_H

#include "solver/front/group.h"
#include "solver/front/setting.h"

/* For a field: the matrix on X of an element of G, and that of the stated generator of E. */
void setting_element_matrix(ratmat *result, const setting *s, slong element);
void setting_scalar_matrix(ratmat *result, const setting *s);

/* Whether generator k of the one going to generator k of the other is an isomorphism of groups. */
bool settings_share_group(const setting *first, const setting *second);
/* For one extension: whether its integers and automorphisms came out the same. */
bool settings_share_field(const setting *first, const setting *second);
/* The `lattice` records alone. */
void setting_write_lattice(certificate_writer *writer, const setting *s);

/* An isomorphism from the first lattice to the second, in the problems' own terms: the element by
 * which one ideal of an algebra is multiplied to give the other; a matrix for two actions; and
 * otherwise the images of `generators`, rows that generate QX. Free it with flint_free. */
char *settings_describe_map(const setting *first, const setting *second, const ratmat *map,
                            const ratmat *generators);
/* The last of those forms, which also serves a map that twists the action. */
char *settings_describe_images(const setting *first, const setting *second, const ratmat *map,
                               const ratmat *generators);

#endif
