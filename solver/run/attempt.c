#include "solver/run/attempt.h"

#include "solver/core/progress.h"
#include "solver/questions/dispatch.h"
#include "solver/run/notes.h"

#define INCOMPLETE ", \"complete\": false, \"complete_under_grh\": false"
#define UNCOUNTED "\"count\": null, \"genera\": null" INCOMPLETE

/* The members that a question has even when it is undecided. */
static const char *const BLANK_MEMBERS[QUESTION_COUNT] = {
    [QUESTION_SOLVE] = "\"rank\": null, \"generators\": [], \"stably_free\": false",
    [QUESTION_COMPARE] = "\"map\": null",
    [QUESTION_CANCELLATION] = "\"witness\": null",
    [QUESTION_CLASSES] = "\"count\": null, \"classes\": []" INCOMPLETE,
    [QUESTION_STABLY_FREE_CLASSES] = "\"count\": null, \"classes\": []" INCOMPLETE,
    [QUESTION_CLASS_GROUP] =
        "\"class_group\": null, \"class_number\": null, \"class\": null, \"ideals\": []" INCOMPLETE,
    [QUESTION_LOCALLY_FREE_CANCELLATION] = "\"witnesses\": null" INCOMPLETE,
    [QUESTION_CONJUGACY] = "\"map\": null",
    [QUESTION_LATTICES] = UNCOUNTED ", \"lattices\": []",
    [QUESTION_LATTICE_COUNT] = UNCOUNTED,
    [QUESTION_Z_CLASSES] = UNCOUNTED ", \"lattices\": []",
    [QUESTION_Z_CLASS_COUNT] = UNCOUNTED,
};

void attempt_clear(attempt *trial) {
    answer_clear(&trial->result);
    reading_clear(&trial->read);
    question_clear(&trial->asked);
}

static bool parse_and_answer(attempt *trial, const request *wanted, struct context_cache *contexts,
                             fault *error) {
    progress_phase("reading the problem");
    if (!source_parse(&trial->asked, &wanted->source, error))
        return false;
    reading_init(&trial->read, &trial->asked, &wanted->source);
    const answer_settings settings = {.contexts = contexts,
                                      .seed = wanted->seed,
                                      .processes = wanted->processes,
                                      .wants_graph = wanted->wants_graph,
                                      .unconditional = wanted->unconditional};
    if (answer_question(&trial->result, &trial->asked, &settings, error))
        return true;
    reading_add_to_fault(error, &trial->read);
    return false;
}

bool attempt_answer(attempt *trial, const request *wanted, struct context_cache *contexts) {
    fault error = {0};
    const bool decided = parse_and_answer(trial, wanted, contexts, &error);
    guard_stop();
    trial->decided = decided;
    if (!decided)
        trial->error = error;
    return decided;
}

static void put_answer(json_writer *json, const answer *result) {
    json_put_string(json, "verdict", result->verdict);
    json_put_string(json, "reason", result->reason);
    answer_put_members(json, result);
    json_put_string(json, "explanation", result->explanation);
    put_lines(json, "notes", &result->notes);
}

static void put_no_answer(json_writer *json, question_kind kind, const fault *error) {
    json_put_string(json, "verdict", "undecided");
    json_put_string(json, "reason", NULL);
    json_put_raw(json, NULL, BLANK_MEMBERS[kind]);
    json_put_string(json, "explanation", error->cause);
}

void attempt_put_json(json_writer *json, const attempt *trial, const question_source *source) {
    if (trial->decided)
        put_answer(json, &trial->result);
    else
        put_no_answer(json, source->kind, &trial->error);
    if (trial->read.is_whole)
        put_lines(json, "read", &trial->read.all);
    if (trial->checked)
        json_put_bool(json, "verified", trial->verified);
    json_put_integer(json, "status", trial->error.kind);
    if (trial->error.kind != FAULT_NONE) {
        const fault_message message = source_locate(source, &trial->error);
        json_put_string(json, "error", message.text);
    }
}
