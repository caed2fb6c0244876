/* One row of a table of problems: its cells, and which of them holds the problem. */
#ifndef FORMATS_INPUT_TABLE_ROW_H
#define FORMATS_INPUT_TABLE_ROW_H

#include "formats/base/fault.h"
#include "formats/base/text.h"

/* The bytes from `start` up to `end`. */
typedef struct {
    const char *start, *end;
} span;

span span_trim(span text);
bool span_starts_with(span text, const char *prefix);
bool span_holds(span text, const char *characters); /* any of them */

/* Zero-filled is empty. The cells have no blanks or quotes around them. */
typedef struct {
    char **cells;
    slong count;
} table_row;

void table_row_clear(table_row *row);

/* Cuts the text at each separator outside brackets and quotes, in place of the row's old cells. */
void table_row_split(table_row *row, span text, char separator);

/* The first separator outside brackets and quotes, or the end of the text. */
const char *table_cell_end(span text, char separator);

/* The column whose name says that it holds polynomials or files, or -1. Sets `ambiguous` if two
 * have an equal claim. */
slong header_problem_column(bool *ambiguous, const table_row *header);
/* Whether a cell of a header is one of these names, which are in lower case and separated by
 * spaces. Only letters and digits count. */
bool column_is_named(const char *cell, const char *names);
/* The cell without the link that the LMFDB puts around it. Free it with flint_free. */
char *column_title(const char *cell);

/* The cell that looks most like a problem, or -1. Sets `ambiguous` if two look equally so. */
slong row_problem_cell(bool *ambiguous, const table_row *row);

/* Whether the separator beside the cell is rather inside a polynomial: a tab as a blank, or a comma
 * between thousands as in x^2 + 1,000 or x^2 + 1,234*x. */
bool row_cuts_polynomial(const table_row *row, slong cell, char separator);

bool looks_like_file_name(const char *cell);
bool is_isogeny_label(const char *cell);
/* The length of a label such as 4.0.125.1 at the start of a string, or 0. */
size_t lmfdb_label_length(const char *string);
/* The same for the label of a group, such as 32.20, which is its number in GAP's library. */
size_t group_label_length(const char *string);

#endif
