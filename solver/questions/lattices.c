#include "solver/questions/lattices.h"

#include <string.h>

#include "solver/compare/z_classes.h"
#include "solver/core/progress.h"
#include "solver/front/letters.h"
#include "solver/lattices/display.h"
#include "solver/lattices/graph.h"
#include "solver/lattices/lattice_list.h"
#include "solver/questions/about_order.h"
#include "solver/questions/lattice_report.h"

/* One question on its way to the answer. */
typedef struct {
    const question *asked;
    const answer_settings *settings;
    setting given;
    action regular;  /* on the order, if the problem has no lattice */
    ratmat basis;    /* of the order, in A */
    const action *x; /* on X */
    lattice_list list;
    display terms;
    lattice_report report;
    certificate_writer listed, orbits;
} listing;

static void listing_clear(listing *l) {
    certificate_writer_clear(&l->orbits);
    certificate_writer_clear(&l->listed);
    lattice_report_clear(&l->report);
    display_clear(&l->terms);
    lattice_list_clear(&l->list);
    ratmat_clear(&l->basis);
    action_clear(&l->regular);
    setting_clear(&l->given);
}

/* The front end refuses an algebra that is not semisimple, and this adds what that means here. */
static bool explain_refusal(fault *error) {
    char cause[sizeof error->cause];
    if (error->kind != FAULT_INPUT || strstr(error->cause, "not semisimple") == NULL)
        return false;
    memcpy(cause, error->cause, sizeof cause);
    return fault_set(error, FAULT_INPUT, error->line,
                     "%.250s; a module that is not semisimple has infinitely many classes of "
                     "lattices",
                     cause);
}

static bool admits_automorphisms(const problem *input, fault *error) {
    return (!problem_asks_principal(input) && input->order == ORDER_GROUP_RING &&
            fmpq_poly_degree(&input->coefficients) <= (input->kind == PROBLEM_FIELD ? 0 : 1)) ||
           fault_set(error, FAULT_INPUT, input->line[KEY_ORDER],
                     "--up-to-automorphisms needs a finite group, with its group ring over Z as "
                     "the order");
}

/* The span of the basis of A needs no `order` records. */
static bool find_module(listing *l, fault *error) {
    const problem *const input = &l->asked->first;
    if (!setting_init(&l->given, input, error))
        return explain_refusal(error);
    if (input->order == ORDER_GROUP_RING)
        ratmat_identity(&l->basis, l->given.ambient.dimension);
    else if (setting_find_order(&l->given, input, error))
        ratmat_set(&l->basis, &l->given.ring.span.basis);
    else
        return false;
    l->x = &l->given.action;
    if (input->lattice == LATTICE_ABSENT) {
        action_on_ideal(&l->regular, &l->given.ambient, &l->basis);
        l->x = &l->regular;
    }
    return true;
}

/* The list of the matrices on X of the basis of the order. */
static bool find_matrices(ratmat *result, const listing *l, fault *error) {
    const slong size = l->x->dimension, rank = ratmat_rows(&l->basis);
    SCOPED(ratmat, rows);
    if (size > LIMIT_MATRIX_RING || rank * size * size > LIMIT_ACTION_ENTRIES)
        return fault_limit(error, 0, "the dimension of the module", LIMIT_MATRIX_RING);
    ratmat_zero(result, rank, size * size);
    for (slong i = 0; i < size; i++) {
        ratmat_zero(rows, 1, size);
        fmpz_one(ratmat_at(rows, 0, i));
        action_orbit(rows, l->x, rows);
        ratmat_mul(rows, &l->basis, rows);
        ratmat_put(result, 0, i * size, rows);
    }
    return true;
}

static bool find_list(listing *l, fault *error) {
    const given_algebra given = setting_algebra(&l->given);
    const census_settings settings = {.lists = l->asked->kind != QUESTION_LATTICE_COUNT,
                                      .unconditional = l->settings->unconditional,
                                      .seed = l->settings->seed,
                                      .processes = l->settings->processes};
    SCOPED(ratmat, matrices);
    return find_matrices(matrices, l, error) &&
           lattice_list_init(&l->list, matrices, given.primes, given.prime_count, &settings, error);
}

/* Rings get ideals, and so does a group that has one. */
static void choose_terms(listing *l) {
    const problem *const input = &l->asked->first;
    const ratmat *in_algebra = NULL;
    if (input->lattice == LATTICE_IDEAL && input->kind != PROBLEM_FIELD &&
        !question_is_up_to_automorphisms(l->asked->kind))
        in_algebra = setting_lattice(&l->given);
    else if (problem_asks_principal(input))
        in_algebra = &l->basis;
    display_init(&l->terms, &l->given, input, l->x, in_algebra);
}

/* Finds the text of class i and writes its record, from the same rows. */
static void show_class(listing *l, slong i, tuple *letters) {
    const sublattice *const y = &l->list.classes.lattices[i].lattice;
    SCOPED(ratmat, rows);
    if (l->terms.as_ideals) {
        display_generators(rows, &l->terms, y);
        l->report.texts[i] = display_ideal_text(&l->terms, rows);
    } else {
        display_matrices(letters, rows, &l->terms, y);
        l->report.texts[i] = display_matrices_text(&l->terms, letters);
    }
    ratmat_reshape(rows, rows, ratmat_rows(rows) * ratmat_columns(rows));
    certificate_put_rows(&l->listed, l->terms.as_ideals ? "spanning" : "basis", NULL, rows->num);
}

static void show_classes(listing *l) {
    SCOPED(tuple, letters);
    progress_phase("short representatives");
    for (slong i = 0; i < l->list.classes.listed; i++) {
        progress_steps(i, l->list.classes.listed);
        show_class(l, i, letters);
    }
}

static comparer comparer_of(const listing *l) {
    return (comparer){.contexts = l->settings->contexts,
                      .seed = l->settings->seed,
                      .random = {l->settings->seed},
                      .primes = l->list.space.known,
                      .prime_count = l->list.space.known_count};
}

static bool show_orbits(listing *l, fault *error) {
    const census *const found = &l->list.classes;
    SCOPED(comparer, tools);
    SCOPED_ARRAY(tuple, letters, found->listed);
    SCOPED_ARRAY(slong, genus, found->listed);
    *tools = comparer_of(l);
    for (slong i = 0; i < found->listed; i++) {
        show_class(l, i, letters + i);
        genus[i] = found->lattices[i].genus;
    }
    const problem *const input = &l->asked->first;
    const bool done = z_classes_find(&l->report.orbits, &l->orbits, letters, genus, found->listed,
                                     tools, input->line[KEY_ALGEBRA], error);
    for (slong i = 0; i < found->listed; i++)
        tuple_clear(letters + i);
    return done;
}

static bool draw(answer *result, const listing *l, fault *error) {
    SCOPED(comparer, tools);
    *tools = comparer_of(l);
    tools->skip_evidence = true;
    if (question_is_up_to_automorphisms(l->asked->kind))
        return fault_set(error, FAULT_INPUT, 0, "--graph does not go with --up-to-automorphisms");
    return census_draw(&result->graph, &l->list.classes, &l->list.genera, tools, error);
}

bool answer_lattices(answer *result, const question *asked, const answer_settings *settings,
                     fault *error) {
    const bool up_to_automorphisms = question_is_up_to_automorphisms(asked->kind);
    SCOPED(listing, l);
    l->asked = asked;
    l->settings = settings;
    if ((up_to_automorphisms && !admits_automorphisms(&asked->first, error)) ||
        !find_module(l, error) || !find_list(l, error) ||
        (settings->wants_graph && !draw(result, l, error)))
        return false;
    choose_terms(l);
    lattice_report_init(&l->report, &l->list, asked->kind, l->terms.as_ideals);
    if (!up_to_automorphisms)
        show_classes(l);
    else if (!show_orbits(l, error))
        return false;
    begin_proof(result, question_counts_only(asked->kind) ? "counted" : "listed", asked, &l->given);
    lattice_list_write(&result->certificate, &l->list, &l->listed);
    certificate_append(&result->certificate, &l->orbits);
    certificate_end(&result->certificate);
    lattice_report_put(result, &l->report);
    name_automorphisms(result, &l->given);
    return true;
}
