#include "solver/front/maximal_ring.h"

#include "solver/front/etale.h"
#include "solver/structure/minimal_polynomial.h"

/* The letters first, as their polynomials are small. Most elements generate a product of fields. */
static void find_primitive_element(monogenic *result, const presentation *p) {
    const ratmat *letters = &p->symbols.letters;
    SCOPED(ratmat, candidate);
    rng random = {0};
    for (slong trial = 0; monogenic_degree(result) < p->ring.dimension; trial++) {
        if (trial < ratmat_rows(letters))
            ratmat_row(candidate, letters, trial);
        else
            ratmat_random(candidate, 1, p->ring.dimension, 1 + trial - ratmat_rows(letters),
                          &random);
        monogenic_init(result, &p->ring, &p->ring.one, candidate);
    }
}

bool find_maximal_ring(ratmat *result, setting *s, const presentation *p, fault *error) {
    if (!p->ring.commutative)
        return fault_set(error, FAULT_INPUT, s->source->input->line[KEY_ORDER],
                         "an algebra that is not commutative has many maximal orders");
    SCOPED(monogenic, primitive);
    SCOPED_POLY(fmpq_poly, f);
    find_primitive_element(primitive, p);
    fmpq_poly_set_fmpz_poly(f, primitive->polynomial);
    if (!etale_integers(result, &s->source->maximal_primes, f, s->source->input, error)) {
        error->line = algebra_line(s->source->input);
        return false;
    }
    ratmat_mul(result, result, &primitive->powers);
    return true;
}
