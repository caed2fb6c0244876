#include "solver/lattices/genera.h"

void genera_init(genera *result, const space *v, rng *random) {
    result->space = v;
    result->prime_count = ratmat_columns(&v->bad_primes);
    result->at = NEW_ARRAY(local_classes, result->prime_count);
    for (slong k = 0; k < result->prime_count; k++)
        local_classes_init(result->at + k, v, ratmat_at(&v->bad_primes, 0, k), random);
}

bool genera_extend(genera *all, slong most, rng *random, fault *error) {
    fmpz_one(all->count);
    all->complete = true;
    for (local_classes *at = all->at; at < all->at + all->prime_count; at++) {
        if (!local_classes_extend(at, most, random, error))
            return false;
        fmpz_mul_si(all->count, all->count, at->count);
        all->complete &= at->visited == at->count;
    }
    return true;
}

void genera_clear(genera *all) {
    for (slong k = 0; k < all->prime_count; k++)
        local_classes_clear(all->at + k);
    flint_free(all->at);
    fmpz_clear(all->count);
    *all = (genera){0};
}

void genera_write(certificate_writer *writer, const genera *all) {
    for (slong k = 0; k < all->prime_count; k++)
        local_classes_write(writer, all->at + k);
}

const local_class *genus_class_at(const genera *all, slong g, slong k) {
    for (slong j = 0; j < k; j++)
        g /= all->at[j].count;
    return all->at[k].classes + g % all->at[k].count;
}

void genus_lattice(sublattice *result, const genera *all, slong g) {
    sublattice_whole(result, all->space->size);
    for (slong k = 0; k < all->prime_count; k++)
        sublattice_meet(result, result, &genus_class_at(all, g, k)->member.lattice);
}

slong genus_of_lattice(const genera *all, const sublattice *y) {
    slong g = 0;
    for (slong k = all->prime_count - 1; k >= 0; k--)
        g = g * all->at[k].count + local_classes_find(all->at + k, y);
    return g;
}
