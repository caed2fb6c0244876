/* Rule `lattices`: the number of classes and of genera, and perhaps a list with each class once. */
#include "certify/rules/lattices/lattices.h"

#include <string.h>

#include "certify/rules/compare/groups.h"
#include "certify/rules/exhibit.h"

enum { LARGEST_MODULE = 400 };

/* With no lattice, X is the order. */
static const setting *read_module(const problem *claim) {
    setting *s = read_algebra(claim);
    read_lattice(s);
    if (claim->order == ORDER_GROUP_RING)
        s->order = standard_lattice(s->n);
    else
        check_order(s, false);
    LIMIT((s->m > 0 ? s->m : s->n) <= LARGEST_MODULE, "the module has a dimension above 400");
    if (s->m > 0)
        return s;
    setting *regular = setting_of_ideal(s, s->order.basis);
    regular->claim = claim;
    return regular;
}

static lattice read_base(const setting *s, question_kind kind) {
    if (question_is_up_to_automorphisms(kind) || !next_is("base"))
        return standard_lattice(s->m);
    matrix basis = read_fractions("base", s->m);
    REQUIRE(basis->rows == s->m && mat_rank(basis) == s->m, "the base is not a basis");
    return lattice_of(basis);
}

/* The number, from 1, of the class of the statement's lattice. The first listed one is the base. */
static slong read_place(const space *v, const census *found, lattice base) {
    if (!next_is("place") && mat_is_identity(base.basis))
        return 1;
    slong place = take_between(read_row("place", 1), 0, 0, found->listed - 1);
    matrix map = matrix_of(v, read_fraction("map", v->members->rows), v->members);
    REQUIRE(spans_all(mat_mul(mat_mul(found->lattices[place].basis, map), base.basis)),
            "the map does not carry the listed lattice to that of the statement");
    return place + 1;
}

/* The generators of the group, on X. */
static tuple group_on(const setting *s) {
    const problem *claim = s->claim;
    REQUIRE(!problem_asks_principal(claim) && claim->order == ORDER_GROUP_RING &&
                fmpq_poly_degree(&claim->coefficients) <= (claim->kind == PROBLEM_FIELD ? 0 : 1),
            "the order is not a group ring over Z");
    tuple x = {.size = s->m};
    x.count = claim->kind == PROBLEM_FIELD ? s->group.generator_count : claim->generator_count;
    x.letters = NEW(matrix, x.count);
    for (slong k = 0; k < x.count && claim->kind != PROBLEM_ALGEBRA; k++)
        x.letters[k] = action_of(s, mat_row(s->in_algebra.generators, k));
    for (slong k = 0; k < x.count && claim->kind == PROBLEM_ALGEBRA; k++) {
        matrix typed = check_expression(&s->in_field, claim->matrices + k);
        typed = claim->right_side ? typed : mat_transpose(typed);
        x.letters[k] = coordinates(mat_mul(s->module.basis, typed), s->module);
    }
    return x;
}

static z_classes read_orbits(const setting *s, const census *found) {
    tuple x = group_on(s), *tuples = NEW(tuple, found->listed);
    for (slong i = 0; i < found->listed; i++) {
        tuples[i] = (tuple){x.size, x.count, NEW(matrix, x.count)};
        for (slong k = 0; k < x.count; k++)
            tuples[i].letters[k] = restricted(found->lattices + i, x.letters[k]);
    }
    return check_z_classes(tuples, found->genus, found->listed);
}

/* Up to automorphisms, the first lattice of each orbit is printed. */
static void exhibit(const setting *s, lattice base, const census *found, const z_classes *orbits) {
    for (slong i = 0, next = 0; i < found->listed; i++) {
        if (orbits && orbits->orbit[i] != next)
            continue;
        SCOPE;
        next++;
        exhibit_lattice(s, mat_mul(found->lattices[i].basis, base.basis),
                        (orbits ? orbits->genus : found->genus)[i] + 1);
    }
}

static void describe(finding *proved, question_kind kind, const fmpz *classes,
                     const fmpz *genus_count) {
    char place[64] = "";
    if (proved->place > 0)
        (void)snprintf(place, sizeof place, "; the lattice is in class %ld", proved->place);
    SCOPED_TEXT(count_text, fmpz_get_str(NULL, 10, classes));
    SCOPED_TEXT(genera_text, fmpz_get_str(NULL, 10, genus_count));
    finding_set(proved, question_counts_only(kind) ? "counted" : "listed", NULL,
                "%s class%s of lattices in %s %s%s, and no others%s%s", count_text,
                fmpz_is_one(classes) ? "" : "es", genera_text,
                fmpz_is_one(genus_count) ? "genus" : "genera",
                question_is_up_to_automorphisms(kind) ? ", up to automorphisms" : "",
                proved->complete ? "" : " under GRH", place);
    finding_add_number(proved, "count", classes);
    finding_add_number(proved, "genera", genus_count);
    if (!question_counts_only(kind))
        finding_add_number(proved, "class", integer(proved->place));
}

void check_lattices(finding *proved, const question *asked, const char *verdict) {
    bool counts_only = question_counts_only(asked->kind);
    REQUIRE(strcmp(verdict, counts_only ? "counted" : "listed") == 0,
            "the verdict does not answer the question");
    const setting *s = read_module(&asked->first);
    lattice base = read_base(s, asked->kind);
    const genera *all = check_genera(check_image(s, base));
    census found = {.count = integer(0)};
    if (asked->kind != QUESTION_LATTICE_COUNT)
        check_listed(&found, all->space);
    if (next_is("common"))
        check_groups(&found, all);
    else
        check_walked(&found, all);
    REQUIRE(found.placed == found.listed, "there are more lattices than classes");
    if (!counts_only)
        proved->place =
            question_is_up_to_automorphisms(asked->kind) ? 1 : read_place(all->space, &found, base);
    proved->complete = !found.under_grh;
    proved->complete_under_grh = true;
    if (!question_is_up_to_automorphisms(asked->kind)) {
        exhibit(s, base, &found, NULL);
        describe(proved, asked->kind, found.count, all->count);
        return;
    }
    z_classes orbits = read_orbits(s, &found);
    if (!counts_only)
        exhibit(s, base, &found, &orbits);
    describe(proved, asked->kind, integer(orbits.count), integer(orbits.genera));
}
