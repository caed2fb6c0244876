/* Units and ideal classes of the abelian fields that are centres of Q[G]. */
#ifndef SOLVER_GROUP_RING_FIELD_CLASSES_H
#define SOLVER_GROUP_RING_FIELD_CLASSES_H

#include "solver/abelian/abelian_field.h"
#include "solver/core/lattice.h"
#include "solver/pari/class_group.h"

/* An abelian field as PARI sees it. It must not move. */
typedef struct abelian_classes {
    abelian_field field;
    number_field numbers;
    class_group classes;
    lattice integers; /* the integral basis of `numbers`, on the powers of zeta */
    struct abelian_classes *next;
} abelian_classes;

/* What is known of a field F. Zero-filled is nothing yet. */
typedef struct {
    const abelian_field *field; /* borrowed */
    /* Rows on the powers of zeta. They generate all units, or for a large field its cyclotomic
     * units. */
    ratmat units;
    /* As for a class_group. A large field has rank 0, and is complete only if that is its rank. */
    slong rank;
    const slong *orders;
    ratmat powers;
    bool complete;

    fmpz_t modulus;
    abelian_classes *subfields; /* those whose class groups have been needed, F perhaps included */
} field_classes;

/* The ideal classes are chosen prime to the modulus. `result` may be cleared in any case. */
bool field_classes_init(field_classes *result, const abelian_field *field, ulong modulus,
                        fault *error);
void field_classes_clear(field_classes *known);

/* An ideal of F that is prime to the conductor: an integer times a part with no integer factor. */
typedef struct {
    fmpz_t content;
    fmpz_t least;          /* with the rows it generates that part; 1 if the part is 1 */
    ratmat rows;           /* on the powers of zeta */
    bool *fixes;           /* a subgroup under which each prime of that part is stable */
    slong symmetry;        /* the degree of its fixed field */
    fmpz_poly_t generator; /* of that part if one is known, and then `symmetry` is 1; or 0 */
} abelian_ideal;

/* The ideal that an integer and the rows generate. Primes of the integer that are not listed are
 * taken to split completely. `result` is zero-filled. */
void abelian_ideal_init(abelian_ideal *result, const abelian_field *field, const fmpz_t integer,
                        const ratmat *primes, const ratmat *rows);
void abelian_ideal_clear(abelian_ideal *ideal);
/* In a large real field, tries to find the generator from one of the square of the ideal, which is
 * the fraction up to a rational factor. */
void abelian_ideal_take_root(abelian_ideal *ideal, const abelian_field *field,
                             const fmpz_poly_t numerator, const fmpz_poly_t denominator);
/* The degree of the field whose class group abelian_ideal_reduce needs. */
slong abelian_ideal_effort(const abelian_ideal *ideal, const abelian_field *field);

/* Finds c and exponents with (c) equal to the ideal times those powers of the generators of the
 * class group. In a large field c is 0 if the ideal is not principal in the fixed field. */
bool abelian_ideal_reduce(fmpz_poly_t c, slong *exponents, field_classes *known,
                          const abelian_ideal *ideal, rng *random, fault *error);

#endif
