/* Whether every stably free lattice over an order is free. */
#ifndef SOLVER_QUESTIONS_CANCELLATION_H
#define SOLVER_QUESTIONS_CANCELLATION_H

#include "solver/questions/answer.h"

/* The verdict is "holds" or "fails", and the JSON has `witness`. */
answer_function answer_cancellation;
/* For QUESTION_LOCALLY_FREE_CANCELLATION. */
answer_function answer_locally_free_cancellation;

#endif
