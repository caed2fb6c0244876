#include "solver/lattices/display.h"

#include "solver/core/progress.h"
#include "solver/front/letters.h"
#include "solver/lattices/shorten.h"

static void find_flag(display *d) {
    SCOPED(ratmat, printed);
    setting_spelling(printed, d->given);
    ratmat_mul(printed, &d->base->in_algebra, printed);
    fmpz_mat_invert_cols(printed->num, NULL);
    fmpz_one(printed->den);
    ratmat_set(&d->spelling, printed);
    fmpz_mat_hnf(d->spelling.num, printed->num);
    ratmat_right_inverse(&d->to_flag, &d->spelling);
    ratmat_mul(&d->to_flag, printed, &d->to_flag);
    MUST(ratmat_invert(&d->flag, &d->to_flag));
}

static void prepare_ideals(display *d, const action *x) {
    const algebra *const ambient = &d->given->ambient;
    SCOPED(ratmat, row);
    find_flag(d);
    if (x->dimension == ambient->dimension)
        MUST(ratmat_divide(&d->one, &ambient->one, &d->base->in_algebra));
    ratmat_zero(&d->orbit, x->dimension, ambient->dimension * x->dimension);
    for (slong i = 0; i < x->dimension; i++) {
        ratmat_zero(row, 1, x->dimension);
        fmpz_one(ratmat_at(row, 0, i));
        action_orbit(row, x, row);
        ratmat_reshape(row, row, ratmat_columns(&d->orbit));
        ratmat_put(&d->orbit, i, 0, row);
    }
}

void display_init(display *result, const setting *given, const problem *input,
                  const base_lattice *base, bool as_ideals) {
    *result = (display){.given = given, .base = base, .on_rows = input->right_side};
    if (as_ideals)
        prepare_ideals(result, &base->on_ideal);
}

void display_clear(display *d) {
    ratmat_clear(&d->spelling);
    ratmat_clear(&d->flag);
    ratmat_clear(&d->to_flag);
    ratmat_clear(&d->one);
    ratmat_clear(&d->orbit);
}

void display_matrices(tuple *letters, ratmat *basis, const display *d, const sublattice *y) {
    ratmat_set(basis, &y->basis);
    list_reduce(basis);
    tuple_restrict(letters, &d->base->letters, basis);
    shorten_matrices(letters, basis);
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
    fmpz_t index;   /* in Y, or 0 */
    fmpz_t modulus; /* it holds this multiple of Y */
} generated;

static void generated_clear(generated *part) {
    ratmat_clear(&part->generators);
    ratmat_clear(&part->span);
    fmpz_clear(part->index);
    fmpz_clear(part->modulus);
}

/* `result` is `part` with one more generator. */
static void extend(generated *result, const generated *part, const ratmat *vector, const display *d,
                   const sublattice *y) {
    const slong size = ratmat_columns(vector);
    SCOPED(ratmat, rows);
    ratmat_mul(rows, vector, &d->orbit);
    ratmat_reshape(rows, rows, size);
    ratmat_mul(rows, rows, &y->inverse);
    if (ratmat_rows(&part->span) > 0) { /* first, as it is triangular */
        ratmat_set(&result->span, &part->span);
        ratmat_append_rows(&result->span, rows);
        ratmat_swap(rows, &result->span);
    }
    if (fmpz_is_zero(part->index)) {
        span_basis(rows, rows);
        fmpz_zero(result->index);
        if (ratmat_rows(rows) == size)
            fmpz_mat_det(result->index, rows->num);
        fmpz_abs(result->index, result->index);
        fmpz_set(result->modulus, result->index);
    } else {
        hermite_modulo(rows, rows, part->modulus);
        triangular_index(result->index, rows);
        fmpz_gcd(result->modulus, part->modulus, result->index);
    }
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

/* Subtracts from each row of an echelon form the multiples of later rows that leave its entries at
 * their pivots least, and does the same to the rows of `vectors`. */
static void reduce_at_pivots(ratmat *vectors, ratmat *echelon) {
    SCOPED_FMPZ(times);
    SCOPED_FMPZ(rest);
    for (slong j = 0, pivot = 0; j < ratmat_rows(echelon); j++) {
        while (fmpz_is_zero(ratmat_at(echelon, j, pivot)))
            pivot++;
        for (slong i = 0; i < j; i++) {
            fmpz_smod(rest, ratmat_at(echelon, i, pivot), ratmat_at(echelon, j, pivot));
            fmpz_sub(times, ratmat_at(echelon, i, pivot), rest);
            fmpz_divexact(times, times, ratmat_at(echelon, j, pivot));
            _fmpz_vec_scalar_submul_fmpz(ratmat_at(echelon, i, 0), ratmat_at(echelon, j, 0),
                                         ratmat_columns(echelon), times);
            _fmpz_vec_scalar_submul_fmpz(ratmat_at(vectors, i, 0), ratmat_at(vectors, j, 0),
                                         ratmat_columns(vectors), times);
        }
    }
}

/* A basis of Y by rising degree, with the least coefficients below the leading one, and then the
 * sums of neighbours in it. */
static void short_vectors_of(ratmat *result, const display *d, const sublattice *y) {
    const slong size = ratmat_rows(&y->basis);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, echelon);
    ratmat_mul(basis, &y->basis, &d->to_flag);
    hermite_modulo(basis, basis, y->inverse.den);
    ratmat_mul(echelon, basis, &d->spelling);
    reduce_at_pivots(basis, echelon);
    ratmat_mul(basis, basis, &d->flag);
    ratmat_zero(result, 2 * size - 1, size);
    for (slong i = 0; i < size; i++) {
        const fmpz *const row = ratmat_at(basis, size - 1 - i, 0);
        _fmpz_vec_set(ratmat_at(result, i, 0), row, size);
        if (i > 0)
            _fmpz_vec_add(ratmat_at(result, size - 1 + i, 0), row, ratmat_at(result, i - 1, 0),
                          size);
    }
}

/* The module that the least positive rational number N in Y generates. It holds N X times the
 * denominator of X in A. */
static void start_with_number(generated *result, const display *d, const sublattice *y) {
    SCOPED(generated, nothing);
    SCOPED(ratmat, number);
    SCOPED_FMPZ(content);
    ratmat_mul(number, &d->one, &y->inverse);
    fmpz_mat_content(content, number->num);
    fmpz_mul(nothing->modulus, number->den, d->base->in_algebra.den);
    fmpz_one(nothing->index);
    ratmat_scale(number, &d->one, number->den, content);
    extend(result, nothing, number, d, y);
}

static void generated_swap(generated *a, generated *b) {
    const generated kept = *a;
    *a = *b;
    *b = kept;
}

/* Adds the first of the candidates that add most. `gains` has the factor by which each lowered the
 * index when it was last tried, or 0. It cannot do better now, which spares most of the tries. */
static void add_best(generated *part, ratmat *gains, const ratmat *candidates, const display *d,
                     const sublattice *y) {
    SCOPED(generated, best);
    SCOPED(generated, tried);
    SCOPED(ratmat, vector);
    SCOPED_FMPZ(best_gain);
    fmpz_one(best_gain);
    for (slong i = 0; i < ratmat_rows(candidates) && !fmpz_is_one(best->index); i++) {
        fmpz *const gain = ratmat_at(gains, 0, i);
        if (!fmpz_is_zero(gain) && fmpz_cmp(gain, best_gain) <= 0)
            continue;
        ratmat_row(vector, candidates, i);
        extend(tried, part, vector, d, y);
        if (!fmpz_is_zero(part->index))
            fmpz_divexact(gain, part->index, tried->index);
        if (ratmat_rows(&best->generators) == 0 || is_larger(tried, best)) {
            generated_swap(best, tried);
            fmpz_set(best_gain, gain);
        }
    }
    generated_swap(part, best);
}

void display_generators(ratmat *result, const display *d, const sublattice *y) {
    SCOPED(generated, part);
    SCOPED(ratmat, candidates);
    SCOPED(ratmat, gains);
    if (ratmat_rows(&d->one) > 0)
        start_with_number(part, d, y);
    short_vectors_of(candidates, d, y);
    ratmat_zero(gains, 1, ratmat_rows(candidates));
    while (!fmpz_is_one(part->index))
        add_best(part, gains, candidates, d, y);
    ratmat_swap(result, &part->generators);
}

char *display_ideal_text(const display *d, const ratmat *generators) {
    SCOPED(ratmat, element);
    text_buffer text = {0};
    for (slong i = 0; i < ratmat_rows(generators); i++) {
        ratmat_row(element, generators, i);
        ratmat_mul(element, element, &d->base->in_algebra);
        SCOPED_TEXT(written, setting_describe_element(d->given, element));
        text_add(&text, i == 0 ? "[" : ", ");
        text_add(&text, written);
    }
    text_add(&text, "]");
    return text_release(&text);
}
