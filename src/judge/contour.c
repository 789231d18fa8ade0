#include "judge/contour.h"

#include "judge/inspect.h"
#include "reference/raster.h"

/* A cosine below which rounding could put a surface on either side of edge-on. */
static const double edge_on = 1e-5;

static void emit_segment(const tp_ref_tracer *tracer, tp_ref_vertex a, tp_ref_vertex b)
{
    const double near = tracer->view->near;
    if (a.position.z < near && b.position.z < near) {
        return;
    }
    if (a.position.z < near) {
        a = tp_ref_near_crossing(tracer->view, &b, &a);
    } else if (b.position.z < near) {
        b = tp_ref_near_crossing(tracer->view, &a, &b);
    }
    tracer->emit(tracer->user, a.position, b.position);
}

static bool is_wanted(const tp_ref_tracer *tracer, const tp_ref_vertex corners[3])
{
    tp_box box = tp_box_empty();
    for (int k = 0; k < 3; k++) {
        if (corners[k].position.z < tracer->view->near) {
            return true;
        }
        const tp_pixel pixel = tp_view_project(tracer->view, corners[k].position);
        box = tp_box_with(box, (tp_vec3){pixel.x, pixel.y, corners[k].position.z});
    }
    return tracer->wanted(tracer->user, box);
}

static double facing_at(const tp_view *view, const tp_ref_patch *patch, const double st[2])
{
    const tp_ref_local local = tp_ref_patch_evaluate(patch, st);
    return tp_ref_facing(view, tp_ref_patch_normal(patch, st, &local),
                         tp_view_to_eye(view, local.position));
}

/* Its sign tells on which side of an edge, followed forward on screen, the edge's patch lies. */
static double side_of_edge(const tp_ref_tracer *tracer, size_t edge, double along)
{
    static const double handedness[TP_REF_EDGES] = {1, -1, -1, 1};
    const tp_ref_patch patch = tp_ref_patch_at(tracer->reference, edge / TP_REF_EDGES);
    double st[2];
    tp_ref_edge_st(edge, along, st);
    return handedness[edge % TP_REF_EDGES] * facing_at(tracer->view, &patch, st);
}

static bool folds_between(const tp_ref_tracer *tracer, size_t edge, double start, double end)
{
    const tp_ref_edge *seam = &tracer->edges[edge];
    const double places[] = {start, (start + end) / 2, end};
    for (size_t k = 0; k < TP_COUNT(places); k++) {
        const double own = side_of_edge(tracer, edge, places[k]);
        const double other = seam->reversed ? -side_of_edge(tracer, seam->partner, 1 - places[k])
                                            : side_of_edge(tracer, seam->partner, places[k]);
        if (own * other > 0 || fmin(fabs(own), fabs(other)) < edge_on) {
            return true;
        }
    }
    return false;
}

/* Emits the side of a triangle from a to b if it follows a patch edge that is a contour. */
static void trace_patch_edges(const tp_ref_tracer *tracer, const tp_ref_patch *patch,
                              const tp_ref_vertex *a, const tp_ref_vertex *b)
{
    for (int direction = 0; direction < 2; direction++) {
        const double side = a->st[1 - direction];
        if (side != b->st[1 - direction] || (side != 0 && side != 1)) {
            continue;
        }
        const size_t edge = patch->index * TP_REF_EDGES + 2 * (size_t)direction + (size_t)side;
        if (tracer->edges[edge].kind == TP_REF_EDGE_SHARED &&
            folds_between(tracer, edge, a->st[direction], b->st[direction])) {
            emit_segment(tracer, *a, *b);
        }
    }
}

/* Joins the places on the triangle's sides at which the exact surface is edge-on. */
static void trace_silhouette(const tp_ref_tracer *tracer, const tp_ref_patch *patch,
                             const tp_ref_vertex corners[3])
{
    double facing[3];
    for (int k = 0; k < 3; k++) {
        facing[k] = facing_at(tracer->view, patch, corners[k].st);
    }
    tp_ref_vertex places[3];
    size_t count = 0;
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        if (fabs(facing[k]) < edge_on) {
            places[count++] = corners[k];
        } else if (facing[k] * facing[next] < 0) {
            places[count++] = tp_ref_vertex_between(&corners[k], &corners[next],
                                                    facing[k] / (facing[k] - facing[next]));
        }
    }
    for (size_t k = 0; k < count; k++) {
        emit_segment(tracer, places[k], places[(k + 1) % count]);
    }
}

static void trace_triangle(void *user, const tp_ref_patch *patch, const tp_ref_vertex corners[3])
{
    const tp_ref_tracer *tracer = user;
    if (!is_wanted(tracer, corners)) {
        return;
    }
    for (int k = 0; k < 3; k++) {
        trace_patch_edges(tracer, patch, &corners[k], &corners[(k + 1) % 3]);
    }
    trace_silhouette(tracer, patch, corners);
}

bool tp_ref_trace_contours(const tp_ref_tracer *tracer, tp_error *error)
{
    tp_ref_tracer job = *tracer;
    const tp_ref_dicer dicer = {
        .view = tracer->view,
        .tolerance = tracer->tolerance,
        .margin = tracer->margin,
        .emit = trace_triangle,
        .user = &job,
    };
    for (size_t i = 0; i < tp_reference_scene(tracer->reference)->patch_count; i++) {
        const tp_ref_patch patch = tp_ref_patch_at(tracer->reference, i);
        if (!tp_ref_dice(&dicer, &patch, error)) {
            return false;
        }
    }
    return true;
}
