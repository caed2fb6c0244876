/* Rule `twist`: a lattice that is twisted by an automorphism is isomorphic to a listed one. */
#include "certify/rules/compare/groups.h"

static matrix matrix_of(const matrix_group *group, const tuple *x, slong g) {
    matrix product = mat_identity(x->size);
    for (; g != 0; g = group->parent[g])
        product = mat_mul(x->letters[group->letter[g]], product);
    return product;
}

tuple twist_of(const matrix_group *group, const tuple *x, const slong *images, slong count) {
    matrix *letters = NEW(matrix, count);
    for (slong k = 0; k < count; k++) {
        SCOPE;
        letters[k] = keep(matrix_of(group, x, images[k]));
    }
    return (tuple){x->size, count, letters};
}

slong check_twist(const tuple *twisted, const tuple *list, slong count, bool may_be_new) {
    SCOPE;
    slong place = take_between(read_row("twist", 1), 0, 0, may_be_new ? count : count - 1);
    if (place < count)
        check_map((const tuple[]){*twisted, list[place]});
    return place;
}
