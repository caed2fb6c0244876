/* The lists that `freelat batch` reads: a polynomial or the name of a problem file on each line, a
 * table with columns named after keys or one of polynomials, or a download from the LMFDB. */
#ifndef FORMATS_INPUT_PROBLEM_LIST_H
#define FORMATS_INPUT_PROBLEM_LIST_H

#include "formats/base/fault.h"
#include "formats/base/text.h"

typedef enum { LISTED_POLYNOMIAL, LISTED_FILE } listed_kind;

typedef struct {
    listed_kind kind; /* a guess from the text alone; a file of that name may still exist */
    long line;        /* where it starts, from 1 */
    char *input;      /* the line, without blanks around it; for a download, the record */
    char *whole;      /* the same without a comment: if a file has this name, it is meant */
    char *value;      /* the file's name, or a problem on one line */
    char *label;      /* from a column named label or name, an LMFDB label, or NULL */
    char *header;     /* the row that names the columns, with which `input` is read; or NULL */
} listed_problem;

typedef struct {
    listed_problem *entries;
    slong count;
    text_buffer notes; /* lines that say which columns are not read */
} problem_list;

/* Drops blank lines, comments and a header row. Every other line gives an entry, even one that is
 * no problem, whose fault shows when it is parsed or opened. `result` starts zero-filled and may be
 * cleared in any case. */
bool problem_list_parse(problem_list *result, const char *bytes, size_t length, fault *error);
void problem_list_clear(problem_list *list);

/* Whether a text that could be the name of a file names a problem, as QD16 does. */
bool is_known_name(const char *value);

#endif
