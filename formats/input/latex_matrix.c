#include "formats/input/latex_matrix.h"

#include <string.h>

#include "formats/input/table_row.h"

#define BLANKS " \t\n"

/* Steps over the word and the blanks before it, if it comes next. */
static bool accept(const char **at, const char *word) {
    const char *const start = *at + strspn(*at, BLANKS);
    if (strncmp(start, word, strlen(word)) != 0)
        return false;
    *at = start + strlen(word);
    return true;
}

/* Steps over an argument such as {rr} or [2pt]. */
static void skip_argument(const char **at, const char *opener, char closer) {
    const char *inside = *at;
    if (!accept(&inside, opener))
        return;
    inside += strspn(inside, "lcr|@ 0123456789.ptexm");
    if (*inside == closer)
        *at = inside + 1;
}

/* Steps over \begin{pmatrix}, \end{array} or the like. A vmatrix is a determinant. */
static bool accept_environment(const char **at, const char *command) {
    static const char *const names[] = {"pmatrix",      "bmatrix",      "matrix", "smallmatrix",
                                        "psmallmatrix", "bsmallmatrix", "array"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *ahead = *at;
        if (accept(&ahead, command) && accept(&ahead, "{") && accept(&ahead, names[i]) &&
            (accept(&ahead, "}") || accept(&ahead, "*}"))) {
            *at = ahead;
            return true;
        }
    }
    return false;
}

/* Steps over a round or square bracket of any size. */
static bool accept_bracket(const char **at, const char *size, const char *round,
                           const char *square) {
    const char *ahead = *at;
    if (!accept(&ahead, size) && !accept(&ahead, *round == '(' ? "\\bigl" : "\\bigr"))
        return false;
    if (!accept(&ahead, round) && !accept(&ahead, square))
        return false;
    *at = ahead;
    return true;
}

static void add_line_ends(text_buffer *result, span text) {
    for (const char *at = text.start; at < text.end; at++)
        if (*at == '\n')
            text_add_char(result, '\n');
}

/* What the markup at a backslash in a matrix becomes, over which it steps; or NULL. */
static const char *read_markup(const char **at, bool *ended, bool bracketed) {
    const bool ends_row = accept(at, "\\\\") || accept(at, "\\cr");
    if (ends_row)
        skip_argument(at, "[", ']');
    *ended = accept_environment(at, "\\end");
    if (*ended && bracketed)
        accept_bracket(at, "\\right", ")", "]");
    if (*ended)
        return "]]";
    return ends_row ? "], [" : NULL;
}

/* Adds the rows, and returns where the text goes on. A matrix that never ends stays open. */
static const char *add_rows(text_buffer *result, const char *at, bool bracketed) {
    for (bool ended = false; !ended && *at != '\0';) {
        const char *const start = at;
        const char *const markup = *at == '\\' ? read_markup(&at, &ended, bracketed) : NULL;
        if (markup == NULL) {
            text_add_char(result, (char)(*at == '&' ? ',' : *at));
            at++;
            continue;
        }
        add_line_ends(result, (span){start, at});
        text_add(result, markup);
    }
    return at;
}

void latex_rewrite_matrices(text_buffer *result, const char *text) {
    for (;;) {
        const size_t plain = strcspn(text, "\\");
        text_add_bytes(result, text, plain);
        text += plain;
        if (*text == '\0')
            return;
        const char *body = text;
        const bool bracketed = accept_bracket(&body, "\\left", "(", "[");
        if (!accept_environment(&body, "\\begin")) {
            text_add_char(result, *text++);
            continue;
        }
        skip_argument(&body, "[", ']');
        if (strncmp(body - strlen("array}"), "array}", strlen("array}")) == 0)
            skip_argument(&body, "{", '}');
        text_add(result, "[[");
        add_line_ends(result, (span){text, body});
        text = add_rows(result, body, bracketed);
    }
}
