/* The orders that a problem names by a property: a maximal order where there are many, an Eichler
 * order, or the order of a pasted ideal. The choice is written into the problem, as if it had been
 * typed, so that the statement holds it and nothing else needs to know. */
#ifndef SOLVER_FRONT_CHOSEN_ORDER_H
#define SOLVER_FRONT_CHOSEN_ORDER_H

#include "formats/statement/question.h"

/* Leaves each problem with CHOICE_NONE, and with a remark if a choice was made. The choice depends
 * on the problems alone. Two problems of a comparison get the same maximal order. */
bool question_choose_orders(question *asked, fault *error);

#endif
