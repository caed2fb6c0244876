/* Private to this folder: writing out PARI's formal products. When the regulator is large their
 * exponents have dozens of bits, and taking each power by itself would never end. */
#ifndef SOLVER_PARI_FORMAL_PRODUCT_H
#define SOLVER_PARI_FORMAL_PRODUCT_H

#include "solver/pari/session.h"

/* The value of a formal product. An element is returned as it is. */
GEN written_out(GEN nf, GEN product);
/* A formal product times the unit that makes its absolute values most even, and the value of that.
 */
GEN without_units(GEN bnf, GEN product);
GEN small_associate(GEN bnf, GEN product);

/* An integer of the field with the residues of a formal product, which is a unit at the primes of
 * a factored ideal, modulo that ideal. If `with_signs`, it has its signs at the real places too. */
GEN congruent_element(GEN nf, GEN product, GEN factored_modulus, bool with_signs);

#endif
