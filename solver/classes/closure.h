/* The walk through the neighbours of all the ideals of a fibre. */
#ifndef SOLVER_CLASSES_CLOSURE_H
#define SOLVER_CLASSES_CLOSURE_H

#include "solver/classes/fibre.h"

/* How far a list has come, over all its fibres. */
typedef struct {
    slong closed;   /* classes whose neighbours are all known */
    slong found;    /* classes */
    slong expected; /* at least, by the mass */
    slong most;     /* beyond which the walk gives up */
} list_progress;

/* Counts classes that were found, and fails if they are too many. */
bool list_progress_add(list_progress *tally, slong count, fault *error);

/* Adds classes to a fibre that has its first one, until all neighbours are among them. */
bool fibre_close(fibre *f, survey *all, list_progress *tally, fault *error);

#endif
