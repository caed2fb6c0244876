/* Where a question comes from: files or a line of a list, and the keys given as options. */
#ifndef SOLVER_RUN_ORIGIN_H
#define SOLVER_RUN_ORIGIN_H

#include "formats/statement/question.h"

/* Zero-filled is empty. */
typedef struct {
    char *bytes; /* followed by a zero byte */
    size_t length;
} file_content;

/* Reads a file; "-" is the standard input. Stops soon after `limit` bytes, and leaves it to the
 * parser to refuse so long a text. */
bool file_content_read(file_content *result, const char *path, size_t limit, fault *error);
void file_content_clear(file_content *content);

/* Borrows everything. */
typedef struct {
    const char *name; /* for messages; NULL if there are only options */
    long line;        /* of the list `name`, or 0 if the text is a whole file */
    const char *bytes;
    size_t length;
} problem_text;

/* Borrows everything. */
typedef struct {
    question_kind kind;
    problem_text first, second;  /* the second is for a comparison */
    const char *keys[KEY_COUNT]; /* each replaces that key of each text, or is NULL */
    const char *to_split;        /* a polynomial whose splitting field replaces `field`, or NULL */
    bool splits;                 /* whether the field of each text stands for its splitting field */
} question_source;

/* Parses, settles, and chooses any order that is only named, into a zero-filled `result`, which may
 * be cleared in any case. The lines of a second problem are numbered so that source_locate can tell
 * its faults from the first's. */
bool source_parse(question *result, const question_source *source, fault *error);
/* The same, but it leaves the orders unchosen. */
bool source_read(question *result, const question_source *source, fault *error);

typedef struct {
    char text[1024];
} fault_message;

/* "file:line: cause", or "--option: cause". Allocates nothing. */
fault_message source_locate(const question_source *source, const fault *error);

/* Prints "freelat: message" on stderr, as one line that is safe for a terminal. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
