#include "solver/compare/hom.h"

#include "solver/core/caps.h"
#include "solver/core/lattice.h"

/* A residue counts as small if it leaves this many bits of the modulus unused. */
enum { SPARE_BITS = 12, SAMPLE_BOUND = 50, GROWTH_SHARE = 16 };
/* The checker repeats the work modulo the first prime, where its products then fit a word. */
enum { FIRST_PRIME_BITS = 25 };
/* Short members are looked for with this many primes, and this many congruences. */
enum { FIRST_PRIMES = 4, CONGRUENCES = 16 };

static void approximation_clear(approximation *a) {
    ratmat_clear(&a->residues);
    fmpz_clear(a->modulus);
}

static slong leading_column(const ratmat *rows, slong i) {
    slong j = 0;
    while (j < ratmat_columns(rows) && fmpz_is_zero(ratmat_at(rows, i, j)))
        j++;
    return j;
}

static bool have_same_pivots(const ratmat *a, const ratmat *b) {
    bool same = ratmat_rows(a) == ratmat_rows(b);
    for (slong i = 0; same && i < ratmat_rows(a); i++)
        same = leading_column(a, i) == leading_column(b, i);
    return same;
}

/* Takes one more prime. If it disagrees with the others, some prime was unlucky, and all are
 * dropped. Each is random, so no input can make that likely. */
static void refine(approximation *a, const tuple *x, const spin *source, const tuple *y,
                   const ratmat *sample, rng *random) {
    SCOPED(ratmat, residues);
    const bool is_first = fmpz_is_zero(a->modulus);
    const ulong least = UWORD(1) << (is_first ? FIRST_PRIME_BITS : FLINT_BITS - 6);
    ulong prime = 0;
    do
        prime = n_nextprime(least + rng_below(random, least), 0);
    while (!maps_modulo(residues, x, source, y, prime, sample));
    if (is_first || fmpz_fdiv_ui(a->modulus, prime) == 0 ||
        !have_same_pivots(residues, &a->residues)) {
        ratmat_swap(&a->residues, residues);
        fmpz_set_ui(a->modulus, prime);
        a->first_prime = prime;
        return;
    }
    SCOPED_NMOD_MAT(reduced, ratmat_rows(residues), ratmat_columns(residues), prime);
    fmpz_mat_get_nmod_mat(reduced, residues->num);
    fmpz_mat_CRT_ui(a->residues.num, a->residues.num, a->modulus, reduced, 0);
    fmpz_mul_ui(a->modulus, a->modulus, prime);
}

/* The fractions of small height with these residues, if they have a small common denominator. */
static bool reconstruct(ratmat *result, const approximation *a) {
    const flint_bitcnt_t room = fmpz_bits(a->modulus) - SPARE_BITS;
    SCOPED_FMPZ(denominator);
    SCOPED_FMPZ(numerator);
    SCOPED_FMPQ(fraction);
    fmpz_one(denominator);
    for (slong i = 0; i < ratmat_rows(&a->residues); i++)
        for (slong j = ratmat_columns(&a->residues) - 1; j >= 0; j--) {
            fmpz_mul(numerator, denominator, ratmat_at(&a->residues, i, j));
            fmpz_smod(numerator, numerator, a->modulus);
            if (fmpz_bits(numerator) + fmpz_bits(denominator) <= room)
                continue;
            if (!fmpq_reconstruct_fmpz(fraction, ratmat_at(&a->residues, i, j), a->modulus) ||
                fmpz_bits(fmpq_numref(fraction)) + fmpz_bits(fmpq_denref(fraction)) > room)
                return false;
            fmpz_lcm(denominator, denominator, fmpq_denref(fraction));
            if (fmpz_bits(denominator) > room)
                return false;
        }
    ratmat_scale(result, &a->residues, denominator, NULL);
    ratmat_smod(result, result, a->modulus);
    ratmat_scale(result, result, NULL, denominator);
    return true;
}

/* The integer rows in the span of rows in reduced echelon form. Their entries at the pivots are
 * reduced first, as that is cheap and leaves little to do. */
static void saturate(ratmat *rows) {
    SCOPED(ratmat, weights);
    if (!ratmat_is_integral(rows)) {
        integral_sublattice(weights, rows);
        list_reduce(weights);
        ratmat_mul(rows, weights, rows);
    }
    list_reduce(rows);
}

static bool all_intertwine(const ratmat *list, const tuple *x, const tuple *y) {
    SCOPED(ratmat, map);
    for (slong i = 0; i < ratmat_rows(list); i++) {
        list_member(map, list, i, y->size);
        if (!map_intertwines(map, x, y))
            return false;
    }
    return true;
}

/* Takes one more prime, or for a long modulus a fixed share more, since each attempt to reconstruct
 * then costs as much as many primes. */
static void lengthen(approximation *a, const tuple *x, const spin *source, const tuple *y,
                     const ratmat *sample, rng *random) {
    for (slong left = (slong)fmpz_size(a->modulus) / GROWTH_SHARE; left >= 0; left--)
        refine(a, x, source, y, sample, random);
}

/* Takes more primes, and says whether the basis has come out. */
static bool advance(hom *h, const tuple *x, const tuple *y, rng *random) {
    lengthen(&h->known, x, &h->source, y, NULL, random);
    if (!reconstruct(&h->basis, &h->known))
        return false;
    if (hom_rank(h) > 0)
        saturate(&h->basis);
    return all_intertwine(&h->basis, x, y);
}

bool hom_begin(hom *result, const tuple *x, const tuple *y, rng *random, fault *error) {
    spin_init(&result->source, x, random);
    if (ratmat_rows(&result->source.seeds) * y->size * x->size * y->size > CAP_HOM_ENTRIES)
        return fault_limit(error, 0,
                           "the number of entries that the maps between the lattices need",
                           CAP_HOM_ENTRIES);
    for (slong k = 0; k < FIRST_PRIMES && !result->complete; k++)
        result->complete = advance(result, x, y, random);
    return true;
}

void hom_finish(hom *h, const tuple *x, const tuple *y, rng *random) {
    while (!h->complete)
        h->complete = advance(h, x, y, random);
    ratmat_clear(&h->known.residues);
}

bool hom_init(hom *result, const tuple *x, const tuple *y, rng *random, fault *error) {
    if (!hom_begin(result, x, y, random, error))
        return false;
    hom_finish(result, x, y, random);
    return true;
}

/* A map is the combination of the rows in echelon form by its own entries at their pivots. If it is
 * short, those entries and a few random sums of its others make a short vector of this lattice. */
void hom_short_members(ratmat *result, const hom *h, const tuple *x, const tuple *y, rng *random) {
    const approximation *const known = &h->known;
    const slong rank = ratmat_rows(&known->residues);
    SCOPED(ratmat, sums);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, map);
    ratmat_random(sums, x->size * y->size, CONGRUENCES, 1, random);
    ratmat_mul(sums, &known->residues, sums);
    ratmat_smod(sums, sums, known->modulus);
    ratmat_identity(rows, rank + CONGRUENCES);
    ratmat_put(rows, CONGRUENCES, 0, sums);
    for (slong j = 0; j < CONGRUENCES; j++)
        fmpz_set(ratmat_at(rows, j, j), known->modulus);
    list_reduce(rows);
    ratmat_take_columns(rows, rows, CONGRUENCES, rank);
    ratmat_zero(result, 0, x->size * y->size);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        ratmat_row(map, rows, i);
        ratmat_mul(map, map, &known->residues);
        ratmat_smod(map, map, known->modulus);
        if (ratmat_is_zero(map) || !all_intertwine(map, x, y))
            return;
        ratmat_append_rows(result, map);
    }
}

void hom_clear(hom *h) {
    ratmat_clear(&h->basis);
    spin_clear(&h->source);
    approximation_clear(&h->known);
}

void hom_sample(ratmat *result, const tuple *x, const tuple *y, rng *random) {
    SCOPED(approximation, known);
    SCOPED(spin, source);
    SCOPED(ratmat, sample);
    spin_init(source, x, random);
    ratmat_random(sample, 1, ratmat_rows(&source->seeds) * y->size, SAMPLE_BOUND, random);
    do
        lengthen(known, x, source, y, sample, random);
    while (!reconstruct(result, known) || !all_intertwine(result, x, y));
    ratmat_set_integers(result, result->num);
    ratmat_reshape(result, result, y->size);
}

void hom_write(certificate_writer *writer, const hom *h) {
    const spin *const source = &h->source;
    certificate_put_small(writer, "hom", (const slong[]){(slong)h->known.first_prime}, 1);
    certificate_put_rows(writer, "seed", NULL, source->seeds.num);
    for (slong j = ratmat_rows(&source->seeds); j < ratmat_columns(&source->seeds); j++)
        certificate_put_small(writer, "step", (const slong[]){source->parent[j], source->letter[j]},
                              2);
    certificate_put_rows(writer, "member", NULL, h->basis.num);
}
