/* question_settle and question_parse. */
#include "formats/input/problem_parser.h"

#include <string.h>

#include "formats/base/scoped.h"
#include "formats/statement/comparison.h"

static bool settle_comparison(const question *asked, fault *error) {
    static const char *const kinds[] = {[PROBLEM_FIELD] = "a field",
                                        [PROBLEM_GROUP] = "a group",
                                        [PROBLEM_ALGEBRA] = "matrices",
                                        [PROBLEM_RING] = "a ring",
                                        [PROBLEM_QUATERNION] = "a quaternion algebra",
                                        [PROBLEM_TABLE] = "a table"};
    const problem *const first = &asked->first, *const second = &asked->second;
    if (!comparison_kinds_fit(asked))
        return fault_set(
            error, FAULT_INPUT, 0,
            "the problems must be of one kind, but the first gives %s and the second %s",
            kinds[first->kind], kinds[second->kind]);
    if (first->lattice == LATTICE_ABSENT || second->lattice == LATTICE_ABSENT)
        return fault_set(error, FAULT_INPUT, 0, "the %s problem has no lattice to compare: give %s",
                         first->lattice == LATTICE_ABSENT ? "first" : "second",
                         first->kind == PROBLEM_GROUP ? "'ideal', 'module' or 'action'"
                                                      : "'ideal'");
    return true;
}

/* A lattice that is added to a group does not change which order the question is about. */
static void default_to_group_ring(problem *input) {
    if (input->kind == PROBLEM_GROUP && input->line[KEY_ORDER] == 0)
        input->order = ORDER_GROUP_RING;
}

bool question_settle(question *asked, fault *error) {
    problem *const first = &asked->first, *const second = &asked->second;
    if (asked->kind == QUESTION_COMPARE && (first->is_matrix_group || second->is_matrix_group))
        asked->kind = QUESTION_CONJUGACY;
    if (asked->kind != QUESTION_SOLVE && asked->kind != QUESTION_COMPARE) {
        default_to_group_ring(first);
        default_to_group_ring(second);
    }
    if (question_is_comparison(asked->kind))
        return settle_comparison(asked, error);
    return asked->kind == QUESTION_SOLVE || first->lattice != LATTICE_ABSENT ||
           first->order != ORDER_ASSOCIATED ||
           fault_set(error, FAULT_INPUT, first->line[KEY_ORDER],
                     "an associated order needs a lattice: give one, or another 'order'");
}

/* The text from `start` on, with blank lines in place of those before it. */
static bool parse_part(problem *result, const char *text, const char *start, const char *end,
                       fault *error) {
    SCOPED(text_buffer, part);
    for (const char *at = text; at < start; at++)
        if (*at == '\n')
            text_add_char(part, '\n');
    text_add_bytes(part, start, (size_t)(end - start));
    return problem_parse(result, part->text, part->length, error);
}

bool question_parse(question *result, const char *bytes, size_t length, fault *error) {
    static const char key[] = "question = ", separator[] = "\nand\n";
    *result = (question){0};
    if (length < strlen(key) || memcmp(bytes, key, strlen(key)) != 0)
        return problem_parse(&result->first, bytes, length, error);
    SCOPED_TEXT(text, text_copy(bytes, length));
    const char *const name = text + strlen(key), *const start = name + strcspn(name, "\n");
    for (question_kind kind = QUESTION_COMPARE; kind < QUESTION_COUNT; kind++)
        if (strlen(question_names[kind]) == (size_t)(start - name) &&
            strncmp(name, question_names[kind], (size_t)(start - name)) == 0)
            result->kind = kind;
    if (result->kind == QUESTION_SOLVE)
        return fault_set(error, FAULT_INPUT, 1,
                         "'question' is none of those that a statement can ask, such as classes");
    const char *const end = text + length;
    const char *const middle =
        question_is_comparison(result->kind) ? strstr(start, separator) : end;
    if (middle == NULL)
        return fault_set(error, FAULT_INPUT, 1, "a line 'and' must stand between two problems");
    return parse_part(&result->first, text, start, middle, error) &&
           (middle == end ||
            parse_part(&result->second, text, middle + strlen(separator), end, error)) &&
           question_settle(result, error);
}
