/* Units of the right order of an ideal, which permute its neighbours within their classes. In a
 * definite component they form a finite group modulo the centre, which reduction modulo the prime
 * of the walk leaves whole. */
#ifndef SOLVER_CLASSES_SYMMETRIES_H
#define SOLVER_CLASSES_SYMMETRIES_H

#include "solver/classes/left_ideal.h"

typedef struct {
    ratmat unit, inverse;
    residue_matrix image; /* rho(x unit / x) */
    slong label;          /* of the image */
    bool is_generator;
} symmetry;

/* For one walk: a unit for each of the images so far, with 1 as the first. */
typedef struct {
    symmetry *members;
    slong count;
} symmetry_group;

/* An array of trivial groups, one for each walk. */
symmetry_group *symmetries_new(const survey *all);
void symmetries_free(symmetry_group *groups, slong count);

/* Whether an element of the right order is invertible in all walks, and new in one of them. */
bool symmetries_lack(const symmetry_group *groups, const survey *all, const left_ideal *x,
                     const ratmat *element);
void symmetries_add(symmetry_group *groups, const survey *all, const left_ideal *x,
                    const ratmat *unit, const ratmat *inverse);

#endif
