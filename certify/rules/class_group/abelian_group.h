/* A finite abelian group, as a quotient of Z^n. Its elements are integer rows. */
#ifndef CERTIFY_RULES_CLASS_GROUP_ABELIAN_GROUP_H
#define CERTIFY_RULES_CLASS_GROUP_ABELIAN_GROUP_H

#include "certify/arithmetic/span.h"

typedef struct {
    matrix relations;     /* a Hermite form */
    const fmpz *exponent; /* a multiple of the exponent */
} abelian_group;

/* Z^n modulo the rows, on few generators; row j of *map is the image of unit row j. The exponent
 * kills the unit rows from number `free_count` on, and the columns before it may be many if they
 * are sparse. The relations of the result are NULL if the quotient is infinite. */
abelian_group group_present(matrix *map, matrix rows, slong free_count, const fmpz *exponent);

/* The quotient by more elements, on the same generators. */
abelian_group group_quotient(abelian_group group, matrix elements);
/* The least rows that stand for the same elements. */
matrix group_reduce(abelian_group group, matrix elements);
const fmpz *group_size(abelian_group group);
/* A row: the invariant factors above 1, smallest first. */
matrix group_invariants(abelian_group group);

#endif
