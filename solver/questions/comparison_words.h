/* Private to this folder: the parts of an answer that the two comparisons share. */
#ifndef SOLVER_QUESTIONS_COMPARISON_WORDS_H
#define SOLVER_QUESTIONS_COMPARISON_WORDS_H

#include "solver/compare/comparison.h"
#include "solver/compare/sides.h"
#include "solver/questions/answer.h"

/* `tools` is zero-filled, and borrows from the other two. */
void comparer_start(comparer *tools, const sides *given, const answer_settings *settings);

/* Sets the verdict, and writes the certificate up to its SIDES. */
void begin_comparison(answer *result, const sides *given, relation found);

/* The line and the member `map`, for an isomorphism from X, which may be replaced by its negative.
 */
void put_map(answer *result, comparison *found, const sides *given, const tuple *x, rng *random);
/* For two fields: what the generators s1, s2, ... and t1, t2, ... of their groups are. */
void put_field_automorphisms(answer *result, const sides *given);

/* For lattices that are not isomorphic: the reason, and `map` as null. */
void put_reason(answer *result, const comparison *found);
/* The line `why` of --explain, and that member of the JSON: in these words, or from what the
 * comparison found. */
void put_why(answer *result, const char *words);
void put_ground(answer *result, const comparison *found);

/* A prime at which the lattices differ, or words for one. Free it with flint_free. */
char *describe_prime(const fmpz_t modulus);

#endif
