#include "solver/info/order_facts.h"

#include "solver/info/group_name.h"
#include "solver/questions/json_numbers.h"

/* The group. */

static char *find_name(const finite_group *group) {
    return group_name(group->product, group->order);
}

/* The generators as they permute the group, which GAP and the key `group` both read. */
static char *regular_permutations(const finite_group *group) {
    text_buffer text = {0};
    for (slong s = 0; s < group->generator_count; s++) {
        SCOPED_ARRAY(bool, seen, group->order);
        text_add(&text, s == 0 ? "[" : ", ");
        text_add(&text, group->step[s] == 0 ? "()" : "");
        for (slong first = 0; group->step[s] != 0 && first < group->order; first++) {
            if (seen[first])
                continue;
            for (slong g = first; !seen[g]; g = group->step[g * group->generator_count + s]) {
                text_add(&text, g == first ? "(" : ",");
                text_add_slong(&text, g + 1);
                seen[g] = true;
            }
            text_add(&text, ")");
        }
    }
    text_add(&text, text.length > 0 ? "]" : "[()]");
    return text_release(&text);
}

static void print_automorphisms(FILE *out, const setting *ground) {
    const slong count = setting_group(ground)->generator_count;
    (void)fputs(count > 0 ? "automorphisms that generate it:\n" : "", out);
    for (slong k = 0; k < count; k++) {
        SCOPED_TEXT(image, setting_describe_automorphism(ground, k));
        (void)fprintf(out, "  s%ld: x -> %s\n", (long)k + 1, image);
    }
}

void print_group(FILE *out, const description *facts) {
    const finite_group *group = setting_group(&facts->ground);
    const bool is_galois = facts->input->kind == PROBLEM_FIELD;
    SCOPED_TEXT(name, find_name(group));
    (void)fprintf(out, "%s: %s%sof order %ld\n", is_galois ? "Galois group" : "group",
                  name ? name : "", name ? ", " : "", (long)group->order);
    if (!is_galois)
        return;
    print_automorphisms(out, &facts->ground);
    if (!name) {
        SCOPED_TEXT(permutations, regular_permutations(group));
        (void)fprintf(out, "as permutations: %s\n", permutations);
    }
}

void put_group(json_writer *json, const description *facts) {
    const finite_group *group = setting_group(&facts->ground);
    const bool is_galois = facts->input->kind == PROBLEM_FIELD;
    SCOPED_TEXT(name, find_name(group));
    SCOPED_TEXT(permutations, is_galois ? regular_permutations(group) : NULL);
    json_open(json, "group", '{');
    json_put_integer(json, "order", group->order);
    json_put_string(json, "name", name);
    if (is_galois)
        json_put_string(json, "permutations", permutations);
    json_close(json, '}');
    if (!is_galois)
        return;
    json_open(json, "automorphisms", '[');
    for (slong k = 0; k < group->generator_count; k++) {
        SCOPED_TEXT(image, setting_describe_automorphism(&facts->ground, k));
        json_put_string(json, NULL, image);
    }
    json_close(json, ']');
}

/* The order. */

static const char *order_name(const problem *input) {
    if (input->order == ORDER_GENERATED)
        return "given order";
    if (input->order == ORDER_MAXIMAL)
        return "maximal order";
    if (input->order == ORDER_ASSOCIATED && input->lattice != LATTICE_ABSENT)
        return "associated order";
    return "order";
}

/* What the basis of A spans, or NULL if that is the order by definition. */
static const char *subring_name(const problem *input) {
    if (problem_asks_principal(input))
        return input->order == ORDER_ASSOCIATED ? "the default order" : NULL;
    if (input->kind == PROBLEM_ALGEBRA)
        return "the ring of the matrices";
    return input->modulo.rows > 0 ? "the image of the group ring" : "the group ring";
}

static char *basis_element(const description *facts, slong k) {
    SCOPED(ratmat, row);
    ratmat_row(row, &facts->order.basis, k);
    return setting_describe_element(&facts->ground, row);
}

static void print_number(FILE *out, const char *before, const fmpz_t value) {
    SCOPED_TEXT(digits, fmpz_get_str(NULL, 10, value));
    (void)fprintf(out, "%s%s\n", before, digits);
}

void print_order(FILE *out, const description *facts) {
    const order_description *ring = &facts->order;
    const char *subring = subring_name(facts->input);
    if (subring && fmpz_is_one(ring->index)) {
        (void)fprintf(out, "%s: %s\n", order_name(facts->input), subring);
    } else {
        (void)fprintf(out, "%s, with this basis over Z:\n", order_name(facts->input));
        for (slong k = 0; k < ratmat_rows(&ring->basis); k++) {
            SCOPED_TEXT(element, basis_element(facts, k));
            (void)fprintf(out, "  %s\n", element);
        }
    }
    if (subring) {
        (void)fprintf(out, "index over %s", subring);
        print_number(out, ": ", ring->index);
    }
    if (fmpz_is_one(ring->index_in_maximal))
        (void)fputs("maximal: yes\n", out);
    else
        print_number(out, "maximal: no; its index in a maximal order is ", ring->index_in_maximal);
}

void put_order(json_writer *json, const description *facts) {
    const order_description *ring = &facts->order;
    json_open(json, "order", '{');
    json_open(json, "basis", '[');
    for (slong k = 0; k < ratmat_rows(&ring->basis); k++) {
        SCOPED_TEXT(element, basis_element(facts, k));
        json_put_string(json, NULL, element);
    }
    json_close(json, ']');
    if (subring_name(facts->input))
        json_put_fmpz(json, "index", ring->index);
    else
        json_put_raw(json, "index", "null");
    json_put_bool(json, "maximal", fmpz_is_one(ring->index_in_maximal));
    json_put_fmpz(json, "index_in_maximal", ring->index_in_maximal);
    json_close(json, '}');
}
