/* What an answer says about the roots in which the elements of a splitting field are written. */
#ifndef SOLVER_QUESTIONS_ROOT_WORDS_H
#define SOLVER_QUESTIONS_ROOT_WORDS_H

#include "solver/front/setting.h"
#include "solver/questions/answer.h"

/* A line and a member of the JSON, which number the roots, and a line `group` with
 * the generators of G as permutations of them. Nothing for a problem without `splitting`. */
void name_roots(answer *result, const setting *given);
/* The same for two fields, whose member is a list. */
void name_roots_of_two(answer *result, const setting *both);

#endif
