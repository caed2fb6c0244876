#include "solver/questions/lattices.h"

#include <string.h>

#include "solver/core/progress.h"
#include "solver/lattices/display.h"
#include "solver/lattices/graph.h"
#include "solver/lattices/locate.h"
#include "solver/questions/about_order.h"
#include "solver/questions/lattice_report.h"

/* An isomorphism with larger entries is not worth a standard list. Units can force them. */
enum { LARGEST_MAP_BITS = 1 << 16 };

/* One question on its way to the answer. */
typedef struct {
    const question *asked;
    const answer_settings *settings;
    setting given;
    ratmat order_basis; /* in A */
    base_lattice base;
    lattice_list list;
    comparer tools;
    slong place; /* the class of the problem's lattice, */
    ratmat map;  /* and the isomorphism if the base is another lattice */
    display terms;
    lattice_report report;
    certificate_writer listed, orbits;
} listing;

static void listing_clear(listing *l) {
    certificate_writer_clear(&l->orbits);
    certificate_writer_clear(&l->listed);
    lattice_report_clear(&l->report);
    display_clear(&l->terms);
    ratmat_clear(&l->map);
    comparer_clear(&l->tools);
    lattice_list_clear(&l->list);
    base_lattice_clear(&l->base);
    ratmat_clear(&l->order_basis);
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

static bool admits_automorphisms(const listing *l, fault *error) {
    const problem *const input = &l->asked->first;
    if (l->settings->wants_graph)
        return fault_set(error, FAULT_INPUT, 0, "--graph does not go with --up-to-automorphisms");
    return (!problem_asks_principal(input) && input->order == ORDER_GROUP_RING &&
            fmpq_poly_degree(&input->coefficients) <= (input->kind == PROBLEM_FIELD ? 0 : 1)) ||
           fault_set(error, FAULT_INPUT, input->line[KEY_ORDER],
                     "--up-to-automorphisms needs a finite group, with its group ring over Z as "
                     "the order");
}

/* The span of the basis of A needs no `order` records. */
static bool find_setting(listing *l, fault *error) {
    const problem *const input = &l->asked->first;
    if (!setting_init(&l->given, input, error))
        return explain_refusal(error);
    if (input->order == ORDER_GROUP_RING)
        ratmat_identity(&l->order_basis, l->given.ambient.dimension);
    else if (setting_find_order(&l->given, input, error))
        ratmat_set(&l->order_basis, &l->given.ring.span.basis);
    else
        return false;
    const given_algebra given = setting_algebra(&l->given);
    l->tools = (comparer){.contexts = l->settings->contexts,
                          .seed = l->settings->seed,
                          .random = {l->settings->seed},
                          .primes = given.primes,
                          .prime_count = given.prime_count};
    return true;
}

static bool find_list(listing *l, bool standard, fault *error) {
    const census_settings settings = {.lists = l->asked->kind != QUESTION_LATTICE_COUNT,
                                      .unconditional = l->settings->unconditional,
                                      .seed = l->settings->seed,
                                      .processes = l->settings->processes};
    return base_lattice_init(&l->base, &l->given, &l->asked->first, &l->order_basis, standard,
                             error) &&
           lattice_list_init(&l->list, &l->base.matrices, l->tools.primes, l->tools.prime_count,
                             &settings, error);
}

/* If the isomorphism is out of reach, the list is made again in the problem's own lattice. */
static bool find_place(answer *result, listing *l, fault *error) {
    SCOPED(ratmat, own);
    if (ratmat_rows(&l->base.basis) == 0 || question_counts_only(l->asked->kind))
        return true;
    progress_phase("class of the lattice");
    MUST(ratmat_invert(own, &l->base.basis));
    const bool found = locate_with_map(&l->place, &l->map, &l->list, own, &l->tools, error);
    if (found ? labs(fmpz_mat_max_bits(l->map.num)) <= LARGEST_MAP_BITS
              : error->kind != FAULT_UNDECIDED)
        return found;
    answer_add_note(result,
                    "the list starts from the problem's own lattice, whose isomorphism with "
                    "one of the standard list is too large to write");
    *error = (fault){0};
    l->place = 0;
    ratmat_clear(&l->map);
    lattice_list_clear(&l->list);
    base_lattice_clear(&l->base);
    return find_list(l, false, error);
}

/* Finds the text of class i and writes its record, from the same rows. */
static void show_class(listing *l, slong i, tuple *letters) {
    const sublattice *const y = &l->list.classes.lattices[i].lattice;
    SCOPED(ratmat, rows);
    if (l->report.as_ideals) {
        display_generators(rows, &l->terms, y);
        l->report.texts[i] = display_ideal_text(&l->terms, rows);
    } else {
        display_matrices(letters, rows, &l->terms, y);
        l->report.texts[i] = display_matrices_text(&l->terms, letters);
    }
    ratmat_reshape(rows, rows, ratmat_rows(rows) * ratmat_columns(rows));
    certificate_put_rows(&l->listed, l->report.as_ideals ? "spanning" : "basis", NULL, rows->num);
}

static void show_classes(listing *l) {
    SCOPED(tuple, letters);
    progress_phase("short representatives");
    for (slong i = 0; i < l->list.classes.listed; i++) {
        progress_steps(i, l->list.classes.listed);
        show_class(l, i, letters);
    }
}

static bool show_orbits(listing *l, fault *error) {
    const census *const found = &l->list.classes;
    SCOPED_ARRAY(tuple, letters, found->listed);
    for (slong i = 0; i < found->listed; i++)
        show_class(l, i, letters + i);
    const bool done = z_classes_init(&l->report.orbits, &l->orbits, &l->list, &l->base.letters,
                                     letters, &l->tools, l->asked->first.line[KEY_ALGEBRA], error);
    for (slong i = 0; i < found->listed; i++)
        tuple_clear(letters + i);
    return done;
}

/* Rings get ideals, and so does a group that has one. */
static bool show(listing *l, fault *error) {
    const problem *const input = &l->asked->first;
    const bool of_orbits = question_is_up_to_automorphisms(l->asked->kind);
    const bool as_ideals = !of_orbits && ratmat_rows(&l->base.in_algebra) > 0 &&
                           (problem_asks_principal(input) || input->lattice == LATTICE_IDEAL);
    display_init(&l->terms, &l->given, input, &l->base, as_ideals);
    lattice_report_init(&l->report, &l->list, l->asked->kind, as_ideals);
    l->report.place = l->place;
    if (!of_orbits)
        show_classes(l);
    return !of_orbits || show_orbits(l, error);
}

static void write_proof(answer *result, const listing *l) {
    certificate_writer *const writer = &result->certificate;
    begin_proof(result, question_counts_only(l->asked->kind) ? "counted" : "listed", l->asked,
                &l->given);
    certificate_put_rows(writer, "base", l->base.basis.den, l->base.basis.num);
    lattice_list_write(writer, &l->list, &l->listed);
    if (ratmat_rows(&l->map) > 0) {
        certificate_put_small(writer, "place", &l->place, 1);
        certificate_put_rows(writer, "map", l->map.den, l->map.num);
    }
    certificate_append(writer, &l->orbits);
    certificate_end(writer);
}

bool answer_lattices(answer *result, const question *asked, const answer_settings *settings,
                     fault *error) {
    const bool of_orbits = question_is_up_to_automorphisms(asked->kind);
    SCOPED(listing, l);
    l->asked = asked;
    l->settings = settings;
    if ((of_orbits && !admits_automorphisms(l, error)) || !find_setting(l, error) ||
        !find_list(l, !of_orbits, error) || !find_place(result, l, error) ||
        (settings->wants_graph &&
         !draw_classes(&result->graph, &l->list, l->place, &l->tools, error)) ||
        !show(l, error))
        return false;
    write_proof(result, l);
    lattice_report_put(result, &l->report);
    name_automorphisms(result, &l->given);
    return true;
}
