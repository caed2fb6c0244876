#include "solver/questions/about_order.h"

#include "solver/core/progress.h"
#include "solver/pari/reduction.h"
#include "solver/questions/root_words.h"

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

void ideal_basis(ratmat *result, const order *ring, const fmpz_t modulus, const ratmat *element) {
    SCOPED(ratmat, transform);
    lattice_coordinates(result, &ring->span, element);
    order_right_matrix(result, ring, result);
    hermite_modulo(result, result, modulus);
    lattice_vectors(result, &ring->span, result);
    reduce_rows(transform, result);
    ratmat_mul(result, transform, result);
}

static void add_element(text_buffer *text, const setting *given, const ratmat *element) {
    SCOPED_TEXT(words, setting_describe_element(given, element));
    text_add(text, ", ");
    text_add(text, words);
}

/* What follows `ideal =` generates a module over the span of the basis of A. If the order is
 * larger, it takes further generators to give the same lattice. */
static void add_further_generators(text_buffer *text, const setting *given, const fmpz_t modulus,
                                   const ratmat *element) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, next);
    SCOPED(lattice, generated);
    ideal_basis(basis, &given->ring, modulus, element);
    ratmat_identity(rows, given->ambient.dimension);
    ratmat_scale(rows, rows, modulus, NULL);
    if (!fmpz_is_one(modulus)) {
        algebra_right_matrix(next, &given->ambient, element);
        ratmat_append_rows(rows, next);
    }
    lattice_from_span(generated, rows);
    for (slong k = 0; k < ratmat_rows(basis); k++) {
        ratmat_row(next, basis, k);
        if (lattice_contains(generated, next))
            continue;
        add_element(text, given, next);
        algebra_right_matrix(rows, &given->ambient, next);
        ratmat_append_rows(rows, &generated->basis);
        lattice_from_span(generated, rows);
    }
}

char *describe_ideal(const setting *given, const fmpz_t modulus, const ratmat *element) {
    text_buffer text = {0};
    text_add(&text, "[");
    text_add_fmpz(&text, modulus);
    if (!fmpz_is_one(modulus))
        add_element(&text, given, element);
    if (!ratmat_is_integral(&given->ring.span.basis))
        add_further_generators(&text, given, modulus, element);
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
    name_roots(result, given);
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
