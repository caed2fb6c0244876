#include "solver/questions/answer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "solver/core/progress.h"

void answer_clear(answer *result) {
    flint_free(result->order);
    result->order = NULL;
    answer_seal(result);
    free(result->members);
    text_buffer_clear(&result->lines);
    text_buffer_clear(&result->details);
    text_buffer_clear(&result->notes);
    text_buffer_clear(&result->graph);
    certificate_writer_clear(&result->certificate);
    *result = (answer){0};
}

void answer_explain(answer *result, const char *format, ...) {
    const size_t used = strlen(result->explanation);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result->explanation + used, sizeof result->explanation - used, format,
                    arguments);
    va_end(arguments);
}

__attribute__((format(printf, 2, 0))) static void add_line(text_buffer *text, const char *format,
                                                           va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        progress_fatal(FAULT_UNDECIDED, "limit: a line of the answer is too long");
    SCOPED_ARRAY(char, line, (slong)length + 1);
    (void)vsnprintf(line, (size_t)length + 1, format, arguments);
    text_add(text, line);
    text_add_char(text, '\n');
}

void answer_add_line(answer *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&result->lines, format, arguments);
    va_end(arguments);
}

void answer_add_detail(answer *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&result->details, format, arguments);
    va_end(arguments);
}

void answer_add_note(answer *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&result->notes, format, arguments);
    va_end(arguments);
}

json_writer *answer_json(answer *result) {
    if (!result->json.out) {
        result->json = (json_writer){
            .out = open_memstream(&result->members, &result->members_length), .depth = 1};
        if (!result->json.out)
            progress_fatal(FAULT_UNDECIDED, "out of memory");
    }
    return &result->json;
}

void answer_seal(answer *result) {
    FILE *stream = result->json.out;
    result->json.out = NULL;
    if (stream && (ferror(stream) || fclose(stream) != 0))
        progress_fatal(FAULT_UNDECIDED, "out of memory");
}

void answer_put_members(json_writer *json, const answer *result) {
    if (result->members_length > 0)
        json_put_raw(json, NULL, result->members);
}
