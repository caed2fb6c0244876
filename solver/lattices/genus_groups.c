#include "solver/lattices/genus_groups.h"

#include "solver/context/parts.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"

static void intersect_rings(ratmat *result, const genera *all) {
    SCOPED(ratmat, inside);
    ratmat_identity(result, all->space->commutant.dimension);
    for (const local_classes *at = all->at; at < all->at + all->prime_count; at++)
        for (slong k = 0; k < at->ring_count; k++) {
            MUST(ratmat_divide(inside, result, &at->rings[k].basis));
            if (ratmat_is_integral(inside))
                continue;
            integral_sublattice(inside, inside);
            ratmat_mul(result, inside, result);
        }
}

void genus_groups_init(genus_groups *result, const genera *all, ulong seed) {
    result->all = all;
    intersect_rings(&result->basis, all);
    space_subring(&result->ring, &result->basis, all->space);
    const given_algebra given = space_algebra(all->space, &result->ring);
    result->context = order_context_new(&given, NULL, seed);
}

/* The number of a prime in a row of them, or -1. */
static slong place_of(const ratmat *primes, const fmpz_t prime) {
    slong k = ratmat_columns(primes) - 1;
    while (k >= 0 && !fmpz_equal(ratmat_at(primes, 0, k), prime))
        k--;
    return k;
}

/* Cl(R) modulo the norms of the units of a larger ring at one prime, whose records it writes. */
static void divide_by_norms(ratmat *result, genus_groups *groups, const central_rays *rays,
                            const ratmat *basis, const fmpz_t prime, rng *random) {
    const abelian_group *const cl = groups->proof.group;
    const slong proved = place_of(&groups->proof.rays.primes, prime);
    const slong computed = place_of(&rays->conductor->primes, prime);
    SCOPED(ratmat, rows);
    SCOPED(order, ring);
    SCOPED(residue_algebra, residue);
    ratmat_set(result, &cl->relations);
    if (fmpz_is_one(groups->proof.order) || (proved < 0 && computed < 0))
        return;
    MUST(ratmat_divide(rows, basis, &groups->basis));
    order_from_basis(ring, context_algebra(groups->context)->ring, rows, &groups->ring.one);
    residue_algebra_init(residue, ring, prime, random);
    if (proved >= 0)
        residues_write(&groups->records, &groups->proof.rays, residue, random);
    if (computed < 0)
        return;
    local_norm_logs(rows, rays, computed, residue, random);
    ratmat_mul(rows, rows, &cl->map);
    ratmat_append_rows(result, rows);
    hermite_modulo(result, result, cl->exponent);
}

static void find_local_norms(local_norms *result, genus_groups *groups, const central_rays *rays,
                             const local_classes *at, rng *random) {
    SCOPED(ratmat, relations);
    result->of_ring = NEW_ARRAY(slong, at->ring_count);
    for (slong k = 0; k < at->ring_count; k++) {
        progress_steps(k, at->ring_count);
        divide_by_norms(relations, groups, rays, &at->rings[k].basis, at->simples.prime, random);
        slong j = 0;
        while (j < result->count && !ratmat_equal(&result->quotients[j].relations, relations))
            j++;
        if (j == result->count)
            ratmat_swap(&ARRAY_PUSH(result->quotients, result->count)->relations, relations);
        result->of_ring[k] = j;
    }
    for (slong i = 0; i < at->visited; i++)
        result->quotients[result->of_ring[at->classes[i].ring]].classes++;
}

bool genus_groups_find(genus_groups *groups, bool unconditional, rng *random, fault *error) {
    const genera *const all = groups->all;
    if (!class_group_proof_init(&groups->proof, groups->context, unconditional, error))
        return false;
    const stage *const top = context_stage(groups->context, NULL, error);
    if (top == NULL)
        return false;
    certificate_put_rows(&groups->records, "common", groups->basis.den, groups->basis.num);
    certificate_append(&groups->records, &groups->proof.records);
    progress_phase("class groups of the genera");
    groups->at = NEW_ARRAY(local_norms, all->prime_count);
    for (slong k = 0; k < all->prime_count; k++)
        find_local_norms(groups->at + k, groups, top->rays, all->at + k, random);
    return true;
}

void genus_groups_clear(genus_groups *groups) {
    for (slong k = 0; groups->at != NULL && k < groups->all->prime_count; k++) {
        for (slong j = 0; j < groups->at[k].count; j++)
            ratmat_clear(&groups->at[k].quotients[j].relations);
        flint_free(groups->at[k].quotients);
        flint_free(groups->at[k].of_ring);
    }
    flint_free(groups->at);
    class_group_proof_clear(&groups->proof);
    order_context_free(groups->context);
    algebra_clear(&groups->ring);
    ratmat_clear(&groups->basis);
    certificate_writer_clear(&groups->records);
    *groups = (genus_groups){0};
}

/* The quotient by the relations of both. */
static void join(ratmat *result, const genus_groups *groups, const ratmat *a, const ratmat *b) {
    ratmat_set(result, a);
    if (ratmat_rows(b) == 0)
        return;
    ratmat_append_rows(result, b);
    hermite_modulo(result, result, groups->proof.group->exponent);
}

void genus_group(ratmat *result, const genus_groups *groups, slong g) {
    ratmat_set(result, &groups->proof.group->relations);
    for (slong k = 0; k < groups->all->prime_count; k++) {
        const local_norms *const at = groups->at + k;
        const slong ring = genus_class_at(groups->all, g, k)->ring;
        join(result, groups, result, &at->quotients[at->of_ring[ring]].relations);
    }
}

/* The sum over all choices of a class at the primes from number k on. */
static void count_from(fmpz_t result, const genus_groups *groups, const ratmat *relations,
                       slong k) {
    SCOPED(ratmat, joined);
    SCOPED_FMPZ(part);
    if (k == groups->all->prime_count) {
        triangular_index(result, relations);
        return;
    }
    fmpz_zero(result);
    for (slong j = 0; j < groups->at[k].count; j++) {
        const norm_quotient *const quotient = groups->at[k].quotients + j;
        join(joined, groups, relations, &quotient->relations);
        count_from(part, groups, joined, k + 1);
        fmpz_addmul_ui(result, part, (ulong)quotient->classes);
    }
}

bool genus_groups_count(fmpz_t result, const genus_groups *groups, fault *error) {
    slong choices = 1;
    for (slong k = 0; k < groups->all->prime_count; k++) {
        choices *= groups->at[k].count;
        if (choices > CAP_GENUS_GROUPS)
            return fault_limit(error, 0, "the number of different class groups of genera",
                               CAP_GENUS_GROUPS);
    }
    count_from(result, groups, &groups->proof.group->relations, 0);
    return true;
}
