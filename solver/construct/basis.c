#include "solver/construct/basis.h"

#include "solver/construct/split_basis.h"
#include "solver/construct/target_norm.h"
#include "solver/core/caps.h"
#include "solver/core/chain.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/pari/reduction.h"
#include "solver/skew/lifting.h"

/* A basis of M X in B^d, reduced in the coordinates of X, by which the lifting measures size. The
 * two tuples have coprime indices, so together they generate X. */
static void maximal_lattice(lattice *result, const order *maximal, const share *task,
                            const lattice_class *class) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, elements);
    ratmat_set(rows, &class->first);
    ratmat_append_rows(rows, &class->second);
    lattice_vectors(rows, &task->module->span, rows);
    ratmat_mul(elements, &maximal->span.basis, &task->ray->algebra->embed);
    module_ambient_orbit(rows, task->module, elements, rows);
    /* With the short vectors of e X first, the basis comes out nearly reduced. */
    ratmat_mul(elements, &task->module->span.basis, &task->view->idempotent);
    ratmat_append_rows(elements, rows);
    span_basis(rows, elements);
    reduce_rows(elements, rows);
    ratmat_mul(rows, elements, rows);
    ratmat_mul(rows, rows, &task->view->to_free);
    lattice_from_basis(result, rows);
}

static bool skew_basis(ratmat *tuple, const share *task, const matrix_form *form,
                       const lattice_class *leaf, rng *random, fault *error) {
    const component *const c = task->ray->algebra;
    SCOPED(lattice, vectors);
    SCOPED(ratmat, start);
    maximal_lattice(vectors, &form->maximal, task, leaf);
    ratmat_mul(start, tuple, &task->view->to_free);
    const lifting_problem lifting = {.component = c,
                                     .classes = &task->ray->classes,
                                     .idempotent = task->idempotent,
                                     .schur_index = form->schur_index,
                                     .maximal = &form->maximal,
                                     .lattice = vectors,
                                     .modulus = task->ray->conductor,
                                     .multiple = leaf->over->rays->conductor->modulus,
                                     .start = start,
                                     .norm = task->norm};
    const bool alone = form->schur_index == c->degree && ratmat_rows(tuple) == 1;
    const bool lifted = alone ? lift_skew_generator(tuple, &lifting, random, error)
                              : lift_matrix_basis(tuple, &lifting, random, error);
    if (!lifted)
        return false;
    ratmat_mul(tuple, tuple, &task->view->from_free);
    return true;
}

/* What the components of one basis share. */
typedef struct {
    const lattice_class *leaf; /* these four are borrowed */
    matrix_forms *forms;
    rng *random;
    fault *error;
    ratmat start; /* these two are from target_norms */
    ratmat *norms;
} construction;

/* Component i of a basis, from that of the start. */
static bool component_basis(ratmat *result, const construction *work, slong i) {
    const lattice_class *const leaf = work->leaf;
    const ray_group *const ray = leaf->over->rays->groups + i;
    const component *const c = ray->algebra;
    const module *const X = &leaf->module;
    SCOPED(component_view, view);
    SCOPED(ratmat, central);
    if (stage_degree(leaf->over, i) * module_rank(X) == 1) {
        ratmat_mul(central, work->norms + i, &c->from_centre);
        ratmat_mul(central, central, &c->embed);
        lattice_vectors(result, &X->span, &leaf->first);
        module_ambient_orbit(result, X, central, result);
        return true;
    }
    const matrix_form *const form = matrix_forms_at(work->forms, i, work->error);
    if (form == NULL)
        return false;
    component_view_init(view, X, &leaf->first, c);
    ratmat_mul(result, &work->start, &view->idempotent);
    const share task = {.module = X,
                        .ray = ray,
                        .view = view,
                        .idempotent = &form->idempotent,
                        .norm = work->norms + i};
    return form->schur_index == 1
               ? split_basis(result, &task, work->random, work->error)
               : skew_basis(result, &task, form, leaf, work->random, work->error);
}

/* Says where a search gave up, and that the obstruction is not the class. */
static void name_component(fault *error, const component *c, slong i) {
    if (error->kind != FAULT_UNDECIDED)
        return;
    const fault inner = *error;
    fault_set(error, FAULT_UNDECIDED, 0,
              "the class vanishes, but no basis was found in component %ld (degree %ld over a "
              "centre of degree %ld): %s",
              i + 1, c->degree, c->centre->degree, inner.cause);
}

static bool write_out_norms(const construction *work, slong most_bits) {
    for (slong i = 0; i < work->leaf->count; i++)
        if (!chain_value(work->norms + i,
                         &rays_component(work->leaf->over->rays, i)->centre->integers,
                         work->norms + i, most_bits))
            return false;
    return true;
}

static bool basis_from_norms(ratmat *result, const construction *work) {
    const lattice_class *const leaf = work->leaf;
    SCOPED(ratmat, part);
    if (!write_out_norms(work, WORD(1) << CAP_UNIT_POWER_BITS))
        return fault_set(
            work->error, FAULT_UNDECIDED, 0,
            "limit: the class vanishes, but a basis needs a unit of more than 2^%d bits",
            CAP_UNIT_POWER_BITS);
    ratmat_zero(result, ratmat_rows(&work->start), ratmat_columns(&work->start));
    for (slong i = 0; i < leaf->count; i++) {
        progress_steps(i, leaf->count);
        if (!component_basis(part, work, i)) {
            name_component(work->error, rays_component(leaf->over->rays, i), i);
            return false;
        }
        ratmat_add(result, result, part);
    }
    return true;
}

/* In a commutative algebra the norms are the parts of the generator over alpha_0. */
static void join_chains(ratmat *result, const construction *work) {
    const lattice_class *const leaf = work->leaf;
    SCOPED(ratmat, part);
    slong length = 1;
    for (slong i = 0; i < leaf->count; i++)
        length = FLINT_MAX(length, ratmat_rows(work->norms + i));
    ratmat_zero(result, length, leaf->module.ring->ambient->dimension);
    for (slong i = 0; i < leaf->count; i++) {
        const component *const c = rays_component(leaf->over->rays, i);
        chain_pad(work->norms + i, &c->centre->integers, length);
        ratmat_mul(part, work->norms + i, &c->from_centre);
        ratmat_mul(part, part, &c->embed);
        ratmat_add(result, result, part);
    }
}

/* `chain` may be NULL. */
static bool build(ratmat *result, ratmat *chain, construction *work) {
    const lattice_class *const leaf = work->leaf;
    work->norms = NEW_ARRAY(ratmat, leaf->count);
    bool built = target_norms(work->norms, &work->start, leaf, work->error);
    if (built && chain != NULL &&
        !write_out_norms(work, threshold_get(THRESHOLD_WRITTEN_GENERATOR_BITS))) {
        join_chains(chain, work);
        lattice_vectors(result, &leaf->module.span, &leaf->first);
    } else {
        built = built && basis_from_norms(result, work);
    }
    ratmat_array_free(work->norms, leaf->count);
    ratmat_clear(&work->start);
    return built;
}

bool build_basis(ratmat *result, const lattice_class *leaf, matrix_forms *forms, rng *random,
                 fault *error) {
    construction work = {.leaf = leaf, .forms = forms, .random = random, .error = error};
    return build(result, NULL, &work);
}

bool build_generator(ratmat *result, ratmat *chain, const lattice_class *leaf, fault *error) {
    construction work = {.leaf = leaf, .error = error};
    return build(result, chain, &work);
}

/* The order times the value of the chain so far is small, although that value is not. */
bool is_chain_generator(const module *X, const ratmat *chain, const ratmat *vector) {
    const algebra *const ambient = X->ring->ambient;
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, factor);
    SCOPED_FMPQ(index);
    ratmat_set(ideal, &X->ring->span.basis);
    for (slong k = 0; k < ratmat_rows(chain); k++) {
        ratmat_row(factor, chain, k);
        algebra_products(factor, ambient, factor, ideal);
        algebra_products(ideal, ambient, factor, ideal);
        span_basis(ideal, ideal);
        reduce_rows(factor, ideal);
        ratmat_mul(ideal, factor, ideal);
    }
    module_ambient_orbit(ideal, X, ideal, vector);
    lattice_coordinates(ideal, &X->span, ideal);
    ratmat_det(index, ideal);
    return ratmat_is_integral(ideal) && fmpz_is_pm1(fmpq_numref(index));
}

bool is_basis(const module *X, const ratmat *vectors) {
    SCOPED_FMPZ(index);
    if (!ratmat_is_integral(vectors))
        return false;
    module_index(index, X, vectors);
    return fmpz_is_one(index);
}

bool build_stable_basis(ratmat *result, const lattice_class *class, stage *top, matrix_forms *forms,
                        rng *random, fault *error) {
    const order *const ring = class->module.ring;
    SCOPED(action, on_order);
    SCOPED(action, on_sum);
    SCOPED(module, sum);
    SCOPED(lattice_class, leaf);
    SCOPED(ratmat, first);
    action_on_ideal(on_order, ring->ambient, &ring->span.basis);
    action_on_sum(on_sum, class->module.action, on_order);
    module_init(sum, ring, on_sum);
    ratmat_block_diagonal(first, &class->first, &ring->one);
    return lattice_class_init(leaf, sum, first, top, random, error) &&
           lattice_class_locate(leaf, top, NULL, error) &&
           build_basis(result, leaf, forms, random, error) &&
           (is_basis(sum, result) ||
            fault_set(error, FAULT_INTERNAL, 0, "the stable basis is not a basis"));
}
