/* If Y and T are isomorphic at p, the maps from each cover the other, Hom(Y, T) is free over End(T)
 * there, and each of its generators is an isomorphism. The converse fails: lattices that cover one
 * another may have different summands, and a generator need not be onto. Then the same is asked of
 * Hom(T, Y). */
#include "solver/lattices/probe.h"

#include "solver/core/matrix_algebra.h"
#include "solver/core/progress.h"
#include "solver/decide/local.h"

enum { FIRST_ATTEMPTS = 6, LATER_ATTEMPTS = 60, LARGEST_WEIGHT = 1000 };

/* Hom(Y, T) as a lattice in C. */
static void span_of_maps(lattice *result, const map_lattice *maps) {
    ratmat_transpose(&result->basis, &maps->elements);
    ratmat_transpose(&result->inverse, &maps->inverse);
}

static ulong rank_of_products(const space *v, const map_lattice *maps, const ratmat *elements,
                              const fmpz_t prime) {
    SCOPED(lattice, span);
    SCOPED(subspace, products);
    SCOPED(ratmat, rows);
    span_of_maps(span, maps);
    algebra_products(rows, &v->commutant, &span->basis, elements);
    lattice_coordinates(rows, span, rows);
    subspace_init_fmpz(products, lattice_rank(span), prime);
    return (ulong)subspace_add(products, rows);
}

ulong probe_value(const space *v, const map_lattice *maps, const ratmat *elements,
                  const fmpz_t prime) {
    SCOPED(ratmat, trace);
    if (ratmat_rows(elements) > 0)
        return rank_of_products(v, maps, elements, prime);
    map_lattice_trace(trace, maps);
    return ratmat_hash(trace);
}

static bool covers_target(const map_lattice *maps, slong size, const fmpz_t prime) {
    SCOPED(subspace, images);
    SCOPED(ratmat, rows);
    ratmat_transpose(rows, &maps->matrices);
    ratmat_reshape(rows, rows, size);
    subspace_init_fmpz(images, size, prime);
    return subspace_add(images, rows) == size;
}

/* Whether the map with a column of weights is invertible modulo p. If so it is the result. */
static bool take_if_invertible(ratmat *result, const map_lattice *maps, const ratmat *weights,
                               slong size, const fmpz_t prime) {
    SCOPED(subspace, image);
    SCOPED(ratmat, matrix);
    ratmat_mul(matrix, &maps->matrices, weights);
    ratmat_reshape(matrix, matrix, size);
    subspace_init_fmpz(image, size, prime);
    if (subspace_add(image, matrix) < size)
        return false;
    ratmat_mul(result, &maps->elements, weights);
    ratmat_transpose(result, result);
    return true;
}

static bool try_random_maps(ratmat *result, const map_lattice *maps, slong attempts, slong size,
                            const fmpz_t prime, rng *random) {
    SCOPED(ratmat, weights);
    const ulong bound =
        fmpz_cmp_si(prime, LARGEST_WEIGHT) < 0 ? fmpz_get_ui(prime) : LARGEST_WEIGHT;
    ratmat_zero(weights, ratmat_columns(&maps->matrices), 1);
    for (slong attempt = 0; attempt < attempts; attempt++) {
        for (slong k = 0; k < ratmat_rows(weights); k++)
            fmpz_set_ui(ratmat_at(weights, k, 0), rng_below(random, bound));
        if (take_if_invertible(result, maps, weights, size, prime))
            return true;
    }
    return false;
}

static void target_of_copy(target *result, const space *v, const sublattice *y) {
    SCOPED(sublattice, copy);
    ratmat_set(&copy->basis, &y->basis);
    ratmat_set(&copy->inverse, &y->inverse);
    target_init(result, v, copy);
}

/* The matrices by which the members of a basis of End(T) follow the maps. */
static ratmat *action_on_maps(const space *v, const map_lattice *maps, const ratmat *ring_basis) {
    SCOPED(lattice, span);
    SCOPED(ratmat, row);
    ratmat *const result = NEW_ARRAY(ratmat, ratmat_rows(ring_basis));
    span_of_maps(span, maps);
    for (slong k = 0; k < ratmat_rows(ring_basis); k++) {
        ratmat_row(row, ring_basis, k);
        algebra_right_matrix(row, &v->commutant, row);
        ratmat_mul(row, &span->basis, row);
        lattice_coordinates(result + k, span, row);
    }
    return result;
}

/* Whether Hom(Y, T) is free over End(T) at p. If so, `rows` is the column of the weights of a
 * generator. If not, it holds the elements of a probe with T that tells Y from T. */
static bool has_generator(ratmat *rows, const space *v, const map_lattice *maps, const target *t,
                          const fmpz_t prime, rng *random) {
    SCOPED(map_lattice, endomorphisms);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, found);
    SCOPED(algebra, ambient);
    SCOPED(order, ring);
    SCOPED(action, on_maps);
    SCOPED(module, span);
    SCOPED(local_order, local);
    map_lattice_init(endomorphisms, &t->lattice, t);
    ratmat_transpose(basis, &endomorphisms->matrices);
    matrix_algebra_init(ambient, basis, v->size);
    ratmat_identity(basis, ambient->dimension);
    order_from_basis(ring, ambient, basis, &ambient->one);
    ratmat_transpose(basis, &endomorphisms->elements);
    ratmat *const matrices = action_on_maps(v, maps, basis);
    action_by_matrices(on_maps, ambient, matrices);
    module_init(span, ring, on_maps);
    local_order_init(local, ring, prime, random);
    const bool is_free = local_basis(found, local, span, random);
    ratmat_array_free(matrices, ambient->dimension);
    if (is_free)
        ratmat_transpose(rows, found);
    else
        ratmat_mul(rows, found, basis);
    return is_free;
}

match match_lattices(ratmat *rows, const space *v, const sublattice *y, const target *t,
                     const fmpz_t prime, rng *random) {
    SCOPED(map_lattice, maps);
    SCOPED(map_lattice, back);
    SCOPED(target, other);
    SCOPED(ratmat, weights);
    ratmat_zero(rows, 0, v->commutant.dimension);
    map_lattice_init(maps, y, t);
    if (!covers_target(maps, v->size, prime))
        return MATCH_APART_BY_T;
    if (try_random_maps(rows, maps, FIRST_ATTEMPTS, v->size, prime, random))
        return MATCH_ISOMORPHIC;
    target_of_copy(other, v, y);
    map_lattice_init(back, &t->lattice, other);
    if (!covers_target(back, v->size, prime))
        return MATCH_APART_BY_Y;
    if (try_random_maps(rows, maps, LATER_ATTEMPTS, v->size, prime, random))
        return MATCH_ISOMORPHIC;
    if (!has_generator(rows, v, maps, t, prime, random))
        return MATCH_APART_BY_T;
    ratmat_swap(weights, rows);
    if (take_if_invertible(rows, maps, weights, v->size, prime))
        return MATCH_ISOMORPHIC;
    return has_generator(rows, v, back, other, prime, random) ? MATCH_NO_PROBE : MATCH_APART_BY_Y;
}
