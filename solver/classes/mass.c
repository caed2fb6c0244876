#include "solver/classes/mass.h"

#include <math.h>
#include <string.h>

#include "solver/decide/local.h"
#include "solver/group_ring/ring_quotient.h"
#include "solver/pari/narrow_classes.h"
#include "solver/pari/residue_field.h"

/* Larger primes change neither zeta nor the shares of units by much. */
enum { PRIME_BOUND = 1000 };

/* The image of the order in `copies` definite components with one centre F, times O_F. Only Q
 * comes more than once: there the congruences between the components count too. */
typedef struct {
    const number_field *centre;
    slong copies;
    algebra table;
    order ring;
} image;

static void image_clear(image *o) {
    order_clear(&o->ring);
    algebra_clear(&o->table);
}

static void image_init(image *result, const survey *all, slong first, slong copies) {
    const component *const c = all->parts[first].algebra;
    SCOPED(ratmat, idempotent);
    SCOPED(ratmat, basis);
    SCOPED(order, inside);
    ratmat_set(idempotent, &c->idempotent);
    for (slong k = 1; k < copies; k++)
        ratmat_add(idempotent, idempotent, &all->parts[first + k].idempotent);
    ratmat_mul(basis, &c->from_centre, &c->embed);
    algebra_products(basis, all->ambient, copies > 1 ? idempotent : basis, &all->ring->span.basis);
    span_basis(basis, basis);
    order_from_basis(inside, all->ambient, basis, idempotent);
    result->centre = c->centre;
    result->copies = copies;
    order_to_algebra(&result->table, inside);
    ratmat_identity(basis, result->table.dimension);
    order_from_basis(&result->ring, &result->table, basis, &result->table.one);
}

/* Of the share of invertible matrices of this size over a field of p^degree elements. */
static double log_unit_share(ulong p, slong degree, slong size) {
    double sum = 0;
    for (slong t = 1; t <= size; t++)
        sum += log1p(-pow((double)p, -(double)(degree * t)));
    return sum;
}

static double log_local_factor(const image *o, ulong p, rng *random) {
    const fmpz prime = (slong)p;
    SCOPED(local_order, local);
    slong count = 0;
    double sum = 0;
    residue_field *const fields = residue_fields_above(&count, o->centre, &prime);
    for (slong k = 0; k < count; k++)
        sum += (double)o->copies * log_unit_share(p, fields[k].degree, 2);
    residue_fields_free(fields, count);
    local_order_init(local, &o->ring, &prime, random);
    for (slong j = 0; j < ratmat_rows(&local->residue.idempotents); j++) {
        const slong degree = local->residue.degree[j];
        const slong size = local->row_dimension[j] / degree;
        sum -= log_unit_share(p, degree, size) / (double)size;
    }
    return sum;
}

static void trace_determinant(fmpz_t result, const algebra *ring) {
    SCOPED(ratmat, form);
    algebra_form(form, ring, &ring->trace);
    fmpz_mat_det(result, form->num);
    fmpz_abs(result, result);
}

/* The trace form has the determinant (2^n disc F)^(4 copies) times the square of this. */
static void discriminant_norm(fmpz_t result, const image *o) {
    SCOPED_FMPZ(of_centre);
    trace_determinant(of_centre, &o->centre->integers);
    fmpz_mul_2exp(of_centre, of_centre, (ulong)o->centre->degree);
    fmpz_pow_ui(of_centre, of_centre, 4 * (ulong)o->copies);
    trace_determinant(result, &o->table);
    fmpz_divexact(result, result, of_centre);
    fmpz_sqrt(result, result);
}

/* Without h_F. The centre of the image may have no units but 1 and -1. */
static double log_mass(const image *o, const fmpz_t discriminant, rng *random) {
    double sum = fmpz_dlog(discriminant) + log(2) +
                 (double)o->copies * (log_zeta_at_minus_one(o->centre, PRIME_BOUND) -
                                      (double)o->centre->degree * log(2));
    for (ulong p = 2; p < PRIME_BOUND; p = n_nextprime(p, 1))
        if (fmpz_fdiv_ui(discriminant, p) == 0)
            sum += log_local_factor(o, p, random);
    return sum;
}

/* Of a bound on |Cl| / h_F, for one component. Each sign but one may double it. Local units are all
 * norms unless the square of the prime divides the discriminant, and then their squares are. */
static double log_class_bound(const image *o, const fmpz_t discriminant) {
    const slong degree = o->centre->degree;
    SCOPED_FMPZ(rest);
    SCOPED_FMPZ(prime);
    slong doublings = degree - 1 + (fmpz_fdiv_ui(discriminant, 4) == 0 ? degree : 0);
    fmpz_set(rest, discriminant);
    for (ulong p = 2; p < PRIME_BOUND; p = n_nextprime(p, 1)) {
        fmpz_set_ui(prime, p);
        const slong power = fmpz_remove(rest, rest, prime);
        doublings += FLINT_MIN(power / 2, degree);
    }
    if (!fmpz_is_probabprime(rest))
        doublings += lround(floor(fmpz_dlog(rest) / (2 * log(PRIME_BOUND))));
    return log(2) * (double)doublings;
}

/* Of |Cl| / h_F. */
static bool log_class_count(double *result, const image *o, survey *all, slong first,
                            fault *error) {
    const given_algebra *const whole = context_algebra(all->context);
    const given_algebra given = {
        .ring = &o->table, .primes = whole->primes, .prime_count = whole->prime_count};
    order_context *const own =
        all->is_quaternion_order ? NULL : order_context_new(&given, NULL, all->settings.seed);
    const abelian_group *const group = context_class_group(own ? own : all->context, error);
    const class_group *const of_centre = &all->parts[first].classes;
    SCOPED_FMPZ(count);
    if (group != NULL) {
        abelian_group_order(count, group);
        *result = fmpz_dlog(count);
        for (slong j = 0; j < of_centre->rank; j++)
            *result -= log((double)of_centre->orders[j]);
    }
    const bool found = group != NULL;
    order_context_free(own);
    return found;
}

bool log_fibre_mass(double *result, survey *all, bool rough, fault *error) {
    *result = 0;
    for (slong first = 0, copies = 1; first < all->count; first += copies) {
        const bool is_rational = all->parts[first].algebra->centre->degree == 1;
        SCOPED(image, o);
        SCOPED_FMPZ(discriminant);
        double log_classes = 0;
        copies = is_rational ? all->count - first : 1;
        if (rough && copies > 1)
            continue;
        image_init(o, all, first, copies);
        discriminant_norm(discriminant, o);
        if (rough)
            log_classes = log_class_bound(o, discriminant);
        else if (!log_class_count(&log_classes, o, all, first, error))
            return false;
        *result += fmax(0, log_mass(o, discriminant, &all->random) - log_classes);
    }
    return true;
}

/* Adds to the selection the characters that are trivial on the common kernel of the selected ones
 * and number i. */
static void select_quotient(bool *selected, const character_table *table, slong i) {
    const slong count = table->group->class_count;
    const slong identity = table->group->class_of[0];
    SCOPED_ARRAY(bool, is_outside, count);
    selected[i] = true;
    for (slong j = 0; j < table->count; j++)
        for (slong k = 0; k < count && selected[j]; k++)
            is_outside[k] |=
                table->characters[j].traces[k] != table->characters[j].traces[identity];
    for (slong j = 0; j < table->count; j++) {
        const slong *const traces = table->characters[j].traces;
        selected[j] = true;
        for (slong k = 0; k < count; k++)
            selected[j] &= is_outside[k] || traces[k] == traces[identity];
    }
}

double log_quotient_classes(const survey *all, double enough) {
    enum { LARGEST_QUOTIENT = 128 };
    if (all->characters == NULL)
        return 0;
    const character_table *const table = &all->characters->table;
    const size_t bytes = (size_t)table->count * sizeof(bool);
    SCOPED_ARRAY(bool, selected, table->count);
    SCOPED_ARRAY(bool, more, table->count);
    SCOPED(ring_quotient, quotient);
    SCOPED_FMPZ(count);
    double bound = 0;
    for (slong i = 0; i < table->count && bound <= enough; i++) {
        if (selected[i])
            continue;
        memcpy(more, selected, bytes);
        select_quotient(more, table, i);
        if (selection_dimension(table, more) > FLINT_MIN(LARGEST_QUOTIENT, table->group->order / 2))
            continue;
        memcpy(selected, more, bytes);
        ring_quotient_init(quotient, all->characters, selected);
        fault out_of_reach = {0};
        const abelian_group *const group = context_class_group(quotient->context, &out_of_reach);
        if (group == NULL)
            break;
        abelian_group_order(count, group);
        bound = fmpz_dlog(count);
    }
    return bound;
}
