/* Reads the value of each key into a problem. */
#ifndef FORMATS_INPUT_PROBLEM_VALUES_H
#define FORMATS_INPUT_PROBLEM_VALUES_H

#include "formats/input/polynomial_parser.h"
#include "formats/input/problem_keys.h"

typedef struct {
    problem *result;
    text_buffer text, overrides[KEY_COUNT]; /* simplified; the scanners point into them */
    located_value values[KEY_COUNT];
    parser source;
    variable_name x, y, printed_y; /* the last as Sage prints it with a quaternion algebra */
    fault *error;
} problem_reader;

static inline bool key_is_given(const problem_reader *state, problem_key key) {
    return state->result->line[key] != 0;
}

static inline bool refuse_value(const problem_reader *state, problem_key key, const char *cause) {
    return fault_set(state->error, FAULT_INPUT, state->result->line[key], "%s", cause);
}

/* Adds a line to the problem's remarks: the words, a polynomial in x, and more words. */
void remark_polynomial(problem *result, const char *before, const fmpq_poly_t polynomial,
                       const char *after);

typedef struct {
    problem_key key;
    unsigned kinds; /* bit k says that the key may stand in a problem of kind k */
    bool (*read)(problem_reader *state); /* from the current token of state->source */
} value_reader;

/* In the order of reading: a value uses the names that the rows above it define. */
extern const value_reader value_readers[KEY_COUNT];

/* The member `kinds` of the key's row. */
unsigned key_kinds(problem_key key);

#endif
