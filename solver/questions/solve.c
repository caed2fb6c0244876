#include "solver/questions/solve.h"

#include <string.h>

#include "formats/statement/question.h"
#include "solver/choice/freeness.h"
#include "solver/core/progress.h"
#include "solver/front/chain_text.h"
#include "solver/front/setting_context.h"
#include "solver/questions/root_words.h"
#include "solver/questions/why_not_free.h"

/* A problem and what was decided about it. */
typedef struct {
    const problem *input;   /* borrowed */
    order_context *context; /* borrowed; NULL for OUTCOME_RANK */
    setting given; /* it has no lattice if generators were enough, and no order with a frame */
    decision found;
} solved_problem;

static void solved_problem_clear(solved_problem *solved) {
    decision_clear(&solved->found);
    setting_clear(&solved->given);
}

/* A lattice that is locally free over Z[G] has that as its associated order too. */
static bool may_be_over_group_ring(const problem *input) {
    return input->modulo.rows == 0 &&
           (input->order == ORDER_GROUP_RING || input->order == ORDER_ASSOCIATED);
}

/* The context of Z[G], or NULL if the method of characters does not suit the algebra. */
static order_context *large_group_ring(const setting *s, const answer_settings *settings) {
    const given_algebra given = setting_algebra(s);
    if (!prefers_characters(&given))
        return NULL;
    return context_cache_get(settings->contexts, &given, NULL, settings->seed);
}

/* Generators in Q[G]^k may be enough, and then no Z-basis of the lattice is made. */
static bool try_generators(solved_problem *solved, const answer_settings *settings, fault *error) {
    const problem *const input = solved->input;
    setting *const s = &solved->given;
    SCOPED(ratmat, vectors);
    if (input->kind != PROBLEM_GROUP || input->lattice == LATTICE_ACTION ||
        !may_be_over_group_ring(input) || fmpq_poly_degree(&input->coefficients) != 1)
        return true;
    if (!setting_init_group_ring(s, input, error))
        return false;
    const long line = input->line[input->lattice == LATTICE_IDEAL ? KEY_IDEAL : KEY_MODULE];
    const bool fits = input->vectors.columns * s->ambient.dimension <= LIMIT_DIMENSION;
    solved->context = fits ? large_group_ring(s, settings) : NULL;
    if (solved->context != NULL &&
        (!setting_evaluate(vectors, s, &input->vectors, line, error) ||
         !try_characters_on_submodule(&solved->found, solved->context, vectors,
                                      input->lattice == LATTICE_IDEAL, NULL, error)))
        return false;
    if (solved->found.rank == 0)
        setting_clear(s);
    return true;
}

/* A frame spares the search for the associated order. */
static bool try_frame(solved_problem *solved, const action *x, const answer_settings *settings,
                      fault *error) {
    setting *const s = &solved->given;
    solved->context = may_be_over_group_ring(solved->input) ? large_group_ring(s, settings) : NULL;
    if (solved->context == NULL)
        return true;
    SCOPED(ratmat, form);
    decide_options options = {0};
    /* The discriminant of the integers, and of the powers of the different, is made of conductors.
     */
    if (solved->input->kind == PROBLEM_FIELD && solved->input->lattice != LATTICE_IDEAL &&
        wants_trace_form(solved->context, x)) {
        setting_trace_form(form, s);
        options.trace_form = form;
    }
    if (!try_characters_on_lattice(&solved->found, solved->context, x, &options, error))
        return false;
    if (solved->found.rank > 0 && !solved->found.by_characters)
        order_from_basis(&s->ring, &s->ambient, &context_order(solved->context)->span.basis,
                         &s->ambient.one);
    return true;
}

/* The rank comes first, as a lattice that fails it may have no associated order. */
static bool decide_on_basis(solved_problem *solved, const answer_settings *settings, fault *error) {
    setting *const s = &solved->given;
    SCOPED(action, x);
    if (!setting_init(s, solved->input, error))
        return false;
    setting_action(x, s);
    if (action_rank(x) == 0) {
        solved->found.outcome = OUTCOME_RANK;
        return true;
    }
    if (!try_frame(solved, x, settings, error))
        return false;
    if (solved->found.rank > 0)
        return true;
    if (!setting_find_order(s, solved->input, error))
        return false;
    solved->context = setting_context(s, settings->contexts, settings->seed);
    const decide_options options = {.gram = &s->gram, .allow_chain = setting_allows_chain(s)};
    return decide(&solved->found, solved->context, x, &options, error);
}

static bool decide_problem(solved_problem *solved, const answer_settings *settings, fault *error) {
    if (solved->input->lattice == LATTICE_ABSENT)
        return fault_set(error, FAULT_INPUT, solved->input->line[KEY_GROUP],
                         solved->input->kind == PROBLEM_GROUP
                             ? "no lattice: give one of ideal, module or action"
                             : "no lattice: give an ideal");
    return try_generators(solved, settings, error) &&
           (solved->found.rank > 0 || decide_on_basis(solved, settings, error));
}

static const char *order_name(const solved_problem *solved) {
    const setting *const s = &solved->given;
    if (solved->input->order == ORDER_GENERATED)
        return "the given order";
    if (solved->input->order == ORDER_MAXIMAL)
        return "the maximal order";
    if (solved->input->order == ORDER_ASSOCIATED)
        return solved->found.by_characters || (s->group_order > 0 && s->ring.span.standard)
                   ? "the associated order, which is the group ring"
                   : "the associated order";
    if (solved->input->modulo.rows > 0)
        return "the image of the group ring";
    return s->group_order > 0 ? "the group ring" : "the ring of the matrices";
}

static void explain_integer(answer *result, const char *before, const fmpz_t value) {
    SCOPED_TEXT(digits, fmpz_get_str(NULL, 10, value));
    answer_explain(result, "%s%s", before, digits);
}

/* More than three equal factors are written as a power. */
static void explain_class_group(answer *result, const ratmat *invariants) {
    const slong count = ratmat_columns(invariants);
    for (slong k = 0, end = 0; k < count; k = end) {
        while (end < count &&
               fmpz_equal(ratmat_at(invariants, 0, end), ratmat_at(invariants, 0, k)))
            end++;
        explain_integer(result, k == 0 ? " in Cl = C" : " x C", ratmat_at(invariants, 0, k));
        if (end - k > 3)
            answer_explain(result, "^%ld", end - k);
        else
            end = k + 1;
    }
}

static void explain_class(answer *result, const decision *found) {
    if (fmpz_is_zero(found->class_order)) {
        answer_explain(result, "not free: locally free, class not zero");
        return;
    }
    explain_integer(result, "not free: locally free, class of order ", found->class_order);
    explain_class_group(result, &found->class_group);
}

static void explain_cancellation(answer *result, const decision *found) {
    answer_explain(result, "stably free but not free, %ld case%s", found->cases,
                   found->cases == 1 ? "" : "s");
    if (ratmat_rows(&found->stable_basis) == 0)
        answer_explain(result,
                       "; the certificate proves only \"not free\", as it has no stable basis: %s",
                       found->no_stable_basis.cause);
}

static void explain(answer *result, const solved_problem *solved) {
    const decision *const found = &solved->found;
    switch (found->outcome) {
    case OUTCOME_FREE:
        answer_explain(result, "free of rank %ld over %s", found->rank, order_name(solved));
        break;
    case OUTCOME_RANK:
        answer_explain(result,
                       "not free: the rational span, of dimension %ld, is not a free module over "
                       "the algebra, of dimension %ld",
                       solved->given.dimension, solved->given.ambient.dimension);
        break;
    case OUTCOME_LOCAL:
        explain_integer(result, "not free: not locally free at ", found->prime);
        break;
    case OUTCOME_CLASS:
        explain_class(result, found);
        break;
    case OUTCOME_CANCELLATION:
        explain_cancellation(result, found);
        break;
    }
}

/* With the letters x and y the other way round, a generator is easily misread. */
static void note_in_typed_letters(answer *result, const problem *input, const char *generator) {
    if (input->kind != PROBLEM_FIELD || fmpq_poly_degree(&input->base) <= 1 ||
        (strcmp(input->typed_x, "y") != 0 && strcmp(input->typed_y, "x") != 0))
        return;
    SCOPED(text_buffer, typed);
    for (const char *at = generator; *at; at++) {
        if (*at == 'x' || *at == 'y')
            text_add(typed, *at == 'x' ? input->typed_x : input->typed_y);
        else
            text_add_char(typed, *at);
    }
    answer_add_note(result, "generator in your letters: %s", typed->text);
}

/* A vector of A^k, as it could follow `ideal` or `module`. */
static char *describe_in_algebra(const solved_problem *solved, const ratmat *vector) {
    const slong size = solved->given.ambient.dimension;
    const bool listed = solved->input->lattice == LATTICE_MODULE;
    SCOPED(ratmat, entry);
    text_buffer text = {0};
    for (slong first = 0; first < ratmat_columns(vector); first += size) {
        ratmat_take_columns(entry, vector, first, size);
        SCOPED_TEXT(words, setting_describe_element(&solved->given, entry));
        text_add(&text, !listed ? "" : first == 0 ? "[" : ", ");
        text_add(&text, words);
    }
    text_add(&text, listed ? "]" : "");
    return text_release(&text);
}

/* Writes the records of generator t, and returns its text. */
static char *write_generator(certificate_writer *writer, const solved_problem *solved, slong t) {
    SCOPED(ratmat, vector);
    ratmat_row(vector, &solved->found.basis, t);
    if (ratmat_rows(&solved->found.chain) > 0)
        return setting_write_chain(writer, &solved->given, &solved->found.chain, vector);
    char *const text = solved->given.dimension == 0 ? describe_in_algebra(solved, vector)
                                                    : setting_describe(&solved->given, vector);
    certificate_put_text(writer, "generator", text);
    if (!solved->found.by_characters)
        certificate_put_rows(writer, "coordinates", NULL, vector->num);
    return text;
}

/* To stdout, the JSON and the certificate. */
static void put_generators(answer *result, const solved_problem *solved) {
    json_writer *const json = answer_json(result);
    json_open(json, "generators", '[');
    for (slong t = 0; solved->found.outcome == OUTCOME_FREE && t < solved->found.rank; t++) {
        SCOPED_TEXT(text, write_generator(&result->certificate, solved, t));
        answer_add_line(result, "generator: %s", text);
        note_in_typed_letters(result, solved->input, text);
        json_put_string(json, NULL, text);
    }
    json_close(json, ']');
    if (solved->found.outcome == OUTCOME_FREE)
        name_roots(result, &solved->given);
}

static void put_proof(answer *result, const question *asked, const solved_problem *solved) {
    const decision *const found = &solved->found;
    certificate_writer *const writer = &result->certificate;
    json_writer *const json = answer_json(result);
    progress_phase("certificate");
    certificate_begin_question(writer, asked);
    certificate_put_text(writer, "verdict", outcome_name(found->outcome));
    setting_write(writer, &solved->given);
    if (found->rank > 0)
        json_put_integer(json, "rank", found->rank);
    else
        json_put_raw(json, "rank", "null");
    certificate_append(writer, &found->before_basis);
    put_generators(result, solved);
    certificate_append(writer, &found->after_basis);
    decision_write_evidence(writer, found);
    json_put_bool(json, "stably_free",
                  found->outcome == OUTCOME_FREE || ratmat_rows(&found->stable_basis) > 0);
    certificate_end(writer);
}

bool answer_solve(answer *result, const question *asked, const answer_settings *settings,
                  fault *error) {
    SCOPED(solved_problem, solved);
    solved->input = &asked->first;
    if (!decide_problem(solved, settings, error))
        return false;
    const outcome value = solved->found.outcome;
    result->verdict = value == OUTCOME_FREE ? "free" : "not-free";
    result->reason = value == OUTCOME_FREE ? NULL : outcome_name(value);
    explain(result, solved);
    put_proof(result, asked, solved);
    return value == OUTCOME_FREE ||
           say_why_not_free(result, &solved->found, solved->context, error);
}
