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
bool read_quaternion(problem_reader *state);
bool read_table(problem_reader *state);
bool read_generators(problem_reader *state);

/* Within an order as Sage prints it: reads its algebra, which must be the problem's, and steps to
 * its basis. */
bool read_printed_algebra(problem_reader *state);

#endif
