#include "app/render/tiled.h"

#include "app/console/progress.h"
#include "app/render/occlusion.h"
#include "app/render/text.h"
#include "gl/device/target.h"

#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 4 };

typedef struct {
    const offscreen *frame;
    const style_settings *look;
    tp_target *target;
    int width, height;           /* of every tile; the last ones overhang the picture */
    float *depths, *tile_depths; /* for occlusion; or NULL */
} tiling;

static int parts(int length, int side)
{
    return (length + side - 1) / side;
}

/* Even, so that the 2 × 2 blocks in which shaders take derivatives are the whole picture's. */
static int tile_length(int length, int most)
{
    return length <= most ? length : 2 * parts(length, 2 * parts(length, most - most % 2));
}

/* A target that the driver refuses, for its size or for want of room, is tried at half the side. */
static bool open_target(tiling *self, tp_error *error)
{
    const tp_style *style = &self->look->style;
    const bool translucent = style->shade == TP_SHADE_UNLIT && style->background[3] < 1;
    for (int side = self->frame->tile > 0 ? self->frame->tile : TILED_USUAL_TILE;; side /= 2) {
        self->width = tile_length(self->frame->view.width, side);
        self->height = tile_length(self->frame->view.height, side);
        self->target = (translucent ? tp_target_create_deep : tp_target_create)(
            self->width, self->height, self->look->samples, error);
        if (self->target || error->kind == TP_ERROR_GL || side < 2 * TILED_LEAST_TILE) {
            return self->target != NULL;
        }
    }
}

static bool keep_depths(const tiling *self, int left, int top, tp_error *error)
{
    const tp_view *view = &self->frame->view;
    if (!tp_target_read_depths(self->target, view, self->tile_depths, error)) {
        return false;
    }
    const int width = left + self->width <= view->width ? self->width : view->width - left;
    for (int y = top < 0 ? -top : 0; y < self->height; y++) {
        memcpy(self->depths + (ptrdiff_t)(top + y) * view->width + left,
               self->tile_depths + (ptrdiff_t)y * self->width, (size_t)width * sizeof(float));
    }
    return true;
}

static bool draw_tile(const tiling *self, int left, int top, tp_image *tile, tp_frame_stats *stats,
                      tp_error *error)
{
    const offscreen *frame = self->frame;
    tp_view part = frame->view;
    part.width = self->width;
    part.height = self->height;
    part.centre_x -= left;
    part.centre_y -= top;
    tp_style style = self->look->style;
    style.per_sample = tp_target_samples(self->target) > 1;
    tp_target_begin(self->target, style.background);
    return tp_renderer_draw_part(frame->gpu, &frame->view, &part, frame->detail, &style, stats,
                                 error) &&
           (!self->depths || keep_depths(self, left, top, error)) &&
           tp_target_read(self->target, tile, error);
}

static void paste(tp_image *image, int left, int top, const tp_image *tile)
{
    const int width = left + tile->width <= image->width ? tile->width : image->width - left;
    for (int y = top < 0 ? -top : 0; y < tile->height; y++) {
        memcpy(image->rgba + ((size_t)(top + y) * (size_t)image->width + (size_t)left) * CHANNELS,
               tile->rgba + (size_t)y * (size_t)tile->width * CHANNELS, (size_t)width * CHANNELS);
    }
}

/* From the bottom left, where OpenGL starts counting its pixels. */
static bool draw_tiles(const tiling *self, tp_image *image, tp_frame_stats *stats, tp_error *error)
{
    const int columns = parts(image->width, self->width);
    const int count = columns * parts(image->height, self->height);
    progress bar = progress_start("drawing tiles");
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        const int left = i % columns * self->width;
        const int top = image->height - (i / columns + 1) * self->height;
        tp_image tile = {0};
        tp_frame_stats drawn = {0};
        ok = draw_tile(self, left, top, &tile, &drawn, error);
        if (ok) {
            paste(image, left, top, &tile);
            *stats = drawn.triangles >= stats->triangles ? drawn : *stats;
        }
        tp_image_free(&tile);
        progress_update(&bar, (i + 1.0) / count);
    }
    progress_clear(&bar);
    return ok;
}

static bool assemble(const tiling *self, tp_image *image, tp_frame_stats *stats, tp_error *error)
{
    const tp_view *view = &self->frame->view;
    tp_image whole = {view->width, view->height,
                      malloc((size_t)view->width * (size_t)view->height * CHANNELS)};
    *stats = (tp_frame_stats){0};
    if (!(whole.rgba ? draw_tiles(self, &whole, stats, error) : TP_FAIL_MEMORY(error))) {
        tp_image_free(&whole);
        return false;
    }
    *image = whole;
    return true;
}

static bool occlude(const tiling *self, tp_image *image, tp_error *error)
{
    tp_image shade;
    if (!occlusion_shade(self->depths, &self->frame->view, self->frame->model.bounds, &shade,
                         error)) {
        tp_image_free(image);
        return false;
    }
    text_lay_over(image, 0, 0, &shade);
    tp_image_free(&shade);
    return true;
}

bool tiled_paint(const offscreen *frame, const style_settings *look, tp_image *image,
                 tp_frame_stats *stats, tp_error *error)
{
    tiling self = {.frame = frame, .look = look};
    if (!open_target(&self, error)) {
        return false;
    }
    const bool single = self.width == frame->view.width && self.height == frame->view.height;
    tp_frame_stats unwanted = {0};
    const bool occludes = look->scenery.occlusion && occlusion_suits(&look->style);
    if (occludes) {
        self.depths = calloc((size_t)frame->view.width * (size_t)frame->view.height, sizeof(float));
        self.tile_depths = calloc((size_t)self.width * (size_t)self.height, sizeof(float));
    }
    const bool ok = (!occludes || (self.depths && self.tile_depths) || TP_FAIL_MEMORY(error)) &&
                    (single ? draw_tile(&self, 0, 0, image, stats, error)
                            : assemble(&self, image, stats ? stats : &unwanted, error)) &&
                    (!occludes || occlude(&self, image, error));
    free(self.depths);
    free(self.tile_depths);
    tp_target_destroy(self.target);
    return ok;
}
