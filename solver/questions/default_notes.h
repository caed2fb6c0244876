/* Notes on defaults and readings that a reader might not expect. */
#ifndef SOLVER_QUESTIONS_DEFAULT_NOTES_H
#define SOLVER_QUESTIONS_DEFAULT_NOTES_H

#include "formats/statement/question.h"
#include "solver/questions/answer.h"

/* For a question that has been answered. None costs more than setting up the problem did. */
void add_default_notes(answer *result, const question *asked);

#endif
