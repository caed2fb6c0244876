#include "solver/front/root_field.h"

#include <string.h>

#include "solver/core/progress.h"
#include "solver/core/subspace.h"
#include "solver/front/regular_roots.h"
#include "solver/front/root_primes.h"
#include "solver/numeric/knapsack.h"

enum {
    /* Monomials that follow the tower of fields miss few integers if the roots are close to
     * generating them. Past this many bits of discriminant to spare, low degrees do better. */
    TOWER_SPARE_BITS = 48,
    MOST_LETTERS = 16, /* roots in the monomials of low degree */
};

static void take_polynomial(root_field *field, const fmpq_poly_t polynomial) {
    fmpz_poly_struct *const given = &field->given;
    SCOPED_POLY(fmpz_poly, repeated);
    SCOPED_FMPZ(power);
    fmpq_poly_get_numerator(given, polynomial);
    fmpz_poly_derivative(repeated, given);
    fmpz_poly_gcd(repeated, repeated, given);
    fmpz_poly_div(given, given, repeated);
    fmpz_poly_primitive_part(given, given);
    fmpz_poly_set(&field->polynomial, given);
    fmpz_one(fmpz_poly_lead(&field->polynomial));
    fmpz_one(power);
    for (slong k = fmpz_poly_degree(given) - 1; k >= 0; k--) {
        fmpz_mul(field->polynomial.coeffs + k, given->coeffs + k, power);
        fmpz_mul(power, power, fmpz_poly_lead(given));
    }
}

/* The order of the group that the first `count` generators give. */
static slong generate(root_field *field, slong count) {
    finite_group_clear(&field->group);
    MUST(finite_group_init(&field->group, field->inverses, count, field->roots.count,
                           field->degree));
    return field->group.order;
}

/* Two random elements often generate, and each further one that is kept doubles the order. */
static void choose_generators(root_field *field) {
    enum { TRIES_PER_COUNT = 16 };
    const slong points = field->roots.count;
    const slong most = (slong)FLINT_BIT_COUNT((ulong)field->degree);
    rng random = {0};
    field->inverses = NEW_ARRAY(slong, (most + 1) * points);
    for (slong tried = 0, count = 0; generate(field, count) < field->degree; tried++) {
        count = FLINT_MIN(1 + tried / TRIES_PER_COUNT, most);
        for (slong k = 0; k < count; k++) {
            const slong g = 1 + (slong)rng_below(&random, (ulong)field->degree - 1);
            memcpy(field->inverses + k * points, field->roots.images + g * points,
                   (size_t)points * sizeof(slong));
        }
    }
}

/* g s takes root i to g(s(i)). */
static void renumber_images(root_field *field) {
    const slong points = field->roots.count;
    slong *const images = field->roots.images;
    for (slong g = 1; g < field->degree; g++) {
        const slong *const inverse = field->inverses + field->group.letter[g] * points;
        for (slong i = 0; i < points; i++)
            images[g * points + inverse[i]] = images[field->group.parent[g] * points + i];
    }
}

const slong *root_field_generator(const root_field *field, slong k) {
    return field->roots.images + field->group.step[k] * field->roots.count;
}

/* The state of the choice of monomials, modulo q. */
typedef struct {
    root_field *field; /* borrowed */
    ratmat roots, monomials;
    subspace span;
} monomial_search;

static void monomial_search_clear(monomial_search *search) {
    ratmat_clear(&search->roots);
    ratmat_clear(&search->monomials);
    subspace_clear(&search->span);
}

/* Keeps the product if it is independent of the monomials so far. */
static void offer_monomial(monomial_search *search, slong parent, slong letter) {
    const slong next = search->span.dimension;
    if (next == search->field->degree)
        return;
    fmpz *const row = ratmat_at(&search->monomials, next, 0);
    for (slong g = 0; g < search->field->degree; g++)
        fmpz_set_ui(row + g, nmod_mul(fmpz_get_ui(ratmat_at(&search->monomials, parent, g)),
                                      fmpz_get_ui(ratmat_at(&search->roots, letter, g)),
                                      search->span.prime));
    search->field->parent[next] = parent;
    search->field->letter[next] = letter;
    subspace_add_vector(&search->span, row);
}

static void follow_tower(monomial_search *search) {
    const root_group *const roots = &search->field->roots;
    for (slong k = 0; k < roots->base_length; k++)
        for (slong j = 0; j < search->span.dimension; j++)
            offer_monomial(search, j, roots->base[k]);
}

static void follow_degrees(monomial_search *search) {
    const root_group *const roots = &search->field->roots;
    SCOPED_ARRAY(bool, allowed, roots->count);
    for (slong k = 0; k < roots->base_length; k++)
        allowed[roots->base[k]] = true;
    for (slong i = 0; i < FLINT_MIN(roots->count, MOST_LETTERS); i++)
        allowed[i] = true;
    for (slong j = 0; j < search->span.dimension; j++)
        for (slong i = search->field->letter[j]; i < roots->count; i++)
            if (allowed[i])
                offer_monomial(search, j, i);
}

static void choose_monomials(root_field *field) {
    SCOPED(monomial_search, search);
    SCOPED_FMPZ(prime);
    fmpz_set_ui(prime, field->roots.prime);
    field->parent = NEW_ARRAY(slong, field->degree);
    field->letter = NEW_ARRAY(slong, field->degree);
    search->field = field;
    root_field_values(&search->roots, field, prime);
    ratmat_zero(&search->monomials, field->degree, field->degree);
    for (slong g = 0; g < field->degree; g++)
        fmpz_one(ratmat_at(&search->monomials, 0, g));
    subspace_init(&search->span, field->degree, field->roots.prime);
    subspace_add_vector(&search->span, ratmat_at(&search->monomials, 0, 0));
    if (spare_discriminant_bits(field) <= TOWER_SPARE_BITS)
        follow_tower(search);
    else
        follow_degrees(search);
    MUST(search->span.dimension == field->degree);
}

bool root_field_init(root_field *result, const fmpq_poly_t polynomial, const fmpz *known,
                     slong known_count, fault *error) {
    take_polynomial(result, polynomial);
    if (!regular_root_group(&result->roots, &result->polynomial, known, known_count) &&
        !root_group_init(&result->roots, &result->polynomial, knapsack_step, error))
        return false;
    result->degree = result->roots.order;
    choose_generators(result);
    renumber_images(result);
    progress_phase("ring of integers");
    if (!find_root_primes(result, known, known_count, error))
        return false;
    choose_monomials(result);
    return true;
}

void root_field_clear(root_field *field) {
    fmpz_poly_clear(&field->given);
    fmpz_poly_clear(&field->polynomial);
    root_group_clear(&field->roots);
    finite_group_clear(&field->group);
    flint_free(field->inverses);
    ratmat_clear(&field->forms);
    ratmat_clear(&field->primes);
    flint_free(field->parent);
    flint_free(field->letter);
    *field = (root_field){0};
}

bool root_field_uses(const root_field *field, slong i) {
    bool first = true;
    for (slong g = 1; g < field->degree; g++) {
        if (field->letter[g] == i)
            return true;
        first &= field->roots.images[g * field->roots.count + i] >= i;
    }
    return first;
}

void lift_simple_root(fmpz_t root, const fmpz_poly_t f, ulong prime, const fmpz_t modulus) {
    SCOPED_FMPZ(reached);
    SCOPED_FMPZ(value);
    SCOPED_FMPZ(slope);
    for (fmpz_set_ui(reached, prime); fmpz_cmp(reached, modulus) < 0;) {
        fmpz_mul(reached, reached, reached);
        fmpz_gcd(reached, reached, modulus);
        fmpz_zero(value);
        fmpz_zero(slope);
        for (slong k = fmpz_poly_degree(f); k >= 0; k--) {
            fmpz_mul(slope, slope, root);
            fmpz_add(slope, slope, value);
            fmpz_mod(slope, slope, reached);
            fmpz_mul(value, value, root);
            fmpz_add(value, value, f->coeffs + k);
            fmpz_mod(value, value, reached);
        }
        MUST(fmpz_invmod(slope, slope, reached));
        fmpz_submul(root, value, slope);
        fmpz_mod(root, root, reached);
    }
}

void root_field_values(ratmat *result, const root_field *field, const fmpz_t modulus) {
    const root_group *const roots = &field->roots;
    ratmat_zero(result, roots->count, field->degree);
    for (slong i = 0; i < roots->count; i++) {
        fmpz_set_ui(ratmat_at(result, i, 0), roots->residues[i]);
        lift_simple_root(ratmat_at(result, i, 0), &field->polynomial, roots->prime, modulus);
    }
    for (slong i = 0; i < roots->count; i++)
        for (slong g = 1; g < field->degree; g++)
            fmpz_set(ratmat_at(result, i, g),
                     ratmat_at(result, roots->images[g * roots->count + i], 0));
}

static void multiply_entries(fmpz *result, const fmpz *a, const fmpz *b, slong length,
                             const fmpz_t modulus) {
    if (!COEFF_IS_MPZ(*modulus)) {
        nmod_t word;
        nmod_init(&word, fmpz_get_ui(modulus));
        for (slong g = 0; g < length; g++)
            fmpz_set_ui(result + g, nmod_mul(fmpz_get_ui(a + g), fmpz_get_ui(b + g), word));
        return;
    }
    for (slong g = 0; g < length; g++) {
        fmpz_mul(result + g, a + g, b + g);
        fmpz_mod(result + g, result + g, modulus);
    }
}

void root_field_monomials(ratmat *result, const root_field *field, const ratmat *roots,
                          const fmpz_t modulus) {
    ratmat_zero(result, field->degree, field->degree);
    for (slong g = 0; g < field->degree; g++)
        fmpz_one(ratmat_at(result, 0, g));
    for (slong j = 1; j < field->degree; j++)
        multiply_entries(ratmat_at(result, j, 0), ratmat_at(result, field->parent[j], 0),
                         ratmat_at(roots, field->letter[j], 0), field->degree, modulus);
}

void values_multiply(ratmat *result, const ratmat *a, const ratmat *b, const fmpz_t modulus) {
    SCOPED(ratmat, product);
    ratmat_zero(product, ratmat_rows(a), ratmat_columns(a));
    for (slong i = 0; i < ratmat_rows(a); i++)
        multiply_entries(ratmat_at(product, i, 0), ratmat_at(a, i, 0),
                         ratmat_at(b, ratmat_rows(b) == 1 ? 0 : i, 0), ratmat_columns(a), modulus);
    ratmat_swap(result, product);
}

void values_move(ratmat *result, const root_field *field, const ratmat *values, slong k) {
    SCOPED_ARRAY(slong, columns, field->degree);
    for (slong g = 0; g < field->degree; g++)
        columns[g] = field->group.step[g * field->group.generator_count + k];
    ratmat_pick_columns(result, values, columns, field->degree);
}
