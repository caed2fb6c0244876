#include "formats/input/table_row.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/isogeny_label.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define BLANKS " \t\f\v\n"
#define NO_BREAK_SPACE "\xC2\xA0"

bool span_starts_with(span text, const char *prefix) {
    const size_t length = strlen(prefix);
    return (size_t)(text.end - text.start) >= length && memcmp(text.start, prefix, length) == 0;
}

bool span_holds(span text, const char *characters) {
    for (const char *at = text.start; at < text.end; at++)
        if (strchr(characters, *at) != NULL)
            return true;
    return false;
}

span span_trim(span text) {
    while (text.start < text.end) {
        if (strchr(BLANKS, *text.start) != NULL)
            text.start++;
        else if (strchr(BLANKS, text.end[-1]) != NULL)
            text.end--;
        else if (span_starts_with(text, NO_BREAK_SPACE))
            text.start += 2;
        else if (text.end - text.start >= 2 && memcmp(text.end - 2, NO_BREAK_SPACE, 2) == 0)
            text.end -= 2;
        else
            break;
    }
    return text;
}

/* Cells. */

void table_row_clear(table_row *row) {
    for (slong i = 0; i < row->count; i++)
        flint_free(row->cells[i]);
    flint_free((void *)row->cells);
    *row = (table_row){0};
}

const char *table_cell_end(span text, char separator) {
    long depth = 0;
    bool quoted = false;
    for (const char *at = text.start; at < text.end; at++) {
        quoted ^= *at == '"';
        if (quoted)
            continue;
        if (*at == separator && depth <= 0)
            return at;
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
    return text.end;
}

static char *unquote(span cell) {
    cell = span_trim(cell);
    const bool quoted = cell.end - cell.start >= 2 && *cell.start == '"' && cell.end[-1] == '"';
    if (quoted)
        cell = span_trim((span){cell.start + 1, cell.end - 1});
    text_buffer content = {0};
    for (const char *at = cell.start; at < cell.end; at++) {
        text_add_char(&content, (char)(*at == '\n' ? ' ' : *at));
        at += quoted && at[0] == '"' && at[1] == '"';
    }
    return text_release(&content);
}

void table_row_split(table_row *row, span text, char separator) {
    table_row_clear(row);
    for (;;) {
        const char *const end = table_cell_end(text, separator);
        *ARRAY_PUSH(row->cells, row->count) = unquote((span){text.start, end});
        if (end == text.end)
            return;
        text.start = end + 1;
    }
}

/* Headers. */

/* The LMFDB writes =HYPERLINK("address", "name"). */
char *column_title(const char *cell) {
    if (strncmp(cell, "=HYPERLINK(", strlen("=HYPERLINK(")) != 0 || strchr(cell, ',') == NULL)
        return text_copy(cell, strlen(cell));
    const char *const name = strrchr(cell, ',') + 1;
    return unquote((span){name, name + strcspn(name, ")")});
}

/* The name of a column in lower case between spaces, without what is neither letter nor digit. */
static void spell_name(text_buffer *name, const char *typed) {
    SCOPED_TEXT(title, column_title(typed));
    const char *cell = title;
    text_add_char(name, ' ');
    for (; *cell != '\0'; cell++)
        if (strchr(LETTERS DIGITS "+^./", *cell) != NULL)
            text_add_char(name, (char)(*cell >= 'A' && *cell <= 'Z' ? *cell - 'A' + 'a' : *cell));
    text_add_char(name, ' ');
}

bool column_is_named(const char *cell, const char *names) {
    SCOPED(text_buffer, name);
    SCOPED(text_buffer, padded);
    spell_name(name, cell);
    text_add_char(padded, ' ');
    text_add(padded, names);
    text_add_char(padded, ' ');
    return strstr(padded->text, name->text) != NULL;
}

static slong header_claim(const char *cell) {
    static const char *const names[] = {
        "field fields numberfield f fx input equation", "coeffs coefficients",
        "file files filename problem problems path",
        "polynomial polynomials poly polys pol pols definingpolynomial minimalpolynomial minpoly"};
    for (slong rank = sizeof names / sizeof *names; rank > 0; rank--)
        if (column_is_named(cell, names[rank - 1]))
            return rank;
    return 0;
}

static slong best_cell(bool *ambiguous, const table_row *row, slong (*claim)(const char *)) {
    slong best = -1;
    slong highest = 0;
    *ambiguous = false;
    for (slong i = 0; i < row->count; i++) {
        const slong value = claim(row->cells[i]);
        if (value > 0 && value >= highest) {
            *ambiguous = value == highest;
            highest = value;
            best = i;
        }
    }
    return best;
}

slong header_problem_column(bool *ambiguous, const table_row *header) {
    return best_cell(ambiguous, header, header_claim);
}

/* What a cell holds. */

static bool has_word(const char *cell) {
    for (; *cell != '\0'; cell++)
        if (strspn(cell, LETTERS) >= 2)
            return true;
    return false;
}

static bool has_extension(const char *cell) {
    const char *const dot = strrchr(cell, '.');
    return dot != NULL && strspn(dot + 1, LETTERS) > 0 &&
           dot[1 + strspn(dot + 1, LETTERS DIGITS)] == '\0';
}

bool is_isogeny_label(const char *cell) {
    return *cell != '\0' && cell[isogeny_label_length(cell)] == '\0';
}

bool looks_like_file_name(const char *cell) {
    SCOPED(text_buffer, simple);
    encoding_simplify(simple, cell);
    if (is_isogeny_label(cell))
        return false;
    return has_extension(cell) || (has_word(simple->text) && !strpbrk(simple->text, "^*+=[({,"));
}

/* The number of entries of a list of integers that ends in 1, as a monic polynomial's does; or 0.
 * No class group or list of primes ends in 1, and a signature is shorter. */
static slong monic_length(const char *cell) {
    const char *const last = strrchr(cell, ',');
    if (last == NULL || strchr("[{", *cell) == NULL ||
        cell[1 + strspn(cell + 1, DIGITS "-+, ]}")] != '\0')
        return 0;
    const char *const entry = last + 1 + strspn(last + 1, " ");
    if (*entry != '1' || strspn(entry, DIGITS) != 1)
        return 0;
    slong length = 1;
    for (; *cell != '\0'; cell++)
        length += *cell == ',';
    return length;
}

/* A sign and a power set a polynomial apart from a group such as C2^2 and a name such as tame-q8.
 */
static slong problem_claim(const char *cell) {
    SCOPED(text_buffer, simple);
    encoding_simplify(simple, cell);
    const char *const text = simple->text;
    if (is_isogeny_label(cell))
        return WORD_MAX;
    if (has_extension(cell))
        return strcmp(strrchr(cell, '.'), ".problem") == 0 ? WORD_MAX - 1 : 1;
    if (strpbrk(text, LETTERS) == NULL)
        return monic_length(text) > 0 ? 1 + monic_length(text) : 0;
    if (strpbrk(text + 1, "+-") == NULL)
        return 0;
    if (strchr(text, '^') != NULL || strstr(text, "**") != NULL)
        return WORD_MAX - 1;
    return has_word(text) ? 0 : 2;
}

slong row_problem_cell(bool *ambiguous, const table_row *row) {
    return best_cell(ambiguous, row, problem_claim);
}

bool row_cuts_polynomial(const table_row *row, slong cell, char separator) {
    const char *const text = row->cells[cell];
    const char last = text[strlen(text) - 1];
    const char *const next = cell + 1 < row->count ? row->cells[cell + 1] : "";
    if (separator == '\t')
        return strchr("+-*", last) != NULL || *text == '+' || *next == '+' ||
               strncmp(next, "- ", 2) == 0;
    return separator == ',' && strchr(DIGITS, last) != NULL && strspn(next, DIGITS) == 3 &&
           (*next == '0' || strpbrk(next, "*+-^") != NULL);
}

static size_t dotted_length(const char *string, int parts) {
    size_t length = 0;
    for (int part = 0; part < parts; part++) {
        if (part > 0 && string[length++] != '.')
            return 0;
        if (strspn(string + length, DIGITS) == 0)
            return 0;
        length += strspn(string + length, DIGITS);
    }
    return length;
}

size_t lmfdb_label_length(const char *string) {
    return dotted_length(string, 4);
}

size_t group_label_length(const char *string) {
    return dotted_length(string, 2);
}
