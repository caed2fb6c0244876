#include "formats/input/problem_list.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/group_parser.h"
#include "formats/input/list_lines.h"
#include "formats/input/named_field.h"
#include "formats/input/problem_keys.h"
#include "formats/input/table_header.h"

void problem_list_clear(problem_list *list) {
    for (slong i = 0; i < list->count; i++) {
        flint_free(list->entries[i].input);
        flint_free(list->entries[i].whole);
        flint_free(list->entries[i].value);
        flint_free(list->entries[i].label);
        flint_free(list->entries[i].header);
    }
    flint_free(list->entries);
    text_buffer_clear(&list->notes);
    *list = (problem_list){0};
}

/* Entries. */

bool is_known_name(const char *value) {
    fault ignored;
    scanner tokens;
    scanner_init(&tokens, value, 1, &ignored);
    return starts_group(&tokens) || starts_named_field(&tokens) ||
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

/* A row of the LMFDB's isogeny classes holds the L-polynomial, which starts with 1. */
static bool is_posed_by_label(const listed_problem *entry, const char *cell) {
    const char *const first = cell + (*cell == '[');
    return entry->label != NULL && is_isogeny_label(entry->label) && *first == '1' &&
           strchr(", +-", first[1]) != NULL;
}

static void take_cells(listed_problem *entry, const table_row *row, const char *value,
                       slong label) {
    for (slong i = 0; label < 0 && i < row->count; i++)
        if (lmfdb_label_length(row->cells[i]) == strlen(row->cells[i]) && *row->cells[i] != '\0')
            label = i;
    if (label >= 0 && label < row->count)
        entry->label = span_join_lines(span_of(row->cells[label]));
    set_value(entry, is_posed_by_label(entry, value) ? entry->label : value);
}

static void take_columns(listed_problem *entry, const table_row *row, const table_header *header) {
    SCOPED_TEXT(value, table_row_problem(header, row, 0));
    take_cells(entry, row, value, table_header_find(header, COLUMN_LABEL));
    if (table_header_find(header, COLUMN_KEY) >= 0 && strchr(value, '=') != NULL)
        entry->kind = LISTED_POLYNOMIAL;
}

/* With no header, one cell is taken, and a label if there is one. */
static void take_one_cell(problem_list *list, const table_row *row, slong cell) {
    listed_problem *const entry = list->entries + list->count - 1;
    take_cells(entry, row, row->cells[cell], -1);
    slong unread = -1 - (entry->label != NULL);
    for (slong i = 0; i < row->count; i++)
        unread += *row->cells[i] != '\0';
    if (unread > 0 && list->notes.length == 0)
        text_add(&list->notes, "no header names a column after a key, so of each row only the cell "
                               "that looks like a problem is read, and the others are ignored\n");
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

static void add_entry(problem_list *list, span text, long line, const table_header *header) {
    listed_problem *const entry = push_entry(list, text, line);
    SCOPED(table_row, row);
    if (header->text != NULL) {
        table_row_split(row, header->names.count > 1 ? text : span_of(entry->input),
                        header->separator);
        take_columns(entry, row, header);
        entry->header = text_copy(header->text, strlen(header->text));
        return;
    }
    slong cell = split_by_content(row, span_without_comment(span_of(entry->input)));
    if (cell < 0) {
        table_row_split(row, span_without_comment(span_of(entry->input)), '\n');
        cell = 0;
    }
    take_one_cell(list, row, cell);
}

/* Headers. */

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

static bool heads_isogeny_labels(span text, span below) {
    SCOPED_TEXT(name, span_join_lines(text));
    SCOPED_TEXT(first, span_join_lines(below));
    return column_is_named(name, "label labels") && is_isogeny_label(first);
}

/* Moves past a header and any titles above it. A key alone may be such a title, as "Table" is. */
static bool skip_header(table_header *header, cursor *place, fault *error) {
    cursor ahead = *place;
    span row;
    bool found = false;
    for (int i = 0; !found && i < HEADER_SEARCH_ROWS && cursor_find_row(&row, &ahead, '\0') &&
                    !holds_problem(row);
         i++) {
        SCOPED(table_header, candidate);
        const span below = row_below(ahead, row.end);
        if (!table_header_read(candidate, row, below, false, ahead.line, error))
            return false;
        const bool is_lone_key =
            candidate->names.count == 1 && candidate->columns->role == COLUMN_KEY;
        found = candidate->text != NULL
                    ? !is_lone_key
                    : header->text == NULL &&
                          (is_unfamiliar_header(row, ahead) || heads_isogeny_labels(row, below));
        cursor_move(&ahead, row.end);
        if (found || is_lone_key) {
            *place = ahead;
            table_header_clear(header);
            *header = *candidate;
            *candidate = (table_header){0};
        }
    }
    if (header->names.count == 1 && header->columns->role == COLUMN_PROBLEM)
        table_header_clear(header);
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

static void add_record(problem_list *list, span text, long line, const table_header *header) {
    listed_problem *const entry = push_entry(list, text, line);
    SCOPED(table_row, row);
    slong cell = -1;
    if (*entry->input == '[' && !is_coefficient_list(list_inside(entry->input))) {
        bool ambiguous = false;
        table_row_split(row, list_inside(entry->input), ',');
        if (header->text != NULL) {
            take_columns(entry, row, header);
            return;
        }
        cell = row_problem_cell(&ambiguous, row);
        cell = ambiguous ? -1 : cell;
    }
    if (cell < 0) {
        table_row_split(row, span_of(entry->input), '\n');
        cell = 0;
    }
    take_one_cell(list, row, cell);
}

static const char *skip_comments(const char *at) {
    for (;;) {
        at += strspn(at, " \t\n");
        if (*at != '#' && *at != '\\' && strncmp(at, "//", 2) != 0)
            return at;
        at = find_line_end(at);
    }
}

static bool read_records(problem_list *list, cursor *place, const char *opener,
                         const table_header *header, fault *error) {
    span rest = list_inside(opener);
    if (*rest.end == '\0')
        return fault_set(
            error, FAULT_INPUT, place->line,
            "the list that opens on this line is never closed: was the file cut short?");
    for (rest.start = skip_comments(rest.start); rest.start < rest.end;
         rest.start = skip_comments(rest.start)) {
        const span record = {rest.start, table_cell_end(rest, ',')};
        cursor_move(place, record.start);
        add_record(list, record, place->line, header);
        rest.start = record.end + (record.end < rest.end);
    }
    cursor_move(place, find_line_end(rest.end));
    return true;
}

/* A download's columns describe the field, whatever they are called. */
static bool read_column_names(table_header *header, const char *opener, long line, fault *error) {
    if (!table_header_read(header, list_inside(opener), (span){opener, opener}, false, line, error))
        return false;
    if (table_header_find(header, COLUMN_PROBLEM) < 0)
        table_header_clear(header);
    for (slong i = 0; i < header->names.count; i++)
        if (header->columns[i].role == COLUMN_KEY)
            header->columns[i].role = COLUMN_IGNORED;
    return true;
}

/* Reads the text as a download if that is what it starts as; the code after the data is dropped. */
static bool read_download(bool *found, problem_list *list, cursor place, fault *error) {
    SCOPED(table_header, header);
    span row;
    for (int i = 0; i < HEADER_SEARCH_ROWS && cursor_find_row(&row, &place, '\0'); i++) {
        row = span_trim(row);
        const char *const opener = find_data(row);
        if (opener != NULL && span_starts_with(row, "data")) {
            *found = true;
            table_header_add_note(&list->notes, header);
            return read_records(list, &place, opener, header, error);
        }
        if (opener != NULL && span_starts_with(row, "columns")) {
            if (!read_column_names(header, opener, place.line, error))
                return false;
        } else if (holds_problem(row)) {
            break;
        }
        cursor_move(&place, row.end);
    }
    return true;
}

/* Whether the list is a list of matrices, or a square of numbers of which some row does not end in
 * 1, as the coefficients of a monic polynomial do. */
static bool holds_matrices(span inside) {
    SCOPED(table_row, rows);
    SCOPED(table_row, entries);
    bool is_monic = true;
    if (span_starts_with(inside, "[[") &&
        strspn(inside.start, "0123456789+-/, []") >= (size_t)(inside.end - inside.start))
        return true;
    table_row_split(rows, inside, ',');
    for (slong i = 0; i < rows->count; i++) {
        if (*rows->cells[i] != '[' || !is_coefficient_list(list_inside(rows->cells[i])))
            return false;
        table_row_split(entries, list_inside(rows->cells[i]), ',');
        if (entries->count != rows->count)
            return false;
        is_monic = is_monic && strcmp(entries->cells[entries->count - 1], "1") == 0;
    }
    return !is_monic;
}

/* The first row may be the whole list, unless it is a matrix or is one of several such rows. */
static const char *find_whole_list(span row, cursor place) {
    const char *const opener = find_data(row);
    if (opener == NULL || list_inside(opener).end >= row.end)
        return opener;
    const bool has_sibling = span_starts_with(span_trim(row_below(place, row.end)), "[");
    return has_sibling || holds_matrices(list_inside(opener)) ? NULL : opener;
}

static bool read_rows(problem_list *list, cursor place, fault *error) {
    SCOPED(table_header, header);
    if (!skip_header(header, &place, error))
        return false;
    table_header_add_note(&list->notes, header);
    const char separator = (char)(header->names.count > 1 ? header->separator : '\0');
    span row;
    for (bool first = true; cursor_find_row(&row, &place, separator); first = false) {
        const char *const opener =
            first && header->text == NULL ? find_whole_list(row, place) : NULL;
        if (opener == NULL) {
            add_entry(list, row, place.line, header);
            cursor_move(&place, row.end);
        } else if (!read_records(list, &place, opener, header, error)) {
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
