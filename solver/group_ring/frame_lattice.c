/* A frame of a lattice that is known by its action. No radical is computed. A tuple is a basis in a
 * block of Z_p[G] exactly if nothing in that block annihilates it modulo p, so each block keeps the
 * first random tuple that serves it, and the idempotents of the blocks join those. */
#include "solver/group_ring/frame.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/norms.h"

/* So many random annihilators are tried on a block, and so many terms mix each vector. */
enum { ANNIHILATORS = 16, MIXING_TERMS = 6 };
/* X is taken not to be locally free if it needs more vectors beyond 2 d, or more tuples. */
enum { MOST_VECTORS = 16, MOST_TUPLES = 200 };
/* So many more tuples may be spent on making the modulus of a Hermite form small. */
enum { MOST_SECOND_TUPLES = 4 };

/* Vectors of X with their orbits. */
typedef struct {
    const integral_group_ring *ring; /* these three are borrowed */
    const action *x;
    rng *random;
    slong rank;
    ratmat vectors;
    ratmat orbits; /* the rows g v, for each vector v in turn */
} vector_pool;

static void vector_pool_clear(vector_pool *pool) {
    ratmat_clear(&pool->vectors);
    ratmat_clear(&pool->orbits);
}

/* Gives the orbit too. */
static void pool_add(ratmat *orbit, vector_pool *pool, const ratmat *vector) {
    action_orbit(orbit, pool->x, vector);
    ratmat_append_rows(&pool->vectors, vector);
    ratmat_append_rows(&pool->orbits, orbit);
}

/* The first basis vectors outside the span are short, and random ones generate sooner. */
static void next_vector(ratmat *result, const vector_pool *pool, const subspace *span) {
    slong place = 0;
    do {
        if (ratmat_rows(&pool->vectors) >= 2 * pool->rank) {
            ratmat_random(result, 1, span->length, 1, pool->random);
        } else {
            ratmat_zero(result, 1, span->length);
            fmpz_one(ratmat_at(result, 0, place++));
        }
    } while (subspace_contains(span, result));
}

/* Adds vectors until they generate X modulo the prime. False if that takes too many. */
static bool generate_modulo(vector_pool *pool, ulong prime) {
    SCOPED(subspace, span);
    SCOPED(ratmat, vector);
    SCOPED(ratmat, orbit);
    subspace_init(span, pool->x->dimension, prime);
    if (ratmat_rows(&pool->orbits) > 0)
        subspace_add(span, &pool->orbits);
    while (span->dimension < span->length) {
        if (ratmat_rows(&pool->vectors) >= 2 * pool->rank + MOST_VECTORS)
            return false;
        next_vector(vector, pool, span);
        pool_add(orbit, pool, vector);
        subspace_add(span, orbit);
    }
    return true;
}

/* The sum of G has rank d on a free module modulo p. That tells most other lattices at once; for a
 * ring of integers it asks for tame ramification. */
static bool has_free_trace(const vector_pool *pool, ulong prime) {
    const slong size = pool->ring->group.order;
    SCOPED(subspace, span);
    SCOPED(ratmat, traces);
    ratmat_zero(traces, ratmat_rows(&pool->vectors), pool->x->dimension);
    for (slong row = 0; row < ratmat_rows(&pool->orbits); row++)
        _fmpz_vec_add(ratmat_at(traces, row / size, 0), ratmat_at(traces, row / size, 0),
                      ratmat_at(&pool->orbits, row, 0), pool->x->dimension);
    subspace_init(span, pool->x->dimension, prime);
    return subspace_add(span, traces) == pool->rank;
}

/* Adds the orbit of c h v to that of entry j of a tuple, where v is vector number i. */
static void add_translate(ratmat *orbit, const vector_pool *pool, slong j, slong i, slong h,
                          slong c) {
    const finite_group *const group = &pool->ring->group;
    for (slong g = 0; g < group->order; g++)
        _fmpz_vec_scalar_addmul_si(
            ratmat_at(orbit, j * group->order + g, 0),
            ratmat_at(&pool->orbits, i * group->order + finite_group_mul(group, g, h), 0),
            pool->x->dimension, c);
}

/* The orbits of a tuple: at first of vectors of the pool, and then of combinations over Z[G]. */
static void draw_tuple(ratmat *orbit, const vector_pool *pool, slong round, ulong prime) {
    const slong size = pool->ring->group.order, count = ratmat_rows(&pool->vectors);
    if ((round + 1) * pool->rank <= count) {
        ratmat_take_rows(orbit, &pool->orbits, round * pool->rank * size, pool->rank * size);
        return;
    }
    ratmat_zero(orbit, pool->x->dimension, pool->x->dimension);
    for (slong j = 0; j < pool->rank; j++)
        for (slong term = 0; term < MIXING_TERMS * count; term++) {
            const slong h = (slong)rng_below(pool->random, (ulong)size);
            add_translate(orbit, pool, j, term % count, h, (slong)rng_below(pool->random, prime));
        }
}

/* Unmarks the blocks in which a random annihilator of the tuple is not zero. */
static void unmark_annihilated(bool *marked, const vector_pool *pool, const group_prime *at,
                               const ratmat *orbit) {
    const finite_group *const group = &pool->ring->group;
    const fmpz prime = (fmpz)at->prime;
    SCOPED(ratmat, kernel);
    SCOPED(ratmat, annihilator);
    SCOPED(ratmat, idempotent);
    SCOPED_ARRAY(bool, single, at->block_count);
    kernel_modulo(kernel, orbit, at->prime);
    for (slong block = 0; block < at->block_count && ratmat_rows(kernel) > 0; block++) {
        if (!marked[block])
            continue;
        single[block] = true;
        blocks_idempotent(idempotent, pool->ring, at, single);
        single[block] = false;
        for (slong k = 0; k < ANNIHILATORS && marked[block]; k++) {
            random_combination(annihilator, kernel, &prime, pool->random);
            element_matrix_mul(annihilator, group, idempotent, annihilator);
            ratmat_mod(annihilator, annihilator, &prime);
            marked[block] = ratmat_is_zero(annihilator);
        }
    }
}

/* Adds to each entry of `sum` an element of Z[G] times that entry of a tuple. */
static void add_multiple_of_tuple(ratmat *sum, const ratmat *element, const ratmat *orbit) {
    const slong size = ratmat_columns(element);
    SCOPED(ratmat, multipliers);
    ratmat_zero(multipliers, ratmat_rows(sum), ratmat_rows(orbit));
    for (slong j = 0; j < ratmat_rows(sum); j++)
        ratmat_put(multipliers, j, j * size, element);
    ratmat_mul(multipliers, multipliers, orbit);
    ratmat_add(sum, sum, multipliers);
}

static bool basis_at_prime(ratmat *result, const vector_pool *pool, const group_prime *at) {
    SCOPED_ARRAY(bool, served, at->block_count);
    SCOPED_ARRAY(bool, marked, at->block_count);
    SCOPED(ratmat, orbit);
    SCOPED(ratmat, idempotent);
    ratmat_zero(result, pool->rank, pool->x->dimension);
    for (slong round = 0, left = at->block_count; left > 0; round++) {
        if (round == MOST_TUPLES)
            return false;
        for (slong block = 0; block < at->block_count; block++)
            marked[block] = !served[block];
        draw_tuple(orbit, pool, round, at->prime);
        unmark_annihilated(marked, pool, at, orbit);
        blocks_idempotent(idempotent, pool->ring, at, marked);
        add_multiple_of_tuple(result, idempotent, orbit);
        for (slong block = 0; block < at->block_count; block++) {
            served[block] |= marked[block];
            left -= marked[block];
        }
    }
    return true;
}

/* A basis at all primes of |G|, reduced modulo their product. */
static bool find_local_basis(ratmat *result, fmpz_t modulus, vector_pool *pool) {
    const integral_group_ring *const ring = pool->ring;
    SCOPED(ratmat, residues);
    for (const group_prime *at = ring->primes; at < ring->primes + ring->prime_count; at++)
        if (!generate_modulo(pool, at->prime) || !has_free_trace(pool, at->prime))
            return false;
    fmpz_one(modulus);
    ratmat_zero(result, pool->rank, pool->x->dimension);
    for (const group_prime *at = ring->primes; at < ring->primes + ring->prime_count; at++) {
        const fmpz prime = (fmpz)at->prime;
        if (!basis_at_prime(residues, pool, at))
            return false;
        chinese_remainder(result, modulus, residues, &prime);
    }
    ratmat_smod(result, result, modulus);
    return true;
}

/* Adds a tuple to the pool. If it is a basis of QX, gives the linear forms that are the
 * coefficients of 1 in the coordinates on it. Their denominator is the least integer that takes X
 * into the span of the tuple. */
static bool add_tuple(ratmat *forms, vector_pool *pool, const ratmat *tuple) {
    SCOPED(ratmat, vector);
    SCOPED(ratmat, orbit);
    SCOPED(ratmat, square);
    for (slong j = 0; j < pool->rank; j++) {
        ratmat_row(vector, tuple, j);
        pool_add(orbit, pool, vector);
        ratmat_append_rows(square, orbit);
    }
    ratmat_transpose(square, square);
    element_matrix_identity(vector, &pool->ring->group, pool->rank);
    return ratmat_divide(forms, vector, square);
}

/* Adds vectors to a pool whose span holds this multiple of X, until they generate X. A second
 * tuple leaves only a few small primes in doubt. */
static void generate_all(vector_pool *pool, const fmpz_t multiple) {
    SCOPED(ratmat, vectors);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, form);
    SCOPED(ratmat, identity);
    SCOPED_FMPZ(common);
    fmpz_set(common, multiple);
    for (slong round = 1; round == 1 || (round <= MOST_SECOND_TUPLES && !fmpz_fits_si(common));
         round++) {
        ratmat_random(vectors, pool->rank, pool->x->dimension, round, pool->random);
        if (add_tuple(rows, pool, vectors))
            fmpz_gcd(common, common, rows->den);
    }
    if (fmpz_is_one(common))
        return;
    ratmat_identity(identity, pool->x->dimension);
    hermite_modulo(form, &pool->orbits, common);
    while (!ratmat_equal(form, identity)) {
        ratmat_random(vectors, 1, pool->x->dimension, 1, pool->random);
        pool_add(rows, pool, vectors);
        ratmat_append_rows(form, rows);
        hermite_modulo(form, form, common);
    }
}

/* Entry j of the image of v has the coefficient form_j(g v) at 1 / g. */
static void take_images(group_frame *frame, const finite_group *group, const ratmat *forms) {
    SCOPED(ratmat, values);
    SCOPED(ratmat, entries);
    for (slong j = 0; j < frame->rank; j++) {
        ratmat_row(values, forms, j);
        ratmat_transpose(values, values);
        ratmat_mul(values, &frame->orbits, values);
        ratmat_reshape(entries, values, group->order);
        ratmat_pick_columns(entries, entries, group->inverse, group->order);
        ratmat_append_columns(&frame->images, entries);
    }
}

/* The form is only needed modulo the primes of |G|. So reduced, it gives small images, of which
 * the first is a unit there. */
static bool take_small_images(group_frame *frame, const integral_group_ring *ring,
                              const ratmat *form, const fmpz_t modulus) {
    SCOPED(ratmat, row);
    SCOPED(ratmat, inverse);
    ratmat_smod(row, form, modulus);
    take_images(frame, &ring->group, row);
    ratmat_row(row, &frame->images, 0);
    if (!element_inverse(inverse, &ring->table, row, WORD_MAX))
        return false;
    fmpz_set(frame->integer, inverse->den);
    ratmat_set_integers(inverse, inverse->num);
    ratmat_put(&frame->multipliers, 0, 0, inverse);
    frame->has_small_images = true;
    return true;
}

bool frame_of_lattice(group_frame *result, const integral_group_ring *ring, const action *x,
                      rng *random) {
    const finite_group *const group = &ring->group;
    const slong rank = x->dimension / group->order;
    SCOPED(vector_pool, pool);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, forms);
    SCOPED_FMPZ(modulus);
    progress_phase("frame");
    group_frame_clear(result);
    *pool = (vector_pool){.ring = ring, .x = x, .random = random, .rank = rank};
    if (ring->prime_count == 0 || action_rank(x) == 0 || !find_local_basis(basis, modulus, pool))
        return false;
    ratmat_zero(&pool->vectors, 0, x->dimension);
    ratmat_zero(&pool->orbits, 0, x->dimension);
    if (!add_tuple(forms, pool, basis) ||
        n_gcd((ulong)group->order, fmpz_fdiv_ui(forms->den, (ulong)group->order)) != 1)
        return false;
    if (!ratmat_is_integral(forms))
        generate_all(pool, forms->den);

    result->rank = rank;
    result->integer_at = -1;
    ratmat_swap(&result->members, &pool->vectors);
    ratmat_swap(&result->orbits, &pool->orbits);
    element_matrix_identity(basis, group, ratmat_rows(&result->members));
    ratmat_take_rows(&result->local_basis, basis, 0, rank);
    ratmat_set(&result->multipliers, &result->local_basis);
    fmpz_set(result->integer, forms->den);
    if (rank == 1 &&
        (slong)fmpz_bits(result->integer) > threshold_get(THRESHOLD_SMALL_INTEGER_BITS))
        return take_small_images(result, ring, forms, modulus);
    ratmat_set_integers(forms, forms->num);
    take_images(result, group, forms);
    return true;
}
