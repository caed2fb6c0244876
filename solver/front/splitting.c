#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/front/representation.h"
#include "solver/front/root_integers.h"
#include "solver/front/splitting_source.h"

void splitting_source_free(splitting_source *source) {
    if (source == NULL)
        return;
    root_field_clear(&source->field);
    ratmat_clear(&source->basis);
    ratmat_clear(&source->members);
    ratmat_clear(&source->trace_form);
    ratmat_clear(&source->residues);
    ratmat_clear(&source->multipliers);
    ratmat_clear(&source->witnesses);
    flint_free(source);
}

bool setting_has_roots(const setting *s) {
    return s->source != NULL && s->source->splitting != NULL;
}

/* Raises the precision of the certificate until the checker finds this matrix small. */
static void cover(splitting_source *source, const ratmat *a) {
    const slong bits = 2 * labs(fmpz_mat_max_bits(a->num)) +
                       (slong)FLINT_BIT_COUNT((ulong)source->field.degree) + 2;
    const slong digit = (slong)FLINT_BIT_COUNT(source->field.roots.prime) - 1;
    source->precision = FLINT_MAX(source->precision, (bits + digit - 1) / digit);
}

static void cover_roots(splitting_source *source, root_lattice *integers) {
    const root_field *const field = &source->field;
    const slong count = field->roots.count;
    SCOPED(ratmat, form);
    SCOPED(ratmat, times);
    for (slong i = 0; i < count; i++) {
        if (!root_field_uses(field, i))
            continue;
        ratmat_zero(form, 1, count);
        fmpz_one(ratmat_at(form, 0, i));
        root_lattice_form_matrix(times, integers, form);
        cover(source, times);
    }
    ratmat_row(form, &field->forms, 0);
    root_lattice_form_matrix(times, integers, form);
    cover(source, times);
    for (slong k = 0; k < field->group.generator_count; k++) {
        ratmat_pick_columns(form, &field->forms, field->inverses + k * count, count);
        ratmat_row(form, form, 0);
        root_lattice_form_matrix(times, integers, form);
        cover(source, times);
    }
}

/* The multiplications by every `stride`-th row. */
static void cover_rows(splitting_source *source, root_lattice *integers, const ratmat *rows,
                       slong stride) {
    SCOPED(ratmat, times);
    for (slong k = 0; k < ratmat_rows(rows); k += stride) {
        ratmat_row(times, rows, k);
        root_lattice_products(times, integers, NULL, times);
        cover(source, times);
    }
}

static void find_proof(splitting_source *source, root_lattice *integers, const ratmat *trace_form,
                       rng *random) {
    ratmat_set(&source->basis, &integers->basis);
    root_lattice_monomials(&source->members, integers);
    find_module_generators(&source->multipliers, integers, random);
    find_wild_witnesses(&source->witnesses, integers, trace_form, random);
    cover(source, &source->members);
    cover(source, trace_form);
    cover_roots(source, integers);
    cover_rows(source, integers, &source->multipliers, 1);
    cover_rows(source, integers, &source->witnesses, 2);
}

static void find_residues(splitting_source *source) {
    const root_group *const roots = &source->field.roots;
    SCOPED_FMPZ(prime);
    fmpz_set_ui(prime, roots->prime);
    ratmat_zero(&source->residues, 1, roots->count);
    for (slong i = 0; i < roots->count; i++)
        fmpz_set_ui(ratmat_at(&source->residues, 0, i), roots->residues[i]);
    ratmat_scale(&source->residues, &source->residues, NULL, fmpz_poly_lead(&source->field.given));
    ratmat_mod(&source->residues, &source->residues, prime);
}

/* Sets A, and its action on L. */
static bool find_group_ring(representation *space, setting *s, root_lattice *integers,
                            fault *error) {
    const root_field *const field = integers->field;
    SCOPED(algebra, rationals);
    SCOPED(ratmat, one);
    ratmat_identity(one, 1);
    algebra_begin(rationals, 1);
    algebra_push(rationals, 0, ratmat_at(one, 0, 0), 1);
    algebra_finish(rationals, one);
    if (!setting_make_group_ring(s, field->inverses, field->group.generator_count,
                                 field->roots.count, rationals, error))
        return false;
    representation_init(space, s);
    for (slong k = 0; k < space->generator_count; k++) {
        root_lattice_automorphism(space->matrices + k, integers, k);
        cover(s->source->splitting, space->matrices + k);
    }
    ratmat_identity(space->matrices + space->generator_count, field->degree);
    return true;
}

static bool find_lattice(setting *s, root_lattice *integers, const ratmat *trace_form, rng *random,
                         fault *error) {
    const problem *const input = s->source->input;
    ratmat *const basis = &s->source->lattice;
    SCOPED_FMPZ(denominator);
    s->dimension = integers->field->degree;
    ratmat_identity(&s->gram, s->dimension);
    ratmat_identity(basis, s->dimension);
    if (input->lattice == LATTICE_INTEGERS)
        return true;
    MUST(ratmat_invert(basis, trace_form));
    fmpz_set(denominator, basis->den);
    hermite_modulo(basis, basis, denominator);
    ratmat_scale(basis, basis, NULL, denominator);
    if (input->lattice == LATTICE_SQRT_INVERSE_DIFFERENT &&
        !halve_inverse_different(basis, integers, trace_form, random))
        return fault_set(error, FAULT_INPUT, input->line[KEY_LATTICE],
                         "the inverse different is not the square of an ideal");
    if (s->dimension <= threshold_get(THRESHOLD_REDUCED_IDEAL_DEGREE))
        setting_take_basis(s, basis, NULL);
    return true;
}

bool splitting_setting_init(setting *s, fault *error) {
    const problem *const input = s->source->input;
    splitting_source *const source = s->source->splitting = NEW_ARRAY(splitting_source, 1);
    SCOPED(root_lattice, integers);
    SCOPED(representation, space);
    ratmat *const trace_form = &source->trace_form;
    rng random = {0};
    if (!root_field_init(&source->field, &input->splitting, input->primes, input->prime_count,
                         error)) {
        error->line = input->line[KEY_SPLITTING];
        return false;
    }
    find_residues(source);
    root_lattice_init(integers, &source->field);
    find_root_integers(integers, &random);
    progress_phase("automorphisms");
    root_lattice_trace_form(trace_form, integers);
    find_proof(source, integers, trace_form, &random);
    if (!find_group_ring(space, s, integers, error))
        return false;
    progress_phase("lattice");
    if (!find_lattice(s, integers, trace_form, &random, error))
        return false;
    MUST(setting_take_action(s, space) < 0);
    return true;
}

void splitting_field_write(certificate_writer *writer, const setting *s) {
    const splitting_source *const source = s->source->splitting;
    const root_field *const field = &source->field;
    const slong primes = ratmat_columns(&field->primes);
    certificate_put_small(writer, "precision",
                          (const slong[]){(slong)field->roots.prime, source->precision}, 2);
    certificate_put_rows(writer, "roots", NULL, source->residues.num);
    for (slong k = 0; k < field->group.generator_count; k++)
        certificate_put_small(writer, "permutation", root_field_generator(field, k),
                              field->roots.count);
    for (slong j = 1; j < field->degree; j++)
        certificate_put_small(writer, "monomial",
                              (const slong[]){field->parent[j], field->letter[j]}, 2);
    certificate_put_rows(writer, "member", NULL, source->members.num);
    certificate_put_rows(writer, "linear", NULL, field->forms.num);
    certificate_put_rows(writer, "multiplier", NULL, source->multipliers.num);
    certificate_put(writer, "primes", NULL, primes > 0 ? ratmat_at(&field->primes, 0, 0) : NULL,
                    primes);
    for (slong k = 0; k < ratmat_rows(&source->witnesses); k++)
        certificate_put(writer, k % 2 == 0 ? "annihilator" : "nilpotent", NULL,
                        ratmat_at(&source->witnesses, k, 0), field->degree);
}
