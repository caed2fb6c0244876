/* The question `class-group`. */
#ifndef SOLVER_QUESTIONS_CLASS_GROUP_H
#define SOLVER_QUESTIONS_CLASS_GROUP_H

#include "solver/questions/answer.h"

answer_function answer_class_group;

#endif
