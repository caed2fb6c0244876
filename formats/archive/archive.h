/* An archive is a folder of certificates with an index: one JSON object a line. */
#ifndef FORMATS_ARCHIVE_ARCHIVE_H
#define FORMATS_ARCHIVE_ARCHIVE_H

#include "formats/base/fault.h"
#include "formats/base/json.h"

#define ARCHIVE_INDEX "index.jsonl"
#define ARCHIVE_CHECKSUMS "SHA256SUMS"
#define ARCHIVE_VERSION "VERSION"
/* The key and the line of each problem of the list that has no line in the index. */
#define ARCHIVE_UNFINISHED "unfinished.txt"
#define ARCHIVE_CERTIFICATES "certificates"
/* The member of a line whose polynomials stand for their splitting fields. */
#define ARCHIVE_SPLITS "splitting_fields"
#define CERTIFICATE_SUFFIX ".cert.gz"

typedef struct {
    char *text; /* the line, with its newline */
    json_value object;
    /* Whether the line is whole and is an object with `input` and `verdict`, whose `certificate`
     * is a path that stays inside the folder, or else absent or null and the verdict undecided. */
    bool well_formed;
    const char *certificate; /* or NULL */
} archive_entry;

typedef struct {
    archive_entry *entries; /* one for each line */
    long count;
} archive_index;

/* Reads into a zero-filled `result`, which may be cleared in any case. No index is an empty one. */
bool archive_index_read(archive_index *result, const char *folder, fault *error);
void archive_index_clear(archive_index *index);

/* The string with that key, or "". */
const char *archive_entry_text(const archive_entry *entry, const char *key);
/* Whether the entry's certificate is there, with the checksum that the entry gives. */
bool archive_entry_is_intact(const archive_entry *entry, const char *folder);

/* Whether a problem of the line was read from a file, which the archive does not hold. */
bool archive_names_a_file(const json_value *line);
/* Whether a version up to 1.1 wrote the line. Those took other orders by default. */
bool archive_line_is_old(const json_value *line);
/* For versions such as "1.2.0". */
bool version_is_later(const char *version, const char *than);

/* Zero-filled is empty. */
typedef struct {
    char **paths;
    long count;
} path_list;

/* Every *.cert.gz in the folder and below it that the index does not name, in sorted order. */
bool archive_find_unlisted(path_list *result, const char *folder, const archive_index *index,
                           fault *error);
void path_list_clear(path_list *list);

/* folder/name. Free it with flint_free. */
char *archive_path(const char *folder, const char *name);
/* Whether the folder holds something of that name. */
bool archive_has(const char *folder, const char *name);
/* Whether that is in the folder or below it, when all links are followed. */
bool archive_holds(const char *folder, const char *name);
bool name_ends_with(const char *name, const char *suffix);

#endif
