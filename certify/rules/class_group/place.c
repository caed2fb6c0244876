/* Rule `place`: the class of a locally free lattice, from the reduced norm between two tuples. */
#include "certify/rules/class_group/centre.h"

matrix check_place(const class_group *cl, const setting *s) {
    SCOPE;
    const ray_classes *rays = &cl->rays;
    REQUIRE(s->m > 0 && s->m == s->d * s->n, "there is no lattice whose rank is a multiple of n");
    node root = root_node(s, 0);
    tuple_pair pair = check_tuples(s, &root);
    REQUIRE(is_prime_to_modulus(rays, pair.index), "the first index has a prime of the modulus");
    element_powers ratio = powers_of_element(s, pair.ratio);
    matrix sum = mat_zero(1, cl->group.relations->rows);
    for (slong i = 0; i < rays->parts->component_count; i++) {
        const component *c = rays->parts->components + i;
        matrix generators = mat_stack(c->field.ring.one, norm_from_powers(c, &ratio));
        sum = mat_add(sum, 1, check_multiple(rays, i, generators));
    }
    return keep(group_reduce(cl->group, sum));
}
