/* A splitting field L by the roots of its polynomial modulo a power M of a prime q. An element has
 * a row of coordinates, and a row of values modulo M: one for each element of G. */
#ifndef CERTIFY_RULES_SETTING_ROOTS_H
#define CERTIFY_RULES_SETTING_ROOTS_H

#include "certify/rules/setting/setting.h"

typedef struct root_field {
    slong degree, count; /* of L, and of its polynomial */
    finite_group group;
    const slong *images; /* g takes root i to root images[g * count + i] */
    matrix polynomial;   /* monic, with the roots y_i */
    const fmpz *scale;   /* y_i / x_i */
    matrix listed;       /* the x_i, */
    matrix residues;     /* and the y_i, modulo q */
    const fmpz *prime, *modulus;
    matrix values, inverse; /* of the basis; and the inverse of that matrix modulo M */

    matrix *automorphisms; /* the generators of G */
    matrix trace_form;
    const char **names; /* of the monomials in the x_i, */
    matrix monomials;   /* and their coordinates */
    /* The values of the linear forms, modulo a power of q beyond twice the norm of a difference. */
    matrix forms;
    const fmpz *large_modulus;
    /* Multiplications, one below the other, whose conjugates generate O_L as a ring. */
    matrix ring_generators;
} root_field;

/* The primitive polynomial with the same roots, each once. */
void set_squarefree_part(fmpz_poly_t result, const fmpq_poly_struct *typed);
root_field *check_splitting(const fmpq_poly_struct *polynomial);
/* `regular` is a setting for Q[G], whose lattice is the span of the basis of L. */
void check_integers(root_field *field, const setting *regular);
/* The coordinates of a polynomial in the roots. */
matrix check_root_polynomial(const root_field *field, const char *text);

/* A JSON object with the prime and the residues that say which roots x1, x2, ... are. */
const char *root_numbering(const root_field *field);

/* For a field whose forms are read, and whose algebra is known to be Galois with its group. */
bool has_irreducible_resolvent(const root_field *field);
bool has_distinct_entries(matrix row);

/* The matrix of multiplication by an element, which rule `splitting` requires to be small. */
matrix root_multiplication(const root_field *field, matrix element);

#endif
