#include "formats/input/problem_keys.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/base/scoped.h"
#include "formats/input/group_parser.h"
#include "formats/input/ideal_value.h"
#include "formats/input/isogeny_label.h"
#include "formats/input/matrix_grid.h"
#include "formats/input/matrix_parser.h"
#include "formats/input/named_field.h"
#include "formats/input/polynomial_parser.h"
#include "formats/input/problem_parser.h"
#include "formats/input/quaternion_values.h"

void located_value_clear(located_value *value) {
    text_buffer_clear(&value->rewritten);
    *value = (located_value){0};
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

slong edit_distance(const char *word, size_t length, const char *target) {
    const slong rows = (slong)FLINT_MIN(length, LIMIT_NAME_LENGTH);
    const slong columns = (slong)strnlen(target, LIMIT_NAME_LENGTH);
    slong distance[LIMIT_NAME_LENGTH + 1][LIMIT_NAME_LENGTH + 1] = {{0}};
    for (slong i = 0; i <= rows; i++)
        for (slong j = 0; j <= columns; j++) {
            slong best = FLINT_MAX(i, j);
            if (i > 0 && j > 0) {
                best = distance[i - 1][j - 1] + !same_letter(word[i - 1], target[j - 1]);
                best = FLINT_MIN(best, 1 + FLINT_MIN(distance[i - 1][j], distance[i][j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(word[i - 1], target[j - 2]) &&
                same_letter(word[i - 2], target[j - 1]))
                best = FLINT_MIN(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    return distance[rows][columns];
}

static bool refuse_key(const scanner *key) {
    const char *nearest = NULL;
    slong least = 2 + (slong)key->length / 4;
    for (int k = 0; k < KEY_COUNT; k++) {
        const char *const name = problem_keys[k].name;
        const bool abbreviates = key->length >= 3 && strncasecmp(key->start, name, 3) == 0;
        const slong distance = edit_distance(key->start, key->length, name);
        if (distance < least || (abbreviates && nearest == NULL)) {
            nearest = name;
            least = FLINT_MIN(least, distance);
        }
    }
    if (nearest != NULL)
        return fault_set(key->error, FAULT_INPUT, key->line,
                         "unknown key '%.*s'; did you mean '%s'?", (int)key->length, key->start,
                         nearest);
    text_buffer all = {0};
    for (int k = 0; k < KEY_COUNT; k++) {
        text_add(&all, k == 0 ? "" : ", ");
        text_add(&all, problem_keys[k].name);
    }
    fault_set(key->error, FAULT_INPUT, key->line, "unknown key '%.*s'; the keys are %s",
              (int)key->length, key->start, all.text);
    text_buffer_clear(&all);
    return false;
}

int key_subject(problem_key key) {
    switch (key) {
    case KEY_FIELD:
    case KEY_SPLITTING:
        return PROBLEM_FIELD;
    case KEY_GROUP:
        return PROBLEM_GROUP;
    case KEY_ALGEBRA:
    case KEY_CHARPOLY:
        return PROBLEM_ALGEBRA;
    case KEY_RING:
        return PROBLEM_RING;
    case KEY_QUATERNION:
        return PROBLEM_QUATERNION;
    default:
        return key == KEY_TABLE ? PROBLEM_TABLE : -1;
    }
}

problem_key key_named(const scanner *token) {
    if (scanner_starts_with(token, "Order of") ||
        scanner_starts_with(token, "Quaternion Algebra") ||
        (scanner_is_among(token, "Group") && scanner_peek(token) == '(') || is_ideal_call(token))
        return KEY_COUNT;
    int k = 0;
    while (k < KEY_COUNT && !scanner_is_among(token, problem_keys[k].name))
        k++;
    return (problem_key)k;
}

/* `keyless` starts a line that would say what the problem is about, did no other say so. */
static bool refuse_keyless(const scanner *keyless) {
    scanner ahead = *keyless;
    assignment left;
    if (keyless->kind == TOKEN_NAME && accept_assignment(&left, &ahead))
        return refuse_key(keyless);
    return scanner_unexpected(keyless,
                              "'key = value' (a comment starts with #; a line that is continued "
                              "ends in an operator or a backslash; freelat batch reads lists)");
}

/* The key of a value that has none. */
static problem_key key_by_form(const scanner *value) {
    if (scanner_starts_with(value, "Order of"))
        return KEY_ORDER;
    if (scanner_starts_with(value, "Fractional ideal") || is_ideal_call(value))
        return KEY_IDEAL;
    if (starts_quaternion_algebra(value))
        return KEY_QUATERNION;
    if (value->kind == TOKEN_LABEL)
        return isogeny_label_repeats(value) ? KEY_CHARPOLY : KEY_RING;
    if (starts_group(value))
        return KEY_GROUP;
    if (starts_matrix(value))
        return KEY_ALGEBRA;
    scanner inside = *value;
    return accept_integers_bracket(&inside) ? KEY_RING : KEY_FIELD;
}

/* A longer name than f or M2 is rather a mistyped key, unless a call follows it. */
static bool may_assign(const scanner *target, const scanner *value) {
    return target->length == 1 + strspn(target->start + 1, "0123456789") || target->kind == '%' ||
           scanner_is_among(target, "pol poly polynomial") ||
           (value->kind == TOKEN_NAME && value->length > 1 && scanner_peek(value) == '(');
}

static bool takes_matrices(problem_key key) {
    return key == KEY_ALGEBRA || key == KEY_ACTION || key == KEY_MODULE || key == KEY_BASIS ||
           key == KEY_TABLE;
}

/* If rows with no brackets start here, makes them the value and steps to their end. */
static bool accept_grid(located_value *value, scanner *tokens, const char *text) {
    const char *start = tokens->start, *end = NULL;
    while (start > text && start[-1] == '"')
        start--;
    if (!grid_rewrite(&value->rewritten, &end, start, tokens->line, tokens->error))
        return false;
    if (end != NULL) {
        scanner_init(&value->tokens, value->rewritten.text, tokens->line, tokens->error);
        scanner_skip_to(tokens, end);
    }
    return true;
}

/* Takes the value that starts here, and steps past it and what repeats it. */
static bool take_value(located_value *value, scanner *tokens, bool prompted) {
    value->tokens = *tokens;
    if (!skip_statement(tokens))
        return false;
    skip_repetitions(&value->left, tokens, &value->tokens, prompted);
    return true;
}

/* A value may start on the line after its key, but is not the next key. */
static bool has_value(const scanner *value, problem_key key, long line) {
    if (value->kind == TOKEN_END || (key_named(value) != KEY_COUNT && scanner_peek(value) == '='))
        return fault_set(value->error, FAULT_INPUT, line, "'%s' has no value",
                         problem_keys[key].name);
    return true;
}

/* A line with no key must be the only one that says what the problem is about. `subject` is the
 * start of the first such line, if its own line is not 0. */
static bool note_subject(scanner *subject, const scanner *start, problem_key key) {
    if (key_subject(key) < 0)
        return true;
    if (subject->line == 0) {
        *subject = *start;
        return true;
    }
    if (key_named(start) == KEY_COUNT)
        return refuse_keyless(start);
    return key_named(subject) != KEY_COUNT || refuse_keyless(subject);
}

/* What follows `key =` may be all that a file may hold for that value. */
static bool read_keyed(located_value *value, scanner *tokens, problem_key key, long line,
                       const char *text) {
    bool prompted = false;
    if (key != KEY_GENERATORS) {
        while (tokens->kind != TOKEN_END && accept_idle_statement(tokens))
            scanner_advance(tokens);
        prompted = accept_prompt(tokens);
        if (key_named(tokens) == KEY_COUNT)
            accept_assignment(&value->left, tokens);
    }
    if (!has_value(tokens, key, line) || (takes_matrices(key) && !accept_grid(value, tokens, text)))
        return false;
    return value->rewritten.length > 0 || take_value(value, tokens, prompted);
}

static bool read_keyless(problem_key *key, located_value *value, scanner *tokens, bool prompted,
                         const char *text) {
    const scanner first = *tokens;
    *key = KEY_ALGEBRA;
    value->is_bare = true;
    if (!accept_grid(value, tokens, text))
        return false;
    if (value->rewritten.length > 0)
        return true;
    const bool assigns = accept_assignment(&value->left, tokens);
    *key = key_by_form(tokens);
    if (assigns ? !may_assign(&first, tokens)
                : *key == KEY_FIELD && first.kind == TOKEN_NAME && scanner_peek(tokens) == ':')
        return refuse_key(&first);
    return has_value(tokens, *key, first.line) && take_value(value, tokens, prompted);
}

/* Reads a statement that is not idle. */
static bool read_statement(problem_key *key, located_value *value, scanner *tokens, bool prompted,
                           const char *text) {
    const long line = tokens->line;
    *key = key_named(tokens);
    if (*key == KEY_COUNT)
        return read_keyless(key, value, tokens, prompted, text);
    scanner_advance(tokens);
    return (scanner_accept(tokens, ':') || scanner_expect(tokens, '=', "'=' after the key")) &&
           read_keyed(value, tokens, *key, line, text);
}

/* A declaration may be assigned to `ring`, which is a natural name for it, but to no other key. */
static bool accept_idle(scanner *tokens) {
    const problem_key key = key_named(tokens);
    return (key == KEY_COUNT || key == KEY_RING) && accept_idle_statement(tokens);
}

bool find_keys(located_value values[KEY_COUNT], long lines[KEY_COUNT], const char *text,
               fault *error) {
    scanner tokens;
    scanner subject = {0};
    long prompted_line = 0;
    for (scanner_init(&tokens, text, 1, error); !scanner_finished(&tokens);
         scanner_advance(&tokens)) {
        scanner start = tokens;
        if (accept_prompt(&start))
            prompted_line = start.line;
        if (accept_idle(&tokens))
            continue;
        tokens = start;
        problem_key key = KEY_COUNT;
        SCOPED(located_value, value);
        if (!read_statement(&key, value, &tokens, start.line == prompted_line, text) ||
            !note_subject(&subject, &start, key))
            return false;
        if (lines[key] != 0)
            return fault_set(error, FAULT_INPUT, start.line, "'%s' was already given on line %ld",
                             problem_keys[key].name, lines[key]);
        lines[key] = start.line;
        values[key] = *value;
        *value = (located_value){0};
    }
    return true;
}

bool find_override(located_value *value, problem_key key, const char *text, fault *error) {
    scanner tokens;
    located_value_clear(value);
    scanner_init(&tokens, text, OVERRIDE_LINE(key), error);
    if (key_named(&tokens) == key && scanner_peek(&tokens) == '=') {
        scanner_advance(&tokens);
        scanner_advance(&tokens);
    }
    if (!read_keyed(value, &tokens, key, OVERRIDE_LINE(key), text))
        return false;
    while (tokens.kind == TOKEN_END && !scanner_finished(&tokens))
        scanner_advance(&tokens);
    return scanner_finished(&tokens) || scanner_unexpected(&tokens, "the end of the value");
}
