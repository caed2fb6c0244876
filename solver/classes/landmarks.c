#include "solver/classes/landmarks.h"

#include "solver/core/thresholds.h"
#include "solver/numeric/float_form.h"
#include "solver/numeric/nearest.h"
#include "solver/pari/reduction.h"

/* The bound rises from the minimum, by a twentieth a few times, until there are enough vectors. */
enum { ENOUGH_VECTORS = 24, MOST_VECTORS = 256, MOST_RISES = 4, RISE = 20 };

void landmarks_clear(landmarks *marks) {
    ratmat_clear(&marks->vectors);
    flint_free(marks->hashes);
    marks->hashes = NULL;
}

bool survey_uses_landmarks(const survey *all) {
    return all->is_quaternion_order &&
           all->parts->degree >= threshold_get(THRESHOLD_LANDMARK_DEGREE);
}

slong landmarks_find(const landmarks *marks, ulong hash) {
    for (slong k = 0; k < ratmat_rows(&marks->vectors); k++)
        if (marks->hashes[k] == hash)
            return k;
    return -1;
}

/* Reduces a basis in B for the form of one weight, and gives its inner products. */
static void reduce_for(ratmat *gram, ratmat *basis, const survey *all, const ratmat *weight) {
    ratmat_combination(gram, weight, all->parts->forms);
    basis_reduce_quickly(basis, basis, gram);
    form_pull_back(gram, basis, gram);
}

ulong guess_landmark(ratmat *vector, ratmat *basis, const survey *all, const ratmat *weights) {
    const component *const c = all->parts->algebra;
    SCOPED(ratmat, gram);
    ratmat_mul(basis, basis, &c->project);
    reduce_for(gram, basis, all, weights);
    guess_shortest_vector(vector, gram);
    ratmat_mul(vector, vector, basis);
    const ulong hash = quotient_hash(c, basis, vector);
    ratmat_mul(vector, vector, &c->embed);
    ratmat_mul(basis, basis, &c->embed);
    return hash;
}

/* Keeps the rows, of B, that give new lattices. */
static void add_landmarks(landmarks *marks, const component *c, const ratmat *basis,
                          const ratmat *rows) {
    SCOPED(ratmat, y);
    for (slong k = 0; k < ratmat_rows(rows); k++) {
        slong count = ratmat_rows(&marks->vectors);
        ratmat_row(y, rows, k);
        const ulong hash = quotient_hash(c, basis, y);
        if (landmarks_find(marks, hash) >= 0)
            continue;
        *ARRAY_PUSH(marks->hashes, count) = hash;
        ratmat_mul(y, y, &c->embed);
        ratmat_append_rows(&marks->vectors, y);
    }
}

static void few_shortest(ratmat *result, const ratmat *gram, const ratmat *minimum) {
    SCOPED_FMPQ(bound);
    ratmat_clear(result);
    for (slong rises = 1; rises <= MOST_RISES && ratmat_rows(result) < ENOUGH_VECTORS; rises++) {
        fmpz_mul_si(fmpq_numref(bound), ratmat_at(minimum, 0, 0), 2 * (RISE + rises));
        fmpz_mul_si(fmpq_denref(bound), minimum->den, RISE);
        fmpq_canonicalise(bound);
        short_vectors(result, gram, bound, MOST_VECTORS);
    }
}

void landmarks_init(landmarks *result, const survey *all, const ratmat *basis,
                    const ratmat *weights, const shape *invariant) {
    const definite_part *const part = all->parts;
    SCOPED(ratmat, weight);
    SCOPED(ratmat, reduced);
    SCOPED(ratmat, gram);
    SCOPED(ratmat, rows);
    const slong count = ratmat_rows(&invariant->shortest);
    ratmat_set(&result->vectors, &invariant->shortest);
    for (slong k = 0, known = 0; k < count; k++)
        *ARRAY_PUSH(result->hashes, known) = invariant->hashes[k];
    ratmat_mul(reduced, basis, &part->algebra->project);
    for (slong k = 0; k < ratmat_rows(&part->units) && count < ENOUGH_VECTORS; k++) {
        ratmat_row(weight, &part->units, k);
        algebra_mul(weight, &part->algebra->centre->integers, weight, weights);
        reduce_for(gram, reduced, all, weight);
        few_shortest(rows, gram, &invariant->minima);
        ratmat_mul(rows, rows, reduced);
        add_landmarks(result, part->algebra, reduced, rows);
    }
}
