/* The columns of `freelat table`. Each cell of a decided line is a member that freelat-index
 * compares with the certificate. */
#ifndef SOLVER_BATCH_TABLE_H
#define SOLVER_BATCH_TABLE_H

#include "formats/archive/archive.h"

void table_put_header(FILE *out);
/* For a line that is well formed. */
void table_put_row(FILE *out, const archive_entry *entry);

#endif
