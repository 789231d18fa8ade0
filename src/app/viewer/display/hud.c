#include "app/viewer/display/hud.h"

#include "app/render/legend.h"
#include "app/render/triad.h"
#include "app/viewer/display/control_paint.h"
#include "app/viewer/display/dialogue.h"
#include "app/viewer/state/section.h"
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
    control_layout layout;
    control_picture side, buttons;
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
        tp_image_free(&overlay->side.image);
        tp_image_free(&overlay->buttons.image);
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
    if (state->inspects_cut) {
        return (pin){.point = hit->point};
    }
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
    const tp_vec3 last = state->has_distance ? state->clicked[0] : at.point;
    const tp_stroke marks[] = {
        {{last, at.point}, {{0, 0, 0}, 3.5F * unit, TP_PEN_GHOSTED}},
        {{last, last}, {{0, 0, 0}, 9 * unit, TP_PEN_GHOSTED}},
        {{last, at.point}, {{1, 1, 1}, 1.5F * unit, TP_PEN_GHOSTED}},
        {{last, last}, {{1, 1, 1}, 6 * unit, TP_PEN_GHOSTED}},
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
               section_add_marks(state, &view, &strokes) &&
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

/* `across` and `down` run from 0 at one side of the room to 1 at the other. Frees the image. */
static void place(hud *overlay, const viewer_state *state, tp_image image, text_box room,
                  double across, double down)
{
    if (image.rgba) {
        tp_blit_draw(&overlay->blit, &image, room.x + (int)(across * (room.width - image.width)),
                     room.y + (int)(down * (room.height - image.height)),
                     state->settings.camera.size.height);
    }
    tp_image_free(&image);
}

/* Empties the panel. */
static void place_panel(hud *overlay, const viewer_state *state, text_box room, double across,
                        double down)
{
    const tp_image image = panel_paint(&overlay->block, state->scale, room.width, room.height);
    place(overlay, state, image, room, across, down);
    overlay->block.count = 0;
}

static void place_controls(hud *overlay, const viewer_state *state, control_picture *picture)
{
    control_paint(picture, &overlay->layout, state->scale);
    if (picture->image.rgba) {
        tp_blit_draw(&overlay->blit, &picture->image, overlay->layout.plate.x,
                     overlay->layout.plate.y, state->settings.camera.size.height);
    }
}

/* A corner's picture takes its width off the room for the messages, unless little would be left. */
static bool place_bottom(hud *overlay, const viewer_state *state, const tp_style *style,
                         text_box room, tp_error *error)
{
    tp_image legend = {0}, triad = {0};
    const style_settings look = state_settings(state).look;
    tp_view view;
    if (!look.no_legend && state_file(state)->edit &&
        !legend_draw(style, state->scale, &legend, error)) {
        return false;
    }
    if (look.scenery.triad && state_file(state)->edit && state_view(state, &state->camera, &view)) {
        triad = triad_draw(&view, state->scale);
    }
    const int left = 4 * triad.width < room.width ? triad.width + room.x : 0;
    const int right = 2 * legend.width < room.width ? legend.width + room.x : 0;
    place(overlay, state, triad, room, 0, 1);
    place(overlay, state, legend, room, 1, 1);
    caption_messages(&overlay->block, state);
    place_panel(overlay, state,
                (text_box){room.x + left, room.y, room.width - left - right, room.height}, 0, 1);
    return true;
}

static void place_dialogue(hud *overlay, const viewer_state *state, text_box room)
{
    controls_lay_out_buttons(state, &overlay->layout);
    place_controls(overlay, state, &overlay->buttons);
    if (overlay->layout.count > 0) {
        room.height = overlay->layout.plate.y - room.y - room.y / 3;
        dialogue_question(&overlay->block, state);
    } else if (state->shows_help) {
        dialogue_help(&overlay->block, state, (picture_size){room.width, room.height});
    }
    place_panel(overlay, state, room, 0.5, overlay->layout.count > 0 ? 1 : 0.5);
}

void hud_lay_over(hud *overlay, const tp_image *image)
{
    tp_blit_draw(&overlay->blit, image, 0, 0, image->height);
    glViewport(0, 0, image->width, image->height);
}

bool hud_draw(hud *overlay, const viewer_state *state, const tp_style *style,
              const frame_report *frame, tp_error *error)
{
    const picture_size size = state->settings.camera.size;
    const int margin = (int)(margin_points * state->scale);
    const text_box window = {margin, margin, size.width - 2 * margin, size.height - 2 * margin};
    controls_lay_out_panel(state, &overlay->layout);
    text_box room = window;
    room.width -= overlay->layout.count > 0 ? overlay->layout.plate.width + margin : 0;
    if (!draw_markers(overlay, state, error) || !place_bottom(overlay, state, style, room, error)) {
        return false;
    }
    place_controls(overlay, state, &overlay->side);
    caption_status(&overlay->block, state, frame);
    place_panel(overlay, state, room, 0, 0);
    caption_inspection(&overlay->block, state);
    place_panel(overlay, state, room, 1, 0);
    place_dialogue(overlay, state, window);
    return true;
}
