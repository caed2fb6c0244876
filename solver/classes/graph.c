#include "solver/classes/graph.h"

/* How many neighbours of a class lie in each class: the other members of its hubs. */
static void count_neighbours(slong *counts, const fibre *f, const survey *all, slong number) {
    if (f->count == 1) {
        counts[0] = all->points;
        return;
    }
    for (slong k = 0; k < all->count; k++) {
        const walk *const w = &all->parts[k].steps;
        for (slong branch = 0; branch <= w->p; branch++) {
            const slong start = f->classes[number]->hubs[w->first_branch + branch];
            for (slong j = 0; j <= w->p; j++)
                counts[f->hub_entries[start + j]]++;
            counts[number]--;
        }
    }
}

static void write_arrow(text_buffer *text, slong from, slong to, slong count) {
    text_add(text, "  ");
    text_add_slong(text, from);
    text_add(text, " -> ");
    text_add_slong(text, to);
    text_add(text, " [label=");
    text_add_slong(text, count);
    text_add(text, "];\n");
}

/* The classes of the fibre are numbered from `first`. */
static void write_fibre(text_buffer *text, const fibre *f, const survey *all, slong first) {
    SCOPED_ARRAY(slong, counts, f->count);
    for (slong from = 0; from < f->count; from++) {
        text_add(text, "  ");
        text_add_slong(text, first + from);
        text_add(text, first == 1 ? " [style=filled];\n" : ";\n");
        count_neighbours(counts, f, all, from);
        for (slong to = 0; to < f->count; to++)
            if (counts[to] > 0) {
                write_arrow(text, first + from, first + to, counts[to]);
                counts[to] = 0;
            }
    }
}

void graph_write(text_buffer *text, const class_list *list) {
    text_add(text, "digraph neighbours {\n  node [shape=circle];\n");
    for (slong t = 0, first = 1; t < list->fibre_count; first += list->fibres[t++].count)
        write_fibre(text, list->fibres + t, &list->all, first);
    text_add(text, "}\n");
}
