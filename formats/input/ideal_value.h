/* The row of value_readers for `ideal`: a list, what Sage prints, or a call of Sage or Magma. */
#ifndef FORMATS_INPUT_IDEAL_VALUE_H
#define FORMATS_INPUT_IDEAL_VALUE_H

#include "formats/input/problem_values.h"

bool read_ideal(problem_reader *state);

/* Whether the value is ideal(...), K.ideal(...) or ideal<O | ...>. */
bool is_ideal_call(const scanner *tokens);

#endif
