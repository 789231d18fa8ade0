#include "app/commands/command.h"
#include "app/console/paths.h"
#include "app/console/progress.h"
#include "app/console/report.h"
#include "app/load/model.h"
#include "app/render/offscreen.h"
#include "io/export/prepare.h"
#include "scene/trim.h"
#include "software/whole_mesh.h"
#include "view/detail.h"

#include <string.h>

typedef struct {
    const char *output;
    const tp_export_format *format;
    tp_fineness fineness; /* this and `along` as in tp_export_request */
    int along;
    renderer_kind renderer;
    device_choice device;
    input_settings input;
    bool json;
} export_settings;

/* Of the progress bar. */
static const double tessellating_share = 0.6;

static void hear_progress(void *bar, double share)
{
    progress_update(bar, tessellating_share * share);
}

typedef struct {
    const export_settings *settings;
    progress bar;
} export_job;

static bool tessellate(void *user, const tp_scene *scene, tp_fineness fineness, tp_soup *soup,
                       tp_error *error)
{
    export_job *job = user;
    offscreen_gpu gpu = {.device = job->settings->device};
    /* The GPU trims pixels, and has no cut triangles to hand back. */
    const bool ok = job->settings->renderer == RENDERER_CPU || tp_scene_has_trims(scene)
                        ? tp_software_mesh(scene, fineness, (tp_progress){hear_progress, &job->bar},
                                           soup, error)
                        : offscreen_gpu_load(&gpu, scene, error) &&
                              tp_renderer_capture_whole(gpu.renderer, fineness, soup, error);
    offscreen_gpu_close(&gpu);
    hear_progress(&job->bar, 1);
    return ok;
}

static bool report_export(const tp_export *content, const model *loaded,
                          const export_settings *settings, tp_error *error)
{
    const tp_welded_mesh *mesh = &content->mesh;
    const tp_winding_report *winding = &mesh->winding;
    json_int_t segments = 0;
    for (size_t i = 0; i < content->line_count; i++) {
        for (size_t k = 0; k < content->lines[i].count; k++) {
            segments += !content->lines[i].items[k].starts;
        }
    }
    const bool closed = mesh->faces.count > 0 &&
                        winding->open_edges + winding->crowded_edges + winding->twisted_edges == 0;
    const bool uniform = content->fineness.level > 0;
    return report_json(
        json_pack(
            "{so so ss so so sI sI sI sI sb sI sI sI sI}", "file", report_text(loaded->source),
            "output", report_text(settings->output), "format", settings->format->name, "level",
            uniform ? json_integer(content->fineness.level) : json_null(), "max_deviation",
            uniform ? json_null() : report_number(content->fineness.deviation), "patches",
            (json_int_t)loaded->scene.patch_count, "triangles", (json_int_t)mesh->faces.count,
            "vertices", (json_int_t)mesh->places.count, "segments", segments, "closed", closed,
            "open_edges", (json_int_t)winding->open_edges, "non_manifold_edges",
            (json_int_t)winding->crowded_edges, "twisted_edges", (json_int_t)winding->twisted_edges,
            "turned_patches", (json_int_t)winding->turned_patches),
        error);
}

static outcome run_export(const void *data, const arguments *parsed, tp_error *error)
{
    const export_settings *settings = data;
    model loaded;
    const char *source = parsed->operands.items[0];
    if (!path_spares(settings->output, source, "the model", error) ||
        !path_spares(settings->output, settings->input.lattice, "the lattice", error) ||
        !model_load(&loaded, source, &settings->input, error)) {
        return OUTCOME_ERROR;
    }
    export_job job = {settings, progress_start("exporting")};
    const tp_export_request request = {
        .format = settings->format,
        .bounds = loaded.bounds,
        .fineness = settings->fineness,
        .along = settings->along,
        .tessellate = tessellate,
        .user = &job,
    };
    tp_output_warnings warnings = {
        .warn = report_heard_warning, .user = &job.bar, .path = settings->output};
    tp_export content;
    bool ok = tp_export_prepare(&content, &loaded.scene, &request, &warnings, error);
    if (!ok && error->kind == TP_ERROR_INPUT) {
        tp_error_locate(error, loaded.source, 0);
    }
    ok = ok && input_allows_writing(&settings->input, warnings.count, error);
    if (ok && strcmp(settings->output, "-") != 0) {
        progress_update(&job.bar, 0.85);
    } else {
        progress_clear(&job.bar);
    }
    ok = ok && tp_output_write(settings->output, settings->format->write, &content, error);
    progress_clear(&job.bar);
    ok = ok && (!settings->json || report_export(&content, &loaded, settings, error));
    tp_export_free(&content);
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static const char *format_name(unsigned index)
{
    return tp_export_format_at(index) ? tp_export_format_at(index)->name : NULL;
}

static bool parse_format(const option_spec *option, const char *text, void *field, tp_error *error)
{
    unsigned index = 0;
    const bool ok = parse_choice(option, text, &index, error);
    *(const tp_export_format **)field = tp_export_format_at(index);
    return ok;
}

static const char *axis_name(unsigned index)
{
    static const char *const names[] = {"x", "y", "z"};
    return index < TP_COUNT(names) ? names[index] : NULL;
}

static void start_export(void *settings)
{
    ((export_settings *)settings)->along = -1;
}

static bool finish_export(void *data, tp_error *error)
{
    static const char extensions[] = ".obj, .stl, .ply, .glb or .svg";
    export_settings *settings = data;
    if (!settings->output) {
        return TP_FAIL(error, TP_ERROR_INPUT, "export has nowhere to write: expected -o OUT%s",
                       extensions);
    }
    settings->format = settings->format ? settings->format : tp_export_format_of(settings->output);
    if (!settings->format) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "'%.200s' names no format that export writes: expected it to end in %s, "
                       "or --to FORMAT",
                       settings->output, extensions);
    }
    if (settings->fineness.level > 0 && settings->fineness.deviation > 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "expected --level or --max-deviation, not both");
    }
    if (settings->along >= 0 && !settings->format->is_drawing) {
        return TP_FAIL(error, TP_ERROR_INPUT, "--along applies only to .svg");
    }
    return !settings->json || strcmp(settings->output, "-") != 0 ||
           TP_FAIL(error, TP_ERROR_INPUT, "--json and -o - cannot share standard output");
}

static const option_spec export_table[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT",
     .help = "the file to write; - is standard output",
     .parse = parse_text,
     .offset = offsetof(export_settings, output)},
    {.name = "to",
     .value = "FORMAT",
     .help = "overrules the extension of OUT",
     .parse = parse_format,
     .choice = format_name,
     .offset = offsetof(export_settings, format)},
    {.name = "max-deviation",
     .value = "D",
     .help = "the furthest that the mesh may lie from the shape, in model units (default: 1/2000 "
             "of the model's diagonal)",
     .parse = parse_positive,
     .offset = offsetof(export_settings, fineness.deviation)},
    {.name = "level",
     .value = "N",
     .help = "divide every edge of every patch, and every span of a curve, into N instead",
     .parse = parse_integer,
     .min = 1,
     .max = TP_MAX_LEVEL,
     .offset = offsetof(export_settings, fineness.level)},
    {.name = "along",
     .value = "AXIS",
     .help = "the axis along which an SVG sees the curves",
     .parse = parse_choice,
     .choice = axis_name,
     .offset = offsetof(export_settings, along)},
    {0},
};

static const option_group export_options = {
    .title = "Output", .options = export_table, .start = start_export, .finish = finish_export};

static const option_use export_uses[] = {
    {&export_options, 0},
    {&input_options, offsetof(export_settings, input)},
    {&renderer_options, offsetof(export_settings, renderer)},
    {&device_options, offsetof(export_settings, device)},
    {&json_options, offsetof(export_settings, json)},
    {0},
};

const command export_command = {
    .name = "export",
    .synopsis = "FILE -o OUT",
    .summary = "write triangles as .obj, .stl, .ply or .glb, and curves as .obj or .svg",
    .details =
        "Takes the tessellator's triangles back from the GPU, with no camera and no culling, "
        "and writes them welded and consistently wound, with exact normals and (u, v). A "
        "closed surface gives a closed mesh that faces outward. Curves become polylines. "
        "Trimmed models are cut on the CPU, and --renderer cpu needs no OpenGL for any.",
    .min_operands = 1,
    .max_operands = 1,
    .options = export_uses,
    .settings_size = sizeof(export_settings),
    .run = run_export,
};
