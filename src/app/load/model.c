#include "app/load/model.h"

#include "app/console/progress.h"
#include "app/console/report.h"
#include "app/console/suggest.h"
#include "io/load.h"
#include "measure/bounds.h"
#include "ops/copies.h"
#include "ops/reinterpret.h"
#include "view/standing.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char *model_suggest(const char *source)
{
    suggestion guess = suggest_start(source, strcspn(source, "."));
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        suggest_consider(&guess, tp_bundled_model_name(i));
    }
    return guess.best;
}

bool model_exists(const char *source)
{
    for (size_t i = 0; tp_bundled_model_name(i); i++) {
        if (strcmp(source, tp_bundled_model_name(i)) == 0) {
            return true;
        }
    }
    return strcmp(source, "-") == 0 || access(source, F_OK) == 0;
}

typedef struct {
    size_t warnings;
    progress bar;
    model_listener listener;
} loading;

static void count_and_print(void *user, const tp_error *warning)
{
    loading *job = user;
    job->warnings++;
    progress_clear(&job->bar);
    report_warning(warning);
    if (job->listener.warn) {
        job->listener.warn(job->listener.user, warning);
    }
}

static void show_progress(void *user, double share)
{
    progress_update(&((loading *)user)->bar, share);
}

static void pass_time(void *user)
{
    const model_listener *listener = &((loading *)user)->listener;
    if (listener->meanwhile) {
        listener->meanwhile(listener->user);
    }
}

static void add_suggestion(tp_error *error, const char *source)
{
    const char *meant = model_exists(source) ? NULL : model_suggest(source);
    if (meant) {
        const size_t used = strlen(error->message);
        (void)snprintf(error->message + used, sizeof error->message - used, "; did you mean %s?",
                       meant);
    }
}

/* On failure the model is freed. */
static bool change_basis(model *loaded, tp_basis basis, loading *job, tp_error *error)
{
    tp_scene changed;
    size_t kept = 0;
    const bool ok = tp_scene_reinterpret(&changed, &loaded->scene, basis, &kept, error);
    tp_scene_clear(&loaded->scene);
    loaded->scene = changed;
    if (!ok) {
        tp_error_locate(error, loaded->source, 0);
    } else if (kept > 0) {
        tp_error warning;
        tp_error_set(&warning, TP_ERROR_INPUT,
                     "%zu of %zu shapes cannot be read as %s, and keep their own basis", kept,
                     changed.surfaces.count + changed.curves.count, tp_basis_name(basis));
        tp_error_locate(&warning, loaded->source, 0);
        count_and_print(job, &warning);
    }
    return ok;
}

/* Does what --lattice asks, if `source` is not NULL. On failure the model is freed. */
static bool put_lattice(model *loaded, const char *source, const tp_load_options *options,
                        tp_error *error)
{
    if (!source) {
        return true;
    }
    tp_scene *scene = &loaded->scene;
    if (tp_lattice_exists(&scene->lattice)) {
        tp_error warning;
        tp_error_set(&warning, TP_ERROR_INPUT, "--lattice replaces the model's own lattice");
        tp_error_locate(&warning, loaded->source, 0);
        options->warn(options->user, &warning);
        tp_lattice_free(&scene->lattice);
    }
    const bool ok = tp_load_lattice(&scene->lattice, source, tp_scene_bounds(scene), false, error);
    if (!ok) {
        model_free(loaded);
    }
    return ok;
}

bool model_load_heard(model *loaded, const char *source, const input_settings *input,
                      model_listener listener, tp_error *error)
{
    *loaded = (model){.source = source};
    loading job = {.bar = progress_start("loading"), .listener = listener};
    const tp_load_options options = {.format = input->format,
                                     .warn = count_and_print,
                                     .progress = show_progress,
                                     .meanwhile = pass_time,
                                     .user = &job,
                                     .has_frame = input->frame != NULL,
                                     .frame = input->frame ? strtoul(input->frame, NULL, 10) : 0,
                                     .loose_curves = input->loose_curves,
                                     .accuracy = input->accuracy};
    const bool ok = input_is_formula(input, source)
                        ? tp_load_formula(&loaded->scene, source, input->formula, &options,
                                          &loaded->format, error)
                        : tp_load(&loaded->scene, source, &options, &loaded->format, error);
    progress_clear(&job.bar);
    if (!ok) {
        add_suggestion(error, source);
        return false;
    }
    if (!put_lattice(loaded, input->lattice, &options, error)) {
        return false;
    }
    if (input->basis > 0 &&
        !change_basis(loaded, tp_reinterpret_bases[input->basis - 1], &job, error)) {
        return false;
    }
    if (input->strict && job.warnings > 0) {
        model_free(loaded);
        tp_error_set(error, TP_ERROR_INPUT, "%zu warning%s, and --strict allows none", job.warnings,
                     job.warnings == 1 ? "" : "s");
        tp_error_locate(error, source, 0);
        return false;
    }
    loaded->bounds = tp_scene_bounds(&loaded->scene);
    return true;
}

bool model_load(model *loaded, const char *source, const input_settings *input, tp_error *error)
{
    return model_load_heard(loaded, source, input, (model_listener){0}, error);
}

tp_vec3 model_up(const model *loaded, const camera_settings *camera)
{
    const tp_scene *scene = &loaded->scene;
    const bool has_up = tp_length(scene->up) > 0;
    const tp_vec3 usual = has_up ? scene->up : (tp_vec3){0, 0, 1};
    if (tp_length(camera->up.value) > 0) {
        return camera->up.value;
    }
    return camera->up.given && (!has_up || scene->up_is_usual) ? tp_standing_up(scene, usual)
                                                               : usual;
}

bool model_multiply(model *loaded, int copies, const camera_settings *camera, tp_error *error)
{
    if (copies <= 1) {
        return true;
    }
    if (camera->up.given) {
        loaded->scene.up = model_up(loaded, camera);
    }
    tp_scene field;
    if (!tp_scene_copies(&field, &loaded->scene, (size_t)copies, error)) {
        tp_error_locate(error, loaded->source, 0);
        return false;
    }
    tp_scene_clear(&loaded->scene);
    loaded->scene = field;
    loaded->bounds = tp_scene_bounds(&field);
    return true;
}

void model_free(model *loaded)
{
    tp_scene_clear(&loaded->scene);
}

bool input_allows_writing(const input_settings *input, size_t warnings, tp_error *error)
{
    return warnings == 0 || !input->strict ||
           TP_FAIL(error, TP_ERROR_INPUT, "nothing was written, as --strict allows no warning");
}
