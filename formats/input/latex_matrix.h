/* Matrices in LaTeX: the environments pmatrix, bmatrix, matrix, smallmatrix and array. */
#ifndef FORMATS_INPUT_LATEX_MATRIX_H
#define FORMATS_INPUT_LATEX_MATRIX_H

#include "formats/base/text.h"

/* Appends the text with each such matrix, and any brackets around it, replaced by a list of rows.
 * Line numbers stay. */
void latex_rewrite_matrices(text_buffer *result, const char *text);

#endif
