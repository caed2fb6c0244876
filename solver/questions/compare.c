#include "solver/questions/compare.h"

#include "solver/compare/conjugacy.h"
#include "solver/compare/fields.h"
#include "solver/compare/framed.h"
#include "solver/questions/comparison_words.h"

static void explain_difference(answer *result, const comparison *found, const sides *given) {
    const bool is_typed = given->inputs->kind == PROBLEM_ALGEBRA;
    const slong first = is_typed ? given->typed[0].size : given->settings[0].dimension;
    const slong second = is_typed ? given->typed[1].size : given->settings[1].dimension;
    if (first != second) {
        answer_explain(result, "not isomorphic: the ranks over Z are %ld and %ld", first, second);
    } else if (found->relation == RELATION_RATIONAL) {
        answer_explain(result, "not isomorphic, even over Q");
    } else if (found->relation == RELATION_LOCAL) {
        SCOPED_TEXT(prime, describe_prime(found->modulus));
        answer_explain(result, "not isomorphic: isomorphic over Q, but not at %s", prime);
    } else if (found->relation == RELATION_CLASS) {
        answer_explain(result, "not isomorphic: isomorphic at every prime, but not stably");
    } else if (found->proves_stable) {
        answer_explain(result, "not isomorphic, though stably isomorphic");
    } else {
        answer_explain(result, "not isomorphic, though stably isomorphic, which the certificate "
                               "does not prove");
    }
}

/* The generators of the first group are s1, s2, ..., and those of the second t1, t2, .... */
static void put_identification(answer *result, const sides *given, const slong *images) {
    const setting *const first = given->settings;
    SCOPED(text_buffer, text);
    SCOPED(ratmat, element);
    text_add(text, setting_group(first + 1)->generator_count == 0 ? "1 = 1" : "");
    for (slong k = 0; k < setting_group(first + 1)->generator_count; k++) {
        ratmat_zero(element, 1, first->ambient.dimension);
        fmpz_one(ratmat_at(element, 0, images[k] * first->coefficient_degree));
        SCOPED_TEXT(word, setting_describe_element(first, element));
        text_add(text, k == 0 ? "t" : ", t");
        text_add_slong(text, k + 1);
        text_add(text, " = ");
        text_add(text, word);
    }
    answer_add_line(result, "identification: %s", text->text);
    json_put_string(answer_json(result), "identification", text->text);
    put_field_automorphisms(result, given);
}

static void put_isomorphism(answer *result, field_comparison *found, const sides *given,
                            rng *random) {
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    sides_tuples(x, y, given, 1, found->images);
    answer_explain(result, "isomorphic");
    put_map(result, &found->closest, given, x, random);
    if (given->has_two_fields) {
        put_identification(result, given, found->images);
        certificate_put_small(&result->certificate, "case", found->images,
                              setting_group(given->settings + 1)->generator_count);
    }
    certificate_put_rows(&result->certificate, "map", NULL, found->closest.map.num);
}

static bool is_other_question_meant(const sides *given, relation found) {
    SCOPED(tuple_pair, letters);
    if (given->inputs[0].lattice != LATTICE_ACTION || given->inputs[1].lattice != LATTICE_ACTION ||
        !sides_may_be_groups(given))
        return false;
    sides_groups(letters, given);
    return has_other_identification(letters->sides, found != RELATION_RATIONAL);
}

static void put_difference(answer *result, const field_comparison *found, const sides *given) {
    put_reason(result, &found->closest);
    if (given->has_two_fields && found->cases == 0)
        answer_explain(result, "not isomorphic: the Galois groups are not");
    else
        explain_difference(result, &found->closest, given);
    if (found->cases > 1)
        answer_explain(result, ", for the closest of %ld identifications of the groups",
                       found->cases);
    if (given->has_two_fields && found->cases == 0)
        put_why(result, "no map between the two Galois groups is an isomorphism");
    else
        put_ground(result, &found->closest);
    if (is_other_question_meant(given, found->closest.relation))
        answer_add_note(result,
                        "the generators were matched in turn; to ask whether the two finite "
                        "groups are conjugate in any way, add --up-to-automorphisms");
    certificate_append(&result->certificate, &found->closest.evidence);
}

static bool compare_problems(field_comparison *result, const sides *given, comparer *tools,
                             fault *error) {
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    if (given->has_two_fields)
        return compare_fields(result, given, tools, error);
    bool decided = false;
    if (!compare_framed(&decided, &result->closest, given, tools, error))
        return false;
    if (decided)
        return true;
    sides_tuples(x, y, given, 1, NULL);
    return compare_lattices(&result->closest, x, y, tools, error);
}

bool answer_compare(answer *result, const question *asked, const answer_settings *settings,
                    fault *error) {
    SCOPED(sides, given);
    SCOPED(comparer, tools);
    SCOPED(field_comparison, found);
    if (!sides_init(given, asked, error))
        return false;
    comparer_start(tools, given, settings);
    if (!compare_problems(found, given, tools, error))
        return false;
    begin_comparison(result, given, found->closest.relation);
    if (found->closest.relation == RELATION_ISOMORPHIC)
        put_isomorphism(result, found, given, &tools->random);
    else
        put_difference(result, found, given);
    certificate_end(&result->certificate);
    return true;
}
