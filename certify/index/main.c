/* freelat-index: rule `archive`. freelat-check runs it on a folder; certify/command/archive.c gives
 * the messages between them. It names the certificates, and objects to false lines of the index. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "certify/index/claims.h"
#include "certify/index/exhibits.h"
#include "certify/index/posed.h"
#include "certify/index/records.h"
#include "certify/index/row.h"
#include "certify/index/unfinished.h"
#include "formats/base/printable.h"
#include "formats/base/scoped.h"
#include "formats/base/version.h"

/* The lines of the index of which one thing is to be said. */
typedef struct {
    long count, first;
} line_tally;

typedef struct {
    const char *folder;
    char version[32]; /* of the archive, or empty */
    line_tally undecided, without_gap, old_defaults, chosen_orders;
} inspection;

static void count_line(line_tally *tally, long line) {
    if (tally->count++ == 0)
        tally->first = line;
}

static void send_message(const char *path, long line, const char *mark, const char *objection) {
    printf("%ld%s", line, mark);
    printable_put(stdout, objection); /* which leaves no newline in it */
    if (printf("\n%s%c", path, '\0') < 0 || fflush(stdout) != 0)
        exit(EXIT_FAILURE);
}

static void send_consent(const char *path) {
    send_message(path, 0, " ", "");
}

/* What a later version has written may mean what this one does not know. */
static void send_objection(const char *path, const char *version, const fault *objection) {
    fault sent = *objection;
    if (version_is_later(version, FREELAT_VERSION))
        fault_set(&sent, FAULT_UNDECIDED, objection->line,
                  "freelat %.20s wrote this, and it needs a freelat-check as late as that; to "
                  "version " FREELAT_VERSION " it seems that %.200s",
                  version, objection->cause);
    send_message(path, sent.line, sent.kind == FAULT_UNDECIDED ? "? " : " ", sent.cause);
}

static bool object_that(fault *objection, const char *cause) {
    return fault_set(objection, FAULT_INTERNAL, 0, "%s", cause);
}

/* Has a certificate checked. Returns whether it was verified; a message must follow. */
static bool request(json_value *proved, const char *path) {
    send_consent(path);
    char *text = NULL;
    size_t capacity = 0;
    bool answered = getline(&text, &capacity, stdin) > 0 && json_parse(proved, text);
    free(text);
    if (!answered || !json_text(proved, "verified", JSON_BOOL))
        exit(EXIT_FAILURE);
    return json_is_true(proved, "verified");
}

static bool is_about_its_problem(inspection *run, const json_value *line, long number,
                                 const question *stated, fault *objection) {
    const posed found = poses(line, stated);
    if (!found.holds)
        return object_that(objection, "its certificate is about another problem");
    if (!comes_from_its_input(line, question_is_comparison(stated->kind)))
        return object_that(objection, "its input holds another problem or label");
    if (found.lacks_gap)
        count_line(&run->without_gap, number);
    if (found.has_old_default)
        count_line(&run->old_defaults, number);
    if (found.has_chosen_order)
        count_line(&run->chosen_orders, number);
    return true;
}

static bool has_its_certificate(const inspection *run, const archive_entry *entry,
                                fault *objection) {
    if (!entry->well_formed || (!entry->certificate && !claims_nothing(&entry->object)))
        return object_that(objection, "not a whole entry, or a verdict with no certificate");
    if (!entry->certificate || archive_holds(run->folder, entry->certificate))
        return true;
    return object_that(objection, archive_has(run->folder, entry->certificate)
                                      ? "its certificate is a link that leads out of the folder"
                                      : "its certificate is missing");
}

/* Has the certificate checked. If that fails, the checker has said so, and the line passes. */
static bool is_true(inspection *run, const archive_entry *entry, long number, fault *objection) {
    const json_value *line = &entry->object;
    SCOPED_TEXT(path, archive_path(run->folder, entry->certificate));
    SCOPED(json_value, proved);
    if (!request(proved, path))
        return true;
    SCOPED(question, stated);
    const char *statement = json_text(proved, "statement", JSON_STRING);
    if (!statement || !question_read(stated, statement, objection))
        return object_that(objection, "its certificate has no statement");
    if (!is_about_its_problem(run, line, number, stated, objection))
        return false;
    const char *claim = false_claim(line, proved);
    if (claim)
        return object_that(objection, claim);
    if (!prime_agrees(line, path))
        return object_that(objection, "its certificate is about another prime");
    if (!roots_agree(line, stated, path))
        return object_that(objection, "its certificate has other roots");
    if (json_member(line, "sha256") && !archive_entry_is_intact(entry, run->folder))
        return object_that(objection, "its certificate has another checksum");
    return exhibits_agree(line, path, objection);
}

static void judge_entry(inspection *run, const archive_entry *entry, long number) {
    SCOPED_TEXT(index, archive_path(run->folder, ARCHIVE_INDEX));
    const char *version = json_text(&entry->object, "version", JSON_STRING);
    fault objection;
    if (entry->well_formed && !entry->certificate)
        count_line(&run->undecided, number);
    if (!has_its_certificate(run, entry, &objection) ||
        (entry->certificate && !is_true(run, entry, number, &objection))) {
        objection.line = number;
        send_objection(index, version ? version : run->version, &objection);
    } else if (entry->certificate) {
        send_consent(index);
    }
}

static void read_version(inspection *run) {
    SCOPED_TEXT(path, archive_path(run->folder, ARCHIVE_VERSION));
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "r") : NULL;
    if (!file)
        return;
    if (fscanf(file, "freelat %31[0-9.]", run->version) != 1)
        run->version[0] = '\0';
    (void)fclose(file);
}

static void note(const line_tally *lines, const char *what) {
    if (lines->count > 0)
        (void)fprintf(stderr,
                      "freelat-check: note: in %ld line%s of the index, from line %ld, %s\n",
                      lines->count, lines->count == 1 ? "" : "s", lines->first, what);
}

static bool has_results(const inspection *run, const archive_index *index, long unlisted,
                        fault *objection) {
    if (index->count + unlisted == run->undecided.count)
        return object_that(objection, "the folder holds no certificate");
    return index->count > 0 || !archive_has(run->folder, ARCHIVE_CHECKSUMS) ||
           !archive_has(run->folder, ARCHIVE_VERSION) ||
           object_that(objection, "the index is missing or empty");
}

static void judge_folder(inspection *run) {
    SCOPED(archive_index, index);
    SCOPED(path_list, unlisted);
    fault objection;
    read_version(run);
    if (!archive_index_read(index, run->folder, &objection) ||
        !archive_find_unlisted(unlisted, run->folder, index, &objection)) {
        send_objection(run->folder, run->version, &objection);
        return;
    }
    for (long i = 0; i < index->count; i++)
        judge_entry(run, &index->entries[i], i + 1);
    for (long i = 0; i < unlisted->count; i++) {
        SCOPED(json_value, proved);
        request(proved, unlisted->paths[i]);
        send_consent(run->folder);
    }
    if (!has_results(run, index, unlisted->count, &objection))
        send_objection(run->folder, run->version, &objection);
    else if (run->undecided.count > 0)
        (void)fprintf(stderr, "freelat-check: undecided lines in the index: %ld\n",
                      run->undecided.count);
    note(&run->without_gap, "a SmallGroup was not compared with the group of the statement: that "
                            "needs GAP with its library of small groups");
    note(&run->old_defaults, "the order is one that freelat took by default up to version 1.1, and "
                             "takes no longer: see the statement");
    note(&run->chosen_orders, "freelat chose the order, and that it is the one asked for was not "
                              "verified: see the statement");
    report_unfinished(run->folder, index);
}

int main(int argc, char **argv) {
    if (argc != 3 || strcmp(argv[1], "--serve") != 0) {
        (void)fputs("freelat-index is run by freelat-check. Use: freelat-check DIR\n", stderr);
        return FAULT_INPUT;
    }
    judge_folder(&(inspection){.folder = argv[2]});
    flint_cleanup_master();
    return EXIT_SUCCESS;
}
