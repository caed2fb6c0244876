#include "solver/questions/about_order.h"

#include "solver/core/progress.h"

order_context *find_order(setting *given, const question *asked, const answer_settings *settings,
                          fault *error) {
    if (!setting_init(given, &asked->first, error) ||
        !setting_find_order(given, &asked->first, error))
        return NULL;
    return setting_context(given, settings->contexts, settings->seed);
}

void begin_proof(answer *result, const char *verdict, const question *asked, const setting *given) {
    progress_phase("certificate");
    result->verdict = verdict;
    certificate_begin_question(&result->certificate, asked);
    certificate_put_text(&result->certificate, "verdict", verdict);
    /* The rows of a group ring may be left out, and are many. */
    setting written = *given;
    if (asked->first.lattice == LATTICE_ABSENT && asked->first.order == ORDER_GROUP_RING)
        written.ring.ambient = NULL;
    setting_write(&result->certificate, &written);
}

char *describe_ideal(const setting *given, const fmpz_t modulus, const ratmat *element) {
    text_buffer text = {0};
    text_add(&text, "[");
    text_add_fmpz(&text, modulus);
    if (!fmpz_is_one(modulus)) {
        SCOPED_TEXT(second, setting_describe_element(given, element));
        text_add(&text, ", ");
        text_add(&text, second);
    }
    text_add(&text, "]");
    return text_release(&text);
}

void name_automorphisms(answer *result, const setting *given) {
    json_writer *const json = answer_json(result);
    if (setting_automorphism_count(given) == 0)
        return;
    json_open(json, "automorphisms", '[');
    for (slong k = 0; k < setting_automorphism_count(given); k++) {
        SCOPED_TEXT(image, setting_describe_automorphism(given, k));
        answer_add_line(result, "s%ld: x -> %s", k + 1, image);
        json_put_string(json, NULL, image);
    }
    json_close(json, ']');
}

survey_settings survey_settings_of(const answer_settings *settings) {
    return (survey_settings){.seed = settings->seed,
                             .processes = settings->processes,
                             .unconditional = settings->unconditional};
}

void explain_walks(answer *result, const survey *all) {
    if (all->count == 0)
        answer_add_detail(result,
                          "why: no component of the algebra is a totally definite quaternion "
                          "algebra, so by Jacobinski's theorem a locally free lattice is "
                          "determined by its rank and its stable class");
    else
        answer_add_detail(result,
                          "why: only a definite component can make stably isomorphic "
                          "ideals differ, and the algebra has %ld",
                          all->count);
    for (slong k = 0; k < all->count; k++)
        answer_add_detail(result,
                          "  a totally definite quaternion algebra over a field of "
                          "degree %ld; there an ideal has %ld neighbours at the prime %ld",
                          all->parts[k].degree, point_count(all->parts[k].steps.p),
                          all->parts[k].steps.p);
}
