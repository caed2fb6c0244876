#include "formats/input/group_parser.h"

#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/matrix_parser.h"
#include "formats/input/named_field.h"

enum { LETTER_NAMES = 23 }; /* a to w */

static bool read_point(slong *point, scanner *tokens) {
    if (tokens->kind != TOKEN_NUMBER)
        return scanner_unexpected(tokens, "a point, which is a positive integer");
    SCOPED_FMPZ(number);
    scanner_number(number, tokens);
    if (fmpz_is_zero(number))
        return fault_set(tokens->error, FAULT_INPUT, tokens->line, "points are numbered from 1");
    if (fmpz_cmp_si(number, LIMIT_POINTS) > 0)
        return fault_limit(tokens->error, tokens->line, "a point of a permutation", LIMIT_POINTS);
    *point = fmpz_get_si(number);
    scanner_advance(tokens);
    return true;
}

/* images[p - 1] is the image of point p, or 0 while p has not occurred. */
static bool read_cycle(slong *images, scanner *tokens) {
    if (!scanner_expect(tokens, '(', "a permutation such as (1,2,3)(4,5)"))
        return false;
    const long line = tokens->line;
    slong first = 0;
    slong last = 0;
    while (!scanner_accept(tokens, ')')) {
        slong point = 1;
        if (last != 0)
            (void)scanner_accept(tokens, ',');
        if (!read_point(&point, tokens))
            return false;
        if (images[point - 1] != 0)
            return fault_set(tokens->error, FAULT_INPUT, line,
                             "point %ld occurs twice in a permutation: cycles must be disjoint",
                             point);
        if (last == 0)
            first = point;
        else
            images[last - 1] = point;
        images[point - 1] = first;
        last = point;
    }
    if (first == last && first >= 10)
        return fault_set(tokens->error, FAULT_INPUT, line,
                         "the cycle (%ld) is ambiguous: put commas between points, and leave out "
                         "fixed points",
                         first);
    return true;
}

/* Until the largest point is known, each permutation takes LIMIT_POINTS entries. */
static bool read_permutation(problem *result, scanner *tokens) {
    if (result->generator_count == LIMIT_GENERATORS)
        return fault_limit(tokens->error, tokens->line, "the number of generators",
                           LIMIT_GENERATORS);
    result->permutations =
        array_extend(result->permutations, result->generator_count, LIMIT_POINTS * sizeof(slong));
    slong *const images = result->permutations + result->generator_count++ * LIMIT_POINTS;
    const bool listed = scanner_accept(tokens, '['); /* Sage's [(1,2), (3,4)] is one permutation */
    do {
        if (!read_cycle(images, tokens))
            return false;
    } while (listed ? parse_list_continues(tokens, ']') : tokens->kind == '(');
    if (listed && !parse_list_closing(tokens, ']'))
        return false;
    for (slong i = 0; i < LIMIT_POINTS; i++) {
        images[i] = images[i] == 0 ? i : images[i] - 1;
        if (images[i] != i)
            result->points = FLINT_MAX(result->points, i + 1);
    }
    return true;
}

static bool read_permutations(problem *result, scanner *tokens, token_kind closer) {
    result->points = 1;
    do {
        if (!read_permutation(result, tokens))
            return false;
    } while (parse_list_continues(tokens, closer));
    for (slong g = 1; g < result->generator_count; g++)
        memmove(result->permutations + g * result->points, result->permutations + g * LIMIT_POINTS,
                (size_t)result->points * sizeof(slong));
    return true;
}

#define PRINTED_GROUP "Permutation Group with generators"

static bool is_group_call(const scanner *tokens) {
    return scanner_is_among(tokens, "Group PermutationGroup") && scanner_peek(tokens) == '(';
}

bool accept_integers_prefix(scanner *tokens) {
    if (tokens->kind != TOKEN_NAME || *tokens->start != 'Z' || tokens->length < 3 ||
        strchr("CDQSA", tokens->start[1]) == NULL)
        return false;
    tokens->start++;
    tokens->length--;
    return true;
}

bool starts_group(const scanner *tokens) {
    scanner inside = *tokens;
    if (accept_integers_bracket(&inside) || accept_integers_prefix(&inside))
        return is_named_group(&inside);
    if (scanner_accept(&inside, '['))
        return inside.kind == '(' && (brackets_hold(&inside, ',') || scanner_peek(&inside) == ')');
    return is_group_call(tokens) || starts_matrix_group(tokens) ||
           scanner_starts_with(tokens, PRINTED_GROUP) || is_named_group(tokens);
}

bool parse_group(problem *result, scanner *tokens) {
    const bool called = is_group_call(tokens);
    if (called) {
        scanner_advance(tokens);
        scanner_advance(tokens);
    } else if (!scanner_accept_words(tokens, PRINTED_GROUP) &&
               (starts_group_name(tokens) ||
                (tokens->kind == '[' && scanner_peek(tokens) == TOKEN_NUMBER))) {
        return parse_named_group(result, tokens);
    }
    const bool listed = scanner_accept(tokens, '[');
    return read_permutations(result, tokens, listed ? ']' : TOKEN_END) &&
           (!listed || parse_list_closing(tokens, ']')) &&
           (!called || parse_list_closing(tokens, ')'));
}

static char *default_name(problem_kind kind, slong index) {
    text_buffer name = {0};
    if (kind == PROBLEM_RING) {
        text_add_char(&name, 'x');
    } else if (kind == PROBLEM_TABLE || index >= LETTER_NAMES) {
        text_add_char(&name, kind == PROBLEM_TABLE ? 'e' : 'g');
        text_add_slong(&name, index + 1);
    } else {
        text_add_char(&name, (char)((kind == PROBLEM_QUATERNION ? 'i' : 'a') + index));
    }
    return text_release(&name);
}

static bool read_name(problem *result, slong index, scanner *tokens) {
    if (tokens->kind != TOKEN_NAME || memchr(tokens->start, '.', tokens->length) != NULL)
        return scanner_unexpected(tokens, "a name made of letters, digits and _");
    if (scanner_is_name(tokens, "sum"))
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "a generator cannot be named sum, which is the sum of all of G");
    for (slong g = 0; g < index; g++)
        if (scanner_is_name(tokens, result->names[g]))
            return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                             "two generators are named %s", result->names[g]);
    result->names[index] = text_copy(tokens->start, tokens->length);
    scanner_advance(tokens);
    return true;
}

bool parse_generator_names(problem *result, scanner *tokens) {
    result->names = NEW_ARRAY(char *, result->generator_count);
    if (tokens == NULL) {
        for (slong g = 0; g < result->generator_count; g++)
            result->names[g] = default_name(result->kind, g);
        return true;
    }
    const token_kind closer = scanner_accept(tokens, '<') ? '>' : parse_list_opening(tokens);
    slong count = 0;
    bool more = tokens->kind != closer;
    for (; more && count < result->generator_count; more = parse_list_continues(tokens, closer))
        if (!read_name(result, count++, tokens))
            return false;
    if (more || (count < result->generator_count && tokens->kind == closer))
        return fault_set(tokens->error, FAULT_INPUT, tokens->line,
                         "too %s names: the %s has %ld generator%s", more ? "many" : "few",
                         result->kind == PROBLEM_GROUP ? "group" : "algebra",
                         result->generator_count, result->generator_count == 1 ? "" : "s");
    return parse_list_closing(tokens, closer);
}
