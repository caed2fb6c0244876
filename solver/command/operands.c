#include "solver/command/operands.h"

#include <string.h>
#include <sys/stat.h>

#include "formats/base/scoped.h"
#include "formats/input/encoding.h"
#include "formats/input/problem_list.h"
#include "formats/input/table_row.h"

static const problem_key MATRIX_KEYS[] = {KEY_ALGEBRA, KEY_ACTION, KEY_MODULE, KEY_BASIS,
                                          KEY_TABLE};

void operand_files_clear(operand_files *files) {
    for (int i = 0; i < MAX_OPERANDS; i++)
        file_content_clear(&files->contents[i]);
    for (int key = 0; key < KEY_COUNT; key++)
        text_buffer_clear(&files->values[key]);
}

/* Whether an operand is a problem's own text. A mistyped name of a file is not, nor is a word that
 * names no group or field. */
static bool is_text(const char *operand, command which) {
    static const char path_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    struct stat status;
    if (which == COMMAND_BATCH || strcmp(operand, "-") == 0 || stat(operand, &status) == 0)
        return false;
    if (strchr(operand, '\x1b'))
        return false;
    if (strpbrk(operand, "=\n") || is_known_name(operand) || lmfdb_label_length(operand) > 0)
        return true;
    return !looks_like_file_name(operand) &&
           (which == COMMAND_COMPARE || operand[strspn(operand, path_characters)] != '\0');
}

static const char *hint_for(const char *operand, command which) {
    return which == COMMAND_BATCH || strpbrk(operand, "./")
               ? ""
               : "; nor is that a polynomial, or the name of a group or a field";
}

static bool read_file(problem_text *text, file_content *content, const char *path, command which) {
    const size_t limit = which == COMMAND_BATCH ? LIMIT_LIST_BYTES : LIMIT_PROBLEM_BYTES;
    fault error;
    text->name = strcmp(path, "-") == 0 ? "stdin" : path;
    if (!file_content_read(content, path, limit, &error)) {
        complain("%s: %s%s", text->name, error.cause, hint_for(path, which));
        return false;
    }
    text->bytes = content->bytes;
    text->length = content->length;
    return true;
}

/* The content of a file, such as a CSV table, replaces its name as the value of a key. */
static bool read_value(const char **value, text_buffer *text) {
    struct stat status;
    fault error;
    if (!*value || stat(*value, &status) != 0 || S_ISDIR(status.st_mode))
        return true;
    SCOPED(file_content, content);
    if (!file_content_read(content, *value, LIMIT_PROBLEM_BYTES, &error) ||
        !encoding_decode(text, content->bytes, content->length, &error)) {
        complain("%s: %s", *value, error.cause);
        return false;
    }
    *value = text->text ? text->text : "";
    return true;
}

bool operands_read(operand_files *result, options *given) {
    static const char *const pair_names[MAX_OPERANDS] = {"FIRST", "SECOND"};
    question_source *source = &given->wanted.source;
    problem_text *const texts[MAX_OPERANDS] = {&source->first, &source->second};
    for (int i = 0; i < MAX_OPERANDS && given->operands[i]; i++) {
        const char *operand = given->operands[i];
        if (is_text(operand, given->command))
            *texts[i] = (problem_text){.name = given->command == COMMAND_COMPARE ? pair_names[i]
                                                                                 : "PROBLEM",
                                       .bytes = operand,
                                       .length = strlen(operand)};
        else if (read_file(texts[i], &result->contents[i], operand, given->command))
            given->files[i] = operand;
        else
            return false;
    }
    for (size_t i = 0; i < sizeof MATRIX_KEYS / sizeof *MATRIX_KEYS; i++)
        if (!read_value(&source->keys[MATRIX_KEYS[i]], &result->values[MATRIX_KEYS[i]]))
            return false;
    return true;
}
