#include "solver/front/matrix_words.h"

#include "formats/base/limits.h"
#include "solver/core/caps.h"
#include "solver/core/lattice.h"
#include "solver/core/subspace.h"

/* Multiplies each matrix of a list on the right. */
static void multiply_each(ratmat *result, const ratmat *list, const ratmat *factor) {
    const slong size = ratmat_rows(factor);
    ratmat_reshape(result, list, size);
    ratmat_mul(result, result, factor);
    ratmat_reshape(result, result, size * size);
}

static bool admits_dimension(slong dimension, slong size, long line, fault *error) {
    if (dimension > LIMIT_MATRIX_RING)
        return fault_limit(error, line, "the dimension of the algebra", LIMIT_MATRIX_RING);
    if (dimension * size * size > LIMIT_ACTION_ENTRIES)
        return fault_limit(error, line, "dim A times the square of the module's dimension",
                           LIMIT_ACTION_ENTRIES);
    return true;
}

/* The bits in those entries of a row that do not fit a word. */
static slong long_bits(const ratmat *row) {
    slong bits = 0;
    for (slong j = 0; j < ratmat_columns(row); j++)
        if (!fmpz_fits_si(ratmat_at(row, 0, j)))
            bits += (slong)fmpz_bits(ratmat_at(row, 0, j));
    return bits;
}

/* Products of the generators that are independent modulo a prime and span all the others there. */
static bool find_words(ratmat *words, const ratmat *generators, slong count, ulong prime, long line,
                       fault *error) {
    const slong size = ratmat_rows(generators);
    SCOPED(subspace, seen);
    SCOPED(ratmat, word);
    subspace_init(seen, size * size, prime);
    ratmat_identity(words, size);
    ratmat_reshape(words, words, size * size);
    subspace_add(seen, words);
    for (slong i = 0, bits = 0; i < ratmat_rows(words); i++)
        for (slong k = 0; k < count; k++) {
            ratmat_row(word, words, i);
            multiply_each(word, word, generators + k);
            if (subspace_add(seen, word) == 0)
                continue;
            if (!admits_dimension(seen->dimension, size, line, error))
                return false;
            bits += long_bits(word);
            if (bits > CAP_LONG_WORD_BITS)
                return fault_limit(error, line,
                                   "the number of bits in the products that span the algebra",
                                   CAP_LONG_WORD_BITS);
            ratmat_append_rows(words, word);
        }
    return true;
}

/* The matrices of the generators on the span of the words; false if they do not preserve it. */
static bool act_on_words(matrix_words *basis, const ratmat *generators) {
    SCOPED(lattice, span);
    SCOPED(ratmat, products);
    SCOPED(ratmat, again);
    lattice_from_basis(span, &basis->words);
    for (slong k = 0; k < basis->count; k++) {
        multiply_each(products, &basis->words, generators + k);
        lattice_coordinates(basis->times + k, span, products);
        lattice_vectors(again, span, basis->times + k);
        if (!ratmat_equal(again, products))
            return false;
    }
    return true;
}

/* The powers of one matrix are as many as the degree of its minimal polynomial, which modulo a
 * prime is no greater, and costs about one product to find. */
static bool admits_powers(const ratmat *generator, ulong prime, long line, fault *error) {
    const slong size = ratmat_rows(generator);
    SCOPED_NMOD_MAT(residues, size, size, prime);
    SCOPED_FLINT(nmod_poly, minimal, prime);
    fmpz_mat_get_nmod_mat(residues, generator->num);
    nmod_mat_minpoly(minimal, residues);
    return admits_dimension(nmod_poly_degree(minimal), size, line, error);
}

bool matrix_words_init(matrix_words *result, const ratmat *generators, slong count, long line,
                       fault *error) {
    result->count = count;
    result->times = NEW_ARRAY(ratmat, count);
    ulong prime = n_nextprime(UWORD(1) << (FLINT_BITS - 6), 0);
    for (slong k = 0; k < count && ratmat_rows(generators) > LIMIT_MATRIX_RING; k++)
        if (!admits_powers(generators + k, prime, line, error))
            return false;
    for (; find_words(&result->words, generators, count, prime, line, error);
         prime = n_nextprime(prime, 0))
        if (act_on_words(result, generators))
            return true;
    return false;
}

void matrix_words_clear(matrix_words *basis) {
    ratmat_clear(&basis->words);
    ratmat_array_free(basis->times, basis->count);
    *basis = (matrix_words){0};
}
