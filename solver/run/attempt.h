/* One try at one question, and how it ended. The commands, a batch and the library all report it by
 * the same JSON object. */
#ifndef SOLVER_RUN_ATTEMPT_H
#define SOLVER_RUN_ATTEMPT_H

#include "solver/questions/answer.h"
#include "solver/run/guard.h"
#include "solver/run/reading.h"

typedef struct {
    question_source source;
    ulong seed;
    slong processes;
    bool wants_graph;
    bool unconditional;
    bool check; /* run freelat-check on the certificate */
    guard_settings limits;
} request;

/* Zero-filled at first. */
typedef struct {
    question asked;
    reading read;
    answer result;
    bool decided;
    bool checked, verified;
    char checker_line[2048];
    fault error; /* of kind FAULT_NONE if all went well; a verdict may still fail to be saved */
} attempt;

void attempt_clear(attempt *trial);

/* Parses and answers. Start the guard first; this stops it. */
bool attempt_answer(attempt *trial, const request *wanted, struct context_cache *contexts);

/* Runs the freelat-check that lies beside this program, or else on the PATH, in the time left. */
bool attempt_check(attempt *trial, const char *certificate);
/* Tells attempt_check how this program was called, for systems that do not say where it lies. */
void attempt_set_program(const char *path);

/* The members of the report, into an open object. Allocates nothing. */
void attempt_put_json(json_writer *json, const attempt *trial, const question_source *source);

#endif
