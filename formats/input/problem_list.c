#include "formats/input/problem_list.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/group_parser.h"
#include "formats/input/list_lines.h"
#include "formats/input/named_field.h"
#include "formats/input/problem_keys.h"

enum { HEADER_SEARCH_ROWS = 8 }; /* titles may stand above a header */

/* What a header said. Without one the separator is 0, and each row is judged by its content. */
typedef struct {
    char separator;
    slong problem_column, label_column;
} layout;

void problem_list_clear(problem_list *list) {
    for (slong i = 0; i < list->count; i++) {
        flint_free(list->entries[i].input);
        flint_free(list->entries[i].whole);
        flint_free(list->entries[i].value);
        flint_free(list->entries[i].label);
    }
    flint_free(list->entries);
    *list = (problem_list){0};
}

/* Entries. */

bool is_known_name(const char *value) {
    fault ignored;
    scanner tokens;
    scanner_init(&tokens, value, 1, &ignored);
    return is_named_group(&tokens) || starts_named_field(&tokens) ||
           scanner_starts_with(&tokens, "Number Field with") ||
           (tokens.kind == TOKEN_LABEL && scanner_peek(&tokens) == TOKEN_END);
}

static void set_value(listed_problem *entry, const char *cell) {
    const size_t label = lmfdb_label_length(cell);
    if (label > 0 && entry->label == NULL && (cell[label] == ' ' || cell[label] == ':')) {
        entry->label = text_copy(cell, label);
        cell += label + 1;
    }
    entry->value = span_join_lines(span_without_comment(span_of(cell)));
    entry->kind = looks_like_file_name(entry->value) && !is_known_name(entry->value)
                      ? LISTED_FILE
                      : LISTED_POLYNOMIAL;
}

static void take_cells(listed_problem *entry, const table_row *row, slong cell, slong label) {
    for (slong i = 0; label < 0 && i < row->count; i++)
        if (lmfdb_label_length(row->cells[i]) == strlen(row->cells[i]) && *row->cells[i] != '\0')
            label = i;
    if (label >= 0 && label < row->count)
        entry->label = span_join_lines(span_of(row->cells[label]));
    set_value(entry, cell < row->count ? row->cells[cell] : "");
}

/* Splits at the first separator that sets exactly one problem apart, and returns its cell or -1. A
 * line with keys is not split, lest some of them be dropped. */
static slong split_by_content(table_row *row, span text) {
    for (const char *separator = SEPARATORS; *separator != '\0' && !span_holds(text, "=");
         separator++) {
        bool ambiguous = false;
        table_row_split(row, text, *separator);
        const slong cell = row->count > 1 ? row_problem_cell(&ambiguous, row) : -1;
        if (ambiguous)
            return -1;
        if (cell >= 0 && !row_cuts_polynomial(row, cell, *separator))
            return cell;
    }
    return -1;
}

static listed_problem *push_entry(problem_list *list, span text, long line) {
    listed_problem *const entry = ARRAY_PUSH(list->entries, list->count);
    entry->line = line;
    entry->input = span_join_lines(text);
    entry->whole = span_join_lines(span_without_comment(span_of(entry->input)));
    return entry;
}

static void add_entry(problem_list *list, span text, long line, const layout *table) {
    listed_problem *const entry = push_entry(list, text, line);
    SCOPED(table_row, row);
    slong cell = table->problem_column;
    if (cell >= 0)
        table_row_split(row, text, table->separator);
    else
        cell = split_by_content(row, span_without_comment(span_of(entry->input)));
    if (cell < 0) {
        table_row_split(row, span_without_comment(span_of(entry->input)), '\n');
        cell = 0;
    }
    take_cells(entry, row, cell, table->label_column);
}

/* Headers. */

/* Sets the layout if the row names a column of problems. */
static bool read_header(layout *table, span text, long line, fault *error) {
    SCOPED(table_row, row);
    for (const char *separator = SEPARATORS "\n"; *separator != '\0'; separator++) {
        bool ambiguous = false;
        table_row_split(row, text, *separator);
        const slong column = header_problem_column(&ambiguous, row);
        if (column < 0 || (row->count == 1 && *separator != '\n'))
            continue;
        if (ambiguous)
            return fault_set(error, FAULT_INPUT, line,
                             "two columns could hold the problems: name only one 'polynomial'");
        if (header_column(row, "base lattice ideal") >= 0)
            return fault_set(error, FAULT_INPUT, line,
                             "a table cannot give 'base', 'lattice' or 'ideal' row by row: use an "
                             "option for all rows, or list problem files");
        *table = (layout){*separator, column, header_column(row, "label name lmfdblabel")};
        break;
    }
    return true;
}

static bool holds_problem(span text) {
    SCOPED(table_row, row);
    bool ambiguous = false;
    text = span_without_comment(text);
    table_row_split(row, text, '\n');
    return row_problem_cell(&ambiguous, row) >= 0 || split_by_content(row, text) >= 0;
}

/* Whether the row is words in as many cells as the next row has, where the next holds a problem. */
static bool is_unfamiliar_header(span text, cursor place) {
    SCOPED(table_row, row);
    span next;
    cursor_move(&place, text.end);
    if (span_holds(text, "+^[") || !cursor_find_row(&next, &place, '\0') ||
        split_by_content(row, next) < 0)
        return false;
    const slong count = row->count;
    for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
        table_row_split(row, text, *separator);
        if (row->count == count)
            return true;
    }
    return false;
}

/* Moves past a header and any titles above it. */
static bool skip_header(layout *table, cursor *place, fault *error) {
    cursor ahead = *place;
    span row;
    for (int i = 0; i < HEADER_SEARCH_ROWS && cursor_find_row(&row, &ahead, '\0'); i++) {
        if (holds_problem(row))
            break;
        if (!read_header(table, row, ahead.line, error))
            return false;
        const bool found = table->problem_column >= 0 || is_unfamiliar_header(row, ahead);
        cursor_move(&ahead, row.end);
        if (found) {
            *place = ahead;
            break;
        }
    }
    if (table->separator == '\n') /* one column */
        *table = (layout){'\0', -1, -1};
    return true;
}

/* Lists in the syntax of GP, Magma, Sage, GAP or Oscar, as the LMFDB writes them. */

/* What follows `name =` or `name :=` at the start of a row, or the row itself. */
static const char *after_assignment(const char *at) {
    at += strspn(at, " \t");
    const char *sign =
        at + strspn(at, "%_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    sign += strspn(sign, " :");
    return *sign == '=' ? sign + 1 + strspn(sign + 1, " ") : at;
}

/* The inside of the list that opens here, up to the end of the text if it never closes. */
static span list_inside(const char *opener) {
    span inside = {opener + 1 + (opener[1] == '*'), NULL};
    inside.end = table_cell_end(span_of(inside.start), ']');
    if (inside.end > inside.start && inside.end[-1] == '*' && *inside.end == ']')
        inside.end--;
    return inside;
}

static bool is_coefficient_list(span inside) {
    return strspn(inside.start, "0123456789+-/, \t\n\\") >= (size_t)(inside.end - inside.start);
}

/* Whether the row gives a key, and not a name to a list of polynomials. */
static bool starts_with_key(span row, const char *value) {
    fault ignored;
    scanner tokens;
    scanner_init(&tokens, row.start, 1, &ignored);
    const problem_key key = key_named(&tokens);
    return key != KEY_COUNT && key != KEY_FIELD &&
           (key != KEY_TABLE || strncmp(value, "[[", 2) == 0);
}

/* Cycles hold no 0 and no sign, and start at their least point; a monic polynomial ends in 1. */
static bool is_permutation_list(span inside) {
    const char *const text = inside.start;
    const size_t length = (size_t)(inside.end - text);
    for (size_t i = 1; i + 1 < length; i++)
        if (strchr("(, ", text[i - 1]) != NULL &&
            (text[i] == '0' || (text[i] == '1' && text[i + 1] == ')')))
            return false;
    return text[strspn(text, " ")] == '(' && strspn(text, "0123456789(), ") >= length;
}

/* The opening bracket of a list of records that starts the row, or NULL. A list of numbers is one
 * polynomial, and so is an unclosed one unless its bracket ends the line. */
static const char *find_data(span row) {
    const char *at = after_assignment(row.start);
    at += *at == '{';
    if (*at != '[' || starts_with_key(row, at))
        return NULL;
    const span first_line = span_trim((span){at + 1, find_line_end(at)});
    if (strspn(first_line.start, "*\\") >= (size_t)(first_line.end - first_line.start))
        return at;
    const span inside = list_inside(at);
    const char *const rest = inside.end + strspn(inside.end, "*]}; \t");
    if (*inside.end == '\0' || is_coefficient_list(inside) || is_permutation_list(inside) ||
        (*rest != '\n' && *rest != '\0'))
        return NULL;
    return at;
}

static void add_record(problem_list *list, span text, long line, const layout *table) {
    listed_problem *const entry = push_entry(list, text, line);
    SCOPED(table_row, row);
    slong cell = -1;
    if (*entry->input == '[' && !is_coefficient_list(list_inside(entry->input))) {
        bool ambiguous = false;
        table_row_split(row, list_inside(entry->input), ',');
        cell =
            table->problem_column >= 0 ? table->problem_column : row_problem_cell(&ambiguous, row);
        cell = ambiguous ? -1 : cell;
    }
    if (cell < 0) {
        table_row_split(row, span_of(entry->input), '\n');
        cell = 0;
    }
    take_cells(entry, row, cell, table->label_column);
}

static const char *skip_comments(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n");
        if (*at != '#' && *at != '\\' && strncmp(at, "//", 2) != 0)
            return at;
        at = find_line_end(at);
    }
}

static bool read_records(problem_list *list, cursor *place, const char *opener, const layout *table,
                         fault *error) {
    span rest = list_inside(opener);
    if (*rest.end == '\0')
        return fault_set(
            error, FAULT_INPUT, place->line,
            "the list that opens on this line is never closed: was the file cut short?");
    for (rest.start = skip_comments(rest.start); rest.start < rest.end;
         rest.start = skip_comments(rest.start)) {
        const span record = {rest.start, table_cell_end(rest, ',')};
        cursor_move(place, record.start);
        add_record(list, record, place->line, table);
        rest.start = record.end + (record.end < rest.end);
    }
    cursor_move(place, find_line_end(rest.end));
    return true;
}

/* Reads the text as a download if that is what it starts as; the code after the data is dropped. */
static bool read_download(bool *found, problem_list *list, cursor place, fault *error) {
    layout table = {'\0', -1, -1};
    span row;
    for (int i = 0; i < HEADER_SEARCH_ROWS && cursor_find_row(&row, &place, '\0'); i++) {
        row = span_trim(row);
        const char *const opener = find_data(row);
        if (opener != NULL && span_starts_with(row, "data")) {
            *found = true;
            return read_records(list, &place, opener, &table, error);
        }
        if (opener != NULL && span_starts_with(row, "columns")) {
            if (!read_header(&table, list_inside(opener), place.line, error))
                return false;
        } else if (holds_problem(row)) {
            break;
        }
        cursor_move(&place, row.end);
    }
    return true;
}

static bool read_rows(problem_list *list, cursor place, fault *error) {
    layout table = {'\0', -1, -1};
    if (!skip_header(&table, &place, error))
        return false;
    span row;
    for (bool first = true; cursor_find_row(&row, &place, table.separator); first = false) {
        const char *const opener = first && table.problem_column < 0 ? find_data(row) : NULL;
        if (opener == NULL) {
            add_entry(list, row, place.line, &table);
            cursor_move(&place, row.end);
        } else if (!read_records(list, &place, opener, &table, error)) {
            return false;
        }
    }
    return true;
}

bool problem_list_parse(problem_list *result, const char *bytes, size_t length, fault *error) {
    if (length > LIMIT_LIST_BYTES)
        return fault_limit(error, 1, "the size of the list in bytes", LIMIT_LIST_BYTES);
    SCOPED(text_buffer, text);
    if (!encoding_decode(text, bytes, length, error))
        return false;
    const cursor start = {text->text, 1};
    bool is_download = false;
    return read_download(&is_download, result, start, error) &&
           (is_download || read_rows(result, start, error));
}
