/* What both renderers are asked for, and what they hand back. */
#ifndef TP_VIEW_PICTURE_H
#define TP_VIEW_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

enum { TP_MAX_LEVEL = 4096 };

enum { TP_MAX_PICTURE_SIDE = 65536, TP_MAX_PICTURE_PIXELS = 16384 * 16384 };

/* Along the line of sight, an adaptive mesh may be off by this many tolerances. Without a limit a
 * bump that faces the eye would be drawn, and lit, flat. */
enum { TP_DEPTH_ALLOWANCE = 4 };

typedef enum {
    TP_SPACING_EQUAL,
    TP_SPACING_FRACTIONAL_ODD,
    TP_SPACING_FRACTIONAL_EVEN,
    TP_SPACING_COUNT,
} tp_spacing;

/* Into how many parts an edge of this level is divided. */
unsigned tp_spacing_cells(tp_spacing spacing, float level);

typedef struct {
    double level;     /* 1 to TP_MAX_LEVEL along every edge of every patch; 0 is adaptive */
    double tolerance; /* pixels, when adaptive */
    tp_spacing spacing;
} tp_detail;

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
} tp_overlay;

enum { TP_OVERLAY_COUNT = 12 }; /* their bits are 1 << 0 and on */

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
} tp_style;

static inline bool tp_shade_needs_texture(tp_shade shade)
{
    return shade == TP_SHADE_TEXTURE || shade == TP_SHADE_UNLIT;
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

/* 8-bit sRGB with straight alpha, top row first. Release it with free(image.rgba). */
typedef struct {
    int width, height;
    uint8_t *rgba;
} tp_image;

/* An image that may have 16 bits a channel. Release it with tp_deep_image_free. */
typedef struct {
    tp_image image; /* the high bytes */
    uint8_t *low;   /* laid out alike; NULL for 8 bits, where each repeats its high byte */
} tp_deep_image;

/* Leaves it zeroed. */
void tp_deep_image_free(tp_deep_image *deep);

enum { TP_NO_SURFACE = -1 };

/* What was drawn at the centre of one pixel. */
typedef struct {
    double uv[2]; /* in the surface's parameters */
    double depth; /* z in eye space */
    /* The triangle's corners, as offsets from uv. Their centroid lies inside the patch, which
     * tells on which side of a crease or break the pixel belongs. */
    float corners[3][2];
    float normal[3]; /* unit, in model space, along dS/du × dS/dv whichever side is seen */
    int32_t surface; /* or TP_NO_SURFACE, and the rest means nothing */
} tp_sample;

/* The point of a drawn curve that is nearest to the centre of one pixel. Zero is none. */
typedef struct {
    double t;         /* from 0 to 1 over the whole curve */
    double inside;    /* a parameter well inside the same span, which settles the side of a break */
    double depth;     /* z in eye space */
    float to_line[2]; /* in pixels, from the pixel's centre to that point */
    uint32_t curve;
    bool drawn;
} tp_curve_sample;

/* Top row first. Release it with tp_probe_free. */
typedef struct {
    int width, height;
    tp_sample *samples;
    tp_curve_sample *curves; /* NULL without curves; surfaces do not hide them here */
} tp_probe;

/* Leaves it zeroed. */
void tp_probe_free(tp_probe *probe);

typedef struct {
    uint64_t triangles;
    uint64_t segments; /* of curves */
} tp_frame_stats;

/* The words that the command line uses. NULL for any other value, or for several bits. */
const char *tp_shade_name(tp_shade shade);
const char *tp_spacing_name(tp_spacing spacing);
const char *tp_overlay_name(tp_overlay overlay);

#endif
