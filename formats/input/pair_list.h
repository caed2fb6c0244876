/* The list of a batch of comparisons: two problems on each line. */
#ifndef FORMATS_INPUT_PAIR_LIST_H
#define FORMATS_INPUT_PAIR_LIST_H

#include "formats/input/problem_list.h"

/* Fills two zero-filled lists, which may be cleared in any case, with an entry for each line that
 * is neither blank nor a comment. The two problems are parted by a tab, |, ;, the word `and`, a
 * comma or blanks, outside brackets and quotes. A line that does not part in two has NULL values.
 * The list may have a header, as table_header.h has it; the notes are in `firsts`.
 */
bool pair_list_parse(problem_list *firsts, problem_list *seconds, const char *bytes, size_t length,
                     fault *error);

#endif
