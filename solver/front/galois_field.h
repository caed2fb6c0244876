/* A Galois extension L/K with its integers and automorphisms, and no table of multiplication.
 * Elements are rows on the integral basis, which starts with 1 and is reduced. */
#ifndef SOLVER_FRONT_GALOIS_FIELD_H
#define SOLVER_FRONT_GALOIS_FIELD_H

#include "formats/statement/problem.h"
#include "solver/core/ratmat.h"

typedef struct {
    slong degree, relative_degree; /* over Q and over K */
    fmpz_poly_struct polynomial;   /* monic, with root z */
    fmpq_poly_struct x, y;         /* in terms of z */
    ratmat basis;                  /* on the powers of z; see galois_field_need_basis */
    ratmat times_z;
    ratmat trace_form; /* only if the field came from field_by_roots, which gives no `values` */
    slong conductor; /* n if z is a primitive n-th root of unity and K is Q; or 0. Then there are no
                        `values`. */
    ratmat primes;   /* one row: those of the discriminant */

    /* The basis at the complex embeddings, as from big_field_embed. */
    ratmat values;
    slong value_bits, real_places;
    slong size; /* about log2 of the largest conjugate of a member of the basis */

    /* Generators s of the Galois group. The image of t is t * automorphisms[s], and embedding i
     * composed with s is embedding permutations[s * degree + i]. */
    slong generator_count;
    ratmat *automorphisms;
    slong *permutations;
} galois_field;

/* `result` is zero-filled, and may be cleared in any case. */
bool galois_field_init(galois_field *result, const problem *input, fault *error);
void galois_field_clear(galois_field *field);

/* Computes `basis` if it was put off: it can have thousands of digits. Only the next function and
 * galois_field_element work without it, and the two forms. */
void galois_field_need_basis(galois_field *field);
/* Rows on the powers of z. */
void galois_field_on_powers(ratmat *result, const galois_field *field, const ratmat *rows);

/* The least root of the polynomial modulo a prime. False unless it has all of them there, distinct.
 */
bool galois_field_least_root(fmpz_t root, const galois_field *field, ulong prime);

/* Computes `values` and `size` afresh. */
void galois_field_embed(galois_field *field, slong bits);
/* The element f(z). */
void galois_field_element(ratmat *result, const galois_field *field, const fmpq_poly_t f);
/* The matrix of multiplication by an element. */
void galois_field_multiplication(ratmat *result, const galois_field *field, const ratmat *element);
/* The Gram matrix of the trace form over Q. */
void galois_field_trace_form(ratmat *result, const galois_field *field);
/* An integer matrix that is very nearly proportional to the Gram matrix of the form T2. Without
 * `values` it is the identity, for which the basis is short too. */
void galois_field_size_form(ratmat *result, const galois_field *field);

#endif
