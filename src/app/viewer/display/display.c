#include "app/viewer/display/display.h"

#include "app/render/legend.h"
#include "app/render/occlusion.h"
#include "app/render/triad.h"
#include "base/clock.h"
#include "scenery/shadow.h"

/* Where a finished picture takes longer than these, a draft has one sample and blended normals,
 * and then a coarser mesh too. */
static const double slow_seconds = 0.03, very_slow_seconds = 0.1;
static const double draft_tolerance = 2;

/* With fewer, the time goes on pixels, and a coarser mesh would gain little. */
enum { FEWEST_TRIANGLES_TO_COARSEN = 50000 };

/* Beyond this, the control net costs more than the surfaces of a coarse draft, which omits it. */
enum { MOST_DRAFT_NET_PATCHES = 1000 };

bool display_open(display *screen, shading_inputs *colours, tp_error *error)
{
    *screen = (display){.colours = colours, .renderer = tp_renderer_create(error)};
    screen->overlay = screen->renderer ? hud_create(error) : NULL;
    return screen->overlay != NULL;
}

static void drop_targets(display *screen)
{
    for (size_t i = 0; i < TP_COUNT(screen->targets); i++) {
        tp_target_destroy(screen->targets[i]);
        screen->targets[i] = NULL;
    }
}

void display_close(display *screen)
{
    drop_targets(screen);
    tp_scene_index_free(&screen->index);
    tp_image_free(&screen->occlusion);
    hud_destroy(screen->overlay);
    tp_renderer_destroy(screen->renderer);
    shading_inputs_close(&screen->picture);
}

/* The old texture goes last, since the renderer would take one at the same address for it. */
static bool read_picture(display *screen, const style_settings *look, tp_error *error)
{
    shading_inputs fresh;
    const bool ok = shading_inputs_open(&fresh, look, error);
    shading_inputs_close(&screen->picture);
    screen->picture = fresh;
    return ok;
}

static bool upload(display *screen, const viewer_state *state, tp_error *error)
{
    const viewer_needs *needs = &state->needs;
    if (needs->scene || needs->curves) {
        tp_scene_index_free(&screen->index);
        screen->is_grounded = false;
    }
    if (needs->scene) {
        shading_inputs_forget_model(screen->colours);
        screen->has_scene = state_file(state)->edit != NULL;
        if (!screen->has_scene) {
            return true;
        }
        screen->has_scene =
            tp_renderer_set_scene(screen->renderer, &state_model(state)->scene, error);
        return screen->has_scene;
    }
    if (screen->has_scene && needs->curves &&
        !tp_renderer_refresh_curves(screen->renderer, error)) {
        return false;
    }
    return !screen->has_scene || needs->points.count == 0 ||
           tp_renderer_move_points(screen->renderer, needs->points.items, needs->points.count,
                                   error);
}

static tp_target *choose_target(display *screen, const viewer_settings *settings, tp_error *error)
{
    const picture_size size = settings->camera.size;
    if (size.width != screen->size.width || size.height != screen->size.height) {
        drop_targets(screen);
        screen->size = size;
    }
    tp_target **target = &screen->targets[screen->frame.is_draft];
    if (!*target) {
        *target = tp_target_create(size.width, size.height,
                                   screen->frame.is_draft ? 1 : settings->look.samples, error);
    }
    return *target;
}

static bool make_view(display *screen, const viewer_state *state, tp_view *view)
{
    const model *shown = state_model(state);
    const int size[2] = {screen->size.width, screen->size.height};
    return tp_view_make_uncut(view, &state->camera, &shown->scene, shown->bounds, &screen->index,
                              size, &(tp_error){0});
}

static void stop_timing(display *screen)
{
    screen->frame.seconds = tp_clock_seconds() - screen->started_at;
    screen->is_being_timed = false;
    if (!screen->frame.is_draft) {
        screen->finished = screen->frame;
    }
}

/* In motion the last shadow serves, since casting it takes a pass over the whole model. */
static void place_ground(display *screen, const viewer_state *state)
{
    const scenery_settings scenery = state_settings(state).look.scenery;
    const model *shown = state_model(state);
    tp_ground *ground = &screen->ground;
    const bool has_turned =
        !ground->is_paper && tp_dot(ground->up, tp_normalise(state->camera.up)) < 1 - 1e-9;
    const tp_section section = screen->style.section;
    screen->is_grounded = screen->is_grounded && section.level == screen->cut.level &&
                          tp_length(tp_sub(section.normal, screen->cut.normal)) == 0;
    screen->cut = section;
    if (has_turned || (!screen->is_grounded && !state->needs.in_motion)) {
        tp_ground_place(ground, &shown->scene, shown->bounds, state->camera.up);
        screen->is_grounded = true;
        screen->has_shadow = false;
    }
    screen->has_shadow = screen->has_shadow ||
                         (scenery.shadow && tp_ground_cast_shadow(ground, &shown->scene, section));
    ground->has_grid = scenery.grid;
    ground->has_shadow = scenery.shadow && screen->has_shadow;
    screen->style.ground = ground;
}

static bool draw_model(display *screen, const viewer_state *state, tp_error *error)
{
    /* A camera without a view has had the model moved out of its range, and can get it back. */
    tp_view view, frozen;
    if (!screen->has_scene || !make_view(screen, state, &view)) {
        return true;
    }
    screen->view = view;
    screen->has_view = true;
    place_ground(screen, state);
    const bool is_frozen = state->frozen && state_view(state, &state->frozen_camera, &frozen);
    tp_renderer_freeze(screen->renderer, is_frozen ? &frozen : NULL);
    tp_renderer_set_pixel_ratio(screen->renderer, state->scale);
    tp_detail detail = state_settings(state).detail;
    detail.normals = screen->frame.is_draft ? TP_NORMALS_BLENDED : detail.normals;
    const bool shows_mesh = is_frozen || screen->style.shade == TP_SHADE_LEVEL ||
                            (screen->style.overlays & (unsigned)TP_OVERLAY_WIREFRAME);
    if (screen->frame.is_draft && screen->finished.seconds > very_slow_seconds && !shows_mesh) {
        if (screen->finished.triangles >= FEWEST_TRIANGLES_TO_COARSEN) {
            detail.tolerance = fmax(detail.tolerance, draft_tolerance);
        }
        if (state_model(state)->scene.patch_count > MOST_DRAFT_NET_PATCHES) {
            screen->style.overlays &= ~(unsigned)TP_OVERLAY_CONTROL_NET;
        }
    }
    shading_inputs *colours = state_file(state)->is_picture ? &screen->picture : screen->colours;
    if (!shading_inputs_complete(colours, &state_model(state)->scene, &screen->style, error)) {
        return false;
    }
    /* In motion nothing waits for the GPU, so the next frame is planned while this one is drawn. */
    tp_frame_stats stats = {.may_lag = state->needs.in_motion};
    screen->started_at = tp_clock_seconds();
    const bool ok =
        tp_renderer_draw(screen->renderer, &view, detail, &screen->style, &stats, error);
    screen->frame.triangles = stats.triangles;
    screen->is_lagging = screen->is_being_timed = stats.may_lag;
    if (!stats.may_lag) {
        stop_timing(screen);
    }
    return ok;
}

bool display_update(display *screen, viewer_state *state, tp_error *error)
{
    viewer_needs *needs = &state->needs;
    if (!needs->picture && !needs->scene) {
        return true;
    }
    const viewer_settings settings = state_settings(state);
    screen->style = settings.look.style;
    screen->frame.is_draft = needs->in_motion && screen->finished.seconds > slow_seconds;
    screen->is_at_rest = !needs->in_motion;
    screen->has_view = false;
    tp_image_free(&screen->occlusion);
    tp_error trouble;
    const bool uploaded =
        upload(screen, state, &trouble) && (!needs->texture || !state_file(state)->is_picture ||
                                            read_picture(screen, &settings.look, &trouble));
    tp_target *target = choose_target(screen, &settings, error);
    if (!target) {
        return false;
    }
    screen->style.per_sample = tp_target_samples(target) > 1;
    tp_target_begin(target, screen->style.background);
    if (!uploaded || !draw_model(screen, state, &trouble)) {
        state_complain(state, &trouble);
    }
    screen->drawn_at = tp_clock_seconds();
    needs->scene = needs->curves = needs->texture = needs->picture = needs->in_motion = false;
    needs->points.count = 0;
    needs->overlay = true;
    return true;
}

static bool lacks_occlusion(const display *screen, const viewer_state *state)
{
    return screen->has_view && !screen->occlusion.rgba &&
           state_settings(state).look.scenery.occlusion && occlusion_suits(&screen->style) &&
           state_model(state)->scene.patch_count > 0;
}

/* The picture does without it if memory runs out. */
static void find_occlusion(display *screen, const viewer_state *state)
{
    tp_error unused;
    float *depths =
        lacks_occlusion(screen, state)
            ? calloc((size_t)screen->size.width * (size_t)screen->size.height, sizeof *depths)
            : NULL;
    if (depths && tp_target_read_depths(screen->targets[screen->frame.is_draft], &screen->view,
                                        depths, &unused)) {
        (void)occlusion_shade(depths, &screen->view, state_model(state)->bounds, &screen->occlusion,
                              &unused);
    }
    free(depths);
}

bool display_present(display *screen, const viewer_state *state, tp_error *error)
{
    if (screen->is_at_rest) {
        find_occlusion(screen, state);
    }
    tp_target_present(screen->targets[screen->frame.is_draft]);
    if (screen->occlusion.rgba) {
        hud_lay_over(screen->overlay, &screen->occlusion);
    }
    return hud_draw(screen->overlay, state, &screen->style, &screen->frame, error);
}

void display_swapped(display *screen)
{
    if (screen->is_being_timed) {
        stop_timing(screen);
    }
}

void display_rest(display *screen, viewer_state *state)
{
    if (screen->frame.is_draft || (screen->has_view && !screen->is_grounded)) {
        state->needs.picture = true;
        return;
    }
    state->needs.overlay |= !screen->is_at_rest;
    screen->is_at_rest = true;
    if (screen->is_lagging) {
        screen->frame.triangles = tp_renderer_triangles(screen->renderer);
        screen->is_lagging = false;
        state->needs.overlay = true;
    }
}

bool display_read(display *screen, const viewer_state *state, tp_image *image, tp_error *error)
{
    find_occlusion(screen, state);
    if (!tp_target_read(screen->targets[screen->frame.is_draft], image, error)) {
        return false;
    }
    if (screen->occlusion.rgba) {
        text_lay_over(image, 0, 0, &screen->occlusion);
    }
    if (screen->has_view && state_settings(state).look.scenery.triad) {
        triad_stamp(&screen->view, image);
    }
    return state->settings.look.no_legend || legend_stamp(&screen->style, image, error);
}
