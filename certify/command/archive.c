/* freelat-index sends messages: a line number and an objection, a newline, a path, and a zero byte.
 * With no objection the path is a certificate to check. Its outcome goes back as a line of JSON,
 * and the next message objects to it or not. After `?` an objection says that it cannot tell. */
#include "certify/command/archive.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "certify/command/guard.h"

typedef struct {
    char *text, *objection, *path; /* the last two point into the first */
    long line;
    bool cannot_tell;
} message;

static void message_clear(message *received) {
    free(received->text);
}

static bool receive(message *result, FILE *from) {
    size_t capacity = 0;
    if (getdelim(&result->text, &capacity, '\0', from) <= 0 || !strchr(result->text, '\n'))
        return false;
    result->path = strchr(result->text, '\n') + 1;
    result->path[-1] = '\0';
    result->line = strtol(result->text, &result->objection, 10);
    result->cannot_tell = *result->objection == '?';
    result->objection += strspn(result->objection, "? ");
    return true;
}

static check_status refuse(check_status status, const message *said, report_style style) {
    outcome refusal = {.run.rule = "archive", .status = status};
    fault_set(&refusal.run.error, FAULT_INTERNAL, said->line, "%s", said->objection);
    outcome_print(&refusal, said->path, style);
    return status;
}

/* Does what a message asks. */
static check_status serve(const message *request, FILE *from, FILE *to, report_style style) {
    if (request->objection[0] != '\0')
        return refuse(request->cannot_tell ? CHECK_LIMIT : CHECK_REJECTED, request, style);
    SCOPED(outcome, result);
    SCOPED(message, reply);
    guard_restart();
    check_file(result, request->path);
    outcome_put_json(to, result, request->path, true);
    if (fflush(to) != 0 || !receive(reply, from))
        return CHECK_UNREADABLE;
    if (reply->objection[0] != '\0')
        return refuse(reply->cannot_tell ? CHECK_LIMIT : CHECK_REJECTED, reply, style);
    outcome_print(result, request->path, style);
    return result->status;
}

/* Runs freelat-index from the folder of this program, or from PATH if that is not known. */
static _Noreturn void run_index(const char *invoked_as, const char *folder, const int ends[2]) {
    const char *self = realpath("/proc/self/exe", NULL);
    self = self ? self : invoked_as;
    int length = strrchr(self, '/') ? (int)(strrchr(self, '/') + 1 - self) : 0;
    char program[8192];
    (void)snprintf(program, sizeof program, "%.*sfreelat-index", length, self);
    if (close(ends[0]) == 0 && dup2(ends[1], STDIN_FILENO) >= 0 &&
        dup2(ends[1], STDOUT_FILENO) >= 0)
        execlp(program, program, "--serve", folder, (char *)NULL);
    _exit(EXIT_FAILURE);
}

check_status check_archive(const char *folder, const char *invoked_as, report_style style) {
    int ends[2] = {-1, -1}, ending = -1;
    (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, the exit status would be lost */
    pid_t child = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 ? fork() : -1;
    if (child == 0)
        run_index(invoked_as, folder, ends);
    close(ends[1]);
    FILE *from = fdopen(ends[0], "r"), *to = fdopen(dup(ends[0]), "w");
    check_status status = CHECK_VERIFIED;
    long count = 0;
    for (; from && to; count++) {
        SCOPED(message, request);
        if (!receive(request, from))
            break;
        status = status_join(status, serve(request, from, to, style));
    }
    bool closed = from && to && fclose(from) == 0 && fclose(to) == 0;
    if (closed && child > 0 && waitpid(child, &ending, 0) == child && ending == 0 && count > 0)
        return status;
    message failure = {
        .path = (char *)folder,
        .objection =
            "freelat-index, which reads a folder, has failed or is not beside freelat-check: "
            "install it there, or name the certificates themselves"};
    return status_join(status, refuse(CHECK_UNREADABLE, &failure, style));
}
