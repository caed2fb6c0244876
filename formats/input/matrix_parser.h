/* Reads matrices: lists of rows, and the forms of GP, Magma, Sage, Oscar, numpy and Mathematica.
 * Results start zero-filled, and are to be cleared even on failure. */
#ifndef FORMATS_INPUT_MATRIX_PARSER_H
#define FORMATS_INPUT_MATRIX_PARSER_H

#include "formats/input/expression_parser.h"

/* One matrix, which is not empty. If a blank before a minus sign can be read in two ways, `width`
 * decides, unless it is 0. */
bool parse_matrix(expression_matrix *result, parser *source, slong width);
/* A list of square matrices of one size, or one matrix. It is not empty. */
bool parse_square_matrices(expression_matrix **result, slong *count, parser *source);

/* The matrices in Group(...) or MatrixGroup(...), in a list or one after another. */
bool parse_matrix_group(expression_matrix **result, slong *count, parser *source);
bool starts_matrix_group(const scanner *tokens);

/* Whether a value that has no key is a matrix or a list of them. */
bool starts_matrix(const scanner *tokens);

/* Whether a row opens here that is two or more numbers with only blanks between them: [ 0 -1]. */
bool is_spaced_row(const scanner *opener);

#endif
