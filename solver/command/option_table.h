/* The commands and options of freelat. One table gives their names and their help. */
#ifndef SOLVER_COMMAND_OPTION_TABLE_H
#define SOLVER_COMMAND_OPTION_TABLE_H

#include <stdio.h>

#include "formats/statement/problem.h"

typedef enum {
    COMMAND_NONE,
    COMMAND_SOLVE,
    COMMAND_COMPARE,
    COMMAND_CANCELLATION,
    COMMAND_CLASSES,
    COMMAND_CLASS_GROUP,
    COMMAND_LATTICES,
    COMMAND_INFO,
    COMMAND_STATEMENT,
    COMMAND_BATCH,
    COMMAND_TABLE,
    COMMAND_COUNT
} command;

typedef enum {
    /* The keys of a problem come first, from the table problem_keys. */
    OPTION_SPLITTING_FIELD = KEY_COUNT,
    OPTION_STABLY_FREE,
    OPTION_LOCALLY_FREE,
    OPTION_COUNT_ONLY,
    OPTION_UP_TO_AUTOMORPHISMS,
    OPTION_UNCONDITIONAL,
    OPTION_SPLITTING_FIELDS,
    OPTION_QUESTION,
    OPTION_OUTPUT,
    OPTION_NO_CERTIFICATE,
    OPTION_GRAPH,
    OPTION_DIRECTORY,
    OPTION_JOBS,
    OPTION_SHARD,
    OPTION_CHECK,
    OPTION_JSON,
    OPTION_EXPLAIN,
    OPTION_STATEMENT,
    OPTION_NO_CLASS_GROUP,
    OPTION_SEED,
    OPTION_TIMEOUT,
    OPTION_PROCESSES,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option;

typedef struct {
    char letter;                     /* or 0 */
    int commands;                    /* bit c is set if it is an option of command c */
    const char *name, *value, *help; /* `value` is NULL for a flag */
} option_row;

option_row option_at(int which);
bool option_applies(const option_row *row, command to);
/* Whether the key says what a problem is about, as `field` and `group` do. */
bool key_is_subject(int key);

const char *command_name(command which);
void print_help(FILE *out, command which);

#endif
