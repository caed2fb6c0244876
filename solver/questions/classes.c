#include "solver/questions/classes.h"

#include "solver/classes/graph.h"
#include "solver/classes/place.h"
#include "solver/questions/about_order.h"
#include "solver/questions/posed_ideals.h"

static void put_classes(answer *result, const problem *input, const setting *given,
                        const class_list *list) {
    json_writer *const json = answer_json(result);
    SCOPED(ratmat, element);
    SCOPED(posed_ideals, posed);
    *posed = (posed_ideals){.given = given, .input = input};
    json_open(json, "classes", '[');
    for (slong t = 0, number = 1; t < list->fibre_count; t++)
        for (slong j = 0; j < list->fibres[t].count; j++, number++) {
            const left_ideal *const x = &list->fibres[t].classes[j]->ideal;
            left_ideal_second_generator(element, &list->all, x);
            SCOPED_TEXT(text, describe_ideal(given, x->modulus, element));
            pose_ideal(posed, x->modulus, element);
            answer_add_line(result, "class %ld: %s", number, text);
            json_open(json, NULL, '{');
            json_put_string(json, "ideal", text);
            json_put_bool(json, "stably_free", t == 0);
            json_close(json, '}');
        }
    json_close(json, ']');
    put_posed_ideals(result, posed, "class");
}

static void put_count(answer *result, const class_list *list) {
    const slong count = list->tally.found;
    answer_explain(result, "%ld class%s of %s free ideals", count, count == 1 ? "" : "es",
                   list->group == NULL ? "stably" : "locally");
    if (list->group != NULL && list->fibre_count == 1)
        answer_explain(result, ", all stably free");
    else if (list->group != NULL)
        answer_explain(result, ", %ld of them stably free", list->fibres->count);
    if (!list->complete_under_grh)
        answer_explain(result, ", in %ld stable class%s; the certificate does not rule out more",
                       list->fibre_count, list->fibre_count == 1 ? "" : "es");
    else if (!list->complete)
        answer_explain(result, "; there are no others if GRH holds");
    if (list->shortfall.kind != FAULT_NONE)
        answer_add_note(result, "no proof of the class group%s: %s",
                        list->complete_under_grh ? " without GRH" : "", list->shortfall.cause);
    json_put_integer(answer_json(result), "count", count);
    json_put_integer(answer_json(result), "stable_classes", list->fibre_count);
    json_put_bool(answer_json(result), "complete", list->complete);
    json_put_bool(answer_json(result), "complete_under_grh", list->complete_under_grh);
}

static void put_place(answer *result, const placement *place) {
    if (place->number < 0) {
        json_put_raw(answer_json(result), "class", "null");
        if (place->obstacle != NULL)
            answer_add_line(result, "the lattice is in none of them: %s", place->obstacle);
        return;
    }
    answer_add_line(result, "the lattice is in class %ld", place->number + 1);
    json_put_integer(answer_json(result), "class", place->number + 1);
    certificate_put_small(&result->certificate, "place", &place->number, 1);
    certificate_put_rows(&result->certificate, "vector", place->vector.den, place->vector.num);
}

bool answer_classes(answer *result, const question *asked, const answer_settings *settings,
                    fault *error) {
    const bool only_stably_free = asked->kind == QUESTION_STABLY_FREE_CLASSES;
    SCOPED(setting, given);
    SCOPED(class_list, list);
    SCOPED(action, x);
    SCOPED(placement, place);
    const survey_settings how = survey_settings_of(settings);
    order_context *const context = find_order(given, asked, settings, error);
    if (context == NULL || !class_list_init(list, context, only_stably_free, &how, error))
        return false;
    place->number = -1;
    if (asked->first.lattice != LATTICE_ABSENT) {
        setting_action(x, given);
        if (!place_lattice(place, list, x, error))
            return false;
    }
    begin_proof(result, "listed", asked, given);
    class_list_write(&result->certificate, list);
    put_count(result, list);
    explain_walks(result, &list->all);
    put_classes(result, &asked->first, given, list);
    name_automorphisms(result, given);
    put_place(result, place);
    certificate_end(&result->certificate);
    if (settings->wants_graph)
        graph_write(&result->graph, list);
    return true;
}
