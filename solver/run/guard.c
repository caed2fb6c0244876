#include "solver/run/guard.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "formats/base/flint_compat.h"
#include "formats/base/heap.h"
#include "solver/core/progress.h"
#include "solver/process/child.h"

static const double QUIET_SECONDS = 1, TICK_SECONDS = 0.2, INSTANT = 1e-6, LONGEST_SECONDS = 1e8;
static const int INTERRUPTS[] = {SIGINT, SIGTERM, SIGHUP};
static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
#define COUNT(array) (sizeof(array) / sizeof *(array))

static struct {
    guard_settings settings;
    void (*report)(const fault *error);
    progress_record record;
    double started;
    volatile sig_atomic_t running, line_shown;
} guard;

FILE *guard_output_open(int descriptor) {
    static char buffer[1 << 14];
    FILE *stream = fdopen(descriptor, "w");
    if (stream)
        (void)setvbuf(stream, buffer, _IOFBF, sizeof buffer);
    return stream;
}

FILE *guard_take_output(bool verbose) {
    FILE *stream = guard_output_open(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    const int sink = verbose ? dup(STDERR_FILENO) : open("/dev/null", O_WRONLY);
    if (sink > STDOUT_FILENO) {
        dup2(sink, STDOUT_FILENO);
        close(sink);
    }
    return stream;
}

bool guard_flush_output(FILE *out) {
    static bool failed;
    if (!failed && (!out || fflush(out) != 0 || ferror(out))) {
        failed = true;
        (void)fprintf(stderr, "freelat: cannot write the output: %s\n", strerror(errno));
    }
    return !failed;
}

static struct timeval to_timeval(double seconds) {
    const time_t whole = (time_t)seconds;
    return (struct timeval){whole, (suseconds_t)(1e6 * (seconds - (double)whole))};
}

void guard_set_alarm(double seconds, double interval) {
    const struct itimerval timer = {to_timeval(interval),
                                    to_timeval(seconds > 0 ? seconds + INSTANT : 0)};
    setitimer(ITIMER_REAL, &timer, NULL);
}

double guard_time_left(void) {
    if (guard.settings.timeout == 0)
        return 0;
    const double left = guard.started + guard.settings.timeout - progress_clock();
    return FLINT_MAX(left, INSTANT);
}

bool guard_time_is_up(void) {
    return guard.settings.timeout > 0 && guard_time_left() <= INSTANT;
}

static void print_phase_times(void) {
    progress_settle(&guard.record);
    for (int i = 0; i < guard.record.phase_count; i++)
        (void)fprintf(stderr, "%10.3f s  %s\n", guard.record.phases[i].seconds,
                      guard.record.phases[i].name);
    (void)fprintf(stderr, "%10.3f s  in all\n", progress_clock() - guard.started);
}

void guard_stop(void) {
    if (!guard.running)
        return;
    guard.running = false;
    guard_set_alarm(0, 0);
    if (guard.line_shown)
        (void)fputs("\r\033[K", stderr);
    if (guard.settings.verbose)
        print_phase_times();
}

static _Noreturn void give_up(fault_kind kind, const char *cause) {
    fault error;
    guard_stop();
    fault_set(&error, kind, 0, "%s%s in phase \"%s\"",
              kind == FAULT_INTERNAL ? "internal error: " : "", cause,
              progress_current_phase(&guard.record));
    guard.report(&error);
    _Exit((int)kind);
}

static void show_progress(void) {
    char steps[48] = "";
    const long done = guard.record.done, total = guard.record.total;
    if (done > 0 || total > 0)
        (void)snprintf(steps, sizeof steps, total > 0 ? ": %ld of %ld" : ": %ld", done, total);
    (void)fprintf(stderr, "\r%.0f s  %s%s\033[K", progress_clock() - guard.started,
                  progress_current_phase(&guard.record), steps);
    guard.line_shown = true;
}

static void on_alarm(int number) {
    (void)number;
    if (!guard.running)
        return;
    child_exit_if_orphan();
    if (guard_time_is_up()) {
        char cause[64];
        (void)snprintf(cause, sizeof cause, "time-out after %g s", guard.settings.timeout);
        give_up(FAULT_UNDECIDED, cause);
    }
    if (guard.settings.show_progress)
        show_progress();
}

/* Dies of the same signal, so that a shell's loop stops too. */
static void on_interrupt(int number) {
    const bool was_running = guard.running;
    guard_stop();
    if (was_running)
        (void)fprintf(stderr, "freelat: interrupted in phase \"%s\"\n",
                      progress_current_phase(&guard.record));
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void on_crash(int number) {
    give_up(FAULT_INTERNAL, number == SIGABRT  ? "a library aborted"
                            : number == SIGFPE ? "division by zero"
                                               : "invalid memory access");
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void guard_catch_interrupts(void (*handler)(int)) {
    struct sigaction before;
    for (size_t i = 0; i < COUNT(INTERRUPTS); i++)
        if (sigaction(INTERRUPTS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            handle(INTERRUPTS[i], handler); /* nohup is respected */
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)signal(SIGCHLD, SIG_DFL);
}

static void handle_signals(void) {
    guard_catch_interrupts(on_interrupt);
    static char spare_stack[1 << 17]; /* the stack itself may be what ran out */
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    for (size_t i = 0; i < COUNT(CRASHES); i++)
        handle(CRASHES[i], on_crash);
    handle(SIGALRM, on_alarm);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

void guard_hold_interrupts(bool hold) {
    sigset_t interrupts;
    sigemptyset(&interrupts);
    for (size_t i = 0; i < COUNT(INTERRUPTS); i++)
        sigaddset(&interrupts, INTERRUPTS[i]);
    sigprocmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &interrupts, NULL);
}

static void *granted(void *block) {
    if (!block)
        progress_fatal(FAULT_UNDECIDED, "out of memory");
    return block;
}

static void *allocate(size_t size) {
    return granted(malloc(size + (size == 0)));
}

static void *allocate_zeroed(size_t count, size_t size) {
    return granted(calloc(count + (count == 0), size + (size == 0)));
}

static void *reallocate(void *block, size_t size) {
    return granted(realloc(block, size + (size == 0)));
}

static void *reallocate_sized(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size);
}

static void start_clock(void) {
    const double timeout = guard.settings.timeout;
    guard.started = progress_clock();
    guard.running = true;
    const bool ticks = guard.settings.show_progress || guard.settings.watch_parent;
    if (ticks && (timeout == 0 || timeout > QUIET_SECONDS))
        guard_set_alarm(QUIET_SECONDS, TICK_SECONDS);
    else if (timeout > 0)
        guard_set_alarm(timeout, TICK_SECONDS);
}

void guard_start(const guard_settings *settings, void (*report)(const fault *error)) {
    guard.settings = *settings;
    guard.settings.timeout = FLINT_MIN(settings->timeout, LONGEST_SECONDS);
    guard.report = report;
    const bool is_first = !guard.record.on_fatal;
    guard.record = (progress_record){.on_fatal = give_up};
    if (is_first) {
        progress_attach(&guard.record);
        __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
        mp_set_memory_functions(allocate, reallocate_sized, NULL);
        heap_prepare();
        handle_signals();
    }
    start_clock();
}
