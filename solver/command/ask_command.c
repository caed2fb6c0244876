#include <string.h>

#include "formats/base/printable.h"
#include "solver/command/commands.h"
#include "solver/command/destination.h"
#include "solver/context/context_cache.h"
#include "solver/run/notes.h"

/* The guard's handlers need these too. */
static struct {
    FILE *out;      /* for the answer */
    FILE *standard; /* the standard output, which a file may have taken from the answer */
    const options *given;
    attempt trial;
    char *certificate;
} run;

static void print_json(void) {
    json_writer json = {.out = run.out};
    json_open(&json, NULL, '{');
    attempt_put_json(&json, &run.trial, &run.given->wanted.source);
    json_put_string(&json, "certificate", run.certificate);
    json_close(&json, '}');
}

static void print_lines(const char *prefix, const text_buffer *lines) {
    for (size_t start = 0, length = 0; start < lines->length; start += length + 1) {
        length = strcspn(lines->text + start, "\n");
        (void)fputs(prefix, run.out);
        (void)fwrite(lines->text + start, 1, length, run.out);
        (void)fputc('\n', run.out);
    }
}

static void print_answer(const answer *result) {
    (void)fprintf(run.out, "%s; order: %s\n", result->explanation, result->order);
    print_lines("", &result->lines);
    if (run.given->flags[OPTION_EXPLAIN]) {
        print_lines("read: ", &run.trial.read.all);
        print_lines("", &result->details);
    }
    if (run.certificate) {
        (void)fputs("certificate: ", run.out);
        printable_put(run.out, run.certificate);
        (void)fputc('\n', run.out);
    }
    if (run.trial.verified)
        (void)fprintf(run.out, "%s\n", run.trial.checker_line);
}

static void report(void) {
    const bool *flags = run.given->flags;
    if (flags[OPTION_JSON])
        print_json();
    else if (run.trial.decided)
        print_answer(&run.trial.result);
    guard_flush_output(run.out);
    if (run.trial.decided) {
        if (flags[OPTION_JSON] || !flags[OPTION_EXPLAIN])
            print_notes("read", &run.trial.read.notable);
        print_notes("note", &run.trial.result.notes);
    }
    if (run.trial.error.kind != FAULT_NONE) {
        const fault_message message = source_locate(&run.given->wanted.source, &run.trial.error);
        complain("%s", message.text);
    }
}

static void give_up(const fault *error) {
    run.trial.error = *error;
    report();
}

/* If both files fail, the certificate's fault is the one that is kept. */
static void save(attempt *trial, const options *given) {
    const text_buffer *const graph = &trial->result.graph;
    if (destination_is_standard_output(given->graph) && graph->length > 0)
        (void)fwrite(graph->text, 1, graph->length, run.standard);
    else if (given->graph)
        destination_save_graph(given->graph, graph, &trial->error);
    if (given->flags[OPTION_NO_CERTIFICATE])
        return;
    run.certificate = destination_save(given, trial, run.standard, &trial->error);
    if (run.certificate && given->wanted.check)
        attempt_check(trial, run.certificate);
}

fault_kind command_ask(FILE *out, const options *given) {
    SCOPED(context_cache, contexts);
    const bool is_taken = destination_is_standard_output(given->graph) ||
                          destination_is_standard_output(given->output);
    run.standard = out;
    run.out = is_taken ? stderr : out;
    run.given = given;
    if (destination_check(given, &run.trial.error)) {
        guard_start(&given->wanted.limits, give_up);
        if (attempt_answer(&run.trial, &given->wanted, contexts))
            save(&run.trial, given);
    }
    report();
    attempt_clear(&run.trial);
    flint_free(run.certificate);
    return run.trial.error.kind;
}
