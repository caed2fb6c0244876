/* Private to this folder: what the front end keeps of a splitting field. */
#ifndef SOLVER_FRONT_SPLITTING_SOURCE_H
#define SOLVER_FRONT_SPLITTING_SOURCE_H

#include "solver/front/root_field.h"
#include "solver/front/source.h"

struct splitting_source {
    root_field field;
    ratmat basis;   /* of O_L, on the monomials */
    ratmat members; /* the inverse of that */
    ratmat trace_form;
    ratmat residues; /* one row: the x_i modulo q */

    /* The rest of rules `splitting` and `integers`. */
    slong precision;
    ratmat multipliers, witnesses;
};

#endif
