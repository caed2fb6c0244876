/* Rule `locally_free`: each stable class has one class of ideals, or two neighbours differ. */
#include "certify/rules/classes/classes.h"

#include "certify/rules/compare/colon.h"
#include "certify/rules/exhibit.h"

enum { MOST_EVEN_FACTORS = 16 };

static void check_alone_in_fibre(const survey *all, ideal x) {
    SCOPE;
    check_closed(all, &(fibre){&x, 1});
}

/* Reads an ideal for each element but 0 of the class group modulo doubles. */
static void read_stable_classes(const survey *all, projection image, const class_group *cl) {
    const setting *s = all->setting;
    slong width = cl->group.relations->columns;
    abelian_group halved =
        group_quotient(cl->group, mat_scale(mat_identity(width), integer(2), integer(1)));
    LIMIT(fmpz_bits(group_size(halved)) <= MOST_EVEN_FACTORS,
          "the class group has 2^16 elements or more modulo doubles");
    slong count = fmpz_get_si(group_size(halved));
    matrix *classes = NEW(matrix, count);
    classes[0] = mat_zero(1, width);
    for (slong j = 1; j < count; j++) {
        REQUIRE(next_is("ideal"), "a stable class has no ideal");
        SCOPE;
        ideal x = check_ideal(all);
        check_alone_in_fibre(all, x);
        matrix class = check_place(cl, read_projected(s, image, x.generators));
        classes[j] = keep(group_reduce(halved, class));
        for (slong earlier = 0; earlier < j; earlier++)
            REQUIRE(!mat_equal(classes[earlier], classes[j]),
                    "two ideals have the same class modulo doubles");
    }
}

/* Returns whether the class group needs GRH. */
static bool check_other_fibres(const survey *all) {
    projection image = read_projection(all->setting);
    for (slong k = 0; k < all->walk_count; k++)
        REQUIRE(walk_lies_in(all->walks + k, image.idempotent),
                "the image leaves out a definite component");
    const class_group *cl = check_class_group(image.within);
    read_stable_classes(all, image, cl);
    return cl->under_grh;
}

bool check_all_alone(const survey *all) {
    SCOPE;
    check_alone_in_fibre(all, whole_order(all->setting));
    return all->walk_count > 0 && check_other_fibres(all);
}

static void check_holds(finding *proved, const setting *s) {
    survey all = check_definite(s);
    bool under_grh = check_all_alone(&all);
    proved->complete = !under_grh;
    finding_set(proved, "holds", NULL, "cancellation holds for all locally free lattices%s: %s",
                under_grh ? " if GRH holds" : "",
                all.walk_count == 0 ? "no component is definite"
                                    : "each stable class has one class of ideals");
}

/* With x as the generator of X at p, the neighbour is p^2 X plus the ideal of a x. */
static void check_two_ideals(const setting *s, walk *w) {
    const algebra *ring = &s->ambient;
    survey one_walk = {.setting = s, .walks = w, .walk_count = 1};
    ideal x = check_ideal(&one_walk);
    matrix of_order = read_neighbour(s, w);
    matrix generators = mat_stack(products(ring, mat_row(of_order, 0), x.generators),
                                  product(ring, mat_row(of_order, 1), x.local));
    exhibit_ideal(s, x.generators, false);
    exhibit_ideal(s, generators, false);
    check_colon(s, x.generators, x.span,
                lattice_of(span(products(ring, s->order.basis, generators))));
}

static void check_fails(finding *proved, const setting *s) {
    walk w = check_walk(s);
    if (next_is("ideal")) {
        check_two_ideals(s, &w);
    } else {
        exhibit_ideal(s, s->ambient.one, true);
        check_neighbour_not_free(s, &w);
    }
    proved->complete = true;
    finding_set(proved, "fails", NULL,
                "cancellation fails: two ideals are neighbours at %ld, and so stably isomorphic, "
                "but not isomorphic",
                w.p);
}

void check_locally_free(finding *proved, const question *asked, const char *verdict) {
    const setting *s = read_setting(&asked->first);
    (says_holds(verdict) ? check_holds : check_fails)(proved, s);
    proved->complete_under_grh = true;
}
