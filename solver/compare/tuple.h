/* A lattice Z^m for a free ring, by the integer matrices of its letters. They multiply rows on the
 * right, so a map from X to Y is a matrix F with A_k F = F B_k. A *list* of matrices of one shape
 * holds one in each row, row by row. */
#ifndef SOLVER_COMPARE_TUPLE_H
#define SOLVER_COMPARE_TUPLE_H

#include "solver/core/ratmat.h"

/* Zero-filled is valid as an output, which may be the same object as an input. */
typedef struct {
    slong size, count;
    ratmat *matrices;
} tuple;

/* X and Y. */
typedef struct {
    tuple sides[2];
} tuple_pair;

void tuple_pair_clear(tuple_pair *both);

/* Zero matrices. */
void tuple_init(tuple *result, slong size, slong count);
void tuple_clear(tuple *x);
void tuple_set(tuple *result, const tuple *x);
bool tuple_equal(const tuple *x, const tuple *y);
/* The most bits in an entry. */
slong tuple_bits(const tuple *x);
/* The action on the span of independent rows, which the letters preserve. */
void tuple_restrict(tuple *result, const tuple *x, const ratmat *rows);
/* The direct sum. */
void tuple_sum(tuple *result, const tuple *x, const tuple *y);
/* Multiplies the matrices of each letter on both sides by their least common denominator. */
void tuples_clear_denominators(tuple *x, tuple *y);

bool map_intertwines(const ratmat *map, const tuple *x, const tuple *y);
/* Whether a square matrix is integral with determinant 1 or -1. */
bool map_is_unimodular(const ratmat *map);

/* Member i of a list of matrices with this many columns, and a combination of the members. */
void list_member(ratmat *result, const ratmat *list, slong i, slong columns);
void list_combination(ratmat *result, const ratmat *weights, const ratmat *list, slong columns);
/* Each member times a factor on the right, or on the left. */
void list_times(ratmat *result, const ratmat *list, const ratmat *factor);
void times_list(ratmat *result, const ratmat *factor, const ratmat *list);
/* Entry (i, j) is the trace of the product of square matrices i of `left` and j of `right`. */
void list_traces(ratmat *result, const ratmat *left, const ratmat *right);
/* The inner products of the members, for the sum of the squares of the entries. */
void list_gram(ratmat *result, const ratmat *list);
/* An LLL-reduced basis for that form, of the span of independent integer members. */
void list_reduce(ratmat *list);

#endif
