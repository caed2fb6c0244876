#include "solver/lattices/graph.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/lattices/orbits.h"

typedef struct {
    const lattice_list *list;
    comparer *tools;
    slong *part;  /* for each class, the least one to which arrows connect it */
    slong parts;  /* how many there are */
    slong arrows; /* so far, each counted by itself */
} drawing;

static void connect(drawing *d, slong from, slong to) {
    const slong low = FLINT_MIN(d->part[from], d->part[to]);
    const slong high = FLINT_MAX(d->part[from], d->part[to]);
    d->parts -= low != high;
    for (slong i = 0; i < d->list->classes.listed; i++)
        if (d->part[i] == high)
            d->part[i] = low;
}

/* Counts the maximal sublattices of Y in each class. */
static bool count_arrows(slong *counts, drawing *d, const simple_modules *simples,
                         const sublattice *y, fault *error) {
    SCOPED(ratmat, top);
    SCOPED(sublattice, kernel);
    top_functionals(top, simples, y);
    for (slong j = 0; j < simples->count; j++) {
        SCOPED(orbit_list, lines);
        if (!orbit_list_init(lines, simples, j, y, top, NULL, &d->tools->random, error))
            return false;
        d->arrows += lines->count;
        if (d->arrows > CAP_DRAWN_ARROWS)
            return fault_limit(error, 0, "the number of sublattices in a graph", CAP_DRAWN_ARROWS);
        for (slong k = 0, to = 0; k < lines->count; k++) {
            functional_kernel(kernel, simples->space, y, &lines->orbits[k].functional,
                              simples->prime);
            if (!locate_class(&to, d->list, kernel, d->tools, error))
                return false;
            counts[to]++;
        }
    }
    return true;
}

static void write_arrow(text_buffer *text, slong from, slong to, const fmpz_t prime, slong count) {
    text_add(text, "  ");
    text_add_slong(text, from + 1);
    text_add(text, " -> ");
    text_add_slong(text, to + 1);
    text_add(text, " [label=\"");
    text_add_fmpz(text, prime);
    if (count > 1) {
        text_add(text, " (");
        text_add_slong(text, count);
        text_add(text, ")");
    }
    text_add(text, "\"];\n");
}

static bool draw_prime(text_buffer *text, drawing *d, const fmpz_t prime, fault *error) {
    const slong count = d->list->classes.listed;
    SCOPED(simple_modules, simples);
    simple_modules_init(simples, &d->list->space, prime, &d->tools->random);
    for (slong from = 0; from < count; from++) {
        SCOPED_ARRAY(slong, counts, count);
        progress_phase("graph");
        progress_steps(from, count);
        if (!count_arrows(counts, d, simples, &d->list->classes.lattices[from].lattice, error))
            return false;
        for (slong to = 0; to < count; to++)
            if (counts[to] > 0) {
                write_arrow(text, from, to, prime, counts[to]);
                connect(d, from, to);
            }
    }
    return true;
}

static void write_clusters(text_buffer *text, const census *found, slong filled) {
    for (slong i = 0; i < found->listed; i++) {
        const slong genus = found->lattices[i].genus;
        if (i == 0 || genus != found->lattices[i - 1].genus) {
            text_add(text, "  subgraph cluster_");
            text_add_slong(text, genus + 1);
            text_add(text, " { label=\"genus ");
            text_add_slong(text, genus + 1);
            text_add(text, "\";");
        }
        text_add(text, " ");
        text_add_slong(text, i + 1);
        text_add(text, i == filled ? " [style=filled];" : ";");
        if (i + 1 == found->listed || genus != found->lattices[i + 1].genus)
            text_add(text, " }\n");
    }
}

bool draw_classes(text_buffer *text, const lattice_list *list, slong filled, comparer *tools,
                  fault *error) {
    const census *const found = &list->classes;
    const genera *const all = &list->genera;
    if (found->listed > CAP_DRAWN_LATTICES)
        return fault_limit(error, 0, "the number of classes in a graph", CAP_DRAWN_LATTICES);
    SCOPED_ARRAY(slong, part, found->listed);
    SCOPED_FMPZ(prime);
    drawing d = {list, tools, part, found->listed, 0};
    for (slong i = 0; i < found->listed; i++)
        part[i] = i;
    text_add(text, "digraph sublattices {\n  node [shape=circle];\n");
    write_clusters(text, found, filled);
    for (slong k = 0; k < all->prime_count; k++)
        if (!draw_prime(text, &d, all->at[k].simples.prime, error))
            return false;
    for (ulong p = 2; d.parts > 1; p = n_nextprime(p, 1)) {
        SCOPED(text_buffer, arrows);
        const slong before = d.parts;
        fmpz_set_ui(prime, p);
        if (!space_is_bad_prime(all->space, p) && !draw_prime(arrows, &d, prime, error))
            return false;
        if (d.parts < before)
            text_add(text, arrows->text);
    }
    text_add(text, "}\n");
    return true;
}
