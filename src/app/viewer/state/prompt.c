#include "app/viewer/state/prompt.h"

#include "app/console/paths.h"
#include "app/viewer/state/export.h"
#include "app/viewer/state/files.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const struct {
    const char *title;
    const char *extension; /* of a file that is to be written */
} kinds[] = {
    [ASK_TO_OPEN] = {"Open a model", NULL},
    [ASK_TO_SAVE] = {"Save as a .patch file", ".patch"},
    [ASK_TO_EXPORT] = {"Export as .glb, .obj, .stl, .ply or .svg", ".glb"},
    [ASK_FOR_PICTURE] = {"Save a screenshot as a .png file", ".png"},
    [ASK_FOR_PART] = {"List the parts whose names contain", NULL},
};

const char *prompt_title(prompt_kind kind)
{
    return kinds[kind].title;
}

static const char *extension_for(const viewer_state *state, prompt_kind kind)
{
    return kind == ASK_TO_EXPORT && state_model(state)->scene.surfaces.count == 0
               ? ".svg"
               : kinds[kind].extension;
}

/* Its end if the name has no extension. */
static const char *extension_of(const char *path)
{
    const char *dot = strrchr(path_file_name(path), '.');
    return dot ? dot : path + strlen(path);
}

void prompt_start(viewer_state *state, prompt_kind kind)
{
    const document *file = state_file(state);
    const char *extension = extension_for(state, kind);
    if (extension && !file->edit) {
        return;
    }
    name_prompt *prompt = &state->prompt;
    *prompt = (name_prompt){.kind = kind, .is_typed = kind == ASK_FOR_PART, .is_fresh = true};
    const char *source = strchr("-<", file->source[0]) ? "untitled" : file->source;
    const int folder = kind == ASK_TO_OPEN ? (int)(path_file_name(source) - source) : 0;
    (void)snprintf(prompt->text, sizeof prompt->text, "%.*s%s",
                   extension ? (int)(extension_of(source) - source) : folder, source,
                   extension ? extension : "");
    state->mouse.drag = DRAG_NONE;
    state->shows_help = false;
}

static void note_change(viewer_state *state)
{
    state->prompt.is_fresh = state->prompt.has_warned = false;
    state->needs.overlay = true;
    if (state->prompt.kind == ASK_FOR_PART) {
        parts_seek(&state->parts, state->prompt.text);
    }
}

void prompt_type(viewer_state *state, const char *text)
{
    name_prompt *prompt = &state->prompt;
    const size_t used = prompt->is_fresh ? 0 : strlen(prompt->text);
    if (prompt->kind != ASK_NOTHING && prompt->is_typed &&
        used + strlen(text) < sizeof prompt->text) {
        memcpy(prompt->text + used, text, strlen(text) + 1);
        note_change(state);
    }
}

void prompt_erase(viewer_state *state)
{
    char *text = state->prompt.text;
    size_t length = strlen(text);
    while (length > 0 && ((unsigned char)text[--length] & 0xc0U) == 0x80) {
    }
    text[length] = '\0';
    note_change(state);
}

static void expand_home(char text[PATH_MAX])
{
    const char *home = getenv("HOME");
    char whole[PATH_MAX];
    if (home && strncmp(text, "~/", 2) == 0 &&
        snprintf(whole, sizeof whole, "%s%s", home, text + 1) < PATH_MAX) {
        memcpy(text, whole, strlen(whole) + 1);
    }
}

void prompt_complete(viewer_state *state)
{
    char *text = state->prompt.text;
    expand_home(text);
    char pattern[2 * PATH_MAX + 1], *end = pattern;
    for (const char *at = text; *at; at++) {
        *end = '\\';
        end += strchr("*?[\\", *at) != NULL;
        *end++ = *at;
    }
    memcpy(end, "*", 2);
    glob_t found = {0};
    if (state->prompt.kind != ASK_FOR_PART && glob(pattern, GLOB_MARK, NULL, &found) == 0) {
        const char *first = found.gl_pathv[0];
        size_t length = strlen(first);
        for (size_t i = 1; i < found.gl_pathc; i++) {
            while (strncmp(first, found.gl_pathv[i], length) != 0) {
                length--;
            }
        }
        (void)snprintf(text, PATH_MAX, "%.*s", (int)length, first);
    }
    globfree(&found);
    note_change(state);
}

static void act_on(viewer_state *state, prompt_kind kind, const char *path)
{
    const char *extension = kinds[kind].extension;
    if (extension == NULL) {
        files_open(state, path);
    } else if (kind == ASK_TO_EXPORT) {
        export_shown(state, path);
    } else if (strcasecmp(extension_of(path), extension) != 0) {
        state_say(state, "not saved: expected a name that ends in %s", extension);
        state->notice.kind = TP_ERROR_OUTPUT;
    } else if (kind == ASK_TO_SAVE) {
        (void)files_save(state, path);
    } else {
        state->needs.screenshot = true;
        (void)snprintf(state->needs.screenshot_path, PATH_MAX, "%s", path);
    }
}

void prompt_accept(viewer_state *state)
{
    name_prompt *prompt = &state->prompt;
    const prompt_kind kind = prompt->kind;
    const char *extension = extension_for(state, kind);
    state->needs.overlay = true;
    if (kind == ASK_FOR_PART || (prompt->is_typed && prompt->text[0] == '\0')) {
        prompt->kind = ASK_NOTHING;
    }
    if (!prompt->is_typed || prompt->kind == ASK_NOTHING) {
        return;
    }
    expand_home(prompt->text);
    const size_t used = strlen(prompt->text);
    if (extension && *extension_of(prompt->text) == '\0') {
        (void)snprintf(prompt->text + used, sizeof prompt->text - used, "%s", extension);
    }
    if (extension && !prompt->has_warned && access(prompt->text, F_OK) == 0) {
        prompt->has_warned = true;
        return;
    }
    prompt->kind = ASK_NOTHING;
    act_on(state, kind, strcmp(prompt->text, "-") == 0 ? "./-" : prompt->text);
}

void prompt_cancel(viewer_state *state)
{
    if (state->prompt.kind == ASK_FOR_PART) {
        parts_seek(&state->parts, "");
    }
    state->prompt.kind = ASK_NOTHING;
    state->needs.overlay = true;
}

void prompt_answer(viewer_state *state, const char *path)
{
    name_prompt *prompt = &state->prompt;
    (void)snprintf(prompt->text, sizeof prompt->text, "%s", path);
    prompt->is_typed = true;
    prompt->has_warned =
        *extension_of(path) != '\0'; /* the dialog has asked about that very name */
    prompt_accept(state);
}
