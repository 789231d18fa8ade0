#include "view/texture.h"

#include "base/colour.h"

#include <stdlib.h>

/* Along the longer side of a pixel's footprint. glsl/shading/patterns.glsl has the same. */
enum { TAPS = 4 };

/* Shares of a blend go in steps, so that rounding cannot tint a texel that lies on a pixel. */
enum { FILTER_STEPS = 32 };

static double in_steps(double value)
{
    return round(value * FILTER_STEPS) / FILTER_STEPS;
}

static tp_vec4 mix(tp_vec4 a, tp_vec4 b, double share)
{
    return tp_add_scaled(tp_add_scaled((tp_vec4){0}, 1 - share, a), share, b);
}

static uint8_t *texel_at(const tp_image *image, int x, int y)
{
    return &image->rgba[4 * ((size_t)y * (size_t)image->width + (size_t)x)];
}

static tp_vec4 decode(const tp_texture *texture, const uint8_t *texel)
{
    const float *decoded = texture->decoded;
    return tp_colour_premultiply((tp_vec3){decoded[texel[0]], decoded[texel[1]], decoded[texel[2]]},
                                 texel[3] / 255.0);
}

static void encode(tp_vec4 light, uint8_t *texel)
{
    const double channels[3] = {light.x, light.y, light.z};
    for (int k = 0; k < 3 && light.w > 0; k++) {
        texel[k] = (uint8_t)lround(255 * tp_saturate(tp_srgb_encode(channels[k] / light.w)));
    }
    texel[3] = (uint8_t)lround(255 * tp_saturate(light.w));
}

/* How much of texel i lies between two places along a row. */
static double overlap(int i, double from, double to)
{
    return fmin(i + 1, to) - fmax(i, from);
}

/* The mean over a rectangle, which at odd sizes cuts through texels. */
static tp_vec4 average(const tp_texture *texture, const tp_image *image, const double x[2],
                       const double y[2])
{
    const double whole = (x[1] - x[0]) * (y[1] - y[0]);
    tp_vec4 sum = {0};
    for (int row = (int)y[0]; row < y[1] && row < image->height; row++) {
        for (int column = (int)x[0]; column < x[1] && column < image->width; column++) {
            const double area = overlap(column, x[0], x[1]) * overlap(row, y[0], y[1]);
            sum = tp_add_scaled(sum, area / whole, decode(texture, texel_at(image, column, row)));
        }
    }
    return sum;
}

static bool halve(const tp_texture *texture, const tp_image *whole, tp_image *half)
{
    half->width = whole->width > 1 ? whole->width / 2 : 1;
    half->height = whole->height > 1 ? whole->height / 2 : 1;
    half->rgba = calloc((size_t)half->width * (size_t)half->height, 4);
    const double across = (double)whole->width / half->width;
    const double down = (double)whole->height / half->height;
    for (int y = 0; half->rgba && y < half->height; y++) {
        for (int x = 0; x < half->width; x++) {
            encode(average(texture, whole, (double[]){x * across, (x + 1) * across},
                           (double[]){y * down, (y + 1) * down}),
                   texel_at(half, x, y));
        }
    }
    return half->rgba != NULL;
}

tp_texture *tp_texture_create(tp_image *image, tp_error *error)
{
    tp_image taken = *image;
    *image = (tp_image){0};
    tp_texture *texture = calloc(1, sizeof *texture);
    if (!texture) {
        tp_image_free(&taken);
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        texture->decoded[byte] = (float)tp_srgb_decode(byte / 255.0);
    }
    texture->levels[texture->level_count++] = taken;
    for (tp_image *last = texture->levels; last->width > 1 || last->height > 1; last++) {
        if (!halve(texture, last, last + 1)) {
            tp_texture_destroy(texture);
            (void)TP_FAIL_MEMORY(error);
            return NULL;
        }
        texture->level_count++;
    }
    return texture;
}

void tp_texture_destroy(tp_texture *texture)
{
    for (int i = 0; texture && i < texture->level_count; i++) {
        tp_image_free(&texture->levels[i]);
    }
    free(texture);
}

/* The two texels round a place from 0 to 1, and the share of the second. */
static double neighbours(double place, int count, int index[2])
{
    const double along = fmin(fmax(place * count - 0.5, 0), count - 1);
    index[0] = (int)along;
    index[1] = index[0] + 1 < count ? index[0] + 1 : index[0];
    return in_steps(along - index[0]);
}

static tp_vec4 bilinear(const tp_texture *texture, int level, double u, double v)
{
    const tp_image *image = &texture->levels[level];
    int x[2];
    int y[2];
    const double across = neighbours(u, image->width, x);
    const double down = neighbours(1 - v, image->height, y);
    tp_vec4 rows[2];
    for (int k = 0; k < 2; k++) {
        rows[k] = mix(decode(texture, texel_at(image, x[0], y[k])),
                      decode(texture, texel_at(image, x[1], y[k])), across);
    }
    return mix(rows[0], rows[1], down);
}

tp_vec4 tp_texture_sample(const tp_texture *texture, const double uv[2], const double per_x[2],
                          const double per_y[2], tp_vec4 behind)
{
    const tp_image *full = &texture->levels[0];
    const double x_texels = hypot(per_x[0] * full->width, per_x[1] * full->height);
    const double y_texels = hypot(per_y[0] * full->width, per_y[1] * full->height);
    const double *longer = x_texels > y_texels ? per_x : per_y;
    const double longest = fmax(x_texels, y_texels);
    /* A texel is already a mean over its own width, so the taps add only what is missing. */
    const double reach = longest < 1 + 1.0 / FILTER_STEPS ? 0 : sqrt(1 - 1 / (longest * longest));
    const double footprint = fmax(fmin(x_texels, y_texels), longest / TAPS);
    const double level = fmin(in_steps(log2(fmax(footprint, 1))), texture->level_count - 1);
    const int finer = (int)level;
    const int coarser = (int)ceil(level);

    tp_vec4 mean = {0};
    for (int tap = 0; tap < TAPS; tap++) {
        const double along = ((tap + 0.5) / TAPS - 0.5) * reach;
        const double u = uv[0] + along * longer[0];
        const double v = uv[1] + along * longer[1];
        mean = tp_add_scaled(
            mean, 1.0 / TAPS,
            mix(bilinear(texture, finer, u, v), bilinear(texture, coarser, u, v), level - finer));
    }
    return tp_add_scaled(mean, 1 - mean.w, behind);
}
