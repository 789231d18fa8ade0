#include "overlay/trace.h"

#include "base/colour.h"

enum { MOST_HALVINGS = 40 };

/* The eye finds corners in a line sooner than in an outline, so lines get no more than this. */
static const double coarsest_tolerance = 0.25;

/* A thinner line only tints the surface, and crowded models have thousands of them. */
static const float faintest_width = 0.15F;

tp_tracer tp_tracer_make(tp_strokes *strokes, const tp_view *view, tp_detail detail)
{
    const bool adaptive = detail.level == 0 && detail.tolerance > 0;
    const double tolerance = adaptive ? detail.tolerance : coarsest_tolerance;
    return (tp_tracer){strokes, view, fmin(tolerance, coarsest_tolerance),
                       TP_DEPTH_ALLOWANCE * tolerance};
}

bool tp_is_out_of_view(const tp_vec4 *points, int count, const tp_view *view, double margin)
{
    unsigned beyond = ~0U; /* a bit for each plane that all the points so far lie beyond */
    for (int i = 0; i < count && beyond != 0; i++) {
        const tp_vec4 p = points[i];
        const tp_vec3 seen = tp_view_rotate(view, tp_sub(tp_xyz(p), tp_scale(view->eye, p.w)));
        const double pixel = (view->ortho ? p.w : seen.z) / view->focal;
        const bool outside[] = {
            seen.x<-(view->centre_x + margin) * pixel, seen.x>(view->width - view->centre_x +
                                                               margin) *
                pixel,
            seen.y > (view->centre_y + margin) * pixel,
            seen.y < -(view->height - view->centre_y + margin) * pixel,
            seen.z < view->near * p.w,
        };
        unsigned bits = 0;
        for (unsigned k = 0; k < TP_COUNT(outside); k++) {
            bits |= (unsigned)outside[k] << k;
        }
        beyond &= bits;
    }
    return beyond != 0;
}

static double depth_of(const tp_view *view, tp_vec3 place)
{
    return tp_dot(tp_sub(place, view->eye), view->forward);
}

/* With positive weights the arc lies in the hull of its points, so they bound its distance from
 * the chord. That is taken in space, so that the depth is right too. */
static bool is_straight(const tp_tracer *tracer, const tp_bezier_curve *arc, const tp_vec3 ends[2])
{
    const tp_view *view = tracer->view;
    const double depth = fmax(fmin(depth_of(view, ends[0]), depth_of(view, ends[1])), view->near);
    const double limit = tracer->tolerance * tp_view_pixel_size(view, depth);
    const tp_vec3 chord = tp_sub(ends[1], ends[0]);
    const double square = tp_dot(chord, chord);
    for (int i = 1; i < arc->degree; i++) {
        if (arc->points[i].w <= 0) {
            return false;
        }
        const tp_vec3 offset = tp_sub(tp_affine(arc->points[i]), ends[0]);
        const double share = square > 0 ? tp_saturate(tp_dot(offset, chord) / square) : 0;
        const tp_vec3 away = tp_sub(offset, tp_scale(chord, share));
        /* The last term stops the halving where doubles can resolve no more. */
        if (tp_dot(away, away) > limit * limit + 1e-28 * tp_dot(ends[0], ends[0])) {
            return false;
        }
    }
    return true;
}

/* Along the line of sight, so its pixel stays. */
static tp_vec3 lifted(const tp_tracer *tracer, tp_vec3 place)
{
    const tp_view *view = tracer->view;
    const double share = tracer->lift / view->focal;
    return view->ortho ? tp_sub(place, tp_scale(view->forward, share))
                       : tp_add(place, tp_scale(tp_sub(view->eye, place), fmin(share, 0.5)));
}

/* Cuts the segment where the near plane cuts the surface. False when nothing is left. */
static bool cut_at_near_plane(const tp_view *view, tp_vec3 ends[2])
{
    return tp_clip_segment(ends, view->forward, -tp_dot(view->eye, view->forward) - view->near);
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool trace(const tp_tracer *tracer, const tp_bezier_curve *arc, tp_pen pen, int halvings)
{
    if (tp_is_out_of_view(arc->points, arc->degree + 1, tracer->view, pen.width + 1)) {
        return true;
    }
    tp_vec3 ends[2] = {tp_affine(arc->points[0]), tp_affine(arc->points[arc->degree])};
    if (halvings == MOST_HALVINGS || is_straight(tracer, arc, ends)) {
        if (!cut_at_near_plane(tracer->view, ends)) {
            return true;
        }
        const tp_stroke stroke = {{lifted(tracer, ends[0]), lifted(tracer, ends[1])}, pen};
        return TP_PUSH(*tracer->strokes, stroke);
    }
    tp_bezier_curve halves[2] = {*arc, *arc};
    tp_bezier_curve_cut(&halves[0], 0, 0.5);
    tp_bezier_curve_cut(&halves[1], 0.5, 1);
    return trace(tracer, &halves[0], pen, halvings + 1) &&
           trace(tracer, &halves[1], pen, halvings + 1);
}

bool tp_trace_arc(const tp_tracer *tracer, const tp_bezier_curve *arc, tp_pen pen)
{
    return !(pen.width >= faintest_width) || trace(tracer, arc, pen, 0);
}
