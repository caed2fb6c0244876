/* The question `class-group`. */
#ifndef SOLVER_QUESTIONS_CLASS_GROUP_H
#define SOLVER_QUESTIONS_CLASS_GROUP_H

#include "solver/core/ratmat.h"
#include "solver/questions/answer.h"

answer_function answer_class_group;

/* Such as "C2^3 x C4" or "trivial", from a row of invariant factors. Free it with flint_free. */
char *class_group_name(const ratmat *invariants);

#endif
