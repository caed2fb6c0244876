#include "formats/statement/order_words.h"

#include <string.h>

enum { LONGEST_QUOTED = 60 };

typedef struct {
    text_buffer text;
    const problem *about;
    const char *statement;
} phrase;

static void say(phrase *words, const char *text) {
    text_add(&words->text, text);
}

/* The value of the first line that starts so, or NULL if there is none or it is long. */
static const char *short_value(const char *statement, const char *start) {
    for (const char *line = statement; *line != '\0'; line = strchr(line, '\n') + 1)
        if (strncmp(line, start, strlen(start)) == 0) {
            const char *const value = line + strlen(start);
            return strcspn(value, "\n") <= LONGEST_QUOTED ? value : NULL;
        }
    return NULL;
}

static void quote(phrase *words, const char *start, const char *otherwise) {
    const char *const value = short_value(words->statement, start);
    if (value == NULL)
        say(words, otherwise);
    else
        text_add_bytes(&words->text, value, strcspn(value, "\n"));
}

/* Whether E is Q. For a field, `coefficients` is a value and not a minimal polynomial. */
static bool is_over_rationals(const problem *about) {
    const slong degree = fmpq_poly_degree(&about->coefficients);
    return about->kind == PROBLEM_FIELD ? degree <= 0 : degree <= 1;
}

/* Z[G], or with `rational` Q[G], and what G is. */
static void say_group_ring(phrase *words, bool rational) {
    const problem *const about = words->about;
    if (is_over_rationals(about))
        say(words, rational ? "Q[G]" : "Z[G]");
    else
        say(words, rational ? "E[G]" : "O_E[G]");
    if (about->modulo.rows > 0) {
        say(words, " modulo ");
        quote(words, "modulo = ", "the given elements");
    }
    if (about->kind == PROBLEM_FIELD) {
        say(words, ", for the Galois group G");
    } else if (about->group_name != NULL) {
        say(words, ", for G = ");
        quote(words, "group = ", "the given group");
    }
    if (!is_over_rationals(about))
        say(words, ", with coefficients in a number field E");
}

static void say_for_group(phrase *words) {
    if (words->about->order == ORDER_ASSOCIATED) {
        say(words, "the associated order of the lattice in ");
    } else if (words->about->order == ORDER_MAXIMAL) {
        say(words, "a maximal order of ");
    } else if (words->about->order == ORDER_GENERATED) {
        say(words, "the ring that ");
        quote(words, "order = ", "the given elements");
        say(words, " and the group ring generate in ");
    } else {
        say(words, "the group ring ");
    }
    say_group_ring(words, words->about->order != ORDER_GROUP_RING);
}

/* A statement writes it in x, whatever the ring's letter is. */
static void quote_polynomial(phrase *words) {
    const char *at = short_value(words->statement, "ring = ");
    if (at == NULL)
        say(words, "the given polynomial");
    for (; at != NULL && *at != '\n'; at++)
        if (*at == 'x')
            say(words, words->about->names[0]);
        else
            text_add_char(&words->text, *at);
}

static void say_algebra(phrase *words) {
    if (words->about->kind == PROBLEM_RING) {
        say(words, "Q[");
        say(words, words->about->names[0]);
        say(words, "]/(");
        quote_polynomial(words);
        say(words, ")");
    } else if (words->about->kind == PROBLEM_QUATERNION) {
        say(words, "the quaternion algebra ");
        quote(words, "quaternion = ", "that is given");
        say(words, is_over_rationals(words->about) ? " over Q" : " over a number field E");
    } else {
        say(words, words->about->kind == PROBLEM_TABLE ? "the algebra of the table"
                                                       : "the algebra of the matrices");
    }
}

static void say_for_algebra(phrase *words) {
    const problem *const about = words->about;
    if (about->order == ORDER_GROUP_RING) {
        say(words, "the ring that the matrices generate");
        return;
    }
    if (about->order == ORDER_MAXIMAL) {
        say(words, "the maximal order of ");
    } else if (about->order == ORDER_ASSOCIATED) {
        say(words, "the multiplier ring of the lattice in ");
    } else {
        say(words, is_over_rationals(about) ? "Z" : "O_E");
        quote(words, "order = ", "[the given elements]");
        say(words, " in ");
    }
    say_algebra(words);
}

/* An isomorphism is one over every order that acts on both lattices, so this names the least. */
static void say_for_comparison(phrase *words) {
    if (words->about->kind == PROBLEM_ALGEBRA) {
        say(words, "the ring that the matrices generate");
    } else if (problem_asks_principal(words->about)) {
        say(words, "any that preserves both ideals in ");
        say_algebra(words);
    } else {
        say(words, "the group ring ");
        say_group_ring(words, false);
    }
}

char *order_words(const question *asked, const char *statement) {
    phrase words = {.about = &asked->first, .statement = statement};
    if (question_is_comparison(asked->kind))
        say_for_comparison(&words);
    else if (asked->first.kind == PROBLEM_FIELD || asked->first.kind == PROBLEM_GROUP)
        say_for_group(&words);
    else
        say_for_algebra(&words);
    return text_release(&words.text);
}
