#include "gl/probe.h"

#include "gl/device/float_target.h"
#include "gl/device/projection.h"

#include <stdlib.h>

/* The outputs of glsl/probe.frag. */
enum { PLACE, NORMAL, FIRST_CORNERS, LAST_CORNER_AND_TILE };
enum { ROWS_AT_ONCE = 64, ON_FAT_BORDER = 2 };

/* The shader's parameters are those of the tile, where a float is enough at any zoom. */
static tp_sample decode(const tp_pipeline *pipeline, const tp_view *view, tp_pixel pixel,
                        const tp_texel *const layers[TP_FLOAT_LAYERS])
{
    const float *place = layers[PLACE]->at;
    const float *last = layers[LAST_CORNER_AND_TILE]->at;
    const size_t index = (size_t)last[2] << 16U | (size_t)last[3];
    const tp_fat_borders *borders = pipeline->plan.borders;
    if (place[3] == ON_FAT_BORDER && borders != NULL && index < borders->quads.count) {
        return tp_fat_border_sample(borders, &pipeline->set, index, view, pixel);
    }
    const bool is_whole = index >= TP_WHOLE_PATCH_BIT;
    if (place[3] == 0 || (!is_whole && index >= pipeline->plan.tiles.count)) {
        return (tp_sample){.patch = TP_NO_PATCH};
    }
    const tp_tile whole = tp_whole_tile((uint32_t)index - TP_WHOLE_PATCH_BIT, 0);
    const tp_tile *tile = is_whole ? &whole : &pipeline->plan.tiles.items[index];
    const float *corners[3] = {layers[FIRST_CORNERS]->at, layers[FIRST_CORNERS]->at + 2, last};
    const float *normal = layers[NORMAL]->at;
    const tp_vec3 unit = tp_normalise((tp_vec3){normal[0], normal[1], normal[2]});
    tp_sample sample = {
        .patch = (int32_t)tile->patch,
        .depth = place[2] * tp_projection_unit(view),
        .normal = {(float)unit.x, (float)unit.y, (float)unit.z},
    };
    for (int k = TP_U; k <= TP_V; k++) {
        const double tile_size = tile->range[k].to - tile->range[k].from;
        sample.st[k] = tile->range[k].from + 0.5 + tile_size * place[k];
        for (int corner = 0; corner < 3; corner++) {
            sample.corners[corner][k] =
                (float)(tile_size * ((double)corners[corner][k] - place[k]));
        }
    }
    return sample;
}

static void read_band(const tp_pipeline *pipeline, const tp_view *view, int bottom, int rows,
                      tp_texel *band, tp_sample *samples)
{
    const size_t width = (size_t)view->width;
    const size_t layer_size = width * ROWS_AT_ONCE;
    for (GLenum layer = 0; layer < TP_FLOAT_LAYERS; layer++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + layer);
        glReadPixels(0, bottom, view->width, rows, GL_RGBA, GL_FLOAT, &band[layer * layer_size]);
    }
    for (int row = 0; row < rows; row++) {
        tp_sample *line = &samples[(size_t)(view->height - 1 - bottom - row) * width];
        for (size_t x = 0; x < width; x++) {
            const tp_texel *first = &band[(size_t)row * width + x];
            const tp_texel *const layers[TP_FLOAT_LAYERS] = {
                first, first + layer_size, first + 2 * layer_size, first + 3 * layer_size};
            line[x] =
                decode(pipeline, view,
                       (tp_pixel){(double)x + 0.5, view->height - bottom - row - 0.5}, layers);
        }
    }
}

static bool read_back(const tp_pipeline *pipeline, const tp_view *view, tp_probe *probe,
                      tp_error *error)
{
    const size_t width = (size_t)view->width;
    tp_texel *band = calloc(width * ROWS_AT_ONCE * TP_FLOAT_LAYERS, sizeof *band);
    tp_sample *samples = calloc(width * (size_t)view->height, sizeof *samples);
    bool ok = (band != NULL && samples != NULL) || TP_FAIL_MEMORY(error);
    for (int bottom = 0; ok && bottom < view->height; bottom += ROWS_AT_ONCE) {
        const int left = view->height - bottom;
        read_band(pipeline, view, bottom, left < ROWS_AT_ONCE ? left : ROWS_AT_ONCE, band, samples);
        ok = tp_driver_check("reading the framebuffer", error);
    }
    free(band);
    if (!ok) {
        free(samples);
        return false;
    }
    *probe = (tp_probe){.width = view->width,
                        .height = view->height,
                        .samples = samples,
                        .is_adaptive = pipeline->detail.level == 0};
    return true;
}

bool tp_probe_draw(tp_pipeline *pipeline, const tp_view *view, tp_probe *probe,
                   tp_frame_stats *stats, tp_error *error)
{
    tp_float_target target;
    const tp_variant variant = {.output = TP_OUTPUT_PROBE};
    const bool ok = tp_float_target_open(&target, view->width, view->height, error) &&
                    tp_pipeline_draw(pipeline, view, variant, stats, error) &&
                    read_back(pipeline, view, probe, error);
    tp_float_target_close(&target);
    return ok;
}
