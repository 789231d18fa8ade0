/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for O_TMPFILE. */
#define _GNU_SOURCE
#include "io/output/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_ATTEMPTS = 100 };

typedef struct {
    tp_output_writer *writer;
    const void *content;
    tp_error *error;
} output_job;

static bool fail_with(int code, tp_error *error)
{
    return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write: %s", strerror(code ? code : EIO));
}

static bool write_stream(FILE *stream, const output_job *job)
{
    errno = 0;
    return job->writer(stream, job->content, job->error) &&
           ((fflush(stream) == 0 && !ferror(stream)) || fail_with(errno, job->error));
}

static bool close_stream(FILE *stream, bool ok, tp_error *error)
{
    const bool closed = fclose(stream) == 0;
    return ok && (closed || fail_with(errno, error));
}

static bool write_directly(const char *path, const output_job *job)
{
    FILE *stream = fopen(path, "wb");
    return stream ? close_stream(stream, write_stream(stream, job), job->error)
                  : fail_with(errno, job->error);
}

/* Replaces the last part of the path, or all of it if `name` is absolute. */
static bool move_to_sibling(char path[PATH_MAX], const char *name)
{
    const char *slash = strrchr(path, '/');
    const size_t kept = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
    errno = ENAMETOOLONG;
    return (size_t)snprintf(path + kept, PATH_MAX - kept, "%s", name) < PATH_MAX - kept;
}

/* A file that is open already: renaming over it would cut off whoever holds it. */
static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/", 6) == 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool follow_links(char path[PATH_MAX])
{
    for (int hop = 0; hop < MAX_LINKS; hop++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0 || names_descriptor(path)) {
            return true;
        }
        target[length] = '\0';
        if (!move_to_sibling(path, target)) {
            return false;
        }
    }
    errno = ELOOP;
    return false;
}

/* A file with no name yet, in the folder of `path`, of which an interrupted program leaves no
 * trace. NULL where the system cannot make one, or could not name it later. */
static FILE *create_unnamed(const char path[PATH_MAX])
{
#ifdef O_TMPFILE
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    if (move_to_sibling(folder, ".") && access("/proc/self/fd", F_OK) == 0) {
        const int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
        if (!stream && descriptor >= 0) {
            close(descriptor);
        }
        return stream;
    }
#else
    (void)path;
#endif
    return NULL;
}

static FILE *give_name(FILE *unnamed, const char *path)
{
    char link[64];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fileno(unnamed));
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0 ? unnamed : NULL;
}

/* Puts a free name beside `path` in its place, for the unnamed file or else for a new one. Unlike
 * mkstemp, this leaves the permissions to the umask. */
static FILE *claim_sibling(char path[PATH_MAX], FILE *unnamed)
{
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".tesspot-%ld-%d.tmp", (long)getpid(), attempt);
        if (!move_to_sibling(path, name)) {
            return NULL;
        }
        FILE *stream = unnamed ? give_name(unnamed, path) : fopen(path, "wbx");
        if (stream || errno != EEXIST) {
            return stream;
        }
    }
    return NULL;
}

static bool write_and_rename(const char path[PATH_MAX], const struct stat *old,
                             const output_job *job)
{
    if (old && access(path, W_OK) != 0) {
        return fail_with(errno, job->error);
    }
    char temporary[PATH_MAX];
    snprintf(temporary, sizeof temporary, "%s", path);
    FILE *unnamed = create_unnamed(path);
    FILE *stream = unnamed ? unnamed : claim_sibling(temporary, NULL);
    if (!stream) {
        return fail_with(errno, job->error);
    }
    if (old) {
        (void)fchmod(fileno(stream), old->st_mode & 0777U); /* not every file system can */
    }
    bool ok = write_stream(stream, job) &&
              (fsync(fileno(stream)) == 0 || errno == EINVAL || fail_with(errno, job->error));
    const bool named =
        !unnamed || (ok && (claim_sibling(temporary, unnamed) || fail_with(errno, job->error)));
    ok = close_stream(stream, ok && named, job->error) &&
         (rename(temporary, path) == 0 || fail_with(errno, job->error));
    if (!ok && named) {
        unlink(temporary);
    }
    return ok;
}

static bool write_path(const char *path, const output_job *job)
{
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        return write_stream(stdout, job);
    }
    char target[PATH_MAX] = "";
    if (!move_to_sibling(target, path) || !follow_links(target)) {
        return fail_with(errno, job->error);
    }
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (names_descriptor(target) || (exists && !S_ISREG(old.st_mode))) {
        return write_directly(target, job);
    }
    return write_and_rename(target, exists ? &old : NULL, job);
}

bool tp_output_write(const char *path, tp_output_writer *writer, const void *content,
                     tp_error *error)
{
    const bool ok = write_path(path, &(output_job){writer, content, error});
    if (!ok) {
        tp_error_locate(error, strcmp(path, "-") == 0 ? "<stdout>" : path, 0);
    }
    return ok;
}
