#include "solver/questions/why_not_free.h"

#include <string.h>

#include "solver/questions/field_name.h"
#include "solver/questions/json_numbers.h"

static void say(answer *result, const char *words) {
    answer_add_detail(result, "why: %s", words);
    json_put_string(answer_json(result), "text", words);
}

static void say_prime(answer *result, const fmpz_t prime) {
    SCOPED(text_buffer, words);
    text_add(words, "it is not free even over the completion of the order at the prime ");
    text_add_fmpz(words, prime);
    say(result, words->text);
    json_put_fmpz(answer_json(result), "prime", prime);
}

static void say_cases(answer *result, slong cases) {
    say(result, "its class is zero, but a totally definite quaternion component leaves only "
                "finitely many cases for a basis, and the certificate refutes each");
    json_put_integer(answer_json(result), "cases", cases);
}

static void add_component(text_buffer *words, const component *c) {
    if (component_is_definite(c)) {
        text_add(words, "definite quaternions over ");
    } else if (c->degree > 1) {
        text_add(words, "a simple algebra of degree ");
        text_add_slong(words, c->degree);
        text_add(words, " over ");
    }
    add_field_name(words, c->centre);
}

static void add_modulus(text_buffer *words, const obstruction_part *part) {
    text_add(words, ", modulo ");
    text_add_fmpz(words, part->modulus);
    if (part->signs == 0)
        return;
    text_add(words, " and ");
    text_add_slong(words, part->signs);
    text_add(words, part->signs == 1 ? " real place" : " real places");
}

static char *describe_part(const obstruction *why, slong k, const wedderburn *simple) {
    text_buffer words = {0};
    add_component(&words, &simple->components[why->parts[k].component]);
    if (!why->nonprincipal)
        add_modulus(&words, &why->parts[k]);
    return text_release(&words);
}

/* Neighbours that read alike share a line. */
static void say_parts(answer *result, const obstruction *why, const wedderburn *simple) {
    for (slong k = 0, copies = 1; k < why->part_count; k++, copies++) {
        SCOPED_TEXT(words, describe_part(why, k, simple));
        SCOPED_TEXT(next, k + 1 < why->part_count ? describe_part(why, k + 1, simple) : NULL);
        if (next && strcmp(words, next) == 0)
            continue;
        answer_add_detail(result, "  in %ld component%s: %s", (long)copies, copies > 1 ? "s" : "",
                          words);
        copies = 0;
    }
}

static void put_parts(json_writer *json, const obstruction *why, const wedderburn *simple) {
    json_open(json, "components", '[');
    for (slong k = 0; k < why->part_count; k++) {
        const component *c = &simple->components[why->parts[k].component];
        SCOPED(text_buffer, centre);
        add_field_name(centre, c->centre);
        json_open(json, NULL, '{');
        json_put_string(json, "centre_name", centre->text);
        json_put_integer(json, "centre_degree", c->centre->degree);
        json_put_integer(json, "degree", c->degree);
        json_put_bool(json, "definite", component_is_definite(c));
        if (!why->nonprincipal) {
            json_put_fmpz(json, "modulus", why->parts[k].modulus);
            json_put_integer(json, "real_places", why->parts[k].signs);
        }
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void say_character(answer *result, const fmpz_t character_order) {
    SCOPED(text_buffer, words);
    text_add(words, "a character of order ");
    text_add_fmpz(words, character_order);
    text_add(words, " is trivial on the reduced norms of local units of the order and on the units "
                    "of the centres, but not on the class of the lattice");
    say(result, words->text);
    json_put_fmpz(answer_json(result), "character_order", character_order);
}

static void put_unproved(answer *result, const decision *found) {
    json_writer *json = answer_json(result);
    if (fmpz_is_zero(found->class_order))
        return;
    json_open(json, "under_grh", '{');
    json_put_fmpz(json, "class_order", found->class_order);
    if (found->knows_class_group)
        json_put_row(json, "class_group", &found->class_group);
    json_close(json, '}');
    answer_add_detail(result,
                      "under GRH: the order of the class%s from PARI; the certificate proves only "
                      "that the class is not zero, and needs no GRH",
                      found->knows_class_group ? " and the structure of Cl come" : " comes");
}

static bool say_class(answer *result, const decision *found, order_context *context, fault *error) {
    const obstruction *why = &found->why;
    const wedderburn *simple = context_components(context, error);
    if (!simple)
        return false;
    if (why->nonprincipal)
        say(result, "its reduced norm is an ideal of the centre that is not "
                    "principal");
    else
        say_character(result, why->order);
    say_parts(result, why, simple);
    put_parts(answer_json(result), why, simple);
    put_unproved(result, found);
    return true;
}

static void say_quotient(answer *result, const decision *found) {
    const slong dimension = order_rank(context_order(found->seen_in));
    if (found->subgroup_order > 0)
        answer_add_detail(
            result,
            "seen: over a subgroup of order %ld, in a quotient of dimension %ld of its group ring",
            found->subgroup_order, dimension);
    else
        answer_add_detail(result, "seen: in a quotient of dimension %ld of the group ring",
                          dimension);
}

bool say_why_not_free(answer *result, const decision *found, order_context *context, fault *error) {
    bool said = true;
    json_open(answer_json(result), "why", '{');
    if (found->outcome == OUTCOME_RANK)
        say(result, "it is not free even after tensoring with Q");
    else if (found->outcome == OUTCOME_LOCAL)
        say_prime(result, found->prime);
    else if (found->why.by_index_form)
        say(result,
            "the index of the multiples of a vector is a definite binary quadratic form, and "
            "its reduction shows that it is never 1");
    else if (found->outcome == OUTCOME_CLASS)
        said = say_class(result, found, found->seen_in == NULL ? context : found->seen_in, error);
    else
        say_cases(result, found->cases);
    json_close(answer_json(result), '}');
    if (found->seen_in != NULL)
        say_quotient(result, found);
    return said;
}
