/* The setting of a problem with the key `splitting`. Its field is known by the distinct roots x1,
 * x2,
 * ... of the polynomial, and an element is a polynomial in those. */
#ifndef SOLVER_FRONT_SPLITTING_H
#define SOLVER_FRONT_SPLITTING_H

#include "formats/base/json.h"
#include "solver/front/setting.h"

typedef struct splitting_source splitting_source;

/* Sets up A and X, and the source's `splitting`. */
bool splitting_setting_init(setting *s, fault *error);
/* NULL may be freed. */
void splitting_source_free(splitting_source *source);
/* The records that lead the checker to O_L and G. */
void splitting_field_write(certificate_writer *writer, const setting *s);

/* Whether the setting is of this kind. The rest are only for such settings. */
bool setting_has_roots(const setting *s);

/* A row of X by its terms: a row of their coefficients, and for each a row of exponents. */
void setting_root_terms(ratmat *coefficients, ratmat *exponents, const setting *s,
                        const ratmat *vector);
/* These three give text, to be freed with flint_free. A row of X; the images of the roots under the
 * generator of G with this index, as [x2, x1, x3]; and which roots x1, x2, ... are. */
char *setting_describe_in_roots(const setting *s, const ratmat *vector);
char *setting_describe_root_images(const setting *s, slong index);
char *setting_describe_roots(const setting *s);
/* The same for the generators of G, each as the numbers of the images: [[2, 1, 3], [2, 3, 1]]. */
char *setting_describe_root_group(const setting *s);
/* An object with the squarefree polynomial, the prime, the residues and the permutations.
 */
void setting_put_roots(json_writer *json, const char *key, const setting *s);

#endif
