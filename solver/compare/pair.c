#include "solver/compare/pair.h"

void pair_clear(pair *p) {
    hom_clear(&p->maps);
    ratmat_clear(&p->links);
    fmpz_clear(p->obstacle);
    quotient_lattice_clear(&p->quotient);
    comparison_clear(&p->found);
    *p = (pair){0};
}

bool pair_find_quotient(pair *p) {
    SCOPED(ratmat, link);
    if (p->quotient.rank > 0)
        return true;
    if (!endomorphisms_find(&p->tools->last, p->y, &p->tools->random, p->error))
        return false;
    list_member(link, &p->links, 0, p->y->size);
    quotient_lattice_init(&p->quotient, &p->maps, &p->tools->last, link);
    return true;
}

void pair_write_quotient(pair *p) {
    certificate_put(&p->found.evidence, "quotient", NULL, NULL, 0);
    hom_write(&p->found.evidence, &p->tools->last.maps);
    hom_write(&p->found.evidence, &p->maps);
}

void pair_conclude(pair *p) {
    p->decided = true;
    p->found.relation = RELATION_ISOMORPHIC;
}

void pair_refute(pair *p, relation value, ground_kind why) {
    p->decided = true;
    p->found.relation = value;
    p->found.why.kind = why;
}
