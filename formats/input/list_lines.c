#include "formats/input/list_lines.h"

#include <string.h>

enum { QUOTED_LINES = 20 }; /* that one quoted cell may span */

void cursor_move(cursor *place, const char *target) {
    for (; place->at < target; place->at++)
        place->line += *place->at == '\n';
}

const char *find_line_end(const char *at) {
    return at + strcspn(at, "\n");
}

static bool is_comment(span line) {
    return span_starts_with(line, "#") || span_starts_with(line, "//") ||
           span_starts_with(line, "\\\\") || span_starts_with(line, "```");
}

/* Blank, a comment, an empty row or a rule of a table, or a spreadsheet's sep=; line. */
static bool is_void(span line) {
    line = span_trim(line);
    const size_t length = (size_t)(line.end - line.start);
    return is_comment(line) || strspn(line.start, SEPARATORS " \"") >= length ||
           (length >= 3 && strspn(line.start, "|-=: ") >= length) ||
           (span_starts_with(line, "sep=") && length <= strlen("sep=;"));
}

/* A line that ends in an operator goes on only if the next is indented: it may be just a bad line,
 * which must not spoil the next. */
static bool is_continued(span line) {
    if (*line.end == '\0')
        return false;
    const span next = {line.end + 1, find_line_end(line.end + 1)};
    const span content = span_trim(next);
    line = span_trim(line);
    if (line.start == line.end || is_void(next))
        return false;
    const bool indented = content.start > next.start;
    return line.end[-1] == '\\' || span_starts_with(content, "+") ||
           (indented && (span_starts_with(content, "- ") || strchr("+-*", line.end[-1]) != NULL));
}

/* The end of the line on which a quoted cell of a table closes, if it does so soon. */
static const char *quoted_end(span line, char separator) {
    bool open = false;
    int lines = 0;
    for (const char *at = line.start; *at != '\0' && lines < QUOTED_LINES; at++) {
        if (*at == '\n' && !open)
            return at;
        lines += *at == '\n';
        open ^= *at == '"';
        if (*at == '"' && lines > 0 && !open && at[1] != separator && !strchr("\"\n", at[1]))
            return line.end;
        if (at[1] == '\0' && !open)
            return at + 1;
    }
    return line.end;
}

bool cursor_find_row(span *row, cursor *place, char separator) {
    for (; *place->at != '\0'; cursor_move(place, row->end + (*row->end == '\n'))) {
        *row = (span){place->at, find_line_end(place->at)};
        if (is_void(*row))
            continue;
        if (separator != '\0') {
            row->end = quoted_end(*row, separator);
            return true;
        }
        for (span line = *row; is_continued(line); row->end = line.end)
            line = (span){line.end + 1, find_line_end(line.end + 1)};
        return true;
    }
    return false;
}

span row_below(cursor place, const char *end) {
    span row;
    cursor_move(&place, end);
    return cursor_find_row(&row, &place, '\0') ? row : (span){end, end};
}

char *span_join_lines(span text) {
    text_buffer joined = {0};
    text = span_trim(text);
    while (text.start < text.end) {
        const char *const stop = memchr(text.start, '\n', (size_t)(text.end - text.start));
        const char *const end = stop == NULL ? text.end : stop;
        const span line = span_trim((span){text.start, end});
        const bool spliced = stop != NULL && line.start < line.end && line.end[-1] == '\\';
        text_add_bytes(&joined, line.start, (size_t)(line.end - line.start - spliced));
        if (stop != NULL && !spliced)
            text_add_char(&joined, ' ');
        text.start = end + (stop != NULL);
    }
    return text_release(&joined);
}

span span_of(const char *string) {
    return (span){string, string + strlen(string)};
}

/* After \begin, two backslashes end a row of a matrix, and start no comment of GP. */
span span_without_comment(span text) {
    bool in_latex = false;
    for (const char *at = text.start; at + 1 < text.end; at++) {
        in_latex = in_latex || (*at == '\\' && span_starts_with((span){at, text.end}, "\\begin"));
        if ((*at == ' ' || *at == '\t') &&
            (at[1] == '#' || (!in_latex && strncmp(at + 1, "\\\\", 2) == 0)))
            return (span){text.start, at};
    }
    return text;
}
