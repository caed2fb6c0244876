#include "solver/lattices/stepped.h"

#include "solver/core/progress.h"
#include "solver/lattices/step_primes.h"

/* More primes make the lattices shorter, and each costs a logarithm. */
enum { PRIMES_PER_BIT = 2 };

/* The group of one genus in words. An element is a row of least residues modulo a Hermite form with
 * no 1 on its diagonal, and has those as the digits of its number. */
typedef struct {
    slong rank, order;
    ratmat relations;
    ratmat steps; /* the classes by which it is walked */
} small_group;

static void small_group_clear(small_group *group) {
    ratmat_clear(&group->relations);
    ratmat_clear(&group->steps);
}

static void small_group_init(small_group *result, const genus_groups *groups, const ratmat *logs,
                             slong g) {
    SCOPED(ratmat, relations);
    SCOPED(abelian_group, quotient);
    SCOPED_FMPZ(size);
    genus_group(relations, groups, g);
    triangular_index(size, relations);
    result->order = fmpz_get_si(size);
    if (result->order == 1)
        return;
    abelian_group_init(quotient, relations, size);
    result->rank = ratmat_rows(&quotient->relations);
    ratmat_set(&result->relations, &quotient->relations);
    abelian_group_reduce(&result->steps, quotient, logs);
}

/* The number of an element plus the class of prime k. All entries are small, and so are words. */
static slong add_step(const small_group *group, slong number, slong k) {
    slong digits[FLINT_BITS], sum = 0;
    for (slong j = group->rank - 1; j >= 0; j--) {
        const slong radix = *ratmat_at(&group->relations, j, j);
        digits[j] = number % radix + *ratmat_at(&group->steps, k, j);
        number /= radix;
    }
    for (slong j = 0; j < group->rank; j++) {
        const fmpz *const row = ratmat_at(&group->relations, j, 0);
        const slong digit = (digits[j] % row[j] + row[j]) % row[j];
        const slong times = (digits[j] - digit) / row[j];
        for (slong i = j + 1; i < group->rank; i++)
            digits[i] -= times * row[i];
        sum = sum * row[j] + digit;
    }
    return sum;
}

slong genus_element(const genus_groups *groups, slong g, const ratmat *log) {
    SCOPED(small_group, group);
    small_group_init(group, groups, log, g);
    return add_step(group, 0, 0);
}

/* The lattices of one genus by increasing index. As in the merge that lists smooth numbers, each
 * prime waits at the first lattice from which it leads to a class that is not yet reached. */
typedef struct {
    slong count;
    slong *element; /* of each lattice so far */
    double *weight; /* the logarithm of its index in the first */
    bool *reached;  /* for each element */
    slong *waiting; /* for each prime: a lattice, */
    slong *next;    /* and the element to which it leads from there, or -1 if not yet known */
} frontier;

static void frontier_clear(frontier *f) {
    flint_free(f->element);
    flint_free(f->weight);
    flint_free(f->reached);
    flint_free(f->waiting);
    flint_free(f->next);
}

static void frontier_init(frontier *result, slong size, slong primes) {
    *result = (frontier){1,
                         NEW_ARRAY(slong, size),
                         NEW_ARRAY(double, size),
                         NEW_ARRAY(bool, size),
                         NEW_ARRAY(slong, primes),
                         NEW_ARRAY(slong, primes)};
    result->reached[0] = true;
    for (slong k = 0; k < primes; k++)
        result->next[k] = -1;
}

/* Whether prime k leads to a new class from some lattice so far. */
static bool advance(frontier *f, const small_group *group, slong k) {
    for (; f->waiting[k] < f->count; f->waiting[k]++) {
        if (f->next[k] < 0)
            f->next[k] = add_step(group, f->element[f->waiting[k]], k);
        if (!f->reached[f->next[k]])
            return true;
        f->next[k] = -1;
    }
    return false;
}

/* Reaches one more class, and returns the prime that leads to it from the lattice where it waits.
 */
static slong take_least_step(frontier *f, const small_group *group, const step_primes *steps) {
    slong best = -1;
    for (slong k = 0; k < steps->count; k++) {
        if (!advance(f, group, k))
            continue;
        const double weight = f->weight[f->waiting[k]] + steps->primes[k].weight;
        /* The margin keeps rounding errors from choosing between equal indices. */
        if (best < 0 || weight < f->weight[f->count] - 1e-9) {
            best = k;
            f->weight[f->count] = weight;
        }
    }
    MUST(best >= 0);
    f->element[f->count++] = f->next[best];
    f->reached[f->next[best]] = true;
    return best;
}

/* The primes that are used get their numbers and records as they first occur. */
typedef struct {
    step_primes steps;
    slong *numbers; /* from 1, or 0 if it is not yet used */
    slong used;
    certificate_writer step_records;
} lister;

static void lister_clear(lister *l) {
    step_primes_clear(&l->steps);
    flint_free(l->numbers);
    certificate_writer_clear(&l->step_records);
}

static bool list_genus(census *found, lister *l, const genus_groups *groups, slong g,
                       fault *error) {
    const slong first = found->listed;
    SCOPED(small_group, group);
    SCOPED(frontier, f);
    SCOPED(sublattice, y);
    genus_lattice(y, groups->all, g);
    census_add(found, y, g, 0);
    small_group_init(group, groups, &l->steps.logs, g);
    frontier_init(f, group->order, l->steps.count);
    while (f->count < group->order) {
        const slong k = take_least_step(f, group, &l->steps), parent = f->waiting[k];
        if (l->numbers[k] == 0) {
            l->numbers[k] = ++l->used;
            if (!step_prime_write(&found->records, l->steps.primes + k, groups, error))
                return false;
        }
        certificate_put_small(&l->step_records, "down", (const slong[]){parent, l->numbers[k] - 1},
                              2);
        step_down(y, groups->all->space, &found->lattices[first + parent].lattice,
                  l->steps.primes + k);
        census_add(found, y, g, f->element[f->count - 1]);
    }
    return true;
}

static bool list_genera(census *found, genus_groups *groups, rng *random, fault *error) {
    const slong count = ratmat_rows(&found->genus_sizes);
    const slong bits = labs(fmpz_mat_max_bits(found->genus_sizes.num));
    SCOPED(lister, l);
    if (bits > 1 && !step_primes_init(&l->steps, groups, PRIMES_PER_BIT * bits, random, error))
        return false;
    l->numbers = NEW_ARRAY(slong, l->steps.count);
    progress_phase("classes in each genus");
    for (slong g = 0; g < count; g++) {
        progress_steps(found->listed, fmpz_get_si(found->count));
        if (!list_genus(found, l, groups, g, error))
            return false;
    }
    certificate_append(&found->records, &l->step_records);
    return true;
}

static void tabulate(census *found, const genus_groups *groups) {
    SCOPED(ratmat, relations);
    ratmat_zero(&found->genus_sizes, fmpz_get_si(groups->all->count), 1);
    for (slong g = 0; g < ratmat_rows(&found->genus_sizes); g++) {
        genus_group(relations, groups, g);
        triangular_index(ratmat_at(&found->genus_sizes, g, 0), relations);
    }
}

bool census_by_steps(census *result, genus_groups *groups, const census_settings *settings,
                     rng *random, fault *error) {
    if (!genus_groups_find(groups, settings->unconditional, random, error) ||
        !genus_groups_count(result->count, groups, error) ||
        (settings->lists && !census_admits(groups->all->space, result->count, error)))
        return false;
    result->under_grh = groups->proof.rays.under_grh;
    certificate_append(&result->records, &groups->records);
    if (settings->lists || fmpz_cmp_si(groups->all->count, MOST_TABULATED_GENERA) <= 0)
        tabulate(result, groups);
    return !settings->lists || list_genera(result, groups, random, error);
}
