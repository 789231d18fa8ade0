/* An image and its mipmaps, which both renderers sample alike. */
#ifndef TP_VIEW_TEXTURE_H
#define TP_VIEW_TEXTURE_H

#include "base/error.h"
#include "base/image.h"
#include "base/vec.h"

enum { TP_MAX_MIPMAPS = 31 };

/* Each level has straight alpha and is half the size of the last, rounded down, until one texel is
 * left. */
typedef struct tp_texture {
    tp_image levels[TP_MAX_MIPMAPS];
    int level_count;
    float decoded[256]; /* the linear light of each byte */
} tp_texture;

/* Takes over the image, also on failure. NULL on failure. */
tp_texture *tp_texture_create(tp_image *image, tp_error *error);
void tp_texture_destroy(tp_texture *texture);

/* Premultiplied, in linear light, laid over `behind` and filtered over a pixel whose sides are
 * these steps in (u, v). The image's bottom left corner is (0, 0). */
tp_vec4 tp_texture_sample(const tp_texture *texture, const double uv[2], const double per_x[2],
                          const double per_y[2], tp_vec4 behind);

#endif
