/* A splitting field L by the roots of its polynomial at a prime q that splits. An element is a row
 * of values modulo a power of q, one for each element g of G: that of its image under g. Products
 * are pointwise, G permutes the entries, and a trace is a sum. */
#ifndef SOLVER_FRONT_ROOT_FIELD_H
#define SOLVER_FRONT_ROOT_FIELD_H

#include "solver/core/finite_group.h"
#include "solver/pari/root_group.h"

typedef struct {
    fmpz_poly_struct given; /* the primitive squarefree part; its roots are the x_i */
    fmpz_poly_struct
        polynomial;   /* monic; its roots y_i are the x_i times that leading coefficient */
    root_group roots; /* with the images in the order of `group` */
    slong degree;     /* of L */

    finite_group group;
    slong *inverses; /* of its generators, as permutations: these multiply left to right */

    /* Linear forms in the y_i, of which the first generates L. They generate the integers away from
     * these primes (one row), which include those of the discriminant of L. */
    ratmat forms, primes;

    /* A basis of L. Monomial 0 is 1, and any other is monomial parent[j] times y_letter[j]. */
    slong *parent, *letter;
} root_field;

/* `known` are numbers to try as divisors. `result` is zero-filled, and may be cleared in any case.
 */
bool root_field_init(root_field *result, const fmpq_poly_t polynomial, const fmpz *known,
                     slong known_count, fault *error);
void root_field_clear(root_field *field);

/* The images of the roots under generator k of the group. */
const slong *root_field_generator(const root_field *field, slong k);
/* Whether root i is in a monomial, or is the first of its conjugates. */
bool root_field_uses(const root_field *field, slong i);

/* Lifts a simple root modulo a prime to a power of it, by Newton's method. */
void lift_simple_root(fmpz_t root, const fmpz_poly_t f, ulong prime, const fmpz_t modulus);
/* Row i holds the values of y_i modulo a power of q. */
void root_field_values(ratmat *result, const root_field *field, const fmpz_t modulus);
/* Those of the monomials, from those of the roots. */
void root_field_monomials(ratmat *result, const root_field *field, const ratmat *roots,
                          const fmpz_t modulus);

/* Multiplies each row of `a` pointwise by a row of `b`: the same one, or its only one. */
void values_multiply(ratmat *result, const ratmat *a, const ratmat *b, const fmpz_t modulus);
/* Applies generator k of the group to each row. */
void values_move(ratmat *result, const root_field *field, const ratmat *values, slong k);

#endif
