/* The notes of a batch, each counted once, so that no default goes unsaid in a long list. */
#ifndef SOLVER_BATCH_NOTE_COUNTS_H
#define SOLVER_BATCH_NOTE_COUNTS_H

#include "formats/base/json.h"

enum { COUNTED_NOTES = 8, COUNTED_NOTE_LENGTH = 400 };

/* Zero-filled is empty. */
typedef struct {
    struct {
        char text[COUNTED_NOTE_LENGTH];
        long count;
    } notes[COUNTED_NOTES];
    long others; /* for which there was no room */
} note_counts;

/* Counts the notes of a worker's report, or of a line of an index. */
void note_counts_add(note_counts *counts, const json_value *report);
/* On stderr. */
void note_counts_print(const note_counts *counts);

#endif
