/* Finds the rows of a list of problems among its lines. */
#ifndef FORMATS_INPUT_LIST_LINES_H
#define FORMATS_INPUT_LIST_LINES_H

#include "formats/input/table_row.h"

/* Between the cells of a row, in the order in which they are tried. */
#define SEPARATORS "\t;,|"

enum { HEADER_SEARCH_ROWS = 8 }; /* titles may stand above a header */

/* A place in the text. */
typedef struct {
    const char *at;
    long line;
} cursor;

void cursor_move(cursor *place, const char *target);

/* Moves past blank lines and comments to the start of the next row, and is false if there is none.
 * In a table, which has a separator, a quoted cell may span lines; elsewhere a polynomial may. */
bool cursor_find_row(span *row, cursor *place, char separator);

/* The row after the one that ends at `end`, or an empty span. */
span row_below(cursor place, const char *end);

const char *find_line_end(const char *at);
span span_of(const char *string);
span span_without_comment(span text);

/* The text on one line, to be freed by flint_free. A backslash at a line end vanishes with the
 * indentation after it. */
char *span_join_lines(span text);

#endif
