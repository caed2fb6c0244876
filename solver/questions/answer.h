/* What every question is given, and what it gives back. The command line, a batch and the library
 * all print an `answer`, and know nothing else of the question. */
#ifndef SOLVER_QUESTIONS_ANSWER_H
#define SOLVER_QUESTIONS_ANSWER_H

#include "formats/base/json.h"
#include "formats/certificate/certificate_writer.h"

struct question;
struct context_cache;

/* How to work. The verdict and the certificate depend on `seed` and `unconditional` alone. Borrows
 * everything. */
typedef struct {
    struct context_cache *contexts; /* not NULL; it may hold the orders of earlier questions */
    ulong seed;
    slong processes;    /* how many may run at a time; 0 counts as 1 */
    bool wants_graph;   /* whether to fill in `graph` */
    bool unconditional; /* whether to prove without GRH at any cost */
} answer_settings;

/* Zero-filled at first, and not to be copied. */
typedef struct {
    const char *verdict;   /* a literal, as in JSON: "free", "not-isomorphic", "holds" */
    const char *reason;    /* a literal, or NULL */
    char explanation[600]; /* the verdict in words: the start of stdout */
    char *order;           /* which order it is about, for the end of that line */
    text_buffer lines;     /* the rest of stdout, such as "generator: x + 1" */
    text_buffer details;   /* further lines of stdout, for --explain */
    text_buffer notes;     /* lines for stderr, and the list `notes` of the JSON */
    text_buffer graph;     /* for Graphviz */
    certificate_writer certificate;

    json_writer json; /* use answer_json */
    char *members;
    size_t members_length;
} answer;

void answer_clear(answer *result);

/* Fills in the verdict, the explanation and the certificate, from certificate_begin to
 * certificate_end, and whatever else it has to say. The caller tests certificate_fits. An
 * undecided question fails with FAULT_UNDECIDED. It prints nothing and writes no file. */
typedef bool answer_function(answer *result, const struct question *asked,
                             const answer_settings *settings, fault *error);

#define ANSWER_FORMAT __attribute__((format(printf, 2, 3)))

/* Adds to the explanation, as far as there is room. */
void answer_explain(answer *result, const char *format, ...) ANSWER_FORMAT;
/* Each adds one line of any length; the format has no newline. */
void answer_add_line(answer *result, const char *format, ...) ANSWER_FORMAT;
void answer_add_detail(answer *result, const char *format, ...) ANSWER_FORMAT;
void answer_add_note(answer *result, const char *format, ...) ANSWER_FORMAT;

/* A writer inside the open JSON object of the answer, for the question's own members: `map`,
 * `count`. The caller writes verdict, reason, explanation, notes, status and certificate. */
json_writer *answer_json(answer *result);
/* Ends the writing of members. After it, answer_put_members allocates nothing. */
void answer_seal(answer *result);
/* Copies the question's own members into an open object. */
void answer_put_members(json_writer *json, const answer *result);

#endif
