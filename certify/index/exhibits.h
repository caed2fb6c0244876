/* The ideals, lattices and maps of a line, which are texts in the problem's letters. */
#ifndef CERTIFY_INDEX_EXHIBITS_H
#define CERTIFY_INDEX_EXHIBITS_H

#include "formats/base/fault.h"
#include "formats/base/json.h"

/* Whether each is the one that the verified certificate at `path` is about. If the line has any,
 * the certificate is run once more, as far as the last of them. A limit is FAULT_UNDECIDED. */
bool exhibits_agree(const json_value *line, const char *path, fault *error);

#endif
