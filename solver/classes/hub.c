#include "solver/classes/hub.h"

#include "solver/core/progress.h"

/* A step is a product of at most this many that were searched for. Outside the definite components
 * their sizes add up, which is dear in a large algebra. */
enum { MOST_FACTORS = 24, MOST_LARGE_FACTORS = 3, LARGE_DIMENSION = 64 };

/* The ideal of the class, times forward / p. */
typedef struct hub_member {
    slong class;
    slong branch;         /* of that class, on which the hub lies */
    ratmat forward, back; /* with the product p^2 */
    residue_matrix forward_image, back_image;
    slong factors;
} hub_member;

/* The automorphism back * unit * forward / p^2, which carries one member to another. */
typedef struct hub_turn {
    slong from, to;
    const symmetry *unit;    /* of the class of both; borrowed */
    residue_matrix image;    /* p^2 times its own */
    ratmat element, inverse; /* they have no rows until they are needed */
    slong applied;           /* to so many members */
} hub_turn;

static const walk *walk_of(const hub *h) {
    return &h->all->parts[h->walk].steps;
}

static ideal_class *class_of(const hub *h, const hub_member *member) {
    return h->classes->classes[member->class];
}

/* a b / divisor. */
static void divided_product(ratmat *result, const hub *h, const ratmat *a, const ratmat *b,
                            slong divisor) {
    survey_mul(result, h->all, a, b);
    ratmat_scale_si(result, result, 1, divisor);
}

/* The point of the class of `from` at which it sees the other member. */
static slong point_towards(const hub_member *from, const hub_member *to) {
    residue_matrix image = residue_mul(&to->forward_image, &from->back_image);
    image = residue_divide(&image, image.p);
    return kernel_point(&image);
}

static bool sees(const hub *h, const hub_member *from, const hub_member *to) {
    return class_of(h, from)->is_covered[walk_of(h)->first_point + point_towards(from, to)];
}

static void cover(const hub *h, const hub_member *from, const hub_member *to) {
    ideal_class *const class = class_of(h, from);
    const symmetry_group *const group = class->symmetries + h->walk;
    const slong point = point_towards(from, to);
    for (slong j = 0; j < group->count; j++)
        class->is_covered[walk_of(h)->first_point + moved_point(&group->members[j].image, point)] =
            true;
}

/* Writes the step between two members, unless the certificate has an equivalent one. */
static void write_step(const hub *h, const hub_member *from, const hub_member *to) {
    if (sees(h, from, to) && sees(h, to, from))
        return;
    SCOPED(ratmat, forward);
    SCOPED(ratmat, back);
    divided_product(forward, h, &to->forward, &from->back, walk_of(h)->p);
    divided_product(back, h, &from->forward, &to->back, walk_of(h)->p);
    certificate_put_small(&h->classes->moves, "step",
                          (const slong[]){h->walk, from->class, to->class}, 3);
    fibre_write_move(h->classes, forward, back);
    cover(h, from, to);
    cover(h, to, from);
}

static void add_turn(hub *h, slong from, const symmetry *unit, slong to) {
    hub_turn *const turn = ARRAY_PUSH(h->turns, h->turn_count);
    turn->from = from;
    turn->to = to;
    turn->unit = unit;
    turn->image = residue_mul(&h->members[from].back_image, &unit->image);
    turn->image = residue_mul(&turn->image, &h->members[to].forward_image);
}

/* Adds the turns from one member to another: one of them, or all but 1 if the two are the same.
 * Returns whether there is any. */
static bool add_turns(hub *h, slong from, slong to) {
    const hub_member *const first = h->members + from;
    const hub_member *const second = h->members + to;
    const symmetry_group *const group = class_of(h, first)->symmetries + h->walk;
    const slong before = h->turn_count;
    for (slong j = from == to; j < group->count && first->class == second->class; j++)
        if (moved_branch(&group->members[j].image, second->branch) == first->branch &&
            (from == to || h->turn_count == before))
            add_turn(h, from, group->members + j, to);
    return h->turn_count > before;
}

/* The automorphisms that the last member reveals. */
static void find_turns(hub *h) {
    const slong last = h->member_count - 1;
    for (slong earlier = 0; earlier < last; earlier++)
        if (add_turns(h, earlier, last)) {
            add_turns(h, last, earlier);
            return;
        }
    add_turns(h, last, last);
}

void hub_init(hub *result, fibre *f, const survey *all, slong number, slong k, slong branch) {
    const slong p = all->parts[k].steps.p;
    *result = (hub){.classes = f,
                    .all = all,
                    .walk = k,
                    .members = NEW_ARRAY(hub_member, p + 1),
                    .member_count = 1,
                    .is_known = NEW_ARRAY(bool, p)};
    hub_member *const base = result->members;
    base->class = number;
    base->branch = branch;
    base->forward_image = base->back_image = residue_scalar(p, p);
    ratmat_scale_si(&base->forward, &all->ambient->one, p, 1);
    ratmat_set(&base->back, &base->forward);
    find_turns(result);
}

void hub_clear(hub *h) {
    for (slong k = 0; k < h->member_count; k++) {
        ratmat_clear(&h->members[k].forward);
        ratmat_clear(&h->members[k].back);
    }
    for (slong k = 0; k < h->turn_count; k++) {
        ratmat_clear(&h->turns[k].element);
        ratmat_clear(&h->turns[k].inverse);
    }
    flint_free(h->turns);
    flint_free(h->is_known);
    flint_free(h->members);
    *h = (hub){0};
}

slong hub_open_point(const hub *h) {
    const slong p = walk_of(h)->p;
    for (slong position = 0; position < p; position++)
        if (!h->is_known[position])
            return point_on_branch(p, h->members->branch, position);
    return -1;
}

/* Takes in the next member, of which the class, the two elements and `factors` are set. */
static void admit(hub *h) {
    const walk *const w = walk_of(h);
    hub_member *const member = h->members + h->member_count++;
    const left_ideal *const base = &class_of(h, h->members)->ideal;
    const left_ideal *const own = &class_of(h, member)->ideal;
    SCOPED(ratmat, local);
    left_ideal_local_map(local, h->all, own, &member->forward, base);
    member->forward_image = walk_image(w, local);
    left_ideal_local_map(local, h->all, base, &member->back, own);
    member->back_image = walk_image(w, local);
    member->branch = point_branch(w->p, kernel_point(&member->back_image));
    const slong point = kernel_point(&member->forward_image);
    MUST(point_branch(w->p, point) == h->members->branch &&
         !h->is_known[point_position(w->p, point)]);
    h->is_known[point_position(w->p, point)] = true;
    write_step(h, h->members, member);
}

static void multiply_out(hub_turn *turn, const hub *h) {
    const slong square = walk_of(h)->p * walk_of(h)->p;
    const hub_member *const from = h->members + turn->from;
    const hub_member *const to = h->members + turn->to;
    survey_mul(&turn->element, h->all, &turn->unit->unit, &to->forward);
    divided_product(&turn->element, h, &from->back, &turn->element, square);
    survey_mul(&turn->inverse, h->all, &turn->unit->inverse, &from->forward);
    divided_product(&turn->inverse, h, &to->back, &turn->inverse, square);
}

/* Adds the image of a member, if it is new and not too long. */
static void apply_turn(hub *h, hub_turn *turn, const hub_member *member) {
    const slong p = walk_of(h)->p;
    const slong factors =
        member->factors + h->members[turn->from].factors + h->members[turn->to].factors;
    const bool is_large = h->all->ambient->dimension > LARGE_DIMENSION;
    residue_matrix image = residue_mul(&member->forward_image, &turn->image);
    image = residue_divide(&image, p * p);
    if (factors > (is_large ? MOST_LARGE_FACTORS : MOST_FACTORS) || residue_vanishes(&image) ||
        h->is_known[point_position(p, kernel_point(&image))])
        return;
    if (ratmat_rows(&turn->element) == 0)
        multiply_out(turn, h);
    hub_member *const next = h->members + h->member_count;
    next->class = member->class;
    next->factors = factors;
    survey_mul(&next->forward, h->all, &member->forward, &turn->element);
    survey_mul(&next->back, h->all, &turn->inverse, &member->back);
    admit(h);
}

void hub_add(hub *h, slong to, const ratmat *forward, const ratmat *back) {
    hub_member *const member = h->members + h->member_count;
    member->class = to;
    member->factors = 1;
    ratmat_set(&member->forward, forward);
    if (ratmat_rows(back) > 0) {
        ratmat_set(&member->back, back);
    } else {
        MUST(survey_invert(&member->back, h->all, forward));
        ratmat_scale_si(&member->back, &member->back, walk_of(h)->p * walk_of(h)->p, 1);
    }
    admit(h);
    find_turns(h);
    /* Breadth first, which keeps the products short. */
    for (slong k = 0; k < h->member_count; k++)
        for (hub_turn *turn = h->turns; turn < h->turns + h->turn_count; turn++)
            if (turn->applied == k)
                apply_turn(h, turn, h->members + turn->applied++);
}

/* The steps between any two members, the shortest products first. */
static void spell_out(const hub *h) {
    const hub_member *const end = h->members + h->member_count;
    slong most = 0;
    for (const hub_member *member = h->members; member < end; member++)
        most = FLINT_MAX(most, member->factors);
    for (slong factors = 1; factors <= 2 * most; factors++)
        for (const hub_member *from = h->members; from < end; from++)
            for (const hub_member *to = h->members; to < end; to++)
                if (from != to && from->factors + to->factors == factors)
                    write_step(h, from, to);
}

void hub_settle(hub *h) {
    fibre *const f = h->classes;
    const slong start = f->hub_entry_count;
    if (h->all->spells_out)
        spell_out(h);
    for (const hub_member *member = h->members; member < h->members + h->member_count; member++) {
        ideal_class *const class = class_of(h, member);
        const symmetry_group *const group = class->symmetries + h->walk;
        *ARRAY_PUSH(f->hub_entries, f->hub_entry_count) = member->class;
        for (slong j = 0; j < group->count; j++)
            class->hubs[walk_of(h)->first_branch +
                        moved_branch(&group->members[j].image, member->branch)] = start;
    }
}
