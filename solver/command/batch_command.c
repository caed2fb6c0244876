#include <signal.h>

#include "formats/base/scoped.h"
#include "solver/batch/entry.h"
#include "solver/batch/tally.h"
#include "solver/command/commands.h"
#include "solver/core/progress.h"
#include "solver/process/pool.h"
#include "solver/run/notes.h"
#include "solver/run/worker.h"

typedef struct {
    worker helper;
    const batch_item *item; /* NULL while idle */
    item_request single;
    char *certificate;
} job;

typedef struct {
    const options *given;
    batch_plan plan;
    store archive;
    tally counts;
    job *jobs;
    slong next; /* no item before this one is waiting */
    fault error;
} batch;

static volatile sig_atomic_t interrupted_by;

static void on_interrupt(int number) {
    interrupted_by = number;
}

static void batch_clear(batch *run) {
    flint_free(run->jobs);
    store_clear(&run->archive);
    batch_plan_clear(&run->plan);
}

static void erase_bar(const batch *run) {
    if (run->given->wanted.limits.show_progress)
        (void)fputs("\r\033[K", stderr);
}

/* Leaves pending the items of this shard that no earlier run has settled, and has the archive say
 * what is unfinished before any work begins. */
static bool resume(batch *run) {
    const ulong shards = run->given->shard_count;
    for (slong i = 0; i < run->plan.list.count; i++) {
        run->plan.items[i].pending = (ulong)(i + 1) % shards == run->given->shard % shards;
        run->counts.total += run->plan.items[i].pending;
    }
    SCOPED(archive_index, index);
    if (!archive_index_read(index, run->archive.folder, &run->error))
        return false;
    bool stale = false;
    for (long i = 0; i < index->count; i++) {
        const archive_entry *entry = &index->entries[i];
        batch_item *item = batch_plan_find(&run->plan, archive_entry_text(entry, "key"));
        if (!item || !item->pending)
            continue;
        item->pending = !entry_is_settled(entry, &run->archive, &run->plan, item);
        stale |= item->pending;
        if (!item->pending)
            tally_add(&run->counts, &entry->object);
        else if (entry->certificate && !archive_entry_is_intact(entry, run->archive.folder))
            store_discard(&run->archive, item);
    }
    run->counts.resumed = run->counts.done;
    store_sweep(&run->archive);
    return run->counts.done == run->counts.total ||
           store_tidy(&run->archive, &run->plan, stale, &run->error);
}

static bool record(batch *run, const batch_item *item, const json_value *report) {
    if (!entry_record(&run->archive, &run->plan, item, report, &run->error))
        return false;
    tally_add(&run->counts, report);
    const char *message = json_text(report, "error", JSON_STRING);
    if (message) {
        erase_bar(run);
        complain("%s", message);
    }
    return true;
}

/* For a problem that no worker reports on. */
static bool record_failure(batch *run, const batch_item *item, const question_source *source,
                           const fault *failure) {
    SCOPED(json_value, report);
    return report_of_failure(report, source, failure, &run->error) && record(run, item, report);
}

static void release(job *slot) {
    item_request_clear(&slot->single);
    flint_free(slot->certificate);
    slot->certificate = NULL;
    slot->item = NULL;
}

static bool start(batch *run, job *slot, const batch_item *item) {
    fault failure;
    release(slot);
    if (!item_request_init(&slot->single, &run->plan, item, &failure))
        return record_failure(run, item, &slot->single.wanted.source, &failure);
    SCOPED_TEXT(name, store_certificate_name(item));
    slot->certificate = archive_path(run->archive.folder, name);
    slot->item = item;
    return worker_ask(&slot->helper, &(task){slot->single.wanted, slot->certificate}, &run->error);
}

static bool finish(batch *run, job *slot) {
    const batch_item *item = slot->item;
    SCOPED(json_value, report);
    fault failure;
    release(slot);
    if (worker_report(report, &slot->helper, &failure))
        return record(run, item, report);
    question_source line = run->plan.wanted->source;
    line.first.line = batch_item_line(item)->line;
    return interrupted_by || record_failure(run, item, &line, &failure);
}

static bool fill(const child **busy, slong index, void *owner) {
    batch *const run = owner;
    job *const slot = &run->jobs[index];
    for (; !slot->item && run->next < run->plan.list.count && !interrupted_by; run->next++)
        if (run->plan.items[run->next].pending && !start(run, slot, &run->plan.items[run->next]))
            return false;
    *busy = slot->item ? &slot->helper.process : NULL;
    return true;
}

static bool collect(slong index, void *owner) {
    batch *const run = owner;
    return worker_read(&run->jobs[index].helper) || finish(run, &run->jobs[index]);
}

static bool goes_on(void *owner) {
    const batch *const run = owner;
    if (run->given->wanted.limits.show_progress && run->counts.done < run->counts.total)
        tally_draw(stderr, &run->counts);
    return !interrupted_by;
}

/* However the work ends, the archive is left in order if the disk allows. */
static bool work_and_tidy(batch *run) {
    run->jobs = NEW_ARRAY(job, run->given->jobs);
    worker_prepare();
    const bool worked =
        pool_run(&(process_pool){(slong)run->given->jobs, run, fill, collect, goes_on});
    for (ulong j = 0; j < run->given->jobs; j++) {
        worker_clear(&run->jobs[j].helper);
        release(&run->jobs[j]);
    }
    erase_bar(run);
    store_sweep(&run->archive);
    fault later;
    return store_tidy(&run->archive, &run->plan, false, worked ? &run->error : &later) && worked;
}

fault_kind command_batch(FILE *out, const options *given) {
    const double started = progress_clock();
    SCOPED(batch, run);
    run->given = given;
    run->counts.kind = given->wanted.source.kind;
    if (!batch_plan_init(&run->plan, &given->wanted, &run->error)) {
        const fault_message message = source_locate(&given->wanted.source, &run->error);
        complain("%s", message.text);
        return run->error.kind;
    }
    print_notes("note", &run->plan.list.notes);
    guard_catch_interrupts(on_interrupt);
    const bool complete =
        store_open(&run->archive, given->folder, &run->error) && resume(run) && work_and_tidy(run);
    if (run->jobs)
        tally_print(out, &run->counts, progress_clock() - started);
    guard_flush_output(out);
    note_counts_print(&run->counts.notes);
    if (!complete)
        complain("%s", run->error.cause);
    if (interrupted_by) {
        complain("interrupted; the same command resumes");
        (void)signal(interrupted_by, SIG_DFL);
        (void)raise(interrupted_by);
    }
    return complete ? tally_status(&run->counts) : run->error.kind;
}
