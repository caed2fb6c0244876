#include "solver/lattices/graph.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/lattices/orbits.h"

bool census_locate(slong *number, const census *found, const genera *all, const sublattice *y,
                   comparer *tools, fault *error) {
    const slong genus = genus_of_lattice(all, y);
    SCOPED(tuple, sought);
    SCOPED(tuple, listed);
    tuple_restrict(sought, &all->space->acting, &y->basis);
    slong i = 0;
    while (found->lattices[i].genus != genus)
        i++;
    /* The last class of the genus needs no test. */
    for (; i + 1 < found->listed && found->lattices[i + 1].genus == genus; i++) {
        SCOPED(comparison, outcome);
        tuple_restrict(listed, &all->space->acting, &found->lattices[i].lattice.basis);
        if (!compare_lattices(outcome, listed, sought, tools, error))
            return false;
        if (outcome->relation == RELATION_ISOMORPHIC)
            break;
    }
    *number = i;
    return true;
}

typedef struct {
    const census *found;
    const genera *all;
    comparer *tools;
    slong *part;  /* for each class, the least one to which arrows connect it */
    slong parts;  /* how many there are */
    slong arrows; /* so far, each counted by itself */
} drawing;

static void connect(drawing *d, slong from, slong to) {
    const slong low = FLINT_MIN(d->part[from], d->part[to]);
    const slong high = FLINT_MAX(d->part[from], d->part[to]);
    d->parts -= low != high;
    for (slong i = 0; i < d->found->listed; i++)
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
            if (!census_locate(&to, d->found, d->all, kernel, d->tools, error))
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
    const slong count = d->found->listed;
    SCOPED(simple_modules, simples);
    simple_modules_init(simples, d->all->space, prime, &d->tools->random);
    for (slong from = 0; from < count; from++) {
        SCOPED_ARRAY(slong, counts, count);
        progress_phase("graph");
        progress_steps(from, count);
        if (!count_arrows(counts, d, simples, &d->found->lattices[from].lattice, error))
            return false;
        for (slong to = 0; to < count; to++)
            if (counts[to] > 0) {
                write_arrow(text, from, to, prime, counts[to]);
                connect(d, from, to);
            }
    }
    return true;
}

static void write_clusters(text_buffer *text, const census *found) {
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
        text_add(text, i == 0 ? " [style=filled];" : ";");
        if (i + 1 == found->listed || genus != found->lattices[i + 1].genus)
            text_add(text, " }\n");
    }
}

bool census_draw(text_buffer *text, const census *found, const genera *all, comparer *tools,
                 fault *error) {
    if (found->listed > CAP_DRAWN_LATTICES)
        return fault_limit(error, 0, "the number of classes in a graph", CAP_DRAWN_LATTICES);
    SCOPED_ARRAY(slong, part, found->listed);
    SCOPED_FMPZ(prime);
    drawing d = {found, all, tools, part, found->listed, 0};
    for (slong i = 0; i < found->listed; i++)
        part[i] = i;
    text_add(text, "digraph sublattices {\n  node [shape=circle];\n");
    write_clusters(text, found);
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
