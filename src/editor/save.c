#include "editor/save.h"

#include "io/core/input.h"
#include "io/load.h"
#include "io/output/new_file.h"
#include "io/patch/write.h"
#include "io/resave.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* What a save writes, and the text that it goes into. */
typedef struct {
    tp_scene scene; /* shares all with the edited one */
    tp_text typed;
    bool is_typed;
} draft;

/* The caller frees its text. */
static draft draft_of(const save_target *target, const tp_scene *scene)
{
    draft made = {.scene = target->lattice_only ? (tp_scene){.lattice = scene->lattice} : *scene};
    made.is_typed = read_typed(target->path, &made.scene, &made.typed);
    return made;
}

static bool write_draft(const char *path, const void *content, tp_error *error)
{
    const draft *job = content;
    return job->is_typed ? tp_resave_patch(path, job->typed.items, &job->scene, error)
                         : tp_write_patch(path, &job->scene, error);
}

static bool write_under_free_name(const draft *job, const save_target *target, const char *tag,
                                  char path[PATH_MAX], tp_error *error)
{
    char stem[PATH_MAX + 32];
    snprintf(stem, sizeof stem, "%s%s", target->stem, tag);
    tp_new_file file = {.stem = stem, .extension = "patch", .write = write_draft, .content = job};
    if (tp_new_file_write(&file, path, error)) {
        return true;
    }
    /* Without the working folder, edits to a model in a read-only one could not be saved at all. */
    file.stem = last_part(stem);
    return file.stem != stem && tp_new_file_write(&file, path, error);
}

bool save_copy(const save_target *target, const tp_scene *scene, const char *path, tp_error *error)
{
    draft job = draft_of(target, scene);
    const bool ok = write_draft(path, &job, error);
    TP_FREE(job.typed);
    return ok;
}

bool save_new_copy(const save_target *target, const tp_scene *scene, const char *tag,
                   char path[PATH_MAX], tp_error *error)
{
    draft job = draft_of(target, scene);
    const bool ok = write_under_free_name(&job, target, tag, path, error);
    TP_FREE(job.typed);
    return ok;
}

static void adopt(save_target *target, const char *path)
{
    if (path != target->path) {
        snprintf(target->path, sizeof target->path, "%s", path);
    }
    target->written = true;
}

bool save_scene_as(save_target *target, const tp_scene *scene, const char *path, tp_error *error)
{
    if (!save_copy(target, scene, path, error)) {
        return false;
    }
    adopt(target, path);
    return true;
}

bool save_scene(save_target *target, const tp_scene *scene, const char **remark, tp_error *error)
{
    draft job = draft_of(target, scene);
    const bool in_place = access(target->path, F_OK) == 0
                              ? job.is_typed && access(target->path, W_OK) == 0
                              : target->is_named;
    *remark = in_place ? ""
              : is_regular_file(target->path)
                  ? ", a new file: only a sound, writable .patch file is overwritten"
                  : ", a new file";
    char path[PATH_MAX];
    const bool ok = in_place ? write_draft(target->path, &job, error)
                             : write_under_free_name(&job, target, target->tag, path, error);
    if (ok) {
        adopt(target, in_place ? target->path : path);
    }
    TP_FREE(job.typed);
    return ok;
}
