/* Ideals of an order as problems of their own, for the kinds of problem in which `ideal =` cannot
 * take them: matrices, and a Galois field with the coefficients Q. */
#ifndef SOLVER_QUESTIONS_POSED_IDEALS_H
#define SOLVER_QUESTIONS_POSED_IDEALS_H

#include "solver/front/setting.h"
#include "solver/questions/answer.h"

/* Everything but the texts is borrowed. */
typedef struct {
    const setting *given;
    const problem *input;
    char **texts;
    slong count;
} posed_ideals;

void posed_ideals_clear(posed_ideals *posed);
/* Adds the ideal that an integer and an element generate. It does nothing for another kind. */
void pose_ideal(posed_ideals *posed, const fmpz_t modulus, const ratmat *element);
/* Puts them, if there are any, in the member `problems` and in the lines of --explain. `noun` is
 * what the answer calls each. */
void put_posed_ideals(answer *result, const posed_ideals *posed, const char *noun);

#endif
