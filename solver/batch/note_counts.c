#include "solver/batch/note_counts.h"

#include <string.h>

#include "formats/base/printable.h"

static void count_note(note_counts *counts, const char *note) {
    for (int k = 0; k < COUNTED_NOTES; k++) {
        char *const text = counts->notes[k].text;
        if (counts->notes[k].count == 0)
            (void)snprintf(text, COUNTED_NOTE_LENGTH, "%s", note);
        if (strncmp(text, note, COUNTED_NOTE_LENGTH - 1) == 0) {
            counts->notes[k].count++;
            return;
        }
    }
    counts->others++;
}

void note_counts_add(note_counts *counts, const json_value *report) {
    const json_value *const notes = json_member(report, "notes");
    for (long i = 0; notes != NULL && i < notes->count; i++)
        if (notes->items[i].kind == JSON_STRING)
            count_note(counts, notes->items[i].text);
}

void note_counts_print(const note_counts *counts) {
    for (int k = 0; k < COUNTED_NOTES && counts->notes[k].count > 0; k++) {
        (void)fprintf(stderr, "freelat: note on %ld line%s: ", counts->notes[k].count,
                      counts->notes[k].count == 1 ? "" : "s");
        printable_put(stderr, counts->notes[k].text);
        (void)fputc('\n', stderr);
    }
    if (counts->others > 0)
        (void)fprintf(stderr, "freelat: the index has %ld more note%s\n", counts->others,
                      counts->others == 1 ? "" : "s");
}
