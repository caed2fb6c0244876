/* The proof that no two classes of a fibre are isomorphic. */
#ifndef SOLVER_CLASSES_APART_H
#define SOLVER_CLASSES_APART_H

#include "solver/classes/fibre.h"

/* The records of rules `minimum` and `apart`. Each class is a job for one of the processes. */
bool fibre_write_apart(certificate_writer *writer, const fibre *f, const survey *all, fault *error);

#endif
