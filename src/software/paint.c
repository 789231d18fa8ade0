/* Antialiases by painting one whole layer for each sample position, and averaging the layers. */
#include "software/paint.h"

#include "base/colour.h"
#include "overlay/overlay.h"
#include "reference/raster.h"
#include "software/curves.h"
#include "software/fragment.h"
#include "software/ground.h"
#include "software/strokes.h"
#include "software/tiles.h"
#include "view/curve_pen.h"

#include <float.h>
#include <stdlib.h>

/* From the pixel's centre: the standard pattern of 4x multisampling, with y downward. */
static const tp_pixel rotated_grid[] = {
    {-0.125, 0.375},
    {0.375, 0.125},
    {-0.375, -0.125},
    {0.125, -0.375},
};

typedef struct {
    const tp_view *view;
    const tp_style *style;
    bool per_sample;
    tp_reference *reference;
    tp_layout surfaces, curves;
    tp_strokes strokes;
    size_t pixel_count;
    tp_vec4 *layer, *mean; /* premultiplied, in linear light */
    double *depths;        /* of the layer's surfaces */
} painter;

/* Paints one layer. */
typedef struct {
    const painter *owner;
    tp_pixel offset;
    tp_view shifted; /* so that the centres of its pixels are the layer's samples */
    bool snaps;
    const tp_ref_facet *facet;
} brush;

static void paint_sample(void *user, const tp_ref_hit *hit)
{
    const brush *tool = user;
    const painter *self = tool->owner;
    if (!(hit->depth < self->depths[hit->pixel])) {
        return;
    }
    const tp_pixel offset = self->per_sample ? tool->offset : (tp_pixel){0, 0};
    const tp_fragment_source source = {
        .view = self->view,
        .facet = tool->facet,
        .blend = tp_ref_facet_sample(tool->facet, hit->shares),
        .centre = {hit->x + 0.5 + offset.x, hit->y + 0.5 + offset.y},
        .footprint = self->per_sample ? 0.5 : 1,
    };
    if (tool->facet->is_trimmed && !tp_ref_patch_keeps(tool->facet->patch, source.blend.st)) {
        return;
    }
    const tp_fragment fragment = tp_fragment_of(&source, self->style);
    const tp_vec4 colour = tp_shade_fragment(&fragment);
    const bool wireframe = (self->style->overlays & TP_OVERLAY_WIREFRAME) != 0;
    const double wire = wireframe ? tp_fragment_wire(&source) : 1;
    self->layer[hit->pixel] =
        (tp_vec4){colour.x * wire, colour.y * wire, colour.z * wire, colour.w};
    self->depths[hit->pixel] = hit->depth;
}

/* A GPU moves each vertex to a fine grid, which decides the samples that find a thin gap. */
static tp_vec3 snapped(const tp_view *view, tp_vec3 position)
{
    if (position.z < view->near) {
        return position;
    }
    const double steps = 1U << TP_SUBPIXEL_BITS;
    /* Not a half, or rounding errors would settle the ties that round numbers make. */
    const double bias = 0.50001;
    const tp_pixel at = tp_view_project(view, position);
    const double size = tp_view_pixel_size(view, position.z);
    position.x += size * (floor(at.x * steps + bias) / steps - at.x);
    position.y -= size * (floor(at.y * steps + bias) / steps - at.y);
    return position;
}

/* Neighbouring patches round a common vertex differently; the grid must not then pull it apart. */
static bool may_snap(const painter *self)
{
    const tp_patch_set *set = &self->surfaces.set;
    const double rounding = DBL_EPSILON * (tp_length(set->origin) + set->unit);
    return rounding < 1e-9 * tp_view_pixel_size(self->view, self->view->near);
}

static void paint_facet(void *user, const tp_ref_facet *facet)
{
    brush *tool = user;
    tool->facet = facet;
    tp_ref_facet on_grid = *facet;
    for (int k = 0; k < 3 && tool->snaps; k++) {
        tp_vec3 *position = &on_grid.corners[k].vertex.position;
        *position = snapped(tool->owner->view, *position);
    }
    tp_ref_rasterise(&tool->shifted, &on_grid, paint_sample, tool);
}

static void paint_border(void *user, const tp_ref_facet *facet, size_t quad)
{
    (void)quad;
    paint_facet(user, facet);
}

static bool paint_layer(const painter *self, tp_pixel offset, tp_frame_stats *stats,
                        tp_error *error)
{
    const float *srgb = self->style->background;
    const tp_vec4 background = tp_colour_premultiply(tp_colour_from_srgb(srgb), srgb[3]);
    for (size_t at = 0; at < self->pixel_count; at++) {
        self->layer[at] = background;
        self->depths[at] = INFINITY;
    }
    tp_paint_ground(self->layer, self->view, self->style);
    brush tool = {.owner = self, .offset = offset, .shifted = *self->view, .snaps = may_snap(self)};
    tool.shifted.centre_x -= offset.x;
    tool.shifted.centre_y -= offset.y;
    stats->triangles =
        tp_layout_emit_facets(self->reference, &self->surfaces, self->view, paint_facet, &tool);
    tp_layout_emit_borders(self->reference, &self->surfaces, paint_border, &tool);
    if (!tp_paint_curves(&(tp_curve_request){self->reference, self->view, &self->curves, stats},
                         self->style, self->depths, self->layer, error)) {
        return false;
    }
    tp_paint_strokes(self->layer, self->depths, &self->strokes, self->view);
    return true;
}

static bool paint_layers(const painter *self, bool antialias, tp_frame_stats *stats,
                         tp_error *error)
{
    const size_t count = antialias ? TP_COUNT(rotated_grid) : 1;
    for (size_t i = 0; i < count; i++) {
        if (!paint_layer(self, antialias ? rotated_grid[i] : (tp_pixel){0, 0}, stats, error)) {
            return false;
        }
        for (size_t at = 0; at < self->pixel_count; at++) {
            self->mean[at] = tp_add_scaled(self->mean[at], 1.0 / (double)count, self->layer[at]);
        }
    }
    return true;
}

static uint8_t to_byte(double value)
{
    return (uint8_t)(255 * tp_saturate(value) + 0.5);
}

static bool develop(const painter *self, tp_image *image, tp_error *error)
{
    uint8_t *rgba = calloc(self->pixel_count, 4);
    if (!rgba) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t at = 0; at < self->pixel_count; at++) {
        if (self->mean[at].w > 0) {
            const tp_vec3 colour = tp_affine(self->mean[at]);
            rgba[4 * at] = to_byte(tp_srgb_encode(colour.x));
            rgba[4 * at + 1] = to_byte(tp_srgb_encode(colour.y));
            rgba[4 * at + 2] = to_byte(tp_srgb_encode(colour.z));
            rgba[4 * at + 3] = to_byte(self->mean[at].w);
        }
    }
    *image = (tp_image){self->view->width, self->view->height, rgba};
    return true;
}

bool tp_paint(const tp_scene *scene, const tp_view *view, tp_detail detail, const tp_style *style,
              int samples, tp_image *image, tp_frame_stats *stats, tp_error *error)
{
    const size_t pixel_count = (size_t)view->width * (size_t)view->height;
    painter self = {
        .view = view,
        .style = style,
        .per_sample = samples > 1 && tp_style_suits_samples(style),
        .reference = tp_reference_create(scene, error),
        .pixel_count = pixel_count,
        .layer = calloc(pixel_count, sizeof(tp_vec4)),
        .mean = calloc(pixel_count, sizeof(tp_vec4)),
        .depths = calloc(pixel_count, sizeof(double)),
    };
    tp_overlay_cache cache = {0};
    tp_frame_stats counted = {0};
    const tp_overlay_request request = tp_overlay_request_of(scene, view, detail, style);
    const double reach = tp_curve_pen_of(style).reach;
    const bool ok =
        self.reference && ((self.layer && self.mean && self.depths) || TP_FAIL_MEMORY(error)) &&
        tp_layout_surfaces(&self.surfaces, scene, view, detail, error) &&
        tp_layout_curves(&self.curves, scene, view, detail, reach, error) &&
        tp_overlay_strokes(&self.strokes, &cache, &request, error) &&
        paint_layers(&self, samples > 1, &counted, error) && develop(&self, image, error);
    if (stats) {
        *stats = counted;
    }
    free(self.depths);
    free(self.mean);
    free(self.layer);
    TP_FREE(self.strokes);
    tp_overlay_cache_clear(&cache);
    tp_layout_free(&self.curves);
    tp_layout_free(&self.surfaces);
    tp_reference_destroy(self.reference);
    return ok;
}
