/* Rule `list`: each class of some stable classes exactly once, and whether those are all. */
#include "certify/rules/classes/classes.h"

enum { MOST_CLASSES = 1 << 20 };

static fibre read_fibre(const survey *all, slong room, bool is_alone) {
    fibre f = {.count = take_between(read_row("fibre", 1), 0, 1, WORD_MAX)};
    LIMIT(f.count <= room, "a list has more than 2^20 classes");
    f.ideals = NEW(ideal, f.count);
    for (slong j = 0; j < f.count; j++)
        f.ideals[j] = check_ideal(all);
    if (is_alone) {
        REQUIRE(f.count == 1, "a fibre has several ideals, though each is alone");
        return f;
    }
    SCOPE;
    check_closed(all, &f);
    check_apart(all, &f);
    return f;
}

/* Whether A is a quaternion algebra over Q, and no prime divides the discriminant
 * Tr(x^2) - Tr(x)^2 / 4 of every element of the order. The class group is then trivial. */
static bool has_all_local_norms(const survey *all) {
    const setting *s = all->setting;
    if (s->n != 4 || all->parts.component_count != 1 || all->parts.components->size != 2)
        return false;
    matrix pairing = trace_pairing(&s->ambient, s->order.basis);
    matrix traces = mat_mul(s->order.basis, all->parts.components->trace);
    matrix form = mat_add(mat_mul(pairing, mat_transpose(s->order.basis)), -1,
                          mat_mul(traces, mat_transpose(traces)));
    fmpz *content = integer(0);
    fmpz_mat_content(content, form->num);
    fmpz_mul_ui(content, content, 2);
    for (slong i = 0; i < 4; i++)
        fmpz_gcd(content, content, ENTRY(form, i, i));
    return fmpz_is_one(content);
}

/* Whether the certificate shows beforehand that every fibre has one class. */
static bool read_alone(const survey *all) {
    if (!next_is("alone"))
        return false;
    require_version(3);
    read_row("alone", 0);
    REQUIRE(!check_all_alone(all), "that each ideal is alone in its fibre is proved under GRH");
    return true;
}

/* The number of fibres. */
static slong product_of_cycles(matrix cycles) {
    slong count = 1;
    for (slong k = 0; k < cycles->columns; k++) {
        slong length = take_between(cycles, k, 2, WORD_MAX);
        LIMIT(length <= MOST_CLASSES / count, "a list has more than 2^20 classes");
        count *= length;
    }
    return count;
}

static const ideal *all_ideals(const fibre *fibres, const ideal_list *list) {
    ideal *ideals = NEW(ideal, list->count), *next = ideals;
    for (slong t = 0; t < list->stable_classes; t++)
        for (slong j = 0; j < fibres[t].count; j++)
            *next++ = fibres[t].ideals[j];
    return ideals;
}

ideal_list check_list(const setting *s, bool only_stably_free) {
    survey all = check_definite(s);
    bool are_alone = read_alone(&all);
    matrix cycles = read_row("cycles", ANY_WIDTH);
    REQUIRE(!only_stably_free || cycles->columns == 0,
            "the list has classes that are not stably free");
    ideal_list list = {.stable_classes = product_of_cycles(cycles)};
    fibre *fibres = NEW(fibre, list.stable_classes);
    for (slong t = 0; t < list.stable_classes; t++) {
        fibres[t] = read_fibre(&all, MOST_CLASSES - list.count, are_alone);
        list.count += fibres[t].count;
    }
    REQUIRE(fmpz_is_one(fibres->ideals->modulus), "the first ideal is not the order");
    const class_group *cl = next_is("class-group") ? check_class_group(s) : NULL;
    check_stable_classes(s, cycles, fibres, cl);
    list.ideals = all_ideals(fibres, &list);
    list.stably_free_count = fibres->count;
    list.complete = only_stably_free || has_all_local_norms(&all) || (cl && !cl->under_grh);
    list.complete_under_grh = list.complete || cl;
    return list;
}
