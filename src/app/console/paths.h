/* Names for the files that a command writes. */
#ifndef TP_APP_CONSOLE_PATHS_H
#define TP_APP_CONSOLE_PATHS_H

#include "base/error.h"

enum { PATH_SIZE = 4096 };

/* Without its folder. */
const char *path_file_name(const char *path);

/* Whether writing to one would write the other, which need not exist yet. NULL is no file. */
bool path_same_file(const char *a, const char *b);

/* Refuses an -o that is this input, which it could not give back. Either may be NULL or "-". */
bool path_spares(const char *output, const char *input, const char *role, tp_error *error);

/* Puts `suffix` before the extension: out.png becomes out.actual.png. */
bool path_with_suffix(char path[PATH_SIZE], const char *base, const char *suffix, tp_error *error);

/* Puts the number in place of the file name's %d, %04d or ####, or else adds it as -0000. */
bool path_of_frame(char path[PATH_SIZE], const char *pattern, int number, tp_error *error);

/* Refuses "-" for a picture if standard output is a terminal, or carries JSON. */
bool path_check_picture(const char *path, bool json, tp_error *error);

#endif
