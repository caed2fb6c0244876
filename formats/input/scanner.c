#include "formats/input/scanner.h"

#include <string.h>
#include <strings.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/isogeny_label.h"
#include "formats/input/table_row.h"

#define DIGITS "0123456789"
#define BLANKS " \t\f\v"
#define DECIMAL_FAULT                                                                              \
    "a decimal number may have been rounded: write an exact integer or fraction, such as 3/2"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool is_one_of(token_kind kind, const char *characters) {
    return kind > 0 && kind < TOKEN_END && strchr(characters, kind) != NULL;
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length]))
        length++;
    return length;
}

static bool is_among(const char *word, size_t length, const char *names) {
    while (*names != '\0') {
        const size_t size = strcspn(names, " ");
        if (size == length && strncasecmp(word, names, length) == 0)
            return true;
        names += size + (names[size] == ' ');
    }
    return false;
}

token_kind token_closer(token_kind kind) {
    if (kind == '(')
        return ')';
    return kind == '[' || kind == '{' ? kind + 2 : 0;
}

/* What lies between tokens. */

static bool ends_operand(token_kind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || is_one_of(kind, ")}");
}

/* The length of a backslash that ends its line, with the line end; or 0. */
static size_t splice_length(const char *at) {
    if (*at != '\\')
        return 0;
    const size_t length = 1 + strspn(at + 1, BLANKS);
    return at[length] == '\n' ? length + 1 : 0;
}

/* `//` starts a comment in Magma and divides in Oscar. It is a comment unless it stands between an
 * operand and something that could be a divisor. */
static bool slashes_could_divide(const scanner *tokens, const char *at) {
    if (!ends_operand(tokens->kind) || tokens->line != tokens->next_line)
        return false;
    const char *const after = at + 2 + strspn(at + 2, BLANKS);
    if (is_digit(*after) || *after == '(' || (*after == '-' && is_digit(after[1])))
        return true;
    if (at == tokens->start + tokens->length && after == at + 2 && is_letter(*after))
        return true;
    return word_length(after) == 1 && !is_letter(after[1 + strspn(after + 1, BLANKS)]);
}

/* The length of Sage's "with a = 2.236?" after a polynomial, which says where the root lies; or 0.
 */
static size_t embedding_length(const char *at) {
    if (strncmp(at, "with ", strlen("with ")) != 0)
        return 0;
    size_t length = strlen("with ");
    while (is_letter(at[length]) || is_digit(at[length]))
        length++;
    if (strncmp(at + length, " = ", 3) != 0)
        return 0;
    length += 3 + strspn(at + length + 3, DIGITS " .?+-*eI");
    return span_holds((span){at, at + length}, "?I") ? length : 0;
}

/* The length of the blank, comment or LaTeX spacing at this place, or 0. */
static size_t gap_length(const scanner *tokens, const char *at) {
    if (is_one_of(*at, BLANKS "\"&") || (*at == '$' && !(at[1] == '.' && is_digit(at[2]))))
        return 1;
    if (*at == 'w')
        return ends_operand(tokens->kind) && tokens->line == tokens->next_line
                   ? embedding_length(at)
                   : 0;
    if (strncmp(at, "....:", strlen("....:")) == 0) /* Sage's prompt for a continued line */
        return strlen("....:");
    if (*at == '\'')
        return tokens->kind != ']'; /* there it may mean a transpose */
    if (*at == '#' || strncmp(at, "\\\\", 2) == 0 ||
        (strncmp(at, "//", 2) == 0 && !slashes_could_divide(tokens, at)))
        return strcspn(at, "\n");
    if (strncmp(at, "/*", 2) == 0) {
        const char *const end = strstr(at + 2, "*/");
        return end == NULL ? 0 : (size_t)(end + 2 - at);
    }
    if (*at != '\\' || splice_length(at) > 0)
        return splice_length(at);
    if (is_one_of(at[1], " ,;!()[]"))
        return 2;
    const size_t length = word_length(at + 1);
    return is_among(at + 1, length, "left right big bigl bigr quad qquad displaystyle") ? length + 1
                                                                                        : 0;
}

static void move_by(scanner *tokens, size_t length) {
    for (size_t i = 0; i < length && tokens->next_line > 0; i++)
        tokens->next_line += tokens->next[i] == '\n';
    tokens->next += length;
}

/* Moves to the next token, and says whether a line ended on the way. */
static bool skip_gaps(scanner *tokens) {
    bool line_ended = false;
    for (;;) {
        line_ended = line_ended || *tokens->next == '\n';
        const size_t length = *tokens->next == '\n' ? 1 : gap_length(tokens, tokens->next);
        if (length == 0)
            return line_ended;
        move_by(tokens, length);
    }
}

/* The tokens. Each of these gives the kind and sets the length. */

static token_kind refuse(const scanner *tokens, const char *cause) {
    fault_set(tokens->error, FAULT_INPUT, tokens->line, "%s", cause);
    return TOKEN_ERROR;
}

static token_kind refuse_size(const scanner *tokens, const char *what, long limit) {
    fault_limit(tokens->error, tokens->line, what, limit);
    return TOKEN_ERROR;
}

/* Whether the token that is being cut is all of a value. The kind is still that of the last. */
static bool is_whole_value(const scanner *tokens) {
    const char *const end = tokens->start + tokens->length;
    return tokens->depth == 0 && (tokens->kind == TOKEN_END || is_one_of(tokens->kind, "=:")) &&
           strchr(";#\n", end[strspn(end, BLANKS "\"")]) != NULL;
}

static token_kind scan_number(scanner *tokens) {
    tokens->length = isogeny_label_length(tokens->start);
    if (tokens->length > 0)
        return TOKEN_LABEL;
    tokens->length = group_label_length(tokens->start);
    if (tokens->length > 0 && is_whole_value(tokens))
        return TOKEN_GROUP_LABEL;
    const char *end = tokens->start;
    size_t digits = 0;
    for (const char *piece = end; is_digit(*piece);) {
        end = piece + strspn(piece, DIGITS);
        digits += (size_t)(end - piece);
        piece = end + splice_length(end);
        if (piece != end)
            piece += strspn(piece, BLANKS);
    }
    tokens->length = (size_t)(end - tokens->start);
    if (digits > LIMIT_DIGITS)
        return refuse_size(tokens, "the number of digits in a number", LIMIT_DIGITS);
    if (*end == '.' && lmfdb_label_length(tokens->start) > 0)
        return refuse(tokens, "this looks like a label of the LMFDB, which freelat does not look "
                              "up: paste the defining polynomial from the field's page");
    if ((*end == '.' || *end == 'e' || *end == 'E') &&
        (is_digit(end[1]) || (*end == '.' && tokens->depth > 0 && is_one_of(end[1], " ,]"))))
        return refuse(tokens, DECIMAL_FAULT);
    return TOKEN_NUMBER;
}

/* Magma's unnamed generators, $.1 and K.1, are names too. */
static token_kind scan_name(scanner *tokens) {
    const char *end = tokens->start + 1;
    while (is_letter(*end) || is_digit(*end) || (*end == '.' && is_digit(end[1])))
        end++;
    tokens->length = (size_t)(end - tokens->start);
    if (strncmp(tokens->start, "Q(zeta_", strlen("Q(zeta_")) == 0) {
        const char *const closer = end + strlen("(zeta_") + strspn(end + strlen("(zeta_"), DIGITS);
        if (*closer == ')')
            tokens->suffix = closer + 1 + (closer[1] == '^');
    }
    if (tokens->length > LIMIT_NAME_LENGTH)
        return refuse_size(tokens, "the length of a name", LIMIT_NAME_LENGTH);
    return TOKEN_NAME;
}

/* Any other LaTeX command, such as \alpha, is a name. */
static token_kind scan_command(scanner *tokens) {
    const char *const word = ++tokens->start;
    tokens->length = word_length(word);
    if (is_among(word, tokens->length, "cdot times"))
        return '*';
    return is_among(word, tokens->length, "frac tfrac dfrac") ? TOKEN_FRACTION : scan_name(tokens);
}

static token_kind scan_pair(scanner *tokens, bool touches_last) {
    const char *const at = tokens->start;
    tokens->length = 2;
    if (at[0] != '/')
        return at[0] == '*' ? '^' : '=';
    if (at[1] == '*')
        return refuse(tokens, "a comment that starts with /* is never closed");
    if (touches_last && !is_one_of(at[2], BLANKS))
        return '/';
    return refuse(tokens, "// is ambiguous here: write / to divide, or # to start a comment");
}

static token_kind scan_punctuation(scanner *tokens) {
    const token_kind kind = (int)encoding_read(&tokens->length, tokens->start);
    if (token_closer(kind) != 0 && tokens->depth++ == 0)
        tokens->opened_line = tokens->line;
    if (is_one_of(kind, ")]}") && --tokens->depth < 0)
        return refuse(tokens, "this bracket closes nothing");
    if (kind == ';' && tokens->depth == 0)
        return TOKEN_END;
    if (kind > ' ' && kind < 0x7F)
        return kind;
    fault_set(tokens->error, FAULT_INPUT, tokens->line, "unexpected character U+%04X",
              (unsigned)kind);
    return TOKEN_ERROR;
}

static token_kind scan_token(scanner *tokens, bool touches_last) {
    const char *const at = tokens->start;
    if (is_digit(*at))
        return scan_number(tokens);
    if (strncmp(at, "https://", strlen("https://")) == 0)
        return refuse(tokens,
                      "freelat opens no address: paste the defining polynomial from that page");
    if (is_letter(*at) || *at == '$')
        return scan_name(tokens);
    if (*at == '\\' && is_letter(at[1]))
        return scan_command(tokens);
    if (*at == '\\' && at[1] == '\0') {
        tokens->length = 1;
        return refuse(tokens, "the text ends after a backslash");
    }
    if (is_among(at, 2, "** := // /*"))
        return scan_pair(tokens, touches_last);
    return scan_punctuation(tokens);
}

/* Whether the next line is a further row of a matrix as Sage and Magma print it. */
static bool row_follows(const scanner *tokens) {
    return tokens->kind == ']' && *tokens->next == '[' &&
           tokens->next[1 + strspn(tokens->next + 1, DIGITS BLANKS "-/")] == ']';
}

void scanner_advance(scanner *tokens) {
    if (tokens->kind == TOKEN_ERROR)
        return;
    tokens->last_end = tokens->next;
    const bool line_ended = skip_gaps(tokens);
    const bool continues =
        tokens->depth > 0 || tokens->kind == TOKEN_END ||
        (is_one_of(tokens->kind, "+-*/^=,") && tokens->start != tokens->suffix) ||
        is_one_of(*tokens->next, "+-*/^") || row_follows(tokens);
    tokens->start = tokens->next;
    tokens->length = 0;
    if (*tokens->next == '\0' && tokens->depth > 0) {
        tokens->line = tokens->opened_line;
        tokens->kind = refuse(tokens, "a bracket that opens on this line is never closed");
    } else if (*tokens->next == '\0' || (line_ended && !continues)) {
        tokens->kind = TOKEN_END;
    } else {
        tokens->line = tokens->next_line;
        tokens->kind = scan_token(tokens, tokens->start == tokens->last_end);
        move_by(tokens, (size_t)(tokens->start + tokens->length - tokens->next));
    }
}

void scanner_init(scanner *tokens, const char *string, long line, fault *error) {
    *tokens = (scanner){.kind = TOKEN_END,
                        .start = string,
                        .line = line,
                        .next = string,
                        .next_line = line,
                        .error = error};
    scanner_advance(tokens);
}

bool scanner_finished(const scanner *tokens) {
    return tokens->kind == TOKEN_END && *tokens->next == '\0';
}

token_kind scanner_peek(const scanner *tokens) {
    scanner ahead = *tokens;
    scanner_advance(&ahead);
    return ahead.kind;
}

bool scanner_accept(scanner *tokens, token_kind kind) {
    if (tokens->kind != kind)
        return false;
    scanner_advance(tokens);
    return true;
}

bool scanner_expect(scanner *tokens, token_kind kind, const char *wanted) {
    return scanner_accept(tokens, kind) || scanner_unexpected(tokens, wanted);
}

bool scanner_unexpected(const scanner *tokens, const char *wanted) {
    if (tokens->kind == TOKEN_ERROR)
        return false;
    if (tokens->kind == TOKEN_GROUP_LABEL)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line, DECIMAL_FAULT);
    if (tokens->kind == TOKEN_END)
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "expected %s, but the value ends", wanted);
    const size_t shown =
        tokens->kind == TOKEN_NUMBER ? strspn(tokens->start, DIGITS) : tokens->length;
    return fault_set(tokens->error, FAULT_INPUT, tokens->line, "expected %s, found '%.*s'", wanted,
                     (int)FLINT_MIN(shown, LIMIT_NAME_LENGTH), tokens->start);
}

bool scanner_is_name(const scanner *tokens, const char *name) {
    return tokens->kind == TOKEN_NAME && strncmp(tokens->start, name, tokens->length) == 0 &&
           name[tokens->length] == '\0';
}

bool scanner_is_among(const scanner *tokens, const char *names) {
    return tokens->kind == TOKEN_NAME && is_among(tokens->start, tokens->length, names);
}

bool scanner_accept_phrase(scanner *tokens, const char *phrases) {
    char phrase[LIMIT_NAME_LENGTH];
    size_t length = 0;
    scanner ahead = *tokens;
    while (ahead.kind == TOKEN_NAME && length + ahead.length <= sizeof phrase) {
        for (size_t i = 0; i < ahead.length; i++)
            if (ahead.start[i] != '_')
                phrase[length++] = ahead.start[i];
        scanner_advance(&ahead);
        if (ahead.kind == '-' && scanner_peek(&ahead) == TOKEN_NAME)
            scanner_advance(&ahead);
    }
    if (ahead.kind != TOKEN_END || !is_among(phrase, length, phrases))
        return false;
    *tokens = ahead;
    return true;
}

bool scanner_accept_words(scanner *tokens, const char *words) {
    scanner ahead = *tokens;
    while (*words != '\0') {
        const size_t size = strcspn(words, " ");
        if (ahead.kind != TOKEN_NAME || ahead.length != size ||
            strncasecmp(ahead.start, words, size) != 0)
            return false;
        scanner_advance(&ahead);
        words += size + (words[size] == ' ');
    }
    *tokens = ahead;
    return true;
}

bool scanner_starts_with(const scanner *tokens, const char *words) {
    scanner ahead = *tokens;
    return scanner_accept_words(&ahead, words);
}

long scanner_line_ends(const scanner *tokens) {
    long count = 0;
    for (const char *at = tokens->last_end; at < tokens->start; at++)
        count += *at == '\n';
    return count;
}

void scanner_skip_brackets(scanner *tokens) {
    for (const long depth = tokens->depth;
         depth > 0 && tokens->kind != TOKEN_ERROR && tokens->depth >= depth;)
        scanner_advance(tokens);
    scanner_advance(tokens);
}

void scanner_skip_to(scanner *tokens, const char *place) {
    if (place > tokens->next)
        move_by(tokens, (size_t)(place - tokens->next));
    tokens->kind = TOKEN_END;
    tokens->depth = 0;
    tokens->start = tokens->next;
    tokens->length = 0;
}

bool brackets_hold(const scanner *opener, token_kind kind) {
    scanner ahead = *opener;
    while (ahead.kind != TOKEN_ERROR && ahead.depth >= opener->depth) {
        if (ahead.kind == kind && ahead.depth == opener->depth)
            return true;
        scanner_advance(&ahead);
    }
    return false;
}

void scanner_number(fmpz_t value, const scanner *tokens) {
    SCOPED_ARRAY(char, digits, tokens->length + 1);
    size_t count = 0;
    for (size_t i = 0; i < tokens->length; i++)
        if (is_digit(tokens->start[i]))
            digits[count++] = tokens->start[i];
    (void)fmpz_set_str(value, digits, 10);
}
