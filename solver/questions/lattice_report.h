/* The words and the JSON of a list of all lattices. */
#ifndef SOLVER_QUESTIONS_LATTICE_REPORT_H
#define SOLVER_QUESTIONS_LATTICE_REPORT_H

#include "formats/statement/question.h"
#include "solver/lattices/lattice_list.h"
#include "solver/lattices/z_classes.h"
#include "solver/questions/answer.h"

typedef struct {
    const lattice_list *list; /* borrowed */
    question_kind kind;
    bool as_ideals;
    /* The caller fills in these. */
    slong place;      /* the class of the problem's lattice, from 0 */
    char **texts;     /* of each listed lattice, to be freed by flint_free */
    z_classes orbits; /* if the question is up to automorphisms */
} lattice_report;

/* `result` is zero-filled. */
void lattice_report_init(lattice_report *result, const lattice_list *list, question_kind kind,
                         bool as_ideals);
void lattice_report_clear(lattice_report *report);
void lattice_report_put(answer *result, const lattice_report *report);

#endif
