/* `freelat lattices`: all lattices in the problem's rational module. */
#ifndef SOLVER_QUESTIONS_LATTICES_H
#define SOLVER_QUESTIONS_LATTICES_H

#include "solver/questions/answer.h"

/* For each kind of which question_is_of_lattices holds. */
answer_function answer_lattices;

#endif
