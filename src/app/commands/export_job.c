#include "app/commands/export_job.h"

#include "app/console/report.h"
#include "app/render/headless.h"
#include "gl/renderer.h"
#include "mesh/stitch.h"
#include "mesh/stitch_plan.h"
#include "scene/span.h"
#include "software/whole_mesh.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Of the diagonal of the model's bounds. */
static const double usual_deviation = 1 / 2000.0;
static const double thickest_drawing = 1e-9;
/* Of the progress bar. */
static const double tessellating_share = 0.6;

typedef struct {
    export_result *result;
    const export_settings *settings;
    tp_scene *scene;
    progress *bar;
} exporter;

static void warn(const exporter *job, tp_error *warning)
{
    const char *output = job->settings->output;
    progress_clear(job->bar);
    tp_error_locate(warning, strcmp(output, "-") != 0 ? output : "", 0);
    report_warning(warning);
    job->result->warnings++;
}

#define WARN(job, ...)                                                                             \
    do {                                                                                           \
        tp_error warning;                                                                          \
        tp_error_set(&warning, TP_ERROR_OUTPUT, __VA_ARGS__);                                      \
        warn(job, &warning);                                                                       \
    } while (0)

typedef struct {
    size_t names, colours, altered_names;
} label_counts;

/* Counts the names and colours, and makes the names UTF-8. */
static bool survey_labels(tp_object *items, size_t count, const char *unsafe, label_counts *counts)
{
    for (size_t i = 0; i < count; i++) {
        counts->colours += items[i].has_colour;
        if (items[i].name == NULL) {
            continue;
        }
        json_t *text = report_text(items[i].name);
        char *repaired = text ? strdup(json_string_value(text)) : NULL;
        json_decref(text);
        if (repaired == NULL) {
            return false;
        }
        counts->names++;
        counts->altered_names += strcmp(repaired, items[i].name) != 0 || strpbrk(repaired, unsafe);
        free(items[i].name);
        items[i].name = repaired;
    }
    return true;
}

static bool check_contents(const exporter *job, tp_error *error)
{
    const tp_export_format *format = job->settings->format;
    tp_scene *scene = job->scene;
    const size_t surfaces = format->holds_surfaces ? scene->surfaces.count : 0;
    const size_t curves = format->holds_curves ? scene->curves.count : 0;
    if (surfaces + curves == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the model has no %s, and .%s holds nothing else; %s",
                       format->holds_surfaces ? "surfaces" : "curves", format->name,
                       format->holds_surfaces ? "curves go to .obj or .svg"
                                              : "surfaces go to .obj, .stl, .ply or .glb");
    }
    const char *unsafe = format == &tp_export_obj ? "#\\\t\n\r" : "";
    label_counts labels = {0};
    if (!survey_labels(scene->surfaces.items, surfaces, unsafe, &labels) ||
        !survey_labels(scene->curves.items, curves, unsafe, &labels)) {
        return TP_FAIL_MEMORY(error);
    }
    const struct {
        size_t count;
        const char *what, *fate;
    } rows[] = {
        {scene->surfaces.count - surfaces, "surface", "left out; .obj keeps surfaces and curves"},
        {scene->curves.count - curves, "curve", "left out; .obj and .svg keep curves"},
        {format->holds_names ? 0 : labels.names, "name", "left out; .obj and .glb keep names"},
        {format->holds_colours ? 0 : labels.colours, "colour",
         "left out; .ply, .glb and .svg keep colours"},
        {format->holds_names ? labels.altered_names : 0, "name",
         "written with stand-ins for characters that the format cannot hold"},
        {scene->left_handed, "left-handed scene",
         "written with z negated, so that it looks the same"},
    };
    for (size_t i = 0; i < TP_COUNT(rows); i++) {
        if (rows[i].count > 0) {
            WARN(job, "%zu %s%s %s", rows[i].count, rows[i].what,
                 rows[i].count == 1 ? " is" : "s are", rows[i].fate);
        }
    }
    return true;
}

static tp_vec3 right_handed(const tp_scene *scene, tp_vec3 point)
{
    return (tp_vec3){point.x, point.y, scene->left_handed ? 0 - point.z : point.z};
}

/* Chooses the origin of a format's floats, and takes their rounding out of the deviation. */
static bool allow_for_floats(const exporter *job, tp_box bounds, tp_fineness *fineness,
                             tp_error *error)
{
    const tp_export_format *format = job->settings->format;
    const double size = tp_box_diagonal(bounds);
    double distance = tp_length(tp_box_centre(bounds));
    if (format->coordinates == TP_COORDINATES_OFFSET_FLOAT && distance > size) {
        job->result->content.origin = right_handed(job->scene, tp_box_centre(bounds));
        distance = 0;
    }
    if (distance + size > FLT_MAX || size < FLT_MIN / FLT_EPSILON) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the model's coordinates are beyond the range of the floats of .%s; "
                       ".obj and .ply hold doubles",
                       format->name);
    }
    const double rounding = FLT_EPSILON / 2 * (distance + size / 2);
    const double allowed = fineness->level > 0 ? usual_deviation * size : fineness->deviation;
    if (rounding > allowed / 4) {
        WARN(job,
             "the floats of .%s move this model's vertices by up to %.2g; .obj and .ply hold "
             "doubles",
             format->name, rounding);
    } else {
        fineness->deviation -= rounding;
    }
    return true;
}

static bool capture_on_gpu(const tp_scene *scene, tp_fineness fineness, tp_soup *soup,
                           tp_error *error)
{
    headless *context = headless_open(error);
    tp_renderer *gpu = context ? tp_renderer_create(error) : NULL;
    const bool ok = gpu && tp_renderer_set_scene(gpu, scene, error) &&
                    tp_renderer_capture_whole(gpu, fineness, soup, error);
    tp_renderer_destroy(gpu);
    if (context) {
        headless_close(context);
    }
    return ok;
}

static void hear_progress(void *bar, double share)
{
    progress_update(bar, tessellating_share * share);
}

static bool make_mesh(const exporter *job, tp_error *error)
{
    tp_export *content = &job->result->content;
    const bool floats = job->settings->format->coordinates != TP_COORDINATES_DOUBLE;
    tp_fineness fineness = job->result->fineness;
    if (floats && !allow_for_floats(job, tp_scene_rough_box(job->scene), &fineness, error)) {
        return false;
    }
    tp_seams stitches = {0};
    tp_soup soup = {0};
    bool ok = tp_stitch_plan(&stitches, job->scene, &fineness, error) &&
              (job->settings->renderer == RENDERER_CPU
                   ? tp_software_mesh(job->scene, fineness, (tp_progress){hear_progress, job->bar},
                                      &soup, error)
                   : capture_on_gpu(job->scene, fineness, &soup, error));
    progress_update(job->bar, tessellating_share);
    ok = ok && tp_weld(&content->mesh, &soup, job->scene, &stitches,
                       floats ? &content->origin : NULL, error);
    tp_soup_free(&soup);
    tp_seams_free(&stitches);
    if (ok && content->mesh.faces.count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "no triangle has any area; expected surfaces with some, at a finer level");
    }
    if (content->mesh.winding.twisted_edges > 0) {
        WARN(job, "a surface is one-sided, so the winding changes across %zu edges",
             content->mesh.winding.twisted_edges);
    }
    return ok;
}

static bool make_line(const exporter *job, const tp_object *curve, tp_polyline *line,
                      tp_error *error)
{
    const tp_fineness fineness = job->result->fineness;
    const tp_lattice *lattice = &job->scene->lattice;
    const bool stepped = fineness.level > 0;
    if (stepped ? !tp_curve_step(curve, (size_t)fineness.level, line, error)
                : !tp_curve_flatten(curve, lattice, fineness.deviation, line, error)) {
        return false;
    }
    for (size_t i = 0; i < line->count; i++) {
        tp_vec3 at = line->items[i].position;
        if (stepped && tp_lattice_exists(lattice)) {
            at = tp_add(at, tp_lattice_shift(lattice, at));
        }
        line->items[i].position = right_handed(job->scene, at);
        job->result->content.bounds =
            tp_box_with(job->result->content.bounds, line->items[i].position);
    }
    return true;
}

static bool make_lines(const exporter *job, tp_error *error)
{
    tp_export *content = &job->result->content;
    content->lines = calloc(job->scene->curves.count + 1, sizeof *content->lines);
    content->bounds = tp_box_empty();
    bool ok = content->lines != NULL || TP_FAIL_MEMORY(error);
    size_t vertices = 0;
    for (size_t i = 0; ok && i < job->scene->curves.count; i++) {
        content->line_count++;
        ok = make_line(job, &job->scene->curves.items[i], &content->lines[i], error);
        vertices += content->lines[i].count;
        if (ok && vertices > TP_MOST_TRIANGLES) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the curves need more than %d segments; choose a larger deviation or "
                           "a lower level",
                           TP_MOST_TRIANGLES);
        }
    }
    return ok;
}

/* The axis along which the curves are flat, or else z. */
static int choose_sight(const exporter *job)
{
    const tp_box bounds = job->result->content.bounds;
    const tp_vec3 size = tp_sub(bounds.max, bounds.min);
    const double sizes[3] = {size.x, size.y, size.z};
    for (int axis = 2; axis >= 0; axis--) {
        if (sizes[axis] <= thickest_drawing * tp_length(size)) {
            return axis;
        }
    }
    WARN(job, "the curves lie in no plane of the axes, and are projected along z onto x and y; "
              "--along chooses the axis");
    return 2;
}

bool export_make(export_result *result, model *loaded, const export_settings *settings,
                 progress *bar, tp_error *error)
{
    tp_scene *scene = &loaded->scene;
    const exporter job = {result, settings, scene, bar};
    const tp_export_format *format = settings->format;
    const double size = tp_box_diagonal(loaded->bounds);
    const tp_vec3 up = tp_length(scene->up) > 0 ? tp_normalise(scene->up) : (tp_vec3){0, 0, 1};
    result->content = (tp_export){.scene = scene, .up = right_handed(scene, up)};
    result->fineness = settings->fineness;
    if (result->fineness.level == 0 && result->fineness.deviation == 0) {
        result->fineness.deviation = usual_deviation * size;
    }
    const bool ok =
        check_contents(&job, error) &&
        (size > 0 || TP_FAIL(error, TP_ERROR_INPUT, "the model is a single point")) &&
        (!format->holds_surfaces || scene->patch_count == 0 || make_mesh(&job, error)) &&
        (!format->holds_curves || make_lines(&job, error));
    if (ok && format->is_drawing) {
        result->content.along = settings->along >= 0 ? settings->along : choose_sight(&job);
    }
    return ok;
}

void export_free(export_result *result)
{
    for (size_t i = 0; i < result->content.line_count; i++) {
        TP_FREE(result->content.lines[i]);
    }
    free(result->content.lines);
    tp_welded_mesh_free(&result->content.mesh);
}
