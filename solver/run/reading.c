#include "solver/run/reading.h"

#include <ctype.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "solver/front/group.h"

void reading_clear(reading *read) {
    read->is_whole = false;
    text_buffer_clear(&read->all);
    text_buffer_clear(&read->notable);
}

/* A line is also printed unasked if it is not PLAIN, and with a fault if it is a HINT. */
typedef enum { PLAIN, NOTABLE, HINT } weight;

static void add_line(reading *result, const char *subject, const text_buffer *line, weight level) {
    text_buffer *const texts[] = {&result->all, &result->notable};
    if (level == HINT && result->notable.length == 0)
        result->hint_length = strlen(subject) + line->length;
    for (int i = 0; i < (level == PLAIN ? 1 : 2); i++) {
        text_add(texts[i], subject);
        text_add(texts[i], line->text);
        text_add_char(texts[i], '\n');
    }
}

/* The value of a key as the statement gives it. */
static void add_stated_value(text_buffer *line, const problem *input, problem_key key) {
    SCOPED_TEXT(statement, problem_statement(input));
    const char *name = problem_keys[key].name;
    for (const char *at = statement; *at; at += strcspn(at, "\n") + 1) {
        if (strncmp(at, name, strlen(name)) != 0 || strncmp(at + strlen(name), " = ", 3) != 0)
            continue;
        at += strlen(name) + 3;
        text_add_bytes(line, at, strcspn(at, "\n"));
        return;
    }
}

static void describe_splitting_field(reading *result, const problem *input) {
    SCOPED(text_buffer, line);
    text_add(line, "the splitting field has degree ");
    text_add_slong(line, input->field_degree);
    text_add(line, ", and x is a root of ");
    add_stated_value(line, input, KEY_FIELD);
    add_line(result, "", line, HINT);
}

/* Whether the name is Cn or Qn, which nobody reads in two ways. */
static bool states_its_order(const char *name) {
    return strchr("CQ", name[0]) && name[1 + strspn(name + 1, "0123456789")] == '\0';
}

static bool names_dihedral_group(const char *name) {
    for (const char *at = name; (at = strchr(at, 'D')); at++)
        if ((at == name || at[-1] == ' ') && isdigit((unsigned char)at[1]))
            return true;
    return false;
}

static void describe_group(reading *result, const char *subject, const problem *input) {
    SCOPED(finite_group, group);
    SCOPED(text_buffer, line);
    if (!finite_group_init(group, input->permutations, input->generator_count, input->points,
                           LIMIT_GROUP_ORDER))
        return;
    const char *name = input->typed_group ? input->typed_group : input->group_name;
    text_add(line, "the group ");
    text_add(line, name ? name : "");
    text_add(line, name ? " has order " : "has order ");
    text_add_slong(line, group->order);
    if (name && strcmp(name, "D4") == 0)
        text_add(line, ": it is the Klein group, and the symmetries of a square are D8");
    else if (name && names_dihedral_group(name))
        text_add(line, ": Dn is dihedral of order n, not 2n");
    add_line(result, subject, line, name && !states_its_order(name) ? HINT : PLAIN);
}

static void describe_value(reading *result, const char *subject, const problem *input,
                           problem_key key) {
    SCOPED(text_buffer, line);
    text_add(line, problem_keys[key].name);
    text_add(line, " = ");
    const size_t heading = line->length;
    add_stated_value(line, input, key);
    if (line->length > heading)
        add_line(result, subject, line, HINT);
}

static void add_letter(text_buffer *line, const char *printed, const char *typed, problem_key key) {
    text_add(line, line->length > 0 ? ", and " : "in the answer, ");
    text_add(line, printed);
    text_add(line, " is the root of '");
    text_add(line, problem_keys[key].name);
    text_add(line, "' (your ");
    text_add(line, typed);
    text_add(line, ")");
}

static bool is_renamed(const char *typed, const char *printed) {
    return typed[0] != '\0' && strcmp(typed, printed) != 0;
}

/* Fields and groups are answered in x and y, whatever letters were typed. */
static void describe_letters(reading *result, const char *subject, const problem *input) {
    const bool is_field = input->kind == PROBLEM_FIELD;
    const bool has_y = fmpq_poly_degree(is_field ? &input->base : &input->coefficients) > 1;
    if (!(is_field && is_renamed(input->typed_x, "x")) &&
        !(has_y && is_renamed(input->typed_y, input->root_name)))
        return;
    SCOPED(text_buffer, line);
    if (is_field)
        add_letter(line, "x", input->typed_x, KEY_FIELD);
    if (has_y)
        add_letter(line, input->root_name, input->typed_y, is_field ? KEY_BASE : KEY_COEFFICIENTS);
    add_line(result, subject, line, NOTABLE);
}

static void describe_remarks(reading *result, const char *subject, const problem *input) {
    for (size_t start = 0; start < input->remarks.length;) {
        SCOPED(text_buffer, line);
        const char *const remark = input->remarks.text + start;
        text_add_bytes(line, remark, strcspn(remark, "\n"));
        add_line(result, subject, line, HINT);
        start += line->length + 1;
    }
}

static void describe_problem(reading *result, const char *subject, const problem *input) {
    static const problem_key polynomials[] = {KEY_FIELD, KEY_SPLITTING,    KEY_RING,
                                              KEY_BASE,  KEY_COEFFICIENTS, KEY_QUATERNION};
    if (input->kind == PROBLEM_GROUP)
        describe_group(result, subject, input);
    for (size_t i = 0; i < sizeof polynomials / sizeof *polynomials; i++)
        if (input->indirect[polynomials[i]])
            describe_value(result, subject, input, polynomials[i]);
    describe_remarks(result, subject, input);
    if (input->line[KEY_CHARPOLY] != 0 || input->indirect[KEY_ALGEBRA])
        describe_value(result, subject, input, KEY_ALGEBRA);
    describe_letters(result, subject, input);
}

void reading_init(reading *result, const question *asked, const question_source *source) {
    const bool is_pair = question_is_comparison(asked->kind);
    if (source->to_split)
        describe_splitting_field(result, &asked->first);
    describe_problem(result, is_pair ? "first problem: " : "", &asked->first);
    if (is_pair)
        describe_problem(result, "second problem: ", &asked->second);
    result->is_whole = true;
}

void reading_add_to_fault(fault *error, const reading *read) {
    const size_t used = strlen(error->cause), length = read->hint_length;
    if (error->kind == FAULT_INPUT && length > 0 &&
        used + length + strlen(" (read: )") < sizeof error->cause)
        (void)snprintf(error->cause + used, sizeof error->cause - used, " (read: %.*s)",
                       (int)length, read->notable.text);
}
