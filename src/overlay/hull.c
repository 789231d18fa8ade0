/* Gift wrapping: a plane is folded round each edge until it meets the next face. */
#include "overlay/hull.h"

#include <stdlib.h>

/* Shares of the size. A plane figure printed to 6 digits is no thicker than the second. */
static const double touching_share = 1e-9;
static const double flat_share = 1e-5;

/* Seen from outside, its face lies to the left. */
typedef struct {
    size_t from, to;
    tp_vec3 normal;
    size_t sibling; /* 1 + the previous edge from the same point, or 0 */
} half_edge;

typedef struct {
    const tp_vec3 *points;
    size_t count;
    double tolerance;
    TP_ARRAY(half_edge) edges;
    size_t *last_edge; /* for each point, as `sibling` */
    size_t *face;      /* room for the points of one */
} wrapping;

/* 1 + its number, or 0. */
static size_t find_edge(const wrapping *job, size_t from, size_t to)
{
    size_t link = job->last_edge[from];
    while (link > 0 && job->edges.items[link - 1].to != to) {
        link = job->edges.items[link - 1].sibling;
    }
    return link;
}

/* The next corner of the face, anticlockwise. Of points that coincide it takes the first. */
static size_t next_corner(const wrapping *job, size_t members, size_t from, tp_vec3 normal)
{
    size_t best = from;
    tp_vec3 ahead = {0};
    double reach = 0;
    for (size_t i = 0; i < members; i++) {
        const tp_vec3 offset = tp_sub(job->points[job->face[i]], job->points[from]);
        const double left = tp_dot(tp_cross(ahead, offset), normal);
        if (left < -job->tolerance ||
            (left <= job->tolerance && tp_length(offset) > reach + job->tolerance)) {
            best = job->face[i];
            ahead = tp_normalise(offset);
            reach = tp_length(offset);
        }
    }
    return best;
}

/* Adds the outline of the points that lie within `thickness` of the plane. */
static bool add_face(wrapping *job, tp_vec3 origin, tp_vec3 normal, double thickness)
{
    size_t members = 0;
    size_t corner = 0;
    double reach = -INFINITY;
    for (size_t i = 0; i < job->count; i++) {
        const tp_vec3 offset = tp_sub(job->points[i], origin);
        if (fabs(tp_dot(offset, normal)) <= thickness) {
            job->face[members++] = i;
            if (tp_length(offset) > reach + job->tolerance) {
                reach = tp_length(offset);
                corner = i;
            }
        }
    }
    for (size_t i = 0; i < members; i++) {
        const half_edge edge = {corner, next_corner(job, members, corner, normal), normal,
                                job->last_edge[corner]};
        if (edge.to == corner || find_edge(job, corner, edge.to) > 0) {
            break;
        }
        if (!TP_PUSH(job->edges, edge)) {
            return false;
        }
        job->last_edge[corner] = job->edges.count;
        corner = edge.to;
    }
    return true;
}

/* Turns a plane that touches the hull about a line in it, until it meets a point. */
static size_t fold(const wrapping *job, tp_vec3 origin, tp_vec3 hinge, tp_vec3 *normal)
{
    const tp_vec3 onward = tp_cross(tp_normalise(hinge), *normal);
    double least = INFINITY;
    size_t met = 0;
    for (size_t i = 0; i < job->count; i++) {
        const tp_vec3 offset = tp_sub(job->points[i], origin);
        const double x = tp_dot(offset, onward);
        const double y = fabs(tp_dot(offset, *normal));
        const double angle = fabs(x) + y > job->tolerance ? atan2(y, x) : INFINITY;
        if (angle < least) {
            least = angle;
            met = i;
        }
    }
    least = fmin(least, TP_PI);
    *normal = tp_add(tp_scale(*normal, cos(least)), tp_scale(onward, sin(least)));
    return met;
}

/* The longest offset from the first point, once its parts along two unit or zero vectors are gone.
 */
static tp_vec3 widest(const wrapping *job, tp_vec3 a, tp_vec3 b)
{
    tp_vec3 longest = {0};
    for (size_t i = 0; i < job->count; i++) {
        tp_vec3 offset = tp_sub(job->points[i], job->points[0]);
        offset =
            tp_sub(offset, tp_add(tp_scale(a, tp_dot(offset, a)), tp_scale(b, tp_dot(offset, b))));
        longest = tp_dot(offset, offset) > tp_dot(longest, longest) ? offset : longest;
    }
    return longest;
}

static bool wrap(wrapping *job)
{
    const tp_vec3 none = {0};
    const tp_vec3 longest = widest(job, none, none);
    const double size = tp_length(longest);
    job->tolerance = touching_share * size + 1e-14 * tp_length(job->points[0]);
    const tp_vec3 along = tp_normalise(longest);
    const tp_vec3 wide = widest(job, along, none);
    const tp_vec3 across = tp_length(wide) > job->tolerance ? tp_normalise(wide) : none;
    if (tp_length(widest(job, along, across)) <= flat_share * size + job->tolerance) {
        return add_face(job, job->points[0], tp_cross(along, across), INFINITY);
    }
    /* The plane across the longest offset touches the hull at its end. */
    const tp_vec3 tip = tp_add(job->points[0], longest);
    tp_vec3 normal = along;
    const size_t second = fold(job, tip, across, &normal);
    (void)fold(job, tip, tp_sub(job->points[second], tip), &normal);
    bool ok = add_face(job, tip, normal, job->tolerance);
    /* Euler's formula limits the edges, whatever rounding does. */
    for (size_t i = 0; ok && i < job->edges.count && i < 6 * job->count; i++) {
        half_edge edge = job->edges.items[i];
        if (find_edge(job, edge.to, edge.from) == 0) {
            const tp_vec3 origin = job->points[edge.from];
            (void)fold(job, origin, tp_sub(job->points[edge.to], origin), &edge.normal);
            ok = add_face(job, origin, edge.normal, job->tolerance);
        }
    }
    return ok;
}

bool tp_hull_draw(tp_strokes *strokes, const tp_vec3 *points, size_t count, tp_pen pen)
{
    if (count < 2) {
        return true;
    }
    wrapping job = {.points = points, .count = count};
    job.last_edge = calloc(count, sizeof *job.last_edge);
    job.face = calloc(count, sizeof *job.face);
    bool ok = job.last_edge != NULL && job.face != NULL && wrap(&job);
    for (size_t i = 0; ok && i < job.edges.count; i++) {
        const half_edge *edge = &job.edges.items[i];
        const tp_stroke stroke = {{points[edge->from], points[edge->to]}, pen};
        ok = find_edge(&job, edge->to, edge->from) > i || TP_PUSH(*strokes, stroke);
    }
    TP_FREE(job.edges);
    free(job.last_edge);
    free(job.face);
    return ok;
}
