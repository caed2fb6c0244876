/* The Galois group of a polynomial, as permutations of its roots at a prime where it splits. The
 * search is p-adic and heuristic; rule `splitting` of the checker proves its result. */
#ifndef SOLVER_PARI_ROOT_GROUP_H
#define SOLVER_PARI_ROOT_GROUP_H

#include "formats/base/fault.h"
#include "solver/core/ratmat.h"

typedef struct {
    slong count, order; /* of the roots, and of the group */
    ulong prime;        /* q, just below 2^59, where sums of products fit two words */
    ulong *residues;    /* the roots modulo q, which are distinct */
    slong *images; /* element g takes root i to root images[g * count + i]; 0 is the identity */
    /* Roots that generate the splitting field, each outside the field of those before it. */
    slong *base, base_length;
} root_group;

/* As knapsack_step, which lies above this folder and is far quicker than PARI's reduction. */
typedef void knapsack_method(ratmat *rows, const ratmat *column, const fmpz_t period,
                             double longest);

/* For a monic squarefree integer polynomial of positive degree. Fails if the order is past the
 * limit, or appears so because no prime splits. `result` is zero-filled, and may be cleared in any
 * case. */
bool root_group_init(root_group *result, const fmpz_poly_t polynomial, knapsack_method *step,
                     fault *error);
/* Its first step, which sets the count and the prime, and makes room for the residues and the base.
 */
bool root_group_begin(root_group *group, const fmpz_poly_t polynomial, fault *error);
void root_group_clear(root_group *group);

#endif
