#include "certify/index/claims.h"

#include <stdlib.h>
#include <string.h>

static bool is_empty(const json_value *value) {
    return !value || value->kind == JSON_NULL || (value->kind == JSON_ARRAY && value->count == 0);
}

static bool are_equal(const json_value *a, const json_value *b) {
    if (is_empty(a) || is_empty(b))
        return is_empty(a) && is_empty(b);
    if (a->kind != JSON_ARRAY || b->kind != JSON_ARRAY)
        return a->text && b->text && strcmp(a->text, b->text) == 0;
    for (long j = 0; j < a->count && j < b->count; j++)
        if (!are_equal(&a->items[j], &b->items[j]))
            return false;
    return a->count == b->count;
}

/* Whether the line leaves the key out, or gives it the value that is proved. */
static bool agrees(const json_value *line, const json_value *proved, const char *key) {
    const json_value *claim = json_member(line, key);
    return !claim || are_equal(claim, json_member(proved, key));
}

/* An empty list is a claim too, as the class group of order 1. */
static bool is_unproved_list(const json_value *line, const json_value *proved, const char *key) {
    const json_value *claim = json_member(line, key), *truth = json_member(proved, key);
    return claim && claim->kind == JSON_ARRAY && (!truth || truth->kind != JSON_ARRAY);
}

static bool is_null(const json_value *line, const char *key) {
    const json_value *claim = json_member(line, key);
    return claim && claim->kind == JSON_NULL;
}

/* Only false denies a property, and true needs a proof. */
static bool overstates(const json_value *line, const json_value *proved, const char *key) {
    const char *claim = json_text(line, key, JSON_BOOL);
    if (!json_member(line, key) || (claim && strcmp(claim, "false") == 0))
        return false;
    return !json_is_true(proved, key);
}

/* The members that must be those of the checker's own JSON. */
static const struct {
    const char *key, *objection;
} PROVED[] = {
    {"statement", "its certificate is about another problem"},
    {"order_in_words", "its certificate is about another order"},
    {"verdict", "its certificate proves another verdict or reason"},
    {"reason", "its certificate proves another verdict or reason"},
    {"rank", "its certificate proves another rank"},
    {"count", "its certificate proves another count"},
    {"stable_classes", "its certificate proves another number of stable classes"},
    {"genera", "its certificate proves another number of genera"},
    {"class_group", "its certificate proves another class group"},
    {"class_number", "its certificate proves another class number"},
    {"class", "its certificate puts the lattice in another class"},
};

/* Those that may be false even if the certificate proves them. */
static const struct {
    const char *key, *objection;
} PROPERTIES[] = {
    {"stably_free", "its certificate does not prove that the lattice is stably free"},
    {"complete", "its certificate does not prove that the answer is complete"},
    {"complete_under_grh", "its certificate does not prove that the answer is complete under GRH"},
};

/* Those that show something, with the verdict that has it. A list is as long as `length` says. */
static const struct {
    const char *key, *verdict, *length;
} SHOWN[] = {
    {"map", "isomorphic", NULL},
    {"identification", "isomorphic", NULL},
    {"witness", "fails", NULL},
    {"witnesses", "fails", NULL},
    {"classes", "listed", "count"},
    {"lattices", "listed", "count"},
    {"ideals", "computed", "class_group"},
};

#define ROWS(table) (sizeof(table) / sizeof *(table))

bool claims_nothing(const json_value *line) {
    static const char *const keys[] = {"reason", "rank",        "generators",   "count",
                                       "genera", "class_group", "class_number", "class",
                                       "why",    "roots"};
    const json_value nothing = {.kind = JSON_OBJECT};
    bool holds = true;
    for (size_t k = 0; k < ROWS(keys); k++)
        holds &= is_empty(json_member(line, keys[k]));
    for (size_t k = 0; k < ROWS(PROVED); k++)
        holds &= !is_unproved_list(line, &nothing, PROVED[k].key);
    for (size_t k = 0; k < ROWS(SHOWN); k++)
        holds &= is_empty(json_member(line, SHOWN[k].key));
    for (size_t k = 0; k < ROWS(PROPERTIES); k++)
        holds &= !overstates(line, &nothing, PROPERTIES[k].key);
    return holds;
}

/* Whether the list is as long as another, or as a number says. */
static bool has_length(const json_value *list, const json_value *length) {
    if (!length || list->kind != JSON_ARRAY)
        return false;
    return list->count ==
           (length->kind == JSON_NUMBER ? strtol(length->text, NULL, 10) : length->count);
}

static const char *false_exhibit(const json_value *line, const json_value *proved) {
    const char *verdict = json_text(proved, "verdict", JSON_STRING);
    for (size_t k = 0; k < ROWS(SHOWN); k++) {
        const json_value *shown = json_member(line, SHOWN[k].key);
        if (is_empty(shown))
            continue;
        if (SHOWN[k].length && !has_length(shown, json_member(proved, SHOWN[k].length)))
            return "its certificate proves another count";
        if (!verdict || strcmp(verdict, SHOWN[k].verdict) != 0)
            return "its verdict has no map or witness, nor such a list";
    }
    return NULL;
}

const char *false_claim(const json_value *line, const json_value *proved) {
    if (archive_names_a_file(line) && !json_text(line, "statement", JSON_STRING))
        return "it names a problem file and has no statement";
    for (size_t k = 0; k < ROWS(PROVED); k++)
        if (!agrees(line, proved, PROVED[k].key) || is_unproved_list(line, proved, PROVED[k].key))
            return PROVED[k].objection;
    for (size_t k = 0; k < ROWS(PROPERTIES); k++)
        if (overstates(line, proved, PROPERTIES[k].key))
            return PROPERTIES[k].objection;
    if (!is_null(line, "generators") && !agrees(line, proved, "generators"))
        return "its certificate has other generators";
    return false_exhibit(line, proved);
}
