#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): dladdr */
#include "io/cad/helper.h"

#include "io/core/input.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

enum { LEAST_PATIENCE_SECONDS = 60, BYTES_PER_SECOND = 100000 };

/* From the folder of the program or of the library: once installed, and where they are built. */
static const char *const helper_places[] = {TESSPOT_CAD_FROM_BINDIR, TESSPOT_CAD_FROM_LIBDIR,
                                            "../cad/tesspot-cad"};

/* The file that holds this code. For a program, dladdr on Linux gives only what was typed. */
static bool find_own_file(char path[PATH_MAX])
{
    Dl_info own;
    const bool is_library = dladdr(helper_places, &own) != 0 && strstr(own.dli_fname, "libtesspot");
    return (!is_library && realpath("/proc/self/exe", path) != NULL) ||
           (dladdr(helper_places, &own) != 0 && realpath(own.dli_fname, path) != NULL);
}

static bool find_helper(char path[PATH_MAX])
{
    const char *chosen = getenv("TESSPOT_CAD_HELPER");
    if (chosen != NULL) {
        return snprintf(path, PATH_MAX, "%s", chosen) < PATH_MAX && access(path, X_OK) == 0;
    }
    char own[PATH_MAX];
    const char *slash = find_own_file(own) ? strrchr(own, '/') : NULL;
    for (size_t i = 0; slash != NULL && i < TP_COUNT(helper_places); i++) {
        if (snprintf(path, PATH_MAX, "%.*s/%s", (int)(slash - own), own, helper_places[i]) <
                PATH_MAX &&
            access(path, X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/* The socket is its standard input. What Open CASCADE prints goes nowhere. Returns an errno. */
static int spawn(tp_cad_helper *helper, char *path, const char *format, int socket)
{
    char protocol[] = TP_CAD_PROTOCOL;
    char name[8];
    (void)snprintf(name, sizeof name, "%s", format);
    char *const arguments[] = {path, protocol, name, NULL};
    posix_spawn_file_actions_t actions;
    int fault = posix_spawn_file_actions_init(&actions);
    if (fault != 0) {
        return fault;
    }
    fault = posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    for (int stream = STDOUT_FILENO; fault == 0 && stream <= STDERR_FILENO; stream++) {
        fault = posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
    }
    fault = fault ? fault : posix_spawn(&helper->process, path, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

bool tp_cad_helper_start(tp_cad_helper *helper, const char *format, tp_error *error)
{
    *helper = (tp_cad_helper){.socket = -1, .patience_seconds = LEAST_PATIENCE_SECONDS};
    char path[PATH_MAX];
    if (!find_helper(path)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "STEP and IGES files need the helper tesspot-cad, which was not found; "
                       "install Open CASCADE (libocct-data-exchange-dev on Debian), and build "
                       "tesspot with -Dcad=enabled");
    }
    int ends[2];
    int fault = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 ? 0 : errno;
    if (fault == 0) {
        /* The helper ends when this end closes, so it must not inherit it. */
        (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        helper->socket = ends[0];
        fault = spawn(helper, path, format, ends[1]);
        close(ends[1]);
    }
    helper->process = fault == 0 ? helper->process : 0;
    return fault == 0 ||
           TP_FAIL(error, TP_ERROR_INPUT, "cannot start %.200s: %s", path, strerror(fault));
}

/* Returns its status, or 0 if the caller's own handler has taken that. */
static int reap(tp_cad_helper *helper)
{
    int status = 0;
    while (helper->process > 0 && waitpid(helper->process, &status, 0) < 0 && errno == EINTR) {
    }
    helper->process = 0;
    return status;
}

void tp_cad_helper_stop(tp_cad_helper *helper)
{
    if (helper->socket >= 0) {
        /* No signal is sent: the process may have been reaped, and its number reused. */
        (void)shutdown(helper->socket, SHUT_RDWR);
        close(helper->socket);
    }
    (void)reap(helper);
    TP_FREE(helper->numbers);
    TP_FREE(helper->text);
}

static bool report_end(tp_cad_helper *helper, tp_error *error)
{
    const int status = reap(helper);
    if (WIFSIGNALED(status)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "Open CASCADE crashed on this file (%s), expected one that is not damaged",
                       strsignal(WTERMSIG(status)));
    }
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "tesspot-cad ended early, with status %d; it may lack a library, or belong to "
                   "another version of tesspot",
                   WEXITSTATUS(status));
}

static bool send_bytes(tp_cad_helper *helper, const void *bytes, size_t size, tp_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t sent =
            send(helper->socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return report_end(helper, error);
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool tp_cad_helper_send_file(tp_cad_helper *helper, const char *text, size_t size, tp_error *error)
{
    const tp_cad_header header = {TP_CAD_FILE, 0, (uint32_t)size};
    helper->patience_seconds += (int)(size / BYTES_PER_SECOND);
    return send_bytes(helper, &header, sizeof header, error) &&
           send_bytes(helper, text, size, error);
}

static bool receive_bytes(tp_cad_helper *helper, void *bytes, size_t size, tp_error *error)
{
    for (size_t done = 0; done < size;) {
        struct pollfd wait = {.fd = helper->socket, .events = POLLIN};
        const int ready = poll(&wait, 1, 1000 * helper->patience_seconds);
        if (ready == 0) {
            (void)kill(helper->process, SIGKILL);
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "Open CASCADE made no progress for %d seconds, expected a file that is "
                           "not damaged",
                           helper->patience_seconds);
        }
        const ssize_t got =
            ready < 0 ? -1 : read(helper->socket, (char *)bytes + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return report_end(helper, error);
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool tp_cad_helper_receive(tp_cad_helper *helper, tp_error *error)
{
    tp_cad_header header;
    if (!receive_bytes(helper, &header, sizeof header, error)) {
        return false;
    }
    if (header.kind > TP_CAD_END || header.numbers > TP_MAX_INPUT_BYTES / sizeof(double) ||
        header.text_size > TP_MAX_INPUT_BYTES) {
        return TP_FAIL(error, TP_ERROR_INPUT, "tesspot-cad sent something that is not a record");
    }
    if (!TP_RESERVE(helper->numbers, (size_t)header.numbers + 1) ||
        !TP_RESERVE(helper->text, (size_t)header.text_size + 1) || helper->text.items == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    helper->kind = (tp_cad_kind)header.kind;
    helper->numbers.count = header.numbers;
    helper->text.count = header.text_size;
    helper->text.items[header.text_size] = '\0';
    const bool ok =
        receive_bytes(helper, helper->numbers.items, header.numbers * sizeof(double), error) &&
        receive_bytes(helper, helper->text.items, header.text_size, error);
    /* Names from the file end up in messages, where they must not steer a terminal. */
    for (char *at = helper->text.items; ok && at < helper->text.items + header.text_size; at++) {
        *at = (char)((unsigned char)*at < ' ' || *at == '\x7f' ? ' ' : *at);
    }
    return ok;
}

size_t tp_cad_record_count(const tp_cad_helper *helper)
{
    const double first = helper->numbers.count > 0 ? helper->numbers.items[0] : 0;
    return first > 0 && first <= TP_MAX_INPUT_BYTES ? (size_t)first : 0;
}
