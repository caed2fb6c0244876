/* Elements of a splitting field as polynomials in the roots, in the syntax that GP and Sage share.
 */
#include "solver/front/splitting_source.h"

void setting_root_terms(ratmat *coefficients, ratmat *exponents, const setting *s,
                        const ratmat *vector) {
    const splitting_source *const source = s->source->splitting;
    const root_field *const field = &source->field;
    SCOPED(ratmat, row);
    SCOPED_ARRAY(slong, present, field->degree);
    slong count = 0;
    ratmat_mul(row, vector, &s->source->lattice);
    ratmat_mul(row, row, &source->basis);
    for (slong j = field->degree - 1; j >= 0; j--)
        if (!fmpz_is_zero(ratmat_at(row, 0, j)))
            present[count++] = j;
    ratmat_zero(exponents, count, field->roots.count);
    for (slong t = 0; t < count; t++)
        for (slong j = present[t]; j > 0; j = field->parent[j]) {
            fmpz *const exponent = ratmat_at(exponents, t, field->letter[j]);
            fmpz *const coefficient = ratmat_at(row, 0, present[t]);
            fmpz_add_ui(exponent, exponent, 1);
            fmpz_mul(coefficient, coefficient, fmpz_poly_lead(&field->given));
        }
    ratmat_normalise(row);
    ratmat_pick_columns(coefficients, row, present, count);
}

static void add_root(text_buffer *text, slong i) {
    text_add(text, "x");
    text_add_slong(text, i + 1);
}

static void add_term(text_buffer *text, const fmpz_t size, const fmpz *exponents, slong count) {
    bool started = !fmpz_is_one(size) || _fmpz_vec_is_zero(exponents, count);
    if (started)
        text_add_fmpz(text, size);
    for (slong i = 0; i < count; i++) {
        if (fmpz_is_zero(exponents + i))
            continue;
        text_add(text, started ? "*" : "");
        add_root(text, i);
        if (!fmpz_is_one(exponents + i)) {
            text_add(text, "^");
            text_add_fmpz(text, exponents + i);
        }
        started = true;
    }
}

char *setting_describe_in_roots(const setting *s, const ratmat *vector) {
    SCOPED(ratmat, coefficients);
    SCOPED(ratmat, exponents);
    SCOPED_FMPZ(size);
    text_buffer text = {0};
    setting_root_terms(coefficients, exponents, s, vector);
    text_add(&text, ratmat_is_integral(coefficients) ? "" : "(");
    text_add(&text, ratmat_rows(exponents) == 0 ? "0" : "");
    for (slong t = 0; t < ratmat_rows(exponents); t++) {
        const bool negative = fmpz_sgn(ratmat_at(coefficients, 0, t)) < 0;
        if (t == 0)
            text_add(&text, negative ? "-" : "");
        else
            text_add(&text, negative ? " - " : " + ");
        fmpz_abs(size, ratmat_at(coefficients, 0, t));
        add_term(&text, size, ratmat_at(exponents, t, 0), ratmat_columns(exponents));
    }
    if (!ratmat_is_integral(coefficients)) {
        text_add(&text, ")/");
        text_add_fmpz(&text, coefficients->den);
    }
    return text_release(&text);
}

/* NULL stands for the identity. */
static void add_roots(text_buffer *text, const slong *images, slong count) {
    for (slong i = 0; i < count; i++) {
        text_add(text, i == 0 ? "[" : ", ");
        add_root(text, images == NULL ? i : images[i]);
    }
    text_add(text, "]");
}

char *setting_describe_root_images(const setting *s, slong index) {
    const root_field *const field = &s->source->splitting->field;
    text_buffer text = {0};
    add_roots(&text, root_field_generator(field, index), field->roots.count);
    return text_release(&text);
}

char *setting_describe_roots(const setting *s) {
    const splitting_source *const source = s->source->splitting;
    const root_group *const roots = &source->field.roots;
    text_buffer text = {0};
    add_roots(&text, NULL, roots->count);
    for (slong i = 0; i < roots->count; i++) {
        text_add(&text, i == 0 ? " = [" : ", ");
        text_add_fmpz(&text, ratmat_at(&source->residues, 0, i));
    }
    text_add(&text, "] modulo ");
    text_add_slong(&text, (slong)roots->prime);
    return text_release(&text);
}

char *setting_describe_root_group(const setting *s) {
    const root_field *const field = &s->source->splitting->field;
    text_buffer text = {0};
    text_add(&text, "[");
    for (slong k = 0; k < field->group.generator_count; k++) {
        text_add(&text, k == 0 ? "[" : ", [");
        for (slong i = 0; i < field->roots.count; i++) {
            text_add(&text, i == 0 ? "" : ", ");
            text_add_slong(&text, root_field_generator(field, k)[i] + 1);
        }
        text_add(&text, "]");
    }
    text_add(&text, "]");
    return text_release(&text);
}

static void put_digits(json_writer *json, const char *key, const fmpz_t number) {
    SCOPED_TEXT(digits, fmpz_get_str(NULL, 10, number));
    json_put_string(json, key, digits);
}

void setting_put_roots(json_writer *json, const char *key, const setting *s) {
    const splitting_source *const source = s->source->splitting;
    const root_field *const field = &source->field;
    SCOPED_POLY(fmpq_poly, polynomial);
    SCOPED(text_buffer, text);
    SCOPED_FMPZ(prime);
    fmpq_poly_set_fmpz_poly(polynomial, &field->given);
    polynomial_print(text, polynomial, "x");
    fmpz_set_ui(prime, field->roots.prime);
    json_open(json, key, '{');
    json_put_string(json, "polynomial", text->text);
    put_digits(json, "prime", prime);
    json_open(json, "residues", '[');
    for (slong i = 0; i < field->roots.count; i++)
        put_digits(json, NULL, ratmat_at(&source->residues, 0, i));
    json_close(json, ']');
    json_open(json, "permutations", '[');
    for (slong k = 0; k < field->group.generator_count; k++) {
        json_open(json, NULL, '[');
        for (slong i = 0; i < field->roots.count; i++)
            json_put_integer(json, NULL, root_field_generator(field, k)[i] + 1);
        json_close(json, ']');
    }
    json_close(json, ']');
    json_close(json, '}');
}
