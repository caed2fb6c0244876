/* The words for what is proved. A line claims no more than the certificate proves. */
#include "certify/rules/finding.h"

#include <stdarg.h>
#include <string.h>

void finding_clear(finding *proved) {
    flint_free((void *)proved->generators);
    text_buffer_clear(&proved->members);
    *proved = (finding){0};
}

void finding_add_member(finding *proved, const char *key, const char *value) {
    text_add(&proved->members, ", \"");
    text_add(&proved->members, key);
    text_add(&proved->members, "\": ");
    text_add(&proved->members, value);
}

void finding_add_number(finding *proved, const char *key, const fmpz *value) {
    finding_add_member(proved, key, "");
    text_add_fmpz(&proved->members, value);
}

void finding_add_numbers(finding *proved, const char *key, const fmpz *values, slong count) {
    finding_add_member(proved, key, "[");
    for (slong i = 0; i < count; i++) {
        text_add(&proved->members, i > 0 ? ", " : "");
        text_add_fmpz(&proved->members, values + i);
    }
    text_add(&proved->members, "]");
}

void finding_set(finding *proved, const char *verdict, const char *reason, const char *format,
                 ...) {
    proved->verdict = verdict;
    proved->reason = reason;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(proved->words, sizeof proved->words, format, arguments);
    va_end(arguments);
}

void finding_set_freeness(finding *proved, const char *verdict) {
    if (strcmp(verdict, "free") == 0)
        finding_set(proved, "free", NULL, "free of rank %ld", (long)proved->rank);
    else if (strcmp(verdict, "rank") == 0)
        finding_set(proved, "not-free", verdict, "not free, even over the rational algebra");
    else if (strcmp(verdict, "local") == 0)
        finding_set(proved, "not-free", verdict, "not free: not locally free");
    else if (strcmp(verdict, "class") == 0)
        finding_set(proved, "not-free", verdict, "not free: not stably free");
    else
        finding_set(proved, "not-free", verdict, "%snot free (%ld case%s)",
                    proved->stably_free ? "stably free and " : "", (long)proved->cases,
                    proved->cases == 1 ? "" : "s");
}
