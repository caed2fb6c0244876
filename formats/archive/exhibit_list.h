/* The maps, ideals and lattices that a line of an index shows. `freelat table` prints this list,
 * and freelat-index compares the same list with the certificate. */
#ifndef FORMATS_ARCHIVE_EXHIBIT_LIST_H
#define FORMATS_ARCHIVE_EXHIBIT_LIST_H

#include "formats/base/json.h"

typedef enum { EXHIBIT_MAP, EXHIBIT_IDEAL, EXHIBIT_LATTICE } exhibit_kind;

typedef struct {
    exhibit_kind kind;
    const char *name;         /* for a message: "witness" */
    char *text;               /* NULL for a map of which the line has only the identification */
    const json_value *object; /* that holds it with `stably_free` or `genus`, or NULL; borrowed */
} listed_exhibit;

/* Zero-filled is empty. */
typedef struct {
    listed_exhibit *entries;
    long count;
} exhibit_list;

void exhibit_list_init(exhibit_list *result, const json_value *line);
void exhibit_list_clear(exhibit_list *list);

/* A string's content; or a list of them, or of numbers and lists, as it could be typed. Free it
 * with flint_free. */
char *json_as_typed(const json_value *value);

#endif
