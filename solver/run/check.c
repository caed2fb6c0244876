/* The solver never links the checker: it runs it as a program. */
#include "solver/run/attempt.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/archive/archive.h"
#include "formats/base/scoped.h"
#include "solver/process/child.h"

enum { CHECKER_LIMIT = 3, CHECKER_MISSING = 127 };

static const char *program;

void attempt_set_program(const char *path) {
    program = path;
}

/* The folder that this program lies in, or false if that cannot be found. */
static bool find_own_folder(char folder[PATH_MAX]) {
    if (!realpath("/proc/self/exe", folder) &&
        !(program && strchr(program, '/') && realpath(program, folder)))
        return false;
    *strrchr(folder, '/') = '\0';
    return true;
}

static _Noreturn void become_checker(int channel, const char *certificate) {
    static const char name[] = "freelat-check";
    const char *path = certificate[0] == '-' ? archive_path(".", certificate) : certificate;
    dup2(channel, STDOUT_FILENO);
    dup2(channel, STDERR_FILENO);
    (void)signal(SIGALRM, SIG_DFL);
    guard_set_alarm(guard_time_left(), 0); /* the alarm outlives exec */
    char folder[PATH_MAX];
    if (find_own_folder(folder))
        execl(archive_path(folder, name), name, path, (char *)NULL);
    execlp(name, name, path, (char *)NULL);
    (void)dprintf(channel, "cannot run %s: %s", name, strerror(errno));
    _Exit(CHECKER_MISSING);
}

bool attempt_check(attempt *trial, const char *certificate) {
    SCOPED(child, checker);
    trial->checked = true;
    if (!child_start(checker, &trial->error))
        return false;
    if (checker->pid == 0)
        become_checker(checker->channel, certificate);
    while (child_read(checker))
        continue;
    char *line = trial->checker_line;
    const char *said = checker->text ? checker->text : "";
    (void)snprintf(line, sizeof trial->checker_line, "%.*s", (int)strcspn(said, "\n"), said);
    const int status = checker->status;
    trial->verified = status == 0 && strncmp(line, "VERIFIED", strlen("VERIFIED")) == 0;
    if (trial->verified)
        return true;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return fault_set(&trial->error, FAULT_UNDECIDED, 0,
                         "time-out in phase \"checking\"; the certificate is not verified");
    const bool past_limit = WIFEXITED(status) && WEXITSTATUS(status) == CHECKER_LIMIT;
    return fault_set(&trial->error, past_limit ? FAULT_UNDECIDED : FAULT_INTERNAL, 0,
                     "the certificate is not verified: %.300s",
                     WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : line);
}
