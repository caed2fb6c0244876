/* The text of a certificate, and the place up to which rule `format` has read it. A fault's kind is
 * the checker's exit code: FAULT_INTERNAL for a damaged certificate, FAULT_INPUT for a file that
 * cannot be read, and FAULT_UNDECIDED for a limit. */
#ifndef FORMATS_CERTIFICATE_CERTIFICATE_READER_H
#define FORMATS_CERTIFICATE_CERTIFICATE_READER_H

#include "formats/statement/question.h"

enum {
    CERTIFICATE_MAX_BYTES = 1 << 28, /* of the text */
    CERTIFICATE_MAX_DIGITS = 1000000 /* of one number */
};

enum { CERTIFICATE_LATEST_VERSION = 3 };

/* Zero-filled is empty, and a reader may be cleared after any failure. */
typedef struct {
    text_buffer content;
    char *next;  /* the start of the next record */
    long line;   /* the number of the last line read */
    int version; /* at least that which question_version gives */
    char *statement;
    question asked;
} certificate_reader;

void certificate_reader_clear(certificate_reader *reader);

/* Appends the text of a file that is exactly one gzip member. */
bool certificate_inflate(text_buffer *text, FILE *file, fault *error);

#endif
