/* The results of a batch, counted: its bar of progress, its summary and its exit status. */
#ifndef SOLVER_BATCH_TALLY_H
#define SOLVER_BATCH_TALLY_H

#include "formats/base/json.h"
#include "formats/statement/question.h"
#include "solver/batch/note_counts.h"

enum { TALLY_VERDICTS = 16 };

/* Zero-filled, but for the question. */
typedef struct {
    question_kind kind;
    long verdicts[TALLY_VERDICTS]; /* for each verdict with its reason */
    long undecided, bad_input, errors;
    long done, total;
    long resumed; /* those that earlier runs did */
    note_counts notes;
} tally;

/* Counts a worker's report, or a line of an index. */
void tally_add(tally *counts, const json_value *report);
/* Draws over the current line of a terminal. */
void tally_draw(FILE *terminal, const tally *counts);
void tally_print(FILE *out, const tally *counts, double seconds);
/* An error counts most, then bad input, then an undecided problem. */
fault_kind tally_status(const tally *counts);

#endif
