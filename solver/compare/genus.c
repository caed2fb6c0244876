/* X and Y are isomorphic over Q, or at p, exactly if some map has a determinant that is not zero,
 * or prime to p. Random maps usually show it, and where they do not, a complete test follows. */
#include "solver/compare/pair.h"
#include "solver/compare/ranks.h"
#include "solver/core/progress.h"
#include "solver/decide/local.h"

enum { PATIENCE = 6, TRIES_AT_A_PRIME = 24 };

/* Keeps the map as a link if it lowers the obstacle. */
static bool offer_link(pair *p, const ratmat *map) {
    SCOPED_FMPZ(common);
    SCOPED(ratmat, row);
    fmpz_mat_det(common, map->num);
    fmpz_gcd(common, common, p->obstacle);
    if (fmpz_equal(common, p->obstacle))
        return false;
    fmpz_swap(p->obstacle, common);
    ratmat_reshape(row, map, p->y->size * p->y->size);
    ratmat_append_rows(&p->links, row);
    return true;
}

static void random_map(ratmat *result, pair *p, slong bound) {
    ratmat_random(result, 1, hom_rank(&p->maps), bound, &p->tools->random);
    list_combination(result, result, &p->maps.basis, p->y->size);
}

static bool test_pairings(pair *p, fmpz_t modulus, relation if_different) {
    bool differ = false;
    if (!compare_pairings(&differ, &p->found.evidence, modulus, p->x, p->y, &p->maps,
                          &p->tools->random, p->error))
        return false;
    if (differ) {
        fmpz_set(p->found.modulus, modulus);
        pair_refute(p, if_different, GROUND_PAIRING);
    }
    return true;
}

bool pair_test_rationally(pair *p) {
    SCOPED(ratmat, map);
    SCOPED_FMPZ(zero);
    for (slong attempt = 1; fmpz_is_zero(p->obstacle) && !p->decided; attempt++) {
        random_map(map, p, attempt * attempt);
        if (!offer_link(p, map) && attempt == PATIENCE &&
            !test_pairings(p, zero, RELATION_RATIONAL))
            return false;
    }
    return true;
}

static bool is_invertible_modulo(const ratmat *map, ulong prime) {
    SCOPED_NMOD_MAT(residues, ratmat_rows(map), ratmat_rows(map), prime);
    fmpz_mat_get_nmod_mat(residues, map->num);
    return nmod_mat_det(residues) != 0;
}

/* They are isomorphic at p exactly if the quotient is free there, and a generator lifts to a map
 * that is invertible there. */
static bool test_quotient_at(pair *p, ulong prime) {
    SCOPED(order, ring);
    SCOPED(action, on_quotient);
    SCOPED(module, quotient);
    SCOPED(local_order, local);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, map);
    SCOPED_FMPZ(modulus);
    if (!pair_find_quotient(p))
        return false;
    const algebra *const ambient = &p->tools->last.ring;
    ratmat_identity(rows, ambient->dimension);
    order_from_basis(ring, ambient, rows, &ambient->one);
    action_by_matrices(on_quotient, ambient, p->quotient.action);
    module_init(quotient, ring, on_quotient);
    fmpz_set_ui(modulus, prime);
    local_order_init(local, ring, modulus, &p->tools->random);
    const bool is_free = local_basis(rows, local, quotient, &p->tools->random);
    if (is_free)
        quotient_lift(map, &p->maps, rows);
    if (is_free && is_invertible_modulo(map, prime)) {
        offer_link(p, map);
        return true;
    }
    pair_write_quotient(p);
    certificate_put_small(&p->found.evidence, is_free ? "lift" : "local",
                          (const slong[]){(slong)prime}, 1);
    certificate_put_rows(&p->found.evidence, is_free ? "coordinates" : "element", NULL, rows->num);
    fmpz_set(p->found.modulus, modulus);
    pair_refute(p, RELATION_LOCAL, GROUND_QUOTIENT);
    return true;
}

static bool test_small_prime(pair *p, ulong prime) {
    SCOPED(ratmat, map);
    for (slong attempt = 0; attempt < TRIES_AT_A_PRIME; attempt++) {
        random_map(map, p, (slong)prime);
        if (is_invertible_modulo(map, prime) && offer_link(p, map))
            return true;
    }
    return test_quotient_at(p, prime);
}

/* The obstacle has only primes above the rank, modulo which a random map is invertible at least one
 * time in three if any map is. */
static bool test_large_primes(pair *p) {
    SCOPED(ratmat, map);
    SCOPED_FMPZ(modulus);
    for (slong failures = 0; !fmpz_is_one(p->obstacle) && !p->decided;) {
        random_map(map, p, p->y->size * (failures + 1));
        fmpz_set(modulus, p->obstacle);
        if (!offer_link(p, map) && ++failures == PATIENCE &&
            !test_pairings(p, modulus, RELATION_LOCAL))
            return false;
    }
    return true;
}

bool pair_test_locally(pair *p) {
    progress_phase("genus");
    for (ulong prime = 2; prime <= (ulong)p->y->size && !p->decided; prime = n_nextprime(prime, 0))
        if (fmpz_fdiv_ui(p->obstacle, prime) == 0 && !test_small_prime(p, prime))
            return false;
    return test_large_primes(p);
}
