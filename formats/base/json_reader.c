#include "formats/base/json.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Memory comes from malloc and not from FLINT, which would abort the library's caller. */

enum { MAX_DEPTH = 16, MAX_MEMBERS = 64 };

static bool take(const char **cursor, char wanted) {
    *cursor += strspn(*cursor, " \t\r\n");
    if (**cursor != wanted)
        return false;
    *cursor += wanted != '\0';
    return true;
}

/* The value of \uXXXX at the cursor, or 0. */
static uint32_t read_code_unit(const char **cursor) {
    char digits[5] = {0};
    if (strncmp(*cursor, "\\u", 2) != 0)
        return 0;
    for (int i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)(*cursor)[2 + i]))
            return 0;
        digits[i] = (*cursor)[2 + i];
    }
    *cursor += 6;
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* The character that the escape at the cursor stands for, or 0. */
static uint32_t read_escape(const char **cursor) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = memchr(letters, (*cursor)[1], sizeof letters - 1);
    if (letter) {
        *cursor += 2;
        return (uint32_t)meanings[letter - letters];
    }
    const uint32_t high = read_code_unit(cursor);
    if (high >> 11 != 0xD800 >> 11)
        return high;
    const uint32_t low = read_code_unit(cursor);
    return high < 0xDC00 && low >> 10 == 0xDC00 >> 10 ? (high - 0xD7C0) << 10 | (low & 0x3FF) : 0;
}

static char *put_utf8(char *out, uint32_t code) {
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[following] | code >> 6 * following);
    for (int i = following - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}

/* The cursor is past the opening quote. */
static bool read_string(char **result, const char **cursor) {
    const char *end = *cursor;
    for (; *end != '"'; end++) {
        end += *end == '\\';
        if ((unsigned char)*end < 0x20)
            return false;
    }
    char *out = *result = calloc((size_t)(end - *cursor) + 1, 1);
    if (!out)
        return false;
    while (*cursor < end) {
        if (**cursor != '\\') {
            *out++ = *(*cursor)++;
            continue;
        }
        const uint32_t code = read_escape(cursor);
        if (code == 0)
            return false;
        out = put_utf8(out, code);
    }
    return take(cursor, '"');
}

static bool skip_digits(const char **cursor) {
    const size_t count = strspn(*cursor, "0123456789");
    *cursor += count;
    return count > 0;
}

static bool is_number(const char *text) {
    text += *text == '-';
    if (*text == '0')
        text++;
    else if (!skip_digits(&text))
        return false;
    if (*text == '.') {
        text++;
        if (!skip_digits(&text))
            return false;
    }
    if (*text != 'e' && *text != 'E')
        return *text == '\0';
    text += 1 + (text[1] == '+' || text[1] == '-');
    return skip_digits(&text) && *text == '\0';
}

static bool read_word(json_value *result, const char **cursor) {
    const size_t length = strcspn(*cursor, " \t\r\n,]}");
    const char *word = result->text = strndup(*cursor, length);
    if (!word)
        return false;
    *cursor += length;
    if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0)
        result->kind = JSON_BOOL;
    else if (is_number(word))
        result->kind = JSON_NUMBER;
    return result->kind != JSON_NULL || strcmp(word, "null") == 0;
}

/* A new zero-filled item, or NULL. */
static json_value *add_item(json_value *list) {
    if ((list->count & (list->count - 1)) == 0) {
        json_value *larger = realloc(list->items, (size_t)(2 * list->count + 1) * sizeof *list);
        if (!larger)
            return NULL;
        list->items = larger;
    }
    return memset(&list->items[list->count++], 0, sizeof *list);
}

static bool read_key(json_value *item, const json_value *object, const char **cursor) {
    return object->count <= MAX_MEMBERS && take(cursor, '"') && read_string(&item->key, cursor) &&
           json_member(object, item->key) == item && take(cursor, ':');
}

static bool read_value(json_value *result, const char **cursor, int depth) {
    if (take(cursor, '"')) {
        result->kind = JSON_STRING;
        return read_string(&result->text, cursor);
    }
    const bool object = take(cursor, '{');
    if (!object && !take(cursor, '['))
        return read_word(result, cursor);
    result->kind = object ? JSON_OBJECT : JSON_ARRAY;
    const char closing = object ? '}' : ']';
    if (depth == MAX_DEPTH)
        return false;
    if (take(cursor, closing))
        return true;
    do {
        json_value *item = add_item(result);
        if (!item || (object && !read_key(item, result, cursor)) ||
            !read_value(item, cursor, depth + 1))
            return false;
    } while (take(cursor, ','));
    return take(cursor, closing);
}

bool json_parse(json_value *result, const char *text) {
    return read_value(result, &text, 0) && take(&text, '\0');
}

void json_value_clear(json_value *value) {
    for (long i = 0; i < value->count; i++)
        json_value_clear(&value->items[i]);
    free(value->items);
    free(value->key);
    free(value->text);
    *value = (json_value){0};
}

const json_value *json_member(const json_value *object, const char *key) {
    for (long i = 0; object->kind == JSON_OBJECT && i < object->count; i++)
        if (strcmp(object->items[i].key, key) == 0)
            return &object->items[i];
    return NULL;
}

const char *json_text(const json_value *object, const char *key, json_kind kind) {
    const json_value *member = json_member(object, key);
    return member && member->kind == kind ? member->text : NULL;
}

bool json_is_true(const json_value *object, const char *key) {
    const char *word = json_text(object, key, JSON_BOOL);
    return word && strcmp(word, "true") == 0;
}

void json_put_value(json_writer *json, const json_value *value) {
    if (value->kind == JSON_STRING) {
        json_put_string(json, value->key, value->text);
    } else if (value->kind == JSON_ARRAY || value->kind == JSON_OBJECT) {
        json_open(json, value->key, value->kind == JSON_ARRAY ? '[' : '{');
        for (long i = 0; i < value->count; i++)
            json_put_value(json, &value->items[i]);
        json_close(json, value->kind == JSON_ARRAY ? ']' : '}');
    } else {
        json_put_raw(json, value->key, value->text);
    }
}
