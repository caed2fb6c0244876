/* JSON: writing it on one line, and reading the flat objects of an archive's index. */
#ifndef FORMATS_BASE_JSON_H
#define FORMATS_BASE_JSON_H

#include <stdbool.h>
#include <stdio.h>

/* Start with `json_writer json = {.out = stdout}`. In each call `key` is the member's name inside
 * an object, and NULL elsewhere. Closing the outermost value ends the line. */
typedef struct {
    FILE *out;
    int depth;
    bool needs_comma;
} json_writer;

/* `bracket` is '{' or '[' to open, and '}' or ']' to close. */
void json_open(json_writer *json, const char *key, char bracket);
void json_close(json_writer *json, char bracket);

/* NULL gives null. The output is ASCII; ill-formed UTF-8 becomes U+FFFD. */
void json_put_string(json_writer *json, const char *key, const char *text);
void json_put_integer(json_writer *json, const char *key, long value);
void json_put_bool(json_writer *json, const char *key, bool value);
/* A value that is JSON already, such as the digits of a large integer, or "null". */
void json_put_raw(json_writer *json, const char *key, const char *value);

typedef enum { JSON_NULL, JSON_BOOL, JSON_NUMBER, JSON_STRING, JSON_ARRAY, JSON_OBJECT } json_kind;

typedef struct json_value {
    json_kind kind;
    char *key;  /* of a member of an object */
    char *text; /* a string's content, or a number, true or false as it was written */
    struct json_value *items;
    long count;
} json_value;

/* Reads exactly one value into a zero-filled `result`, which may be cleared in any case. Refuses a
 * repeated key, \u0000, nesting deeper than 16 and an object of more than 64 members. */
bool json_parse(json_value *result, const char *text);
void json_value_clear(json_value *value);

/* Writes a value that was read, under its own key. */
void json_put_value(json_writer *json, const json_value *value);

/* The member of an object, or NULL. */
const json_value *json_member(const json_value *object, const char *key);
/* The text of that member if it has this kind, or NULL. */
const char *json_text(const json_value *object, const char *key, json_kind kind);
/* Whether that member is `true`. */
bool json_is_true(const json_value *object, const char *key);

#endif
