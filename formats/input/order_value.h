/* The row of value_readers for `order`. */
#ifndef FORMATS_INPUT_ORDER_VALUE_H
#define FORMATS_INPUT_ORDER_VALUE_H

#include "formats/input/problem_values.h"

bool read_order(problem_reader *state);

/* Whether the value is an order that a ring may have and a Galois group may not. */
bool is_order_of_ring(scanner value);

#endif
