#include "certify/index/posed.h"

#include <ctype.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"

bool names_a_file(const json_value *line) {
    return json_text(line, "file", JSON_STRING) || json_text(line, "first_file", JSON_STRING) ||
           json_text(line, "second_file", JSON_STRING);
}

/* False if one of the line's options is not a key with a text. */
static bool read_options(const char *values[KEY_COUNT], const json_value *line) {
    const json_value *options = json_member(line, "options");
    long known = 0;
    for (int key = 0; key < KEY_COUNT; key++) {
        values[key] = options ? json_text(options, problem_keys[key].name, JSON_STRING) : NULL;
        known += values[key] != NULL;
    }
    return !options || (options->kind == JSON_OBJECT && known == options->count);
}

static bool has_statement(const problem *parsed, const problem *stated) {
    SCOPED_TEXT(first, problem_statement(parsed));
    SCOPED_TEXT(second, problem_statement(stated));
    return strcmp(first, second) == 0;
}

/* Whether the text and the options give this problem, as a problem of a question of that kind. */
static bool text_poses(const char *text, const char *const options[KEY_COUNT], question_kind kind,
                       const problem *stated) {
    SCOPED(question, asked);
    fault error;
    asked->kind = kind;
    if (!problem_parse_with(&asked->first, text, strlen(text), options, &error))
        return false;
    if (question_is_comparison(kind) &&
        !problem_parse_with(&asked->second, text, strlen(text), options, &error))
        return false;
    return question_settle(asked, &error) && has_statement(&asked->first, stated);
}

/* A statement calls the roots of its polynomials x and y, whatever letters its file had. */
typedef struct {
    text_buffer letters[2], values[KEY_COUNT];
} renaming;

static void renaming_clear(renaming *renamed) {
    text_buffer_clear(&renamed->letters[0]);
    text_buffer_clear(&renamed->letters[1]);
    for (int key = 0; key < KEY_COUNT; key++)
        text_buffer_clear(&renamed->values[key]);
}

static bool is_word(const char *name, size_t length, const char *word) {
    return strlen(word) == length && strncmp(name, word, length) == 0;
}

/* Whether a name in an option may be the letter of a root. */
static bool may_be_root(const char *name, size_t length, const problem *stated) {
    for (slong k = 0; k < stated->generator_count; k++)
        if (is_word(name, length, stated->names[k]))
            return false;
    return name[length] != '(' && !is_word(name, length, "sum") && !is_word(name, length, "Q") &&
           !is_word(name, length, "base");
}

/* Adds the value with its first two such letters replaced by the two characters of `roots`. */
static void rename_roots(renaming *renamed, int key, const char *value, const char *roots,
                         const problem *stated) {
    text_buffer *output = &renamed->values[key];
    text_add(output, "");
    while (*value) {
        size_t length = 0;
        if (!isdigit((unsigned char)*value))
            while (isalnum((unsigned char)value[length]) || value[length] == '_')
                length++;
        int slot = length > 0 && may_be_root(value, length, stated) ? 0 : 2;
        while (slot < 2 && renamed->letters[slot].text &&
               !is_word(value, length, renamed->letters[slot].text))
            slot++;
        if (slot < 2 && !renamed->letters[slot].text)
            text_add_bytes(&renamed->letters[slot], value, length);
        length = FLINT_MAX(length, 1);
        if (slot < 2)
            text_add_char(output, roots[slot]);
        else
            text_add_bytes(output, value, length);
        value += length;
    }
}

static bool holds_roots(int key, const char *value) {
    if (key == KEY_ORDER)
        return strchr(value, '[') != NULL;
    return key != KEY_GROUP && key != KEY_GENERATORS && key != KEY_LATTICE && key != KEY_SIDE;
}

static bool options_fit(const char *const options[KEY_COUNT], question_kind kind,
                        const problem *stated) {
    SCOPED_TEXT(text, problem_statement(stated));
    bool fits = text_poses(text, options, kind, stated);
    for (int attempt = 0; attempt < 2 && !fits; attempt++) {
        SCOPED(renaming, renamed);
        const char *values[KEY_COUNT];
        for (int key = 0; key < KEY_COUNT; key++) {
            values[key] = options[key];
            if (options[key] && holds_roots(key, options[key])) {
                rename_roots(renamed, key, options[key], attempt == 0 ? "xy" : "yx", stated);
                values[key] = renamed->values[key].text;
            }
        }
        fits = text_poses(text, values, kind, stated);
    }
    return fits;
}

static bool is_problem(const char *text) {
    SCOPED(problem, parsed);
    fault error;
    return problem_parse(parsed, text, strlen(text), &error);
}

/* The same for one problem of a line, which has its text and its file under these keys. */
static bool part_poses(const json_value *line, const char *text_key, const char *file_key,
                       question_kind kind, const problem *stated) {
    const char *options[KEY_COUNT], *text = json_text(line, text_key, JSON_STRING);
    const char *file = json_text(line, file_key, JSON_STRING);
    const char *input = json_text(line, "input", JSON_STRING);
    if (!read_options(options, line) || (!text && json_member(line, text_key)))
        return false;
    if (!text && !question_is_comparison(kind) &&
        (!file || (strcmp(file, input) != 0 && is_problem(input))))
        text = input;
    return text ? text_poses(text, options, kind, stated)
                : file && options_fit(options, kind, stated);
}

bool poses(const json_value *line, const char *statement) {
    SCOPED(question, stated);
    fault error;
    if (!statement || !question_parse(stated, statement, strlen(statement), &error))
        return false;
    const char *name = json_member(line, "question") ? json_text(line, "question", JSON_STRING)
                                                     : question_names[QUESTION_SOLVE];
    if (!name || strcmp(name, question_names[stated->kind]) != 0)
        return false;
    if (!question_is_comparison(stated->kind))
        return part_poses(line, "polynomial", "file", stated->kind, &stated->first);
    return part_poses(line, "first", "first_file", stated->kind, &stated->first) &&
           part_poses(line, "second", "second_file", stated->kind, &stated->second);
}
