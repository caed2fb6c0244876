/* Builds the text of a certificate in memory, record by record, and saves it. */
#ifndef FORMATS_CERTIFICATE_CERTIFICATE_WRITER_H
#define FORMATS_CERTIFICATE_CERTIFICATE_WRITER_H

#include "formats/base/fault.h"
#include "formats/base/text.h"

struct question;

/* Zero-filled is empty. */
typedef text_buffer certificate_writer;

void certificate_writer_clear(certificate_writer *writer);

/* The version line and the statement, which start a certificate. */
void certificate_begin(certificate_writer *writer, const char *statement);
/* The same for any question, with the least version that can state it. */
void certificate_begin_question(certificate_writer *writer, const struct question *asked);
/* Raises the version to at least this, for evidence that earlier ones lack. A part remembers it,
 * and so raises the certificate that it ends up in. Call it between records. */
void certificate_use_version(certificate_writer *writer, int version);

/* The record `name = text`. */
void certificate_put_text(certificate_writer *writer, const char *name, const char *text);

/* The record `name [denominator] values...`; the denominator may be NULL. */
void certificate_put(certificate_writer *writer, const char *name, const fmpz_t denominator,
                     const fmpz *values, slong count);
void certificate_put_small(certificate_writer *writer, const char *name, const slong *values,
                           slong count);

/* One record for each row. With a denominator, each row is written in lowest terms. */
void certificate_put_rows(certificate_writer *writer, const char *name, const fmpz_t denominator,
                          const fmpz_mat_t rows);

/* Appends the records of `part`. */
void certificate_append(certificate_writer *writer, const certificate_writer *part);

/* The closing record. */
void certificate_end(certificate_writer *writer);

/* Whether the text and each number in it are short enough for the reader. */
bool certificate_fits(const certificate_writer *writer);

/* Compresses into an open file, which stays open. Sets errno if it fails. */
bool certificate_send(const certificate_writer *writer, int descriptor);

/* Compresses into a temporary file beside `path`, then renames it. Equal texts give equal bytes. */
bool certificate_save(const certificate_writer *writer, const char *path, fault *error);

#endif
