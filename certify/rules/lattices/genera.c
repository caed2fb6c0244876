/* Rule `genera`: at each bad prime, a list that has each class once. */
#include "certify/rules/lattices/lattices.h"

static void read_members(const space *v, local_classes *at) {
    slong m = v->size;
    matrix bases = read_rows("sublattice", m * m);
    at->count = bases->rows + 1;
    at->members = NEW(sublattice, at->count);
    for (slong i = 0; i < at->count; i++) {
        SCOPE;
        matrix basis = i == 0 ? mat_identity(m) : mat_reshape(mat_row(bases, i - 1), m, m);
        sublattice y = check_sublattice(v, keep(basis));
        fmpz *rest = integer(0);
        fmpz_remove(rest, keep(y.inverse)->den, at->p);
        REQUIRE(fmpz_is_one(rest), "the index of a member is not a power of p");
        at->members[i] = target_of(v, y);
        keep(at->members[i].arrivals);
    }
}

/* Gives End(Y) a number, which is a new one unless an earlier member has the same ring. */
static void number_ring(local_classes *at, ulong *hashes, slong i, matrix ring) {
    ulong hash = mat_hash(ring);
    slong k = 0;
    while (k < at->ring_count && !(hashes[k] == hash && mat_equal(at->rings[k], ring)))
        k++;
    at->ring_of[i] = k;
    if (k < at->ring_count)
        return;
    hashes[k] = hash;
    at->rings[at->ring_count++] = keep(ring);
}

static void check_prime(const space *v, local_classes *at) {
    check_simples(v, at);
    read_members(v, at);
    at->rings = NEW(matrix, at->count);
    at->ring_of = NEW(slong, at->count);
    ulong *hashes = NEW(ulong, at->count);
    for (slong i = 0; i < at->count; i++) {
        SCOPE;
        map_lattice ring = maps_between(at->members + i, at->members + i);
        number_ring(at, hashes, i, ring.elements);
        check_kernels(v, at, i, &ring);
    }
    check_probes(v, at);
}

const genera *check_genera(const space *v) {
    genera *all = NEW(genera, 1);
    fmpz *count = integer(1);
    *all = (genera){v, NEW(local_classes, v->bad_primes->columns), v->bad_primes->columns, count};
    for (slong k = 0; k < all->prime_count; k++) {
        all->at[k].p = ENTRY(v->bad_primes, 0, k);
        check_prime(v, all->at + k);
        fmpz_mul_si(count, count, all->at[k].count);
    }
    return all;
}

slong local_class_of(const genera *all, slong g, slong k) {
    for (slong j = 0; j < k; j++)
        g /= all->at[j].count;
    return g % all->at[k].count;
}

/* Lattices Y and Z with coprime exponents e and f meet in f Y + e Z. */
sublattice genus_lattice(const genera *all, slong g) {
    matrix basis = mat_identity(all->space->size);
    fmpz *exponent = integer(1);
    for (slong k = 0; k < all->prime_count; k++) {
        const sublattice *y = all->at[k].members + local_class_of(all, g, k);
        matrix rows = mat_stack(mat_scale(basis, y->inverse->den, integer(1)),
                                mat_scale(y->basis, exponent, integer(1)));
        fmpz_mul(exponent, exponent, y->inverse->den);
        basis = hermite(rows, exponent);
    }
    return sublattice_modulo(basis, exponent);
}
