#include "solver/batch/plan.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/archive/archive.h"
#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/base/sha256.h"
#include "formats/base/text.h"
#include "formats/input/pair_list.h"

enum { KEY_DIGITS = 16 };

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* A name is looked for in the current folder, and then beside the list. */
static char *find_existing(const char *name, const char *list_path) {
    if (is_file(name))
        return strcmp(name, "-") == 0 ? archive_path(".", name) : text_copy(name, strlen(name));
    SCOPED_TEXT(copy, text_copy(list_path, strlen(list_path)));
    char *beside = archive_path(dirname(copy), name);
    if (name[0] != '/' && is_file(beside))
        return beside;
    flint_free(beside);
    return NULL;
}

/* A line that names a file is not a row of a table, whatever separators the name holds. */
static char *find_file(const listed_problem *listed, const char *list_path) {
    if (!listed->value)
        return NULL;
    char *path = listed->whole ? find_existing(listed->whole, list_path) : NULL;
    if (!path)
        path = find_existing(listed->value, list_path);
    if (path || listed->kind != LISTED_FILE)
        return path;
    return text_copy(listed->value, strlen(listed->value));
}

const listed_problem *batch_item_line(const batch_item *item) {
    return item->problems[0].listed;
}

/* `text` names the list's line at first. */
static bool read_problem(problem_text *text, file_content *content, const batch_problem *given,
                         fault *error) {
    if (!given->listed->value)
        return fault_set(error, FAULT_INPUT, 0,
                         "a comparison needs two problems on the line, with a tab or | between");
    if (!given->path) {
        text->bytes = given->listed->value;
        text->length = strlen(text->bytes);
        return true;
    }
    if (!is_file(given->path))
        return fault_set(error, FAULT_INPUT, 0, "'%.200s' is neither a polynomial nor a file",
                         given->path);
    fault cause;
    if (!file_content_read(content, given->path, LIMIT_PROBLEM_BYTES, &cause))
        return fault_set(error, cause.kind, 0, "%.200s: %.150s", given->path, cause.cause);
    *text = (problem_text){.name = given->path, .bytes = content->bytes, .length = content->length};
    return true;
}

bool item_request_init(item_request *result, const batch_plan *plan, const batch_item *item,
                       fault *error) {
    const problem_text line = {.name = plan->wanted->source.first.name,
                               .line = batch_item_line(item)->line};
    problem_text texts[MAX_ITEM_PROBLEMS] = {0};
    result->wanted = *plan->wanted;
    result->wanted.source.first = line;
    for (int i = 0; i < MAX_ITEM_PROBLEMS && item->problems[i].listed; i++) {
        texts[i] = line;
        if (!read_problem(&texts[i], &result->contents[i], &item->problems[i], error))
            return false;
    }
    result->wanted.source.first = texts[0];
    result->wanted.source.second = texts[1];
    return true;
}

void item_request_clear(item_request *single) {
    for (int i = 0; i < MAX_ITEM_PROBLEMS; i++)
        file_content_clear(&single->contents[i]);
}

static void add_text(sha256 *hash, const char *text) {
    sha256_add(hash, text, strlen(text) + 1);
}

static void add_problems(sha256 *hash, const question_source *source) {
    sha256_add(hash, source->first.bytes, source->first.length);
    if (!question_is_comparison(source->kind))
        return;
    add_text(hash, "\nand\n");
    sha256_add(hash, source->second.bytes, source->second.length);
}

static void set_key(batch_item *item, const batch_plan *plan) {
    const question_source *common = &plan->wanted->source;
    SCOPED(item_request, single);
    sha256 hash = {0};
    fault unreadable; /* reported when the item's turn comes */
    add_text(&hash, batch_item_line(item)->input);
    if (common->kind != QUESTION_SOLVE)
        add_text(&hash, question_names[common->kind]);
    if (common->splits)
        add_text(&hash, ARCHIVE_SPLITS);
    if (plan->wanted->unconditional)
        add_text(&hash, "unconditional");
    for (int key = 0; key < KEY_COUNT; key++) {
        if (common->keys[key] && key != KEY_PRIMES) {
            add_text(&hash, problem_keys[key].name);
            add_text(&hash, common->keys[key]);
        }
    }
    if (item_request_init(single, plan, item, &unreadable))
        add_problems(&hash, &single->wanted.source);
    const sha256_digest digest = sha256_finish(&hash);
    memcpy(item->key, digest.hex, KEY_DIGITS);
}

static int compare_items(const void *left, const void *right) {
    const batch_item *a = *(batch_item *const *)left, *b = *(batch_item *const *)right;
    const int by_key = strcmp(a->key, b->key);
    return by_key != 0 ? by_key : (a > b) - (a < b);
}

static void number_repeats(batch_plan *plan) {
    batch_item **items = plan->by_key;
    qsort(items, (size_t)plan->list.count, sizeof(batch_item *), compare_items);
    for (slong first = 0, i = 1; i < plan->list.count; i++) {
        if (strcmp(items[i]->key, items[first]->key) != 0)
            first = i;
        else
            (void)snprintf(items[i]->key + KEY_DIGITS, sizeof items[i]->key - KEY_DIGITS, "-%ld",
                           (long)(i - first + 1));
    }
    qsort(items, (size_t)plan->list.count, sizeof(batch_item *), compare_items);
}

static bool read_list(batch_plan *plan, fault *error) {
    const question_source *source = &plan->wanted->source;
    const problem_text *text = &source->first;
    if (question_is_comparison(source->kind))
        return pair_list_parse(&plan->list, &plan->seconds, text->bytes, text->length, error);
    return problem_list_parse(&plan->list, text->bytes, text->length, error);
}

static batch_problem locate(const listed_problem *listed, const batch_plan *plan) {
    return (batch_problem){listed, find_file(listed, plan->wanted->source.first.name)};
}

bool batch_plan_init(batch_plan *plan, const request *wanted, fault *error) {
    plan->wanted = wanted;
    if (!read_list(plan, error))
        return false;
    if (plan->list.count == 0)
        return fault_set(error, FAULT_INPUT, 0, "the list holds no problem");
    plan->items = NEW_ARRAY(batch_item, plan->list.count);
    plan->by_key = NEW_ARRAY(batch_item *, plan->list.count);
    for (slong i = 0; i < plan->list.count; i++) {
        batch_item *item = plan->by_key[i] = &plan->items[i];
        item->problems[0] = locate(&plan->list.entries[i], plan);
        if (plan->seconds.count > 0)
            item->problems[1] = locate(&plan->seconds.entries[i], plan);
        set_key(item, plan);
    }
    number_repeats(plan);
    return true;
}

void batch_plan_clear(batch_plan *plan) {
    for (slong i = 0; plan->items && i < plan->list.count; i++)
        for (int k = 0; k < MAX_ITEM_PROBLEMS; k++)
            flint_free(plan->items[i].problems[k].path);
    flint_free(plan->items);
    flint_free((void *)plan->by_key);
    problem_list_clear(&plan->list);
    problem_list_clear(&plan->seconds);
}

static int compare_key(const void *key, const void *item) {
    return strcmp(key, (*(batch_item *const *)item)->key);
}

batch_item *batch_plan_find(const batch_plan *plan, const char *key) {
    batch_item *const *found =
        bsearch(key, plan->by_key, (size_t)plan->list.count, sizeof(batch_item *), compare_key);
    return found ? *found : NULL;
}
