/* This runs in the caller's process, so it takes no memory from FLINT, which would abort. */
#include "solver/library/freelat.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/base/scoped.h"
#include "formats/base/version.h"
#include "solver/library/result.h"
#include "solver/run/worker.h"

struct freelat_context {
    pthread_mutex_t turn;
    pid_t owner; /* the process whose child the worker is */
    worker helper;
};

freelat_context *freelat_context_new(void) {
    freelat_context *context = calloc(1, sizeof *context);
    if (!context || pthread_mutex_init(&context->turn, NULL) != 0) {
        free(context);
        return NULL;
    }
    context->owner = getpid();
    context->helper.detached = true;
    return context;
}

/* A forked copy of the caller leaves the original's worker alone. */
static worker *own_worker(freelat_context *context) {
    if (context->owner != getpid())
        context->helper.process.pid = 0;
    context->owner = getpid();
    return &context->helper;
}

void freelat_context_clear(freelat_context *context) {
    if (!context)
        return;
    worker_clear(own_worker(context));
    pthread_mutex_destroy(&context->turn);
    free(context);
}

static bool obtain_report(json_value *report, worker *helper, const task *job, fault *error) {
    if (!worker_ask(helper, job, error))
        return false;
    while (worker_read(helper))
        continue;
    return worker_report(report, helper, error);
}

/* The worker may have been started while the caller was in another folder. */
static bool make_absolute(char result[PATH_MAX], const char *path, fault *error) {
    char folder[PATH_MAX];
    if (!getcwd(folder, sizeof folder))
        return fault_set(error, FAULT_INTERNAL, 0, "cannot write %.300s: %s", path,
                         strerror(errno));
    return snprintf(result, PATH_MAX, "%s/%s", folder, path) < PATH_MAX ||
           fault_set(error, FAULT_INTERNAL, 0, "cannot write %.300s: the path is too long", path);
}

static bool ask_context(json_value *report, freelat_context *context, task job, fault *error) {
    char path[PATH_MAX];
    if (job.certificate && job.certificate[0] != '/') {
        if (!make_absolute(path, job.certificate, error))
            return false;
        job.certificate = path;
    }
    pthread_mutex_lock(&context->turn);
    const bool reported = obtain_report(report, own_worker(context), &job, error);
    pthread_mutex_unlock(&context->turn);
    return reported;
}

static bool carry_out(json_value *report, freelat_context *context, const task *job, fault *error) {
    const question_source *source = &job->wanted.source;
    if (!source->first.bytes || (question_is_comparison(source->kind) && !source->second.bytes))
        return fault_set(error, FAULT_INPUT, 0, "the text is NULL");
    if (!(job->wanted.limits.timeout >= 0))
        return fault_set(error, FAULT_INPUT, 0, "the time limit is not a number of seconds");
    if (context)
        return ask_context(report, context, *job, error);
    SCOPED(worker, helper);
    return obtain_report(report, helper, job, error);
}

static freelat_result *answer_task(freelat_context *context, const task *job, bool is_valid) {
    SCOPED(json_value, report);
    fault failure, error;
    const bool done = is_valid
                          ? carry_out(report, context, job, &failure)
                          : fault_set(&failure, FAULT_INPUT, 0, "this question has no such option");
    if (!done && !report_of_failure(report, &job->wanted.source, &failure, &error))
        return NULL;
    return result_from_report(report);
}

/* `options` are those that have not gone into the kind of the question. */
static freelat_result *ask(freelat_context *context, question_source source, unsigned options,
                           const char *certificate, unsigned long seed, double timeout) {
    const task job = {.wanted = {.source = source,
                                 .seed = seed,
                                 .unconditional = (options & FREELAT_UNCONDITIONAL) != 0,
                                 .limits.timeout = timeout},
                      .certificate = certificate};
    return answer_task(context, &job, (options & ~(unsigned)FREELAT_UNCONDITIONAL) == 0);
}

static problem_text named_text(const char *name, const char *text) {
    return (problem_text){.name = name, .bytes = text, .length = text ? strlen(text) : 0};
}

static question_source of_one(question_kind kind, const char *text) {
    return (question_source){.kind = kind, .first = named_text("problem", text)};
}

static question_source of_two(question_kind kind, const char *first, const char *second) {
    return (question_source){
        .kind = kind, .first = named_text("first", first), .second = named_text("second", second)};
}

freelat_result *freelat_solve(const char *text, const char *certificate, unsigned long seed,
                              double timeout) {
    return freelat_context_solve(NULL, text, certificate, seed, timeout);
}

freelat_result *freelat_context_solve(freelat_context *context, const char *text,
                                      const char *certificate, unsigned long seed, double timeout) {
    return ask(context, of_one(QUESTION_SOLVE, text), 0, certificate, seed, timeout);
}

freelat_result *freelat_compare(freelat_context *context, const char *first, const char *second,
                                const char *certificate, unsigned long seed, double timeout) {
    return ask(context, of_two(QUESTION_COMPARE, first, second), 0, certificate, seed, timeout);
}

freelat_result *freelat_compare_up_to_automorphisms(freelat_context *context, const char *first,
                                                    const char *second, const char *certificate,
                                                    unsigned long seed, double timeout) {
    return ask(context, of_two(QUESTION_CONJUGACY, first, second), 0, certificate, seed, timeout);
}

freelat_result *freelat_cancellation(freelat_context *context, const char *text,
                                     const char *certificate, unsigned long seed, double timeout) {
    return ask(context, of_one(QUESTION_CANCELLATION, text), 0, certificate, seed, timeout);
}

freelat_result *freelat_locally_free_cancellation(freelat_context *context, const char *text,
                                                  unsigned options, const char *certificate,
                                                  unsigned long seed, double timeout) {
    return ask(context, of_one(QUESTION_LOCALLY_FREE_CANCELLATION, text), options, certificate,
               seed, timeout);
}

freelat_result *freelat_classes(freelat_context *context, const char *text, int stably_free,
                                const char *certificate, unsigned long seed, double timeout) {
    return freelat_classes_with(context, text, stably_free ? FREELAT_STABLY_FREE : 0, certificate,
                                seed, timeout);
}

freelat_result *freelat_classes_with(freelat_context *context, const char *text, unsigned options,
                                     const char *certificate, unsigned long seed, double timeout) {
    const question_kind kind =
        options & FREELAT_STABLY_FREE ? QUESTION_STABLY_FREE_CLASSES : QUESTION_CLASSES;
    return ask(context, of_one(kind, text), options & ~(unsigned)FREELAT_STABLY_FREE, certificate,
               seed, timeout);
}

freelat_result *freelat_class_group(freelat_context *context, const char *text, unsigned options,
                                    const char *certificate, unsigned long seed, double timeout) {
    return ask(context, of_one(QUESTION_CLASS_GROUP, text), options, certificate, seed, timeout);
}

freelat_result *freelat_lattices(freelat_context *context, const char *text, unsigned options,
                                 const char *certificate, unsigned long seed, double timeout) {
    static const question_kind kinds[2][2] = {{QUESTION_LATTICES, QUESTION_LATTICE_COUNT},
                                              {QUESTION_Z_CLASSES, QUESTION_Z_CLASS_COUNT}};
    const question_kind kind =
        kinds[(options & FREELAT_UP_TO_AUTOMORPHISMS) != 0][(options & FREELAT_COUNT) != 0];
    return ask(context, of_one(kind, text),
               options & ~(unsigned)(FREELAT_UP_TO_AUTOMORPHISMS | FREELAT_COUNT), certificate,
               seed, timeout);
}

const char *freelat_version(void) {
    return FREELAT_VERSION;
}
