/* Keys that were not typed, and follow from the question and from the other keys. */
#ifndef FORMATS_INPUT_IMPLIED_KEYS_H
#define FORMATS_INPUT_IMPLIED_KEYS_H

#include "formats/input/problem_parser.h"
#include "formats/input/problem_values.h"

/* Before the options are read: if one of them gives the algebra, a list with no key is the ideal,
 * and matrices are a group's action. */
void find_bare_lattice(problem_reader *state, const reading_options *options);

/* After the options are read. */
void find_implied_keys(problem_reader *state, const reading_options *options);

#endif
