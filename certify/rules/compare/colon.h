/* Two ideals of one order that are not isomorphic. */
#ifndef CERTIFY_RULES_COMPARE_COLON_H
#define CERTIFY_RULES_COMPARE_COLON_H

#include "certify/rules/finding.h"

/* Reads COLON, for full lattices X and Y in A that are left ideals of an order, and generators of X
 * over that. */
void check_colon(const setting *s, matrix generators, lattice x, lattice y);

#endif
