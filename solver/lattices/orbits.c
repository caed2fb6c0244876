/* The candidates are the lines over the field of the simple module. Where those are many and one
 * endomorphism makes the functionals a cyclic module, they are the generators of its submodules. */
#include "solver/lattices/orbits.h"

#include "solver/core/caps.h"
#include "solver/core/polynomial_factors.h"
#include "solver/core/subspace.h"

/* An attempt at a cyclic module costs about as much as a few lines. */
enum { FEW_LINES = 16, LINES_PER_ATTEMPT = 4, MOST_ATTEMPTS = 2000, COEFFICIENT_BOUND = 1000 };
enum { MOST_BUCKETS = 1 << 14 };

typedef struct {
    orbit_list *found;
    const fmpz *prime;
    slong size;
    const map_lattice *endomorphisms;
    ratmat corner;  /* the functionals */
    ratmat moves;   /* takes a functional to its images under the basis of End(Y), side by side */
    slong *buckets; /* by hash: the last orbit there, from 1, or 0 */
    slong bucket_count;
} search;

static void search_clear(search *s) {
    ratmat_clear(&s->corner);
    ratmat_clear(&s->moves);
    flint_free(s->buckets);
}

/* Entry (j, k m + i) is entry (i, j) of endomorphism k. */
static void find_moves(search *s) {
    if (s->endomorphisms == NULL) {
        ratmat_identity(&s->moves, s->size);
        return;
    }
    const ratmat *const matrices = &s->endomorphisms->matrices;
    const slong rank = ratmat_columns(matrices);
    ratmat_zero(&s->moves, s->size, rank * s->size);
    for (slong i = 0; i < s->size; i++)
        for (slong j = 0; j < s->size; j++)
            for (slong k = 0; k < rank; k++)
                fmpz_mod(ratmat_at(&s->moves, j, k * s->size + i),
                         ratmat_at(matrices, i * s->size + j, k), s->prime);
}

static void offer(search *s, const ratmat *functional) {
    SCOPED(ratmat, span);
    ratmat_mul(span, functional, &s->moves);
    ratmat_reshape(span, span, s->size);
    hermite_modulo(span, span, s->prime);
    slong *const bucket = s->buckets + ratmat_hash(span) % (ulong)s->bucket_count;
    for (slong i = *bucket; i > 0; i = s->found->orbits[i - 1].earlier)
        if (ratmat_equal(&s->found->orbits[i - 1].span, span))
            return;
    orbit *const added = ARRAY_PUSH(s->found->orbits, s->found->count);
    added->earlier = *bucket;
    *bucket = s->found->count;
    ratmat_swap(&added->span, span);
    ratmat_mod(&added->functional, functional, s->prime);
}

/* Appends a functional and its images under the powers of a matrix, `count` rows in all. */
static void append_powers(ratmat *rows, const ratmat *functional, const ratmat *matrix, slong count,
                          const fmpz_t prime) {
    SCOPED(ratmat, power);
    ratmat_set(power, functional);
    for (slong k = 0; k < count; k++) {
        ratmat_mod(power, power, prime);
        ratmat_append_rows(rows, power);
        ratmat_mul(power, power, matrix);
    }
}

/* Offers the sum of `lead` with each member of the span of the rows. */
static void offer_coset(search *s, const ratmat *lead, const ratmat *rows) {
    const slong count = ratmat_rows(rows);
    SCOPED_ARRAY(slong, digits, count);
    SCOPED(ratmat, functional);
    ratmat_set(functional, lead);
    fmpz *const values = ratmat_at(functional, 0, 0);
    for (slong k = 0; k >= 0;) {
        offer(s, functional);
        for (k = count - 1; k >= 0; k--) {
            _fmpz_vec_add(values, values, ratmat_at(rows, k, 0), s->size);
            if (fmpz_cmp_si(s->prime, ++digits[k]) > 0)
                break;
            digits[k] = 0;
        }
    }
}

static void offer_lines(search *s, const ratmat *scalar, slong degree) {
    SCOPED(subspace, earlier);
    SCOPED(ratmat, frame);
    SCOPED(ratmat, lead);
    subspace_init_fmpz(earlier, s->size, s->prime);
    for (slong i = 0; i < ratmat_rows(&s->corner); i++) {
        ratmat_row(lead, &s->corner, i);
        if (subspace_contains(earlier, lead))
            continue;
        offer_coset(s, lead, frame);
        append_powers(frame, lead, scalar, degree, s->prime);
        subspace_add(earlier, frame);
    }
}

/* Offers g(u) times the first of the `powers`, for the divisor times each divisor g of the factors
 * from number k on, but for the whole product. */
static void offer_divisors(search *s, const ratmat *powers, const fmpz_poly_factor_t factors,
                           slong k, const fmpz_poly_t divisor) {
    if (k < factors->num) {
        SCOPED_POLY(fmpz_poly, multiple);
        fmpz_poly_set(multiple, divisor);
        for (slong times = 0; times <= factors->exp[k]; times++) {
            offer_divisors(s, powers, factors, k + 1, multiple);
            fmpz_poly_mul(multiple, multiple, factors->p + k);
        }
    } else if (divisor->length < ratmat_rows(powers)) {
        SCOPED(ratmat, functional);
        ratmat_zero(functional, 1, ratmat_rows(powers));
        _fmpz_vec_set(ratmat_at(functional, 0, 0), divisor->coeffs, divisor->length);
        ratmat_mul(functional, functional, powers);
        offer(s, functional);
    }
}

/* Tries a random functional and a random endomorphism. */
static bool offer_cyclic(search *s, slong most, rng *random) {
    const slong dimension = ratmat_rows(&s->corner);
    SCOPED(ratmat, weights);
    SCOPED(ratmat, symmetry);
    SCOPED(ratmat, start);
    SCOPED(ratmat, powers);
    SCOPED(ratmat, relation);
    SCOPED_POLY(fmpz_poly, polynomial);
    SCOPED_POLY(fmpz_poly_factor, factors);
    ratmat_random(weights, ratmat_columns(&s->endomorphisms->matrices), 1, COEFFICIENT_BOUND,
                  random);
    ratmat_smod(weights, weights, s->prime);
    ratmat_mul(symmetry, &s->endomorphisms->matrices, weights);
    ratmat_reshape(symmetry, symmetry, s->size);
    ratmat_transpose(symmetry, symmetry);
    random_combination(start, &s->corner, s->prime, random);
    append_powers(powers, start, symmetry, dimension + 1, s->prime);
    kernel_modulo_fmpz(relation, powers, s->prime);
    if (ratmat_rows(relation) > 1 || fmpz_is_zero(ratmat_at(relation, 0, dimension)))
        return false;
    for (slong k = 0; k <= dimension; k++)
        fmpz_poly_set_coeff_fmpz(polynomial, k, ratmat_at(relation, 0, k));
    factor_modulo(factors, polynomial, s->prime);
    slong divisors = 1;
    for (slong k = 0; k < factors->num && divisors <= most; k++)
        divisors *= factors->exp[k] + 1;
    if (divisors > most)
        return false;
    fmpz_poly_one(polynomial);
    offer_divisors(s, powers, factors, 0, polynomial);
    ratmat_mul(symmetry, &s->endomorphisms->elements, weights);
    ratmat_transpose(symmetry, symmetry);
    certificate_put_rows(&s->found->records, "cyclic", NULL, start->num);
    certificate_put_rows(&s->found->records, "symmetry", symmetry->den, symmetry->num);
    return true;
}

/* More than half their number, or else one more than the cap. */
static slong count_lines(const fmpz_t prime, slong degree, slong dimension) {
    SCOPED_FMPZ(count);
    fmpz_pow_ui(count, prime, (ulong)(dimension - degree));
    return fmpz_cmp_si(count, CAP_SUBLATTICES) > 0 ? CAP_SUBLATTICES + 1 : fmpz_get_si(count);
}

bool orbit_list_init(orbit_list *result, const simple_modules *all, slong j, const sublattice *y,
                     const ratmat *top, const map_lattice *endomorphisms, rng *random,
                     fault *error) {
    SCOPED(search, s);
    SCOPED(ratmat, scalar);
    *s = (search){.found = result,
                  .prime = all->prime,
                  .size = all->space->size,
                  .endomorphisms = endomorphisms};
    corner_functionals(&s->corner, all, j, y, top);
    const slong degree = simple_module_degree(all->modules + j);
    const slong dimension = ratmat_rows(&s->corner);
    if (dimension == 0)
        return true;
    find_moves(s);
    const slong lines = count_lines(all->prime, degree, dimension);
    s->bucket_count = FLINT_MIN(lines, MOST_BUCKETS);
    s->buckets = NEW_ARRAY(slong, s->bucket_count);
    const bool wants_cyclic = endomorphisms != NULL && lines > FEW_LINES;
    const slong attempts = wants_cyclic ? FLINT_MIN(lines / LINES_PER_ATTEMPT, MOST_ATTEMPTS) : 0;
    for (slong attempt = 0; attempt < attempts; attempt++)
        if (offer_cyclic(s, FLINT_MIN(lines, CAP_SUBLATTICES), random))
            return true;
    if (lines > CAP_SUBLATTICES)
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "a lattice has more than %d maximal sublattices at one prime, and too few "
                         "automorphisms to cut them down",
                         CAP_SUBLATTICES);
    functional_action(scalar, all->space, y, &all->modules[j].scalar);
    offer_lines(s, scalar, degree);
    return true;
}

void orbit_list_clear(orbit_list *list) {
    for (slong i = 0; i < list->count; i++) {
        ratmat_clear(&list->orbits[i].span);
        ratmat_clear(&list->orbits[i].functional);
    }
    flint_free(list->orbits);
    certificate_writer_clear(&list->records);
    *list = (orbit_list){0};
}
