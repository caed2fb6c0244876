/* Vectors of X and elements of A in the input's own terms: sums of monomials with integer
 * coefficients, over one denominator, in the syntax that GP, Sage and Magma share. */
#include "formats/base/text.h"
#include "solver/core/progress.h"
#include "solver/front/source.h"

/* Coordinate q * y_degree + j of an entry belongs to y^j times word number q. */
typedef enum {
    WORDS_POWERS,  /* x^q, where x is the first name */
    WORDS_GROUP,   /* element q of the group */
    WORDS_UNITS,   /* 1, and then the names */
    WORDS_LETTERS, /* the names */
} word_kind;

typedef struct {
    word_kind kind;
    slong count, y_degree; /* the coordinates of one entry, and of one word */
    const finite_group *group;
    char *const *names;
    const char *y_name;
} monomials;

static void add_power(text_buffer *text, bool *started, const char *name, slong exponent) {
    if (exponent == 0)
        return;
    text_add(text, *started ? "*" : "");
    text_add(text, name);
    if (exponent > 1) {
        text_add(text, "^");
        text_add_slong(text, exponent);
    }
    *started = true;
}

static void add_word(text_buffer *text, bool *started, const monomials *terms, slong g) {
    if (g == 0)
        return;
    const slong letter = terms->group->letter[g];
    slong exponent = 0;
    for (; g != 0 && terms->group->letter[g] == letter; g = terms->group->parent[g])
        exponent++;
    add_word(text, started, terms, g);
    add_power(text, started, terms->names[letter], exponent);
}

static void add_term(text_buffer *text, const monomials *terms, slong index,
                     const fmpz_t coefficient, bool first) {
    const bool negative = fmpz_sgn(coefficient) < 0;
    if (first)
        text_add(text, negative ? "-" : "");
    else
        text_add(text, negative ? " - " : " + ");
    SCOPED_FMPZ(size);
    fmpz_abs(size, coefficient);
    const slong word = index / terms->y_degree;
    bool started = (index == 0 && terms->kind != WORDS_LETTERS) || !fmpz_is_one(size);
    if (started)
        text_add_fmpz(text, size);
    if (terms->kind == WORDS_POWERS && word > 0)
        add_power(text, &started, terms->names[0], word);
    add_power(text, &started, terms->y_name, index % terms->y_degree);
    if (terms->kind == WORDS_GROUP)
        add_word(text, &started, terms, word);
    else if (terms->kind == WORDS_UNITS && word > 0)
        add_power(text, &started, terms->names[word - 1], 1);
    else if (terms->kind == WORDS_LETTERS)
        add_power(text, &started, terms->names[word], 1);
}

/* Polynomials start with their leading term, and other elements with the identity. */
static void add_entry(text_buffer *text, const monomials *terms, const ratmat *entry) {
    slong nonzero = 0;
    for (slong k = 0; k < terms->count; k++)
        nonzero += !fmpz_is_zero(ratmat_at(entry, 0, k));
    const bool bracketed = nonzero > 1 && !ratmat_is_integral(entry);
    text_add(text, bracketed ? "(" : "");
    text_add(text, nonzero == 0 ? "0" : "");
    for (slong k = 0, written = 0; k < terms->count; k++) {
        const slong index = terms->kind == WORDS_POWERS ? terms->count - 1 - k : k;
        if (!fmpz_is_zero(ratmat_at(entry, 0, index)))
            add_term(text, terms, index, ratmat_at(entry, 0, index), written++ == 0);
    }
    if (!ratmat_is_integral(entry)) {
        text_add(text, bracketed ? ")/" : "/");
        text_add_fmpz(text, entry->den);
    }
}

/* Replaces the rows by those of rows, rows * map, ..., rows * map^(count - 1). */
static void stack_powers(ratmat *rows, const ratmat *map, slong count) {
    SCOPED(ratmat, block);
    ratmat_set(block, rows);
    for (slong k = 1; k < count; k++) {
        ratmat_mul(block, block, map);
        ratmat_append_rows(rows, block);
    }
}

/* From the integral basis of L to the monomials x^i y^j. */
static void to_field_terms(ratmat *element, const setting_source *source) {
    const galois_field *field = &source->extension;
    if (field->degree == field->relative_degree) {
        /* Then x is a rational multiple of z. */
        SCOPED_POLY(fmpq_poly, f);
        fmpq_t z_over_x;
        fmpq_init(z_over_x);
        fmpq_one(z_over_x);
        if (field->degree > 1)
            fmpq_set_fmpz_frac(z_over_x, field->x.den, field->x.coeffs + 1);
        galois_field_on_powers(element, field, element);
        polynomial_from_row(f, element);
        fmpq_poly_rescale(f, f, z_over_x);
        row_from_polynomial(element, f, field->degree);
        fmpq_clear(z_over_x);
        return;
    }
    SCOPED(ratmat, map);
    SCOPED(ratmat, terms);
    ratmat_identity(terms, field->degree);
    ratmat_row(terms, terms, 0);
    galois_field_multiplication(map, field, &source->y);
    stack_powers(terms, map, field->degree / field->relative_degree);
    galois_field_element(map, field, &field->x);
    galois_field_multiplication(map, field, map);
    stack_powers(terms, map, field->relative_degree);
    MUST(ratmat_divide(element, element, terms));
}

/* From the integral basis of E to the powers of y, in each place of a vector. */
static void to_scalar_terms(ratmat *vector, const setting_source *source) {
    const algebra *integers = &source->scalar_field.integers;
    const slong length = ratmat_columns(vector);
    SCOPED(ratmat, times_y);
    SCOPED(ratmat, powers);
    algebra_left_matrix(times_y, integers, &source->y);
    ratmat_set(powers, &integers->one);
    stack_powers(powers, times_y, integers->dimension);
    ratmat_reshape(vector, vector, integers->dimension);
    MUST(ratmat_divide(vector, vector, powers));
    ratmat_reshape(vector, vector, length);
}

static void add_entries(text_buffer *text, const monomials *terms, const ratmat *entries,
                        bool listed) {
    SCOPED(ratmat, entry);
    text_add(text, listed ? "[" : "");
    for (slong first = 0; first < ratmat_columns(entries); first += terms->count) {
        ratmat_take_columns(entry, entries, first, terms->count);
        text_add(text, first > 0 ? ", " : "");
        add_entry(text, terms, entry);
    }
    text_add(text, listed ? "]" : "");
}

static char *describe_entries(const monomials *terms, const ratmat *entries, bool listed) {
    text_buffer text = {0};
    add_entries(&text, terms, entries, listed);
    return text_release(&text);
}

static const monomials NUMBERS = {.kind = WORDS_POWERS, .count = 1, .y_degree = 1};

static char *describe_in_field(const setting_source *source, ratmat *element) {
    char x[] = "x";
    char *const names[] = {x};
    const monomials terms = {.kind = WORDS_POWERS,
                             .count = source->extension.degree,
                             .y_degree = fmpq_poly_degree(&source->input->base),
                             .names = names,
                             .y_name = "y"};
    to_field_terms(element, source);
    return describe_entries(&terms, element, false);
}

static char *describe_over_scalars(const setting_source *source, ratmat *vector) {
    const slong degree = source->scalar_field.degree;
    const monomials terms = {WORDS_POWERS, degree, degree, .y_name = source->input->root_name};
    to_scalar_terms(vector, source);
    return describe_entries(&terms, vector, true);
}

/* For the kinds that have letters. The entries are elements of A. */
static char *describe_in_algebra(const setting *s, ratmat *entries, bool listed) {
    static const word_kind WORDS[] = {[PROBLEM_GROUP] = WORDS_GROUP,
                                      [PROBLEM_RING] = WORDS_POWERS,
                                      [PROBLEM_QUATERNION] = WORDS_UNITS,
                                      [PROBLEM_TABLE] = WORDS_LETTERS};
    const setting_source *source = s->source;
    const problem *input = source->input;
    monomials terms = {.kind = WORDS[input->kind],
                       .count = s->ambient.dimension,
                       .y_degree = source->scalar_field.degree,
                       .group = &source->group,
                       .names = input->names,
                       .y_name = input->root_name};
    if (is_presented(input)) {
        terms.count = ratmat_columns(&source->spelling);
        ratmat_reshape(entries, entries, s->ambient.dimension);
        ratmat_mul(entries, entries, &source->spelling);
        ratmat_reshape(entries, entries, ratmat_rows(entries) * terms.count);
    }
    to_scalar_terms(entries, source);
    return describe_entries(&terms, entries, listed);
}

char *setting_describe(const setting *s, const ratmat *vector) {
    const setting_source *source = s->source;
    const problem *input = source->input;
    if (setting_has_roots(s))
        return setting_describe_in_roots(s, vector);
    SCOPED(ratmat, entries);
    ratmat_mul(entries, vector, &source->lattice);
    if (input->kind == PROBLEM_FIELD)
        return describe_in_field(source, entries);
    if (input->kind == PROBLEM_ALGEBRA)
        return describe_entries(&NUMBERS, entries, true);
    if (input->lattice == LATTICE_ACTION)
        return describe_over_scalars(source, entries);
    return describe_in_algebra(s, entries, input->lattice == LATTICE_MODULE);
}

static char *describe_matrix(const setting *s, const ratmat *element) {
    SCOPED(ratmat, matrix);
    SCOPED(ratmat, row);
    ratmat_mul(matrix, element, &s->source->matrices);
    ratmat_reshape(matrix, matrix, s->dimension);
    if (!s->source->input->right_side)
        ratmat_transpose(matrix, matrix);
    text_buffer text = {0};
    for (slong i = 0; i < s->dimension; i++) {
        ratmat_row(row, matrix, i);
        text_add(&text, i == 0 ? "[" : ", ");
        add_entries(&text, &NUMBERS, row, true);
    }
    text_add(&text, "]");
    return text_release(&text);
}

/* The coefficients lie in the base, so they are polynomials in y. */
static char *describe_in_galois_group_ring(const setting *s, const ratmat *element) {
    const setting_source *source = s->source;
    const slong y_degree = fmpq_poly_degree(&source->input->base);
    const slong count = source->group.generator_count;
    SCOPED(ratmat, scalars);
    SCOPED(ratmat, entries);
    SCOPED(ratmat, row);
    ratmat_zero(scalars, 1, y_degree);
    fmpz_one(ratmat_at(scalars, 0, 0));
    for (slong k = 1; k < s->coefficient_degree; k++) {
        ratmat_row(row, &source->scalars, k);
        to_field_terms(row, source);
        ratmat_take_columns(row, row, 0, y_degree);
        ratmat_append_rows(scalars, row);
    }
    ratmat_reshape(entries, element, s->coefficient_degree);
    ratmat_mul(entries, entries, scalars);
    ratmat_reshape(entries, entries, s->group_order * y_degree);
    SCOPED_ARRAY(char *, names, count);
    for (slong k = 0; k < count; k++) {
        text_buffer name = {0};
        text_add(&name, "s");
        text_add_slong(&name, k + 1);
        names[k] = text_release(&name);
    }
    const monomials terms = {
        WORDS_GROUP, s->group_order * y_degree, y_degree, &source->group, names, "y"};
    char *const text = describe_entries(&terms, entries, false);
    for (slong k = 0; k < count; k++)
        flint_free(names[k]);
    return text;
}

char *setting_describe_element(const setting *s, const ratmat *element) {
    if (s->source->input->kind == PROBLEM_FIELD)
        return describe_in_galois_group_ring(s, element);
    if (s->source->input->kind == PROBLEM_ALGEBRA)
        return describe_matrix(s, element);
    SCOPED(ratmat, entries);
    ratmat_set(entries, element);
    return describe_in_algebra(s, entries, false);
}

char *setting_describe_automorphism(const setting *s, slong index) {
    if (setting_has_roots(s))
        return setting_describe_root_images(s, index);
    const galois_field *field = &s->source->extension;
    SCOPED(ratmat, image);
    galois_field_element(image, field, &field->x);
    ratmat_mul(image, image, field->automorphisms + index);
    return describe_in_field(s->source, image);
}

slong setting_automorphism_count(const setting *s) {
    return s->source->input->kind == PROBLEM_FIELD ? s->source->group.generator_count : 0;
}
