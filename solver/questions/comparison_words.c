#include "solver/questions/comparison_words.h"

#include <string.h>

#include "solver/core/progress.h"
#include "solver/questions/root_words.h"

enum { PRINTED_PRIME_BITS = 1000 };

void comparer_start(comparer *tools, const sides *given, const answer_settings *settings) {
    *tools = (comparer){.contexts = settings->contexts,
                        .seed = settings->seed,
                        .random = {settings->seed},
                        .primes = given->inputs->primes,
                        .prime_count = given->inputs->prime_count};
}

void begin_comparison(answer *result, const sides *given, relation found) {
    progress_phase("certificate");
    result->verdict = found == RELATION_ISOMORPHIC ? "isomorphic" : "not-isomorphic";
    certificate_begin_question(&result->certificate, given->asked);
    certificate_put_text(&result->certificate, "verdict", result->verdict);
    sides_write(&result->certificate, given);
}

/* Whether the first number of a map, or of its first image, is negative. */
static bool starts_with_minus(const char *text) {
    const char *const arrow = strstr(text, "-> ");
    text = arrow != NULL ? arrow + strlen("-> ") : text;
    return text[strspn(text, "[(0, ]")] == '-';
}

/* Of the map and its negative, takes the one that reads better. */
static char *describe_with_sign(comparison *found, const sides *given) {
    char *const text = sides_describe_map(given, &found->map, &found->generators);
    if (!starts_with_minus(text))
        return text;
    flint_free(text);
    ratmat_scale_si(&found->map, &found->map, -1, 1);
    return sides_describe_map(given, &found->map, &found->generators);
}

void put_map(answer *result, comparison *found, const sides *given, const tuple *x, rng *random) {
    if (!given->are_typed && ratmat_rows(&found->generators) == 0)
        short_generators(&found->generators, x, random);
    SCOPED_TEXT(text, describe_with_sign(found, given));
    answer_add_line(result, "map: %s", text);
    json_put_string(answer_json(result), "map", text);
    if (given->has_two_fields || given->asked->kind == QUESTION_CONJUGACY)
        name_roots_of_two(result, given->settings);
    else
        name_roots(result, given->settings);
}

void put_field_automorphisms(answer *result, const sides *given) {
    json_writer *const json = answer_json(result);
    const setting *const first = given->settings;
    json_open(json, "automorphisms", '[');
    for (slong side = 0; side < 2; side++) {
        json_open(json, NULL, '[');
        for (slong k = 0; k < setting_group(first + side)->generator_count; k++) {
            SCOPED_TEXT(image, setting_describe_automorphism(first + side, k));
            answer_add_line(result, "%c%ld: x -> %s", side == 0 ? 's' : 't', k + 1, image);
            json_put_string(json, NULL, image);
        }
        json_close(json, ']');
    }
    json_close(json, ']');
}

void put_reason(answer *result, const comparison *found) {
    /* Without a stable basis, nothing proves that the reason is not `class`. */
    if (found->relation != RELATION_CANCELLATION || found->proves_stable)
        result->reason = relation_name(found->relation);
    json_put_raw(answer_json(result), "map", "null");
}

static void add_difference(text_buffer *words, const comparison *found) {
    const bool is_local = found->relation == RELATION_LOCAL;
    const ground *const why = &found->why;
    if (why->kind == GROUND_CHARACTERISTIC) {
        text_add(words, "the characteristic polynomials of generator ");
        text_add_slong(words, why->letter + 1);
        text_add(words, " differ");
    } else if (why->kind == GROUND_RANKS) {
        text_add(words, "a factor of the characteristic polynomial of generator ");
        text_add_slong(words, why->letter + 1);
        text_add(words, is_local ? ", evaluated at that generator, has different cokernels"
                                 : ", evaluated at that generator, has different ranks");
    } else if (why->kind == GROUND_PAIRING) {
        text_add(words, "the trace pairing of the maps in the two directions does not have the ");
        text_add(words, is_local ? "elementary divisors" : "rank");
        text_add(words, " that it has for the endomorphisms of one lattice");
    } else if (why->kind == GROUND_FREENESS) {
        text_add(words, is_local ? "only one of them is free over the group ring"
                                 : "only one of them spans a free module over the group algebra");
    } else {
        text_add(words, "no map between them is invertible");
    }
    if (is_local) {
        SCOPED_TEXT(prime, describe_prime(found->modulus));
        text_add(words, " at ");
        text_add(words, prime);
    }
}

static void add_class(text_buffer *words, const ground *why) {
    text_add(words, "the maps between them form a locally free ideal of the endomorphism ring of "
                    "one, modulo its radical, and an isomorphism would generate it; ");
    if (why->kind == GROUND_NORM) {
        text_add(words, "but its reduced norm is an ideal of the centre that is not principal");
    } else if (why->kind == GROUND_FORM) {
        text_add(words, "but the index of the multiples of a map is a definite binary quadratic "
                        "form that is never 1");
    } else if (why->kind == GROUND_CHARACTER) {
        text_add(words, "but a character of the class group is not trivial on it");
    } else {
        text_add(words, "its class is zero, but a totally definite quaternion component leaves "
                        "finitely many cases for a generator, and the certificate refutes each (");
        text_add_slong(words, why->cases);
        text_add(words, " in all)");
    }
}

void put_why(answer *result, const char *words) {
    json_writer *const json = answer_json(result);
    answer_add_detail(result, "why: %s", words);
    json_open(json, "why", '{');
    json_put_string(json, "text", words);
    json_close(json, '}');
}

void put_ground(answer *result, const comparison *found) {
    SCOPED(text_buffer, words);
    if (found->why.kind == GROUND_COLOURS)
        text_add(words, "no isomorphism of the two groups preserves both traces and the ranks of "
                        "g - 1 modulo small primes");
    else if (found->relation <= RELATION_LOCAL)
        add_difference(words, found);
    else
        add_class(words, &found->why);
    put_why(result, words->text);
}

/* A modulus is often the power of a prime, and is never factored. */
char *describe_prime(const fmpz_t modulus) {
    SCOPED_FMPZ(base);
    SCOPED_FMPZ(root);
    text_buffer text = {0};
    for (fmpz_set(base, modulus); fmpz_cmp_ui(base, 1) > 0 && fmpz_is_perfect_power(root, base);)
        fmpz_swap(base, root);
    if (fmpz_bits(base) > PRINTED_PRIME_BITS) {
        text_add(&text, "a prime factor of a number that the certificate gives");
    } else {
        text_add(&text, fmpz_is_probabprime(base) ? "" : "a prime factor of ");
        text_add_fmpz(&text, base);
    }
    return text_release(&text);
}
