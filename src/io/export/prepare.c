#include "io/export/prepare.h"

#include "io/core/utf8.h"
#include "mesh/stitch.h"
#include "scene/span.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Of the diagonal of the model's bounds. */
static const double usual_deviation = 1 / 2000.0;
static const double shortest_edge = 32 * FLT_EPSILON;
static const double widest_slit = 0.01;
static const double thickest_drawing = 1e-9;

typedef struct {
    tp_export *content;
    const tp_export_request *request;
    tp_scene *scene;
    tp_output_warnings *warnings;
} exporter;

typedef struct {
    size_t names, colours, altered_names;
} label_counts;

/* Counts the names and colours, and makes the names UTF-8. */
static bool count_labels(tp_object *items, size_t count, const char *unsafe, label_counts *counts)
{
    for (size_t i = 0; i < count; i++) {
        counts->colours += items[i].has_colour;
        if (items[i].name == NULL) {
            continue;
        }
        char *repaired = tp_utf8_repair(items[i].name);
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
    const tp_export_format *format = job->request->format;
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
    if (!count_labels(scene->surfaces.items, surfaces, unsafe, &labels) ||
        !count_labels(scene->curves.items, curves, unsafe, &labels)) {
        return TP_FAIL_MEMORY(error);
    }
    const tp_loss rows[] = {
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
    tp_warn_of_losses(job->warnings, rows, TP_COUNT(rows));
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
    const tp_export_format *format = job->request->format;
    const double size = tp_box_diagonal(bounds);
    double distance = tp_length(tp_box_centre(bounds));
    if (format->coordinates == TP_COORDINATES_OFFSET_FLOAT && distance > size) {
        job->content->origin = right_handed(job->scene, tp_box_centre(bounds));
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
        TP_OUTPUT_WARN(
            job->warnings,
            "the floats of .%s move this model's vertices by up to %.2g; .obj and .ply hold "
            "doubles",
            format->name, rounding);
    } else {
        fineness->deviation -= rounding;
    }
    return true;
}

static tp_fineness settled(tp_fineness fineness, tp_box bounds)
{
    const bool is_open = fineness.level == 0 && fineness.deviation == 0;
    return is_open ? (tp_fineness){.deviation = usual_deviation * tp_box_diagonal(bounds)}
                   : fineness;
}

bool tp_export_mesh(tp_welded_mesh *mesh, const tp_scene *scene, const tp_export_request *request,
                    const tp_vec3 *float_origin, tp_error *error)
{
    tp_fineness fineness = settled(request->fineness, request->bounds);
    const double size = tp_box_diagonal(request->bounds);
    const tp_box undeformed = tp_walk_rough_box((tp_walk){.scene = scene, .undeformed = true});
    tp_weld_limits limits = {shortest_edge * size, tp_model_tolerance(undeformed),
                             fmax(widest_slit * size, 4 * fineness.deviation)};
    if (fineness.level == 0) {
        limits.reach = fmin(limits.reach, fineness.deviation / 16);
        limits.tolerance = fmin(limits.tolerance, fineness.deviation / 8);
        fineness.deviation -= limits.reach + limits.tolerance;
    }
    tp_soup soup = {0};
    const bool ok = request->tessellate(request->user, scene, fineness, &soup, error) &&
                    tp_weld(mesh, &soup, scene, float_origin, limits, error);
    tp_soup_free(&soup);
    return ok;
}

static bool make_mesh(const exporter *job, tp_error *error)
{
    tp_export *content = job->content;
    tp_export_request request = *job->request;
    const bool floats = request.format->coordinates != TP_COORDINATES_DOUBLE;
    request.fineness = content->fineness;
    const bool ok = (!floats || allow_for_floats(job, tp_scene_rough_box(job->scene),
                                                 &request.fineness, error)) &&
                    tp_export_mesh(&content->mesh, job->scene, &request,
                                   floats ? &content->origin : NULL, error);
    if (ok && content->mesh.faces.count == 0) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "no triangle has any area; expected surfaces with some, at a finer level");
    }
    if (content->mesh.winding.twisted_edges > 0) {
        TP_OUTPUT_WARN(job->warnings,
                       "a surface is one-sided, so the winding changes across %zu edges",
                       content->mesh.winding.twisted_edges);
    }
    return ok;
}

static bool make_line(const exporter *job, const tp_object *curve, tp_polyline *line,
                      tp_error *error)
{
    const tp_fineness fineness = job->content->fineness;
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
        job->content->bounds = tp_box_with(job->content->bounds, line->items[i].position);
    }
    return true;
}

static bool make_lines(const exporter *job, tp_error *error)
{
    tp_export *content = job->content;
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
    const tp_box bounds = job->content->bounds;
    const tp_vec3 size = tp_sub(bounds.max, bounds.min);
    const double sizes[3] = {size.x, size.y, size.z};
    for (int axis = 2; axis >= 0; axis--) {
        if (sizes[axis] <= thickest_drawing * tp_length(size)) {
            return axis;
        }
    }
    TP_OUTPUT_WARN(
        job->warnings,
        "the curves lie in no plane of the axes, and are projected along z onto x and y; "
        "--along chooses the axis");
    return 2;
}

bool tp_export_prepare(tp_export *content, tp_scene *scene, const tp_export_request *request,
                       tp_output_warnings *warnings, tp_error *error)
{
    const exporter job = {content, request, scene, warnings};
    const tp_export_format *format = request->format;
    const double size = tp_box_diagonal(request->bounds);
    const tp_vec3 up = tp_length(scene->up) > 0 ? tp_normalise(scene->up) : (tp_vec3){0, 0, 1};
    *content = (tp_export){.scene = scene,
                           .fineness = settled(request->fineness, request->bounds),
                           .up = right_handed(scene, up)};
    const bool ok =
        check_contents(&job, error) &&
        (size > 0 || TP_FAIL(error, TP_ERROR_INPUT, "the model is a single point")) &&
        (!format->holds_surfaces || scene->patch_count == 0 || make_mesh(&job, error)) &&
        (!format->holds_curves || make_lines(&job, error));
    if (ok && format->is_drawing) {
        content->along = request->along >= 0 ? request->along : choose_sight(&job);
    }
    return ok;
}

void tp_export_free(tp_export *content)
{
    for (size_t i = 0; i < content->line_count; i++) {
        TP_FREE(content->lines[i]);
    }
    free(content->lines);
    tp_welded_mesh_free(&content->mesh);
}
