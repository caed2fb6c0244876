#include "solver/questions/cancellation.h"

#include "solver/classes/locally_free.h"
#include "solver/questions/about_order.h"
#include "solver/questions/posed_ideals.h"

static void pose_witnesses(answer *result, const question *asked, const setting *given,
                           const fmpz *moduli, const ratmat *elements, slong count) {
    SCOPED(posed_ideals, posed);
    *posed = (posed_ideals){.given = given, .input = &asked->first};
    for (slong k = 0; k < count; k++)
        pose_ideal(posed, moduli + k, elements + k);
    put_posed_ideals(result, posed, "witness");
}

static void put_holds(answer *result, const survey *all) {
    if (all->count == 0)
        answer_explain(result, "cancellation holds: no component is definite");
    else
        answer_explain(result,
                       "cancellation holds: all %ld neighbours are free, in %ld definite "
                       "component%s",
                       all->points, all->count, all->count == 1 ? "" : "s");
    answer_explain(result, "; that is, stably free implies free");
    json_put_string(answer_json(result), "witness", NULL);
    if (all->count > 0)
        answer_add_detail(result, "  every stably free ideal is reached from the order by steps to "
                                  "neighbours, and all neighbours are free again");
    answer_add_detail(result, "  whether two locally free lattices that are stably isomorphic must "
                              "be isomorphic is another question: ask it with --locally-free");
}

static void put_fails(answer *result, const setting *given, const witness *found) {
    const fmpz square = found->p * found->p;
    SCOPED_TEXT(text, describe_ideal(given, &square, &found->element));
    answer_explain(result, "cancellation fails: a neighbour at %ld is stably free and not free",
                   found->p);
    answer_add_line(result, "witness: %s", text);
    name_automorphisms(result, given);
    json_put_string(answer_json(result), "witness", text);
    answer_add_detail(result,
                      "  the witness is stably free because it is a neighbour of the order; "
                      "the certificate rules out each candidate for a generator");
}

bool answer_cancellation(answer *result, const question *asked, const answer_settings *settings,
                         fault *error) {
    SCOPED(setting, given);
    SCOPED(survey, all);
    SCOPED(fibre, principal);
    SCOPED(witness, found);
    const survey_settings how = survey_settings_of(settings);
    order_context *const context = find_order(given, asked, settings, error);
    if (context == NULL || !survey_init(all, context, &how, error) ||
        !witness_search(found, principal, all, error))
        return false;
    begin_proof(result, witness_is_found(found) ? "fails" : "holds", asked, given);
    explain_walks(result, all);
    if (witness_is_found(found)) {
        certificate_append(&result->certificate, &found->records);
        put_fails(result, given, found);
        pose_witnesses(result, asked, given, &(fmpz){found->p * found->p}, &found->element, 1);
    } else {
        survey_write(&result->certificate, all);
        certificate_append(&result->certificate, &principal->moves);
        put_holds(result, all);
    }
    certificate_end(&result->certificate);
    return true;
}

static void put_all_cancel(answer *result, const locally_free_cancellation *found) {
    answer_explain(result, "cancellation holds for all locally free lattices%s: ",
                   found->under_grh ? " if GRH holds" : "");
    if (found->stable_classes == 0) {
        answer_explain(result, "no component is definite");
    } else {
        answer_explain(result, "each stable class has one class of ideals");
        answer_add_detail(result,
                          "  each stable class behaves as one of %ld, in which an ideal is "
                          "isomorphic to all its neighbours; that rests on the class group of the "
                          "order's image in its definite components",
                          found->stable_classes);
    }
    json_put_string(answer_json(result), "witnesses", NULL);
}

static void put_witnesses(answer *result, const setting *given,
                          const locally_free_cancellation *found) {
    answer_explain(result,
                   "cancellation fails: two ideals are neighbours at %ld, and so stably "
                   "isomorphic, but not isomorphic",
                   found->p);
    json_open(answer_json(result), "witnesses", '[');
    for (slong k = 0; k < 2; k++) {
        SCOPED_TEXT(text, describe_ideal(given, found->moduli + k, found->elements + k));
        answer_add_line(result, "witness %ld: %s", k + 1, text);
        json_put_string(answer_json(result), NULL, text);
    }
    json_close(answer_json(result), ']');
    name_automorphisms(result, given);
    answer_add_detail(result, "  the certificate rules out each candidate for an isomorphism");
    if (!fmpz_is_one(found->moduli))
        answer_add_detail(result,
                          "  every stably free lattice is free, so neither witness is stably free");
}

bool answer_locally_free_cancellation(answer *result, const question *asked,
                                      const answer_settings *settings, fault *error) {
    SCOPED(setting, given);
    SCOPED(survey, all);
    SCOPED(locally_free_cancellation, found);
    const survey_settings how = survey_settings_of(settings);
    order_context *const context = find_order(given, asked, settings, error);
    if (context == NULL || !survey_init(all, context, &how, error) ||
        !decide_locally_free_cancellation(found, all, error))
        return false;
    begin_proof(result, found->p == 0 ? "holds" : "fails", asked, given);
    if (found->p == 0)
        survey_write(&result->certificate, all);
    certificate_append(&result->certificate, &found->records);
    certificate_end(&result->certificate);
    explain_walks(result, all);
    if (found->p == 0)
        put_all_cancel(result, found);
    else
        put_witnesses(result, given, found);
    pose_witnesses(result, asked, given, found->moduli, found->elements, found->p == 0 ? 0 : 2);
    json_put_bool(answer_json(result), "complete", !found->under_grh);
    json_put_bool(answer_json(result), "complete_under_grh", true);
    return true;
}
