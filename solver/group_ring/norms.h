/* Reduced norms in Q[G], from the characters of the first chi(1) powers of an element by Newton's
 * identities. One set of powers serves all components. */
#ifndef SOLVER_GROUP_RING_NORMS_H
#define SOLVER_GROUP_RING_NORMS_H

#include "solver/group_ring/characters.h"

/* An integer of the centre in each component. Zero-filled is valid as an output. */
typedef struct {
    slong count;
    fmpz_poly_struct *at;
} central_value;

/* Zero in every component. */
void central_value_zero(central_value *result, const character_table *table);
void central_value_clear(central_value *value);

/* The element of Q[G] that is x in the component of chi, and 0 in the others. */
void central_element(ratmat *result, const character_table *table, const rational_character *chi,
                     const fmpz_poly_t x);
/* The element that has this value in every component. */
void central_value_element(ratmat *result, const character_table *table,
                           const central_value *value);
/* The values of chi at each row, as rows on the powers of zeta. */
void character_apply(ratmat *result, const character_table *table, const rational_character *chi,
                     const ratmat *rows);

/* The reduced norm of a in Z[G], in the selected components (NULL selects all), and 0 in the
 * others. It is exact if the modulus is 0, and otherwise right modulo that. */
void element_norms(central_value *result, const character_table *table, const bool *selected,
                   const ratmat *a, const fmpz_t modulus);
/* The same, and the b with a b = nr(a) there. A modulus must be prime to the order of G and to
 * abelian_field_index of each centre. */
void element_adjugate(ratmat *adjugate, central_value *norm, const character_table *table,
                      const bool *selected, const ratmat *a, const fmpz_t modulus);

/* The inverse of a modulo an integer prime to |G|. False if there is none, and for a few small
 * primes. `primes` is a row of its primes, each within a word. */
bool element_invert_modulo(ratmat *result, const character_table *table, const ratmat *a,
                           const fmpz_t modulus, const ratmat *primes);
/* Finds the inverse of a in Z[G], if `multiple` times it lies in Z[G]. */
bool element_invert(ratmat *result, const character_table *table, const ratmat *a,
                    const fmpz_t multiple);
/* The inverse of any a in Q[G]. False if there is none, and perhaps if its denominator or its
 * numerators have more than this many bits. `result` is not `a`. */
bool element_inverse(ratmat *result, const character_table *table, const ratmat *a,
                     slong most_bits);

#endif
