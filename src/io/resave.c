/* Two blocks are the same if tesspot would write them alike. Whatever is pieced together from the
 * typed text is read back, and is used only if it gives the scene bit for bit. */
#include "io/resave.h"

#include "base/hash_grid.h"
#include "formula/statements.h"
#include "io/load.h"
#include "io/output/output.h"
#include "io/patch/typed.h"
#include "io/patch/write.h"

#include <string.h>

typedef enum { SURFACES, CURVES, LATTICE, UP, LIST_COUNT } list_kind;

/* One block: of a list of objects, or the lattice, or the up axis. */
typedef struct {
    size_t first, count;
    uint64_t hash;
} block;

typedef struct {
    const tp_scene *scene;
    TP_ARRAY(block) blocks[LIST_COUNT];
} outline;

typedef struct {
    tp_slice text; /* whole lines */
    list_kind kind;
} passage;

typedef struct {
    const char *typed;
    TP_ARRAY(passage) passages;
    size_t counts[2]; /* of surfaces and curves, after the last passage */
    outline old, edited;
    size_t old_next[LIST_COUNT], edited_next[LIST_COUNT];
    bool ok;
} merger;

/* NULL when memory runs out. Sets the block's count. */
static char *text_of(const tp_scene *scene, list_kind kind, block *part)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL) {
        return NULL;
    }
    part->count = 1;
    if (kind == UP) {
        tp_write_patch_up(stream, scene->up);
    } else if (kind == LATTICE) {
        tp_write_patch_lattice(stream, &scene->lattice);
    } else if (kind == CURVES) {
        part->count = tp_write_patch_block(stream, scene, scene->curves.items + part->first,
                                           scene->curves.count - part->first);
    } else {
        part->count = tp_write_patch_block(stream, scene, scene->surfaces.items + part->first,
                                           scene->surfaces.count - part->first);
    }
    if (fclose(stream) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

static bool outline_make(outline *made, const tp_scene *scene)
{
    const size_t counts[LIST_COUNT] = {scene->surfaces.count, scene->curves.count,
                                       tp_lattice_exists(&scene->lattice),
                                       tp_length(scene->up) > 0};
    *made = (outline){.scene = scene};
    bool ok = true;
    for (list_kind kind = SURFACES; kind < LIST_COUNT; kind++) {
        for (block part = {0}; ok && part.first < counts[kind];
             part = (block){.first = part.first + part.count}) {
            char *text = text_of(scene, kind, &part);
            part.hash = text ? tp_hash_add_text(0, text) : 0;
            ok = text != NULL && TP_PUSH(made->blocks[kind], part);
            free(text);
        }
    }
    return ok;
}

static void outline_free(outline *made)
{
    for (list_kind kind = SURFACES; kind < LIST_COUNT; kind++) {
        TP_FREE(made->blocks[kind]);
    }
}

/* Whether the text gives just this block of one kind or, for LIST_COUNT, the whole outline. */
static bool reads_as(const char *text, const outline *wanted, list_kind only, const block *part)
{
    tp_scene scene = {0};
    outline found = {0};
    const tp_load_options options = {.format = "patch"};
    bool same = tp_load_memory(&scene, "", text, strlen(text), &options, NULL, &(tp_error){0}) &&
                outline_make(&found, &scene);
    if (only != LIST_COUNT) {
        same =
            same && found.blocks[only].count == 1 && found.blocks[only].items[0].hash == part->hash;
    }
    for (list_kind kind = SURFACES; only == LIST_COUNT && kind < LIST_COUNT; kind++) {
        same = same && scene.left_handed == wanted->scene->left_handed &&
               found.blocks[kind].count == wanted->blocks[kind].count;
        for (size_t i = 0; same && i < found.blocks[kind].count; i++) {
            same = found.blocks[kind].items[i].hash == wanted->blocks[kind].items[i].hash;
        }
    }
    outline_free(&found);
    tp_scene_clear(&scene);
    return same;
}

static void note_passage(void *user, const tp_scene *scene, size_t from, size_t to)
{
    merger *work = user;
    while (from > 0 && !strchr("\r\n", work->typed[from - 1])) {
        from--;
    }
    /* The comments that follow it belong to the next one. */
    passage found = {{work->typed + from, 0}, LIST_COUNT};
    for (tp_slice rest = {found.text.text, to - from}; rest.length > 0;) {
        if (tp_typed_statement(tp_typed_line(&rest)).length > 0) {
            found.text.length = (size_t)(rest.text - found.text.text);
        }
    }
    tp_slice rest;
    if (scene->surfaces.count > work->counts[SURFACES] ||
        scene->curves.count > work->counts[CURVES]) {
        found.kind = scene->curves.count > work->counts[CURVES] ? CURVES : SURFACES;
    } else if (!tp_line_starts_with(tp_typed_statement(found.text), "left", &rest)) {
        found.kind =
            tp_line_starts_with(tp_typed_statement(found.text), "up", &rest) ? UP : LATTICE;
    }
    work->counts[SURFACES] = scene->surfaces.count;
    work->counts[CURVES] = scene->curves.count;
    work->ok = work->ok && TP_PUSH(work->passages, found);
}

static void put_fresh(merger *work, FILE *stream, list_kind kind, size_t end)
{
    for (size_t *next = &work->edited_next[kind]; *next < end; ++*next) {
        char *text = text_of(work->edited.scene, kind, &work->edited.blocks[kind].items[*next]);
        work->ok = work->ok && text != NULL;
        (void)fputs(text ? text : "", stream);
        free(text);
    }
}

static bool try_edit(merger *work, FILE *stream, passage typed, block *old, block *edited,
                     bool new_head)
{
    char *before = text_of(work->old.scene, typed.kind, old),
         *after = text_of(work->edited.scene, typed.kind, edited);
    char *guess = NULL;
    size_t size = 0;
    FILE *trial = before && after ? open_memstream(&guess, &size) : NULL;
    bool ok = trial != NULL && tp_typed_edit(trial, typed.text, before, after, new_head);
    ok = trial != NULL && fclose(trial) == 0 && ok &&
         reads_as(guess, &work->edited, typed.kind, edited);
    (void)fputs(ok ? guess : "", stream);
    free(before);
    free(after);
    free(guess);
    return ok;
}

static size_t find_block(const outline *in, list_kind kind, size_t from, uint64_t hash)
{
    while (from < in->blocks[kind].count && in->blocks[kind].items[from].hash != hash) {
        from++;
    }
    return from;
}

/* A formula whose points were edited stays as a comment. */
static void put_as_comments(FILE *stream, tp_slice text)
{
    tp_slice rest;
    if (!tp_line_starts_with(tp_typed_statement(text), "formula", &rest)) {
        tp_typed_write_comments(stream, text);
        return;
    }
    while (text.length > 0) {
        const tp_slice line = tp_typed_line(&text);
        (void)fprintf(stream, "# %.*s%s", (int)line.length, line.text,
                      strchr("\r\n", line.text[line.length - 1]) ? "" : "\n");
    }
}

static void put_passage(merger *work, FILE *stream, passage typed)
{
    const list_kind kind = typed.kind;
    size_t *old_next = &work->old_next[kind], *next = &work->edited_next[kind];
    /* Only `up` may stand twice. */
    block *old =
        &work->old.blocks[kind].items[*old_next < work->old.blocks[kind].count ? (*old_next)++ : 0];
    *next = kind == UP ? 0 : *next;
    const size_t count = work->edited.blocks[kind].count,
                 same = find_block(&work->edited, kind, *next, old->hash);
    if (same < count) {
        put_fresh(work, stream, kind, same);
        (void)fwrite(typed.text.text, 1, typed.text.length, stream);
        ++*next;
        return;
    }
    block *edited = *next < count ? &work->edited.blocks[kind].items[*next] : NULL;
    const bool is_deleted = !edited || find_block(&work->old, kind, *old_next, edited->hash) <
                                           work->old.blocks[kind].count;
    if (!is_deleted && kind <= CURVES &&
        (try_edit(work, stream, typed, old, edited, false) ||
         try_edit(work, stream, typed, old, edited, true))) {
        ++*next;
        return;
    }
    put_as_comments(stream, typed.text);
    put_fresh(work, stream, kind,
              is_deleted                   ? *next
              : *next + old->count < count ? *next + old->count
                                           : count);
}

static void put_merged(merger *work, FILE *stream)
{
    const char *done = work->typed;
    for (size_t i = 0; i < work->passages.count; i++) {
        const passage typed = work->passages.items[i];
        (void)fwrite(done, 1, (size_t)(typed.text.text - done), stream);
        if (i == 0 && work->old.blocks[UP].count == 0) {
            put_fresh(work, stream, UP, work->edited.blocks[UP].count);
        }
        done = typed.text.text + (typed.kind == LIST_COUNT ? 0 : typed.text.length);
        if (typed.kind != LIST_COUNT) {
            put_passage(work, stream, typed);
        }
    }
    (void)fputs(done, stream);
    for (list_kind kind = SURFACES; kind <= LATTICE; kind++) {
        while (work->edited_next[kind] < work->edited.blocks[kind].count) {
            (void)fputc('\n', stream);
            put_fresh(work, stream, kind, work->edited_next[kind] + 1);
        }
    }
}

/* NULL unless it reads back as the scene. */
static char *merge(const char *typed, const tp_scene *scene)
{
    merger work = {.typed = typed, .ok = true};
    tp_scene old = {0};
    const tp_load_options options = {.format = "patch", .passed = note_passage, .user = &work};
    char *text = NULL;
    size_t size = 0;
    FILE *stream = tp_load_memory(&old, "", typed, strlen(typed), &options, NULL, &(tp_error){0}) &&
                           work.ok && outline_make(&work.old, &old) &&
                           outline_make(&work.edited, scene)
                       ? open_memstream(&text, &size)
                       : NULL;
    if (stream != NULL) {
        put_merged(&work, stream);
    }
    if (stream == NULL || fclose(stream) != 0 || !work.ok ||
        !reads_as(text, &work.edited, LIST_COUNT, NULL)) {
        free(text);
        text = NULL;
    }
    outline_free(&work.old);
    outline_free(&work.edited);
    TP_FREE(work.passages);
    tp_scene_clear(&old);
    return text;
}

/* In a file with DOS line ends, the new lines get them too. */
static bool write_text(FILE *stream, const void *content, tp_error *error)
{
    (void)error;
    const char *text = content;
    const bool is_dos = strstr(text, "\r\n") != NULL;
    for (const char *at = text; *at; at++) {
        (void)fputs(is_dos && *at == '\n' && (at == text || at[-1] != '\r') ? "\r" : "", stream);
        (void)fputc(*at, stream);
    }
    return true;
}

static bool write_under_comments(const char *path, const char *typed, const tp_scene *scene,
                                 tp_error *error)
{
    char *comments = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&comments, &size);
    if (stream != NULL) {
        tp_typed_write_comments(stream, (tp_slice){typed, strlen(typed)});
    }
    const bool ok = ((stream != NULL && fclose(stream) == 0) || TP_FAIL_MEMORY(error)) &&
                    tp_write_patch_headed(path, scene, size > 0 ? comments : NULL, error);
    free(comments);
    return ok;
}

bool tp_resave_patch(const char *path, const char *typed, const tp_scene *scene, tp_error *error)
{
    char *text = merge(typed, scene);
    const bool ok = text ? tp_output_write(path, write_text, text, error)
                         : write_under_comments(path, typed, scene, error);
    free(text);
    return ok;
}
