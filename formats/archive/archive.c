#include "formats/archive/archive.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/base/scoped.h"
#include "formats/base/sha256.h"
#include "formats/base/text.h"

char *archive_path(const char *folder, const char *name) {
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = flint_malloc(size);
    (void)snprintf(path, size, "%s%s%s", folder, name_ends_with(folder, "/") ? "" : "/", name);
    return path;
}

bool archive_has(const char *folder, const char *name) {
    SCOPED_TEXT(path, archive_path(folder, name));
    struct stat status;
    return lstat(path, &status) == 0;
}

bool archive_holds(const char *folder, const char *name) {
    SCOPED_TEXT(path, archive_path(folder, name));
    char top[PATH_MAX], found[PATH_MAX];
    if (!realpath(folder, top) || !realpath(path, found))
        return false;
    SCOPED_TEXT(start, archive_path(top, ""));
    return strncmp(found, start, strlen(start)) == 0;
}

bool archive_names_a_file(const json_value *line) {
    return json_text(line, "file", JSON_STRING) || json_text(line, "first_file", JSON_STRING) ||
           json_text(line, "second_file", JSON_STRING);
}

/* Reads a number, and the dot after it. */
static long next_number(const char **version) {
    char *end = NULL;
    const long number = strtol(*version, &end, 10);
    *version = end + (*end == '.');
    return number;
}

bool version_is_later(const char *version, const char *than) {
    for (int part = 0; part < 3; part++) {
        const long left = next_number(&version), right = next_number(&than);
        if (left != right)
            return left > right;
    }
    return false;
}

bool archive_line_is_old(const json_value *line) {
    const char *version = json_text(line, "version", JSON_STRING);
    return version && version_is_later("1.2.0", version);
}

bool name_ends_with(const char *name, const char *suffix) {
    const size_t length = strlen(name), wanted = strlen(suffix);
    return length >= wanted && strcmp(name + length - wanted, suffix) == 0;
}

const char *archive_entry_text(const archive_entry *entry, const char *key) {
    const char *text = json_text(&entry->object, key, JSON_STRING);
    return text ? text : "";
}

bool archive_entry_is_intact(const archive_entry *entry, const char *folder) {
    if (!entry->certificate)
        return false;
    SCOPED_TEXT(path, archive_path(folder, entry->certificate));
    sha256_digest digest;
    return sha256_of_file(&digest, path) &&
           strcmp(digest.hex, archive_entry_text(entry, "sha256")) == 0;
}

static void parse_entry(archive_entry *entry, size_t length) {
    const json_value *object = &entry->object;
    if (strlen(entry->text) != length || entry->text[length - 1] != '\n' ||
        !json_parse(&entry->object, entry->text) || !json_text(object, "input", JSON_STRING))
        return;
    const json_value *path = json_member(object, "certificate");
    const char *verdict = archive_entry_text(entry, "verdict");
    if (!path || path->kind == JSON_NULL) {
        entry->well_formed = strcmp(verdict, "undecided") == 0;
    } else if (path->kind == JSON_STRING && path->text[0] != '/' && !strstr(path->text, "../")) {
        entry->certificate = path->text;
        entry->well_formed = verdict[0] != '\0';
    }
}

static void read_entries(archive_index *index, FILE *file) {
    for (;;) {
        char *text = NULL;
        size_t capacity = 0;
        const ssize_t length = getline(&text, &capacity, file);
        if (length <= 0) {
            free(text);
            return;
        }
        archive_entry *entry = ARRAY_PUSH(index->entries, index->count);
        entry->text = text;
        parse_entry(entry, (size_t)length);
    }
}

bool archive_index_read(archive_index *result, const char *folder, fault *error) {
    SCOPED_TEXT(path, archive_path(folder, ARCHIVE_INDEX));
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fault_set(error, FAULT_INTERNAL, 0, "%s is not a regular file", ARCHIVE_INDEX);
    FILE *file = fopen(path, "rb");
    if (!file && errno == ENOENT)
        return true;
    if (file)
        read_entries(result, file);
    const bool complete = file && feof(file);
    if (!complete)
        fault_set(error, FAULT_INTERNAL, 0, "cannot read %s: %s", ARCHIVE_INDEX, strerror(errno));
    if (file)
        (void)fclose(file);
    return complete;
}

void archive_index_clear(archive_index *index) {
    for (long i = 0; i < index->count; i++) {
        free(index->entries[i].text);
        json_value_clear(&index->entries[i].object);
    }
    flint_free(index->entries);
    *index = (archive_index){0};
}

void path_list_clear(path_list *list) {
    for (long i = 0; i < list->count; i++)
        flint_free(list->paths[i]);
    flint_free((void *)list->paths);
    *list = (path_list){0};
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void path_list_sort(path_list *list) {
    if (list->count > 0)
        qsort((void *)list->paths, (size_t)list->count, sizeof(char *), compare_paths);
}

static bool path_list_has(const path_list *sorted, const char *path) {
    return sorted->count > 0 &&
           bsearch(&path, sorted->paths, (size_t)sorted->count, sizeof path, compare_paths);
}

/* Links to folders are not followed, so the walk ends. */
static bool walk(path_list *found, const char *folder, const path_list *listed, fault *error) {
    DIR *files = opendir(folder);
    if (!files)
        return fault_set(error, FAULT_INTERNAL, 0, "cannot read %.300s: %s", folder,
                         strerror(errno));
    bool complete = true;
    for (const struct dirent *file; complete && (file = readdir(files));) {
        SCOPED_TEXT(path, archive_path(folder, file->d_name));
        struct stat status;
        if (strcmp(file->d_name, ".") == 0 || strcmp(file->d_name, "..") == 0 ||
            path_list_has(listed, path))
            continue;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            complete = walk(found, path, listed, error);
        else if (name_ends_with(path, CERTIFICATE_SUFFIX))
            *ARRAY_PUSH(found->paths, found->count) = text_copy(path, strlen(path));
    }
    closedir(files);
    return complete;
}

bool archive_find_unlisted(path_list *result, const char *folder, const archive_index *index,
                           fault *error) {
    SCOPED(path_list, listed);
    for (long i = 0; i < index->count; i++)
        if (index->entries[i].certificate)
            *ARRAY_PUSH(listed->paths, listed->count) =
                archive_path(folder, index->entries[i].certificate);
    path_list_sort(listed);
    const bool complete = walk(result, folder, listed, error);
    path_list_sort(result);
    return complete;
}
