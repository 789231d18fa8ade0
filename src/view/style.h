/* The look that both renderers are asked for. */
#ifndef TP_VIEW_STYLE_H
#define TP_VIEW_STYLE_H

#include "base/vec.h"

typedef enum {
    TP_SHADE_LIT,
    TP_SHADE_NORMAL,
    TP_SHADE_PATCH,
    TP_SHADE_UV,
    TP_SHADE_GAUSSIAN,
    TP_SHADE_MEAN,
    TP_SHADE_ZEBRA,
    TP_SHADE_LEVEL,
    TP_SHADE_CHECKER,
    TP_SHADE_TEXTURE,
    TP_SHADE_UNLIT, /* the texture's own colours; where it is not opaque, the background shows */
    TP_SHADE_COUNT,
} tp_shade;

typedef enum {
    TP_OVERLAY_WIREFRAME = 1 << 0,
    TP_OVERLAY_CONTROL_NET = 1 << 1,
    TP_OVERLAY_BORDERS = 1 << 2,
    TP_OVERLAY_ISOLINES = 1 << 3,
    TP_OVERLAY_NORMALS = 1 << 4,
    TP_OVERLAY_AXES = 1 << 5,
    TP_OVERLAY_SEAMS = 1 << 6,
    TP_OVERLAY_HULL = 1 << 7,
    TP_OVERLAY_FRAME = 1 << 8,
    TP_OVERLAY_COMB = 1 << 9,
    TP_OVERLAY_CASTELJAU = 1 << 10,
    TP_OVERLAY_LATTICE = 1 << 11,
    TP_OVERLAY_EDGES = 1 << 12,
} tp_overlay;

enum { TP_OVERLAY_COUNT = 13 }; /* their bits are 1 << 0 and on */

/* Cuts away the points whose dot product with the normal is above the level. Zero is none. */
typedef struct {
    tp_vec3 normal;
    double level;
} tp_section;

static inline bool tp_section_exists(tp_section section)
{
    return tp_length(section.normal) > 0;
}

static inline double tp_section_height(tp_section section, tp_vec3 point)
{
    return tp_dot(section.normal, point) - section.level;
}

typedef struct {
    tp_shade shade;
    unsigned overlays;   /* tp_overlay bits */
    float background[4]; /* sRGB and alpha, 0 to 1 */
    /* The curvature at the ends of the colour scale, in the mode's own units; 0 stands for 1. */
    double curvature_range;
    /* Without one, a mode that needs it draws the checker. A renderer knows it by its address, so
     * it must stay alive and unchanged for as long as the renderer draws. */
    const struct tp_texture *texture;
    double t; /* where the frame and de Casteljau's construction stand: 0 to 1 along each curve */
    double line_width; /* of curves, in pixels; 0 stands for the default */
    /* The GPU shades each sample, as the software does, and not each pixel. That is slower, but
     * antialiases highlights, and they no longer depend on where a driver puts its centroid. */
    bool per_sample;
    bool contrast; /* control polygons and lattices take colours that no model has */
    const struct tp_ground *ground; /* may be NULL */
    tp_section section;             /* on the GPU only */
} tp_style;

static inline bool tp_shade_needs_texture(tp_shade shade)
{
    return shade == TP_SHADE_TEXTURE || shade == TP_SHADE_UNLIT;
}

/* The others use no normal, or always find the exact one along with the curvature. */
static inline bool tp_shade_is_lit_by_normal(tp_shade shade)
{
    return shade != TP_SHADE_UNLIT && shade != TP_SHADE_GAUSSIAN && shade != TP_SHADE_MEAN &&
           shade != TP_SHADE_ZEBRA;
}

/* The mode that is drawn. */
static inline tp_shade tp_style_shade(const tp_style *style)
{
    return tp_shade_needs_texture(style->shade) && !style->texture ? TP_SHADE_CHECKER
                                                                   : style->shade;
}

/* A texture is always filtered once for the whole pixel, so that it can come through unchanged. */
static inline bool tp_style_suits_samples(const tp_style *style)
{
    return !tp_shade_needs_texture(tp_style_shade(style));
}

static inline double tp_style_curvature_range(const tp_style *style)
{
    return style->curvature_range > 0 ? style->curvature_range : 1;
}

/* An initialiser for tp_style.background: the slate that the studio light is made for. */
#define TP_DEFAULT_BACKGROUND                                                                      \
    {                                                                                              \
        30 / 255.0F, 35 / 255.0F, 44 / 255.0F, 1                                                   \
    }

/* The words that the command line uses. NULL for any other value, or for several bits. */
const char *tp_shade_name(tp_shade shade);
const char *tp_overlay_name(tp_overlay overlay);

#endif
