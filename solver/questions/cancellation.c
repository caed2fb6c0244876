#include "solver/questions/cancellation.h"

#include "solver/classes/witness.h"
#include "solver/questions/about_order.h"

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
    } else {
        survey_write(&result->certificate, all);
        certificate_append(&result->certificate, &principal->moves);
        put_holds(result, all);
    }
    certificate_end(&result->certificate);
    return true;
}
