/* The isomorphism classes of locally free left ideals: a fibre for each stable class. */
#ifndef SOLVER_CLASSES_CLASS_LIST_H
#define SOLVER_CLASSES_CLASS_LIST_H

#include "solver/class_group/proof.h"
#include "solver/classes/closure.h"
#include "solver/classes/stable_classes.h"

typedef struct {
    survey all;
    const abelian_group *group; /* Cl, borrowed; NULL if only the stably free classes are listed */
    slong stable_count;         /* its order */
    class_group_proof *proof;   /* of Cl, or NULL */
    cycle_chain chain;
    /* Fibre t has the class whose exponents are the digits of t, so the first is stably free. */
    fibre *fibres;
    left_ideal *firsts; /* the ideal from which each is found */
    ratmat *fibre_classes;
    slong fibre_count;
    list_progress tally; /* in the end, `found` is the number of classes */
    /* Whether the records prove that no class is missing: outright; outright or given GRH. */
    bool complete, complete_under_grh;
    fault shortfall; /* why the first does not hold, if the class group was out of reach */
    certificate_writer alone_records; /* if they show that every fibre has one class */
    certificate_writer fibre_records, sum_records;
} class_list;

/* Refuses at once, as undecided, a list that the mass shows to be too long. `result` is
 * zero-filled, and may be cleared in any case. */
bool class_list_init(class_list *result, order_context *context, bool only_stably_free,
                     const survey_settings *settings, fault *error);
void class_list_clear(class_list *list);

/* For a locally free lattice in A: the number of its class in the whole list, from 0, and an a that
 * carries the listed ideal to it. The number is -1 if its stable class is not listed. Fails with
 * FAULT_INPUT if it is not locally free. */
bool class_list_locate(slong *number, ratmat *map, class_list *list, const ratmat *basis,
                       fault *error);

/* The block LIST of SPEC.md. */
void class_list_write(certificate_writer *writer, const class_list *list);

#endif
