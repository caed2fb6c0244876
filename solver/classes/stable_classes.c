#include "solver/classes/stable_classes.h"

#include "solver/context/decide.h"
#include "solver/core/caps.h"
#include "solver/core/residue_algebra.h"
#include "solver/numeric/nearest.h"

/* Maximal left ideals, their bases one below the other, and their classes. */
typedef struct {
    const ring_quotient *image; /* borrowed */
    ratmat bases, classes;
} supply;

static void supply_clear(supply *s) {
    ratmat_clear(&s->bases);
    ratmat_clear(&s->classes);
}

static bool class_in(ratmat *result, order_context *context, const ratmat *reduced, fault *error) {
    SCOPED(action, on_ideal);
    action_on_ideal(on_ideal, context_algebra(context)->ring, reduced);
    return class_of_lattice(result, context, on_ideal, error);
}

bool class_of_ideal(ratmat *result, const survey *all, const ratmat *basis, fault *error) {
    SCOPED(ratmat, reduced);
    basis_reduce(reduced, basis, &all->size);
    return class_in(result, all->context, reduced, error);
}

static bool class_of_image(ratmat *result, const ring_quotient *image, const ratmat *element,
                           const fmpz_t integer, fault *error) {
    SCOPED(ratmat, reduced);
    ring_quotient_lattice(reduced, image, element, integer);
    return class_in(result, image->context, reduced, error);
}

/* Adds the maximal ideals above p that are not in the subgroup, and divides `rest` by them. */
static bool supply_prime(supply *s, abelian_group *rest, survey *all, ulong p, fault *error) {
    const fmpz prime = (slong)p;
    SCOPED(residue_algebra, residue);
    SCOPED(ratmat, element);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, class);
    residue_algebra_init(residue, all->ring, &prime, &all->random);
    for (slong j = 0; j < ratmat_rows(&residue->idempotents); j++) {
        ratmat_row(basis, &residue->idempotents, j);
        ratmat_sub(basis, &all->ring->one, basis);
        lattice_vectors(element, &all->ring->span, basis);
        order_right_matrix(basis, all->ring, basis);
        hermite_modulo(basis, basis, &prime);
        lattice_vectors(basis, &all->ring->span, basis);
        if (s->image == NULL ? !class_of_ideal(class, all, basis, error)
                             : !class_of_image(class, s->image, element, &prime, error))
            return false;
        if (abelian_group_is_zero(rest, class))
            continue;
        ratmat_append_rows(&s->bases, basis);
        ratmat_append_rows(&s->classes, class);
        abelian_group_quotient(rest, rest, class, NULL);
        if (ratmat_rows(&rest->relations) == 0)
            break;
    }
    return true;
}

static bool fill_supply(supply *s, survey *all, abelian_group *rest, fault *error) {
    for (ulong p = 2; ratmat_rows(&rest->relations) > 0; p = n_nextprime(p, 1)) {
        if (p >= CAP_GENERATING_PRIME)
            return fault_set(error, FAULT_UNDECIDED, 0,
                             "limit: the primes below %d do not generate the class group",
                             CAP_GENERATING_PRIME);
        if (fmpz_fdiv_ui(all->discriminant, p) != 0 && !supply_prime(s, rest, all, p, error))
            return false;
    }
    return true;
}

/* Takes the ideal of the greatest order in `rest`, which keeps the checker's cosets small. */
static bool add_cycle(cycle_chain *chain, abelian_group *rest, const supply *s, survey *all,
                      fault *error) {
    const slong n = all->ambient->dimension;
    cycle *const link = ARRAY_PUSH(chain->cycles, chain->count);
    SCOPED(ratmat, class);
    SCOPED(ratmat, basis);
    SCOPED_FMPZ(length);
    for (slong k = 0; k < ratmat_rows(&s->classes); k++) {
        ratmat_row(class, &s->classes, k);
        abelian_group_element_order(length, rest, class);
        if (fmpz_cmp_si(length, link->length) > 0) {
            link->length = fmpz_get_si(length);
            ratmat_set(&link->class, class);
            ratmat_take_rows(basis, &s->bases, k * n, n);
        }
    }
    abelian_group_quotient(rest, rest, &link->class, NULL);
    return left_ideal_init(&link->ideal, all, basis, error);
}

bool cycle_chain_init(cycle_chain *result, survey *all, const ring_quotient *image,
                      const abelian_group *group, const fmpz_t exponent, fault *error) {
    SCOPED(supply, primes);
    SCOPED(abelian_group, rest);
    fmpz_one(result->modulus);
    if (ratmat_rows(&group->relations) == 0)
        return true;
    primes->image = image;
    abelian_group_init(rest, &group->relations, exponent);
    if (!fill_supply(primes, all, rest, error))
        return false;
    abelian_group_init(rest, &group->relations, exponent);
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
    }
    flint_free(chain->cycles);
    fmpz_clear(chain->modulus);
    *chain = (cycle_chain){0};
}
