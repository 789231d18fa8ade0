#include "app/viewer/display/hud.h"

#include "app/render/legend.h"
#include "base/colour.h"
#include "editor/feedback.h"
#include "gl/blit.h"
#include "gl/strokes.h"
#include "measure/frenet.h"

#include <stdlib.h>

static const double margin_points = 10, normal_points = 48;

struct hud {
    tp_blit blit;
    tp_stroke_pass *lines;
    panel block;
};

hud *hud_create(tp_error *error)
{
    hud *overlay = calloc(1, sizeof *overlay);
    if (!overlay) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    overlay->lines = tp_stroke_pass_create(error);
    if (!overlay->lines || !tp_blit_init(&overlay->blit, error)) {
        hud_destroy(overlay);
        return NULL;
    }
    return overlay;
}

void hud_destroy(hud *overlay)
{
    if (overlay) {
        tp_stroke_pass_destroy(overlay->lines);
        tp_blit_free(&overlay->blit);
        free(overlay);
    }
}

typedef struct {
    tp_vec3 point, normal;
} pin;

static pin inspected_pin(const viewer_state *state)
{
    const tp_scene *scene = &state_model(state)->scene;
    if (state->inspects_curve) {
        const tp_curve curve = tp_scene_curve(scene, state->inspected_curve.curve);
        const tp_frenet at = tp_curve_frenet(&curve, state->inspected_curve.t);
        return (pin){at.point, at.normal};
    }
    const tp_hit *hit = &state->inspected;
    const tp_differential at =
        tp_scene_differential(scene, hit->surface, hit->uv[TP_U], hit->uv[TP_V]);
    return (pin){at.point, at.normal};
}

/* A dot and its normal, outlined so that they show on any colour. */
static bool add_inspected(const viewer_state *state, const tp_view *view, tp_strokes *strokes)
{
    const pin at = inspected_pin(state);
    const double pixel = tp_view_pixel_size(view, tp_view_to_eye(view, at.point).z);
    const tp_vec3 tip = tp_add(at.point, tp_scale(at.normal, normal_points * state->scale * pixel));
    const float unit = (float)state->scale;
    const tp_stroke marks[] = {
        {{at.point, tip}, {{0, 0, 0}, 4 * unit, TP_PEN_GHOSTED}},
        {{at.point, at.point}, {{0, 0, 0}, 11 * unit, TP_PEN_GHOSTED}},
        {{at.point, tip}, {{1, 0.8F, 0.3F}, 2 * unit, TP_PEN_GHOSTED}},
        {{at.point, at.point}, {{1, 0.8F, 0.3F}, 8 * unit, TP_PEN_GHOSTED}},
    };
    bool ok = true;
    for (size_t i = 0; ok && i < TP_COUNT(marks); i++) {
        ok = TP_PUSH(*strokes, marks[i]);
    }
    return ok;
}

static bool draw_markers(hud *overlay, const viewer_state *state, tp_error *error)
{
    tp_view view;
    if (!state_view(state, &state->camera, &view)) {
        return true;
    }
    tp_strokes strokes = {0};
    const editor *edit = state_editor(state);
    const editor *any = state_file(state)->edit;
    bool ok = ((!any || editor_add_unfinished(any, &strokes)) &&
               (!edit || editor_add_handles(edit, &view, &strokes)) &&
               (!state->has_inspected || add_inspected(state, &view, &strokes))) ||
              TP_FAIL_MEMORY(error);
    /* Strokes come out in linear light, and the window does not encode it. */
    for (size_t i = 0; i < strokes.count; i++) {
        float *colour = strokes.items[i].pen.colour;
        for (int k = 0; k < 3; k++) {
            colour[k] = (float)tp_srgb_encode(colour[k]);
        }
    }
    glClear(GL_DEPTH_BUFFER_BIT);
    ok = ok && tp_stroke_pass_draw(overlay->lines, &strokes, &view, error);
    TP_FREE(strokes);
    return ok;
}

/* `across` and `down` run from 0 at one margin to 1 at the other. Frees the image. */
static void place(hud *overlay, const viewer_state *state, tp_image image, double across,
                  double down)
{
    const picture_size size = state->settings.camera.size;
    const double margin = margin_points * state->scale;
    if (image.rgba) {
        tp_blit_draw(&overlay->blit, &image,
                     (int)(margin + across * (size.width - 2 * margin - image.width)),
                     (int)(margin + down * (size.height - 2 * margin - image.height)), size.height);
    }
    tp_image_free(&image);
}

/* Empties the panel. It leaves `taken` pixels of the window's width to something else. */
static void place_panel(hud *overlay, const viewer_state *state, double across, double down,
                        int taken)
{
    const picture_size size = state->settings.camera.size;
    const int margin = (int)(margin_points * state->scale);
    const int width = size.width - 2 * margin - (taken > 0 ? taken + margin : 0);
    place(overlay, state,
          panel_paint(&overlay->block, state->scale, width, size.height - 2 * margin), across,
          down);
    overlay->block.count = 0;
}

bool hud_draw(hud *overlay, const viewer_state *state, const tp_style *style,
              const frame_report *frame, tp_error *error)
{
    tp_image legend = {0};
    const bool has_legend = !state->settings.look.no_legend && state_file(state)->edit;
    if (!draw_markers(overlay, state, error) ||
        (has_legend && !legend_draw(style, state->scale, &legend, error))) {
        return false;
    }
    const int legend_width = legend.width;
    place(overlay, state, legend, 1, 1);
    caption_status(&overlay->block, state, frame);
    place_panel(overlay, state, 0, 0, 0);
    caption_inspection(&overlay->block, state);
    place_panel(overlay, state, 1, 0, 0);
    caption_messages(&overlay->block, state);
    place_panel(overlay, state, 0, 1,
                2 * legend_width < state->settings.camera.size.width ? legend_width : 0);
    caption_dialogue(&overlay->block, state);
    place_panel(overlay, state, 0.5, 0.5, 0);
    return true;
}
