#include "formats/gap/gap_session.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "formats/base/scoped.h"

#define END_MARK "freelat: done"

enum { LONGEST_ANSWER = 1 << 20 };

static struct {
    pid_t gap, owner; /* 0 if none runs; a copy of the owner that fork made starts its own */
    int channel;
} session;

static void stop_gap(void) {
    if (session.gap == 0)
        return;
    close(session.channel);
    if (session.owner == getpid()) {
        kill(session.gap, SIGKILL);
        while (waitpid(session.gap, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    session.gap = 0;
}

/* Where the kernel does not end it with its owner, GAP ends at the end of its input. */
static void become_gap(int channel) {
    const char *const chosen = getenv("FREELAT_GAP");
    char name[] = "gap", quiet[] = "-q", bare[] = "-A", no_user_files[] = "-r", no_break[] = "-T";
    char *const arguments[] = {name, quiet, bare, no_user_files, no_break, NULL};
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    bool ready = getppid() == session.owner;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        ready = ready && dup2(channel, stream) >= 0 && fcntl(stream, F_SETFD, 0) == 0;
    if (ready)
        execvp(chosen != NULL ? chosen : name, arguments);
    _exit(EXIT_FAILURE);
}

static bool start_gap(void) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    session.owner = getpid();
    const bool is_private =
        fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
    const pid_t child = is_private ? fork() : -1;
    if (child == 0)
        become_gap(ends[1]);
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return false;
    }
    static bool will_stop;
    will_stop = will_stop || atexit(stop_gap) == 0;
    session.gap = child;
    session.channel = ends[0];
    return true;
}

static bool exchange(text_buffer *answer, const char *statements) {
    SCOPED(text_buffer, request);
    text_add(request, statements);
    text_add(request, "Print(\"" END_MARK "\\n\");\n");
    if (send(session.channel, request->text, request->length, MSG_NOSIGNAL) !=
        (ssize_t)request->length)
        return false;
    text_add(answer, "");
    while (strstr(answer->text, END_MARK "\n") == NULL) {
        char bytes[4096];
        const ssize_t count = read(session.channel, bytes, sizeof bytes);
        if (count > 0 && answer->length < LONGEST_ANSWER)
            text_add_bytes(answer, bytes, (size_t)count);
        else if (count >= 0 || errno != EINTR)
            return false;
    }
    return true;
}

/* A GAP that has served before may have been ended since, so a fresh one gets a try. */
bool gap_run(text_buffer *answer, const char *statements) {
    if (session.gap != 0 && session.owner == getpid() && exchange(answer, statements))
        return true;
    stop_gap();
    text_buffer_clear(answer);
    if (start_gap() && exchange(answer, statements))
        return true;
    stop_gap();
    return false;
}
