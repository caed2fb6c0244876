/* The order that the solver chose for a line that asks for a maximal or an Eichler order. */
#ifndef CERTIFY_INDEX_EICHLER_H
#define CERTIFY_INDEX_EICHLER_H

#include "formats/statement/problem.h"

typedef enum { LEVEL_UNKNOWN, LEVEL_AGREES, LEVEL_DIFFERS } level_finding;

/* Whether the reduced discriminant of the stated order is that of its algebra times the typed
 * level, or times 1 if none was typed. That is known for a basis of an order of a quaternion
 * algebra over Q, whose discriminant fits a word. */
level_finding compare_level(const problem *typed, const problem *stated);

#endif
