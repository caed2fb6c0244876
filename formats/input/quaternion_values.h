/* The rows of value_readers for a quaternion algebra. */
#ifndef FORMATS_INPUT_QUATERNION_VALUES_H
#define FORMATS_INPUT_QUATERNION_VALUES_H

#include "formats/input/problem_values.h"

/* Whether a value that has no key is a quaternion algebra. */
bool starts_quaternion_algebra(const scanner *tokens);

bool read_quaternion(problem_reader *state);
bool read_level(problem_reader *state);

/* Within an order as Sage prints it: reads its algebra, which must be the problem's, and steps to
 * its basis. */
bool read_printed_algebra(problem_reader *state);

#endif
