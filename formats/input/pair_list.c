#include "formats/input/pair_list.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/list_lines.h"
#include "formats/input/table_header.h"

/* Cuts at the separator, and drops the empty cells that a run of separators leaves. */
static void split(table_row *row, span text, char separator) {
    table_row_split(row, text, separator);
    slong kept = 0;
    for (slong i = 0; i < row->count; i++) {
        if (row->cells[i][0] == '\0')
            flint_free(row->cells[i]);
        else
            row->cells[kept++] = row->cells[i];
    }
    row->count = kept;
}

/* The first separator that the line has must cut it in two. */
static bool split_in_two(table_row *row, span line) {
    SCOPED_TEXT(text, text_copy(line.start, (size_t)(line.end - line.start)));
    for (char *word = text; (word = strstr(word, " and "));)
        memset(word + 1, '\n', strlen("and"));
    for (const char *separator = "\t|;\n, "; *separator; separator++) {
        split(row, span_of(text), *separator);
        if (row->count > 1)
            break;
    }
    return row->count == 2;
}

static void add_entry(problem_list *list, const char *input, long line, const char *value) {
    listed_problem *entry = ARRAY_PUSH(list->entries, list->count);
    entry->line = line;
    entry->input = text_copy(input, strlen(input));
    entry->value = value ? text_copy(value, strlen(value)) : NULL;
    entry->kind =
        value && !strchr(value, '=') && looks_like_file_name(value) && !is_known_name(value)
            ? LISTED_FILE
            : LISTED_POLYNOMIAL;
}

static void add_side(problem_list *list, const char *input, long line, const table_header *header,
                     int side) {
    SCOPED(table_row, row);
    table_row_split(row, span_of(input), header->separator);
    SCOPED_TEXT(value, table_row_problem(header, row, side));
    add_entry(list, input, line, value);
    listed_problem *const entry = list->entries + list->count - 1;
    const slong label = table_header_find(header, COLUMN_LABEL);
    entry->header = text_copy(header->text, strlen(header->text));
    if (label >= 0 && label < row->count)
        entry->label = text_copy(row->cells[label], strlen(row->cells[label]));
}

/* Moves past a header and any titles above it. */
static bool skip_header(table_header *header, cursor *place, fault *error) {
    cursor ahead = *place;
    span row;
    for (int i = 0;
         i < HEADER_SEARCH_ROWS && cursor_find_row(&row, &ahead, '\0') && !span_holds(row, "[^=");
         i++) {
        if (!table_header_read(header, row, row_below(ahead, row.end), true, ahead.line, error))
            return false;
        cursor_move(&ahead, row.end);
        if (header->text != NULL) {
            *place = ahead;
            break;
        }
    }
    return true;
}

bool pair_list_parse(problem_list *firsts, problem_list *seconds, const char *bytes, size_t length,
                     fault *error) {
    if (length > LIMIT_LIST_BYTES)
        return fault_limit(error, 1, "the size of the list in bytes", LIMIT_LIST_BYTES);
    SCOPED(text_buffer, text);
    if (!encoding_decode(text, bytes, length, error))
        return false;
    cursor place = {text->text ? text->text : "", 1};
    SCOPED(table_header, header);
    if (!skip_header(header, &place, error))
        return false;
    table_header_add_note(&firsts->notes, header);
    for (span line; cursor_find_row(&line, &place, header->separator);
         cursor_move(&place, line.end)) {
        SCOPED(table_row, row);
        SCOPED_TEXT(input, span_join_lines(line));
        if (header->text != NULL) {
            SCOPED_TEXT(cells, text_copy(line.start, (size_t)(line.end - line.start)));
            add_side(firsts, cells, place.line, header, 1);
            add_side(seconds, cells, place.line, header, 2);
            continue;
        }
        const bool is_pair = split_in_two(row, span_without_comment(span_of(input)));
        add_entry(firsts, input, place.line, is_pair ? row->cells[0] : NULL);
        add_entry(seconds, input, place.line, is_pair ? row->cells[1] : NULL);
    }
    return true;
}
