/* Reads problems and questions as people type and paste them. The checker links none of this. */
#ifndef FORMATS_INPUT_PROBLEM_PARSER_H
#define FORMATS_INPUT_PROBLEM_PARSER_H

#include "formats/statement/question.h"

/* Reads `length` bytes. Clear the problem afterwards, even on failure. */
bool problem_parse(problem *result, const char *bytes, size_t length, fault *error);

/* The same, where each override that is not NULL is the value of its key, in place of any in the
 * text. The line of such a key, and of a fault in it, is OVERRIDE_LINE(key). */
bool problem_parse_with(problem *result, const char *bytes, size_t length,
                        const char *const overrides[KEY_COUNT], fault *error);
#define OVERRIDE_LINE(key) (-1 - (long)(key))

/* What else the reading of a text depends on. */
typedef struct {
    const char *const *overrides; /* KEY_COUNT of them, as above */
    question_kind question;       /* which decides what a value with no key is */
    bool splits;                  /* whether `field`, typed or implied, stands for `splitting` */
} reading_options;

/* The same for any question; the two above read for QUESTION_SOLVE. An order that is only named, as
 * result->choice says, is left to the solver to choose. */
bool problem_read(problem *result, const char *bytes, size_t length, const reading_options *options,
                  fault *error);

/* Call this once the kind is set and the problems are parsed. It gives a group the order that
 * the question is about, compares groups of matrices up to automorphisms, and refuses problems of
 * which the question cannot be asked. */
bool question_settle(question *asked, fault *error);

/* Reads and settles a question that is laid out as question_statement writes it, though its
 * problems may be in any form. Clear the question afterwards, even on failure. */
bool question_parse(question *result, const char *bytes, size_t length, fault *error);

#endif
