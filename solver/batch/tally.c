#include "solver/batch/tally.h"

#include <string.h>

#include "solver/run/worker.h"

enum { BAR_WIDTH = 16 };

typedef struct {
    const char *verdict, *reason; /* a NULL reason stands for any */
    const char *label;
    bool is_yes;
} verdict_row;

static const verdict_row ROWS[TALLY_VERDICTS] = {
    {"free", NULL, "free", true},
    {"not-free", "rank", "not free: rank", false},
    {"not-free", "local", "not free: local", false},
    {"not-free", "class", "not free: class", false},
    {"not-free", "cancellation", "not free: cancellation", false},
    {"isomorphic", NULL, "isomorphic", true},
    {"not-isomorphic", "rational", "not isomorphic: rational", false},
    {"not-isomorphic", "local", "not isomorphic: local", false},
    {"not-isomorphic", "class", "not isomorphic: class", false},
    {"not-isomorphic", "cancellation", "not isomorphic: cancellation", false},
    {"not-isomorphic", NULL, "not isomorphic", false},
    {"holds", NULL, "cancellation holds", true},
    {"fails", NULL, "cancellation fails", false},
    {"listed", NULL, "listed", true},
    {"counted", NULL, "counted", true},
    {"computed", NULL, "computed", true},
};

/* For the bar. */
static const struct {
    const char *yes, *no;
} WORDS[QUESTION_COUNT] = {
    [QUESTION_SOLVE] = {"free", "not"},
    [QUESTION_COMPARE] = {"isomorphic", "not"},
    [QUESTION_CANCELLATION] = {"hold", "do not"},
    [QUESTION_CLASSES] = {"listed", NULL},
    [QUESTION_STABLY_FREE_CLASSES] = {"listed", NULL},
    [QUESTION_CLASS_GROUP] = {"computed", NULL},
    [QUESTION_LOCALLY_FREE_CANCELLATION] = {"hold", "do not"},
    [QUESTION_CONJUGACY] = {"isomorphic", "not"},
    [QUESTION_LATTICES] = {"listed", NULL},
    [QUESTION_LATTICE_COUNT] = {"counted", NULL},
    [QUESTION_Z_CLASSES] = {"listed", NULL},
    [QUESTION_Z_CLASS_COUNT] = {"counted", NULL},
};

static bool member_is(const json_value *report, const char *key, const char *wanted) {
    const char *text = json_text(report, key, JSON_STRING);
    return !wanted || (text && strcmp(text, wanted) == 0);
}

static long *counter_of(tally *counts, const json_value *report) {
    const fault_kind status = report_status(report);
    if (status == FAULT_UNDECIDED)
        return &counts->undecided;
    if (status == FAULT_INPUT)
        return &counts->bad_input;
    for (int row = 0; status == FAULT_NONE && row < TALLY_VERDICTS; row++)
        if (member_is(report, "verdict", ROWS[row].verdict) &&
            member_is(report, "reason", ROWS[row].reason))
            return &counts->verdicts[row];
    return &counts->errors;
}

void tally_add(tally *counts, const json_value *report) {
    ++*counter_of(counts, report);
    counts->done++;
    note_counts_add(&counts->notes, report);
}

static long count_verdicts(const tally *counts, bool is_yes) {
    long sum = 0;
    for (int row = 0; row < TALLY_VERDICTS; row++)
        sum += ROWS[row].is_yes == is_yes ? counts->verdicts[row] : 0;
    return sum;
}

void tally_draw(FILE *terminal, const tally *counts) {
    char bar[BAR_WIDTH + 1] = "", noes[48] = "";
    for (long i = 0; i < BAR_WIDTH; i++)
        bar[i] = (i + 1) * counts->total <= counts->done * BAR_WIDTH ? '#' : '.';
    if (WORDS[counts->kind].no)
        (void)snprintf(noes, sizeof noes, ", %ld %s", count_verdicts(counts, false),
                       WORDS[counts->kind].no);
    (void)fprintf(terminal, "\r[%s] %ld/%ld  %ld %s%s, %ld undecided, %ld failed\033[K", bar,
                  counts->done, counts->total, count_verdicts(counts, true),
                  WORDS[counts->kind].yes, noes, counts->undecided,
                  counts->bad_input + counts->errors);
}

static void print_count(FILE *out, long count, const char *label) {
    if (count > 0)
        (void)fprintf(out, "%8ld  %s\n", count, label);
}

void tally_print(FILE *out, const tally *counts, double seconds) {
    for (int row = 0; row < TALLY_VERDICTS; row++)
        print_count(out, counts->verdicts[row], ROWS[row].label);
    print_count(out, counts->undecided, "undecided");
    print_count(out, counts->bad_input, "bad input");
    print_count(out, counts->errors, "errors");
    print_count(out, counts->total - counts->done, "left for the next run");
    (void)fprintf(out, "%8ld  in all (", counts->total);
    if (counts->resumed > 0)
        (void)fprintf(out, "%ld from earlier runs, ", counts->resumed);
    (void)fprintf(out, "%.1f s)\n", seconds);
}

fault_kind tally_status(const tally *counts) {
    if (counts->errors > 0)
        return FAULT_INTERNAL;
    if (counts->bad_input > 0)
        return FAULT_INPUT;
    return counts->undecided > 0 ? FAULT_UNDECIDED : FAULT_NONE;
}
