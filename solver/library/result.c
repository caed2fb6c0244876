#include "solver/library/result.h"

#include <stdlib.h>
#include <string.h>

#include "solver/run/worker.h"

struct freelat_result {
    json_value report;
    char *json;
};

/* The value as JSON, to be freed by free; or NULL. */
static char *written(json_value value, int depth) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    value.key = NULL;
    if (out)
        json_put_value(&(json_writer){.out = out, .depth = depth}, &value);
    if (out && fclose(out) == 0)
        return text;
    free(text);
    return NULL;
}

/* Gives each list of matrices a text, which a list does not otherwise have. */
static bool write_matrices(const json_value *lattices) {
    for (long i = 0; lattices && i < lattices->count; i++)
        for (long k = 0; k < lattices->items[i].count; k++) {
            json_value *member = &lattices->items[i].items[k];
            if (member->kind == JSON_ARRAY && !(member->text = written(*member, 1)))
                return false;
        }
    return true;
}

freelat_result *result_from_report(json_value *report) {
    freelat_result *result = calloc(1, sizeof *result);
    if (!result || !(result->json = written(*report, 0)) ||
        !write_matrices(json_member(report, "lattices"))) {
        freelat_result_clear(result);
        return NULL;
    }
    result->report = *report;
    *report = (json_value){0};
    return result;
}

void freelat_result_clear(freelat_result *result) {
    if (!result)
        return;
    json_value_clear(&result->report);
    free(result->json);
    free(result);
}

static const char *text_of(const freelat_result *result, const char *key, const char *if_null) {
    return result ? json_text(&result->report, key, JSON_STRING) : if_null;
}

freelat_status freelat_result_status(const freelat_result *result) {
    return result ? (freelat_status)report_status(&result->report) : FREELAT_ERROR;
}

const char *freelat_result_error(const freelat_result *result) {
    return text_of(result, "error", "out of memory");
}

const char *freelat_result_verdict(const freelat_result *result) {
    return text_of(result, "verdict", "undecided");
}

const char *freelat_result_reason(const freelat_result *result) {
    return text_of(result, "reason", NULL);
}

const char *freelat_result_explanation(const freelat_result *result) {
    return text_of(result, "explanation", "out of memory");
}

static long number_in(const json_value *object, const char *key) {
    const char *digits = object ? json_text(object, key, JSON_NUMBER) : NULL;
    return digits ? strtol(digits, NULL, 10) : 0;
}

static long number_of(const freelat_result *result, const char *key) {
    return result ? number_in(&result->report, key) : 0;
}

static const json_value *item_of(const freelat_result *result, const char *key, long index) {
    const json_value *list = result ? json_member(&result->report, key) : NULL;
    return list && index >= 0 && index < list->count ? &list->items[index] : NULL;
}

static const char *item_text(const freelat_result *result, const char *key, long index) {
    const json_value *item = item_of(result, key, index);
    return item ? item->text : NULL;
}

long freelat_result_rank(const freelat_result *result) {
    return number_of(result, "rank");
}

const char *freelat_result_generator(const freelat_result *result, long index) {
    return item_text(result, "generators", index);
}

const char *freelat_result_map(const freelat_result *result) {
    return text_of(result, "map", NULL);
}

const char *freelat_result_witness(const freelat_result *result) {
    return text_of(result, "witness", NULL);
}

const char *freelat_result_witness_of_two(const freelat_result *result, long index) {
    return item_text(result, "witnesses", index);
}

long freelat_result_count(const freelat_result *result) {
    return number_of(result, "count");
}

int freelat_result_complete(const freelat_result *result) {
    return result && json_is_true(&result->report, "complete");
}

int freelat_result_complete_under_grh(const freelat_result *result) {
    return result && json_is_true(&result->report, "complete_under_grh");
}

const char *freelat_result_class(const freelat_result *result, long index) {
    const json_value *class = item_of(result, "classes", index);
    return class ? json_text(class, "ideal", JSON_STRING) : NULL;
}

int freelat_result_class_is_stably_free(const freelat_result *result, long index) {
    const json_value *class = item_of(result, "classes", index);
    return class && json_is_true(class, "stably_free");
}

const char *freelat_result_class_number(const freelat_result *result) {
    return result ? json_text(&result->report, "class_number", JSON_NUMBER) : NULL;
}

const char *freelat_result_invariant(const freelat_result *result, long index) {
    return item_text(result, "class_group", index);
}

const char *freelat_result_ideal(const freelat_result *result, long index) {
    return item_text(result, "ideals", index);
}

const char *freelat_result_coordinate(const freelat_result *result, long index) {
    return item_text(result, "class", index);
}

long freelat_result_genera(const freelat_result *result) {
    return number_of(result, "genera");
}

const char *freelat_result_lattice(const freelat_result *result, long index) {
    const json_value *listed = item_of(result, "lattices", index);
    const char *ideal = listed ? json_text(listed, "ideal", JSON_STRING) : NULL;
    return ideal || !listed ? ideal : json_text(listed, "matrices", JSON_ARRAY);
}

long freelat_result_genus(const freelat_result *result, long index) {
    return number_in(item_of(result, "lattices", index), "genus");
}

const char *freelat_result_json(const freelat_result *result) {
    return result ? result->json : "{\"verdict\": \"undecided\", \"status\": 1}\n";
}
