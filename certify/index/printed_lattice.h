/* Whether a text gives the ideal or the lattice that a certificate is about. */
#ifndef CERTIFY_INDEX_PRINTED_LATTICE_H
#define CERTIFY_INDEX_PRINTED_LATTICE_H

#include "certify/rules/setting/setting.h"

/* The text lists generators of the left ideal that these rows of A generate. */
bool is_printed_ideal(const char *text, const setting *s, matrix generators);
/* The text lists generators of the ideal with this basis, which is on that of X. */
bool is_printed_span(const char *text, const setting *s, matrix basis);
/* The text lists the matrices on this basis of the problem's generators, and then of those of E. */
bool is_printed_action(const char *text, const setting *s, matrix basis);

#endif
