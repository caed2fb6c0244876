#include "solver/classes/walk.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/residue_algebra.h"

static bool has_root(const fmpz_poly_t polynomial, ulong p) {
    for (ulong root = 0; root < p; root++)
        if (fmpz_poly_evaluate_mod(polynomial, root, p) == 0)
            return true;
    return false;
}

/* An idempotent of B modulo p^4 whose corner is Z/p^4, if there is one. */
static bool small_idempotent(ratmat *result, const component *c, ulong p, rng *random) {
    const fmpz prime = (slong)p;
    const fmpz modulus = residue_modulus((slong)p);
    SCOPED(ratmat, basis);
    SCOPED(order, ring);
    SCOPED(residue_algebra, residue);
    ratmat_identity(basis, c->ring.dimension);
    order_from_basis(ring, &c->ring, basis, &c->ring.one);
    residue_algebra_init(residue, ring, &prime, random);
    for (slong j = 0; j < ratmat_rows(&residue->idempotents); j++)
        if (residue->degree[j] == 1) {
            ratmat_row(result, &residue->idempotents, j);
            algebra_pow_mod(result, &c->ring, result, &modulus, &modulus);
            return true;
        }
    return false;
}

/* rho is the action on the left ideal of the idempotent, which is free of rank 2 over Z/p^4. */
static void find_images(walk *w, const component *c, const ratmat *idempotent) {
    const fmpz modulus = residue_modulus(w->p);
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, vector);
    SCOPED(ratmat, to_basis);
    SCOPED(ratmat, columns);
    SCOPED(subspace, span);
    algebra_right_matrix(ideal, &c->ring, idempotent);
    subspace_init(span, c->ring.dimension, (ulong)w->p);
    for (slong k = 0; span->dimension < 2; k++) {
        ratmat_row(vector, ideal, k);
        if (subspace_add(span, vector) > 0)
            ratmat_append_rows(basis, vector);
    }
    ratmat_pick_columns(to_basis, basis, span->pivot, 2);
    MUST(ratmat_invert(to_basis, to_basis));
    for (slong j = 0; j < 2; j++) {
        SCOPED(ratmat, products);
        ratmat_row(vector, basis, j);
        algebra_right_matrix(products, &c->ring, vector);
        ratmat_pick_columns(products, products, span->pivot, 2);
        ratmat_mul(products, products, to_basis);
        ratmat_append_columns(columns, products);
    }
    ratmat_mul(columns, &c->project, columns);
    ratmat_pick_columns(&w->images, columns, (const slong[]){0, 2, 1, 3}, 4);
    ratmat_mod(&w->images, &w->images, &modulus);
}

/* From the matrix units E_00, E_01 and E_11. */
static void set_parts(walk *w, const ratmat *one, const ratmat *units) {
    const fmpz modulus = w->p * w->p;
    SCOPED(ratmat, rows);
    ratmat_row(rows, units, 0);
    ratmat_sub(&w->parts, one, rows);
    ratmat_row(rows, units, 2);
    ratmat_sub(&w->parts, &w->parts, rows);
    ratmat_scale_si(&w->parts, &w->parts, w->p, 1);
    ratmat_take_rows(rows, units, 0, 2);
    ratmat_append_rows(&w->parts, rows);
    ratmat_mod(&w->parts, &w->parts, &modulus);
}

/* The matrix unit E_ij is the element of the block with Tr(E_ij a) = 2 rho(a)_ji. This gives those
 * traces for the three units, a row each. */
static void unit_traces(ratmat *result, const walk *w) {
    ratmat_pick_columns(result, &w->images, (const slong[]){0, 2, 3}, 3);
    ratmat_transpose(result, result);
    ratmat_scale_si(result, result, 2, 1);
}

void walk_find_parts(walk *w, const ratmat *one, const ratmat *trace_form) {
    SCOPED(ratmat, units);
    unit_traces(units, w);
    MUST(ratmat_divide(units, units, trace_form));
    set_parts(w, one, units);
}

/* In Q[G] the trace of a g is |G| times the coefficient of 1 / g in a. */
void walk_pull_back_to_group(walk *w, const ratmat *images, const slong *inverses) {
    const fmpz modulus = residue_modulus(w->p);
    const slong size = ratmat_rows(images);
    SCOPED(ratmat, units);
    SCOPED(ratmat, one);
    ratmat_mul(&w->images, images, &w->images);
    ratmat_mod(&w->images, &w->images, &modulus);
    unit_traces(units, w);
    ratmat_pick_columns(units, units, inverses, size);
    ratmat_scale_si(units, units, 1, size);
    ratmat_zero(one, 1, size);
    fmpz_one(ratmat_at(one, 0, 0));
    set_parts(w, one, units);
}

bool walk_init(walk *result, const component *c, const fmpz_t discriminant, rng *random,
               fault *error) {
    SCOPED(ratmat, idempotent);
    for (ulong p = 3; p < CAP_WALK_PRIME; p = n_nextprime(p, 1))
        if (fmpz_fdiv_ui(discriminant, p) != 0 && has_root(c->centre->polynomial, p) &&
            small_idempotent(idempotent, c, p, random)) {
            result->p = (slong)p;
            find_images(result, c, idempotent);
            return true;
        }
    return fault_set(error, FAULT_UNDECIDED, 0,
                     "limit: the centre of a definite component has no prime of degree one below "
                     "%d that is prime to the discriminant",
                     CAP_WALK_PRIME);
}

void walk_clear(walk *w) {
    ratmat_clear(&w->images);
    ratmat_clear(&w->parts);
}

residue_matrix walk_image(const walk *w, const ratmat *a) {
    const fmpz modulus = residue_modulus(w->p);
    residue_matrix result = {.p = w->p};
    SCOPED(ratmat, image);
    ratmat_mul(image, a, &w->images);
    ratmat_mod(image, image, &modulus);
    for (slong k = 0; k < 4; k++)
        result.entries[k / 2][k % 2] = fmpz_get_si(ratmat_at(image, 0, k));
    return result;
}

void walk_neighbour(ratmat *result, const walk *w, slong point) {
    const fmpz modulus = w->p * w->p;
    slong x = 0;
    slong y = 0;
    point_coordinates(&x, &y, w->p, point);
    ratmat_zero(result, 1, 3);
    fmpz_one(ratmat_at(result, 0, 0));
    fmpz_set_si(ratmat_at(result, 0, 1), y);
    fmpz_set_si(ratmat_at(result, 0, 2), -x);
    ratmat_mul(result, result, &w->parts);
    ratmat_smod(result, result, &modulus);
}

void walk_write(certificate_writer *writer, const walk *w) {
    const fmpz modulus = w->p * w->p;
    SCOPED(ratmat, images);
    ratmat_mod(images, &w->images, &modulus);
    certificate_put_small(writer, "walk", &w->p, 1);
    certificate_put_rows(writer, "image", NULL, images->num);
}
