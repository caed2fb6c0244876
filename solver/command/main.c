#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/base/scoped.h"
#include "formats/base/version.h"
#include "solver/command/commands.h"
#include "solver/command/operands.h"
#include "solver/core/thresholds.h"

static bool has_terminal(void) {
    const char *name = getenv("TERM");
    return isatty(STDERR_FILENO) && !(name && strcmp(name, "dumb") == 0);
}

static fault_kind run(FILE *out, options *given) {
    if (given->flags[OPTION_VERSION]) {
        (void)fputs("freelat " FREELAT_VERSION "\n", out);
        return FAULT_NONE;
    }
    if (given->flags[OPTION_HELP]) {
        print_help(out, given->command);
        return FAULT_NONE;
    }
    if (given->command == COMMAND_TABLE)
        return command_table(out, given);
    SCOPED(operand_files, files);
    if (!operands_read(files, given))
        return FAULT_INPUT;
    given->wanted.limits.show_progress = has_terminal();
    if (given->command == COMMAND_BATCH)
        return command_batch(out, given);
    if (given->command == COMMAND_INFO)
        return command_info(out, given);
    if (given->command == COMMAND_STATEMENT || given->flags[OPTION_STATEMENT])
        return command_statement(out, given);
    return command_ask(out, given);
}

int main(int count, char **arguments) {
    if (count < 2) {
        print_help(stderr, COMMAND_NONE);
        return FAULT_INPUT;
    }
    options given = {0};
    fault error;
    if (!options_parse(&given, arguments + 1, &error)) {
        complain("%s (see freelat%s%s --help)", error.cause, given.command ? " " : "",
                 given.command ? command_name(given.command) : "");
        return FAULT_INPUT;
    }
    if (!thresholds_parse(getenv("FREELAT_THRESHOLDS"), &error)) {
        complain("%s", error.cause);
        return FAULT_INPUT;
    }
    attempt_set_program(arguments[0]);
    (void)signal(SIGXFSZ, SIG_IGN); /* so that a write past a size limit fails, and is reported */
    FILE *out = guard_take_output(given.wanted.limits.verbose);
    const fault_kind status = out ? run(out, &given) : FAULT_INTERNAL;
    return guard_flush_output(out) ? (int)status : FAULT_INTERNAL;
}
