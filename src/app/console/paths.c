#include "app/console/paths.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { USUAL_DIGITS = 4 };

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool same_node(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool path_same_file(const char *a, const char *b)
{
    if (!a || !b) {
        return false;
    }
    char folders[2][PATH_SIZE];
    (void)snprintf(folders[0], PATH_SIZE, "%.*s.", (int)(path_file_name(a) - a), a);
    (void)snprintf(folders[1], PATH_SIZE, "%.*s.", (int)(path_file_name(b) - b), b);
    return same_node(a, b) ||
           (strcmp(path_file_name(a), path_file_name(b)) == 0 && same_node(folders[0], folders[1]));
}

bool path_spares(const char *output, const char *input, const char *role, tp_error *error)
{
    struct stat status;
    const bool same = output && input && strcmp(output, "-") != 0 && strcmp(input, "-") != 0 &&
                      stat(input, &status) == 0 && S_ISREG(status.st_mode) &&
                      same_node(output, input);
    return !same ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "-o would overwrite %.200s, which is %s: expected another name", input, role);
}

/* Replaces `length` characters of `base`, from `place` on. */
static bool splice(char path[PATH_SIZE], const char *base, const char *place, size_t length,
                   const char *text, tp_error *error)
{
    const int size =
        snprintf(path, PATH_SIZE, "%.*s%s%s", (int)(place - base), base, text, place + length);
    return (size >= 0 && size < PATH_SIZE) ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "the name '%.60s...' is too long", base);
}

bool path_with_suffix(char path[PATH_SIZE], const char *base, const char *suffix, tp_error *error)
{
    const char *dot = strrchr(path_file_name(base), '.');
    return splice(path, base, dot ? dot : base + strlen(base), 0, suffix, error);
}

/* The length of the placeholder that `text` starts with, or 0. */
static size_t placeholder(const char *text, int *digits)
{
    if (strncmp(text, "%d", 2) == 0) {
        *digits = 1;
        return 2;
    }
    if (strncmp(text, "%0", 2) == 0 && text[2] >= '1' && text[2] <= '9' && text[3] == 'd') {
        *digits = text[2] - '0';
        return 4;
    }
    const size_t hashes = strspn(text, "#");
    *digits = (int)hashes;
    return hashes;
}

bool path_of_frame(char path[PATH_SIZE], const char *pattern, int number, tp_error *error)
{
    char text[PATH_SIZE];
    for (const char *place = path_file_name(pattern); *place; place++) {
        int digits = 0;
        const size_t length = placeholder(place, &digits);
        if (length > 0) {
            (void)snprintf(text, sizeof text, "%0*d", digits, number);
            return splice(path, pattern, place, length, text, error);
        }
    }
    (void)snprintf(text, sizeof text, "-%0*d", USUAL_DIGITS, number);
    return path_with_suffix(path, pattern, text, error);
}

bool path_check_picture(const char *path, bool json, tp_error *error)
{
    if (!path || strcmp(path, "-") != 0) {
        return true;
    }
    if (json) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "--json and -o - conflict: both write to standard output");
    }
    return !isatty(STDOUT_FILENO) ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "-o - would write a PNG to the terminal: redirect it");
}
