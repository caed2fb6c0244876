#include "solver/process/child.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "formats/base/flint_compat.h"

enum { CHUNK = 1 << 14 };

#ifdef MSG_NOSIGNAL
enum { SEND_FLAGS = MSG_NOSIGNAL };
#else
enum { SEND_FLAGS = 0 };
#endif

static pid_t own_parent; /* 0 unless child_start started this process */

void child_exit_if_orphan(void) {
    if (own_parent != 0 && getppid() != own_parent)
        _Exit(FAULT_INTERNAL);
}

void child_outlive_thread(void) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, 0);
#endif
}

static void die_with(pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    own_parent = parent;
    child_exit_if_orphan();
}

/* Moves a descriptor off 0, 1 and 2, which a child redirects, and hides it from exec. */
static int set_aside(int descriptor) {
    const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
#ifdef SO_NOSIGPIPE
    setsockopt(moved, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    return moved;
}

static bool fork_with_socket(child *result) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    const int parent_end = set_aside(ends[0]), child_end = set_aside(ends[1]);
    const pid_t parent = getpid(), pid = parent_end < 0 || child_end < 0 ? -1 : fork();
    const int cause = errno;
    if (pid == 0) {
        die_with(parent);
        flint_set_num_workers(0); /* the threads of FLINT's pool stayed with the parent */
    }
    if (pid <= 0)
        close(parent_end);
    if (pid != 0)
        close(child_end);
    if (pid >= 0)
        *result = (child){.pid = pid, .channel = pid == 0 ? child_end : parent_end};
    errno = cause;
    return pid >= 0;
}

bool child_start(child *result, fault *error) {
    /* Another thread's child would keep our socket open if it were forked in between. */
    static pthread_mutex_t forking = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&forking);
    const bool started = fork_with_socket(result);
    if (!started)
        fault_set(error, FAULT_INTERNAL, 0, "cannot start a process: %s", strerror(errno));
    pthread_mutex_unlock(&forking);
    return started;
}

static void collect(child *process) {
    close(process->channel);
    while (waitpid(process->pid, &process->status, 0) < 0 && errno == EINTR)
        continue;
    process->pid = 0;
}

bool child_read(child *process) {
    char *larger = realloc(process->text, process->length + CHUNK + 1);
    if (larger) {
        const ssize_t count = read(process->channel, larger + process->length, CHUNK);
        process->text = larger;
        process->length += count > 0 ? (size_t)count : 0;
        larger[process->length] = '\0';
        if (count > 0 || (count < 0 && errno == EINTR))
            return true;
    }
    collect(process);
    return false;
}

bool child_send_bytes(const child *process, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = send(process->channel, bytes + done, length - done, SEND_FLAGS);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool receive_bytes(char *bytes, size_t length, int channel) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = read(channel, bytes + done, length - done);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool child_send(const child *process, const parcel *message) {
    const text_buffer *content = &message->content;
    return child_send_bytes(process, (const char *)&content->length, sizeof content->length) &&
           child_send_bytes(process, content->text, content->length);
}

bool child_receive_text(text_buffer *text, size_t length, const child *process) {
    char block[CHUNK];
    for (size_t left = length; left > 0;) {
        const size_t count = FLINT_MIN(left, sizeof block);
        if (!receive_bytes(block, count, process->channel))
            return false;
        text_add_bytes(text, block, count);
        left -= count;
    }
    return true;
}

bool child_receive(parcel *message, const child *process) {
    size_t length = 0;
    parcel_clear(message);
    return receive_bytes((char *)&length, sizeof length, process->channel) &&
           child_receive_text(&message->content, length, process);
}

void child_dismiss(child *process) {
    if (process->pid > 0) {
        shutdown(process->channel, SHUT_WR);
        collect(process);
    }
}

void child_stop(child *process) {
    if (process->pid > 0) {
        kill(process->pid, SIGKILL);
        collect(process);
    }
}

void child_clear(child *process) {
    child_stop(process);
    free(process->text);
    *process = (child){0};
}
