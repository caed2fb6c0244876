/* Finds the keys of a problem file, and where their values start. */
#ifndef FORMATS_INPUT_PROBLEM_KEYS_H
#define FORMATS_INPUT_PROBLEM_KEYS_H

#include "formats/input/session.h"
#include "formats/statement/problem.h"

/* Where a value stands. Zero-filled is empty. */
typedef struct {
    scanner tokens;        /* on its first token */
    assignment left;       /* with which a pasted session names it */
    bool in_phrase;        /* it is a part of another key's value, so more may follow it */
    bool is_read;          /* another key's value has given it */
    bool is_bare;          /* it came with no key */
    text_buffer rewritten; /* holds the tokens of a matrix that came without brackets */
} located_value;

void located_value_clear(located_value *value);

/* For each key in the text, sets its entry of `values` and of `lines`, which start as 0. A value
 * with no key gets the one that its form shows, and otherwise `field`. */
bool find_keys(located_value values[KEY_COUNT], long lines[KEY_COUNT], const char *text,
               fault *error);

/* Replaces `value` by a text that must be one value for this key. */
bool find_override(located_value *value, problem_key key, const char *text, fault *error);

/* The kind of problem that the key defines, or -1 if it does not say what a problem is about. */
int key_subject(problem_key key);

/* KEY_COUNT if the token is no key. */
problem_key key_named(const scanner *token);

/* The least number of characters to insert, delete, change or swap to turn `length` bytes of
 * `word` into `target`, in any letter case. Both are cut at LIMIT_NAME_LENGTH. */
slong edit_distance(const char *word, size_t length, const char *target);

#endif
