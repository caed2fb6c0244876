#include "solver/lattices/space.h"

#include "solver/core/caps.h"
#include "solver/core/matrix_algebra.h"
#include "solver/core/progress.h"
#include "solver/pari/integer_primes.h"

static bool find_image(space *v, const ratmat *matrices, fault *error) {
    SCOPED(ratmat, identity);
    progress_phase("image of the order");
    span_basis(&v->image, matrices);
    const slong rank = ratmat_rows(&v->image);
    if (rank > LIMIT_MATRIX_RING)
        return fault_limit(error, 0, "the dimension of the image of the order", LIMIT_MATRIX_RING);
    list_reduce(&v->image);
    tuple_init(&v->acting, v->size, rank);
    for (slong k = 0; k < rank; k++)
        list_member(v->acting.matrices + k, &v->image, k, v->size);
    matrix_algebra_init(&v->ring, &v->image, v->size);
    ratmat_identity(identity, rank);
    order_from_basis(&v->whole, &v->ring, identity, &v->ring.one);
    return true;
}

static bool find_commutant(space *v, rng *random, fault *error) {
    SCOPED(ratmat, transposes);
    SCOPED_ARRAY(slong, mirror, v->size * v->size);
    progress_phase("endomorphisms");
    if (!hom_init(&v->maps, &v->acting, &v->acting, random, error))
        return false;
    if (hom_rank(&v->maps) > LIMIT_MATRIX_RING)
        return fault_limit(error, 0, "the dimension of the endomorphisms", LIMIT_MATRIX_RING);
    for (slong j = 0; j < v->size * v->size; j++)
        mirror[j] = j % v->size * v->size + j / v->size;
    ratmat_pick_columns(transposes, &v->maps.basis, mirror, v->size * v->size);
    matrix_algebra_init(&v->commutant, transposes, v->size);
    return true;
}

/* The discriminant is that of the trace form on V. Its primes are those of the far smaller
 * denominator of the inverse of that form. */
static bool find_primes(space *v, const fmpz *known, slong known_count, fault *error) {
    SCOPED(ratmat, form);
    SCOPED_FMPZ(discriminant);
    progress_phase("discriminant");
    list_traces(form, &v->image, &v->image);
    fmpz_mat_det(discriminant, form->num);
    MUST(ratmat_invert(form, form));
    fmpz_set(v->dual_exponent, form->den);
    if (!integer_primes(&v->primes, form->den, known, known_count, error))
        return false;
    const slong count = ratmat_columns(&v->primes);
    SCOPED_ARRAY(slong, bad, count);
    slong bad_count = 0;
    v->known_count = count + known_count;
    v->known = _fmpz_vec_init(v->known_count + 1);
    _fmpz_vec_set(v->known + count, known, known_count);
    for (slong k = 0; k < count; k++) {
        fmpz_set(v->known + k, ratmat_at(&v->primes, 0, k));
        if (fmpz_remove(discriminant, discriminant, v->known + k) > 1)
            bad[bad_count++] = k;
    }
    ratmat_pick_columns(&v->bad_primes, &v->primes, bad, bad_count);
    return true;
}

bool space_init(space *result, const ratmat *matrices, const fmpz *known, slong known_count,
                rng *random, fault *error) {
    result->size = (slong)n_sqrt((ulong)ratmat_columns(matrices));
    return find_image(result, matrices, error) && find_commutant(result, random, error) &&
           find_primes(result, known, known_count, error);
}

void space_clear(space *v) {
    ratmat_clear(&v->image);
    tuple_clear(&v->acting);
    order_clear(&v->whole);
    algebra_clear(&v->ring);
    hom_clear(&v->maps);
    algebra_clear(&v->commutant);
    fmpz_clear(v->dual_exponent);
    ratmat_clear(&v->primes);
    ratmat_clear(&v->bad_primes);
    if (v->known != NULL)
        _fmpz_vec_clear(v->known, v->known_count + 1);
    *v = (space){0};
}

given_algebra space_algebra(const space *v, const algebra *ring) {
    return (given_algebra){.ring = ring, .primes = v->known, .prime_count = v->known_count};
}

void space_subring(algebra *result, ratmat *basis, const space *v) {
    SCOPED(ratmat, matrices);
    SCOPED(ratmat, section);
    SCOPED(order, ring);
    ratmat_set_integers(matrices, basis->num);
    ratmat_mul(matrices, matrices, &v->maps.basis);
    list_reduce(matrices);
    ratmat_right_inverse(section, &v->maps.basis);
    ratmat_mul(matrices, matrices, section);
    ratmat_scale(basis, matrices, NULL, basis->den);
    order_from_basis(ring, &v->commutant, basis, &v->commutant.one);
    order_to_algebra(result, ring);
}

bool space_is_bad_prime(const space *v, ulong prime) {
    for (slong k = 0; k < ratmat_columns(&v->bad_primes); k++)
        if (fmpz_equal_ui(ratmat_at(&v->bad_primes, 0, k), prime))
            return true;
    return false;
}

void space_write(certificate_writer *writer, const space *v) {
    certificate_put_rows(writer, "image", NULL, v->image.num);
    hom_write(writer, &v->maps);
    certificate_put(writer, "primes", NULL, v->known, ratmat_columns(&v->primes));
}
