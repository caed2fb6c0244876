/* The simple components of Q[G], each by one of its irreducible characters. No representation is
 * ever written down: traces and norms come from the character, and elements stay in Q[G]. */
#ifndef SOLVER_GROUP_RING_CHARACTERS_H
#define SOLVER_GROUP_RING_CHARACTERS_H

#include "solver/abelian/abelian_field.h"
#include "solver/group_ring/group_algebra.h"

typedef struct {
    slong degree;    /* chi(1) */
    slong indicator; /* of Frobenius and Schur */
    const abelian_field *field;
    slong field_number;
    ratmat values; /* a row for each class, on the powers of zeta */
    slong *traces; /* of those values to Q */

    ulong *residues;      /* the values modulo the table's prime */
    slong roots_of_unity; /* how many the field has */
} rational_character;

typedef struct {
    const finite_group *group; /* borrowed */
    nmod_t prime;              /* large, and 1 modulo the group's exponent */
    ulong root;                /* of unity, of that order; each zeta stands for a power of it */
    rational_character *characters; /* by increasing dimension of the component */
    slong count;
    abelian_field *fields;
    slong field_count;
} character_table;

/* `result` is zero-filled. */
void character_table_init(character_table *result, const finite_group *group, rng *random);
void character_table_clear(character_table *table);

static inline slong character_dimension(const rational_character *chi) {
    return chi->degree * chi->degree * chi->field->degree;
}
static inline bool character_is_definite(const rational_character *chi) {
    return chi->degree == 2 && chi->indicator < 0;
}

/* A selection has a flag for each component. These give the dimension of the selected ones, and
 * their idempotent in Q[G]. */
slong selection_dimension(const character_table *table, const bool *selected);
void selection_idempotent(ratmat *result, const character_table *table, const bool *selected);

/* Numbers the classes of components that the blocks of Z_p[G] join, and returns how many there are.
 * The idempotent of each has no p in its denominator. */
slong rational_blocks(slong *block, const character_table *table, slong prime);

#endif
