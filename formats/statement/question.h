/* What is asked, and of which problems. */
#ifndef FORMATS_STATEMENT_QUESTION_H
#define FORMATS_STATEMENT_QUESTION_H

#include "formats/statement/problem.h"

typedef enum {
    QUESTION_SOLVE,
    QUESTION_COMPARE,
    QUESTION_CANCELLATION,
    QUESTION_CLASSES,
    QUESTION_STABLY_FREE_CLASSES,
    QUESTION_CLASS_GROUP,
    QUESTION_LOCALLY_FREE_CANCELLATION,
    QUESTION_CONJUGACY, /* compare, up to automorphisms */
    QUESTION_LATTICES,
    QUESTION_LATTICE_COUNT,
    QUESTION_Z_CLASSES, /* lattices, up to automorphisms */
    QUESTION_Z_CLASS_COUNT,
    QUESTION_COUNT
} question_kind;

/* As a statement, an index and `batch --question` write them. */
extern const char *const question_names[QUESTION_COUNT];

/* Whether it is asked of two problems. */
static inline bool question_is_comparison(question_kind kind) {
    return kind == QUESTION_COMPARE || kind == QUESTION_CONJUGACY;
}

/* Whether it lists or counts all lattices in a module. */
static inline bool question_is_of_lattices(question_kind kind) {
    return kind >= QUESTION_LATTICES && kind <= QUESTION_Z_CLASS_COUNT;
}

/* Whether its answers have the flags `complete` and `complete_under_grh`. */
static inline bool question_claims_completeness(question_kind kind) {
    return kind >= QUESTION_CLASSES && kind != QUESTION_CONJUGACY;
}

static inline bool question_counts_only(question_kind kind) {
    return kind == QUESTION_LATTICE_COUNT || kind == QUESTION_Z_CLASS_COUNT;
}

static inline bool question_is_up_to_automorphisms(question_kind kind) {
    return kind == QUESTION_CONJUGACY || kind == QUESTION_Z_CLASSES ||
           kind == QUESTION_Z_CLASS_COUNT;
}

/* Zero-filled is empty. For a comparison the two problems are of one kind and have lattices;
 * otherwise `second` is zero-filled. A problem with no lattice has ORDER_ASSOCIATED only in
 * QUESTION_SOLVE. */
typedef struct question {
    question_kind kind;
    problem first, second;
} question;

void question_clear(question *asked);

/* The least version of a certificate that can state the question. */
int question_version(const question *asked);

/* The canonical form: the problem's own for QUESTION_SOLVE, and otherwise `question = NAME`, the
 * first problem, and for a comparison `and` and the second. Free it with flint_free. */
char *question_statement(const question *asked);

/* Reads exactly the texts that question_statement writes, and leaves each `line` 0. A limit is
 * FAULT_UNDECIDED. Clear the question afterwards, even on failure. */
bool question_read(question *result, const char *statement, fault *error);

#endif
