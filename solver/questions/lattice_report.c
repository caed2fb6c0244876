#include "solver/questions/lattice_report.h"

void lattice_report_init(lattice_report *result, const lattice_list *list, question_kind kind,
                         bool as_ideals) {
    *result = (lattice_report){.list = list, .kind = kind, .as_ideals = as_ideals};
    result->texts = NEW_ARRAY(char *, list->classes.listed);
}

void lattice_report_clear(lattice_report *report) {
    for (slong i = 0; report->list != NULL && i < report->list->classes.listed; i++)
        flint_free(report->texts[i]);
    flint_free((void *)report->texts);
    z_classes_clear(&report->orbits);
}

static void put_totals(answer *result, const lattice_report *report) {
    const census *const found = &report->list->classes;
    const bool of_orbits = question_is_up_to_automorphisms(report->kind);
    SCOPED_FMPZ(classes);
    SCOPED_FMPZ(genus_count);
    fmpz_set(classes, found->count);
    fmpz_set(genus_count, report->list->genera.count);
    if (of_orbits) {
        fmpz_set_si(classes, report->orbits.count);
        fmpz_set_si(genus_count, report->orbits.genera);
    }
    SCOPED_TEXT(count_text, fmpz_get_str(NULL, 10, classes));
    SCOPED_TEXT(genera_text, fmpz_get_str(NULL, 10, genus_count));
    answer_explain(result, "%s class%s of lattices in %s %s%s%s", count_text,
                   fmpz_is_one(classes) ? "" : "es", genera_text,
                   fmpz_is_one(genus_count) ? "genus" : "genera",
                   of_orbits ? ", up to automorphisms" : "",
                   found->under_grh ? "; that there are no others rests on GRH" : "");
    json_writer *const json = answer_json(result);
    json_put_raw(json, "count", count_text);
    json_put_raw(json, "genera", genera_text);
    json_put_bool(json, "complete", !found->under_grh);
    json_put_bool(json, "complete_under_grh", true);
}

/* The index of the order in the multiplier ring, for each class at each prime. That of a genus is
 * the product. */
static void local_indices(ratmat *result, const genera *all) {
    slong most = 0;
    for (slong k = 0; k < all->prime_count; k++)
        most = FLINT_MAX(most, all->at[k].count);
    ratmat_zero(result, all->prime_count, most);
    for (slong k = 0; k < all->prime_count; k++)
        for (slong i = 0; i < all->at[k].count; i++)
            sublattice_multiplier_index(ratmat_at(result, k, i), all->space,
                                        &all->at[k].classes[i].member.lattice,
                                        all->at[k].simples.prime);
}

typedef struct {
    answer *result;
    const lattice_report *report;
    ratmat indices;
    slong genus_number, class_number; /* of the last that were printed */
} printer;

static void printer_clear(printer *p) {
    ratmat_clear(&p->indices);
}

/* Genus g of the list, which is printed with this many classes. */
static void put_genus(printer *p, slong g, const fmpz_t size) {
    const genera *const all = &p->report->list->genera;
    json_writer *const json = answer_json(p->result);
    SCOPED_FMPZ(index);
    fmpz_one(index);
    for (slong k = 0; k < all->prime_count; k++)
        fmpz_mul(index, index,
                 ratmat_at(&p->indices, k, genus_class_at(all, g, k) - all->at[k].classes));
    SCOPED_TEXT(size_text, fmpz_get_str(NULL, 10, size));
    SCOPED_TEXT(index_text, fmpz_get_str(NULL, 10, index));
    answer_add_line(p->result,
                    "genus %ld: %s class%s; the order has index %s in its multiplier ring",
                    ++p->genus_number, size_text, fmpz_is_one(size) ? "" : "es", index_text);
    json_open(json, NULL, '{');
    json_put_raw(json, "count", size_text);
    json_put_raw(json, "multiplier_index", index_text);
    json_close(json, '}');
}

/* For each listed lattice, whether it is printed: up to automorphisms, the first of each orbit is.
 */
static void choose_printed(bool *printed, const lattice_report *report) {
    const bool of_orbits = question_is_up_to_automorphisms(report->kind);
    for (slong i = 0, next = 0; i < report->list->classes.listed; i++) {
        printed[i] = !of_orbits || report->orbits.orbit[i] == next;
        next += printed[i];
    }
}

/* An orbit of classes meets each genus of an orbit of genera, and so begins in the first of those.
 * Sets the number with which each lattice's genus is printed. */
static void put_listed_genera(printer *p, slong *numbers, const bool *printed) {
    const census *const found = &p->report->list->classes;
    SCOPED_FMPZ(size);
    for (slong first = 0, end = 0; first < found->listed; first = end) {
        const slong g = found->lattices[first].genus;
        fmpz_zero(size);
        for (; end < found->listed && found->lattices[end].genus == g; end++)
            fmpz_add_ui(size, size, printed[end]);
        if (!fmpz_is_zero(size))
            put_genus(p, g, size);
        for (slong i = first; i < end; i++) {
            numbers[i] = p->genus_number;
            if (printed[i] && !question_counts_only(p->report->kind))
                answer_add_line(p->result, "class %ld: %s", ++p->class_number, p->report->texts[i]);
        }
    }
}

static void put_lattices(json_writer *json, const lattice_report *report, const slong *numbers,
                         const bool *printed) {
    json_open(json, "lattices", '[');
    for (slong i = 0; i < report->list->classes.listed; i++) {
        if (!printed[i])
            continue;
        json_open(json, NULL, '{');
        json_put_integer(json, "genus", numbers[i]);
        if (report->as_ideals)
            json_put_string(json, "ideal", report->texts[i]);
        else
            json_put_raw(json, "matrices", report->texts[i]);
        json_close(json, '}');
    }
    json_close(json, ']');
}

void lattice_report_put(answer *result, const lattice_report *report) {
    const census *const found = &report->list->classes;
    json_writer *const json = answer_json(result);
    SCOPED(printer, p);
    SCOPED_ARRAY(bool, printed, found->listed);
    SCOPED_ARRAY(slong, numbers, found->listed);
    put_totals(result, report);
    if (ratmat_rows(&found->genus_sizes) == 0) {
        answer_add_note(result, "the genera are shown one by one only up to %d of them",
                        MOST_TABULATED_GENERA);
        return;
    }
    *p = (printer){.result = result, .report = report};
    local_indices(&p->indices, &report->list->genera);
    choose_printed(printed, report);
    json_open(json, "genus_list", '[');
    put_listed_genera(p, numbers, printed);
    for (slong g = 0; found->listed == 0 && g < ratmat_rows(&found->genus_sizes); g++)
        put_genus(p, g, ratmat_at(&found->genus_sizes, g, 0));
    json_close(json, ']');
    if (question_counts_only(report->kind))
        return;
    put_lattices(json, report, numbers, printed);
    answer_add_line(result, "the problem's own lattice is in class %ld", report->place + 1);
    json_put_integer(json, "class", report->place + 1);
}
