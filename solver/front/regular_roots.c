#include "solver/front/regular_roots.h"

#include "solver/core/finite_group.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/galois_field.h"

/* The field of the polynomial over Q. */
static bool find_field(galois_field *field, const fmpz_poly_t polynomial, const fmpz *known,
                       slong known_count) {
    SCOPED(problem, input);
    fault ignored = {0};
    problem_init(input);
    input->field_degree = fmpz_poly_degree(polynomial);
    input->field = NEW_ARRAY(fmpq_poly_struct, input->field_degree + 1);
    for (slong k = 0; k <= input->field_degree; k++) {
        fmpq_poly_init(input->field + k);
        fmpq_poly_set_fmpz(input->field + k, polynomial->coeffs + k);
    }
    problem hinted = *input;
    hinted.primes = (fmpz *)known;
    hinted.prime_count = known_count;
    return galois_field_init(field, &hinted, &ignored);
}

/* A column: the integral basis modulo q, at the least root. */
static void first_embedding(ratmat *result, galois_field *field, const fmpz_t prime) {
    SCOPED_FMPZ(root);
    MUST(galois_field_least_root(root, field, fmpz_get_ui(prime)));
    ratmat_zero(result, field->degree, 1);
    for (slong k = 0; k < field->degree; k++)
        fmpz_powm_ui(ratmat_at(result, k, 0), root, (ulong)k, prime);
    galois_field_need_basis(field);
    ratmat_mul(result, &field->basis, result);
    ratmat_mod(result, result, prime);
}

/* Root g is g(z). */
static void take_roots(root_group *result, galois_field *field, const finite_group *group) {
    ratmat *const embeddings = NEW_ARRAY(ratmat, group->order);
    SCOPED_FMPZ(prime);
    SCOPED(ratmat, z);
    SCOPED(ratmat, value);
    fmpz_set_ui(prime, result->prime);
    first_embedding(embeddings, field, prime);
    ratmat_row(z, &field->times_z, 0);
    for (slong g = 0; g < group->order; g++) {
        if (g > 0)
            ratmat_mul(embeddings + g, field->automorphisms + group->letter[g],
                       embeddings + group->parent[g]);
        ratmat_mod(embeddings + g, embeddings + g, prime);
        ratmat_mul(value, z, embeddings + g);
        result->residues[g] = fmpz_fdiv_ui(ratmat_at(value, 0, 0), result->prime);
    }
    ratmat_array_free(embeddings, group->order);
}

bool regular_root_group(root_group *result, const fmpz_poly_t polynomial, const fmpz *known,
                        slong known_count) {
    const slong degree = fmpz_poly_degree(polynomial);
    SCOPED(galois_field, field);
    SCOPED(finite_group, group);
    fault ignored = {0};
    if (degree < threshold_get(THRESHOLD_REGULAR_ROOTS_DEGREE) ||
        !find_field(field, polynomial, known, known_count))
        return false;
    if (!root_group_begin(result, polynomial, &ignored)) {
        root_group_clear(result);
        return false;
    }
    MUST(finite_group_init(group, field->permutations, field->generator_count, degree, degree));
    take_roots(result, field, group);
    result->order = degree;
    result->base_length = 1;
    result->images = NEW_ARRAY(slong, degree * degree);
    for (slong k = 0; k < degree * degree; k++)
        result->images[k] = group->product[k];
    return true;
}
