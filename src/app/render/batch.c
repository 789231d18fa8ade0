#include "app/render/batch.h"

static bool lend_gpu(studio *room, stage *set, tp_error *error)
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

bool studio_render(studio *room, const char *source, const stage_settings *settings,
                   const style_settings *look, tp_image *image, tp_frame_stats *stats,
                   tp_error *error)
{
    style_settings dressed = *look;
    tp_frame_stats unwanted = {0};
    stage set;
    *image = (tp_image){0};
    const bool ok = stage_load(&set, source, settings, error) &&
                    (settings->renderer == RENDERER_CPU || lend_gpu(room, &set, error)) &&
                    stage_dress(&set, &dressed, error) &&
                    stage_picture(&set, &dressed, image, stats ? stats : &unwanted, error);
    set.gpu = NULL;
    stage_close(&set);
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
