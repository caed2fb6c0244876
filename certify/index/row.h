/* The line of the list that a line of an index came from. */
#ifndef CERTIFY_INDEX_ROW_H
#define CERTIFY_INDEX_ROW_H

#include "formats/base/json.h"

/* Whether the problems, the names of files and the label are what `input` holds. */
bool comes_from_its_input(const json_value *line, bool is_pair);

#endif
