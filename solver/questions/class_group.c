#include "solver/questions/class_group.h"

#include "solver/class_group/generators.h"
#include "solver/questions/about_order.h"
#include "solver/questions/json_numbers.h"

char *class_group_name(const ratmat *invariants) {
    const slong count = ratmat_columns(invariants);
    text_buffer text = {0};
    text_add(&text, count == 0 ? "trivial" : "");
    for (slong k = 0, end = 0; k < count; k = end) {
        while (end < count &&
               fmpz_equal(ratmat_at(invariants, 0, end), ratmat_at(invariants, 0, k)))
            end++;
        text_add(&text, k == 0 ? "C" : " x C");
        text_add_fmpz(&text, ratmat_at(invariants, 0, k));
        if (end - k > 1) {
            text_add_char(&text, '^');
            text_add_slong(&text, end - k);
        }
    }
    return text_release(&text);
}

/* The entries of a row, with commas. Free it with flint_free. */
static char *joined(const ratmat *row) {
    text_buffer text = {0};
    text_add(&text, "");
    for (slong j = 0; j < ratmat_columns(row); j++) {
        text_add(&text, j > 0 ? ", " : "");
        text_add_fmpz(&text, ratmat_at(row, 0, j));
    }
    return text_release(&text);
}

static void put_structure(answer *result, const class_group_proof *proof) {
    json_writer *const json = answer_json(result);
    SCOPED_TEXT(structure, class_group_name(&proof->invariants));
    SCOPED_TEXT(size, fmpz_get_str(NULL, 10, proof->order));
    answer_explain(result, "class group%s: %s", proof->rays.under_grh ? " under GRH" : "",
                   structure);
    if (!fmpz_is_one(proof->order))
        answer_explain(result, ", of order %s", size);
    json_put_row(json, "class_group", &proof->invariants);
    json_put_fmpz(json, "class_number", proof->order);
    json_put_bool(json, "complete", !proof->rays.under_grh);
    json_put_bool(json, "complete_under_grh", true);
}

static void put_ideals(answer *result, const setting *given, const class_group_proof *proof,
                       const class_generators *generators) {
    json_writer *const json = answer_json(result);
    SCOPED(ratmat, element);
    json_open(json, "ideals", '[');
    for (slong k = 0; k < generators->count; k++) {
        const class_generator *const ideal = generators->ideals + k;
        ratmat_smod(element, &ideal->element, ideal->modulus);
        lattice_vectors(element, &context_order(proof->context)->span, element);
        SCOPED_TEXT(text, describe_ideal(given, ideal->modulus, element));
        SCOPED_TEXT(size, fmpz_get_str(NULL, 10, ratmat_at(&proof->invariants, 0, k)));
        answer_add_line(result, "generator %ld, of order %s: %s", (long)k + 1, size, text);
        json_put_string(json, NULL, text);
    }
    json_close(json, ']');
    if (generators->count > 0)
        name_automorphisms(result, given);
}

/* A lattice that is not locally free has no class, which is no fault of the question. */
static bool put_place(answer *result, const setting *given, class_group_proof *proof,
                      const class_generators *generators, fault *error) {
    SCOPED(action, x);
    SCOPED(ratmat, class);
    SCOPED(ratmat, coordinates);
    SCOPED(certificate_writer, records);
    setting_action(x, given);
    if (!place_write(records, class, proof, x, error)) {
        if (error->kind != FAULT_INPUT)
            return false;
        answer_add_line(result, "the lattice has no class: %s", error->cause);
        json_put_raw(answer_json(result), "class", "null");
        *error = (fault){0};
        return true;
    }
    class_coordinates(coordinates, generators, proof, class);
    certificate_put_rows(&result->certificate, "class", NULL, coordinates->num);
    certificate_append(&result->certificate, records);
    SCOPED_TEXT(text, joined(coordinates));
    answer_add_line(result, "the lattice has the class [%s]", text);
    json_put_row(answer_json(result), "class", coordinates);
    return true;
}

bool answer_class_group(answer *result, const question *asked, const answer_settings *settings,
                        fault *error) {
    SCOPED(setting, given);
    SCOPED(class_group_proof, proof);
    SCOPED(class_generators, generators);
    order_context *const context = find_order(given, asked, settings, error);
    if (context == NULL ||
        !class_group_proof_init(proof, context, settings->unconditional, error) ||
        !class_generators_init(generators, proof, error))
        return false;
    begin_proof(result, "computed", asked, given);
    certificate_append(&result->certificate, &proof->records);
    if (!class_generators_write(&result->certificate, generators, proof, error))
        return false;
    put_structure(result, proof);
    put_ideals(result, given, proof, generators);
    if (asked->first.lattice == LATTICE_ABSENT)
        json_put_raw(answer_json(result), "class", "null");
    else if (!put_place(result, given, proof, generators, error))
        return false;
    certificate_end(&result->certificate);
    return true;
}
