/* Where a command puts a certificate or a graph, without destroying anything that the user has. */
#ifndef SOLVER_COMMAND_DESTINATION_H
#define SOLVER_COMMAND_DESTINATION_H

#include "solver/command/options.h"

/* Whether the path, which may be NULL, is a name of the standard output. */
bool destination_is_standard_output(const char *path);

/* Fails, before any time is spent, if -o or --graph names a folder that does not exist, or a file
 * that is neither empty nor of the kind that the option writes. A folder that cannot be written is
 * no reason to withhold the answer, so that shows only in saving. */
bool destination_check(const options *given, fault *error);

/* Saves at the path of -o. Without one, takes the first of NAME.cert.gz, NAME-2.cert.gz, ... in the
 * current folder that is new or holds this same certificate. Returns the path, to be freed by
 * flint_free, or NULL. `standard` is the standard output. */
char *destination_save(const options *given, const attempt *trial, FILE *standard, fault *error);

/* Writes the file whole or not at all. */
bool destination_save_graph(const char *path, const text_buffer *graph, fault *error);

#endif
