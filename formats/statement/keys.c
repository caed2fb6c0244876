/* The table problem_keys, which the checker does not link. */
#include "formats/statement/problem.h"

const problem_key_info problem_keys[KEY_COUNT] = {
    [KEY_BASE] = {"base", "POLY", "the base field K, by a polynomial in y (default Q)"},
    [KEY_FIELD] = {"field", "POLY", "the Galois extension L of K, by a polynomial in x"},
    [KEY_GROUP] = {"group", "GROUP", "a name such as Q8 x C2, or a list of permutations"},
    [KEY_GENERATORS] = {"generators", "NAMES",
                        "names of the generators (a, b, ...; i, j, k; e1, e2, ...)"},
    [KEY_ALGEBRA] = {"algebra", "MATRICES", "integer matrices that generate the order"},
    [KEY_COEFFICIENTS] = {"coefficients", "FIELD", "the field E: Q, base, or a polynomial in y"},
    [KEY_LATTICE] = {"lattice", "NAME", "integers, inverse-different or sqrt-inverse-different"},
    [KEY_IDEAL] = {"ideal", "LIST", "elements that generate the lattice as an ideal"},
    [KEY_MODULE] = {"module", "VECTORS", "vectors over the group ring that generate the lattice"},
    [KEY_ACTION] = {"action", "MATRICES", "a matrix for each generator of the group"},
    [KEY_BASIS] = {"basis", "VECTORS", "vectors that span the lattice on which the matrices act"},
    [KEY_ORDER] = {"order", "ORDER", "associated, group-ring, maximal, or a list of elements"},
    [KEY_SIDE] = {"side", "SIDE", "left (default) or right"},
    [KEY_PRIMES] = {"primes", "LIST", "known prime factors of the discriminant"},
    [KEY_RING] = {"ring", "POLY", "the ring Q[x]/(f), to ask whether an ideal is principal"},
    [KEY_QUATERNION] = {"quaternion", "PAIR", "[i^2, j^2] of a quaternion algebra, with k = i*j"},
    [KEY_TABLE] = {"table", "TABLE", "the coordinates of each product of e1, e2, ..."},
    [KEY_MODULO] = {"modulo", "LIST", "elements by which the group algebra is divided"},
    [KEY_SPLITTING] = {"splitting", "POLY",
                       "in place of field, the splitting field of this over Q"},
    [KEY_CHARPOLY] = {"charpoly", "POLY",
                      "a semisimple matrix with this characteristic polynomial"},
    [KEY_LEVEL] = {"level", "N", "in a quaternion algebra, an Eichler order of this level"},
};
