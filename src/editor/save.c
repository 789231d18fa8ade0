#include "editor/save.h"

#include "io/core/input.h"
#include "io/load.h"
#include "io/patch/write.h"
#include "io/resave.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_NEW_NAMES = 10000 };

static char *last_part(char *path)
{
    char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static void cut_extension(char *name)
{
    char *dot = strrchr(name, '.');
    if (dot != NULL && dot != name && strcmp(dot, ".gz") == 0) {
        *dot = '\0';
        dot = strrchr(name, '.');
    }
    if (dot != NULL && dot != name) {
        *dot = '\0';
    }
}

static bool is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool names_stream(const char *source)
{
    return strcmp(source, "-") == 0 || strcmp(source, "/dev/stdin") == 0 ||
           strncmp(source, "/dev/fd/", 8) == 0 || strncmp(source, "/proc/", 6) == 0;
}

void save_target_init(save_target *target, const char *source, bool derived)
{
    if (source == NULL) {
        *target = (save_target){.stem = "untitled", .tag = ""};
        return;
    }
    *target = (save_target){.tag = "-edited"};
    snprintf(target->stem, sizeof target->stem, "%s", names_stream(source) ? "stdin" : source);
    cut_extension(last_part(target->stem));
    if (!derived && !names_stream(source) && is_regular_file(source)) {
        snprintf(target->path, sizeof target->path, "%s", source);
    }
}

void save_target_name(save_target *target, const char *path)
{
    snprintf(target->path, sizeof target->path, "%s", path);
    snprintf(target->stem, sizeof target->stem, "%s", path);
    cut_extension(last_part(target->stem));
    target->is_named = true;
}

void save_target_keep_to_lattice(save_target *target)
{
    target->tag = "-lattice";
    target->path[0] = '\0';
    target->lattice_only = true;
}

static bool is_gzipped(const char *path)
{
    unsigned char magic[2] = {0};
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    const size_t size = fread(magic, 1, sizeof magic, file);
    fclose(file);
    return size == sizeof magic && magic[0] == 0x1f && magic[1] == 0x8b;
}

static bool loads_as_patch(const char *path, const tp_text *text, const tp_scene *saved)
{
    tp_scene scene = {0};
    tp_error unused;
    const char *format = NULL;
    const bool ok =
        saved->surfaces.count + saved->curves.count == 0 && tp_lattice_exists(&saved->lattice)
            ? tp_load_lattice(&scene.lattice, path, saved->lattice.box, true, &unused)
            : tp_load_memory(&scene, path, text->items, text->count, NULL, &format, &unused) &&
                  strcmp(format, "patch") == 0;
    tp_scene_clear(&scene);
    return ok;
}

/* Reads the file if it is a plain .patch file. One that does not load could be anything. */
static bool read_typed(const char *path, const tp_scene *saved, tp_text *text)
{
    tp_error unused;
    return is_regular_file(path) && !is_gzipped(path) && tp_input_from_file(text, path, &unused) &&
           loads_as_patch(path, text, saved);
}

/* Creates an empty file, so that the name cannot belong to anything else. Failure sets errno. */
static bool claim_name(const char *stem, const char *tag, char path[PATH_MAX])
{
    errno = EEXIST;
    for (int number = 1; number <= MAX_NEW_NAMES && errno == EEXIST; number++) {
        char suffix[16] = "";
        if (number > 1) {
            snprintf(suffix, sizeof suffix, "-%d", number);
        }
        if (snprintf(path, PATH_MAX, "%s%s%s.patch", stem, tag, suffix) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return false;
        }
        FILE *file = fopen(path, "wx");
        if (file != NULL) {
            fclose(file);
            return true;
        }
    }
    return false;
}

bool save_copy(const save_target *target, const tp_scene *scene, const char *path, tp_error *error)
{
    const tp_scene lattice_alone = {.lattice = scene->lattice};
    scene = target->lattice_only ? &lattice_alone : scene;
    tp_text text = {0};
    const bool ok = read_typed(target->path, scene, &text)
                        ? tp_resave_patch(path, text.items, scene, error)
                        : tp_write_patch(path, scene, error);
    TP_FREE(text);
    return ok;
}

bool save_claim(const save_target *target, const char *tag, char path[PATH_MAX], tp_error *error)
{
    const char *slash = strrchr(target->stem, '/');
    /* Without the working folder, edits to a model in a read-only one could not be saved at all. */
    return claim_name(target->stem, tag, path) || (slash && claim_name(slash + 1, tag, path)) ||
           TP_FAIL(error, TP_ERROR_OUTPUT, "cannot create %s: %s", path, strerror(errno));
}

static bool may_write_in_place(const save_target *target, const tp_scene *scene)
{
    if (access(target->path, F_OK) != 0) {
        return target->is_named;
    }
    const tp_scene lattice_alone = {.lattice = scene->lattice};
    tp_text text = {0};
    const bool may = access(target->path, W_OK) == 0 &&
                     read_typed(target->path, target->lattice_only ? &lattice_alone : scene, &text);
    TP_FREE(text);
    return may;
}

bool save_scene_as(save_target *target, const tp_scene *scene, const char *path, tp_error *error)
{
    if (!save_copy(target, scene, path, error)) {
        return false;
    }
    if (path != target->path) {
        snprintf(target->path, sizeof target->path, "%s", path);
    }
    target->written = true;
    return true;
}

bool save_scene(save_target *target, const tp_scene *scene, const char **remark, tp_error *error)
{
    if (may_write_in_place(target, scene)) {
        *remark = "";
        return save_scene_as(target, scene, target->path, error);
    }
    *remark = is_regular_file(target->path)
                  ? ", a new file: only a sound, writable .patch file is overwritten"
                  : ", a new file";
    char path[PATH_MAX];
    if (!save_claim(target, target->tag, path, error)) {
        return false;
    }
    const bool ok = save_scene_as(target, scene, path, error);
    if (!ok) {
        unlink(path);
    }
    return ok;
}
