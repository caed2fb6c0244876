#include "solver/group_ring/subgroup_idempotent.h"

#include <string.h>

#include "formats/base/limits.h"

enum { TRIES_A_CHAIN = 48, CHAINS_A_DEGREE = 6, MOST_GENERATORS = 16 };

/* A subgroup H, with a linear character psi. */
typedef struct {
    slong rank;  /* the multiplicity in chi of psi and its conjugates over the field of chi */
    slong roots; /* the order of psi */
    slong size, generator_count;
    short members[LIMIT_GROUP_ORDER], generators[MOST_GENERATORS];
    short value[LIMIT_GROUP_ORDER]; /* the logarithm to the table's root, or -1 outside H */
} linear_character;

typedef struct {
    const character_table *table;
    const rational_character *chi;
    ulong *inverse_roots; /* the powers of 1 / root */
    slong *orbits; /* for each order of psi: how many conjugates it has, or 0 until that is known */
} splitting_task;

static void set_trivial(linear_character *psi, const rational_character *chi) {
    memset(psi->value, -1, sizeof psi->value);
    psi->rank = chi->degree;
    psi->size = psi->roots = 1;
    psi->generator_count = 0;
    psi->members[0] = psi->value[0] = 0;
}

/* The sum of chi(h g) / psi(h) over H, for the conjugates of both by t. */
static ulong twisted_sum(const splitting_task *task, const linear_character *psi, slong g,
                         slong t) {
    const finite_group *const group = task->table->group;
    const nmod_t prime = task->table->prime;
    ulong sum = 0;
    for (slong k = 0; k < psi->size; k++) {
        const slong h = psi->members[k];
        const slong class =
            finite_group_class_power(group, group->class_of[finite_group_mul(group, h, g)], t);
        const ulong root = task->inverse_roots[psi->value[h] * t % group->exponent];
        sum = nmod_add(sum, nmod_mul(root, task->chi->residues[class], prime), prime);
    }
    return sum;
}

/* Lists the t that give the distinct conjugates of the pair of chi and a psi of this order. */
static slong list_conjugators(slong *list, const splitting_task *task, slong roots) {
    const abelian_field *const field = task->chi->field;
    const slong exponent = task->table->group->exponent;
    SCOPED_ARRAY(bool, fixes, exponent);
    for (slong t = 1; t < exponent; t += roots)
        fixes[t] = field->fixes[t % field->conductor] && n_gcd((ulong)exponent, (ulong)t) == 1;
    return unit_cosets(list, fixes, exponent);
}

static slong orbit_size(const splitting_task *task, slong roots) {
    if (task->orbits[roots] == 0) {
        SCOPED_ARRAY(slong, list, task->table->group->exponent);
        task->orbits[roots] = list_conjugators(list, task, roots) / task->chi->field->degree;
    }
    return task->orbits[roots];
}

/* Adds a generator outside H, with this value. False if there is no such character. */
static bool extend(linear_character *psi, const splitting_task *task, slong g, slong value) {
    const finite_group *const group = task->table->group;
    psi->generators[psi->generator_count++] = psi->members[psi->size++] = (short)g;
    psi->value[g] = (short)value;
    for (slong k = 0; k < psi->size; k++)
        for (slong s = 0; s < psi->generator_count; s++) {
            const slong h = psi->members[k], generator = psi->generators[s];
            const slong product = finite_group_mul(group, h, generator);
            const slong sum = (psi->value[h] + psi->value[generator]) % group->exponent;
            if (psi->value[product] < 0) {
                psi->value[product] = (short)sum;
                psi->members[psi->size++] = (short)product;
            } else if (psi->value[product] != sum) {
                return false;
            }
        }
    psi->roots =
        group->exponent / (slong)n_gcd((ulong)(group->exponent / psi->roots), (ulong)value);
    psi->rank = (slong)twisted_sum(task, psi, 0, 1) / psi->size * orbit_size(task, psi->roots);
    return true;
}

static bool extend_at_random(linear_character *psi, const splitting_task *task, rng *random) {
    const finite_group *const group = task->table->group;
    const slong g = finite_group_random_power(group, random);
    /* Half of the values are 1, and most others lie in the field of chi. */
    const ulong exponent = (ulong)group->exponent;
    ulong roots = (ulong)task->chi->roots_of_unity;
    if (rng_below(random, 4) == 0)
        roots = (ulong)finite_group_element_order(group, g);
    const ulong value = rng_below(random, 2) * rng_below(random, roots) * (exponent / roots);
    return psi->value[g] < 0 && extend(psi, task, g, (slong)value);
}

static void idempotent_of(ratmat *result, const splitting_task *task, const linear_character *psi) {
    const finite_group *const group = task->table->group;
    const nmod_t prime = task->table->prime;
    SCOPED_ARRAY(slong, conjugators, group->exponent);
    const slong count = list_conjugators(conjugators, task, psi->roots);
    ratmat_zero(result, 1, group->order);
    for (slong g = 0; g < group->order; g++) {
        ulong sum = 0;
        for (slong k = 0; k < count; k++)
            sum = nmod_add(sum, twisted_sum(task, psi, group->inverse[g], conjugators[k]), prime);
        fmpz_set_ui_smod(ratmat_at(result, 0, g), sum, prime.n);
    }
    ratmat_scale_si(result, result, task->chi->degree, group->order * psi->size);
}

/* The best so far: the idempotent of `larger`, less that of `smaller` if its rank is not 0. */
typedef struct {
    slong rank;
    linear_character larger, smaller;
} best_idempotent;

static void follow_chain(best_idempotent *best, const splitting_task *task, slong least,
                         rng *random) {
    linear_character current, next;
    set_trivial(&current, task->chi);
    for (slong failures = 0; failures < TRIES_A_CHAIN && best->rank > least; failures++) {
        next = current;
        if (!extend_at_random(&next, task, random) || next.rank == 0)
            continue;
        const slong difference = current.rank - next.rank;
        if (difference >= least && difference < best->rank)
            *best = (best_idempotent){difference, current, next};
        if (next.rank >= least && next.rank < best->rank)
            *best = (best_idempotent){.rank = next.rank, .larger = next};
        if (next.rank > least) {
            current = next;
            failures = 0;
        }
    }
}

slong subgroup_idempotent(ratmat *result, const character_table *table,
                          const rational_character *chi, slong least, rng *random) {
    SCOPED_ARRAY(ulong, inverse_roots, table->group->exponent);
    SCOPED_ARRAY(best_idempotent, best, 1);
    SCOPED(ratmat, smaller);
    SCOPED_ARRAY(slong, orbits, table->group->exponent + 1);
    const splitting_task task = {table, chi, inverse_roots, orbits};
    inverse_roots[0] = 1;
    for (slong j = 1; j < table->group->exponent; j++)
        inverse_roots[j] = nmod_div(inverse_roots[j - 1], table->root, table->prime);
    set_trivial(&best->larger, chi);
    best->rank = chi->degree;
    for (slong chain = 0; chain < CHAINS_A_DEGREE * chi->degree && best->rank > least; chain++)
        follow_chain(best, &task, least, random);
    idempotent_of(result, &task, &best->larger);
    if (best->smaller.rank > 0) {
        idempotent_of(smaller, &task, &best->smaller);
        ratmat_sub(result, result, smaller);
    }
    return best->rank;
}
