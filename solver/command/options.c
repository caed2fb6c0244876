#include "solver/command/options.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "formats/input/problem_keys.h"
#include "solver/process/jobs.h"

enum { MAX_JOBS = 1000, MOST_PROCESSES_BY_DEFAULT = 8 };

/* Reads digits up to the character `end`, and returns what follows that, or NULL. */
static const char *read_number(ulong *result, const char *text, char end) {
    char *rest = NULL;
    errno = 0;
    *result = strtoul(text, &rest, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 && *rest == end ? rest + 1 : NULL;
}

static bool read_count(ulong *result, const char *text, ulong most) {
    return read_number(result, text, '\0') && *result >= 1 && *result <= most;
}

static bool read_shard(options *result, const char *text) {
    text = read_number(&result->shard, text, '/');
    return text && read_count(&result->shard_count, text, ULONG_MAX) &&
           result->shard <= result->shard_count;
}

static bool read_seconds(double *result, const char *text) {
    char *rest = NULL;
    *result = strtod(text, &rest);
    return rest != text && *rest == '\0' && *result >= 0;
}

static bool read_question(question_kind *result, const char *text) {
    for (question_kind kind = QUESTION_SOLVE; kind < QUESTION_COUNT; kind++)
        if (strcmp(text, question_names[kind]) == 0) {
            *result = kind;
            return true;
        }
    return false;
}

static bool read_processes(slong *result, const char *text) {
    ulong count = 0;
    const bool valid = read_count(&count, text, MAX_JOBS);
    *result = (slong)count;
    return valid;
}

static bool is_file_name(const char *text) {
    return text[0] && strcmp(text, "-") != 0;
}

/* Returns what the value should have been, or NULL if it is good. */
static const char *set_value(options *result, option which, const char *value) {
    request *wanted = &result->wanted;
    switch (which) {
    case OPTION_SPLITTING_FIELD:
        wanted->source.to_split = value;
        return NULL;
    case OPTION_QUESTION:
        return read_question(&wanted->source.kind, value)
                   ? NULL
                   : "solve, compare, cancellation, classes, class-group or lattices";
    case OPTION_GRAPH:
        result->graph = value;
        wanted->wants_graph = true;
        return is_file_name(value) ? NULL : "the name of a file";
    case OPTION_PROCESSES:
        return read_processes(&wanted->processes, value) ? NULL : "a number from 1 to 1000";
    case OPTION_OUTPUT:
        result->output = value;
        return is_file_name(value) ? NULL : "the name of a file";
    case OPTION_DIRECTORY:
        result->folder = value;
        return value[0] ? NULL : "the name of a folder";
    case OPTION_JOBS:
        return read_count(&result->jobs, value, MAX_JOBS) ? NULL : "a number from 1 to 1000";
    case OPTION_SHARD:
        return read_shard(result, value) ? NULL : "I/N with I from 1 to N";
    case OPTION_SEED:
        return read_number(&wanted->seed, value, '\0') ? NULL : "a whole number below 2^64";
    case OPTION_TIMEOUT:
        return read_seconds(&wanted->limits.timeout, value) ? NULL : "a number of seconds";
    default:
        wanted->source.keys[which] = value;
        return NULL;
    }
}

/* Finds the option in --name, --name=value, -x or -xvalue; OPTION_COUNT if there is none. */
static option find_option(const char **value, const char *word) {
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    *value = word[length] ? word + length + is_long : NULL;
    for (int i = 0; i < OPTION_COUNT; i++) {
        const option_row row = option_at(i);
        if (is_long ? strlen(row.name) == length - 2 && strncmp(row.name, word + 2, length - 2) == 0
                    : row.letter == word[1])
            return (option)i;
    }
    return OPTION_COUNT;
}

static bool refuse_option(const char *word, fault *error) {
    const char *name = word + strspn(word, "-");
    const size_t length = strcspn(name, "=");
    for (int i = 0; i < OPTION_COUNT && length > 2; i++)
        if (edit_distance(name, length, option_at(i).name) <= 1 + (slong)length / 6)
            return fault_set(error, FAULT_INPUT, 0, "unknown option %.80s; did you mean --%s?",
                             word, option_at(i).name);
    return fault_set(error, FAULT_INPUT, 0, "unknown option %.80s", word);
}

/* Moves the cursor past the option's value, if that is the next argument. */
static bool read_option(options *result, char *const **cursor, fault *error) {
    const char *word = **cursor, *value = NULL;
    const option which = find_option(&value, word);
    if (which == OPTION_COUNT)
        return refuse_option(word, error);
    const option_row row = option_at(which);
    if (result->command == COMMAND_BATCH &&
        (which == OPTION_SPLITTING_FIELD || which == (option)KEY_SPLITTING))
        return fault_set(error, FAULT_INPUT, 0,
                         "for each line of a batch, write --splitting-fields");
    if (!option_applies(&row, result->command))
        return fault_set(error, FAULT_INPUT, 0, "--%s %s%s", row.name,
                         result->command ? "is not an option of " : "goes after a command",
                         result->command ? command_name(result->command) : "");
    const bool repeated = result->flags[which];
    result->flags[which] = true;
    if (!row.value)
        return !value || fault_set(error, FAULT_INPUT, 0, "--%s takes no value", row.name);
    if (!value && !(value = *++*cursor))
        return fault_set(error, FAULT_INPUT, 0, "--%s needs a value", row.name);
    if (repeated && which == (option)KEY_IDEAL && result->command == COMMAND_COMPARE)
        return fault_set(error, FAULT_INPUT, 0,
                         "--ideal is given twice: give the ideals as the two arguments, as in "
                         "compare --ring 'x^2 + 5' '[2, x + 1]' '[3, x + 1]'");
    if (repeated && which <= OPTION_SPLITTING_FIELD)
        return fault_set(error, FAULT_INPUT, 0, "--%s is given twice", row.name);
    const char *needed = set_value(result, which, value);
    return !needed ||
           fault_set(error, FAULT_INPUT, 0, "--%s needs %s, not '%.80s'", row.name, needed, value);
}

static bool read_command(options *result, const char *word, fault *error) {
    for (command which = COMMAND_SOLVE; which < COMMAND_COUNT; which++)
        if (strcmp(word, command_name(which)) == 0)
            result->command = which;
    result->flags[OPTION_HELP] |= strcmp(word, "help") == 0;
    return result->command != COMMAND_NONE || result->flags[OPTION_HELP] ||
           fault_set(error, FAULT_INPUT, 0, "unknown command '%.80s'", word);
}

static bool read_operand(options *result, const char *word, fault *error) {
    if (result->command == COMMAND_NONE)
        return read_command(result, word, error);
    const int most = result->command == COMMAND_COMPARE ? 2 : 1;
    if (result->operands[most - 1])
        return fault_set(error, FAULT_INPUT, 0, "%s only, but '%.80s' follows '%.80s'",
                         most == 2 ? "two problems" : "one problem", word,
                         result->operands[most - 1]);
    result->operands[result->operands[0] ? 1 : 0] = word;
    return true;
}

/* Each of these flags turns one question into another. They apply in this order. */
typedef struct {
    option flag;
    question_kind from, to;
} variation;

static const variation VARIATIONS[] = {
    {OPTION_STABLY_FREE, QUESTION_CLASSES, QUESTION_STABLY_FREE_CLASSES},
    {OPTION_LOCALLY_FREE, QUESTION_CANCELLATION, QUESTION_LOCALLY_FREE_CANCELLATION},
    {OPTION_UP_TO_AUTOMORPHISMS, QUESTION_COMPARE, QUESTION_CONJUGACY},
    {OPTION_UP_TO_AUTOMORPHISMS, QUESTION_LATTICES, QUESTION_Z_CLASSES},
    {OPTION_UP_TO_AUTOMORPHISMS, QUESTION_LATTICE_COUNT, QUESTION_Z_CLASS_COUNT},
    {OPTION_COUNT_ONLY, QUESTION_LATTICES, QUESTION_LATTICE_COUNT},
    {OPTION_COUNT_ONLY, QUESTION_Z_CLASSES, QUESTION_Z_CLASS_COUNT},
};

static question_kind question_asked(const options *given) {
    static const question_kind kinds[COMMAND_COUNT] = {
        [COMMAND_COMPARE] = QUESTION_COMPARE,   [COMMAND_CANCELLATION] = QUESTION_CANCELLATION,
        [COMMAND_CLASSES] = QUESTION_CLASSES,   [COMMAND_CLASS_GROUP] = QUESTION_CLASS_GROUP,
        [COMMAND_LATTICES] = QUESTION_LATTICES,
    };
    question_kind kind =
        given->command == COMMAND_BATCH ? given->wanted.source.kind : kinds[given->command];
    for (size_t i = 0; i < sizeof VARIATIONS / sizeof *VARIATIONS; i++)
        if (given->flags[VARIATIONS[i].flag] && kind == VARIATIONS[i].from)
            kind = VARIATIONS[i].to;
    return kind;
}

/* Fills in what follows from the command and the flags. */
static void complete_request(options *result) {
    request *wanted = &result->wanted;
    wanted->source.kind = question_asked(result);
    wanted->source.splits = result->flags[OPTION_SPLITTING_FIELDS];
    wanted->unconditional = result->flags[OPTION_UNCONDITIONAL];
    if (!result->flags[OPTION_PROCESSES]) {
        const slong cores = result->command == COMMAND_BATCH ? 1 : available_cores();
        wanted->processes = FLINT_MIN(cores, MOST_PROCESSES_BY_DEFAULT);
    }
    wanted->check = result->flags[OPTION_CHECK];
    wanted->limits.verbose = result->flags[OPTION_VERBOSE];
}

static bool names_a_subject(const options *given) {
    for (int key = 0; key < KEY_COUNT; key++)
        if (given->flags[key] && key_is_subject(key))
            return true;
    return given->flags[OPTION_SPLITTING_FIELD];
}

/* What is missing, or NULL. */
static const char *find_missing(const options *given) {
    switch (given->command) {
    case COMMAND_NONE:
        return "no command";
    case COMMAND_BATCH:
        return given->operands[0] && given->folder ? NULL : "batch needs a LIST and -d DIR";
    case COMMAND_TABLE:
        return given->operands[0] ? NULL : "table needs the folder of an archive";
    case COMMAND_COMPARE:
        return given->operands[1] ? NULL : "compare needs two problems, as files or as text";
    default:
        return given->operands[0] || names_a_subject(given)
                   ? NULL
                   : "no problem: give a file, a text, --field, --splitting, --group, --ring, "
                     "--quaternion, --table, --algebra or --charpoly";
    }
}

/* What is wrong with a flag that the question does not have, or NULL. */
static const char *find_misplaced_flag(const bool *flags, question_kind kind) {
    if (flags[OPTION_STABLY_FREE] && kind != QUESTION_STABLY_FREE_CLASSES)
        return "--stably-free goes with --question classes";
    if (flags[OPTION_LOCALLY_FREE] && kind != QUESTION_LOCALLY_FREE_CANCELLATION)
        return "--locally-free goes with --question cancellation";
    if (flags[OPTION_COUNT_ONLY] && !question_counts_only(kind))
        return "--count goes with --question lattices";
    if (flags[OPTION_UP_TO_AUTOMORPHISMS] && !question_is_up_to_automorphisms(kind))
        return "--up-to-automorphisms goes with --question compare or lattices";
    if (flags[OPTION_GRAPH] && question_counts_only(kind))
        return "--graph needs the list, which --count leaves out";
    return NULL;
}

/* What is contradictory or missing, or NULL. */
static const char *find_objection(const options *given) {
    const bool *flags = given->flags;
    if (flags[OPTION_HELP] || flags[OPTION_VERSION])
        return NULL;
    if (flags[OPTION_NO_CERTIFICATE] && (flags[OPTION_OUTPUT] || flags[OPTION_CHECK]))
        return "--no-certificate goes with neither -o nor --check";
    if (flags[OPTION_SPLITTING_FIELD] && flags[KEY_FIELD])
        return "--splitting-field stands in place of --field, so give only one";
    const char *const misplaced = find_misplaced_flag(flags, given->wanted.source.kind);
    if (misplaced)
        return misplaced;
    if (given->graph && given->output && strcmp(given->graph, given->output) == 0)
        return "--graph and -o name the same file";
    if (given->operands[1] && strcmp(given->operands[0], "-") == 0 &&
        strcmp(given->operands[1], "-") == 0)
        return "only one of the two problems can come from the standard input";
    return find_missing(given);
}

bool options_parse(options *result, char *const *arguments, fault *error) {
    result->jobs = result->shard = result->shard_count = 1;
    bool operands_only = false;
    for (char *const *cursor = arguments; *cursor; cursor++) {
        const char *word = *cursor;
        if (operands_only || word[0] != '-' || word[1] == '\0') {
            if (!read_operand(result, word, error))
                return false;
        } else if (strcmp(word, "--") == 0) {
            operands_only = true;
        } else if (!read_option(result, &cursor, error)) {
            return false;
        }
    }
    complete_request(result);
    const char *objection = find_objection(result);
    return !objection || fault_set(error, FAULT_INPUT, 0, "%s", objection);
}
