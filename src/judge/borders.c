#include "judge/borders.h"

#include "reference/raster.h"

enum { MOST_HALVINGS = 48, LONGEST_PIXELS = 16 };

typedef struct {
    tp_ref_patch patch;
    double st[2];
} surface_point;

/* A trim beyond the surface is followed along the surface's border. */
static surface_point point_on(const tp_ref_tracer *tracer, const tp_ref_border *border,
                              double share)
{
    surface_point point;
    if (border->piece == NULL) {
        point.patch = tp_ref_patch_at(tracer->reference, border->edge / TP_REF_EDGES);
        tp_ref_edge_st(border->edge, share, point.st);
        return point;
    }
    tp_uv uv = tp_ref_trim_piece_at(border->piece, share);
    for (int k = TP_U; k <= TP_V; k++) {
        uv.at[k] = fmin(fmax(uv.at[k], 0), 1);
    }
    point.patch = tp_ref_patch_holding(tracer->reference, border->surface, uv, point.st);
    return point;
}

static tp_vec3 seen_at(const tp_ref_tracer *tracer, const tp_ref_border *border, double share)
{
    const surface_point point = point_on(tracer, border, share);
    return tp_view_to_eye(tracer->view, tp_ref_patch_evaluate(&point.patch, point.st).position);
}

/* Whether the tracer wants anything within `slack` of the chord. */
static bool is_wanted(const tp_ref_tracer *tracer, const tp_vec3 ends[2], double slack)
{
    const tp_view *view = tracer->view;
    const tp_box hull = tp_box_grown(tp_box_with((tp_box){ends[0], ends[0]}, ends[1]), slack);
    tp_box box = tp_box_empty();
    for (unsigned corner = 0; corner < 8; corner++) {
        const tp_vec3 place = {(corner & 1U ? hull.max : hull.min).x,
                               (corner & 2U ? hull.max : hull.min).y,
                               fmax((corner & 4U ? hull.max : hull.min).z, view->near)};
        const tp_pixel pixel = tp_view_project(view, place);
        box = tp_box_with(box, (tp_vec3){pixel.x, pixel.y, place.z});
    }
    return hull.max.z >= view->near && tracer->wanted(tracer->user, box);
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool list_parts(const tp_ref_tracer *tracer, tp_ref_border border, int halvings, int unsure,
                       tp_ref_borders *borders)
{
    const tp_vec3 chord = tp_sub(border.ends[1], border.ends[0]);
    tp_vec3 inner[3];
    double deviation = 0;
    for (int i = 0; i < 3; i++) {
        const double share = (i + 1) / 4.0;
        inner[i] = seen_at(tracer, &border,
                           border.shares[0] + share * (border.shares[1] - border.shares[0]));
        deviation = fmax(
            deviation, tp_length(tp_sub(tp_sub(inner[i], border.ends[0]), tp_scale(chord, share))));
    }
    const double nearest = fmin(border.ends[0].z, border.ends[1].z);
    const double pixel = tp_view_pixel_size(tracer->view, fmax(nearest, tracer->view->near));
    const double length = tp_length(chord) / pixel;
    if (halvings >= unsure) {
        if (!is_wanted(tracer, border.ends, 2 * deviation)) {
            return true;
        }
        if (halvings == MOST_HALVINGS ||
            (deviation <= tracer->tolerance * pixel / 2 &&
             length <= (nearest < tracer->view->near ? tracer->tolerance : LONGEST_PIXELS))) {
            return nearest < tracer->view->near || TP_PUSH(*borders, border);
        }
    }
    tp_ref_border halves[2] = {border, border};
    halves[0].shares[1] = halves[1].shares[0] = (border.shares[0] + border.shares[1]) / 2;
    halves[0].ends[1] = halves[1].ends[0] = inner[1];
    return list_parts(tracer, halves[0], halvings + 1, unsure, borders) &&
           list_parts(tracer, halves[1], halvings + 1, unsure, borders);
}

/* The samples can be trusted with a cubic's worth of wiggles. */
static int halvings_for(const tp_ref_tracer *tracer, const tp_ref_border *border)
{
    const tp_ref_surface *surface = tp_reference_surface(tracer->reference, border->surface);
    double wiggles = 0;
    for (size_t k = TP_U; k <= TP_V; k++) {
        const double spans =
            border->piece == NULL
                ? border->edge % TP_REF_EDGES / 2 == k
                : fabs(border->piece->ends[1].at[k] - border->piece->ends[0].at[k]) *
                      (double)surface->axis[k].span_count;
        wiggles += spans * surface->degree[k] / 3;
    }
    return (int)fmin(ceil(log2(fmax(wiggles, 1))), 16) +
           2 * tp_lattice_exists(&tp_reference_scene(tracer->reference)->lattice);
}

static bool list_whole(const tp_ref_tracer *tracer, tp_ref_border border, tp_ref_borders *borders)
{
    border.shares[1] = 1;
    border.ends[0] = seen_at(tracer, &border, 0);
    border.ends[1] = seen_at(tracer, &border, 1);
    return list_parts(tracer, border, 0, halvings_for(tracer, &border), borders);
}

bool tp_ref_list_borders(const tp_ref_tracer *tracer, tp_ref_borders *borders)
{
    const tp_scene *scene = tp_reference_scene(tracer->reference);
    bool ok = true;
    for (size_t edge = 0; ok && edge < TP_REF_EDGES * scene->patch_count; edge++) {
        if (tracer->edges[edge].kind == TP_REF_EDGE_BORDER) {
            const size_t surface =
                tp_ref_patch_at(tracer->reference, edge / TP_REF_EDGES).surface_index;
            ok = list_whole(tracer, (tp_ref_border){.surface = surface, .edge = edge}, borders);
        }
    }
    for (size_t surface = 0; surface < scene->surfaces.count; surface++) {
        const tp_ref_trim *trim = tp_reference_trim(tracer->reference, surface);
        for (size_t i = 0; ok && i < trim->pieces.count; i++) {
            ok = list_whole(tracer,
                            (tp_ref_border){.surface = surface, .piece = &trim->pieces.items[i]},
                            borders);
        }
    }
    return ok;
}

/* Kept points within the border's own patch, if it is an edge, or else within its surface. */
static bool holds(const tp_ref_border *border, const tp_ref_patch *patch, const double st[2])
{
    double uv[2];
    tp_ref_patch_uv(patch, st, uv);
    const double *place = border->piece == NULL ? st : uv;
    return fabs(place[TP_U] - 0.5) < 0.5 && fabs(place[TP_V] - 0.5) < 0.5 &&
           tp_ref_patch_keeps(patch, st);
}

/* The way on screen in which the surface goes on, at right angles to the border. It is zero
 * unless exactly one side is kept, and that is not seen edge-on. */
static tp_vec3 inward_at(const tp_ref_tracer *tracer, const tp_ref_border *border, double share)
{
    const double step = 1e-6;
    const surface_point point = point_on(tracer, border, share);
    tp_vec3 way = border->edge % TP_REF_EDGES / 2 == TP_U ? (tp_vec3){1, 0, 0} : (tp_vec3){0, 1, 0};
    if (border->piece != NULL) {
        const tp_uv a = tp_ref_trim_piece_at(border->piece, share - 1e-4);
        const tp_uv b = tp_ref_trim_piece_at(border->piece, share + 1e-4);
        const tp_ref_span *spans = point.patch.span;
        way = tp_normalise(
            (tp_vec3){(b.at[TP_U] - a.at[TP_U]) / (spans[TP_U].end - spans[TP_U].start),
                      (b.at[TP_V] - a.at[TP_V]) / (spans[TP_V].end - spans[TP_V].start), 0});
    }
    const double *st = point.st;
    const int side = holds(border, &point.patch,
                           (const double[]){st[TP_U] - step * way.y, st[TP_V] + step * way.x}) -
                     holds(border, &point.patch,
                           (const double[]){st[TP_U] + step * way.y, st[TP_V] - step * way.x});
    const tp_ref_local local = tp_ref_patch_evaluate(&point.patch, st);
    const tp_vec3 place = tp_view_to_eye(tracer->view, local.position);
    const tp_vec3 sight = tracer->view->ortho ? (tp_vec3){0, 0, 1} : tp_scale(place, 1 / place.z);
    tp_vec3 ways[2] = {tp_add(tp_scale(local.ds, way.x), tp_scale(local.dt, way.y)),
                       tp_sub(tp_scale(local.dt, way.x), tp_scale(local.ds, way.y))};
    for (size_t i = 0; i < 2; i++) {
        const tp_vec3 turned = tp_view_rotate(tracer->view, tp_normalise(ways[i]));
        ways[i] = tp_sub(turned, tp_scale(sight, turned.z));
    }
    const double facing = tp_cross(ways[0], ways[1]).z;
    const tp_vec3 left = tp_normalise((tp_vec3){-ways[0].y, ways[0].x, 0});
    return tp_scale(left, fabs(facing) > 0.02 ? side * copysign(1, facing) : 0);
}

/* Returns the distance from the place to the border's line, which may be met a little beyond this
 * stretch of it. */
static double approach(const tp_ref_tracer *tracer, const tp_ref_border *border, tp_vec3 place,
                       double *share)
{
    const double length = border->shares[1] - border->shares[0];
    const tp_vec3 chord = tp_sub(border->ends[1], border->ends[0]);
    *share = border->shares[0] + length / 2;
    tp_vec3 offset = {0};
    for (int i = 0; i < 6; i++) {
        *share = fmin(
            fmax(*share + length * tp_dot(offset, chord) / (tp_dot(chord, chord) + 1e-300), 0), 1);
        offset = tp_sub(place, seen_at(tracer, border, *share));
    }
    return tp_length(offset);
}

bool tp_ref_borders_meet(const tp_ref_tracer *tracer, const tp_ref_border *own,
                         const tp_ref_border *other, tp_pixel pixel, double widest)
{
    double share = 0;
    (void)tp_ref_segment_distance(tp_view_project(tracer->view, own->ends[0]),
                                  tp_view_project(tracer->view, own->ends[1]), pixel, &share);
    share = own->shares[0] + share * (own->shares[1] - own->shares[0]);
    double there = 0;
    return (own->piece != other->piece || own->edge != other->edge) &&
           approach(tracer, other, seen_at(tracer, own, share), &there) <= widest &&
           tp_dot(inward_at(tracer, own, share), inward_at(tracer, other, there)) < -0.99;
}
