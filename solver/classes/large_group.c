#include "solver/classes/large_group.h"

#include "solver/classes/group_walk.h"
#include "solver/core/progress.h"
#include "solver/process/jobs.h"

typedef struct {
    group_cancellation *result; /* these two are borrowed */
    integral_group_ring *ring;
    group_walk *walks;
    slong count;
    certificate_writer moves;
} group_survey;

static void group_survey_clear(group_survey *all) {
    for (slong k = 0; k < all->count; k++)
        group_walk_clear(all->walks + k);
    flint_free(all->walks);
    certificate_writer_clear(&all->moves);
}

void group_cancellation_clear(group_cancellation *found) {
    ratmat_clear(&found->witness);
    certificate_writer_clear(&found->records);
}

/* The elements of G that join orbits of neighbours. */
static void add_group_symmetries(group_survey *all) {
    const cayley_table *const group = &all->ring->group;
    SCOPED(ratmat, one);
    SCOPED(ratmat, unit);
    element_set_one(one, group);
    for (slong g = 1; g < group->order; g++) {
        bool gains = false;
        element_translates(unit, group, one, &g, 1);
        for (group_walk *w = all->walks; w < all->walks + all->count; w++) {
            const residue_matrix image = walk_image(&w->steps, unit);
            gains |= cover_gains(&w->neighbours, 0, &image);
            cover_join(&w->neighbours, 0, &image);
        }
        if (!gains)
            continue;
        certificate_put_small(&all->moves, "symmetry", (const slong[]){0}, 1);
        certificate_put_rows(&all->moves, "forward", unit->den, unit->num);
        element_translates(unit, group, one, group->inverse + g, 1);
        certificate_put_rows(&all->moves, "back", unit->den, unit->num);
    }
}

/* The sum of the squares in G acts on the component of chi as |G| nu(chi) / chi(1). The complement
 * is the inverse of twice that plus |G|, outside the definite components. */
static void write_complement(certificate_writer *writer, const character_table *table) {
    SCOPED(ratmat, complement);
    SCOPED(ratmat, part);
    SCOPED_ARRAY(bool, selected, table->count);
    ratmat_zero(complement, 1, table->group->order);
    for (const rational_character *chi = table->characters; chi < table->characters + table->count;
         chi++) {
        if (character_is_definite(chi))
            continue;
        selected[chi - table->characters] = true;
        selection_idempotent(part, table, selected);
        selected[chi - table->characters] = false;
        ratmat_scale_si(part, part, chi->degree,
                        table->group->order * (2 * chi->indicator + chi->degree));
        ratmat_add(complement, complement, part);
    }
    certificate_put_rows(writer, "complement", complement->den, complement->num);
}

static bool run_walk(parcel *box, slong k, void *shared, fault *error) {
    group_survey *const all = shared;
    SCOPED(walk_outcome, found);
    if (!group_walk_cover(found, all->walks + k, k, all->ring, error))
        return false;
    parcel_put_slong(box, found->decided);
    parcel_put_ratmat(box, &found->witness);
    parcel_put_text(box, &found->records);
    return true;
}

static bool take_walk(bool *enough, parcel *box, slong k, void *shared, fault *error) {
    group_survey *const all = shared;
    group_cancellation *const result = all->result;
    (void)error;
    result->decided = parcel_take_slong(box) != 0;
    parcel_take_ratmat(&result->witness, box);
    *enough = !result->decided || ratmat_rows(&result->witness) > 0;
    result->p = all->walks[k].steps.p;
    parcel_take_text(*enough ? &result->records : &all->moves, box);
    return true;
}

bool decide_group_cancellation(group_cancellation *result, integral_group_ring *ring,
                               slong processes, fault *error) {
    const character_table *const table = &ring->table;
    SCOPED(group_survey, all);
    *all = (group_survey){result, ring, NEW_ARRAY(group_walk, table->count), 0, {0}};
    for (slong i = 0; i < table->count; i++) {
        if (!character_is_definite(table->characters + i))
            continue;
        group_walk *const w = all->walks + all->count++;
        if (!group_walk_init(w, ring, i, error))
            return false;
        result->points += point_count(w->steps.p);
    }
    add_group_symmetries(all);
    result->walk_count = all->count;
    result->decided = true;
    progress_phase("neighbours");
    const job_list jobs = {all->count, processes, all, run_walk, take_walk};
    if (!jobs_run(&jobs, error))
        return false;
    if (ratmat_rows(&result->witness) > 0)
        return true;
    for (slong k = 0; k < all->count; k++)
        walk_write(&result->records, &all->walks[k].steps);
    write_complement(&result->records, table);
    certificate_append(&result->records, &all->moves);
    return true;
}
