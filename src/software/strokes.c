#include "software/strokes.h"

#include "base/colour.h"

typedef struct {
    tp_vec4 *layer;
    const double *depths;
    const tp_view *view;
    bool hidden; /* which parts this pass draws */
} ink_pass;

typedef struct {
    const ink_pass *pass;
    tp_projected_stroke shape;
    tp_pixel span;
    double reach; /* no ink lies further from the centre line */
    tp_vec3 colour;
    double opacity;
    bool square_ends;
} mark;

/* The parameter of the point of the stroke's line that is nearest to a pixel. */
static double nearest(const mark *line, tp_pixel offset)
{
    const tp_pixel span = line->span;
    return (offset.x * span.x + offset.y * span.y) / fmax(span.x * span.x + span.y * span.y, 1e-12);
}

static void ink_pixel(const void *user, int x, int y)
{
    const mark *line = user;
    const ink_pass *pass = line->pass;
    const tp_pixel offset = {x + 0.5 - line->shape.ends[0].x, y + 0.5 - line->shape.ends[0].y};
    const double along = nearest(line, offset);
    if (line->square_ends && (along <= 0 || along > 1)) {
        return;
    }
    const double t = tp_saturate(along);
    const double distance = hypot(offset.x - t * line->span.x, offset.y - t * line->span.y);
    const double *depths = line->shape.depths;
    const double depth = pass->view->ortho ? (1 - t) * depths[0] + t * depths[1]
                                           : 1 / ((1 - t) / depths[0] + t / depths[1]);

    const size_t at = (size_t)y * (size_t)pass->view->width + (size_t)x;
    const bool hidden = depth > pass->depths[at];
    if (hidden == pass->hidden) {
        const double alpha = tp_saturate(line->reach - distance) * line->opacity;
        pass->layer[at] =
            tp_add_scaled(tp_colour_premultiply(line->colour, alpha), 1 - alpha, pass->layer[at]);
    }
}

/* The pixels, of `count`, whose centres lie within `reach` of the interval between a and b. */
static void pixel_range(double a, double b, double reach, int count, int range[2])
{
    range[0] = (int)fmin(fmax(ceil(fmin(a, b) - reach - 0.5), 0), count);
    range[1] = (int)fmax(fmin(floor(fmax(a, b) + reach - 0.5), count - 1), -1);
}

void tp_scan_segment(const tp_view *view, const tp_pixel ends[2], double reach,
                     void (*visit)(const void *user, int x, int y), const void *user)
{
    const tp_pixel from = ends[0];
    const tp_pixel span = {ends[1].x - from.x, ends[1].y - from.y};
    int rows[2];
    pixel_range(from.y, from.y + span.y, reach, view->height, rows);
    for (int y = rows[0]; y <= rows[1]; y++) {
        /* Only the stretch that passes within reach of this row can ink it. */
        const double rise = y + 0.5 - from.y;
        const double first = span.y == 0 ? 0 : tp_saturate((rise - reach) / span.y);
        const double last = span.y == 0 ? 1 : tp_saturate((rise + reach) / span.y);
        int columns[2];
        pixel_range(from.x + first * span.x, from.x + last * span.x, reach, view->width, columns);
        for (int x = columns[0]; x <= columns[1]; x++) {
            visit(user, x, y);
        }
    }
}

static void ink_all(const ink_pass *pass, const tp_strokes *strokes)
{
    for (size_t i = 0; i < strokes->count; i++) {
        const tp_stroke *stroke = &strokes->items[i];
        mark line = {.pass = pass,
                     .opacity = tp_pen_opacity(stroke->pen, pass->hidden),
                     .square_ends = stroke->pen.kind == TP_PEN_INLAID};
        if (line.opacity > 0 && tp_stroke_project(stroke, pass->view, &line.shape)) {
            const tp_pixel *ends = line.shape.ends;
            line.span = (tp_pixel){ends[1].x - ends[0].x, ends[1].y - ends[0].y};
            line.reach = 0.5 * fmax(stroke->pen.width, 1) + 0.5;
            line.colour = tp_colour_from_srgb(stroke->pen.colour);
            tp_scan_segment(pass->view, ends, line.reach, ink_pixel, &line);
        }
    }
}

void tp_paint_strokes(tp_vec4 *layer, const double *depths, const tp_strokes *strokes,
                      const tp_view *view)
{
    ink_all(&(ink_pass){layer, depths, view, .hidden = true}, strokes);
    ink_all(&(ink_pass){layer, depths, view, .hidden = false}, strokes);
}
