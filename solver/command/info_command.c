#include <stdlib.h>

#include "formats/base/scoped.h"
#include "solver/command/commands.h"
#include "solver/core/progress.h"
#include "solver/info/info.h"
#include "solver/run/notes.h"
#include "solver/run/reading.h"

static const question_source *source;

static void report_fault(const fault *error) {
    const fault_message message = source_locate(source, error);
    complain("%s", message.text);
}

/* Zero-filled is empty. */
typedef struct {
    question asked;
    reading read;
    description facts;
} inspection;

static void inspection_clear(inspection *look) {
    description_clear(&look->facts);
    reading_clear(&look->read);
    question_clear(&look->asked);
}

static bool inspect(inspection *look, const options *given, fault *error) {
    progress_phase("reading the problem");
    if (!source_parse(&look->asked, source, error))
        return false;
    reading_init(&look->read, &look->asked, source);
    if (description_init(&look->facts, &look->asked.first, !given->flags[OPTION_NO_CLASS_GROUP],
                         given->wanted.seed, error))
        return true;
    reading_add_to_fault(error, &look->read);
    return false;
}

static void print_json(FILE *out, const inspection *look) {
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    info_put_json(&json, &look->facts);
    put_lines(&json, "read", &look->read.all);
    json_close(&json, '}');
}

/* The text is gathered first, so that a run that is cut short prints none of it. */
static bool draft(file_content *text, const inspection *look, bool as_json, fault *error) {
    progress_phase("printing");
    FILE *stream = open_memstream(&text->bytes, &text->length);
    if (stream && as_json)
        print_json(stream, look);
    else if (stream)
        info_print(stream, &look->facts);
    return (stream && fclose(stream) == 0) || fault_set(error, FAULT_UNDECIDED, 0, "out of memory");
}

fault_kind command_info(FILE *out, const options *given) {
    SCOPED(inspection, look);
    SCOPED(file_content, text);
    const bool as_json = given->flags[OPTION_JSON];
    fault error = {0};
    source = &given->wanted.source;
    guard_start(&given->wanted.limits, report_fault);
    const bool done = inspect(look, given, &error) && draft(text, look, as_json, &error);
    guard_stop();
    if (!done) {
        report_fault(&error);
        return error.kind;
    }
    (void)fputs(text->bytes, out);
    guard_flush_output(out);
    print_notes("read", &look->read.notable);
    if (!as_json && look->asked.first.kind == PROBLEM_FIELD && !given->flags[OPTION_NO_CLASS_GROUP])
        complain("note: the class group is that of an order in the group algebra of the Galois "
                 "group, and not that of the field; for that, use class-group --ring");
    if (!as_json && class_group_assumes_grh(&look->facts))
        complain("note: the class group comes from PARI's for the centres, which assume GRH; "
                 "for a proof, run freelat class-group");
    if (look->facts.no_class_group.kind != FAULT_NONE)
        report_fault(&look->facts.no_class_group);
    return look->facts.no_class_group.kind;
}
