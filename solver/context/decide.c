#include "solver/context/decide.h"

#include "solver/context/inquiry.h"

/* For a group the primes are known at once, so this cheap obstruction needs no components. */
static bool test_locally_for_group(inquiry *q) {
    return context_algebra(q->context)->group_order == 0 || inquiry_test_locally(q);
}

static bool test_locally_otherwise(inquiry *q) {
    return context_algebra(q->context)->group_order > 0 || inquiry_test_locally(q);
}

/* Algorithm 3.1 of Bley and Johnston, with the cheap tests first. Any step may decide. */
static bool (*const STEPS[])(inquiry *) = {
    inquiry_test_rank,             /* (1) */
    inquiry_try_basis_vectors,     /* often enough for a ring of integers */
    inquiry_reduce_binary_form,    /* decides in a large imaginary quadratic order */
    test_locally_for_group,        /* (6) */
    inquiry_try_short_vectors,     /* (3) */
    test_locally_otherwise,        /* (4) and (6) */
    inquiry_find_known_bases,      /* these two spare */
    inquiry_test_small_components, /* large class groups */
    inquiry_test_class,            /* the part of (5) and (8) that is linear algebra */
    inquiry_search,                /* (2), (5), (7) and (8); it always decides */
};

bool decide(decision *result, order_context *context, const action *x,
            const decide_options *options, fault *error) {
    SCOPED(inquiry, q);
    inquiry_init(q, result, context, x, options, error);
    for (size_t step = 0; !q->decided; step++)
        if (!STEPS[step](q))
            return false;
    return true;
}

bool decide_at_sight(decision *result, order_context *context, const action *x) {
    SCOPED(inquiry, q);
    inquiry_init(q, result, context, x, NULL, NULL);
    return inquiry_test_rank(q) && (q->decided || (inquiry_try_basis_vectors(q) && q->decided));
}

bool decide_locally(decision *result, order_context *context, const action *x, fault *error) {
    SCOPED(inquiry, q);
    inquiry_init(q, result, context, x, NULL, error);
    return inquiry_test_rank(q) && (q->decided || inquiry_test_locally(q));
}

void decision_clear(decision *d) {
    order_context_free(d->seen_in);
    certificate_writer_clear(&d->before_basis);
    certificate_writer_clear(&d->after_basis);
    ratmat_clear(&d->basis);
    ratmat_clear(&d->chain);
    fmpz_clear(d->prime);
    fmpz_clear(d->class_order);
    ratmat_clear(&d->class_group);
    obstruction_clear(&d->why);
    ratmat_clear(&d->stable_basis);
    certificate_writer_clear(&d->evidence);
    *d = (decision){0};
}

void decision_write_evidence(certificate_writer *writer, const decision *d) {
    certificate_append(writer, &d->evidence);
    certificate_put_rows(writer, "stable", NULL, d->stable_basis.num);
}

bool class_of_lattice(ratmat *result, order_context *context, const action *x, fault *error) {
    const decide_options options = {.skip_evidence = true};
    SCOPED(decision, obstacle);
    SCOPED(inquiry, q);
    inquiry_init(q, obstacle, context, x, &options, error);
    if (!inquiry_test_rank(q) || (!q->decided && !inquiry_test_locally(q)))
        return false;
    if (q->decided)
        return fault_set(error, FAULT_INPUT, 0,
                         "the lattice is not locally free, so it has no class");
    const abelian_group *const classes = context_class_group(context, error);
    if (classes == NULL || !inquiry_find_class(q, NULL))
        return false;
    abelian_group_reduce(result, classes, &q->class.log);
    return true;
}

const char *outcome_name(outcome value) {
    static const char *const names[] = {"free", "rank", "local", "class", "cancellation"};
    return names[value];
}
