#include "formats/certificate/certificate_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "formats/base/scoped.h"
#include "formats/certificate/certificate_reader.h"

enum { TEMPORARY_NAME_TRIES = 100 };
/* A part notes the version that it needs in a line of its own: this byte and a digit. */
enum { VERSION_MARK = 1, MARK_LENGTH = 3 };

static const char HEADER[] = "freelat certificate ";

void certificate_writer_clear(certificate_writer *writer) {
    text_buffer_clear(writer);
}

void certificate_begin(certificate_writer *writer, const char *statement) {
    text_add(writer, "freelat certificate 1\nstatement\n");
    text_add(writer, statement);
    text_add(writer, "end statement\n");
}

void certificate_begin_question(certificate_writer *writer, const question *asked) {
    SCOPED_TEXT(statement, question_statement(asked));
    certificate_begin(writer, statement);
    certificate_use_version(writer, question_version(asked));
}

static bool has_begun(const certificate_writer *writer) {
    return writer->text != NULL && strncmp(writer->text, HEADER, strlen(HEADER)) == 0;
}

void certificate_use_version(certificate_writer *writer, int version) {
    const char digit = (char)('0' + version);
    if (!has_begun(writer))
        text_add_bytes(writer, (const char[]){VERSION_MARK, digit, '\n'}, MARK_LENGTH);
    else if (writer->text[strlen(HEADER)] < digit)
        writer->text[strlen(HEADER)] = digit;
}

void certificate_put_text(certificate_writer *writer, const char *name, const char *text) {
    text_add(writer, name);
    text_add(writer, " = ");
    text_add(writer, text);
    text_add_char(writer, '\n');
}

void certificate_put(certificate_writer *writer, const char *name, const fmpz_t denominator,
                     const fmpz *values, slong count) {
    text_add(writer, name);
    if (denominator != NULL) {
        text_add_char(writer, ' ');
        text_add_fmpz(writer, denominator);
    }
    for (slong i = 0; i < count; i++) {
        text_add_char(writer, ' ');
        text_add_fmpz(writer, values + i);
    }
    text_add_char(writer, '\n');
}

void certificate_put_small(certificate_writer *writer, const char *name, const slong *values,
                           slong count) {
    text_add(writer, name);
    for (slong i = 0; i < count; i++) {
        text_add_char(writer, ' ');
        text_add_slong(writer, values[i]);
    }
    text_add_char(writer, '\n');
}

static void put_in_lowest_terms(certificate_writer *writer, const char *name,
                                const fmpz_t denominator, const fmpz *values, slong count) {
    SCOPED_FMPZ(common);
    SCOPED_FMPZ(reduced_denominator);
    fmpz *const reduced = _fmpz_vec_init(count + 1);
    _fmpz_vec_content(common, values, count);
    fmpz_gcd(common, common, denominator);
    if (fmpz_sgn(denominator) < 0)
        fmpz_neg(common, common);
    fmpz_divexact(reduced_denominator, denominator, common);
    _fmpz_vec_scalar_divexact_fmpz(reduced, values, count, common);
    certificate_put(writer, name, reduced_denominator, reduced, count);
    _fmpz_vec_clear(reduced, count + 1);
}

void certificate_put_rows(certificate_writer *writer, const char *name, const fmpz_t denominator,
                          const fmpz_mat_t rows) {
    const slong count = fmpz_mat_ncols(rows);
    for (slong i = 0; i < fmpz_mat_nrows(rows); i++) {
        const fmpz *const row = count > 0 ? fmpz_mat_entry(rows, i, 0) : NULL;
        if (denominator == NULL)
            certificate_put(writer, name, NULL, row, count);
        else
            put_in_lowest_terms(writer, name, denominator, row, count);
    }
}

void certificate_append(certificate_writer *writer, const certificate_writer *part) {
    for (size_t start = 0; start < part->length;) {
        const char *const rest = part->text + start;
        const char *const mark = memchr(rest, VERSION_MARK, part->length - start);
        const size_t length = mark == NULL ? part->length - start : (size_t)(mark - rest);
        text_add_bytes(writer, rest, length);
        if (mark != NULL)
            certificate_use_version(writer, mark[1] - '0');
        start += length + MARK_LENGTH;
    }
}

void certificate_end(certificate_writer *writer) {
    text_add(writer, "end\n");
}

bool certificate_fits(const certificate_writer *writer) {
    size_t digits = 0;
    for (size_t i = 0; i < writer->length && digits <= CERTIFICATE_MAX_DIGITS; i++)
        digits = writer->text[i] >= '0' && writer->text[i] <= '9' ? digits + 1 : 0;
    return digits <= CERTIFICATE_MAX_DIGITS && writer->length <= CERTIFICATE_MAX_BYTES;
}

/* zlib's gzip header holds no time and no name. Only gzclose may end the stream: after a gzflush
 * that ends it, zlib 1.2.11 appends an empty member. So zlib gets a descriptor of its own. */
bool certificate_send(const certificate_writer *writer, int descriptor) {
    const int copy = dup(descriptor);
    gzFile file = copy < 0 ? NULL : gzdopen(copy, "wb");
    if (file == NULL) {
        if (copy >= 0)
            (void)close(copy);
        return false;
    }
    const bool written = gzfwrite(writer->text, 1, writer->length, file) == writer->length;
    const int cause = errno;
    const bool closed = gzclose(file) == Z_OK;
    if (!written)
        errno = cause;
    return written && closed;
}

/* Closes the descriptor in any case. */
static bool write_compressed(int descriptor, const certificate_writer *writer, bool sync) {
    const bool written = certificate_send(writer, descriptor) && (!sync || fsync(descriptor) == 0);
    const int cause = errno;
    const bool closed = close(descriptor) == 0;
    if (!written)
        errno = cause;
    return written && closed;
}

/* The name is `path`.PID.N.tmp. mkstemp would not give the file the user's usual permissions. */
static int create_temporary(text_buffer *name, const char *path) {
    int descriptor = -1;
    for (slong attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        name->length = 0;
        text_add(name, path);
        text_add_char(name, '.');
        text_add_slong(name, getpid());
        text_add_char(name, '.');
        text_add_slong(name, attempt);
        text_add(name, ".tmp");
        descriptor = open(name->text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    return descriptor;
}

static bool replace_file(const certificate_writer *writer, const char *path) {
    SCOPED(text_buffer, temporary);
    const int descriptor = create_temporary(temporary, path);
    if (descriptor < 0)
        return false;
    if (write_compressed(descriptor, writer, true) && rename(temporary->text, path) == 0)
        return true;
    const int cause = errno;
    (void)unlink(temporary->text);
    errno = cause;
    return false;
}

/* A device or a pipe, such as /dev/null, must not be replaced by a file. */
static bool write_through(const certificate_writer *writer, const char *path) {
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return descriptor >= 0 && write_compressed(descriptor, writer, false);
}

bool certificate_save(const certificate_writer *writer, const char *path, fault *error) {
    struct stat status;
    const bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char target[PATH_MAX]; /* a symbolic link stays, and its file is replaced */
    if (special ? write_through(writer, path)
                : replace_file(writer, realpath(path, target) != NULL ? target : path))
        return true;
    return fault_set(error, FAULT_INTERNAL, 0, "cannot write %s: %s", path, strerror(errno));
}
