/* Whether the two problems of a comparison fit together, as far as their text shows it. */
#ifndef FORMATS_STATEMENT_COMPARISON_H
#define FORMATS_STATEMENT_COMPARISON_H

#include "formats/statement/question.h"

/* Whether the problems are of one kind; up to automorphisms, a field, a group and matrices mix. */
bool comparison_kinds_fit(const question *asked);

/* NULL if they fit. Otherwise what they must share, and `key` is where the second says it. */
const char *comparison_mismatch(problem_key *key, const question *asked);

/* Whether they are about different extensions, whose groups have yet to be identified. */
bool comparison_has_two_fields(const question *asked);

#endif
