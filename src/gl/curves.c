#include "gl/curves.h"

#include "gl/device/float_target.h"
#include "gl/device/projection.h"
#include "patchset/curve_set.h"
#include "view/curve_pen.h"

#include <stdlib.h>

/* The outputs of glsl/curve.frag for a probe. */
enum { PLACE, TILE, PROBE_LAYERS };

typedef struct {
    float at[4];
} texel;

void tp_curves_init(tp_curves *curves)
{
    *curves = (tp_curves){0};
    tp_pipeline_init(&curves->pipeline);
    curves->pipeline.build_set = tp_curve_set_build;
}

void tp_curves_free(tp_curves *curves)
{
    tp_pipeline_free(&curves->pipeline);
    tp_curve_layer_free(&curves->layer);
}

bool tp_curves_set_scene(tp_curves *curves, const tp_scene *scene, tp_error *error)
{
    return tp_pipeline_set_scene(&curves->pipeline, scene, error);
}

static bool plan(tp_pipeline *pipeline, const tp_view *view, tp_detail detail, double reach,
                 tp_frame_stats *stats, tp_error *error)
{
    const tp_view wider = tp_curve_view(view, reach);
    if (!tp_pipeline_plan(pipeline, &wider, tp_curve_detail(detail), error)) {
        return false;
    }
    if (stats != NULL) {
        stats->segments = 0;
        for (size_t i = 0; i < pipeline->plan.tiles.count; i++) {
            stats->segments +=
                tp_spacing_cells(pipeline->plan.spacing, pipeline->plan.tiles.items[i].level[TP_U]);
        }
    }
    return true;
}

static void set_number(const tp_tile_pass *pass, const char *name, double value)
{
    glUniform1f(glGetUniformLocation(pass->program, name), (float)value);
}

/* First the opaque cores lay down their depths, a little behind themselves. Then all the ink is
 * tested against those, so that curves in one plane do not fight. */
static bool ink(tp_pipeline *pipeline, const tp_tile_pass *pass, tp_curve_pen pen, tp_error *error)
{
    set_number(pass, "reach", pen.reach);
    set_number(pass, "opacity", pen.opacity);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    bool ok = true;
    for (int turn = 0; turn < 2; turn++) {
        const GLboolean cores = turn == 0;
        set_number(pass, "bias", cores ? pen.bias - pen.thickness : pen.bias);
        set_number(pass, "least_ink", cores);
        glDepthMask(cores);
        glColorMask(!cores, !cores, !cores, !cores);
        ok = ok && tp_tiles_draw(&pipeline->stream, pass, error);
    }
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_LESS);
    return ok;
}

bool tp_curves_draw(tp_curves *curves, const tp_view *view, const tp_view *planned,
                    tp_detail detail, const tp_style *style, tp_frame_stats *stats, tp_error *error)
{
    tp_pipeline *pipeline = &curves->pipeline;
    const tp_curve_pen pen = tp_curve_pen_of(style);
    if (!plan(pipeline, planned, detail, pen.reach, stats, error)) {
        return false;
    }
    if (pipeline->plan.tiles.count == 0) {
        return true;
    }
    tp_variant variant = {.family = TP_FAMILY_CURVE,
                          .shade = style->shade == TP_SHADE_PATCH ? TP_SHADE_PATCH : TP_SHADE_LIT};
    tp_tile_pass pass;
    if (!tp_pipeline_prepare(pipeline, view, &variant, &pass, error) ||
        !tp_curve_layer_begin(&curves->layer, view->width, view->height,
                              pipeline->scene->patch_count > 0, error)) {
        return false;
    }
    glUniform1i(glGetUniformLocation(pass.program, "uses_log_depth"), variant.log_depth);
    const bool inked = ink(pipeline, &pass, pen, error);
    tp_curve_layer_end(&curves->layer);
    return inked && tp_driver_check("drawing curves", error);
}

static tp_curve_sample decode(const tp_pipeline *pipeline, const tp_view *view, const float *place,
                              const float *which)
{
    const size_t index = (size_t)which[0] << 16U | (size_t)which[1];
    if (which[3] == 0 || index >= pipeline->plan.tiles.count) {
        return (tp_curve_sample){0};
    }
    const tp_tile *tile = &pipeline->plan.tiles.items[index];
    const tp_patch *span = &pipeline->set.patches.items[tile->patch];
    const tp_range range = tile->range[TP_U];
    const double *domain = span->domain[TP_U];
    const double in_span = range.from + 0.5 + (range.to - range.from) * place[3];
    return (tp_curve_sample){
        .drawn = true,
        .curve = span->surface,
        .t = domain[0] + (domain[1] - domain[0]) * in_span,
        .inside = (domain[0] + domain[1]) / 2,
        .depth = place[2] * tp_projection_unit(view),
        .to_line = {place[0], -place[1]},
    };
}

static bool read_back(const tp_pipeline *pipeline, const tp_view *view, tp_probe *probe,
                      tp_error *error)
{
    const size_t width = (size_t)view->width;
    texel *row = calloc(PROBE_LAYERS * width, sizeof *row);
    probe->curves = calloc(width * (size_t)view->height, sizeof *probe->curves);
    const bool ok = (row != NULL && probe->curves != NULL) || TP_FAIL_MEMORY(error);
    for (int y = 0; ok && y < view->height; y++) {
        for (GLenum layer = 0; layer < PROBE_LAYERS; layer++) {
            glReadBuffer(GL_COLOR_ATTACHMENT0 + layer);
            glReadPixels(0, view->height - 1 - y, view->width, 1, GL_RGBA, GL_FLOAT,
                         &row[layer * width]);
        }
        for (size_t x = 0; x < width; x++) {
            probe->curves[(size_t)y * width + x] =
                decode(pipeline, view, row[PLACE * width + x].at, row[TILE * width + x].at);
        }
    }
    free(row);
    return ok && tp_driver_check("reading the framebuffer", error);
}

static bool draw_for_probe(tp_pipeline *pipeline, const tp_view *view, tp_error *error)
{
    tp_variant variant = {.family = TP_FAMILY_CURVE, .output = TP_OUTPUT_PROBE};
    tp_tile_pass pass;
    if (!tp_pipeline_prepare(pipeline, view, &variant, &pass, error)) {
        return false;
    }
    set_number(&pass, "reach", TP_CURVE_PROBE_REACH);
    glViewport(0, 0, view->width, view->height);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDisable(GL_BLEND);
    return tp_tiles_draw(&pipeline->stream, &pass, error);
}

bool tp_curves_probe(tp_curves *curves, const tp_view *view, const tp_view *planned,
                     tp_detail detail, tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    tp_pipeline *pipeline = &curves->pipeline;
    if (!plan(pipeline, planned, detail, TP_CURVE_PROBE_REACH, stats, error)) {
        return false;
    }
    if (pipeline->set.patches.count == 0) {
        return true;
    }
    tp_float_target target;
    const bool ok = tp_float_target_open(&target, view->width, view->height, error) &&
                    draw_for_probe(pipeline, view, error) &&
                    read_back(pipeline, view, probe, error);
    tp_float_target_close(&target);
    return ok;
}
