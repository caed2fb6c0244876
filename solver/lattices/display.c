#include "solver/lattices/display.h"

#include "solver/compare/straighten.h"
#include "solver/core/progress.h"
#include "solver/front/letters.h"

/* A second generator is sought among this many short vectors, and their sums with the shortest. */
enum { SHORT_CANDIDATES = 4 };

static void find_letters(display *d, const action *x) {
    SCOPED(ratmat, generators);
    setting_generators(generators, d->given);
    tuple_init(&d->letters, x->dimension, ratmat_rows(generators));
    for (slong k = 0; k < d->letters.count; k++) {
        ratmat *const letter = d->letters.matrices + k;
        ratmat_row(letter, generators, k);
        action_matrix(letter, x, letter);
        ratmat_set_integers(letter, letter->num);
    }
}

static void prepare_ideals(display *d, const action *x, const ratmat *in_algebra) {
    const algebra *const ambient = &d->given->ambient;
    SCOPED(ratmat, row);
    ratmat_set(&d->in_algebra, in_algebra);
    setting_spelling(&d->spelling, d->given);
    ratmat_mul(&d->spelling, in_algebra, &d->spelling);
    ratmat_set_integers(&d->spelling, d->spelling.num);
    ratmat_right_inverse(&d->unspelling, &d->spelling);
    if (x->dimension == ambient->dimension)
        MUST(ratmat_divide(&d->one, &ambient->one, in_algebra));
    ratmat_zero(&d->orbit, x->dimension, ambient->dimension * x->dimension);
    for (slong i = 0; i < x->dimension; i++) {
        ratmat_zero(row, 1, x->dimension);
        fmpz_one(ratmat_at(row, 0, i));
        action_orbit(row, x, row);
        ratmat_reshape(row, row, ratmat_columns(&d->orbit));
        ratmat_put(&d->orbit, i, 0, row);
    }
}

void display_init(display *result, const setting *given, const problem *input, const action *x,
                  const ratmat *in_algebra) {
    result->given = given;
    result->as_ideals = in_algebra != NULL;
    result->on_rows = input->right_side;
    find_letters(result, x);
    if (result->as_ideals)
        prepare_ideals(result, x, in_algebra);
}

void display_clear(display *d) {
    tuple_clear(&d->letters);
    ratmat_clear(&d->in_algebra);
    ratmat_clear(&d->spelling);
    ratmat_clear(&d->unspelling);
    ratmat_clear(&d->one);
    ratmat_clear(&d->orbit);
}

void display_matrices(tuple *letters, ratmat *basis, const display *d, const sublattice *y) {
    ratmat_set(basis, &y->basis);
    list_reduce(basis);
    tuple_restrict(letters, &d->letters, basis);
    straighten(letters, basis);
}

char *display_matrices_text(const display *d, const tuple *letters) {
    text_buffer text = {0};
    text_add(&text, "[");
    for (slong k = 0; k < letters->count; k++) {
        text_add(&text, k == 0 ? "[" : ", [");
        for (slong i = 0; i < letters->size; i++) {
            for (slong j = 0; j < letters->size; j++) {
                text_add(&text, j > 0 ? ", " : i > 0 ? ", [" : "[");
                text_add_fmpz(&text, d->on_rows ? ratmat_at(letters->matrices + k, i, j)
                                                : ratmat_at(letters->matrices + k, j, i));
            }
            text_add(&text, "]");
        }
        text_add(&text, "]");
    }
    text_add(&text, "]");
    return text_release(&text);
}

/* The module that some vectors generate, on the basis of Y. */
typedef struct {
    ratmat generators;
    ratmat span;
    fmpz_t index; /* in Y, or 0 */
} generated;

static void generated_clear(generated *part) {
    ratmat_clear(&part->generators);
    ratmat_clear(&part->span);
    fmpz_clear(part->index);
}

/* `result` is `part` with one more generator. */
static void extend(generated *result, const generated *part, const ratmat *vector, const display *d,
                   const sublattice *y) {
    const slong size = ratmat_columns(vector);
    SCOPED(ratmat, rows);
    ratmat_mul(rows, vector, &d->orbit);
    ratmat_reshape(rows, rows, size);
    ratmat_mul(rows, rows, &y->inverse);
    if (ratmat_rows(&part->span) > 0)
        ratmat_append_rows(rows, &part->span);
    if (!fmpz_is_zero(part->index))
        hermite_modulo(rows, rows, part->index);
    else if (ratmat_rows(rows) != size || ratmat_rows(&d->one) == 0)
        span_basis(rows, rows);
    fmpz_zero(result->index);
    if (ratmat_rows(rows) == size)
        fmpz_mat_det(result->index, rows->num);
    fmpz_abs(result->index, result->index);
    ratmat_swap(&result->span, rows);
    ratmat_set(&result->generators, &part->generators);
    if (ratmat_rows(&part->generators) == 0)
        ratmat_set(&result->generators, vector);
    else
        ratmat_append_rows(&result->generators, vector);
}

static bool is_larger(const generated *a, const generated *b) {
    if (fmpz_is_zero(b->index))
        return ratmat_rows(&a->span) > ratmat_rows(&b->span);
    return !fmpz_is_zero(a->index) && fmpz_cmp(a->index, b->index) < 0;
}

/* A reduced basis of Y, each vector with a positive last coefficient, and then a few sums. */
static void short_vectors_of(ratmat *result, const display *d, const sublattice *y) {
    const slong size = ratmat_rows(&y->basis), width = ratmat_columns(&d->spelling);
    const slong sums = FLINT_MIN(SHORT_CANDIDATES, size - 1);
    SCOPED(ratmat, more);
    ratmat_mul(result, &y->basis, &d->spelling);
    list_reduce(result);
    ratmat_take_rows(more, result, 1, sums);
    for (slong i = 0; i < sums; i++)
        _fmpz_vec_add(ratmat_at(more, i, 0), ratmat_at(more, i, 0), ratmat_at(result, 0, 0), width);
    ratmat_append_rows(result, more);
    for (slong i = 0; i < size + sums; i++) {
        slong last = width - 1;
        while (fmpz_is_zero(ratmat_at(result, i, last)))
            last--;
        if (fmpz_sgn(ratmat_at(result, i, last)) < 0)
            _fmpz_vec_neg(ratmat_at(result, i, 0), ratmat_at(result, i, 0), width);
    }
    ratmat_mul(result, result, &d->unspelling);
}

/* The least positive rational number in Y. */
static void least_number(ratmat *result, const display *d, const sublattice *y) {
    SCOPED_FMPZ(content);
    ratmat_mul(result, &d->one, &y->inverse);
    fmpz_mat_content(content, result->num);
    ratmat_scale(result, &d->one, result->den, content);
}

/* Each round takes the short vector that adds most. */
void display_generators(ratmat *result, const display *d, const sublattice *y) {
    SCOPED(generated, part);
    SCOPED(generated, best);
    SCOPED(generated, tried);
    SCOPED(ratmat, candidates);
    SCOPED(ratmat, vector);
    if (ratmat_rows(&d->one) > 0) {
        least_number(vector, d, y);
        extend(part, part, vector, d, y);
    }
    if (!fmpz_is_one(part->index))
        short_vectors_of(candidates, d, y);
    while (!fmpz_is_one(part->index)) {
        for (slong i = 0; i < ratmat_rows(candidates) && !fmpz_is_one(best->index); i++) {
            ratmat_row(vector, candidates, i);
            extend(tried, part, vector, d, y);
            if (i == 0 || is_larger(tried, best)) {
                const generated kept = *best;
                *best = *tried;
                *tried = kept;
            }
        }
        ratmat_set(&part->generators, &best->generators);
        ratmat_set(&part->span, &best->span);
        fmpz_set(part->index, best->index);
    }
    ratmat_swap(result, &part->generators);
}

char *display_ideal_text(const display *d, const ratmat *generators) {
    SCOPED(ratmat, element);
    text_buffer text = {0};
    for (slong i = 0; i < ratmat_rows(generators); i++) {
        ratmat_row(element, generators, i);
        ratmat_mul(element, element, &d->in_algebra);
        SCOPED_TEXT(written, setting_describe_element(d->given, element));
        text_add(&text, i == 0 ? "[" : ", ");
        text_add(&text, written);
    }
    text_add(&text, "]");
    return text_release(&text);
}
