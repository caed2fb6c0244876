/* Whether two lattices are isomorphic up to an isomorphism of the groups that act on them. */
#ifndef SOLVER_QUESTIONS_CONJUGACY_H
#define SOLVER_QUESTIONS_CONJUGACY_H

#include "solver/questions/answer.h"

answer_function answer_conjugacy;

#endif
