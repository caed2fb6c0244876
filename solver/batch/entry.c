#include "solver/batch/entry.h"

#include <math.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "formats/base/version.h"
#include "solver/run/worker.h"

typedef struct {
    char seed[24], timeout[32];
} effort;

static effort effort_of(const request *wanted) {
    effort result = {.timeout = "null"};
    (void)snprintf(result.seed, sizeof result.seed, "%lu", (unsigned long)wanted->seed);
    if (isnormal(wanted->limits.timeout))
        (void)snprintf(result.timeout, sizeof result.timeout, "%.9g", wanted->limits.timeout);
    return result;
}

static void put_problems(json_writer *json, const batch_item *item) {
    const batch_problem *first = &item->problems[0], *second = &item->problems[1];
    if (second->listed) {
        json_put_string(json, first->path ? "first_file" : "first", first->listed->value);
        json_put_string(json, second->path ? "second_file" : "second", second->listed->value);
    } else if (first->path) {
        json_put_string(json, "file", first->listed->value);
    } else if (strcmp(first->listed->value, first->listed->input) != 0) {
        json_put_string(json, "polynomial", first->listed->value);
    }
}

/* A statement may ask more exactly: two groups of matrices are compared up to automorphisms. */
static question_kind question_answered(const question_source *source, const json_value *report) {
    static const char key[] = "question = ";
    const char *statement = json_text(report, "statement", JSON_STRING);
    const char *name = question_names[QUESTION_CONJUGACY];
    return statement && strncmp(statement, key, strlen(key)) == 0 &&
                   strncmp(statement + strlen(key), name, strlen(name)) == 0
               ? QUESTION_CONJUGACY
               : source->kind;
}

static void put_input(json_writer *json, const batch_item *item, const request *wanted,
                      question_kind kind) {
    const question_source *source = &wanted->source;
    const listed_problem *listed = batch_item_line(item);
    json_put_string(json, "input", listed->input);
    if (listed->header)
        json_put_string(json, "header", listed->header);
    if (listed->label)
        json_put_string(json, "label", listed->label);
    if (kind != QUESTION_SOLVE)
        json_put_string(json, "question", question_names[kind]);
    if (source->splits)
        json_put_bool(json, ARCHIVE_SPLITS, true);
    if (wanted->unconditional)
        json_put_bool(json, "unconditional", true);
    put_problems(json, item);
    json_open(json, "options", '{');
    for (int key = 0; key < KEY_COUNT; key++)
        if (source->keys[key])
            json_put_string(json, problem_keys[key].name, source->keys[key]);
    json_close(json, '}');
}

static void put_entry(FILE *out, const request *wanted, const batch_item *item,
                      const json_value *report, const char *certificate, const char *digest) {
    const effort spent = effort_of(wanted);
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    put_input(&json, item, wanted, question_answered(&wanted->source, report));
    for (long i = 0; i < report->count; i++)
        if (strcmp(report->items[i].key, "values") != 0) /* they only repeat the texts */
            json_put_value(&json, &report->items[i]);
    json_put_string(&json, "certificate", certificate);
    json_put_string(&json, "sha256", digest);
    json_put_string(&json, "key", item->key);
    json_put_raw(&json, "seed", spent.seed);
    if (report_status(report) == FAULT_UNDECIDED)
        json_put_raw(&json, "timeout", spent.timeout);
    json_put_string(&json, "version", FREELAT_VERSION);
    json_close(&json, '}');
}

bool entry_record(const store *archive, const batch_plan *plan, const batch_item *item,
                  const json_value *report, fault *error) {
    const bool decided = json_member(report, "statement");
    if (decided && report_status(report) != FAULT_NONE && !json_member(report, "verified"))
        return fault_set(error, FAULT_INTERNAL, 0, "%s", json_text(report, "error", JSON_STRING));
    SCOPED_TEXT(name, store_certificate_name(item));
    SCOPED_TEXT(path, archive_path(archive->folder, name));
    sha256_digest digest;
    if (decided && !sha256_of_file(&digest, path))
        return fault_set(error, FAULT_INTERNAL, 0, "cannot read %.300s back", path);
    SCOPED(file_content, line);
    FILE *out = open_memstream(&line->bytes, &line->length);
    if (out)
        put_entry(out, plan->wanted, item, report, decided ? name : NULL,
                  decided ? digest.hex : NULL);
    if (!out || fclose(out) != 0)
        return fault_set(error, FAULT_INTERNAL, 0, "out of memory");
    return store_append(archive, line->bytes, error);
}

/* Whether the member is written as `wanted`; an absent one matches NULL. */
static bool member_is(const json_value *object, const char *key, const char *wanted) {
    const json_value *member = object ? json_member(object, key) : NULL;
    return member && member->text && wanted ? strcmp(member->text, wanted) == 0
                                            : !member && !wanted;
}

/* Whether the item now has another statement than an old version gave it. */
static bool is_read_otherwise(const archive_entry *entry, const batch_plan *plan,
                              const batch_item *item) {
    SCOPED(item_request, single);
    SCOPED(question, asked);
    fault error;
    const char *stated = json_text(&entry->object, "statement", JSON_STRING);
    if (!stated || !archive_line_is_old(&entry->object) ||
        !item_request_init(single, plan, item, &error) ||
        !source_read(asked, &single->wanted.source, &error))
        return false;
    if (asked->first.choice != CHOICE_NONE || asked->second.choice != CHOICE_NONE)
        return true;
    SCOPED_TEXT(statement, question_statement(asked));
    return strcmp(statement, stated) != 0;
}

bool entry_is_settled(const archive_entry *entry, const store *archive, const batch_plan *plan,
                      const batch_item *item) {
    const request *wanted = plan->wanted;
    const json_value *object = &entry->object;
    const fault_kind status = report_status(object);
    const effort now = effort_of(wanted);
    if (!entry->well_formed ||
        (entry->certificate && !archive_entry_is_intact(entry, archive->folder)))
        return false;
    if (status == FAULT_NONE)
        return entry->certificate != NULL && !is_read_otherwise(entry, plan, item);
    return status == FAULT_UNDECIDED && member_is(object, "version", FREELAT_VERSION) &&
           member_is(object, "seed", now.seed) && member_is(object, "timeout", now.timeout) &&
           member_is(json_member(object, "options"), "primes", wanted->source.keys[KEY_PRIMES]);
}
