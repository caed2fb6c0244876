#include "solver/construct/known_bases.h"

#include "solver/abelian/cyclotomic_units.h"
#include "solver/construct/short_basis.h"
#include "solver/core/thresholds.h"

/* A class group is easy up to a degree, if the discriminant has at most the first number of bits
 * and the second more for each degree. */
enum { EASY_BITS = 64, EASY_BITS_FOR_EACH_DEGREE = 5 };

bool has_large_class_group(const number_field *field) {
    if (field->degree > threshold_get(THRESHOLD_LARGE_CENTRE_DEGREE))
        return true;
    SCOPED(ratmat, trace_form);
    SCOPED_FMPZ(discriminant);
    algebra_form(trace_form, &field->integers, &field->integers.trace);
    fmpz_mat_det(discriminant, trace_form->num);
    return (slong)fmpz_bits(discriminant) > EASY_BITS + EASY_BITS_FOR_EACH_DEGREE * field->degree;
}

/* The construction over a skew field asks for generators of further ideals. */
static bool is_split(matrix_forms *forms, slong i) {
    if (forms->simple->components[i].degree == 1)
        return true;
    fault unknown;
    const matrix_form *const form = matrix_forms_at(forms, i, &unknown);
    return form != NULL && form->schur_index == 1;
}

void find_known_bases(ratmat *bases, const module *X, const ratmat *gram, matrix_forms *forms) {
    const wedderburn *const simple = forms->simple;
    for (slong i = 0; i < simple->count && module_rank(X) == 1; i++)
        if (component_is_definite(simple->components + i))
            return;
    SCOPED(ratmat, basis);
    for (slong i = 0; i < simple->count; i++) {
        const component *const c = simple->components + i;
        if (c->centre->degree > threshold_get(THRESHOLD_LARGE_CENTRE_DEGREE) &&
            has_cyclotomic_units(c->centre) && basis_in_component(basis, X, gram, c) &&
            is_split(forms, i))
            ratmat_swap(bases + i, basis);
    }
}
