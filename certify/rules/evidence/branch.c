/* Rule `branch`: each line on which a generator could lie has one child, which is refuted. */
#include "certify/rules/evidence/evidence.h"

node root_node(const setting *s, slong component_count) {
    return (node){s->order, standard_lattice(s->m), mat_zero(1, component_count),
                  s->module_generators, NULL};
}

static void check_node(evidence *e, const node *at) {
    if (next_is("branch")) {
        check_branch(e, at);
        return;
    }
    if (next_is("local"))
        check_local(e->setting, at);
    else if (next_is("proper"))
        check_proper(e->setting, at);
    else if (next_is("nonprincipal"))
        check_nonprincipal(e, at);
    else
        check_class(e, at);
    e->leaves++;
}

/* A basis of O_F e X', given e X'. Spans are written on their first rows, and those of e X' have a
 * small index, so that the basis is easy to reduce. */
static matrix saturate(const setting *s, const component *c, matrix parts) {
    SCOPE;
    matrix basis = span(parts);
    return keep(span(mat_stack(basis, orbits(s, c->integers, basis))));
}

/* Reads a line, strikes it off, and returns a map of Y whose kernel it is. */
static matrix read_line(bool *covered, const setting *s, const component *c, lattice y,
                        matrix lines) {
    matrix line = mat_mul(orbits(s, c->integers, read_row("line", s->m)), y.section);
    REQUIRE(!mat_is_zero(line), "the vector of a line is zero in the component");
    matrix quotient = quotient_map(line), images = mat_mul(lines, quotient);
    slong j = 0;
    while (j < lines->rows && !_fmpz_vec_is_zero(ENTRY(images, j, 0), images->columns))
        j++;
    REQUIRE(j < lines->rows, "a child is on none of the lines");
    REQUIRE(!covered[j], "two children are on the same line");
    covered[j] = true;
    return quotient;
}

/* Many nodes branch in the same component, so a node with several children finds these for all. */
static const matrix *find_projections(const evidence *e, matrix cut) {
    matrix *projections = NEW(matrix, e->component_count);
    for (slong i = 0; i < e->component_count; i++)
        if (is_definite(e->components + i) && fmpz_is_zero(ENTRY(cut, 0, i)))
            projections[i] = action_of(e->setting, e->components[i].idempotent);
    return projections;
}

void check_branch(evidence *e, const node *at) {
    const setting *s = e->setting;
    matrix record = read_row("branch", 2);
    slong i = take_between(record, 0, 0, e->component_count - 1);
    slong children = take_between(record, 1, 0, WORD_MAX);
    component *c = e->components + i;
    REQUIRE(s->d == 1 && is_definite(c), "the component is not definite");
    REQUIRE(fmpz_is_zero(ENTRY(at->cut, 0, i)), "the component is cut already");
    tuple_pair pair = check_tuples(s, at);
    matrix norm = check_norm(e, at, &pair, i, 1);
    REQUIRE(mat_is_zero(negative_places(c, norm)), "c is not totally positive");
    matrix projection = at->projections ? at->projections[i] : action_of(s, c->idempotent);
    matrix parts = mat_mul(at->module.basis, projection);
    lattice y = lattice_of(saturate(s, c, parts));
    matrix lines = check_lines(s, c, pair.first, norm, y.basis, children);
    e->leaves += children == 0;

    bool *covered = NEW(bool, children);
    node child = {.cut = mat_add(at->cut, 1, mat_unit(e->component_count, i))};
    child.order = children > 0 ? cut_order(s, c, at->order) : at->order;
    child.projections = at->projections;
    if (!child.projections && children > 1)
        child.projections = find_projections(e, child.cut);
    parts = mat_mul(parts, y.section);
    for (slong k = 0; k < children; k++) {
        SCOPE;
        child.module =
            lattice_kernel(at->module, mat_mul(parts, read_line(covered, s, c, y, lines)));
        check_node(e, &child);
    }
}
