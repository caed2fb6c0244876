/* A lattice that holds the monomials of a splitting field, and grows. Elements are integer rows on
 * its basis. They pass through their values, and come back as the least residues; the precision
 * rises until those are far below the modulus. That is a heuristic, which the checker proves. */
#ifndef SOLVER_FRONT_ROOT_LATTICE_H
#define SOLVER_FRONT_ROOT_LATTICE_H

#include "solver/front/root_field.h"

typedef struct {
    const root_field *field; /* borrowed */
    /* The basis is `triangle` times `anchor`, on the monomials. Short means a short row there. The
     * anchor is reduced, and the triangle is a Hermite form with a small denominator. */
    ratmat basis, triangle, anchor;

    slong precision;
    fmpz modulus;            /* q^precision */
    ratmat roots, monomials; /* their values */
    ratmat values, inverse;  /* those of the basis, and the inverse matrix */
} root_lattice;

/* The span of the monomials. `result` is zero-filled. */
void root_lattice_init(root_lattice *result, const root_field *field);
void root_lattice_clear(root_lattice *l);

/* Adds rational rows. */
void root_lattice_enlarge(root_lattice *l, const ratmat *rows);
void root_lattice_reduce(root_lattice *l);
void root_lattice_raise_precision(root_lattice *l);

/* The values of elements. */
void root_lattice_values(ratmat *result, const root_lattice *l, const ratmat *rows);
/* The elements with these values. False if they are not in the lattice, or need more precision. */
bool root_lattice_recognise(ratmat *result, const root_lattice *l, const ratmat *values);
/* Row i holds the traces of element i times the basis. False if they need more precision. */
bool root_lattice_traces(ratmat *result, const root_lattice *l, const ratmat *values);

/* The rest raise the precision as they need, so the results must be known to be integral. */

/* The Gram matrix of the trace form. */
void root_lattice_trace_form(ratmat *result, root_lattice *l);
/* The monomials, on the basis. */
void root_lattice_monomials(ratmat *result, root_lattice *l);
/* Each row of `a`, or of the basis if that is NULL, times the same row of `b` or its only one. */
void root_lattice_products(ratmat *result, root_lattice *l, const ratmat *a, const ratmat *b);
/* The matrix of generator k of the group; that of multiplication by a linear form in the roots. */
void root_lattice_automorphism(ratmat *result, root_lattice *l, slong k);
void root_lattice_form_matrix(ratmat *result, root_lattice *l, const ratmat *form);
/* The conjugates of one element. */
void root_lattice_orbit(ratmat *result, root_lattice *l, const ratmat *element);

#endif
