/* The rows of value_readers for the keys that define the algebra and name its letters. */
#ifndef FORMATS_INPUT_ALGEBRA_VALUES_H
#define FORMATS_INPUT_ALGEBRA_VALUES_H

#include "formats/input/problem_values.h"

bool read_base(problem_reader *state);
bool read_coefficients(problem_reader *state);
bool read_field(problem_reader *state);
bool read_splitting(problem_reader *state);
bool read_charpoly(problem_reader *state);
bool read_group(problem_reader *state);
bool read_ring(problem_reader *state);
bool read_table(problem_reader *state);
bool read_generators(problem_reader *state);

/* Lets the values that follow use the root of the coefficients; the problem's names, whose clash
 * with that root is a fault of this line; or its default names, unless `generators` is given. */
void name_coefficients(problem_reader *state);
bool adopt_names(problem_reader *state, long line);
bool name_by_default(problem_reader *state);

#endif
