#include "solver/decide/local.h"

/* The dimension of the image of a linear map, modulo a subspace. */
static slong image_dimension(const ratmat *map, const subspace *modulo) {
    SCOPED(subspace, span);
    subspace_set(span, modulo);
    return subspace_add(span, map);
}

/* A search goes on with one idempotent until it has failed this many times in a row. */
enum { PATIENCE = 4 };

/* Lists the j with fewer failures than that, and returns their number. */
static slong list_hopeful(slong *list, const slong *failures, slong count) {
    slong listed = 0;
    for (slong j = 0; j < count; j++)
        if (failures[j] < PATIENCE)
            list[listed++] = j;
    return listed;
}

/* Multiplies the idempotents by random elements, until the products fill order / J. */
static void span_columns(subspace *spans, const residue_algebra *residue, rng *random) {
    const slong count = ratmat_rows(&residue->idempotents);
    const slong rank = order_rank(residue->ring);
    SCOPED(ratmat, x);
    SCOPED(ratmat, products);
    SCOPED_ARRAY(slong, failures, count);
    SCOPED_ARRAY(slong, list, count);
    ratmat_set(x, &residue->ring->one);
    for (slong missing = rank - residue->radical.dimension; missing > 0;) {
        const slong listed = list_hopeful(list, failures, count);
        for (slong j = 0; listed == 0 && j < count; j++)
            failures[j] = PATIENCE - 1;
        ratmat_pick_rows(products, &residue->idempotents, list, listed);
        order_mul_rows(products, residue->ring, x, products);
        subspace_reduce(products, &residue->radical, products);
        for (slong k = 0; k < listed; k++) {
            const bool is_new = subspace_add_vector(spans + list[k], ratmat_at(products, k, 0));
            failures[list[k]] = is_new ? 0 : failures[list[k]] + 1;
            missing -= is_new;
        }
        ratmat_random(x, 1, rank, 2, random);
    }
}

void local_order_init(local_order *result, const order *ring, const fmpz_t prime, rng *random) {
    const residue_algebra *const residue = &result->residue;
    residue_algebra_init(&result->residue, ring, prime, random);
    residue_ideal_generators(&result->right_generators, ring, &residue->radical, false, random);
    const slong count = ratmat_rows(&residue->idempotents);
    SCOPED_ARRAY(subspace, spans, count);
    for (slong j = 0; j < count; j++)
        subspace_init_fmpz(spans + j, order_rank(ring), prime);
    span_columns(spans, residue, random);
    result->columns = NEW_ARRAY(ratmat, count);
    result->row_dimension = NEW_ARRAY(slong, count);
    for (slong j = 0; j < count; j++) {
        subspace_basis(result->columns + j, spans + j);
        result->row_dimension[j] = spans[j].dimension;
        subspace_clear(spans + j);
    }
}

void local_order_clear(local_order *local) {
    ratmat_array_free(local->columns, ratmat_rows(&local->residue.idempotents));
    residue_algebra_clear(&local->residue);
    ratmat_clear(&local->right_generators);
    flint_free(local->row_dimension);
    *local = (local_order){0};
}

void radical_submodule(subspace *result, const local_order *local, const module *X) {
    SCOPED(ratmat, map);
    subspace_init_fmpz(result, module_dimension(X), local->residue.prime);
    for (slong k = 0; k < ratmat_rows(&local->right_generators); k++) {
        ratmat_row(map, &local->right_generators, k);
        module_action(map, X, map);
        subspace_add(result, map);
    }
}

void submodule_add(subspace *span, const module *X, const ratmat *rows) {
    SCOPED(ratmat, vector);
    for (slong i = 0; i < ratmat_rows(rows) && span->dimension < span->length; i++) {
        ratmat_row(vector, rows, i);
        if (subspace_contains(span, vector))
            continue;
        module_orbit(vector, X, vector);
        subspace_add(span, vector);
    }
}

/* The search for a basis at p. For each idempotent e_j it needs d vectors of e_j X, each of which
 * adds a new simple summand to X / JX. The sum of one for each j generates all their summands. */
typedef struct {
    const local_order *local; /* these two are borrowed */
    const module *module;
    subspace radical, span; /* JX, and that with the summands so far */
    ratmat basis;
    slong *found, *failures; /* for each j */
} summand_search;

static void summand_search_clear(summand_search *search) {
    subspace_clear(&search->radical);
    subspace_clear(&search->span);
    ratmat_clear(&search->basis);
    flint_free(search->found);
    flint_free(search->failures);
}

/* Whether e_j X / JX has the dimension that a free module would give. If so, a vector that adds a
 * new summand is always there. */
static bool has_free_dimension(const summand_search *search, slong j) {
    SCOPED(ratmat, map);
    ratmat_row(map, &search->local->residue.idempotents, j);
    module_action(map, search->module, map);
    return image_dimension(map, &search->radical) ==
           module_rank(search->module) * search->local->row_dimension[j];
}

/* Offers e_j w to each j in turn, given the orbit of w. Returns -1, or a j that shows X not to be
 * free. */
static slong offer_vector(summand_search *search, const ratmat *orbit) {
    const local_order *const local = search->local;
    const slong rank = module_rank(search->module);
    SCOPED(ratmat, parts);
    SCOPED(ratmat, part);
    SCOPED(ratmat, summand);
    SCOPED(ratmat, member);
    ratmat_mul(parts, &local->residue.idempotents, orbit);
    for (slong j = 0; j < ratmat_rows(parts); j++) {
        ratmat_row(part, parts, j);
        if (subspace_contains(&search->span, part)) {
            if (search->found[j] < rank && ++search->failures[j] == 2 * PATIENCE &&
                !has_free_dimension(search, j))
                return j;
        } else if (search->found[j] < rank) {
            ratmat_mul(summand, local->columns + j, orbit);
            subspace_add(&search->span, summand);
            ratmat_row(member, &search->basis, search->found[j]);
            ratmat_add(member, member, part);
            ratmat_put(&search->basis, search->found[j]++, 0, member);
        }
    }
    return -1;
}

/* The first j that has too few summands, or -1. */
static slong first_unfinished(const summand_search *search) {
    for (slong j = 0; j < ratmat_rows(&search->local->residue.idempotents); j++)
        if (search->found[j] < module_rank(search->module))
            return j;
    return -1;
}

/* A j with e_j X outside the span, which is not everything. */
static slong overfull_idempotent(const summand_search *search) {
    SCOPED(ratmat, vector);
    SCOPED(ratmat, parts);
    for (slong k = 0; ratmat_rows(vector) == 0 || subspace_contains(&search->span, vector); k++) {
        ratmat_zero(vector, 1, search->span.length);
        fmpz_one(ratmat_at(vector, 0, k));
    }
    module_orbit(parts, search->module, vector);
    ratmat_mul(parts, &search->local->residue.idempotents, parts);
    for (slong j = 0;; j++) {
        ratmat_row(vector, parts, j);
        if (!subspace_contains(&search->span, vector))
            return j;
    }
}

/* Returns -1 with a basis, or a j for which e_j X / JX has the wrong dimension. */
static slong find_summands(summand_search *search, rng *random) {
    SCOPED(ratmat, vector);
    SCOPED(ratmat, orbit);
    while (first_unfinished(search) >= 0) {
        ratmat_random(vector, 1, search->span.length, 2, random);
        module_orbit(orbit, search->module, vector);
        const slong failing = offer_vector(search, orbit);
        if (failing >= 0)
            return failing;
    }
    return search->span.dimension == search->span.length ? -1 : overfull_idempotent(search);
}

bool local_basis(ratmat *result, const local_order *local, const module *X, rng *random) {
    const ratmat *const idempotents = &local->residue.idempotents;
    SCOPED(summand_search, search);
    search->local = local;
    search->module = X;
    search->found = NEW_ARRAY(slong, ratmat_rows(idempotents));
    search->failures = NEW_ARRAY(slong, ratmat_rows(idempotents));
    radical_submodule(&search->radical, local, X);
    subspace_set(&search->span, &search->radical);
    ratmat_zero(&search->basis, module_rank(X), module_dimension(X));
    const slong failing = find_summands(search, random);
    if (failing < 0) {
        ratmat_smod(result, &search->basis, local->residue.prime);
        return true;
    }
    ratmat_row(result, idempotents, failing);
    ratmat_sub(result, &X->ring->one, result);
    ratmat_append_rows(result, &local->right_generators);
    return false;
}

/* Small random vectors that span a sublattice of finite index. */
static void rational_basis(ratmat *result, const module *X, rng *random) {
    SCOPED_FMPZ(index);
    for (slong bound = 1; fmpz_is_zero(index); bound++) {
        ratmat_random(result, module_rank(X), module_dimension(X), bound, random);
        module_index(index, X, result);
    }
}

/* Roiter's lemma: small vectors that are a basis at each of the primes, from a basis at each. */
static void glue_local_bases(ratmat *result, const ratmat *bases, const ratmat *primes,
                             const module *X, rng *random) {
    SCOPED(subspace, span);
    SCOPED_FMPZ(modulus);
    fmpz_one(modulus);
    if (ratmat_columns(primes) == 0)
        rational_basis(result, X, random);
    else
        ratmat_random(result, module_rank(X), module_dimension(X), 1, random);
    for (slong k = 0; k < ratmat_columns(primes); k++) {
        const fmpz *const prime = ratmat_at(primes, 0, k);
        subspace_init_fmpz(span, module_dimension(X), prime);
        submodule_add(span, X, result);
        chinese_remainder(result, modulus, span->dimension == span->length ? result : bases + k,
                          prime);
    }
}

static slong rank_modulo(const ratmat *map, const fmpz_t prime) {
    SCOPED(subspace, image);
    subspace_init_fmpz(image, ratmat_columns(map), prime);
    return subspace_add(image, map);
}

bool element_shows_not_free(const module *X, const ratmat *element, const fmpz_t prime) {
    SCOPED(ratmat, on_lattice);
    SCOPED(ratmat, on_order);
    module_action(on_lattice, X, element);
    order_left_matrix(on_order, X->ring, element);
    return rank_modulo(on_lattice, prime) != module_rank(X) * rank_modulo(on_order, prime);
}

void semilocal_order_init(semilocal_order *result, const order *ring, const ratmat *primes,
                          uint64_t seed) {
    result->ring.ambient = ring->ambient;
    lattice_set(&result->ring.span, &ring->span);
    ratmat_set(&result->ring.one, &ring->one);
    ratmat_set(&result->primes, primes);
    result->seed = seed;
    result->at = NEW_ARRAY(local_order, ratmat_columns(primes));
}

void semilocal_order_clear(semilocal_order *local) {
    for (slong k = 0; k < ratmat_columns(&local->primes); k++)
        local_order_clear(local->at + k);
    flint_free(local->at);
    ratmat_clear(&local->primes);
    order_clear(&local->ring);
    *local = (semilocal_order){0};
}

const local_order *semilocal_order_at(semilocal_order *local, slong k) {
    rng random = {rng_stream(local->seed, (ulong)k)};
    if (local->at[k].residue.ring == NULL)
        local_order_init(local->at + k, &local->ring, ratmat_at(&local->primes, 0, k), &random);
    return local->at + k;
}

slong semilocal_basis(ratmat *result, semilocal_order *local, const module *X, rng *random) {
    const slong count = ratmat_columns(&local->primes);
    ratmat *const bases = NEW_ARRAY(ratmat, count);
    slong k = 0;
    while (k < count && local_basis(bases + k, semilocal_order_at(local, k), X, random))
        k++;
    if (k < count)
        ratmat_swap(result, bases + k);
    else
        glue_local_bases(result, bases, &local->primes, X, random);
    ratmat_array_free(bases, count);
    return k < count ? k : -1;
}
