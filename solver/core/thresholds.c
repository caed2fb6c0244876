#include "solver/core/thresholds.h"

#include <stdlib.h>
#include <string.h>

#define THRESHOLD_ROW(constant, name, standard) [constant] = {name, standard},

static struct {
    const char *name;
    slong value;
} rows[THRESHOLD_COUNT] = {THRESHOLD_TABLE(THRESHOLD_ROW)};

slong threshold_get(threshold which) {
    return rows[which].value;
}

slong threshold_set(threshold which, slong value) {
    const slong before = rows[which].value;
    rows[which].value = value;
    return before;
}

/* Sets one threshold from "name=value", and says whether the item has that form. */
static bool parse_item(const char *item, size_t length) {
    for (threshold which = 0; which < THRESHOLD_COUNT; which++) {
        const size_t name_length = strlen(rows[which].name);
        if (strncmp(item, rows[which].name, name_length) != 0 || item[name_length] != '=')
            continue;
        const char *const digits = item + name_length + 1;
        char *end = NULL;
        const slong value = strtol(digits, &end, 10);
        if (end == digits || end != item + length || value < 0)
            return false;
        threshold_set(which, value);
        return true;
    }
    return false;
}

bool thresholds_parse(const char *list, fault *error) {
    for (const char *item = list; item != NULL && *item != '\0';) {
        const size_t length = strcspn(item, ",");
        if (!parse_item(item, length))
            return fault_set(error, FAULT_INPUT, 0,
                             "FREELAT_THRESHOLDS: '%.*s' is not name=number for a known threshold",
                             (int)FLINT_MIN(length, 80), item);
        item += length + (item[length] == ',');
    }
    return true;
}
