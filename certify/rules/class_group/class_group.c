/* Rule `class_group`: the ray classes modulo the norms of local units are the class group. */
#include "certify/rules/class_group/centre.h"

#include <string.h>

/* Longer than this, the line gives the order of the group and the number of its factors. */
enum { LONGEST_STRUCTURE = 120 };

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

static void add_list(text_buffer *text, matrix row, const char *before, const char *between) {
    for (slong j = 0; j < row->columns; j++) {
        text_add(text, j > 0 ? between : "");
        text_add(text, before);
        text_add_fmpz(text, ENTRY(row, 0, j));
    }
}

/* What the claim rests on comes first, where no long group can push it off the line. */
static void describe(finding *proved, const class_group *cl, matrix place) {
    text_buffer text = {0};
    text_add(&text, cl->under_grh ? "class group under GRH: " : "class group: ");
    size_t start = text.length;
    add_list(&text, cl->invariants, "C", " x ");
    if (text.length - start > LONGEST_STRUCTURE) {
        text.length = start + LONGEST_STRUCTURE;
        text_add(&text, "...");
    }
    text_add(&text, cl->invariants->columns > 0 ? ", of order " : "trivial");
    if (cl->invariants->columns > 0)
        text_add_fmpz(&text, cl->order);
    if (place) {
        text_add(&text, "; the lattice has the class [");
        add_list(&text, place, "", ", ");
        text_add(&text, "]");
    }
    SCOPED_TEXT(words, text_release(&text));
    finding_set(proved, "computed", NULL, "%s", words);
}

void check_computed(finding *proved, const question *asked, const char *verdict) {
    REQUIRE(strcmp(verdict, "computed") == 0, "the verdict is not computed");
    setting *s = read_algebra(&asked->first);
    read_lattice(s);
    check_order(s, false);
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
