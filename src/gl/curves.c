#include "gl/curves.h"

#include "gl/device/float_target.h"
#include "gl/device/projection.h"
#include "patchset/curve_set.h"
#include "view/curve_pen.h"

#include <stdlib.h>

/* The outputs of glsl/curve.frag for a probe. */
enum { PLACE, TILE, PROBE_LAYERS };

void tp_curves_init(tp_curves *curves, const tp_driver *driver)
{
    *curves = (tp_curves){0};
    tp_pipeline_init(&curves->pipeline, driver);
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

/* The uniforms of glsl/curve.frag. */
typedef struct {
    double reach, opacity, bias, least_ink;
    bool uses_log_depth;
} stroke;

static void set_stroke(GLuint program, const void *user)
{
    const stroke *line = user;
    glUniform1f(glGetUniformLocation(program, "reach"), (float)line->reach);
    glUniform1f(glGetUniformLocation(program, "opacity"), (float)line->opacity);
    glUniform1f(glGetUniformLocation(program, "bias"), (float)line->bias);
    glUniform1f(glGetUniformLocation(program, "least_ink"), (float)line->least_ink);
    glUniform1i(glGetUniformLocation(program, "uses_log_depth"), line->uses_log_depth);
}

static bool submit(tp_pipeline *pipeline, const tp_view *view, tp_variant variant, stroke line,
                   tp_error *error)
{
    line.uses_log_depth = tp_projection_needs_log_depth(view);
    return tp_pipeline_submit(pipeline, view, variant,
                              (tp_pass_hooks){.before = set_stroke, .user = &line}, error);
}

static tp_variant variant_for(const tp_style *style)
{
    return (tp_variant){.shade = style->shade == TP_SHADE_PATCH ? TP_SHADE_PATCH : TP_SHADE_LIT};
}

/* First the opaque cores lay down their depths, a little behind themselves. Then all the ink is
 * tested against those, so that curves in one plane do not fight. */
static bool ink(tp_pipeline *pipeline, const tp_view *view, const tp_style *style, tp_error *error)
{
    const tp_curve_pen pen = tp_curve_pen_of(style);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    bool ok = true;
    for (int turn = 0; turn < 2; turn++) {
        const GLboolean cores = turn == 0;
        const stroke line = {.reach = pen.reach,
                             .opacity = pen.opacity,
                             .bias = cores ? pen.bias - pen.thickness : pen.bias,
                             .least_ink = cores};
        glDepthMask(cores);
        glColorMask(!cores, !cores, !cores, !cores);
        ok = ok && submit(pipeline, view, variant_for(style), line, error);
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
    if (!tp_curve_layer_begin(&curves->layer, view->width, view->height,
                              pipeline->scene->patch_count > 0, error)) {
        return false;
    }
    const bool inked = ink(pipeline, view, style, error);
    tp_curve_layer_end(&curves->layer);
    return inked && tp_driver_check("drawing curves", error);
}

bool tp_curves_draw_depths(tp_curves *curves, const tp_view *view, const tp_style *style,
                           tp_error *error)
{
    const tp_curve_pen pen = tp_curve_pen_of(style);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    const bool ok = submit(&curves->pipeline, view, variant_for(style),
                           (stroke){.reach = pen.reach, .bias = pen.bias}, error);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    return ok;
}

static tp_curve_sample decode(const tp_pipeline *pipeline, const tp_view *view, const float *place,
                              const float *which)
{
    const size_t index = (size_t)which[0] << 16U | (size_t)which[1];
    if (which[3] == 0 || index >= pipeline->plan.tiles.count) {
        return (tp_curve_sample){0};
    }
    const tp_tile *tile = &pipeline->plan.tiles.items[index];
    const uint32_t curve = pipeline->set.patches.items[tile->patch].surface;
    const uint32_t span = tile->patch - (uint32_t)tp_patch_set_first_of(&pipeline->set, curve);
    const tp_range range = tile->range[TP_U];
    const double in_span = range.from + 0.5 + (range.to - range.from) * place[3];
    return (tp_curve_sample){
        .drawn = true,
        .curve = curve,
        .span = span,
        .t = span + in_span,
        .depth = place[2] * tp_projection_unit(view),
        .to_line = {place[0], -place[1]},
    };
}

static bool read_back(const tp_pipeline *pipeline, const tp_view *view, tp_probe *probe,
                      tp_error *error)
{
    const size_t width = (size_t)view->width;
    tp_texel *row = calloc(PROBE_LAYERS * width, sizeof *row);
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
    glViewport(0, 0, view->width, view->height);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDisable(GL_BLEND);
    return submit(pipeline, view, (tp_variant){.output = TP_OUTPUT_PROBE},
                  (stroke){.reach = TP_CURVE_PROBE_REACH}, error);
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
