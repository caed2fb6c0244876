/* The evidence that a lattice is not free, in the records of SPEC.md. Nodes of the tree are written
 * as they are met; the components and characters that they cite are collected, and written first.
 */
#ifndef SOLVER_DECIDE_EVIDENCE_H
#define SOLVER_DECIDE_EVIDENCE_H

#include "solver/decide/character.h"
#include "solver/decide/lattice_class.h"
#include "solver/decide/obstruction.h"

typedef struct {
    bool skipped;             /* whether to write nothing */
    const order *ring;        /* the root's; borrowed */
    const central_rays *rays; /* borrowed; needed from the first class or branch on */
    rng random;
    obstruction why; /* of the last ideal or character that was written */
    certificate_writer nodes;
    slong *cited; /* the components, in the certificate's order */
    slong cited_count;
    character *characters;
    slong character_count;
    certificate_writer character_records;
} evidence;

void evidence_clear(evidence *proof);
void evidence_write(certificate_writer *writer, const evidence *proof);

/* The certificate's number for component i, which is cited from now on. */
slong evidence_cite(evidence *proof, slong i);

void evidence_local(evidence *proof, const module *X, const fmpz_t prime, const ratmat *elements);
void evidence_proper(evidence *proof, const subspace *submodule);
/* For a definite index form that does not take the value 1. */
void evidence_form(evidence *proof);
/* For a class that is not zero. */
bool evidence_class(evidence *proof, const lattice_class *class, fault *error);
void evidence_branch(evidence *proof, const lattice_class *class, slong i, const ratmat *norm,
                     slong children);
/* `line` is an integer row of Z^m. */
void evidence_line(evidence *proof, const ratmat *line);

/* Appends the block of a character to `character_records`. */
void evidence_character(evidence *proof, const character *psi);

#endif
