#include "solver/classes/apart.h"

#include "solver/process/jobs.h"

/* Everything is borrowed. */
typedef struct {
    certificate_writer *writer;
    const fibre *classes;
    const survey *all;
} separation;

static bool write_pair(certificate_writer *writer, side_order *ends, const separation *s,
                       slong later, slong earlier, fault *error) {
    const ideal_class *const x = s->classes->classes[later];
    const ideal_class *const y = s->classes->classes[earlier];
    const slong pair[] = {later, earlier};
    if (!s->all->spells_out) {
        const glued_ideal glued = fibre_glued_class(s->classes, later);
        SCOPED(gluing_target, target);
        gluing_target_init(target, s->all, &y->ideal.span.basis, &y->invariant);
        if (!gluing_is_possible(s->all, &glued, target)) {
            certificate_put_small(writer, "unglued", pair, 2);
            return true;
        }
    }
    certificate_put_small(writer, "apart", pair, 2);
    return write_apart(writer, ends, s->all, &x->ideal, &y->ideal.span, error);
}

/* The pairs of a class and an earlier one that the shapes do not tell apart, by falling number. */
static bool prove_class(parcel *box, slong later, void *shared, fault *error) {
    const separation *const s = shared;
    ideal_class *const *const classes = s->classes->classes;
    SCOPED(certificate_writer, records);
    SCOPED(side_order, ends);
    for (slong earlier = classes[later]->next; earlier >= 0; earlier = classes[earlier]->next)
        if (classes[earlier]->invariant.hash == classes[later]->invariant.hash &&
            !write_pair(records, ends, s, later, earlier, error))
            return false;
    parcel_put_text(box, records);
    return true;
}

static bool take_class(bool *enough, parcel *box, slong later, void *shared, fault *error) {
    const separation *const s = shared;
    (void)later;
    (void)error;
    *enough = false;
    parcel_take_text(s->writer, box);
    return true;
}

bool fibre_write_apart(certificate_writer *writer, const fibre *f, const survey *all,
                       fault *error) {
    enum { PARALLEL_CLASSES = 4 };
    separation s = {writer, f, all};
    if (f->count == 1)
        return true;
    for (slong j = 0; j < f->count; j++) {
        const ratmat *const minima = &f->classes[j]->invariant.minima;
        certificate_put_rows(writer, "minimum", minima->den, minima->num);
    }
    const job_list jobs = {f->count, f->count >= PARALLEL_CLASSES ? all->settings.processes : 1, &s,
                           prove_class, take_class};
    return all->is_quaternion_order || jobs_run(&jobs, error);
}
