/* Reads a group, by name or by permutations, and the names of its generators. */
#ifndef FORMATS_INPUT_GROUP_PARSER_H
#define FORMATS_INPUT_GROUP_PARSER_H

#include "formats/input/scanner.h"
#include "formats/statement/problem.h"

/* Sets generator_count, points, permutations and, for a name, group_name or typed_group. */
bool parse_group(problem *result, scanner *tokens);

/* The same for a direct product of groups that have names. */
bool parse_named_group(problem *result, scanner *tokens);
/* Whether a group that starts here is given by name, and not by permutations or as [n,k]. */
bool starts_group_name(const scanner *tokens);

/* Steps over the Z of ZQ8. */
bool accept_integers_prefix(scanner *tokens);

/* Whether a value that has no key is a group; and whether it is one by name. */
bool starts_group(const scanner *tokens);
bool is_named_group(const scanner *tokens);

/* Sets the names: from a list, or if `tokens` is NULL to the kind's own: a, b, ..., w, g24, g25,
 * ... for a group; x; i, j, k; or e1, e2, ... */
bool parse_generator_names(problem *result, scanner *tokens);

#endif
