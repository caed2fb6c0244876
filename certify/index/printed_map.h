/* The texts that say what an isomorphism is. Each function stops the run unless they are true. */
#ifndef CERTIFY_INDEX_PRINTED_MAP_H
#define CERTIFY_INDEX_PRINTED_MAP_H

#include "certify/rules/setting/setting.h"
#include "formats/base/json.h"

/* `listed` is NULL, or the images of x under the generators of the Galois group. */
void require_automorphisms(const setting *s, const json_value *listed);

/* The text, unless it is NULL, and the line's `identification` and `automorphisms` are those of the
 * map. The other arguments are as for exhibit_map. */
void require_map(const json_value *line, const char *text, const setting *from, const setting *to,
                 matrix map);

#endif
