#include "solver/questions/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/base/scoped.h"
#include "solver/core/progress.h"
#include "solver/questions/json_numbers.h"

#define DIGITS "0123456789"
#define SQUARED_TIMES ")^2*("

/* A text is read twice: with no writer to see that it has a value, and then to write that. */
typedef struct {
    const char *at;
    json_writer *json; /* or NULL */
} reader;

static bool take(reader *text, const char *word) {
    const bool found = strncmp(text->at, word, strlen(word)) == 0;
    text->at += found ? strlen(word) : 0;
    return found;
}

static void open_value(const reader *text, const char *key, char bracket) {
    if (text->json != NULL)
        json_open(text->json, key, bracket);
}

static void close_value(const reader *text, char bracket) {
    if (text->json != NULL)
        json_close(text->json, bracket);
}

/* Writes the digits at the cursor with this sign, or 1 if there are none. Returns their number. */
static size_t read_number(reader *text, const char *key, const char *sign) {
    const size_t length = strspn(text->at, DIGITS);
    if (text->json != NULL) {
        SCOPED(text_buffer, number);
        text_add(number, sign);
        text_add_bytes(number, length > 0 ? text->at : "1", FLINT_MAX(length, 1));
        json_put_raw(text->json, key, number->text);
    }
    text->at += length;
    return length;
}

static void put_text_since(const reader *text, const char *key, const char *start) {
    if (text->json == NULL)
        return;
    SCOPED_TEXT(part, text_copy(start, (size_t)(text->at - start)));
    json_put_string(text->json, key, part);
}

/* a^2, as ["a", 2]. */
static bool read_power(reader *text) {
    const char *const letter = text->at;
    if (!isalpha((unsigned char)*letter) && *letter != '_')
        return false;
    while (isalnum((unsigned char)*text->at) || *text->at == '_')
        text->at++;
    open_value(text, NULL, '[');
    put_text_since(text, NULL, letter);
    const bool has_exponent = take(text, "^");
    const bool valid = (read_number(text, NULL, "") > 0) == has_exponent;
    close_value(text, ']');
    return valid;
}

/* 3*a^2*b, as [3, ["a", 2], ["b", 1]]. */
static bool read_term(reader *text, bool negative) {
    open_value(text, NULL, '[');
    bool valid = read_number(text, NULL, negative ? "-" : "") > 0 || read_power(text);
    while (valid && take(text, "*"))
        valid = read_power(text);
    close_value(text, ']');
    return valid;
}

static bool read_sum(reader *text) {
    open_value(text, "terms", '[');
    bool valid = read_term(text, take(text, "-"));
    while (valid && (take(text, " + ") || take(text, " - ")))
        valid = read_term(text, text->at[-2] == '-');
    close_value(text, ']');
    return valid;
}

static bool is_integer(const char *at) {
    at += *at == '-';
    const size_t length = strspn(at, DIGITS);
    at += length;
    return length > 0 && *at != '*' && *at != '/' && strncmp(at, " + ", 3) != 0 &&
           strncmp(at, " - ", 3) != 0;
}

/* One that is part of a longer text gets its own text too. */
static bool read_element(reader *text, const char *key, bool is_part) {
    const char *const start = text->at;
    if (is_integer(start))
        return read_number(text, key, take(text, "-") ? "-" : "") > 0;
    open_value(text, key, '{');
    const bool bracketed = take(text, "(");
    bool valid = read_sum(text) && (!bracketed || take(text, ")"));
    const bool divided = take(text, "/");
    valid &= (read_number(text, "denominator", "") > 0) == divided;
    if (is_part)
        put_text_since(text, "text", start);
    close_value(text, '}');
    return valid;
}

/* ((a)^2*(b))^2*(c), as the pairs of a and 4, b and 2, c and 1. */
static bool read_chain(reader *text, const char *key) {
    ulong squarings = 0;
    for (const char *at = text->at; (at = strstr(at, SQUARED_TIMES)) != NULL; at++)
        squarings++;
    bool valid = strspn(text->at, "(") >= squarings;
    text->at += valid ? squarings : 0;
    SCOPED_FMPZ(exponent);
    open_value(text, key, '{');
    open_value(text, "product", '[');
    for (ulong k = 0; valid && k <= squarings; k++) {
        open_value(text, NULL, '[');
        valid = (k == 0 || take(text, SQUARED_TIMES)) && read_element(text, NULL, false) &&
                (k == 0 || take(text, ")"));
        fmpz_zero(exponent);
        fmpz_setbit(exponent, squarings - k);
        if (text->json != NULL)
            json_put_fmpz(text->json, NULL, exponent);
        close_value(text, ']');
    }
    close_value(text, ']');
    close_value(text, '}');
    return valid;
}

/* An element, or a list of such entries. */
static bool read_entry(reader *text, const char *key, bool is_part) {
    if (!take(text, "["))
        return read_element(text, key, is_part);
    open_value(text, key, '[');
    bool valid = *text->at == ']' || read_entry(text, NULL, true);
    while (valid && take(text, ", "))
        valid = read_entry(text, NULL, true);
    close_value(text, ']');
    return valid && take(text, "]");
}

/* Pairs with `arrow` inside them and `separator` between them. */
static bool read_images(reader *text, const char *key, const char *arrow, const char *separator) {
    bool valid = true;
    open_value(text, key, '{');
    open_value(text, "images", '[');
    do {
        open_value(text, NULL, '[');
        valid = read_entry(text, NULL, true) && take(text, arrow) && read_entry(text, NULL, true);
        close_value(text, ']');
    } while (valid && take(text, separator));
    close_value(text, ']');
    close_value(text, '}');
    return valid;
}

static bool read_whole(reader *text, const char *key) {
    bool valid = false;
    if (strstr(text->at, " -> ") != NULL)
        valid = read_images(text, key, " -> ", "; ");
    else if (strstr(text->at, " = ") != NULL)
        valid = read_images(text, key, " = ", ", ");
    else if (strstr(text->at, SQUARED_TIMES) != NULL)
        valid = read_chain(text, key);
    else
        valid = read_entry(text, key, false);
    return valid && *text->at == '\0';
}

void json_put_printed(json_writer *json, const char *key, const char *text) {
    if (text != NULL && read_whole(&(reader){text, NULL}, key))
        MUST(read_whole(&(reader){text, json}, key));
    else
        json_put_raw(json, key, "null");
}

/* A list keeps its shape, and an object stands for its `ideal`. */
static void put_values_of(json_writer *json, const char *key, const json_value *member) {
    if (member->kind == JSON_ARRAY) {
        json_open(json, key, '[');
        for (long i = 0; i < member->count; i++)
            put_values_of(json, NULL, &member->items[i]);
        json_close(json, ']');
    } else if (member->kind == JSON_OBJECT) {
        json_put_printed(json, key, json_text(member, "ideal", JSON_STRING));
    } else {
        json_put_printed(json, key, member->kind == JSON_STRING ? member->text : NULL);
    }
}

void answer_add_values(answer *result) {
    static const char *const PRINTED[] = {"generators", "map",       "identification",
                                          "witness",    "witnesses", "ideals",
                                          "classes",    "lattices",  "automorphisms"};
    json_writer *const json = answer_json(result);
    SCOPED(text_buffer, object);
    SCOPED(json_value, members);
    if (fflush(json->out) != 0)
        progress_fatal(FAULT_UNDECIDED, "out of memory");
    text_add(object, "{");
    text_add_bytes(object, result->members, result->members_length);
    text_add(object, "}");
    if (!json_parse(members, object->text))
        progress_fatal(FAULT_UNDECIDED, "out of memory");
    json_open(json, "values", '{');
    for (size_t k = 0; k < sizeof PRINTED / sizeof *PRINTED; k++) {
        const json_value *const member = json_member(members, PRINTED[k]);
        if (member != NULL)
            put_values_of(json, PRINTED[k], member);
    }
    json_close(json, '}');
}
