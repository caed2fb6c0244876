/* lift_matrix_basis. In a nice order the task is to find k rows in a lattice Y over Delta. All but
 * two are short vectors with the right residue that span a direct summand. The last two come from
 * the quotient by that summand, which has rank two. See docs/method/skew-fields.md. */
#include "solver/skew/lifting.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/numeric/nearest.h"
#include "solver/skew/definite.h"
#include "solver/skew/maximal_basis.h"
#include "solver/skew/nice_order.h"
#include "solver/skew/special_linear.h"

/* What belongs to the rows whose ideal is a, which is Delta or c. */
typedef struct {
    const ratmat *ideal;
    short_coset choices; /* modulo g a^-1 Y */
} row_kind;

typedef struct {
    const lifting_problem *task;
    central_ideal modulus;
    fmpz multiple; /* the least one */
    nice_order nice;
    lattice y;
    ratmat form;
    row_kind kinds[2];
    ratmat start;
    ratmat rows;     /* found so far */
    ratmat summand;  /* a Z-basis of what the first k - 2 of them span */
    ratmat quotient; /* D^k -> D^2, with that span as its kernel */
} row_search;

static void row_search_clear(row_search *s) {
    fmpz_clear(&s->multiple);
    nice_order_clear(&s->nice);
    lattice_clear(&s->y);
    ratmat_clear(&s->form);
    short_coset_clear(&s->kinds[0].choices);
    short_coset_clear(&s->kinds[1].choices);
    ratmat_clear(&s->start);
    ratmat_clear(&s->rows);
    ratmat_clear(&s->summand);
    ratmat_clear(&s->quotient);
}

static bool row_search_init(row_search *s, const lifting_problem *task, rng *random, fault *error) {
    const skew_order *const delta = &s->nice.delta;
    SCOPED(ratmat, one_in_modulus);
    SCOPED(ratmat, y_basis);
    SCOPED(ratmat, steps);
    s->task = task;
    MUST(ratmat_divide(one_in_modulus, &task->component->centre->integers.one, task->modulus));
    fmpz_set(&s->multiple, one_in_modulus->den);
    s->modulus = (central_ideal){.basis = task->modulus, .multiple = &s->multiple};
    const nice_order_problem to_split = {.simple = task->component,
                                         .maximal = task->maximal,
                                         .idempotent = task->idempotent,
                                         .avoid = &s->multiple};
    if (!nice_order_init(&s->nice, &to_split, random, error))
        return false;
    if (component_is_definite(delta->d) && !definite_within_cap(delta->d->centre, error))
        return false;
    nice_order_first_rows(y_basis, &s->form, &s->nice, task->lattice);
    lattice_from_basis(&s->y, y_basis);
    nice_order_split(&s->start, &s->nice, task->start);
    ratmat_zero(&s->rows, 0, ratmat_columns(y_basis));
    ratmat_zero(&s->summand, 0, ratmat_columns(y_basis));
    s->kinds[0].ideal = &delta->basis;
    s->kinds[1].ideal = &s->nice.ideal;
    central_multiple(steps, delta, &s->modulus, y_basis);
    short_coset_init(&s->kinds[0].choices, steps, &s->form);
    if (s->nice.size > 1) {
        ideal_quotient(steps, delta, &s->nice.ideal, &s->kinds[0].choices.basis);
        short_coset_init(&s->kinds[1].choices, steps, &s->form);
    }
    return true;
}

static slong kind_of_row(const row_search *s, slong row) {
    const slong size = s->nice.size;
    return size > 1 && row % size == size - 1;
}

/* The kind of the next row, with its choices moved to the residue that it must have. */
static const row_kind *next_row(row_search *s) {
    const slong row = ratmat_rows(&s->rows);
    row_kind *const kind = s->kinds + kind_of_row(s, row);
    SCOPED(ratmat, start);
    ratmat_row(start, &s->start, row);
    short_coset_move(&kind->choices, start);
    return kind;
}

/* Whether vectors of a lattice are part of a basis of it. */
static bool is_primitive(const lattice *y, const ratmat *vectors) {
    SCOPED(ratmat, columns);
    lattice_coordinates(columns, y, vectors);
    ratmat_transpose(columns, columns);
    span_basis(columns, columns);
    return ratmat_rows(columns) == ratmat_rows(vectors) && ratmat_invert(columns, columns) &&
           ratmat_is_integral(columns);
}

/* While the quotient has rank 3 or more, most choices span a direct summand. */
static bool split_off_row(row_search *s, rng *random, fault *error) {
    const row_kind *const kind = next_row(s);
    SCOPED(ratmat, row);
    SCOPED(ratmat, line);
    SCOPED(ratmat, larger);
    for (slong attempt = 0; attempt < CAP_ROW_DRAWS; attempt++) {
        short_coset_sample(row, &kind->choices, attempt, random);
        skew_mul(line, &s->nice.delta, kind->ideal, row);
        ratmat_set(larger, &s->summand);
        ratmat_append_rows(larger, line);
        if (is_primitive(&s->y, larger)) {
            ratmat_swap(&s->summand, larger);
            ratmat_append_rows(&s->rows, row);
            return true;
        }
    }
    return fault_set(error, FAULT_UNDECIDED, 0, "no unimodular row was found in %d tries",
                     CAP_ROW_DRAWS);
}

/* Sets the quotient map, and gives the form and the norm that it leaves for the last two rows. */
static void pass_to_quotient(ratmat *form, ratmat *norm, row_search *s) {
    const skew_order *const delta = &s->nice.delta;
    SCOPED(ratmat, frame);
    SCOPED(ratmat, to_frame);
    SCOPED(ratmat, functionals);
    SCOPED(ratmat, dual_form);
    ratmat_set(frame, &s->rows);
    skew_complete(frame, delta, &s->y.basis);
    skew_divide_norm(norm, delta, s->task->norm, frame);
    skew_expand(to_frame, delta, frame);
    MUST(ratmat_invert(to_frame, to_frame));
    ratmat_take_columns(&s->quotient, to_frame, ratmat_rows(&s->summand), 2 * delta->size);
    ratmat_transpose(functionals, &s->quotient);
    MUST(ratmat_divide(dual_form, functionals, &s->form));
    ratmat_mul(dual_form, dual_form, &s->quotient);
    MUST(ratmat_invert(form, dual_form));
}

/* The images of the last two rows: a basis of the right norm, corrected to the right residue. */
static bool solve_quotient(ratmat *result, row_search *s, rng *random, fault *error) {
    const skew_order *const delta = &s->nice.delta;
    SCOPED(ratmat, module);
    SCOPED(ratmat, form);
    SCOPED(ratmat, norm);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, residue);
    pass_to_quotient(form, norm, s);
    ratmat_mul(module, &s->y.basis, &s->quotient);
    span_basis(module, module);
    const basis_problem plane = {.classes = s->task->classes,
                                 .ideal = &s->nice.ideal,
                                 .module = module,
                                 .form = form,
                                 .norm = norm};
    if (!maximal_basis(result, delta, &plane, random, error))
        return false;
    if (fmpz_is_one(&s->multiple))
        return true;
    skew_expand(basis, delta, result);
    form_pull_back(form, basis, form);
    ratmat_take_rows(residue, &s->start, ratmat_rows(&s->rows), 2);
    ratmat_mul(residue, residue, &s->quotient);
    MUST(ratmat_divide(residue, residue, basis));
    const special_linear_problem to_lift = {
        .c = &s->nice.ideal, .g = &s->modulus, .residue = residue, .form = form};
    if (!special_linear_lift(result, delta, &to_lift, random, error))
        return false;
    ratmat_mul(result, result, basis);
    return true;
}

/* Shortens a row of this kind by the rows of the summand, keeping its residue. */
static void reduce_by_summand(ratmat *row, const row_search *s, const row_kind *kind) {
    const skew_order *const delta = &s->nice.delta;
    SCOPED(ratmat, scalars);
    SCOPED(ratmat, line);
    SCOPED(ratmat, steps);
    for (slong i = 0; i < ratmat_rows(&s->start) - 2; i++) {
        ideal_quotient(scalars, delta, kind->ideal, s->kinds[kind_of_row(s, i)].ideal);
        central_multiple(scalars, delta, &s->modulus, scalars);
        basis_reduce(scalars, scalars, &delta->form);
        ratmat_row(line, &s->rows, i);
        skew_mul(line, delta, scalars, line);
        ratmat_append_rows(steps, line);
    }
    if (ratmat_rows(steps) > 0)
        vector_reduce(row, steps, &s->form);
}

/* Appends a short choice for the next row that has this image in the quotient. */
static bool lift_row(row_search *s, const ratmat *image) {
    const row_kind *const kind = next_row(s);
    const short_coset *const choices = &kind->choices;
    SCOPED(ratmat, images);
    SCOPED(ratmat, row);

    ratmat_mul(images, &choices->basis, &s->quotient);
    ratmat_mul(row, &choices->centre, &s->quotient);
    ratmat_sub(row, image, row);
    if (!span_solve(row, images, row))
        return false;
    ratmat_mul(row, row, &choices->basis);
    ratmat_add(row, row, &choices->centre);
    reduce_by_summand(row, s, kind);
    ratmat_append_rows(&s->rows, row);
    return true;
}

/* A basis of g L, on that of L. */
static void modulus_multiples(ratmat *result, const lifting_problem *task) {
    const component *const c = task->component;
    SCOPED(ratmat, scalars);
    SCOPED(ratmat, entries);
    SCOPED(ratmat, products);
    ratmat_mul(scalars, task->modulus, &c->from_centre);
    ratmat_reshape(entries, &task->lattice->basis, c->ring.dimension);
    algebra_products(products, &c->ring, scalars, entries);
    ratmat_reshape(products, products, ratmat_columns(&task->lattice->basis));
    lattice_coordinates(products, task->lattice, products);
    hermite_modulo(result, products, task->multiple);
}

/* Tests the result against the task itself, with nothing of the splitting. */
static bool is_solution(const ratmat *result, const lifting_problem *task) {
    SCOPED(ratmat, norm);
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, difference);
    component_norm(norm, task->component, result);
    if (!ratmat_equal(norm, task->norm) || !lattice_contains(task->lattice, result))
        return false;
    modulus_multiples(multiples, task);
    ratmat_sub(difference, result, task->start);
    lattice_coordinates(difference, task->lattice, difference);
    return ratmat_divide(difference, difference, multiples) && ratmat_is_integral(difference);
}

bool lift_matrix_basis(ratmat *result, const lifting_problem *task, rng *random, fault *error) {
    SCOPED(row_search, s);
    SCOPED(ratmat, images);
    SCOPED(ratmat, part);
    if (!row_search_init(s, task, random, error))
        return false;
    while (ratmat_rows(&s->rows) < ratmat_rows(&s->start) - 2)
        if (!split_off_row(s, random, error))
            return false;
    if (!solve_quotient(images, s, random, error))
        return false;
    bool lifted = true;
    for (slong j = 0; lifted && j < 2; j++) {
        ratmat_row(part, images, j);
        lifted = lift_row(s, part);
    }
    if (lifted)
        nice_order_join(part, &s->nice, &s->rows);
    if (!lifted || !is_solution(part, task))
        return fault_set(error, FAULT_INTERNAL, 0, "a basis over a skew field failed its check");
    ratmat_swap(result, part);
    return true;
}
