#include "certify/index/row.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/list_lines.h"
#include "formats/input/pair_list.h"
#include "formats/input/problem_parser.h"

/* What a line says that its row holds. Each may be NULL. */
typedef struct {
    const char *first, *second, *label;
} cells;

static const char *either(const json_value *line, const char *key, const char *other_key) {
    const char *text = json_text(line, key, JSON_STRING);
    return text ? text : json_text(line, other_key, JSON_STRING);
}

static bool is_unsaid_or(const char *said, const char *found) {
    return !said || (found && strcmp(said, found) == 0);
}

/* Reads the row again, as a list of its own. */
static bool reads_as(const char *header, const char *input, cells said) {
    SCOPED(text_buffer, text);
    SCOPED(problem_list, firsts);
    SCOPED(problem_list, seconds);
    fault error;
    text_add(text, header ? header : "");
    text_add(text, "\n");
    text_add(text, input);
    if (!(said.second ? pair_list_parse(firsts, seconds, text->text, text->length, &error)
                      : problem_list_parse(firsts, text->text, text->length, &error)))
        return false;
    return firsts->count == 1 && is_unsaid_or(said.first, firsts->entries->value) &&
           is_unsaid_or(said.label, firsts->entries->label) &&
           (!said.second || is_unsaid_or(said.second, seconds->entries->value));
}

/* A cell may have a comment after it, and start with a label of the LMFDB. */
static bool row_has(const table_row *row, const char *wanted) {
    bool found = !wanted;
    for (slong i = 0; !found && i < row->count; i++) {
        const char *cell = row->cells[i];
        const size_t label = lmfdb_label_length(cell);
        SCOPED_TEXT(whole, span_join_lines(span_of(cell)));
        SCOPED_TEXT(value, span_join_lines(span_without_comment(
                               span_of(label > 0 && cell[label] ? cell + label + 1 : cell))));
        found = strcmp(whole, wanted) == 0 || strcmp(value, wanted) == 0 ||
                (label > 0 && label == strlen(wanted) && strncmp(cell, wanted, label) == 0);
    }
    return found;
}

static bool is_problem(const char *input) {
    SCOPED(problem, parsed);
    fault error;
    return problem_parse(parsed, input, strlen(input), &error);
}

/* For a row whose header is lost, so that any cell may have been the problem. It may be a record of
 * a download, such as ["2.0.4.1", [1, 0, 1], -4]. Neither a matrix nor a line of keys has cells. */
static bool has_cells(const char *input, cells said) {
    SCOPED(table_row, row);
    span text = span_of(input);
    if ((input[0] == '[' || strchr(input, '=')) && is_problem(input))
        return false;
    if (input[0] == '[' && table_cell_end(span_of(input + 1), ']') == text.end - 1) {
        text.start += 1 + (input[1] == '*');
        text.end--;
        text.end -= text.end > text.start && text.end[-1] == '*';
    }
    for (const char *separator = SEPARATORS; *separator; separator++) {
        table_row_split(row, text, *separator);
        if (row_has(row, said.first) && row_has(row, said.label))
            return true;
    }
    return false;
}

bool comes_from_its_input(const json_value *line, bool is_pair) {
    const char *input = json_text(line, "input", JSON_STRING);
    const char *header = json_text(line, "header", JSON_STRING);
    const cells said = {.first = is_pair ? either(line, "first", "first_file")
                                         : either(line, "polynomial", "file"),
                        .second = is_pair ? either(line, "second", "second_file") : NULL,
                        .label = json_text(line, "label", JSON_STRING)};
    if (!said.second && !said.label && is_unsaid_or(said.first, input))
        return true;
    return reads_as(header, input, said) || (!header && !said.second && has_cells(input, said));
}
