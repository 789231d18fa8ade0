#include "overlay/curve.h"

#include "bezier/lattice_fit.h"
#include "overlay/hull.h"
#include "scene/span.h"

#include <stdlib.h>

enum { ARROW_PIXELS = 64, HEAD_PIXELS = 9, MOST_HULL_HALVINGS = 8 };

static const tp_pen hull_pen = {{0.66F, 0.55F, 0.92F}, 1.25F, TP_PEN_GHOSTED};
static const tp_pen circle_pen = {{0.58F, 0.64F, 0.72F}, 0.9F, TP_PEN_GHOSTED};
static const tp_pen bezier_pen = {{0.58F, 0.64F, 0.72F}, 1.1F, TP_PEN_GHOSTED};
static const tp_pen rim_pen = {{0.05F, 0.06F, 0.09F}, 11, TP_PEN_ON_TOP};
static const tp_pen spot_pen = {{1, 1, 1}, 7.5F, TP_PEN_ON_TOP};

/* For the tangent, the normal and the binormal. */
static const tp_pen arrow_pens[3] = {
    {{0.96F, 0.33F, 0.30F}, 2.2F, TP_PEN_ON_TOP},
    {{0.33F, 0.82F, 0.42F}, 2.2F, TP_PEN_ON_TOP},
    {{0.32F, 0.58F, 1.00F}, 2.2F, TP_PEN_ON_TOP},
};

/* For the rounds of the construction, in turn. */
static const tp_pen round_pens[] = {
    {{0.20F, 0.78F, 0.68F}, 1.5F, TP_PEN_GHOSTED},
    {{0.93F, 0.42F, 0.68F}, 1.5F, TP_PEN_GHOSTED},
    {{0.62F, 0.80F, 0.25F}, 1.5F, TP_PEN_GHOSTED},
    {{0.55F, 0.55F, 1.00F}, 1.5F, TP_PEN_GHOSTED},
};

static bool add_spot(tp_strokes *strokes, tp_vec3 place)
{
    return tp_strokes_add(strokes, place, place, rim_pen) &&
           tp_strokes_add(strokes, place, place, spot_pen);
}

static bool are_positive(const tp_vec4 *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(points[i].w > 0)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const tp_curve *curve;
    TP_ARRAY(tp_vec3) places;
    bool ok;
} hull_points;

static void gather(hull_points *all, const tp_vec4 *points, size_t count)
{
    for (size_t i = 0; all->ok && i < count; i++) {
        all->ok = !(points[i].w > 0) || TP_PUSH(all->places, tp_affine(points[i]));
    }
}

/* Only positive weights keep a piece within its hull, and halving makes them so. */
static int gather_piece(const tp_bezier_patch *piece, int depth, void *context)
{
    hull_points *all = context;
    const tp_curve *curve = all->curve;
    tp_bezier_patch net;
    tp_bezier_patch_copy(&net, piece);
    const double tolerance = 1e-5 * curve->size + 16 * curve->noise;
    const bool fits = !tp_lattice_exists(curve->lattice) ||
                      tp_bezier_patch_deform(&net, curve->lattice, tolerance) <= tolerance;
    const size_t count = (size_t)tp_bezier_patch_point_count(&net);
    if (depth < MOST_HULL_HALVINGS && !(fits && are_positive(net.points, count))) {
        return TP_U;
    }
    gather(all, net.points, count);
    return TP_SUBDIVISION_DONE;
}

bool tp_curve_draw_hull(tp_strokes *strokes, const tp_curve *curve)
{
    const tp_object *shape = curve->shape;
    const tp_axis *axis = &shape->axis[TP_U];
    hull_points all = {.curve = curve, .ok = true};
    if (tp_axis_is_convex(axis) && shape->solved == NULL &&
        are_positive(shape->points, axis->count) && !tp_lattice_exists(curve->lattice)) {
        gather(&all, shape->points, axis->count);
    } else {
        for (size_t number = 0; number < curve->span_count; number++) {
            tp_curve_span span;
            tp_curve_get_span(curve, number, &span);
            tp_bezier_patch_subdivide(&span.net, gather_piece, &all);
        }
    }
    const bool ok = all.ok && tp_hull_draw(strokes, all.places.items, all.places.count, hull_pen);
    TP_FREE(all.places);
    return ok;
}

/* In four rational quarters. One much larger than the curve would only clutter the picture. */
static bool add_osculating_circle(const tp_tracer *tracer, const tp_frenet *at, double size)
{
    if (fabs(at->curvature) * size < 1.25) {
        return true;
    }
    const tp_vec3 centre = tp_add(at->point, tp_scale(at->normal, 1 / at->curvature));
    tp_vec3 from = tp_sub(at->point, centre);
    bool ok = tp_strokes_add(tracer->strokes, centre, centre, tp_pen_of_width(circle_pen, 4));
    for (int quarter = 0; ok && quarter < 4; quarter++) {
        const tp_vec3 to = tp_cross(at->binormal, from);
        const tp_vec3 offsets[3] = {from, tp_add(from, to), to};
        tp_bezier_curve arc = {.degree = 2};
        for (int i = 0; i < 3; i++) {
            const tp_vec3 place = tp_add(centre, offsets[i]);
            arc.points[i] =
                tp_scale4((tp_vec4){place.x, place.y, place.z, 1}, i == 1 ? sqrt(0.5) : 1);
        }
        ok = tp_trace_arc(tracer, &arc, circle_pen);
        from = to;
    }
    return ok;
}

/* Its head faces the eye, and shrinks as the arrow turns along the line of sight. */
static bool add_arrow(const tp_tracer *tracer, tp_vec3 foot, tp_vec3 direction, tp_pen pen)
{
    const tp_view *view = tracer->view;
    const double pixel = tp_view_pixel_size(view, fmax(tp_view_to_eye(view, foot).z, view->near));
    const tp_vec3 sight = view->ortho ? view->forward : tp_normalise(tp_sub(foot, view->eye));
    const tp_vec3 tip = tp_add(foot, tp_scale(direction, ARROW_PIXELS * pixel));
    const tp_vec3 neck = tp_sub(tip, tp_scale(direction, HEAD_PIXELS * pixel));
    const tp_vec3 barb = tp_scale(tp_cross(direction, sight), 0.36 * HEAD_PIXELS * pixel);
    bool ok = tp_strokes_add(tracer->strokes, foot, tip, pen);
    for (int i = -2; ok && i <= 2; i++) {
        ok = tp_strokes_add(tracer->strokes, tip, tp_add(neck, tp_scale(barb, i / 2.0)), pen);
    }
    return ok;
}

bool tp_curve_draw_frame(const tp_tracer *tracer, const tp_curve *curve, double u)
{
    const tp_frenet at = tp_curve_frenet(curve, u);
    const tp_vec3 directions[3] = {at.tangent, at.normal, at.binormal};
    bool ok = add_osculating_circle(tracer, &at, curve->size);
    for (int i = 2; ok && i >= 0; i--) {
        ok = add_arrow(tracer, at.point, directions[i], arrow_pens[i]);
    }
    return ok && add_spot(tracer->strokes, at.point);
}

/* A point of no weight lies at infinity, and is left out. */
static bool add_polygon(tp_strokes *strokes, const tp_vec4 *points, int count, tp_pen pen)
{
    bool ok = true;
    for (int reach = 1; reach >= 0; reach--) {
        for (int i = reach; ok && i < count; i++) {
            ok = points[i - reach].w == 0 || points[i].w == 0 ||
                 tp_strokes_add(strokes, tp_affine(points[i - reach]), tp_affine(points[i]),
                                reach > 0 ? pen : tp_pen_of_width(pen, 5.5F));
        }
    }
    return ok;
}

bool tp_curve_draw_casteljau(tp_strokes *strokes, const tp_curve *curve, double u)
{
    tp_curve_span span;
    const double t = tp_curve_find_span(curve, u, &span);
    const tp_vec3 deformed = tp_span_place(&span, t);
    tp_vec4 *points = span.net.points;
    const int degree = span.net.degree[TP_U];
    bool ok = true;
    for (int round = 0; ok && round < degree; round++) {
        const tp_pen pen =
            round == 0 ? bezier_pen : round_pens[(size_t)(round - 1) % TP_COUNT(round_pens)];
        ok = add_polygon(strokes, points, degree - round + 1, pen);
        for (int i = 0; i < degree - round; i++) {
            points[i] = tp_lerp4(points[i], points[i + 1], t);
        }
    }
    if (ok && tp_lattice_exists(curve->lattice)) {
        ok = add_polygon(strokes,
                         (const tp_vec4[]){points[0], {deformed.x, deformed.y, deformed.z, 1}}, 2,
                         circle_pen);
    }
    return ok && add_spot(strokes, deformed);
}
