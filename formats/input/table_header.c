#include "formats/input/table_header.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/list_lines.h"
#include "formats/input/problem_values.h"

#define DIGITS "0123456789"

void table_header_clear(table_header *header) {
    flint_free(header->text);
    flint_free(header->columns);
    table_row_clear(&header->names);
    *header = (table_header){0};
}

slong table_header_find(const table_header *header, column_role role) {
    for (slong i = 0; i < header->names.count; i++)
        if (header->columns[i].role == role)
            return i;
    return -1;
}

static const char *cell_at(const table_row *row, slong column) {
    return column < row->count ? row->cells[column] : "";
}

/* Naming the columns. */

static bool is_named_for_side(const char *name, const char *stem, int side) {
    static const char *const suffixes[] = {"", "1", "2"}, *const prefixes[] = {"", "first",
                                                                               "second"};
    SCOPED(text_buffer, spellings);
    const char *const parts[] = {stem, suffixes[side], " ", prefixes[side], stem};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        text_add(spellings, parts[i]);
    return column_is_named(name, spellings->text);
}

static table_column column_named(const char *name, bool of_pairs) {
    if (column_is_named(name, "label name lmfdblabel"))
        return (table_column){.role = COLUMN_LABEL};
    for (int side = 0; side <= (of_pairs ? 2 : 0); side++) {
        for (problem_key key = 0; key < KEY_COUNT; key++)
            if (is_named_for_side(name, problem_keys[key].name, side))
                return (table_column){COLUMN_KEY, key, side};
        if (side > 0 && column_is_named(name, side == 1 ? "first" : "second"))
            return (table_column){.role = COLUMN_PROBLEM, .side = side};
    }
    return (table_column){.role = COLUMN_IGNORED};
}

static bool holds_key(const table_column *column, problem_key key) {
    return column->role == COLUMN_KEY && column->key == key;
}

static bool gives_subject(const table_column *column) {
    return column->role == COLUMN_KEY && key_subject(column->key) >= 0;
}

static slong count_subjects(const table_header *header, int side) {
    slong count = 0;
    for (slong i = 0; i < header->names.count; i++)
        count += gives_subject(header->columns + i) &&
                 (header->columns[i].side == 0 || header->columns[i].side == side);
    return count;
}

/* Whether a column `coefficients` is the field E of another column's problem, and not the
 * polynomial, which the LMFDB lists under that name. */
static bool names_scalars(const table_header *header, const char *cell) {
    return count_subjects(header, 0) > 0 && cell[strspn(cell, DIGITS "[]{}+-/, ")] != '\0';
}

static bool find_problem_column(table_header *header, const table_row *below, long line,
                                fault *error) {
    SCOPED_ARRAY(char *, names, header->names.count);
    char none[] = "";
    for (slong i = 0; i < header->names.count; i++)
        names[i] = holds_key(header->columns + i, KEY_COEFFICIENTS) &&
                           names_scalars(header, cell_at(below, i))
                       ? none
                       : header->names.cells[i];
    bool ambiguous = false;
    const slong found = header_problem_column(&ambiguous, &(table_row){names, header->names.count});
    if (found >= 0)
        header->columns[found].role = COLUMN_PROBLEM;
    return !ambiguous ||
           fault_set(error, FAULT_INPUT, line,
                     "two columns could hold the problems: name only one 'polynomial'");
}

/* A key that stands twice belongs once to each side. So do `first` and `second`, which are ideals
 * if another column gives their algebra. */
static void assign_sides(table_header *header) {
    for (slong i = 0; i < header->names.count; i++) {
        table_column *const column = header->columns + i;
        if (column->role == COLUMN_PROBLEM && count_subjects(header, column->side) > 0)
            *column = (table_column){COLUMN_KEY, KEY_IDEAL, column->side};
        for (table_column *earlier = header->columns; earlier < column; earlier++)
            if (column->role == COLUMN_KEY && holds_key(earlier, column->key) &&
                earlier->side + column->side == 0) {
                earlier->side = 1;
                column->side = 2;
            }
    }
}

/* Columns that describe the problem, and are no part of it. */

static bool is_number(const char *cell) {
    return *cell != '\0' && cell[strspn(cell, DIGITS)] == '\0';
}

static bool holds_files(const table_header *header, slong problems, const table_row *below) {
    return problems >= 0 &&
           (column_is_named(header->names.cells[problems], "file files filename path") ||
            strstr(cell_at(below, problems), ".problem") != NULL);
}

/* Beside another subject a `group` is its Galois group, and a numerical `order` is a group's. */
static void ignore_descriptions(table_header *header, const table_row *below) {
    const slong problems = table_header_find(header, COLUMN_PROBLEM);
    const bool has_polynomial = problems >= 0 && header->columns[problems].side == 0;
    unsigned kinds = has_polynomial ? 1U << PROBLEM_FIELD | 1U << PROBLEM_RING : 0;
    for (slong i = 0; i < header->names.count; i++) {
        table_column *const column = header->columns + i;
        if (gives_subject(column) && (has_polynomial || (column->key == KEY_GROUP &&
                                                         count_subjects(header, column->side) > 1)))
            column->role = COLUMN_IGNORED;
        if (gives_subject(column))
            kinds |= 1U << key_subject(column->key);
    }
    for (slong i = 0; i < header->names.count; i++) {
        table_column *const column = header->columns + i;
        if (column->role == COLUMN_KEY &&
            ((kinds != 0 && (key_kinds(column->key) & kinds) == 0) ||
             (has_polynomial && column->key == KEY_GENERATORS) ||
             (column->key == KEY_ORDER && is_number(cell_at(below, i)))))
            column->role = COLUMN_IGNORED;
    }
}

static bool settle_columns(table_header *header, const table_row *below, long line, fault *error) {
    ignore_descriptions(header, below);
    if (count_subjects(header, 1) > 1 || count_subjects(header, 2) > 1)
        return fault_set(error, FAULT_INPUT, line,
                         "two columns say what the problem is about: rename one of them");
    const slong key = table_header_find(header, COLUMN_KEY);
    return key < 0 || !holds_files(header, table_header_find(header, COLUMN_PROBLEM), below) ||
           fault_set(error, FAULT_INPUT, line,
                     "a table of files cannot give '%s' row by row: use an option for all rows, or "
                     "put the key in the files",
                     problem_keys[header->columns[key].key].name);
}

static bool is_header(const table_header *header, bool of_pairs) {
    bool has_side[3] = {false};
    for (slong i = 0; i < header->names.count; i++)
        if (header->columns[i].role == COLUMN_KEY || header->columns[i].role == COLUMN_PROBLEM)
            has_side[header->columns[i].side] = true;
    return of_pairs ? has_side[1] && has_side[2] : has_side[0];
}

bool table_header_read(table_header *result, span text, span below, bool of_pairs, long line,
                       fault *error) {
    SCOPED(table_row, cells);
    for (const char *separator = SEPARATORS "\n"; *separator != '\0'; separator++) {
        table_header_clear(result);
        table_row_split(&result->names, text, *separator);
        if (result->names.count == 1 && *separator != '\n')
            continue;
        table_row_split(cells, below, *separator);
        result->columns = NEW_ARRAY(table_column, result->names.count);
        for (slong i = 0; i < result->names.count; i++)
            result->columns[i] = column_named(result->names.cells[i], of_pairs);
        if (of_pairs)
            assign_sides(result);
        else if (!find_problem_column(result, cells, line, error))
            return false;
        if (is_header(result, of_pairs)) {
            result->separator = *separator;
            result->text = span_join_lines(text);
            return settle_columns(result, cells, line, error);
        }
    }
    table_header_clear(result);
    return true;
}

/* Rows. */

static void add_value(text_buffer *line, const char *key, const char *cell) {
    SCOPED_TEXT(value, span_join_lines(span_without_comment(span_of(cell))));
    if (*value == '\0')
        return;
    text_add(line, line->length == 0 ? "" : "; ");
    text_add(line, key);
    text_add(line, *key == '\0' ? "" : " = ");
    text_add(line, value);
}

/* A cell past the last column may be the rest of a list that lacks its brackets. It is added as a
 * key that does not exist, so that the row is refused. */
char *table_row_problem(const table_header *header, const table_row *row, int side) {
    text_buffer line = {0};
    text_add(&line, "");
    for (column_role role = COLUMN_PROBLEM; role <= COLUMN_KEY; role++)
        for (slong i = 0; i < header->names.count; i++) {
            const table_column *const column = header->columns + i;
            if (column->role == role && (column->side == 0 || column->side == side))
                add_value(&line, role == COLUMN_KEY ? problem_keys[column->key].name : "",
                          cell_at(row, i));
        }
    for (slong i = header->names.count;
         i < row->count && table_header_find(header, COLUMN_KEY) >= 0; i++)
        add_value(&line, "cell_without_a_column", row->cells[i]);
    return text_release(&line);
}

void table_header_add_note(text_buffer *notes, const table_header *header) {
    const size_t start = notes->length;
    for (slong i = 0; i < header->names.count; i++) {
        if (header->columns[i].role != COLUMN_IGNORED || *header->names.cells[i] == '\0')
            continue;
        SCOPED_TEXT(name, column_title(header->names.cells[i]));
        text_add(notes, notes->length == start ? "columns that are ignored: '" : ", '");
        text_add(notes, name);
        text_add(notes, "'");
    }
    if (notes->length > start)
        text_add(notes, "\n");
}
