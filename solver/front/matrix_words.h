/* Private to this folder: a basis of the algebra that some integer matrices generate, made of
 * products of them. */
#ifndef SOLVER_FRONT_MATRIX_WORDS_H
#define SOLVER_FRONT_MATRIX_WORDS_H

#include "formats/base/fault.h"
#include "solver/core/ratmat.h"

typedef struct {
    ratmat words; /* one matrix to a row; the first is the identity */
    slong count;
    ratmat *times; /* for each generator, the multiplication by it on the right, on that basis */
} matrix_words;

/* Fails only past a limit. `result` is zero-filled, and may be cleared in any case. */
bool matrix_words_init(matrix_words *result, const ratmat *generators, slong count, long line,
                       fault *error);
void matrix_words_clear(matrix_words *basis);

#endif
