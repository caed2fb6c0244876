#include "solver/questions/posed_ideals.h"

#include <string.h>

#include "solver/core/progress.h"
#include "solver/front/letters.h"
#include "solver/lattices/display.h"
#include "solver/questions/about_order.h"

void posed_ideals_clear(posed_ideals *posed) {
    for (slong k = 0; k < posed->count; k++)
        flint_free(posed->texts[k]);
    flint_free((void *)posed->texts);
    *posed = (posed_ideals){0};
}

/* The problem's matrices, as they act on a reduced basis of the ideal. The ideal is locally free,
 * so its associated order is the order. */
static void pose_by_matrices(text_buffer *text, const posed_ideals *posed, const fmpz_t modulus,
                             const ratmat *element) {
    const order *const ring = &posed->given->ring;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, generators);
    SCOPED(tuple, letters);
    const display terms = {.on_rows = posed->input->right_side};
    ideal_basis(basis, ring, modulus, element);
    setting_generators(generators, posed->given);
    tuple_init(letters, order_rank(ring), ratmat_rows(generators));
    for (slong k = 0; k < letters->count; k++) {
        ratmat *const letter = letters->matrices + k;
        ratmat_row(letter, generators, k);
        algebra_products(letter, ring->ambient, letter, basis);
        MUST(ratmat_divide(letter, letter, basis));
    }
    SCOPED_TEXT(matrices, display_matrices_text(&terms, letters));
    text_add(text, "algebra = ");
    text_add(text, matrices);
    text_add(text, posed->input->order == ORDER_ASSOCIATED ? "\norder = associated\n" : "\n");
    text_add(text, posed->input->right_side ? "side = right\n" : "");
}

/* Multiplication on the right by generator k, in cycles. */
static void add_permutation(text_buffer *text, const finite_group *group, slong k) {
    SCOPED_ARRAY(bool, seen, group->order);
    for (slong first = 0; first < group->order; first++) {
        if (seen[first])
            continue;
        for (slong g = first; !seen[g]; g = group->step[g * group->generator_count + k]) {
            seen[g] = true;
            text_add(text, g == first ? "(" : ",");
            text_add_slong(text, g + 1);
        }
        text_add(text, ")");
    }
}

static void add_order(text_buffer *text, const setting *given) {
    const ratmat *const basis = &given->ring.span.basis;
    SCOPED(ratmat, row);
    if (ratmat_is_integral(basis)) {
        text_add(text, "order = group-ring\n");
        return;
    }
    for (slong k = 0; k < ratmat_rows(basis); k++) {
        ratmat_row(row, basis, k);
        SCOPED_TEXT(element, setting_describe_element(given, row));
        text_add(text, k == 0 ? "order = [" : ", ");
        text_add(text, element);
    }
    text_add(text, "]\n");
}

/* The Galois group as permutations of itself, under the names that the ideal is printed in. */
static void pose_by_group(text_buffer *text, const setting *given, const fmpz_t modulus,
                          const ratmat *element) {
    const finite_group *const group = setting_group(given);
    SCOPED_TEXT(ideal, describe_ideal(given, modulus, element));
    for (slong k = 0; k < group->generator_count; k++) {
        text_add(text, k == 0 ? "group = [" : ", ");
        add_permutation(text, group, k);
    }
    for (slong k = 0; k < group->generator_count; k++) {
        text_add(text, k == 0 ? "]\ngenerators = [s" : ", s");
        text_add_slong(text, k + 1);
    }
    text_add(text, "]\n");
    add_order(text, given);
    text_add(text, "ideal = ");
    text_add(text, ideal);
    text_add(text, "\n");
}

void pose_ideal(posed_ideals *posed, const fmpz_t modulus, const ratmat *element) {
    const setting *const given = posed->given;
    text_buffer text = {0};
    if (posed->input->kind == PROBLEM_ALGEBRA)
        pose_by_matrices(&text, posed, modulus, element);
    else if (setting_automorphism_count(given) > 0 && given->coefficient_degree == 1)
        pose_by_group(&text, given, modulus, element);
    else
        return;
    posed->texts = (char **)array_extend((void *)posed->texts, posed->count, sizeof(char *));
    posed->texts[posed->count++] = text_release(&text);
}

void put_posed_ideals(answer *result, const posed_ideals *posed, const char *noun) {
    if (posed->count == 0)
        return;
    json_open(answer_json(result), "problems", '[');
    for (slong k = 0; k < posed->count; k++) {
        json_put_string(answer_json(result), NULL, posed->texts[k]);
        answer_add_detail(result, "%s %ld, as a problem:", noun, k + 1);
        for (const char *line = posed->texts[k]; *line != '\0'; line = strchr(line, '\n') + 1)
            answer_add_detail(result, "  %.*s", (int)strcspn(line, "\n"), line);
    }
    json_close(answer_json(result), ']');
}
