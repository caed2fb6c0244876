#include "solver/run/origin.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/base/printable.h"
#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"
#include "solver/front/chosen_order.h"
#include "solver/pari/splitting_field.h"

/* Added to the lines of a second problem. No text has so many. */
static const long SECOND_PROBLEM = 2 * LIMIT_PROBLEM_BYTES;

static bool read_all(file_content *result, int descriptor, size_t limit, fault *error) {
    for (size_t capacity = 0;;) {
        if (result->length > limit)
            return true;
        if (result->length == capacity) {
            capacity += FLINT_MIN(capacity, (size_t)1 << 24) + 4096;
            char *larger = realloc(result->bytes, capacity + 1);
            if (!larger)
                return fault_set(error, FAULT_UNDECIDED, 0, "too large for the memory");
            result->bytes = larger;
        }
        const ssize_t count =
            read(descriptor, result->bytes + result->length, capacity - result->length);
        if (count < 0)
            return fault_set(error, FAULT_INPUT, 0, "cannot read: %s", strerror(errno));
        result->length += (size_t)count;
        result->bytes[result->length] = '\0';
        if (count == 0)
            return true;
    }
}

bool file_content_read(file_content *result, const char *path, size_t limit, fault *error) {
    if (strcmp(path, "-") == 0)
        return read_all(result, STDIN_FILENO, limit, error);
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return fault_set(error, FAULT_INPUT, 0, "cannot open: %s", strerror(errno));
    const bool complete = read_all(result, descriptor, limit, error);
    close(descriptor);
    return complete;
}

void file_content_clear(file_content *content) {
    free(content->bytes);
    *content = (file_content){0};
}

static bool parse_text(problem *result, const problem_text *text, const char *const *keys,
                       const question_source *source, fault *error) {
    const reading_options options = {keys, source->kind, source->splits};
    return problem_read(result, text->bytes ? text->bytes : "", text->length, &options, error);
}

/* The polynomial is read as the value of `field` would be. */
static bool find_splitting_field(text_buffer *result, fmpq_poly_t given, const char *typed,
                                 fault *error) {
    SCOPED(problem, input);
    SCOPED_POLY(fmpq_poly, polynomial);
    SCOPED_FMPQ(coefficient);
    const char *keys[KEY_COUNT] = {[KEY_FIELD] = typed};
    if (!problem_parse_with(input, "", 0, keys, error))
        return false;
    for (slong i = 0; i <= input->field_degree; i++) {
        fmpq_poly_get_coeff_fmpq(coefficient, input->field + i, 0);
        fmpq_poly_set_coeff_fmpq(given, i, coefficient);
    }
    if (!splitting_field(polynomial, given, error)) {
        error->line = OVERRIDE_LINE(KEY_FIELD);
        return false;
    }
    polynomial_print(result, polynomial, "x");
    return true;
}

static bool parse_first(problem *result, const question_source *source, fault *error) {
    if (!source->to_split)
        return parse_text(result, &source->first, source->keys, source, error);
    SCOPED(text_buffer, field);
    SCOPED_POLY(fmpq_poly, given);
    if (!find_splitting_field(field, given, source->to_split, error))
        return false;
    const char *keys[KEY_COUNT];
    memcpy((void *)keys, (const void *)source->keys, sizeof keys);
    keys[KEY_FIELD] = field->text;
    if (!parse_text(result, &source->first, keys, source, error))
        return false;
    fmpq_poly_set(&result->split_from, given);
    return fmpq_poly_degree(&result->base) <= 1 ||
           fault_set(error, FAULT_INPUT, result->line[KEY_BASE],
                     "--splitting-field works over Q, so it goes with no 'base'");
}

static bool parse_second(problem *result, const question_source *source, fault *error) {
    if (!parse_text(result, &source->second, source->keys, source, error)) {
        error->line += error->line >= 0 ? SECOND_PROBLEM : 0;
        return false;
    }
    for (int key = 0; key < KEY_COUNT; key++)
        result->line[key] += result->line[key] > 0 ? SECOND_PROBLEM : 0;
    return true;
}

bool source_read(question *result, const question_source *source, fault *error) {
    result->kind = source->kind;
    return parse_first(&result->first, source, error) &&
           (!question_is_comparison(source->kind) ||
            parse_second(&result->second, source, error)) &&
           question_settle(result, error);
}

bool source_parse(question *result, const question_source *source, fault *error) {
    return source_read(result, source, error) && question_choose_orders(result, error);
}

__attribute__((format(printf, 2, 3))) static void message_add(fault_message *message,
                                                              const char *format, ...) {
    const size_t used = strlen(message->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message->text + used, sizeof message->text - used, format, arguments);
    va_end(arguments);
}

static void add_place(fault_message *message, const question_source *source, long line) {
    const bool in_second = line >= SECOND_PROBLEM;
    const problem_text *text = in_second ? &source->second : &source->first;
    line -= in_second ? SECOND_PROBLEM : 0;
    if (!text->name)
        return;
    if (text->line > 0)
        message_add(message, "%.500s:%ld: %s", text->name, text->line,
                    in_second ? "second problem: " : "");
    else if (line > 0)
        message_add(message, "%.500s:%ld: ", text->name, line);
    else if (line == 0 && !in_second && source->second.name)
        message_add(message, "%.250s and %.250s: ", text->name, source->second.name);
    else if (line == 0)
        message_add(message, "%.500s: ", text->name);
}

fault_message source_locate(const question_source *source, const fault *error) {
    fault_message message = {""};
    add_place(&message, source, error->line);
    if (source->to_split && error->line == OVERRIDE_LINE(KEY_FIELD))
        message_add(&message, "--splitting-field: ");
    else if (error->line < 0)
        message_add(&message, "--%s: ", problem_keys[-1 - error->line].name);
    message_add(&message, "%s%s", error->kind == FAULT_UNDECIDED ? "undecided: " : "",
                error->cause);
    return message;
}

void complain(const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)fputs("freelat: ", stderr);
    printable_put(stderr, text);
    (void)fputc('\n', stderr);
}
