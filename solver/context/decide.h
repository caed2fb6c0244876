/* Whether a lattice over an order is free. */
#ifndef SOLVER_CONTEXT_DECIDE_H
#define SOLVER_CONTEXT_DECIDE_H

#include "formats/certificate/certificate_writer.h"
#include "solver/context/order_context.h"
#include "solver/core/action.h"
#include "solver/decide/obstruction.h"

typedef enum {
    OUTCOME_FREE,
    OUTCOME_RANK,
    OUTCOME_LOCAL,
    OUTCOME_CLASS,
    OUTCOME_CANCELLATION
} outcome;

/* Zero-filled asks for everything. */
typedef struct {
    /* A positive definite integer form for which the basis of X is reduced, and which measures the
     * size of a basis. NULL is the sum of the squares of the coordinates. */
    const ratmat *gram;
    /* NULL, or for a lattice of rank one over Z[G] a symmetric G-invariant form whose discriminant
     * is a rational number in each component, as that of the trace form of a tame field is. */
    const ratmat *trace_form;
    bool skip_short_vectors; /* do not begin by trying short vectors as a basis */
    bool skip_evidence;      /* and `why` */
    bool skip_basis;
    bool skip_stable_basis;
    bool allow_chain; /* see `decision.chain` */
} decide_options;

typedef struct {
    outcome outcome;
    slong rank; /* d, or 0 for OUTCOME_RANK */

    ratmat basis; /* OUTCOME_FREE: d rows of Z^m */
    /* No rows, unless it is allowed, A is commutative, d is 1 and the generator is very large. Then
     * the generator is the value of this chain in A (core/chain.h) times `basis`. */
    ratmat chain;

    fmpz_t prime; /* OUTCOME_LOCAL: X is not free there */

    /* OUTCOME_CLASS. The orders rest on GRH. */
    fmpz_t class_order;     /* or 0, if small components decided without the large ones */
    bool knows_class_group; /* whether all class groups of centres were computed, and then: */
    ratmat class_group;     /* one row, the invariant factors of Cl */
    obstruction why;

    /* OUTCOME_CANCELLATION. */
    slong cases;
    /* A basis of X plus the order, with the coordinates of X and then those of the order. It has no
     * rows if it was skipped or out of reach, and in the second case the fault says why. */
    ratmat stable_basis;
    fault no_stable_basis;

    certificate_writer evidence; /* for the three outcomes above: the records of SPEC.md */

    /* The rest is set only by the method of characters (group_ring/lattice_decision.h). */
    bool by_characters;
    order_context *seen_in; /* the quotient order that the evidence and `why` are about; owned */
    slong subgroup_order;   /* if that is a quotient of the ring of a subgroup, and otherwise 0 */
    /* OUTCOME_FREE: a proof in place of rule `basis`, to go before and after the generators. */
    certificate_writer before_basis, after_basis;
} decision;

/* X is a lattice for the context's order, over an algebra with the same basis. `options` may be
 * NULL. `result` is zero-filled, and may be cleared in any case. It borrows nothing, and does not
 * depend on the lattices that came before. What is undecided fails with FAULT_UNDECIDED. */
bool decide(decision *result, order_context *context, const action *x,
            const decide_options *options, fault *error);
/* Only the first steps, which test the rank and try the basis vectors of X. If they do not decide,
 * then `result` may be passed on to another method. */
bool decide_at_sight(decision *result, order_context *context, const action *x);
/* Only the tests of the rank and of local freeness. The outcome means nothing unless it is
 * OUTCOME_RANK or OUTCOME_LOCAL. */
bool decide_locally(decision *result, order_context *context, const action *x, fault *error);
void decision_clear(decision *d);

/* The evidence, and then the stable basis if there is one. */
void decision_write_evidence(certificate_writer *writer, const decision *d);

/* The class of X in context_class_group, as the row that abelian_group_reduce gives: equal classes
 * have equal rows. Fails with FAULT_INPUT if X is not locally free. */
bool class_of_lattice(ratmat *result, order_context *context, const action *x, fault *error);

/* "free", "rank", "local", "class" or "cancellation". */
const char *outcome_name(outcome value);

#endif
