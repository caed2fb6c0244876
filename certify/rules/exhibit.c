#include "certify/rules/exhibit.h"

static _Thread_local const exhibit_listener *listening;

void exhibit_listen(const exhibit_listener *listener) {
    listening = listener;
}

void exhibit_ideal(const setting *s, matrix generators, bool stably_free) {
    if (listening)
        listening->ideal(s, generators, stably_free);
}

void exhibit_lattice(const setting *s, matrix basis, slong genus) {
    if (listening)
        listening->lattice(s, basis, genus);
}

void exhibit_map(const setting *from, const setting *to, matrix map, const slong *images) {
    if (listening)
        listening->map(from, to, map, images);
}
