#include "editor/save.h"

#include "io/core/input.h"
#include "io/core/tokenizer.h"
#include "io/load.h"
#include "io/patch/write.h"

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

/* Reads the file if it may be overwritten. One that does not load could be anything. */
static bool read_replaceable(const char *path, const tp_scene *saved, tp_text *text)
{
    tp_error unused;
    return is_regular_file(path) && access(path, W_OK) == 0 && !is_gzipped(path) &&
           tp_input_from_file(text, path, &unused) && loads_as_patch(path, text, saved);
}

static bool has_comment(const char *text)
{
    bool quoted = false;
    for (; *text != '\0'; text++) {
        if (*text == '#' && !quoted) {
            return true;
        }
        if (quoted && *text == '\\' && text[1] != '\0') {
            text++;
        } else if (*text == '"' || *text == '\n' || *text == '\r') {
            quoted = *text == '"' && !quoted;
        }
    }
    return false;
}

static bool may_be_title(const tp_token *first)
{
    static const char *const openers[] = {"up",       "left-handed", "surface", "curve",
                                          "triangle", "coons",       "lattice", "formula"};
    for (size_t i = 0; i < TP_COUNT(openers); i++) {
        if (tp_token_is(first, openers[i])) {
            return false;
        }
    }
    return true;
}

/* Cuts the text down to the comments above its first statement, and says what else is lost. */
static const char *keep_heading(tp_text *text)
{
    static const tp_syntax syntax = {.comments = {"#"}};
    tp_tokenizer tokens;
    tp_tokenizer_start(&tokens, text->items, &syntax);
    const char *remark = may_be_title(&tokens.token) ? ", without any title line" : "";
    if (has_comment(tokens.token.text)) {
        remark = ", without the comments below its first statement";
    }
    text->count = (size_t)(tokens.token.text - text->items);
    while (text->count > 0 && strchr("\r\n", text->items[text->count - 1]) == NULL) {
        text->count--;
    }
    text->items[text->count] = '\0';
    return remark;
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

static bool save_anew(save_target *target, const tp_scene *scene, tp_error *error)
{
    char path[PATH_MAX];
    /* Without the working folder, edits to a model in a read-only one could not be saved at all. */
    if (!claim_name(target->stem, target->tag, path) &&
        !claim_name(last_part(target->stem), target->tag, path)) {
        return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot create %s: %s", path, strerror(errno));
    }
    if (!tp_write_patch(path, scene, error)) {
        unlink(path);
        return false;
    }
    memcpy(target->path, path, strlen(path) + 1);
    return true;
}

bool save_scene(save_target *target, const tp_scene *scene, const char **remark, tp_error *error)
{
    const tp_scene lattice_alone = {.lattice = scene->lattice};
    scene = target->lattice_only ? &lattice_alone : scene;
    tp_text text = {0};
    bool ok = false;
    if (read_replaceable(target->path, scene, &text)) {
        *remark = keep_heading(&text);
        ok = tp_write_patch_headed(target->path, scene, text.count > 0 ? text.items : NULL, error);
    } else {
        *remark = is_regular_file(target->path)
                      ? ", a new file: only a sound, writable .patch file is overwritten"
                      : ", a new file";
        ok = save_anew(target, scene, error);
    }
    TP_FREE(text);
    target->written = target->written || ok;
    return ok;
}
