/* How many classes there are at least, by Eichler's mass formula.
 *
 * Let O be an order in a totally definite quaternion algebra that holds the integers of the centre
 * F, of degree n. Weigh a class by 1 / [units of its right order : units of F]. The weights add up
 * to
 *
 *     2^(1 - n) |zeta_F(-1)| h_F N(reduced discriminant) prod (d(M_2(O_F), p) / d(O, p)),
 *
 * where d(R, p) is the share of units in R / p, and all stable classes have the same mass. The
 * classes of an order map onto those of its image in any components, and so do the stably free
 * ones.
 */
#ifndef SOLVER_CLASSES_MASS_H
#define SOLVER_CLASSES_MASS_H

#include "solver/classes/survey.h"

/* The logarithm of a lower bound on the number of classes in each stable class. It is the mass of
 * one for a quaternion order, to within a per cent. A bound that is `rough` is smaller, and needs
 * no class group. */
bool log_fibre_mass(double *result, survey *all, bool rough, fault *error);

/* The same for a bound on the order of Cl, which maps onto the class group of the ring of each
 * quotient group. It is 0 unless the order is a large Z[G], and no more work is done once it is
 * past `enough`. */
double log_quotient_classes(const survey *all, double enough);

#endif
