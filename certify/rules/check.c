/* One certificate, from its bytes to an outcome. */
#include "certify/rules/check.h"

#include <errno.h>
#include <string.h>

#include "certify/rules/class_group/class_group.h"
#include "certify/rules/classes/classes.h"
#include "certify/rules/compare/groups.h"
#include "certify/rules/lattices/lattices.h"

/* The outcome that is being filled in. */
static _Thread_local outcome *pending;

static void check_freeness(finding *proved, const question *asked, const char *verdict) {
    check_verdict(proved, &asked->first, verdict);
}

/* Each reads all between the record `verdict` and the record `end`. */
typedef void question_rule(finding *proved, const question *asked, const char *verdict);

static question_rule *const RULES[QUESTION_COUNT] = {
    [QUESTION_LATTICES] = check_lattices,
    [QUESTION_LATTICE_COUNT] = check_lattices,
    [QUESTION_Z_CLASSES] = check_lattices,
    [QUESTION_Z_CLASS_COUNT] = check_lattices,
    [QUESTION_SOLVE] = check_freeness,
    [QUESTION_COMPARE] = check_compare,
    [QUESTION_CONJUGACY] = check_conjugate,
    [QUESTION_CANCELLATION] = check_cancellation,
    [QUESTION_CLASSES] = check_classes,
    [QUESTION_STABLY_FREE_CLASSES] = check_classes,
    [QUESTION_CLASS_GROUP] = check_computed,
    [QUESTION_LOCALLY_FREE_CANCELLATION] = check_locally_free,
};

static void check_records(run *current) {
    (void)current;
    const question *asked = read_statement();
    const char *verdict = read_text("verdict");
    RULES[asked->kind](&pending->proved, asked, verdict);
    read_end();
}

/* Sets the status of a failure. A limit counts before `otherwise`. */
static void conclude(outcome *result, check_status otherwise, const char *rule) {
    bool is_limit = result->run.error.kind == FAULT_UNDECIDED;
    result->status = is_limit ? CHECK_LIMIT : otherwise;
    bool is_later = result->run.reader.version > CERTIFICATE_LATEST_VERSION;
    if (!is_later && (is_limit || rule))
        (void)snprintf(result->run.rule, sizeof result->run.rule, "%s", is_limit ? "limit" : rule);
}

void check_content(outcome *result) {
    pending = result;
    if (!run_guarded(&result->run, check_records))
        conclude(result, CHECK_REJECTED, NULL);
}

void check_file(outcome *result, const char *path) {
    fault *error = &result->run.error;
    FILE *file = fopen(path, "rb");
    bool inflated = file ? certificate_inflate(&result->run.reader.content, file, error)
                         : fault_set(error, FAULT_INPUT, 0, "%s", strerror(errno));
    if (file)
        (void)fclose(file);
    if (inflated)
        check_content(result);
    else if (error->kind == FAULT_INPUT)
        conclude(result, CHECK_UNREADABLE, "file");
    else
        conclude(result, CHECK_REJECTED, "format");
}

void outcome_clear(outcome *result) {
    certificate_reader_clear(&result->run.reader);
    expression_matrix_clear(&result->run.vector);
    finding_clear(&result->proved);
    *result = (outcome){0};
}
