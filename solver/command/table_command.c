#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/archive/archive.h"
#include "formats/base/scoped.h"
#include "solver/batch/table.h"
#include "solver/command/commands.h"

static bool read_index(archive_index *index, const char *folder, fault *error) {
    struct stat status;
    if (stat(folder, &status) != 0)
        return fault_set(error, FAULT_INPUT, 0, "cannot open: %s", strerror(errno));
    if (!archive_has(folder, ARCHIVE_INDEX) && !archive_has(folder, ARCHIVE_UNFINISHED))
        return fault_set(error, FAULT_INPUT, 0,
                         "not the folder of an archive: there is no " ARCHIVE_INDEX " in it");
    return archive_index_read(index, folder, error);
}

fault_kind command_table(FILE *out, const options *given) {
    const char *folder = given->operands[0];
    SCOPED(archive_index, index);
    fault error;
    if (!read_index(index, folder, &error)) {
        complain("%s: %s", folder, error.cause);
        return error.kind;
    }
    SCOPED_TEXT(path, archive_path(folder, ARCHIVE_INDEX));
    fault_kind status = FAULT_NONE;
    table_put_header(out);
    for (long i = 0; i < index->count; i++) {
        if (index->entries[i].well_formed) {
            table_put_row(out, &index->entries[i]);
        } else {
            complain("%s:%ld: the line is damaged, and has no row", path, i + 1);
            status = FAULT_INPUT;
        }
    }
    if (archive_has(folder, ARCHIVE_UNFINISHED))
        complain("note: the batch is unfinished, so some of its problems have no row");
    return status;
}
