/* The header of a table of problems: what each column is, and the problem that a row then poses. */
#ifndef FORMATS_INPUT_TABLE_HEADER_H
#define FORMATS_INPUT_TABLE_HEADER_H

#include "formats/input/table_row.h"
#include "formats/statement/problem.h"

typedef enum { COLUMN_IGNORED, COLUMN_LABEL, COLUMN_PROBLEM, COLUMN_KEY } column_role;

typedef struct {
    column_role role; /* COLUMN_PROBLEM holds a value with no key, or the name of a file */
    problem_key key;
    int side; /* 1 or 2 if it belongs to one problem of a pair, and otherwise 0 */
} table_column;

/* Zero-filled is no header. */
typedef struct {
    char *text;     /* as typed */
    char separator; /* a line end if there is one column */
    table_row names;
    table_column *columns;
} table_header;

void table_header_clear(table_header *header);

/* Replaces `result` by the header that the row is, or by none if it names neither a column of
 * problems nor a key. The row below it, which may be empty, tells a group's order from an `order`
 * and a list of coefficients from `coefficients`. A header for pairs has a column for each side: a
 * key twice, with 1 and 2 after it, or `first` and `second`. */
bool table_header_read(table_header *result, span text, span below, bool of_pairs, long line,
                       fault *error);

/* The first column with this role, or -1. */
slong table_header_find(const table_header *header, column_role role);

/* The problem of a row, as one line, for side 1 or 2 of a pair or for 0. Free it with flint_free.
 */
char *table_row_problem(const table_header *header, const table_row *row, int side);

/* Adds a line that names the columns that are not read, if there are any. */
void table_header_add_note(text_buffer *notes, const table_header *header);

#endif
