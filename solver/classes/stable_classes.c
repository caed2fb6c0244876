#include "solver/classes/stable_classes.h"

#include "solver/class_group/small_ideals.h"
#include "solver/context/decide.h"
#include "solver/numeric/nearest.h"

/* Small ideals of the order, or of its image. */
typedef struct {
    const ring_quotient *image; /* borrowed, as is the next; or NULL */
    const wedderburn *simple;
    small_ideals found;
    ratmat classes; /* a row for each */
} supply;

static void supply_clear(supply *s) {
    small_ideals_clear(&s->found);
    ratmat_clear(&s->classes);
}

bool class_of_ideal(ratmat *result, const survey *all, const ratmat *basis, fault *error) {
    SCOPED(ratmat, reduced);
    SCOPED(action, on_ideal);
    basis_reduce(reduced, basis, &all->size);
    action_on_ideal(on_ideal, all->ambient, reduced);
    return class_of_lattice(result, all->context, on_ideal, error);
}

/* A basis of ideal k. Outside the image it is the whole order. */
static void supply_basis(ratmat *result, const supply *s, const survey *all, slong k) {
    const fmpz prime = (slong)s->found.ideals[k].prime;
    SCOPED(ratmat, x);
    small_ideal_generator(x, s->found.ideals + k, s->simple);
    if (s->image != NULL) {
        ratmat_sub(x, x, &s->image->ring.one);
        ratmat_mul(x, x, &s->image->section);
        ratmat_add(x, x, &all->ambient->one);
    }
    lattice_coordinates(x, &all->ring->span, x);
    ratmat_mod(x, x, &prime);
    order_right_matrix(result, all->ring, x);
    hermite_modulo(result, result, &prime);
    lattice_vectors(result, &all->ring->span, result);
}

/* Takes the ideal of the greatest order in `rest`, which keeps the checker's cosets small. */
static bool add_cycle(cycle_chain *chain, abelian_group *rest, const supply *s, survey *all,
                      fault *error) {
    cycle *const link = ARRAY_PUSH(chain->cycles, chain->count);
    SCOPED(ratmat, class);
    SCOPED(ratmat, basis);
    SCOPED_FMPZ(length);
    slong best = 0;
    for (slong k = 0; k < ratmat_rows(&s->classes); k++) {
        ratmat_row(class, &s->classes, k);
        abelian_group_element_order(length, rest, class);
        if (fmpz_cmp_si(length, link->length) > 0) {
            link->length = fmpz_get_si(length);
            best = k;
        }
    }
    ratmat_row(&link->class, &s->classes, best);
    abelian_group_quotient(rest, rest, &link->class, NULL);
    supply_basis(basis, s, all, best);
    return left_ideal_init(&link->ideal, all, basis, error);
}

static bool supply_init(supply *result, const survey *all, const ring_quotient *image,
                        const abelian_group *group, const fmpz_t exponent, fault *error) {
    order_context *const context = image == NULL ? all->context : image->context;
    SCOPED(abelian_group, wanted);
    SCOPED(ratmat, multiples);
    result->image = image;
    result->simple = context_components(context, error);
    ratmat_identity(multiples, ratmat_rows(&group->map));
    ratmat_scale(multiples, multiples, exponent, NULL);
    abelian_group_quotient(wanted, group, multiples, NULL);
    if (result->simple == NULL ||
        !small_ideals_init(&result->found, context, wanted, all->discriminant, 0, error))
        return false;
    abelian_group_reduce(&result->classes, group, &result->found.logs);
    return true;
}

bool cycle_chain_init(cycle_chain *result, survey *all, const ring_quotient *image,
                      const abelian_group *group, const fmpz_t exponent, fault *error) {
    SCOPED(supply, primes);
    SCOPED(abelian_group, rest);
    fmpz_one(result->modulus);
    if (ratmat_rows(&group->relations) == 0)
        return true;
    abelian_group_init(rest, &group->relations, exponent);
    if (ratmat_rows(&rest->relations) > 0 &&
        !supply_init(primes, all, image, group, exponent, error))
        return false;
    while (ratmat_rows(&rest->relations) > 0) {
        if (!add_cycle(result, rest, primes, all, error))
            return false;
        fmpz_lcm(result->modulus, result->modulus, result->cycles[result->count - 1].ideal.modulus);
    }
    for (slong k = 0; k < result->count; k++)
        if (!left_ideal_localise(&result->cycles[k].ideal, all, result->modulus, error))
            return false;
    return true;
}

void cycle_chain_clear(cycle_chain *chain) {
    for (slong k = 0; k < chain->count; k++) {
        left_ideal_clear(&chain->cycles[k].ideal);
        ratmat_clear(&chain->cycles[k].class);
        certificate_writer_clear(&chain->cycles[k].sums);
    }
    flint_free(chain->cycles);
    fmpz_clear(chain->modulus);
    *chain = (cycle_chain){0};
}
