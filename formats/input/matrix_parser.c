/* A text in which only blanks part some numbers is read twice: with a minus sign between numbers as
 * a subtraction, and "spaced", with it as the sign of the next entry. One reading must fit. */
#include "formats/input/matrix_parser.h"

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/matrix_call.h"

typedef struct {
    parser source;
    bool spaced;
    expression_matrix *matrices; /* one that is being read is a column */
    slong count;
    slong width; /* of the matrix that is being read; 0 before its first row */
} reading;

static void reading_clear(reading *state) {
    for (slong i = 0; i < state->count; i++)
        expression_matrix_clear(state->matrices + i);
    flint_free(state->matrices);
}

/* Looking ahead. */

/* How many signed rationals follow the token, with blanks between them, up to ']' or ';'; or 0 if
 * anything else does. */
static slong spaced_length(scanner tokens) {
    slong count = 0;
    for (scanner_advance(&tokens); tokens.kind != ']' && tokens.kind != ';'; count++) {
        if (count > 0 && tokens.start == tokens.last_end)
            return 0;
        if (scanner_accept(&tokens, '-') && tokens.start != tokens.last_end)
            return 0;
        if (!scanner_accept(&tokens, TOKEN_NUMBER) ||
            (scanner_accept(&tokens, '/') && !scanner_accept(&tokens, TOKEN_NUMBER)))
            return 0;
    }
    return count;
}

bool is_spaced_row(const scanner *opener) {
    return opener->kind == '[' && spaced_length(*opener) > 1;
}

static bool has_spaced_reading(scanner tokens) {
    for (; tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR; scanner_advance(&tokens))
        if (is_spaced_row(&tokens) || (tokens.kind == ']' && scanner_peek(&tokens) == '['))
            return true;
    return false;
}

/* Whether a row with commas opens here, in brackets of any shape. */
static bool is_listed_row(const scanner *opener) {
    const token_kind first = scanner_peek(opener);
    return token_closer(opener->kind) != 0 && first != '[' &&
           (first != '{' || opener->kind != '{') && brackets_hold(opener, ',') &&
           !brackets_hold(opener, ';');
}

bool starts_matrix(const scanner *tokens) {
    scanner inside = *tokens;
    if (token_closer(tokens->kind) == 0)
        return matrix_call_at(tokens) != CALL_NONE;
    scanner_advance(&inside);
    if (inside.kind == '[' || matrix_call_at(&inside) != CALL_NONE || is_spaced_row(tokens) ||
        brackets_hold(tokens, ';'))
        return true;
    if (tokens->kind == '(' && inside.kind == '(')
        return is_listed_row(&inside);
    if (inside.kind == '{' && scanner_peek(&inside) == '{')
        scanner_advance(&inside);
    return inside.kind == '{' && is_listed_row(&inside);
}

/* Rows. */

static bool end_row(reading *state, const expression_matrix *column, slong before, long line) {
    fault *const error = state->source.tokens.error;
    const slong length = column->rows - before;
    if (length == 0)
        return fault_set(error, FAULT_INPUT, line, "a matrix or a vector is empty");
    if (length > LIMIT_DIMENSION)
        return fault_limit(error, line, "the dimension", LIMIT_DIMENSION);
    if (state->width != 0 && length != state->width)
        return fault_set(error, FAULT_INPUT, line,
                         "row %ld has length %ld, but row 1 has length %ld",
                         before / state->width + 1, length, state->width);
    state->width = length;
    return true;
}

/* Appends the entries up to a bracket or a semicolon. */
static bool read_entries(expression_matrix *column, reading *state, token_kind closer) {
    const slong before = column->rows;
    const long line = state->source.tokens.line;
    return parse_entries(column, &state->source, closer) && end_row(state, column, before, line);
}

/* The same for numbers between blanks. In Oscar a line ends a row too; numpy folds long rows. */
static bool read_numbers(expression_matrix *column, reading *state, bool may_fold) {
    scanner *const tokens = &state->source.tokens;
    const slong before = column->rows;
    const long line = tokens->line;
    column->columns = 1;
    do {
        if (!parse_rational(ARRAY_PUSH(column->entries, column->rows), &state->source))
            return false;
    } while (tokens->kind != ']' && tokens->kind != ';' &&
             (may_fold || scanner_line_ends(tokens) == 0));
    return end_row(state, column, before, line);
}

/* One row in its brackets. */
static bool read_row(expression_matrix *column, reading *state, token_kind opener) {
    scanner *const tokens = &state->source.tokens;
    const bool spaced = state->spaced && spaced_length(*tokens) > 0;
    char wanted[] = "'?' to open a row";
    wanted[1] = (char)opener;
    return scanner_expect(tokens, opener, wanted) &&
           (spaced ? read_numbers(column, state, true)
                   : read_entries(column, state, token_closer(opener))) &&
           parse_list_closing(tokens, token_closer(opener));
}

/* Matrices. */

/* [[a, b], [c, d]], with other brackets too, or numpy's with no commas. */
static bool read_listed_rows(expression_matrix *column, reading *state) {
    scanner *const tokens = &state->source.tokens;
    const token_kind closer = token_closer(tokens->kind);
    scanner_advance(tokens);
    const token_kind opener = tokens->kind;
    do {
        if (!read_row(column, state, opener))
            return false;
    } while (parse_list_continues(tokens, closer) || (state->spaced && tokens->kind == opener));
    return parse_list_closing(tokens, closer);
}

/* [a, b; c, d] or [a b; c d], and in the spaced reading any rows below, up to a blank line. */
static bool read_plain_rows(expression_matrix *column, reading *state) {
    scanner *const tokens = &state->source.tokens;
    const long line = tokens->line;
    bool spaced = false;
    do {
        spaced = state->spaced && spaced_length(*tokens) > 0;
        scanner_advance(tokens);
        do {
            if (!(spaced ? read_numbers(column, state, false) : read_entries(column, state, ']')))
                return false;
        } while (spaced && tokens->kind != ']' && tokens->kind != ';');
        if (!spaced && state->spaced && tokens->kind == ';')
            return fault_set(tokens->error, FAULT_INPUT, line,
                             "put commas between the entries of every row, or of none");
    } while (tokens->kind == ';');
    if (!spaced && tokens->kind == ']' && column->rows == state->width && state->width > 1)
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "expected a list of rows, found one row: a pair of brackets is missing");
    if (!parse_list_closing(tokens, ']'))
        return false;
    while (spaced && tokens->kind == '[' && scanner_line_ends(tokens) < 2)
        if (!read_row(column, state, '['))
            return false;
    return true;
}

/* The entries in one list, as Magma and Sage take them after the size. */
static bool read_flat_list(expression_matrix *column, reading *state, const matrix_call *call) {
    const long line = state->source.tokens.line;
    if (!parse_column(column, &state->source))
        return false;
    state->width = call->columns > 0 ? call->columns : column->rows / call->rows;
    if (call->columns == 0 && state->width != call->rows &&
        state->width * call->rows == column->rows && state->width > 0)
        return fault_set(state->source.tokens.error, FAULT_INPUT, line,
                         "the matrix has two readings, %ld by %ld in Sage and %ld by %ld in Magma: "
                         "give both sizes",
                         call->rows, state->width, state->width, call->rows);
    return true;
}

static bool read_body(expression_matrix *column, reading *state, const matrix_call *call) {
    scanner *const tokens = &state->source.tokens;
    scanner inside = *tokens;
    scanner_advance(&inside);
    if (call->kind == CALL_MAT) /* GP prints a matrix of one row as Mat([a, b]) or Mat(a) */
        return tokens->kind == '[' ? read_row(column, state, '[')
                                   : read_entries(column, state, ')');
    if ((tokens->kind == '{' || tokens->kind == '(') && inside.kind == tokens->kind)
        return read_listed_rows(column, state);
    if (tokens->kind != '[')
        return scanner_unexpected(
            tokens, inside.kind == '.' ? "a matrix (only an option may name a file that holds one)"
                                       : "'[' to open a matrix");
    if (inside.kind == '[' || (inside.kind == '(' && is_listed_row(&inside)))
        return read_listed_rows(column, state);
    return call->rows > 0 ? read_flat_list(column, state, call) : read_plain_rows(column, state);
}

static void end_matrix(expression_matrix *column, slong width) {
    *column = (expression_matrix){column->entries, column->rows / FLINT_MAX(width, 1), width};
}

static bool add_matrix(reading *state) {
    const scanner *const tokens = &state->source.tokens;
    if (state->count == LIMIT_GENERATORS)
        return fault_limit(tokens->error, tokens->line, "the number of generators",
                           LIMIT_GENERATORS);
    ARRAY_PUSH(state->matrices, state->count)->columns = 1;
    state->width = 0;
    return true;
}

static bool read_matrix(reading *state) {
    scanner *const tokens = &state->source.tokens;
    const long line = tokens->line;
    matrix_call call;
    if (!add_matrix(state) || !matrix_call_open(&call, tokens))
        return false;
    expression_matrix *const column = state->matrices + state->count - 1;
    if (!read_body(column, state, &call) || !matrix_call_close(&call, tokens))
        return false;
    if (call.rows > 0 && (state->width == 0 || column->rows != call.rows * state->width ||
                          (call.columns > 0 && call.columns != state->width)))
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "the %ld entries do not fit the size that is given for the matrix",
                         column->rows);
    end_matrix(column, state->width);
    return true;
}

/* Lists of square matrices. */

static bool check_square(const reading *state, slong index, long line) {
    const expression_matrix *const matrix = state->matrices + index;
    fault *const error = state->source.tokens.error;
    if (matrix->rows != matrix->columns)
        return fault_set(error, FAULT_INPUT, line,
                         "matrix %ld is %ld by %ld, which is not square%s", index + 1, matrix->rows,
                         matrix->columns,
                         matrix->rows == matrix->columns + 1 && matrix->columns > 1
                             ? " (is the first row a header?)"
                             : "");
    return matrix->rows == state->matrices->rows ||
           fault_set(error, FAULT_INPUT, line, "matrix %ld has size %ld, but matrix 1 has size %ld",
                     index + 1, matrix->rows, state->matrices->rows);
}

static bool read_square_matrix(reading *state) {
    const long line = state->source.tokens.line;
    return read_matrix(state) && check_square(state, state->count - 1, line);
}

static scanner after_brackets(scanner tokens) {
    scanner_skip_brackets(&tokens);
    return tokens;
}

/* Sage prints the matrices of a list side by side, with commas on their last line. */
static bool read_band(reading *state) {
    scanner *const tokens = &state->source.tokens;
    const long line = tokens->line;
    const slong first = state->count;
    do {
        if (!add_matrix(state) || !read_row(state->matrices + state->count - 1, state, '['))
            return false;
    } while (tokens->kind == '[' && scanner_line_ends(tokens) == 0);
    for (slong row = 1; row < state->width; row++)
        for (slong i = first; i < state->count; i++) {
            if (!read_row(state->matrices + i, state, '['))
                return false;
            if (row + 1 == state->width && i + 1 < state->count &&
                !scanner_expect(tokens, ',', "','"))
                return false;
        }
    for (slong i = first; i < state->count; i++) {
        if (state->matrices[i].rows != state->width * state->width)
            return fault_set(tokens->error, FAULT_INPUT, line, "the matrices differ in size");
        end_matrix(state->matrices + i, state->width);
    }
    return check_square(state, first, line);
}

static bool starts_band(const reading *state) {
    const scanner *const tokens = &state->source.tokens;
    if (!state->spaced || !is_spaced_row(tokens) || scanner_line_ends(tokens) == 0)
        return false;
    const scanner next = after_brackets(*tokens);
    return next.kind == '[' && scanner_line_ends(&next) == 0;
}

/* Whether the bracket opens a list of matrices, and not one matrix. */
static bool opens_list(const reading *state) {
    const scanner *const tokens = &state->source.tokens;
    scanner inside = *tokens;
    if (token_closer(tokens->kind) == 0)
        return false;
    scanner_advance(&inside);
    if (inside.kind == '{')
        return scanner_peek(&inside) == '{' && (tokens->kind == '{' || starts_matrix(&inside));
    if (inside.kind != '[')
        return matrix_call_at(&inside) != CALL_NONE;
    if (state->spaced && is_spaced_row(&inside) && !brackets_hold(&inside, ';'))
        return after_brackets(inside).kind != ',' && scanner_line_ends(&inside) > 0;
    scanner entry = inside;
    scanner_advance(&entry);
    return !is_listed_row(&inside) || (entry.kind == '(' && is_listed_row(&entry));
}

static bool read_square_matrices(reading *state) {
    scanner *const tokens = &state->source.tokens;
    matrix_call call = {0};
    if (matrix_call_at(tokens) == CALL_ARRAY && !matrix_call_open(&call, tokens))
        return false;
    const token_kind closer = opens_list(state) ? token_closer(tokens->kind) : TOKEN_END;
    if (closer != TOKEN_END)
        scanner_advance(tokens);
    do {
        if (!(closer != TOKEN_END && starts_band(state) ? read_band(state)
                                                        : read_square_matrix(state)))
            return false;
    } while ((closer != TOKEN_END && parse_list_continues(tokens, closer)) ||
             (closer == TOKEN_END && tokens->depth == 0 && scanner_accept(tokens, ',')) ||
             (state->spaced && tokens->kind == '['));
    return (closer == TOKEN_END || parse_list_closing(tokens, closer)) &&
           matrix_call_close(&call, tokens);
}

/* Groups of matrices. */

/* A permutation starts with a round bracket, which Sage puts in one or two lists. */
bool starts_matrix_group(const scanner *tokens) {
    scanner inside = *tokens;
    if (!scanner_is_among(tokens, "Group MatrixGroup matrix_group") || scanner_peek(tokens) != '(')
        return false;
    scanner_advance(&inside);
    scanner_advance(&inside);
    if (!starts_matrix(&inside))
        return false;
    while (scanner_accept(&inside, '['))
        continue;
    return inside.kind != '(' && inside.kind != ']';
}

static bool read_group_call(reading *state) {
    scanner *const tokens = &state->source.tokens;
    scanner_advance(tokens);
    scanner_advance(tokens);
    do {
        if (!read_square_matrices(state))
            return false;
    } while (parse_list_continues(tokens, ')'));
    return parse_list_closing(tokens, ')');
}

/* The two readings. */

static bool refuse_both(const reading *plain, const reading *spaced, long line) {
    return fault_set(
        plain->source.tokens.error, FAULT_INPUT, line,
        "a row such as [1 -1] has two readings, the entries 1 and -1 (%ld by %ld here) or "
        "their difference (%ld by %ld): write [1, -1] or [1 - 1]",
        spaced->matrices->rows, spaced->matrices->columns, plain->matrices->rows,
        plain->matrices->columns);
}

/* Whether the matrix has no comma, and a minus sign between numbers with a blank after it. */
static bool has_loose_minus(scanner tokens) {
    bool found = false;
    while (tokens.kind != TOKEN_END && tokens.kind != TOKEN_ERROR && tokens.kind != ',') {
        if (!scanner_accept(&tokens, TOKEN_NUMBER))
            scanner_advance(&tokens);
        else if (scanner_accept(&tokens, '-') && tokens.kind == TOKEN_NUMBER)
            found = found || tokens.start != tokens.last_end;
    }
    return found && tokens.kind == TOKEN_END;
}

/* Leaves in `plain` the reading that fits. */
static bool choose_reading(reading *plain, parser *source, bool (*read)(reading *), slong width) {
    SCOPED(reading, spaced);
    *spaced = (reading){.source = *source, .spaced = true};
    plain->source = *source;
    const long line = source->tokens.line;
    bool done = read(plain);
    if (has_spaced_reading(source->tokens)) {
        const bool plain_fits = done && plain->source.tokens.kind == TOKEN_END &&
                                (width == 0 || plain->matrices->columns == width);
        done = read(spaced);
        if (plain_fits && done && (width == 0 || spaced->matrices->columns == width))
            return refuse_both(plain, spaced, line);
        if (!plain_fits) {
            const reading other = *plain;
            *plain = *spaced;
            *spaced = other;
        }
        done = done || plain_fits;
    }
    if (!done && source->tokens.error->kind == FAULT_INPUT && has_loose_minus(source->tokens))
        return fault_set(
            source->tokens.error, FAULT_INPUT, line,
            "1 - 1 in a row with no commas has two readings, a difference or the entries 1 and -1, "
            "and as a difference it does not fit: put commas between the entries");
    *source = plain->source;
    return done;
}

bool parse_matrix(expression_matrix *result, parser *source, slong width) {
    SCOPED(reading, state);
    if (!choose_reading(state, source, read_matrix, width))
        return false;
    *result = state->matrices[--state->count];
    return true;
}

static bool parse_list(expression_matrix **result, slong *count, parser *source,
                       bool (*read)(reading *)) {
    reading state = {0};
    const bool done = choose_reading(&state, source, read, 0);
    *result = state.matrices;
    *count = state.count;
    return done;
}

bool parse_square_matrices(expression_matrix **result, slong *count, parser *source) {
    return parse_list(result, count, source, read_square_matrices);
}

bool parse_matrix_group(expression_matrix **result, slong *count, parser *source) {
    return parse_list(result, count, source, read_group_call);
}
