/* Shears each patch so that the ray is the z axis, and halves the pieces that may hold it. */
#include "measure/pick.h"

#include "measure/differential.h"
#include "scene/span.h"

enum { MOST_HALVINGS = 72, MOST_PIECES = 20000 };

/* A piece whose size is this share of its patch's counts as a point. */
static const double point_share = 1e-9;

typedef struct {
    double from[2], size[2];
} rectangle;

typedef struct {
    double near, far;  /* the depths still of interest */
    double point_size; /* in this patch */
    int pieces_left;   /* bounds the work on a patch that lies along the ray */
    bool found;        /* in this patch */
    tp_uv uv;
    tp_outline outline;
} ray_search;

/* Whether plane · point is above `slack` for every point, or below -slack for every point. */
static int side_of(const tp_bezier_patch *net, tp_vec4 plane, double slack)
{
    bool above = true;
    bool below = true;
    for (int i = 0; i < tp_bezier_patch_point_count(net) && (above || below); i++) {
        const tp_vec4 p = net->points[i];
        const double value = tp_dot(tp_xyz(plane), tp_xyz(p)) + plane.w * p.w;
        above = above && value > slack * p.w;
        below = below && value < -slack * p.w;
    }
    return above ? 1 : -(int)below;
}

static bool misses(const tp_bezier_patch *net, const ray_search *search)
{
    const double slack = search->point_size;
    if (side_of(net, (tp_vec4){1, 0, 0, 0}, slack) != 0 ||
        side_of(net, (tp_vec4){0, 1, 0, 0}, slack) != 0 ||
        side_of(net, (tp_vec4){0, 0, 1, -search->near}, 0) < 0 ||
        side_of(net, (tp_vec4){0, 0, 1, 4 * slack - search->far}, 0) > 0) {
        return true;
    }
    /* A box is loose round a thin, slanted piece. */
    for (unsigned corner = 1; corner <= 2; corner++) {
        const tp_vec3 chord =
            tp_sub(tp_affine(tp_bezier_patch_corner(net, corner)), tp_affine(net->points[0]));
        const tp_vec3 across = tp_normalise((tp_vec3){-chord.y, chord.x, 0});
        if (side_of(net, (tp_vec4){across.x, across.y, 0, 0}, slack) != 0) {
            return true;
        }
    }
    return false;
}

/* The longest step between neighbouring points, times the degree. */
static double extent(const tp_bezier_patch *net, int direction)
{
    const int row = net->degree[TP_U] + 1;
    const int stride = direction == TP_U ? 1 : row;
    const tp_vec3 origin = tp_affine(net->points[0]);
    double longest = 0;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        if ((direction == TP_U ? i % row : i / row) > 0) {
            const tp_vec4 step = tp_add_scaled(net->points[i], -1, net->points[i - stride]);
            const double weight = fmax(fabs(net->points[i].w), fabs(net->points[i - stride].w));
            const double length = tp_length(tp_sub(tp_xyz(step), tp_scale(origin, step.w)));
            longest = weight > 0 ? fmax(longest, length / weight) : longest;
        }
    }
    return longest * net->degree[direction];
}

static void accept(ray_search *search, const tp_bezier_patch *net, rectangle part)
{
    const double depth = tp_affine(tp_bezier_patch_at(net, 0.5, 0.5)).z;
    const tp_uv middle = {
        {part.from[TP_U] + part.size[TP_U] / 2, part.from[TP_V] + part.size[TP_V] / 2}};
    if (depth >= search->near && depth < search->far && tp_outline_holds(search->outline, middle)) {
        search->far = depth;
        search->found = true;
        search->uv = middle;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static void descend(ray_search *search, const tp_bezier_patch *net, rectangle part, int halvings)
{
    if (search->pieces_left-- <= 0 || misses(net, search)) {
        return;
    }
    const double extents[2] = {extent(net, TP_U), extent(net, TP_V)};
    const int direction = extents[TP_V] > extents[TP_U] ? TP_V : TP_U;
    if (extents[direction] <= search->point_size || halvings == MOST_HALVINGS) {
        accept(search, net, part);
        return;
    }
    const tp_vec4 end = tp_bezier_patch_corner(net, 1U << (unsigned)direction);
    const int nearer = tp_affine(end).z < tp_affine(net->points[0]).z;
    part.size[direction] /= 2;
    for (int turn = 0; turn < 2; turn++) {
        const int half = turn == 0 ? nearer : 1 - nearer;
        tp_bezier_patch piece;
        tp_bezier_patch_copy(&piece, net);
        tp_bezier_patch_restrict(&piece, direction, 0.5 * half, 0.5 * (half + 1));
        rectangle inner = part;
        inner.from[direction] += half * part.size[direction];
        descend(search, &piece, inner, halvings + 1);
    }
}

static void shear_onto_ray(tp_bezier_patch *net, const tp_view *view, tp_pixel pixel)
{
    const double x = (pixel.x - view->centre_x) / view->focal;
    const double y = (view->centre_y - pixel.y) / view->focal;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        const tp_vec4 p = net->points[i];
        const tp_vec3 seen = tp_view_rotate(view, tp_sub(tp_xyz(p), tp_scale(view->eye, p.w)));
        const double reach = view->ortho ? p.w : seen.z;
        net->points[i] = (tp_vec4){seen.x - x * reach, seen.y - y * reach, seen.z, p.w};
    }
}

static void describe(tp_hit *hit, const tp_scene *scene, size_t number, const double uv[2])
{
    const tp_object *surface = &scene->surfaces.items[hit->surface];
    double domain[2][2];
    tp_object_patch_domain(surface, number, domain);
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const double *range = domain[direction];
        hit->uv[direction] = range[0] + uv[direction] * (range[1] - range[0]);
    }
    tp_bezier_patch net;
    tp_object_net(surface, number, &net);
    hit->point = tp_bezier_patch_partials(&net, &scene->lattice, uv[TP_U], uv[TP_V], 0).point;
}

bool tp_pick(const tp_scene *scene, const tp_view *view, tp_pixel pixel, tp_hit *hit)
{
    ray_search search = {.near = view->near, .far = INFINITY};
    tp_walk walk = {.scene = scene};
    tp_bezier_patch net;
    size_t patch = 0;
    for (tp_walk at = walk; tp_walk_next(&walk, &net); at = walk, patch++) {
        shear_onto_ray(&net, view, pixel);
        search.point_size =
            point_share * tp_box_diagonal(tp_bezier_patch_rough_box(&net, tp_box_empty()));
        search.pieces_left = MOST_PIECES;
        search.found = false;
        search.outline = walk.outline;
        descend(&search, &net, (rectangle){{0, 0}, {1, 1}}, 0);
        if (search.found) {
            *hit = (tp_hit){.surface = at.surface, .patch = patch, .depth = search.far};
            describe(hit, scene, at.patch, search.uv.at);
        }
    }
    return isfinite(search.far);
}
