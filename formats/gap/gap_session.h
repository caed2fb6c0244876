/* One GAP for the whole process. It is started, without a shell, when it is first needed, and ends
 * with the process however that ends. It is the program that FREELAT_GAP names, or gap on the PATH.
 */
#ifndef FORMATS_GAP_GAP_SESSION_H
#define FORMATS_GAP_GAP_SESSION_H

#include "formats/base/text.h"

/* Sets `answer`, which is empty, to what GAP prints for the statements, which must be whole, and
 * short. False if GAP cannot be started, or ends before it has answered. */
bool gap_run(text_buffer *answer, const char *statements);

#endif
