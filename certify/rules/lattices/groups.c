/* Rule `groups`: with no definite component, the classes in each genus form a quotient of one class
 * group, that of an order R that lies in every End(Y). */
#include "certify/rules/lattices/lattices.h"

enum { MOST_CHOICES = 1 << 24 };

/* The different quotients at one prime, and how many classes there have each. */
typedef struct {
    matrix *relations;
    slong *classes, count;
} tally;

/* At a good prime R is End(X), and at a bad one it lies in the ring of each member. */
static void require_common(const genus_groups *groups) {
    const genera *all = groups->all;
    fmpz *rest = integer(0);
    fmpz_set(rest, mat_inverse(groups->common)->den);
    REQUIRE(mat_is_integral(groups->common), "the common ring does not preserve X");
    for (const local_classes *at = all->at; at < all->at + all->prime_count; at++) {
        fmpz_remove(rest, rest, at->p);
        for (slong k = 0; k < at->ring_count; k++) {
            SCOPE;
            REQUIRE(mat_is_integral(mat_solve(groups->common, at->rings[k])),
                    "the common ring does not preserve a member");
        }
    }
    REQUIRE(fmpz_is_one(rest), "the common ring is too small at a good prime");
}

/* Cl(R) modulo the norms of the units of each ring at one prime. */
static matrix *read_norms(const genus_groups *groups, const local_classes *at) {
    const class_group *cl = groups->cl;
    matrix *norms = NEW(matrix, at->ring_count);
    slong place = cl->rays.primes->columns - 1;
    while (place >= 0 && !fmpz_equal(ENTRY(cl->rays.primes, 0, place), at->p))
        place--;
    for (slong k = 0; k < at->ring_count; k++) {
        SCOPE;
        norms[k] = cl->group.relations;
        if (place < 0 || fmpz_is_one(cl->order))
            continue;
        lattice ring = lattice_of(mat_solve(at->rings[k], groups->common));
        norms[k] =
            keep(group_quotient(cl->group, check_residues(&cl->rays, place, ring)).relations);
    }
    return norms;
}

static tally tally_of(const local_classes *at, const matrix *norms) {
    tally t = {NEW(matrix, at->ring_count), NEW(slong, at->ring_count), 0};
    slong *of_ring = NEW(slong, at->ring_count);
    for (slong k = 0; k < at->ring_count; k++) {
        while (of_ring[k] < t.count && !mat_equal(t.relations[of_ring[k]], norms[k]))
            of_ring[k]++;
        if (of_ring[k] == t.count)
            t.relations[t.count++] = norms[k];
    }
    for (slong i = 0; i < at->count; i++)
        t.classes[of_ring[at->ring_of[i]]]++;
    return t;
}

/* Adds to `sum`, so many times, the orders of the quotients for all choices at the given primes. */
static void add_orders(fmpz *sum, const fmpz *times, abelian_group group, const tally *tallies,
                       slong primes) {
    if (primes == 0)
        fmpz_addmul(sum, times, group_size(group));
    for (slong j = 0; primes > 0 && j < tallies->count; j++) {
        SCOPE;
        fmpz *more = integer(tallies->classes[j]);
        fmpz_mul(more, more, times);
        add_orders(sum, more, group_quotient(group, tallies->relations[j]), tallies + 1,
                   primes - 1);
    }
}

abelian_group genus_group(const genus_groups *groups, slong g) {
    const genera *all = groups->all;
    abelian_group group = groups->cl->group;
    for (slong k = 0; k < all->prime_count; k++)
        group =
            group_quotient(group, groups->norms[k][all->at[k].ring_of[local_class_of(all, g, k)]]);
    return group;
}

void check_groups(census *found, const genera *all) {
    genus_groups groups = {.all = all, .norms = NEW(matrix *, all->prime_count)};
    const setting *common = read_subring_of(&groups.common, all->space, "common");
    require_common(&groups);
    groups.cl = check_class_group(common);
    const evidence *parts = groups.cl->rays.parts;
    for (slong i = 0; i < parts->component_count; i++)
        REQUIRE(!is_definite(parts->components + i), "a component is definite");
    tally *tallies = NEW(tally, all->prime_count);
    for (slong k = 0, choices = 1; k < all->prime_count; k++) {
        groups.norms[k] = read_norms(&groups, all->at + k);
        tallies[k] = tally_of(all->at + k, groups.norms[k]);
        choices *= tallies[k].count;
        LIMIT(choices <= MOST_CHOICES, "the genera have more than 2^24 different class groups");
    }
    add_orders(found->count, integer(1), groups.cl->group, tallies, all->prime_count);
    found->under_grh = groups.cl->under_grh;
    if (found->listed > 0)
        check_steps(found, &groups);
}
