#include "app/viewer/state/document.h"

#include "app/load/picture_model.h"
#include "app/viewer/state/recovery.h"
#include "measure/bounds.h"
#include "ops/reinterpret.h"
#include "scene/form.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_stream(const char *source)
{
    struct stat status;
    return strcmp(source, "-") == 0 || (stat(source, &status) == 0 && S_ISFIFO(status.st_mode));
}

document *document_create(const char *source, const viewer_settings *settings)
{
    document *file = calloc(1, sizeof *file);
    char *copy = strdup(source ? source : "untitled");
    if (!file || !copy) {
        free(file);
        free(copy);
        return NULL;
    }
    file->source = copy;
    file->is_new = !source;
    file->input = source ? settings->input : (input_settings){0};
    file->copies = source ? settings->copies : 1;
    file->read_once = !source || is_stream(source) || input_is_formula(&file->input, source);
    file->input.formula =
        source && input_is_formula(&file->input, source) ? file->input.formula : NULL;
    file->finished.bounds = tp_box_empty();
    return file;
}

static void drop_model(document *file)
{
    recovery_remove(file);
    file->has_new_up = false;
    editor_destroy(file->edit);
    model_free(&file->own);
    model_free(&file->reinterpreted);
    file->edit = NULL;
    file->is_reinterpreted = file->is_picture = false;
    TP_FREE(file->finished.scene.curves);
    file->finished = (model){.bounds = tp_box_empty()};
    file->warnings.count = 0;
}

void document_destroy(document *file)
{
    drop_model(file);
    free(file->source);
    free(file->saved_lattice);
    free(file);
}

static void keep_warning(void *user, const tp_error *warning)
{
    warning_list *warnings = user;
    if (warnings->count < KEPT_WARNINGS) {
        warnings->first[warnings->count] = *warning;
    }
    warnings->count++;
}

/* The copy shares its points with the original, so it follows a drag without being made again. */
static bool gather_finished(document *file, tp_error *error)
{
    tp_scene *scene = &file->finished.scene;
    tp_scene fresh = file->own.scene;
    fresh.curves = scene->curves;
    fresh.curves.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < file->own.scene.curves.count; i++) {
        const tp_object *curve = &file->own.scene.curves.items[i];
        ok = curve_shortfall(curve) > 0 || TP_PUSH(fresh.curves, *curve);
    }
    *scene = fresh;
    return ok || TP_FAIL_MEMORY(error);
}

static bool rebase(model *copy, const model *from, unsigned basis, size_t *kept, tp_error *error)
{
    *copy = (model){.source = from->source, .format = from->format};
    if (!tp_scene_reinterpret(&copy->scene, &from->scene, tp_reinterpret_bases[basis - 1], kept,
                              error)) {
        return false;
    }
    copy->bounds = tp_scene_bounds(&copy->scene);
    return true;
}

/* Both models are to be freed, whatever happens. */
typedef struct {
    model own, reinterpreted;
    size_t unchanged_shapes;
    warning_list warnings;
} loaded_models;

/* A field is laid out by the shape, so its basis is changed first. */
static bool read_models(const document *file, const camera_settings *camera, loaded_models *job,
                        tp_error *error)
{
    input_settings input = file->input;
    const unsigned later_basis = file->copies > 1 ? 0 : input.basis;
    input.basis -= later_basis;
    const model_listener listener = {.warn = keep_warning, .user = &job->warnings};
    if (!model_load_heard(&job->own, file->source, &input, listener, error) ||
        (later_basis > 0 &&
         !rebase(&job->reinterpreted, &job->own, later_basis, &job->unchanged_shapes, error))) {
        return false;
    }
    if (input.strict && job->unchanged_shapes > 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there are warnings, and --strict allows none");
    }
    return model_multiply(&job->own, file->copies, camera, error);
}

static bool start_editor(document *file)
{
    const bool is_derived = file->copies > 1 || file->input.lattice;
    const bool has_no_file = file->is_new || file->input.formula;
    file->edit = editor_create(&file->own.scene, has_no_file ? NULL : file->source, is_derived);
    if (file->edit && file->is_new && file->is_named) {
        editor_name_file(file->edit, file->source);
    }
    if (file->edit && file->is_picture) {
        editor_save_only_lattice(file->edit);
    }
    return file->edit || TP_FAIL_MEMORY(&file->failure);
}

bool document_load(document *file, const camera_settings *camera)
{
    file->watch = watch_start(file->source);
    loaded_models job = {.own = {.source = file->source, .bounds = tp_box_empty()}};
    const bool is_picture = !file->is_new && picture_model_recognise(file->source);
    const bool ok =
        is_picture ? picture_model_load(&job.own, file->source, file->input.lattice, &file->failure)
                   : file->is_new || read_models(file, camera, &job, &file->failure);
    if (!ok) {
        model_free(&job.own);
        model_free(&job.reinterpreted);
        if (!file->failure.file[0]) {
            tp_error_locate(&file->failure, file->source, 0);
        }
        return false;
    }
    drop_model(file);
    file->own = job.own;
    file->finished.bounds = job.own.bounds;
    file->reinterpreted = job.reinterpreted;
    file->is_picture = is_picture;
    file->is_reinterpreted = job.reinterpreted.source != NULL;
    file->unchanged_shapes = job.unchanged_shapes;
    file->warnings = job.warnings;
    file->failure = (tp_error){0};
    return gather_finished(file, &file->failure) && start_editor(file);
}

void document_close(document *file)
{
    if (!file->read_once) {
        drop_model(file);
        return;
    }
    recovery_remove(file);
    /* The saved state lies somewhere in the history. */
    while (document_is_unsaved(file) && editor_undo(file->edit)) {
    }
    while (document_is_unsaved(file) && editor_redo(file->edit)) {
    }
    tp_error unused; /* showing it again follows the editor, and reports */
    (void)gather_finished(file, &unused);
}

const model *document_model(const document *file)
{
    return file->is_reinterpreted ? &file->reinterpreted : &file->finished;
}

bool document_is_unsaved(const document *file)
{
    return file->edit && editor_is_unsaved(file->edit);
}

bool document_save(document *file, const char *as)
{
    if (!editor_save(file->edit, as)) {
        return false;
    }
    file->has_new_up = false;
    recovery_remove(file);
    char *path = strdup(editor_saved_path(file->edit));
    if (path && file->is_picture) {
        free(file->saved_lattice);
        file->input.lattice = file->saved_lattice = path;
    } else if (path) {
        free(file->source);
        file->own.source = file->reinterpreted.source = file->source = path;
        file->input.format = file->input.lattice = file->input.formula = NULL;
        file->input.basis = file->is_reinterpreted ? file->input.basis : 0;
        file->copies = 1;
        file->read_once = file->is_new = false;
    }
    file->failure = (tp_error){0};
    file->watch = watch_start(file->source);
    return true;
}

bool document_set_basis(document *file, unsigned basis, tp_error *error)
{
    model copy = {0};
    size_t kept = 0;
    if (basis > 0 && !rebase(&copy, &file->finished, basis, &kept, error)) {
        return false;
    }
    model_free(&file->reinterpreted);
    file->reinterpreted = copy;
    file->is_reinterpreted = basis > 0;
    file->unchanged_shapes = kept;
    file->input.basis = basis;
    return true;
}

/* The lattice's points enclose all that was in its box, and are quicker to ask than the shape. */
static void enclose_lattice(model *drawn)
{
    for (size_t i = 0; i < tp_lattice_size(&drawn->scene.lattice); i++) {
        drawn->bounds = tp_box_with(drawn->bounds, drawn->scene.lattice.points[i]);
    }
}

bool document_follow(document *file, edit_changes changes, tp_error *error)
{
    const bool is_wide = changes.set_scene || changes.curves_moved || changes.lattice_moved;
    if ((is_wide || changes.moved_count > 0) && !gather_finished(file, error)) {
        return false;
    }
    if (changes.lattice_moved) {
        enclose_lattice(&file->finished);
    } else if (changes.set_scene || changes.curves_moved) {
        file->finished.bounds = tp_scene_bounds(&file->finished.scene);
    }
    if (is_wide && file->is_reinterpreted) {
        return document_set_basis(file, file->input.basis, error);
    }
    for (size_t i = 0; i < changes.moved_count; i++) {
        const tp_point_id id = changes.moved[i];
        const tp_object *edited = &file->own.scene.surfaces.items[id.surface];
        if (!edited->points || id.point >= tp_object_point_count(edited)) {
            continue;
        }
        /* The bounds place the near and far planes, which must not cut what is being dragged. */
        model *drawn = file->is_reinterpreted ? &file->reinterpreted : &file->finished;
        const tp_vec4 point = edited->points[id.point];
        if (point.w > 0) {
            drawn->bounds = tp_box_with(drawn->bounds, tp_affine(point));
        }
        if (file->is_reinterpreted) {
            tp_object *copy = &drawn->scene.surfaces.items[id.surface];
            copy->points[id.point] = point;
            if (!tp_object_refresh(copy, error)) {
                return false;
            }
        }
    }
    return true;
}
