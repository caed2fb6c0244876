/* What the solver's texts mean in a setting of the checker. Each stops the run on another text. */
#ifndef CERTIFY_INDEX_PRINTED_H
#define CERTIFY_INDEX_PRINTED_H

#include "certify/rules/setting/setting.h"

/* Texts that last as long as the pool's scope. */
typedef struct {
    const char **texts;
    slong count;
} parts;

/* Cuts a text at each separator outside brackets. */
parts parts_of(const char *text, const char *separator);
/* The entries of "[a, b]". */
parts entries_of(const char *list);

/* An element of A. For a field it is written in y and the generators s1, s2, ... of the group, and
 * for matrices it is an integer or a matrix. */
matrix printed_element(const setting *s, const char *text);
/* A list of such elements, one a row. */
matrix printed_elements(const setting *s, const char *list);
/* A vector of QX, on the basis of X. */
matrix printed_vector(const setting *s, const char *text);
/* A matrix, as a list of rows, with the coordinates of each entry side by side. Its entries lie in
 * E, or in Q if `s` is NULL. */
matrix printed_matrix(const setting *s, const char *text);

#endif
