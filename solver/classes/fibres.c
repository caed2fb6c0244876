#include "solver/classes/fibres.h"

#include "solver/classes/apart.h"
#include "solver/core/progress.h"
#include "solver/process/jobs.h"

enum { STREAM_FIBRES = 1 << 22 };

static bool write_fibre(certificate_writer *records, fibre *f, const survey *all, fault *error) {
    certificate_put_small(records, "fibre", &f->count, 1);
    for (slong j = 0; j < f->count; j++)
        left_ideal_write(records, &f->classes[j]->ideal);
    certificate_append(records, &f->moves);
    certificate_writer_clear(&f->moves);
    return fibre_write_apart(records, f, all, error);
}

static bool close_from_first(fibre *f, class_list *list, slong t, list_progress *tally,
                             fault *error) {
    SCOPED(left_ideal, first);
    left_ideal_set(first, list->firsts + t);
    f->only_principal = list->alone_records.length > 0;
    if (!fibre_start(f, &list->all, first, error))
        return false;
    if (!f->only_principal)
        return fibre_close(f, &list->all, tally, error);
    certificate_writer_clear(&f->moves);
    tally->closed = ++tally->found;
    return true;
}

/* Each fibre has a random stream of its own. */
static bool find_fibre(fibre *f, class_list *list, slong t, list_progress *tally, fault *error) {
    const rng before = list->all.random;
    list->all.random.state = rng_stream(list->all.settings.seed, STREAM_FIBRES + (ulong)t);
    const bool found = close_from_first(f, list, t, tally, error);
    list->all.random = before;
    return found;
}

/* For a fibre that is not counted in the list's tally. */
static list_progress spare_tally(const class_list *list) {
    return (list_progress){.most = list->tally.most};
}

static bool run_fibre(parcel *box, slong t, void *shared, fault *error) {
    class_list *const list = shared;
    list_progress tally = spare_tally(list);
    SCOPED(fibre, f);
    SCOPED(certificate_writer, records);
    list->all.settings.processes = 1;
    if (!find_fibre(f, list, t, &tally, error) || !write_fibre(records, f, &list->all, error))
        return false;
    parcel_put_fibre(box, f, &list->all);
    parcel_put_text(box, records);
    return true;
}

static bool take_fibre(bool *enough, parcel *box, slong t, void *shared, fault *error) {
    class_list *const list = shared;
    *enough = false;
    parcel_take_fibre(list->fibres + t, box, &list->all);
    parcel_take_text(&list->fibre_records, box);
    list->tally.closed += list->fibres[t].count;
    return list_progress_add(&list->tally, list->fibres[t].count, error);
}

bool fill_fibres(class_list *list, fault *error) {
    const slong processes = list->all.settings.processes;
    const bool has_walks = list->all.count > 0 && list->alone_records.length == 0;
    if (has_walks && processes > 1 && list->fibre_count > 1) {
        progress_phase("stable classes");
        return jobs_run(&(job_list){list->fibre_count, processes, list, run_fibre, take_fibre},
                        error);
    }
    for (slong t = 0; t < list->fibre_count; t++)
        if (!find_fibre(list->fibres + t, list, t, &list->tally, error) ||
            !write_fibre(&list->fibre_records, list->fibres + t, &list->all, error))
            return false;
    return true;
}

bool take_only_fibre(class_list *list, fibre *known, fault *error) {
    list->fibres[0] = *known;
    *known = (fibre){0};
    list->tally.found = list->tally.closed = 1;
    return write_fibre(&list->fibre_records, list->fibres, &list->all, error);
}

bool open_fibre(class_list *list, slong t, fault *error) {
    fibre *const f = list->fibres + t;
    list_progress tally = spare_tally(list);
    if (!f->is_outline)
        return fibre_sort(f, &list->all, error);
    fibre_clear(f);
    return find_fibre(f, list, t, &tally, error);
}
