/* Roots are adjoined one at a time. The embeddings of the field so far are the Galois orbit of a
 * tuple of roots, and the orbits on pairs (embedding, root) are the factors of the polynomial over
 * that field. This is done where Frobenius has long cycles, and then carried to the split prime. */
#include "solver/pari/root_group.h"

#include <string.h>

#include "formats/base/limits.h"
#include "solver/core/progress.h"
#include "solver/pari/orbit_sums.h"
#include "solver/pari/root_labels.h"
#include "solver/pari/splitting_field.h"

enum {
    PRIMES_UNSUSPECTED = LIMIT_DEGREE / 2,
    /* Polynomials of the degree that is sure to tell orbits apart are used if that is at most this.
     * Otherwise the degree starts low, and is doubled whenever the group turns out wrong. */
    AFFORDABLE_DEGREE = 64,
    FIRST_DEGREE = 8,
    FEW_CYCLES = 32,
    MOST_ATTEMPTS = 10,
};

typedef enum { TOWER_BUILT, TOWER_WRONG, TOWER_TOO_LARGE } tower_outcome;

/* On PARI's stack. Embedding 0 sends each root of the base to itself. */
typedef struct {
    unramified_roots *roots;
    rng *random;
    knapsack_method *step;
    long low_degree;
    long size, length; /* the number of embeddings, and of roots in the base */
    long *tuples;      /* the images of the base under each embedding */
    long *colours;     /* entry t * count + j numbers the orbit of (embedding t, root j) */
    long colour_count;
    long degree;     /* polynomials of this degree give every function on the embeddings */
    long *frobenius; /* on the embeddings */
} tower;

/* The degree of the factor with this colour, as seen from an embedding. */
static long block_size(const tower *field, long embedding, long colour) {
    long size = 0;
    for (long j = 0; j < field->roots->count; j++)
        size += field->colours[embedding * field->roots->count + j] == colour;
    return size;
}

static bool find_frobenius(tower *field) {
    const long length = field->length;
    long *const image = stack_numbers(length);
    field->frobenius = stack_numbers(field->size);
    for (long t = 0; t < field->size; t++) {
        for (long k = 0; k < length; k++)
            image[k] = field->roots->frobenius[field->tuples[t * length + k]];
        long u = 0;
        while (u < field->size &&
               memcmp(field->tuples + u * length, image, (size_t)length * sizeof(long)) != 0)
            u++;
        if (u == field->size)
            return false;
        field->frobenius[t] = u;
    }
    return true;
}

/* `root` is the first of its colour at embedding 0. */
static void adjoin(tower *field, long root) {
    const long count = field->roots->count;
    const long colour = field->colours[root];
    const long block = block_size(field, 0, colour);
    const tower below = *field;
    field->length++;
    field->degree += block - 1;
    field->tuples = stack_numbers(below.size * block * field->length);
    field->colours = stack_numbers(below.size * block * count);
    field->size = 0;
    for (long pair = 0; pair < below.size * count; pair++) {
        if (below.colours[pair] != colour)
            continue;
        long *const tuple = field->tuples + field->size * field->length;
        long *const colours = field->colours + field->size++ * count;
        memcpy(tuple, below.tuples + pair / count * below.length,
               (size_t)below.length * sizeof(long));
        memcpy(colours, below.colours + pair / count * count, (size_t)count * sizeof(long));
        tuple[below.length] = pair % count;
        colours[pair % count] = field->colour_count;
    }
    field->colour_count++;
}

static void pair_tuple(long *tuple, const tower *field, long pair) {
    const long count = field->roots->count;
    memcpy(tuple, field->tuples + pair / count * field->length,
           (size_t)field->length * sizeof(long));
    tuple[field->length] = pair % count;
}

/* The least of the sorted images of a tuple under Frobenius, and how many images there are. */
static long least_set(long *tuple, long length, const unramified_roots *roots) {
    const pari_sp top = avma;
    GEN image = zero_zv(length);
    memcpy(image + 1, tuple, (size_t)length * sizeof(long));
    vecsmall_sort(image);
    GEN first = leafcopy(image);
    GEN least = first;
    long size = 0;
    do {
        for (long k = 1; k <= length; k++)
            image[k] = roots->frobenius[image[k]];
        vecsmall_sort(image);
        least = vecsmall_lexcmp(image, least) < 0 ? leafcopy(image) : least;
        size++;
    } while (!zv_equal(image, first));
    memcpy(tuple, least + 1, (size_t)length * sizeof(long));
    set_avma(top);
    return size;
}

/* The number, from 1, of the cycle of a pair that has none yet. */
static long find_cycle(tuple_cycles *cycles, const tower *field, long pair) {
    const size_t bytes = (size_t)cycles->length * sizeof(long);
    long *const member = cycles->members + cycles->count * cycles->length;
    pair_tuple(member, field, pair);
    if (!cycles->are_sets)
        return ++cycles->count;
    cycles->sizes[cycles->count] = least_set(member, cycles->length, field->roots);
    for (long c = 0; c < cycles->count; c++)
        if (memcmp(cycles->members + c * cycles->length, member, bytes) == 0)
            return c + 1;
    return ++cycles->count;
}

/* Lists the cycles of Frobenius on the pairs of one colour, and gives each such pair its number. */
static void list_cycles(tuple_cycles *cycles, long *cycle_of, const tower *field, long colour) {
    const long count = field->roots->count;
    for (long pair = 0; pair < field->size * count; pair++) {
        if (field->colours[pair] != colour || cycle_of[pair] > 0)
            continue;
        const long cycle = find_cycle(cycles, field, pair);
        long length = 0;
        for (long at = pair; cycle_of[at] == 0; length++) {
            cycle_of[at] = cycle;
            at = field->frobenius[at / count] * count + field->roots->frobenius[at % count];
        }
        if (!cycles->are_sets)
            cycles->sizes[cycle - 1] = length;
    }
}

/* Splits one colour by the orbits of its tuples, or of their sets. */
static bool split_colour(tower *field, long colour, long block, bool are_sets) {
    const long pairs = field->size * field->roots->count;
    const long sure_degree = field->degree + block - 1;
    tuple_cycles cycles = {.length = field->length + 1, .are_sets = are_sets, .step = field->step};
    cycles.degree =
        sure_degree > AFFORDABLE_DEGREE ? FLINT_MIN(sure_degree, field->low_degree) : sure_degree;
    SCOPED_ARRAY(long, members, field->size *block *cycles.length);
    SCOPED_ARRAY(long, sizes, field->size *block);
    SCOPED_ARRAY(long, orbit, field->size *block);
    SCOPED_ARRAY(long, cycle_of, pairs);
    cycles.members = members;
    cycles.sizes = sizes;
    list_cycles(&cycles, cycle_of, field, colour);
    unramified_roots_lift(field->roots, galois_orbits_bits(field->roots, &cycles));
    const long found = galois_orbits(orbit, field->roots, &cycles, field->random);
    const long first = field->colour_count;
    field->colour_count += found;
    for (long pair = 0; pair < pairs && found > 0; pair++)
        if (cycle_of[pair] > 0)
            field->colours[pair] = first + orbit[cycle_of[pair] - 1];
    /* A true orbit has equally many roots at each embedding. */
    bool even = found > 0;
    for (long next = first; next < first + found; next++)
        for (long t = 1; t < field->size && even; t++)
            even = block_size(field, t, next) == block_size(field, 0, next);
    return even;
}

/* Factors each factor of the field below over this one. There are fewer sets than tuples, and their
 * orbits cut a large knapsack into smaller ones. */
static bool split_colours(tower *field, bool are_sets) {
    bool sound = true;
    for (long colour = 0, before = field->colour_count; sound && colour < before; colour++) {
        const long block = block_size(field, 0, colour);
        if (block > 1 && (!are_sets || field->size * block > FEW_CYCLES * field->roots->degree))
            sound = split_colour(field, colour, block, are_sets);
    }
    return sound;
}

static tower_outcome build_tower(tower *field) {
    field->size = 1;
    field->tuples = stack_numbers(0);
    field->frobenius = stack_numbers(1);
    field->colours = field->roots->factor;
    field->colour_count = lg(field->roots->factors) - 1;
    for (long root = 0; root < field->roots->count; root++) {
        const long block = block_size(field, 0, field->colours[root]);
        if (block == 1)
            continue;
        if (field->size * block > LIMIT_DEGREE)
            return TOWER_TOO_LARGE;
        adjoin(field, root);
        if (!find_frobenius(field) || !split_colours(field, true) || !split_colours(field, false))
            return TOWER_WRONG;
    }
    return TOWER_BUILT;
}

/* Each colour is now one root, at each embedding. */
static void take_group(root_group *group, const tower *field) {
    const long count = group->count;
    long *const root_with = stack_numbers(field->colour_count);
    flint_free(group->images);
    group->images = NEW_ARRAY(slong, field->size * count);
    group->order = field->size;
    for (long j = 0; j < count; j++)
        root_with[field->colours[j]] = j;
    for (long pair = 0; pair < field->size * count; pair++)
        group->images[pair / count * count + root_with[field->colours[pair]]] = pair % count;
    group->base_length = field->length;
    memcpy(group->base, field->tuples, (size_t)field->length * sizeof(slong));
}

/* One prime in n splits. If the first is slow to come, the degree n is estimated. */
bool root_group_begin(root_group *group, const fmpz_poly_t polynomial, fault *error) {
    SESSION();
    GEN f = gen_from_fmpz_poly(polynomial);
    group->count = degpol(f);
    group->residues = NEW_ARRAY(ulong, group->count);
    group->base = NEW_ARRAY(slong, group->count);
    bool splits = false;
    group->prime = (UWORD(1) << 59) - (UWORD(1) << 40);
    for (slong tried = 0; !splits; tried++) {
        if (tried == PRIMES_UNSUSPECTED && !splitting_field_seems_small(polynomial, error))
            return false;
        const pari_sp top = avma;
        group->prime = n_nextprime(group->prime, 1);
        GEN reduction = ZX_to_Flx(f, group->prime);
        splits = Flx_is_totally_split(reduction, group->prime);
        set_avma(top);
    }
    return true;
}

bool root_group_init(root_group *result, const fmpz_poly_t polynomial, knapsack_method *step,
                     fault *error) {
    SESSION();
    progress_phase("Galois group");
    GEN f = gen_from_fmpz_poly(polynomial);
    if (!root_group_begin(result, polynomial, error))
        return false;
    unramified_roots roots;
    rng random = {0};
    unramified_roots_init(&roots, f);
    for (long attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        tower field = {.roots = &roots,
                       .random = &random,
                       .step = step,
                       .low_degree = FIRST_DEGREE << attempt};
        const tower_outcome outcome = build_tower(&field);
        if (outcome == TOWER_TOO_LARGE)
            return fault_limit(error, 0, "the degree of the splitting field", LIMIT_DEGREE);
        if (outcome == TOWER_WRONG)
            continue;
        take_group(result, &field);
        if (label_roots(result, f, &roots, field.frobenius, &random))
            return true;
    }
    return fault_set(error, FAULT_UNDECIDED, 0, "the search for the Galois group gave up");
}

void root_group_clear(root_group *group) {
    flint_free(group->residues);
    flint_free(group->images);
    flint_free(group->base);
    *group = (root_group){0};
}
