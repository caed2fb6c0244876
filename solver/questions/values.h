/* The member `values` of an answer: its elements, ideals and maps as data, so that no caller needs
 * a parser. They are read from the printed texts, and so say exactly what those say. */
#ifndef SOLVER_QUESTIONS_VALUES_H
#define SOLVER_QUESTIONS_VALUES_H

#include "solver/questions/answer.h"

/* Writes the value of a text of front/describe.c or front/chain_text.c, in the form that
 * docs/library.md gives; or null if the text has none of their forms. */
void json_put_printed(json_writer *json, const char *key, const char *text);

/* Adds `values`, which has a member for each one of the answer that holds such texts. Call it last
 * before answer_seal. */
void answer_add_values(answer *result);

#endif
