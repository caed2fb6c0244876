/* The finite group that the letters of a lattice generate, with its elements numbered breadth first
 * from the identity. It keeps no table and no matrices, so it may have millions of elements. */
#ifndef SOLVER_COMPARE_MATRIX_GROUP_H
#define SOLVER_COMPARE_MATRIX_GROUP_H

#include "formats/base/fault.h"
#include "formats/certificate/certificate_writer.h"
#include "solver/compare/row_set.h"
#include "solver/compare/tuple.h"

typedef struct {
    slong parent, letter; /* the element is its parent times this letter */
    slong trace;
    ulong colour; /* 0, until the group is coloured */
} group_element;

typedef struct {
    const tuple *letters; /* borrowed */
    slong order;
    group_element *elements;
    slong *generators; /* the element that each letter is */
    slong *back;       /* g / s is entry g * letters->count + s */
    row_set points;    /* the rows of all elements */
    row_set rows;      /* each element, as the numbers of its rows */
} matrix_group;

/* Fails with FAULT_INPUT at this line if the letters are seen to generate no finite subgroup of
 * GL(n, Z), and with FAULT_UNDECIDED past `most` elements. `result` is zero-filled, and may be
 * cleared in any case. */
bool matrix_group_init(matrix_group *result, const tuple *letters, slong most, long line,
                       fault *error);
void matrix_group_clear(matrix_group *group);

/* g times the inverse of h. */
static inline slong matrix_group_divide(const matrix_group *group, slong g, slong h) {
    for (; h != 0; h = group->elements[h].parent)
        g = group->back[g * group->letters->count + group->elements[h].letter];
    return g;
}

/* Gives each element g a colour that tells the ranks of g - 1 modulo these primes. An isomorphism
 * of lattices, even at those primes alone, preserves it. */
void matrix_group_colour(matrix_group *group, const slong *primes, slong count);

/* The number of an integer matrix, or -1 if it is not in the group. */
slong matrix_group_find(const matrix_group *group, const ratmat *matrix);

/* A product of letters, from left to right. */
typedef struct {
    slong length;
    slong *letters;
} group_word;

/* A shortest word for an element. `result` is zero-filled. */
void group_word_init(group_word *result, const matrix_group *group, slong element);
void group_word_clear(group_word *word);

/* The lattice on which letter k acts as element images[k] acts on x, a lattice for the group. */
void matrix_group_twist(tuple *result, const matrix_group *group, const tuple *x,
                        const slong *images, slong count);

/* The record GROUP of SPEC.md. */
void matrix_group_write(certificate_writer *writer, const matrix_group *group);

#endif
