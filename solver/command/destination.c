#include "solver/command/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "formats/archive/archive.h"
#include "formats/base/scoped.h"
#include "formats/base/text.h"

enum { LONGEST_STEM = 199 };

static bool cannot_write(const char *path, fault *error) {
    return fault_set(error, FAULT_INTERNAL, 0, "cannot write %.300s: %s", path, strerror(errno));
}

/* Whether `path` is a regular file that begins with these bytes once it is decompressed. */
static bool file_begins_with(const char *path, const char *bytes, size_t length) {
    struct stat status;
    gzFile file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? gzopen(path, "rb") : NULL;
    if (!file)
        return false;
    char block[1 << 14];
    for (int count; length > 0; bytes += count, length -= (size_t)count) {
        count = gzread(file, block, (unsigned)FLINT_MIN(length, sizeof block));
        if (count <= 0 || memcmp(block, bytes, (size_t)count) != 0)
            break;
    }
    return gzclose(file) == Z_OK && length == 0;
}

static bool is_a_problem(const struct stat *status, const options *given) {
    struct stat input;
    for (int i = 0; i < MAX_OPERANDS; i++)
        if (given->files[i] && stat(given->files[i], &input) == 0 &&
            input.st_dev == status->st_dev && input.st_ino == status->st_ino)
            return true;
    return false;
}

static bool begins_with_word(const char *path, const char *word) {
    return file_begins_with(path, word, strlen(word));
}

static bool is_certificate(const char *path) {
    return name_ends_with(path, ".gz") || begins_with_word(path, "freelat certificate ");
}

static bool is_graph(const char *path) {
    return name_ends_with(path, ".dot") || name_ends_with(path, ".gv") ||
           begins_with_word(path, "graph ") || begins_with_word(path, "digraph ");
}

/* What an option writes. */
typedef struct {
    const char *option, *noun;
    bool (*recognise)(const char *path);
} file_kind;

static const file_kind CERTIFICATE = {"-o", "a certificate", is_certificate};
static const file_kind GRAPH = {"--graph", "a graph", is_graph};

static bool folder_exists(const char *path, fault *error) {
    SCOPED_TEXT(copy, text_copy(path, strlen(path)));
    SCOPED_TEXT(folder, archive_path(dirname(copy), "."));
    return access(folder, F_OK) == 0 || errno == EACCES || cannot_write(path, error);
}

/* Libraries print on descriptor 1, so that leads nowhere, and these names cannot be opened. */
bool destination_is_standard_output(const char *path) {
    return path && (strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/fd/1") == 0 ||
                    strcmp(path, "/proc/self/fd/1") == 0);
}

static bool check_path(const char *path, const file_kind *kind, const options *given,
                       fault *error) {
    struct stat status;
    if (destination_is_standard_output(path))
        return kind != &CERTIFICATE || !given->wanted.check ||
               fault_set(error, FAULT_INPUT, 0, "--check cannot read %.300s back", path);
    if (stat(path, &status) != 0)
        return folder_exists(path, error);
    if (S_ISDIR(status.st_mode))
        return fault_set(error, FAULT_INPUT, 0, "%.300s is a folder; %s names a file", path,
                         kind->option);
    if (!S_ISREG(status.st_mode))
        return kind != &CERTIFICATE || !given->wanted.check ||
               fault_set(error, FAULT_INPUT, 0, "--check cannot read %.300s back", path);
    return (!is_a_problem(&status, given) && (status.st_size == 0 || kind->recognise(path))) ||
           fault_set(error, FAULT_INPUT, 0, "%.300s exists and is not %s, so it is left alone",
                     path, kind->noun);
}

bool destination_check(const options *given, fault *error) {
    return (!given->output || check_path(given->output, &CERTIFICATE, given, error)) &&
           (!given->graph || check_path(given->graph, &GRAPH, given, error));
}

static bool save_at(const certificate_writer *certificate, const char *path, FILE *standard,
                    fault *error) {
    struct stat status;
    char target[PATH_MAX];
    if (destination_is_standard_output(path)) {
        guard_hold_interrupts(false);
        return (fflush(standard) == 0 && certificate_send(certificate, fileno(standard))) ||
               cannot_write(path, error);
    }
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        guard_hold_interrupts(false); /* a pipe may wait for ever */
    else if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode) && realpath(path, target))
        path = target;
    return certificate_save(certificate, path, error);
}

static bool has_own_name(const char *path) {
    return path && strcmp(path, "-") != 0 && strncmp(path, "/dev/", strlen("/dev/")) != 0;
}

/* The file's name, without its folder and its extension. */
static void add_stem(text_buffer *stem, const char *path, size_t most) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot > name ? (size_t)(dot - name) : strlen(name);
    text_add_bytes(stem, name, FLINT_MIN(length, most));
}

/* NAME, NAME-QUESTION or FIRST-vs-SECOND; for want of names, a checksum of the statement. */
static char *choose_stem(const options *given, const question *asked) {
    text_buffer stem = {0};
    const bool is_pair = question_is_comparison(asked->kind);
    if (!has_own_name(given->files[0]) || (is_pair && !has_own_name(given->files[1]))) {
        char name[32];
        SCOPED_TEXT(statement, question_statement(asked));
        (void)snprintf(name, sizeof name, "freelat-%08lx",
                       crc32_z(0, (const Bytef *)statement, strlen(statement)));
        text_add(&stem, name);
    } else if (is_pair) {
        add_stem(&stem, given->files[0], LONGEST_STEM / 2);
        text_add(&stem, "-vs-");
        add_stem(&stem, given->files[1], LONGEST_STEM / 2);
    } else {
        add_stem(&stem, given->files[0], LONGEST_STEM);
        if (asked->kind != QUESTION_SOLVE) {
            text_add_char(&stem, '-');
            text_add(&stem, question_names[asked->kind]);
        }
    }
    return text_release(&stem);
}

static bool save_as_new(char path[PATH_MAX], const certificate_writer *certificate,
                        const char *stem, fault *error) {
    for (int number = 1;; number++) {
        if (number == 1)
            (void)snprintf(path, PATH_MAX, "%s" CERTIFICATE_SUFFIX, stem);
        else
            (void)snprintf(path, PATH_MAX, "%s-%d" CERTIFICATE_SUFFIX, stem, number);
        const int claim = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (claim >= 0) {
            close(claim);
            if (certificate_save(certificate, path, error))
                return true;
            unlink(path);
            return false;
        }
        if (errno != EEXIST)
            return cannot_write(path, error);
        if (file_begins_with(path, certificate->text, certificate->length))
            return true;
    }
}

char *destination_save(const options *given, const attempt *trial, FILE *standard, fault *error) {
    const certificate_writer *certificate = &trial->result.certificate;
    char path[PATH_MAX];
    SCOPED_TEXT(stem, given->output ? NULL : choose_stem(given, &trial->asked));
    guard_hold_interrupts(true);
    const bool saved = given->output ? save_at(certificate, given->output, standard, error)
                                     : save_as_new(path, certificate, stem, error);
    guard_hold_interrupts(false);
    const char *name = given->output ? given->output : path;
    return saved ? text_copy(name, strlen(name)) : NULL;
}

static bool write_text(const char *path, const char *mode, const text_buffer *text) {
    FILE *file = fopen(path, mode);
    if (!file)
        return false;
    const bool written = fwrite(text->text, 1, text->length, file) == text->length;
    return fclose(file) == 0 && written;
}

bool destination_save_graph(const char *path, const text_buffer *graph, fault *error) {
    struct stat status;
    char target[PATH_MAX], temporary[PATH_MAX + 32];
    if (graph->length == 0)
        return fault_set(error, FAULT_INTERNAL, 0, "the answer has no graph for %.300s", path);
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_text(path, "w", graph) || cannot_write(path, error);
    const char *final = realpath(path, target) ? target : path;
    (void)snprintf(temporary, sizeof temporary, "%s.%ld.tmp", final, (long)getpid());
    guard_hold_interrupts(true);
    const bool saved = (write_text(temporary, "wx", graph) && rename(temporary, final) == 0) ||
                       cannot_write(path, error);
    if (!saved && errno != EEXIST)
        unlink(temporary);
    guard_hold_interrupts(false);
    return saved;
}
