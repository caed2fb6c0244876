/* The labels that the LMFDB gives to isogeny classes of abelian varieties over finite fields. The
 * label g.q.a1_a2_..._ag spells out the Weil polynomial x^2g + a1 x^(2g-1) + ... + q^g, with each
 * coefficient in base 26, from a = 0 to z = 25, and a leading a for a minus sign. */
#ifndef FORMATS_INPUT_ISOGENY_LABEL_H
#define FORMATS_INPUT_ISOGENY_LABEL_H

#include "formats/input/scanner.h"

/* The length of the label at the start of a string, or 0. */
size_t isogeny_label_length(const char *string);

/* The Weil polynomial and the size q of the field, from a TOKEN_LABEL, over which it steps. */
bool parse_isogeny_label(fmpz_poly_t polynomial, fmpz_t field_size, scanner *tokens);

/* Whether the abelian varieties in the class are known to be the lattices for Z[x, q/x]: it is
 * ordinary (Deligne), or q is prime and no root is real (Centeleghe and Stix). */
bool lattices_are_varieties(const fmpz_poly_t polynomial, const fmpz_t field_size);

/* Whether the token is a label whose Weil polynomial has a repeated factor. */
bool isogeny_label_repeats(const scanner *token);

#endif
