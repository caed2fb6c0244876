/* Every cap at which the solver gives up, beside the stated limits on its input in
 * formats/base/limits.h. Passing one is FAULT_UNDECIDED, and docs/limits.md lists them. Caps count
 * work and never time. Sizes that choose between two methods are in solver/core/thresholds.h. */
#ifndef SOLVER_CORE_CAPS_H
#define SOLVER_CORE_CAPS_H

#include "formats/base/limits.h"

/* The decision. */
enum {
    CAP_CASES = 200000,       /* leaves of the tree of lines */
    CAP_LINES = 100000,       /* of one definite component */
    CAP_UNIT_CLASS_BITS = 12, /* totally positive units modulo squares */
    CAP_COPRIME_ROUNDS = 400, /* in the search for two sublattices of coprime indices */
    CAP_CHARACTER_BITS = 40,  /* of its order: the checker takes logarithms in no larger group */
    CAP_LOG_FIELD_BITS = 100, /* discrete logarithms are taken in residue fields of this size, */
    CAP_LOG_PRIME_BITS = 50,  /* and in larger ones whose group has no larger prime */
};

/* Number fields. */
enum {
    CAP_CLASS_GROUP_DEGREE = 64,     /* past these two, PARI's search for relations takes days */
    CAP_CLASS_GROUP_BITS = 400,      /* of the discriminant */
    CAP_CLASS_NUMBER_BITS = 62,      /* orders of classes are words */
    CAP_OUTRIGHT_BOUND_BITS = 27,    /* the descents up to a larger bound fit no certificate */
    CAP_SMOOTH_ROUNDS = 1 << 16,     /* reductions in the search for one descent */
    CAP_WRITTEN_UNIT_BITS = 1 << 24, /* of a unit that has to be written out */
    CAP_PRECISION_DOUBLINGS = 6,     /* in finding a chain from logarithms */
    CAP_INTEGRAL_BASIS_ROUNDS = 32,  /* of splitting the factors of a discriminant */
};

/* Factoring. It splits any number of 60 digits, and finds most factors of 15 digits in one of 300.
 */
enum {
    CAP_SIEVE_BITS = 200,    /* of a number that is factored in full */
    CAP_RHO_BITS = 10000,    /* of one given to Pollard's rho, */
    CAP_RHO_ROUNDS = 64,     /* for this long */
    CAP_CURVE_BITS = 1000,   /* of one given to elliptic curves */
    CAP_CURVE_WORK = 2000000 /* the bound of the curves' first stage, times the number's bits */
};

/* Comparison. */
enum {
    CAP_HOM_ENTRIES = 1 << 24,   /* unknowns of a map between two lattices, times its entries */
    CAP_IDENTIFICATIONS = 20000, /* of two Galois groups, up to symmetries of the first lattice */
    CAP_COMPARED_ENTRY_BITS = 1 << 18, /* unless the invariants of one matrix decide */
    CAP_LONG_WORD_BITS = 1 << 27,     /* in all entries above a word, of a basis of a matrix ring */
    CAP_MATRIX_GROUP_ORDER = 1 << 22, /* of a matrix group whose elements are listed */
    CAP_MATRIX_GROUP_ENTRIES = 1 << 26, /* that order times the rank plus the generators */
    CAP_NORMALISER_WORK_BITS = 32,      /* steps in the search for isomorphisms of such groups */
};

/* The automorphisms of a Galois field. */
enum { CAP_AUTOMORPHISM_DOUBLINGS = 4 /* of a precision that is expected to suffice already */ };

/* Bases of matrix rings over skew fields; see docs/method/skew-fields.md. */
enum {
    CAP_ROW_DRAWS = 2000,            /* for a row that spans a direct summand */
    CAP_COPRIME_IDEAL_DRAWS = 20000, /* for an equivalent ideal prime to the conductor */
    CAP_EXCHANGES = 20,              /* pairs tried in exchanging two ideals of equal norm */
    CAP_SHEARS = 20000,              /* these two in lifting a matrix of norm 1 */
    CAP_EQUAL_NORM_PAIRS = 1000,
    CAP_DEFINITE_DEGREE = 24,      /* of a centre; enumeration is in twice that dimension */
    CAP_DEFINITE_DRAWS = 200000,   /* for an element of prime norm */
    CAP_ENUMERATION_WORK = 1 << 22 /* each enumeration counts the cube of that degree */
};

/* Generators in indefinite skew fields; see docs/method/indefinite.md. */
enum {
    CAP_SUBFIELD_CANDIDATES = 100000, /* elements that might generate a cyclic subfield */
    CAP_SUBFIELDS = 2000,             /* of those that are tried */
    CAP_SUBFIELD_BITS = 128,          /* of their relative discriminants */
    CAP_LOCAL_DRAWS = 5000,           /* each succeeds with probability above 1 / (4 m) */
    CAP_NEWTON_STEPS = 64,            /* each doubles the precision */
    CAP_PRIME_DRAWS = 50000,          /* for an element of prime norm */
    CAP_STRETCHES = 5000,             /* of the form, towards the places that ramify */
    CAP_GENERATOR_ROUNDS = 1000
};

/* The construction of a basis. */
enum {
    CAP_UNIT_POWER_BITS = 21,      /* a power of a unit has at most 2^this bits */
    CAP_MEND_ROUNDS = 200,         /* members tried in an ideal of a large group ring */
    CAP_CONGRUENT_TRIES = 400,     /* tuples tried in a split component */
    CAP_ZERO_DIVISOR_TRIES = 8192, /* elements in the last round of the search for a zero divisor */
};

/* Cancellation, and lists of classes. */
enum {
    CAP_WALK_PRIME = 2048,        /* of the neighbours in a definite component */
    CAP_GENERATING_PRIME = 20000, /* of the ideals that are to generate the class group */
    CAP_CLASSES = 200000,         /* of a quaternion order, or with no definite component */
    CAP_DECIDED_CLASSES = 5000,   /* of other orders, where each step takes a decision */
};

/* All lattices in a module. */
enum {
    CAP_SUBLATTICES = 1 << 18,    /* of one lattice at one prime, that are looked at one by one */
    CAP_LOCAL_CLASSES = 200000,   /* at one prime */
    CAP_LOCAL_ENTRIES = 1 << 28,  /* those classes times the entries of a basis of End(V) */
    CAP_LISTED_LATTICES = 200000, /* of a list */
    CAP_LISTED_ENTRIES = 1 << 24, /* in the bases of those lattices */
    CAP_WALKED_GENERA = 10000,    /* with a definite component, where each genus is walked */
    CAP_GENUS_GROUPS = 1 << 22,   /* choices of the norms of the local units at all primes */
    CAP_DRAWN_LATTICES = 300,     /* in a graph, */
    CAP_DRAWN_ARROWS = 30000,     /* and their maximal sublattices */
};

#endif
