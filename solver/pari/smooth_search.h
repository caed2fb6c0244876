/* Private to this folder: the search in an ideal for a member whose cofactor has only the primes of
 * a factor base S, and perhaps others of small norm. */
#ifndef SOLVER_PARI_SMOOTH_SEARCH_H
#define SOLVER_PARI_SMOOTH_SEARCH_H

#include "solver/pari/s_units.h"
#include "solver/pari/session.h"

/* The first three are clones. */
struct s_units_handle {
    GEN primes;   /* S */
    GEN rational; /* a t_VECSMALL: the primes below them, increasing */
    GEN above;    /* for each of those, a vector of the members of S above it */
    /* For each member of the integral basis: its real conjugates, then the parts of the others. */
    double *conjugates;
};

typedef struct {
    const s_units *units;
    GEN ideal, norm;  /* an integral ideal, as a Hermite form or a prime */
    pari_ulong below; /* primes of smaller norm than this are allowed too */
    bool all_smaller; /* set on success: whether the cofactor has only those */
} smooth_search;

/* A column, or NULL after a fault. */
GEN smooth_member(smooth_search *search, fault *error);

#endif
