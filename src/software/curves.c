#include "software/curves.h"

#include "base/colour.h"
#include "reference/curve.h"
#include "reference/patch.h"
#include "reference/raster.h"
#include "software/strokes.h"
#include "software/tiles.h"
#include "view/curve_pen.h"

#include <stdlib.h>

typedef struct {
    tp_vec4 colour; /* premultiplied */
    double coverage, depth;
} blot;

typedef struct sheet sheet;
typedef void (*sample_user)(const sheet *page, size_t pixel, const tp_curve_sample *sample);

struct sheet {
    const tp_curve_request *request;
    tp_curve_pen pen;
    tp_shade shade;
    sample_user use;
    const tp_ref_segment *segment;
    blot *blots;              /* of a picture */
    tp_curve_sample *samples; /* of a probe */
};

static double distance_of(const tp_curve_sample *sample)
{
    return hypotf(sample->to_line[0], sample->to_line[1]);
}

static void visit_pixel(const void *user, int x, int y)
{
    const sheet *page = user;
    const tp_view *view = page->request->view;
    const tp_pixel *ends = page->segment->pixels;
    const tp_pixel centre = {x + 0.5, y + 0.5};
    double share = 0;
    if (tp_ref_segment_distance(ends[0], ends[1], centre, &share) >= page->pen.reach) {
        return;
    }
    const tp_ref_curve_vertex nearest = tp_ref_segment_at(page->segment, view, share);
    const tp_curve_sample sample = {
        .drawn = true,
        .curve = (uint32_t)page->segment->curve,
        .t = nearest.t,
        .span = (uint32_t)page->segment->own_span,
        .depth = tp_affine(nearest.point).z,
        .to_line = {(float)(ends[0].x + share * (ends[1].x - ends[0].x) - centre.x),
                    (float)(ends[0].y + share * (ends[1].y - ends[0].y) - centre.y)},
    };
    page->use(page, (size_t)y * (size_t)view->width + (size_t)x, &sample);
}

static void scan_segment(void *user, const tp_ref_segment *segment)
{
    sheet *page = user;
    page->segment = segment;
    tp_scan_segment(page->request->view, segment->pixels, page->pen.reach, visit_pixel, page);
}

static void draw(sheet *page, sample_user use)
{
    const tp_curve_request *request = page->request;
    const tp_ref_curve_dicer dicer = {request->reference, request->view, page->pen.reach,
                                      scan_segment, page};
    page->use = use;
    const uint64_t segments = tp_layout_emit_segments(&dicer, request->layout);
    if (request->stats) {
        request->stats->segments = segments;
    }
}

static double pulled(const tp_view *view, double depth, double pixels)
{
    const double pull = pixels * tp_view_pixel_size(view, depth);
    return depth - (view->ortho ? pull : fmin(pull, depth / 2));
}

static void lay_core(const sheet *page, size_t pixel, const tp_curve_sample *sample)
{
    if (page->pen.reach - distance_of(sample) >= 1) {
        page->blots[pixel].depth =
            fmin(page->blots[pixel].depth,
                 pulled(page->request->view, sample->depth, page->pen.bias - page->pen.thickness));
    }
}

static void lay_ink(const sheet *page, size_t pixel, const tp_curve_sample *sample)
{
    blot *here = &page->blots[pixel];
    if (pulled(page->request->view, sample->depth, page->pen.bias) > here->depth) {
        return;
    }
    float srgb[3];
    tp_curve_colour(&tp_reference_scene(page->request->reference)->curves.items[sample->curve],
                    page->segment->span, page->shade, srgb);
    const double ink = tp_saturate(page->pen.reach - distance_of(sample));
    here->colour =
        tp_add_scaled(tp_colour_premultiply(tp_colour_from_srgb(srgb), ink), 1 - ink, here->colour);
    here->coverage = fmax(here->coverage, ink * page->pen.opacity);
}

static size_t pixels_to_draw(const tp_reference *reference, const tp_view *view)
{
    return tp_reference_scene(reference)->curves.count > 0
               ? (size_t)view->width * (size_t)view->height
               : 0;
}

bool tp_paint_curves(const tp_curve_request *request, const tp_style *style, const double *depths,
                     tp_vec4 *layer, tp_error *error)
{
    const size_t count = pixels_to_draw(request->reference, request->view);
    if (count == 0) {
        return true;
    }
    blot *blots = calloc(count, sizeof *blots);
    if (!blots) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        blots[i].depth = depths[i];
    }
    sheet page = {
        .request = request, .pen = tp_curve_pen_of(style), .shade = style->shade, .blots = blots};
    draw(&page, lay_core);
    draw(&page, lay_ink);
    for (size_t i = 0; i < count; i++) {
        if (blots[i].coverage > 0) {
            layer[i] =
                tp_add_scaled(tp_colour_premultiply(tp_affine(blots[i].colour), blots[i].coverage),
                              1 - blots[i].coverage, layer[i]);
        }
    }
    free(blots);
    return true;
}

static void keep_nearest(const sheet *page, size_t pixel, const tp_curve_sample *sample)
{
    tp_curve_sample *kept = &page->samples[pixel];
    if (!kept->drawn || distance_of(sample) < distance_of(kept)) {
        *kept = *sample;
    }
}

bool tp_software_probe_curves(const tp_reference *reference, const tp_view *view, tp_detail detail,
                              tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    const size_t count = pixels_to_draw(reference, view);
    if (count == 0) {
        return true;
    }
    probe->curves = calloc(count, sizeof *probe->curves);
    if (!probe->curves) {
        return TP_FAIL_MEMORY(error);
    }
    tp_layout layout;
    const bool ok = tp_layout_curves(&layout, tp_reference_scene(reference), view, detail,
                                     TP_CURVE_PROBE_REACH, error);
    if (ok) {
        const tp_curve_request request = {reference, view, &layout, stats};
        draw(&(sheet){.request = &request,
                      .pen.reach = TP_CURVE_PROBE_REACH,
                      .samples = probe->curves},
             keep_nearest);
    }
    tp_layout_free(&layout);
    return ok;
}
