#include "solver/structure/centre.h"

#include "solver/core/lattice.h"
#include "solver/pari/reduction.h"

/* The centre Z of A, and the state of its splitting. */
typedef struct {
    const algebra *ambient;
    ratmat basis; /* integer rows */
    ratmat trace; /* a column: on Z, the trace of multiplication in Z */
    rng *random;
} centre_search;

static void centre_search_clear(centre_search *search) {
    ratmat_clear(&search->basis);
    ratmat_clear(&search->trace);
}

/* The class sums times the basis of the coefficients, and their dual basis. */
static void class_sums(ratmat *basis, ratmat *dual, const given_algebra *given) {
    const finite_group *const group = given->group;
    const slong degree = given->coefficient_degree;
    ratmat_zero(basis, group->class_count * degree, group->order * degree);
    ratmat_zero(dual, group->class_count * degree, group->order * degree);
    for (slong t = 0; t < degree; t++) {
        for (slong g = 0; g < group->order; g++)
            fmpz_one(ratmat_at(basis, group->class_of[g] * degree + t, g * degree + t));
        for (slong k = 0; k < group->class_count; k++)
            fmpz_one(ratmat_at(dual, k * degree + t, group->representative[k] * degree + t));
    }
}

/* A reduced basis of the central integer rows, and its dual basis. */
static void commuting_elements(ratmat *basis, ratmat *dual, const algebra *a) {
    SCOPED(lattice, whole);
    SCOPED(lattice, central);
    SCOPED(ratmat, element);
    SCOPED(ratmat, left);
    SCOPED(ratmat, commutator);
    SCOPED(ratmat, change);
    lattice_standard(whole, a->dimension);
    ratmat_set(basis, &whole->basis);
    for (slong j = 0; j < a->dimension && ratmat_rows(basis) > 1; j++) {
        ratmat_row(element, &whole->basis, j);
        algebra_left_matrix(left, a, element);
        algebra_right_matrix(commutator, a, element);
        ratmat_sub(commutator, commutator, left);
        ratmat_mul(commutator, basis, commutator);
        if (ratmat_is_zero(commutator))
            continue;
        ratmat_kernel(change, commutator);
        ratmat_mul(basis, change, basis);
    }
    lattice_meet_space(central, whole, basis);
    reduce_rows(change, &central->basis);
    ratmat_mul(basis, change, &central->basis);
    lattice_from_basis(central, basis);
    ratmat_transpose(dual, &central->inverse);
}

/* The functional x -> sum of <x c_j, dual_j>, over the basis c_j of the centre. */
static void centre_trace(ratmat *result, const algebra *a, const ratmat *basis,
                         const ratmat *dual) {
    const slong n = a->dimension;
    SCOPED_FMPZ(summand);
    ratmat_zero(result, n, 1);
    for (slong j = 0; j < ratmat_rows(basis); j++) {
        for (slong k = 0; k < n; k++) {
            if (fmpz_is_zero(ratmat_at(basis, j, k)))
                continue;
            for (slong i = 0; i < n; i++) {
                for (slong t = a->start[i * n + k]; t < a->start[i * n + k + 1]; t++) {
                    fmpz_mul(summand, a->constant + t, ratmat_at(dual, j, a->index[t]));
                    fmpz_addmul(ratmat_at(result, i, 0), summand, ratmat_at(basis, j, k));
                }
            }
        }
    }
    fmpz_set(result->den, dual->den);
    ratmat_normalise(result);
}

static void find_centre(centre_search *search, const given_algebra *given) {
    SCOPED(ratmat, dual);
    if (given->ring->commutative) {
        ratmat_identity(&search->basis, given->ring->dimension);
        ratmat_set(&search->trace, &given->ring->trace);
        return;
    }
    if (given->group_order > 0)
        class_sums(&search->basis, dual, given);
    else
        commuting_elements(&search->basis, dual, given->ring);
    centre_trace(&search->trace, given->ring, &search->basis, dual);
}

/* The basis first, as its minimal polynomials are small, and then ever larger combinations. Most
 * of these generate the centre, so the search ends. */
static void candidate(ratmat *result, const centre_search *search, slong number) {
    const slong rank = ratmat_rows(&search->basis);
    if (number < rank) {
        ratmat_row(result, &search->basis, number);
        return;
    }
    ratmat_zero(result, 1, rank);
    for (slong terms = 2 + (number - rank) / 4; terms > 0; terms--) {
        fmpz *entry = ratmat_at(result, 0, (slong)rng_below(search->random, (ulong)rank));
        fmpz_add_si(entry, entry, rng_below(search->random, 2) == 0 ? 1 : -1);
    }
    ratmat_mul(result, result, &search->basis);
}

/* Appends the fields of e Z. The candidates before `first` are rational on it. */
static bool split_piece(split_centre *result, const centre_search *search, const ratmat *e,
                        slong first, fault *error) {
    SCOPED(monogenic, generated);
    SCOPED(ratmat, element);
    SCOPED(ratmat, parts);
    SCOPED(ratmat, nilpotent);
    ratmat_mul(element, e, &search->trace);
    const slong dimension = fmpz_get_si(ratmat_at(element, 0, 0));
    for (slong number = first;; number++) {
        if (dimension == 1)
            ratmat_zero(element, 1, search->ambient->dimension);
        else
            candidate(element, search, number);
        monogenic_init(generated, search->ambient, e, element);
        if (monogenic_degree(generated) == 1 && number == first)
            first++;
        if (monogenic_degree(generated) > 1) {
            monogenic_split(parts, nilpotent, generated);
            if (!ratmat_is_zero(nilpotent))
                return fault_set(error, FAULT_INPUT, 0, "the algebra is not semisimple");
            if (ratmat_rows(parts) > 1)
                break;
        }
        if (monogenic_degree(generated) == dimension) {
            monogenic_swap(result->fields + result->count++, generated);
            return true;
        }
    }
    for (slong i = 0; i < ratmat_rows(parts); i++) {
        ratmat_row(element, parts, i);
        if (!split_piece(result, search, element, first, error))
            return false;
    }
    return true;
}

bool split_centre_init(split_centre *result, const given_algebra *given, rng *random,
                       fault *error) {
    SCOPED(centre_search, search);
    search->ambient = given->ring;
    search->random = random;
    find_centre(search, given);
    result->fields = NEW_ARRAY(monogenic, ratmat_rows(&search->basis));
    return split_piece(result, search, &given->ring->one, 0, error);
}

void split_centre_clear(split_centre *centre) {
    for (slong i = 0; i < centre->count; i++)
        monogenic_clear(centre->fields + i);
    flint_free(centre->fields);
}
