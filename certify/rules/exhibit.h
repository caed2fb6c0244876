/* The ideals, lattices and maps that a certificate is about, and that the solver's answer prints in
 * the problem's letters. A rule names each once, in the printed order. In freelat-check that does
 * nothing; freelat-index listens, and compares them with the texts in an index. */
#ifndef CERTIFY_RULES_EXHIBIT_H
#define CERTIFY_RULES_EXHIBIT_H

#include "certify/rules/setting/setting.h"

/* The left ideal that these rows of A generate over the order. */
void exhibit_ideal(const setting *s, matrix generators, bool stably_free);
/* A lattice in QX, by a basis on that of X, with the number of its genus from 1. */
void exhibit_lattice(const setting *s, matrix basis, slong genus);
/* An isomorphism, on the bases of the two lattices. The settings are NULL for typed matrices.
 * Unless `images` is NULL, generator k of the second group is element images[k] of the first. */
void exhibit_map(const setting *from, const setting *to, matrix map, const slong *images);

/* Each function is called within the run, and may stop it. */
typedef struct {
    void (*ideal)(const setting *s, matrix generators, bool stably_free);
    void (*lattice)(const setting *s, matrix basis, slong genus);
    void (*map)(const setting *from, const setting *to, matrix map, const slong *images);
} exhibit_listener;

/* Holds for this thread's runs until the next call. NULL is no listener. */
void exhibit_listen(const exhibit_listener *listener);

#endif
