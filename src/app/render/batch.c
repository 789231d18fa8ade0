#include "app/render/batch.h"

static bool lend_gpu(studio *room, offscreen *set, tp_error *error)
{
    if (!room->context) {
        room->context = headless_open(error);
    }
    if (room->context && !room->gpu) {
        room->gpu = tp_renderer_create(error);
    }
    set->gpu = room->gpu;
    return set->gpu && tp_renderer_set_scene(set->gpu, &set->model.scene, error);
}

bool studio_render(studio *room, const char *source, const offscreen_settings *settings,
                   const style_settings *look, tp_image *image, tp_frame_stats *stats,
                   tp_error *error)
{
    style_settings dressed = *look;
    tp_frame_stats unwanted = {0};
    offscreen set;
    *image = (tp_image){0};
    const bool ok = offscreen_load(&set, source, settings, error) &&
                    (settings->renderer == RENDERER_CPU || lend_gpu(room, &set, error)) &&
                    offscreen_complete_style(&set, &dressed, error) &&
                    offscreen_picture(&set, &dressed, image, stats ? stats : &unwanted, error);
    set.gpu = NULL;
    offscreen_close(&set);
    return ok;
}

void studio_close(studio *room)
{
    tp_renderer_destroy(room->gpu);
    if (room->context) {
        headless_close(room->context);
    }
    *room = (studio){0};
}
