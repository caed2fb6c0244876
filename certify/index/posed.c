#include "certify/index/posed.h"

#include <ctype.h>
#include <string.h>

#include "certify/index/eichler.h"
#include "formats/archive/archive.h"
#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"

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

/* One problem of a line, and what it is compared with. */
typedef struct {
    question_kind kind;
    const problem *stated;
    bool splits;
    bool is_old; /* whether a version up to 1.1 has read it */
} posing;

static bool parse_as(question *asked, const char *text, const char *const options[KEY_COUNT],
                     const posing *against, fault *error) {
    const reading_options reading = {options, against->kind, against->splits};
    question_clear(asked);
    asked->kind = against->kind;
    return problem_read(&asked->first, text, strlen(text), &reading, error) &&
           (!question_is_comparison(against->kind) ||
            problem_read(&asked->second, text, strlen(text), &reading, error)) &&
           question_settle(asked, error) &&
           (asked->kind == against->kind ||
            fault_set(error, FAULT_INPUT, 0, "it asks another question"));
}

/* The solver writes its choice of an order into the problem. For a group or for matrices it may
 * also replace the lattice by its span over that order. */
static void compare_choice(posed *result, const problem *typed, const problem *stated) {
    problem chosen = *typed; /* it shares their memory */
    chosen.choice = CHOICE_NONE;
    chosen.order = typed->kind == PROBLEM_ALGEBRA ? ORDER_ASSOCIATED : ORDER_GENERATED;
    chosen.order_elements = stated->order_elements;
    if (typed->kind != stated->kind || typed->generator_count != stated->generator_count ||
        typed->matrix_count != stated->matrix_count || typed->lattice != stated->lattice)
        return;
    if (typed->kind == PROBLEM_ALGEBRA)
        chosen.matrices = stated->matrices;
    else if (typed->kind == PROBLEM_GROUP && typed->lattice != LATTICE_ACTION)
        chosen.vectors = stated->vectors;
    const level_finding level =
        typed->choice == CHOICE_MAXIMAL ? compare_level(typed, stated) : LEVEL_UNKNOWN;
    result->holds = level != LEVEL_DIFFERS && has_statement(&chosen, stated);
    result->has_chosen_order = level == LEVEL_UNKNOWN;
}

/* The value of a key in a statement, or NULL. Free it with flint_free. */
static char *stated_value(const problem *stated, problem_key key) {
    SCOPED_TEXT(statement, problem_statement(stated));
    const char *name = problem_keys[key].name;
    for (const char *line = statement; *line; line = strchr(line, '\n') + 1)
        if (strncmp(line, name, strlen(name)) == 0 && line[strlen(name)] == ' ') {
            line += strlen(name) + strlen(" = ");
            return text_copy(line, strcspn(line, "\n"));
        }
    return NULL;
}

/* The order that versions up to 1.1 took if none was typed, where later ones may take another. */
static char *old_default_order(const problem *stated) {
    text_buffer order = {0};
    if (stated->kind == PROBLEM_RING || stated->kind == PROBLEM_QUATERNION) {
        text_add(&order, "[");
        text_add(&order, stated->names[0]);
        text_add(&order, stated->kind == PROBLEM_RING ? "" : ", ");
        text_add(&order, stated->kind == PROBLEM_RING ? "" : stated->names[1]);
        text_add(&order, "]");
    } else if (stated->kind != PROBLEM_TABLE && stated->kind != PROBLEM_ALGEBRA) {
        text_add(&order, stated->lattice == LATTICE_ABSENT ? "group-ring" : "associated");
    }
    return order.text;
}

/* How the text and the options give the stated problem. Without GAP the stated group stands in for
 * one of its library. */
static posed text_poses(const char *text, const char *const options[KEY_COUNT],
                        const posing *against) {
    SCOPED(question, asked);
    SCOPED_TEXT(group, stated_value(against->stated, KEY_GROUP));
    SCOPED_TEXT(order, against->is_old ? old_default_order(against->stated) : NULL);
    const char *keys[KEY_COUNT];
    memcpy((void *)keys, (const void *)options, sizeof keys);
    posed result = {0};
    fault error;
    bool parsed = parse_as(asked, text, keys, against, &error);
    if (!parsed && group && strstr(error.cause, "needs GAP")) {
        result.lacks_gap = true;
        keys[KEY_GROUP] = group;
        parsed = parse_as(asked, text, keys, against, &error);
    }
    if (parsed && asked->first.choice == CHOICE_NONE)
        result.holds = has_statement(&asked->first, against->stated);
    else if (parsed && !against->is_old)
        compare_choice(&result, &asked->first, against->stated);
    if (result.holds || !order || asked->first.line[KEY_ORDER] != 0)
        return result;
    keys[KEY_ORDER] = order;
    result.has_old_default = true;
    result.holds = parse_as(asked, text, keys, against, &error) &&
                   has_statement(&asked->first, against->stated);
    return result;
}

/* The text as versions up to 1.1 took it: a bare list such as [8, 4] for a polynomial, Q(8) for the
 * product Q*(8), and C_{2^4} for C_2^4. Free it with flint_free. */
static char *old_meaning(const char *text, const problem *stated) {
    text_buffer meaning = {0};
    const bool is_group = stated->kind == PROBLEM_GROUP;
    const bool is_linear = stated->field_degree == 1 || fmpq_poly_degree(&stated->ring) == 1;
    text_add(&meaning, stated->kind == PROBLEM_FIELD && text[0] == '[' ? "field = " : "");
    for (const char *at = text; *at; at++) {
        if (is_linear && *at == '(' && at > text && isalpha((unsigned char)at[-1]))
            text_add_char(&meaning, '*');
        if (!is_group || (*at != '{' && *at != '}'))
            text_add_char(&meaning, *at);
    }
    return text_release(&meaning);
}

static posed typed_text_poses(const char *text, const char *const options[KEY_COUNT],
                              const posing *against) {
    posed result = text_poses(text, options, against);
    if (result.holds || !against->is_old)
        return result;
    SCOPED_TEXT(meaning, old_meaning(text, against->stated));
    SCOPED_TEXT(group,
                options[KEY_GROUP] ? old_meaning(options[KEY_GROUP], against->stated) : NULL);
    const char *keys[KEY_COUNT];
    memcpy((void *)keys, (const void *)options, sizeof keys);
    keys[KEY_GROUP] = group;
    result = text_poses(meaning, keys, against);
    result.has_old_default = true;
    return result;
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

static posed options_fit(const char *const options[KEY_COUNT], const posing *against) {
    SCOPED_TEXT(text, problem_statement(against->stated));
    posed fit = text_poses(text, options, against);
    for (int attempt = 0; attempt < 2 && !fit.holds; attempt++) {
        SCOPED(renaming, renamed);
        const char *values[KEY_COUNT];
        for (int key = 0; key < KEY_COUNT; key++) {
            values[key] = options[key];
            if (options[key] && holds_roots(key, options[key])) {
                rename_roots(renamed, key, options[key], attempt == 0 ? "xy" : "yx",
                             against->stated);
                values[key] = renamed->values[key].text;
            }
        }
        fit = text_poses(text, values, against);
    }
    return fit;
}

/* The same for one problem of a line, which has its text and its file under these keys. */
static posed part_poses(const json_value *line, const char *text_key, const char *file_key,
                        const posing *against) {
    const char *options[KEY_COUNT], *text = json_text(line, text_key, JSON_STRING);
    const char *file = json_text(line, file_key, JSON_STRING);
    if (!read_options(options, line) || (!text && json_member(line, text_key)))
        return (posed){0};
    if (!text && !file && !question_is_comparison(against->kind))
        text = json_text(line, "input", JSON_STRING);
    if (text)
        return typed_text_poses(text, options, against);
    const bool has_level = options[KEY_LEVEL] != NULL;
    options[KEY_LEVEL] = NULL; /* the statement has an order in its place */
    posed fit = file ? options_fit(options, against) : (posed){0};
    fit.has_chosen_order |= has_level;
    return fit;
}

posed poses(const json_value *line, const question *stated) {
    const char *name = json_member(line, "question") ? json_text(line, "question", JSON_STRING)
                                                     : question_names[QUESTION_SOLVE];
    posing against = {stated->kind, &stated->first, json_is_true(line, ARCHIVE_SPLITS),
                      archive_line_is_old(line)};
    if (!name || strcmp(name, question_names[stated->kind]) != 0)
        return (posed){0};
    if (!question_is_comparison(stated->kind))
        return part_poses(line, "polynomial", "file", &against);
    const posed first = part_poses(line, "first", "first_file", &against);
    against.stated = &stated->second;
    const posed second = part_poses(line, "second", "second_file", &against);
    return (posed){first.holds && second.holds, first.lacks_gap || second.lacks_gap,
                   first.has_old_default || second.has_old_default,
                   first.has_chosen_order || second.has_chosen_order};
}
