/* Rule `class_group`: the ray classes modulo the norms of local units are the class group. */
#include "certify/rules/class_group/centre.h"

#include <string.h>

const class_group *check_class_group(const setting *s) {
    require_version(3);
    matrix claimed = read_row("class-group", ANY_WIDTH);
    evidence *parts = NEW(evidence, 1);
    parts->setting = s;
    check_component(parts);
    class_group *cl = NEW(class_group, 1);
    cl->rays = check_rays(parts, s->order);
    cl->under_grh = cl->rays.under_grh;
    cl->group = cl->rays.group;
    for (slong k = 0; k < cl->rays.primes->columns; k++)
        cl->group = group_quotient(cl->group, check_residues(&cl->rays, k, s->order));
    cl->order = group_size(cl->group);
    check_saturated(&cl->rays, cl->order);
    cl->invariants = group_invariants(cl->group);
    REQUIRE(mat_equal(claimed, cl->invariants), "the class group has other invariant factors");
    return cl;
}

/* Reads the class of the statement's lattice, on the generators. */
static matrix read_coordinates(const class_group *cl, const setting *s, matrix generators) {
    matrix claimed = read_row("class", generators->rows);
    for (slong j = 0; j < claimed->columns; j++)
        REQUIRE(fmpz_sgn(ENTRY(claimed, 0, j)) >= 0 &&
                    fmpz_cmp(ENTRY(claimed, 0, j), ENTRY(cl->invariants, 0, j)) < 0,
                "a coordinate is out of range");
    REQUIRE(mat_equal(check_place(cl, s), group_reduce(cl->group, mat_mul(claimed, generators))),
            "the lattice has another class");
    return claimed;
}

static const fmpz *entries_of(matrix row) {
    return row->columns > 0 ? ENTRY(row, 0, 0) : NULL;
}

/* Such as "C2^3 x C4". */
static void add_structure(text_buffer *text, matrix invariants) {
    for (slong j = 0, end = 0; j < invariants->columns; j = end) {
        while (end < invariants->columns &&
               fmpz_equal(ENTRY(invariants, 0, end), ENTRY(invariants, 0, j)))
            end++;
        text_add(text, j > 0 ? " x C" : "C");
        text_add_fmpz(text, ENTRY(invariants, 0, j));
        if (end - j > 1) {
            text_add_char(text, '^');
            text_add_slong(text, end - j);
        }
    }
}

/* What the claim rests on comes first. Coordinates that do not fit are left to the JSON. */
static void describe(finding *proved, const class_group *cl, matrix place) {
    SCOPED(text_buffer, text);
    text_add(text, cl->under_grh ? "class group under GRH: " : "class group: ");
    add_structure(text, cl->invariants);
    text_add(text, cl->invariants->columns > 0 ? ", of order " : "trivial");
    if (cl->invariants->columns > 0)
        text_add_fmpz(text, cl->order);
    size_t length = text->length;
    text_add(text, "; the lattice has the class [");
    for (slong j = 0; place && j < place->columns; j++) {
        text_add(text, j > 0 ? ", " : "");
        text_add_fmpz(text, ENTRY(place, 0, j));
    }
    text_add(text, "]");
    length = place && text->length < sizeof proved->words ? text->length : length;
    finding_set(proved, "computed", NULL, "%.*s", (int)length, text->text);
}

void check_computed(finding *proved, const question *asked, const char *verdict) {
    REQUIRE(strcmp(verdict, "computed") == 0, "the verdict is not computed");
    const setting *s = read_setting(&asked->first);
    const class_group *cl = check_class_group(s);
    matrix generators = check_generators(cl);
    matrix place = next_is("class") ? read_coordinates(cl, s, generators) : NULL;
    describe(proved, cl, place);
    proved->complete = !cl->under_grh;
    proved->complete_under_grh = true;
    finding_add_numbers(proved, "class_group", entries_of(cl->invariants), cl->invariants->columns);
    finding_add_number(proved, "class_number", cl->order);
    if (place)
        finding_add_numbers(proved, "class", entries_of(place), place->columns);
    else
        finding_add_member(proved, "class", "null");
}
