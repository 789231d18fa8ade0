/* Bounds by branch and bound: only a piece whose net reaches past the box so far is divided. */
#include "measure/bounds.h"

#include "measure/edge.h"
#include "scene/span.h"

#include <float.h>

/* Side 2k is the greatest value of coordinate k, and side 2k + 1 that of its negative. */
enum { SIDES = 6, MOST_TRIMMED_HALVINGS = 26 };

typedef struct {
    double reached[SIDES]; /* by points of the shape */
    double proven[SIDES];  /* no accepted piece goes further */
    double precision;      /* as a share of the diagonal */
    double slack;          /* and in model units */
    int side;
} bounds_search;

static const double final_precision = 2.5e-8;

static double toward(tp_vec4 point, int side)
{
    const double coordinates[3] = {point.x, point.y, point.z};
    return side % 2 == 0 ? coordinates[side / 2] : -coordinates[side / 2];
}

static bool reach_corners(bounds_search *search, const tp_bezier_patch *net)
{
    bool grew = false;
    for (unsigned corner = 0; corner < 4; corner++) {
        const tp_vec4 point = tp_bezier_patch_corner(net, corner);
        for (int side = 0; side < SIDES; side++) {
            if (toward(point, side) > search->reached[side] * point.w) {
                search->reached[side] = toward(point, side) / point.w;
                grew = true;
            }
        }
    }
    return grew;
}

static void set_precision(bounds_search *search, double precision)
{
    const double *reached = search->reached;
    const tp_vec3 size = {reached[0] + reached[1], reached[2] + reached[3],
                          reached[4] + reached[5]};
    search->precision = precision;
    search->slack = precision * tp_length(size);
}

/* The shape stays within a limit if x - limit * w has no positive coefficient. That holds for
 * weights of 0 or below too, where the convex hull says nothing. */
static bool stays_within(const tp_bezier_patch *net, int side, double limit, double *excess)
{
    bool within = true;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        excess[i] = toward(net->points[i], side) - limit * net->points[i].w;
        within = within && excess[i] <= 0;
    }
    return within;
}

static void accept(bounds_search *search, const tp_bezier_patch *piece)
{
    double *proven = &search->proven[search->side];
    for (int i = 0; i < tp_bezier_patch_point_count(piece); i++) {
        const tp_vec4 point = piece->points[i];
        if (point.w > 0 && toward(point, search->side) > *proven * point.w) {
            *proven = toward(point, search->side) / point.w;
        }
    }
}

static int bound_piece(const tp_bezier_patch *piece, int depth, void *context)
{
    bounds_search *search = context;
    if (reach_corners(search, piece)) {
        set_precision(search, search->precision);
    }
    const double reached = search->reached[search->side];
    const double limit = reached + search->slack + 16 * DBL_EPSILON * fabs(reached);
    double excess[TP_MAX_ORDER * TP_MAX_ORDER];
    if (!stays_within(piece, search->side, limit, excess) && depth < TP_MAX_SUBDIVISION_DEPTH) {
        return tp_bezier_patch_rougher_direction(piece, excess);
    }
    if (search->precision == final_precision) {
        accept(search, piece);
    }
    return TP_SUBDIVISION_DONE;
}

/* The coarse pass finds the neighbourhood of the summit, so that the fine one need not creep up
 * every slope that leads to it. */
static void bound_side(bounds_search *search, const tp_bezier_patch *net)
{
    const double precisions[] = {1e-3, final_precision};
    for (size_t pass = 0; pass < TP_COUNT(precisions); pass++) {
        tp_bezier_patch piece;
        tp_bezier_patch_copy(&piece, net);
        set_precision(search, precisions[pass]);
        tp_bezier_patch_subdivide(&piece, bound_piece, search);
    }
}

static bool is_monotonic(const tp_bezier_patch *net, const double *values, int direction,
                         double slack)
{
    const int row = net->degree[TP_U] + 1;
    bool rises = true;
    bool falls = true;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        if ((direction == TP_U ? i % row : i / row) > 0) {
            const double step = values[i] - values[i - (direction == TP_U ? 1 : row)];
            rises = rises && step >= -slack * fabs(net->points[i].w);
            falls = falls && step <= slack * fabs(net->points[i].w);
        }
    }
    return rises || falls;
}

/* The outline has been searched, so only a summit away from it is left to find. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_TRIMMED_HALVINGS */
static void bound_inside(bounds_search *search, const tp_bezier_patch *net, tp_outline outline,
                         tp_rectangle part, int halvings)
{
    double excess[TP_MAX_ORDER * TP_MAX_ORDER];
    const double slack = 1e-9 * search->slack / search->precision;
    if (stays_within(net, search->side, search->reached[search->side] + slack, excess) ||
        is_monotonic(net, excess, TP_U, slack) || is_monotonic(net, excess, TP_V, slack)) {
        return;
    }
    const tp_trim_state state = tp_outline_classify(outline, part);
    if (state == TP_KEPT) {
        bound_side(search, net);
    }
    for (int half = 0; half < 2 && state == TP_TRIMMED && halvings < MOST_TRIMMED_HALVINGS;
         half++) {
        tp_bezier_patch piece;
        tp_bezier_patch_copy(&piece, net);
        tp_bezier_patch_restrict(&piece, halvings % 2, 0.5 * half, 0.5 * (half + 1));
        bound_inside(search, &piece, outline, tp_rectangle_half(part, halvings % 2, half),
                     halvings + 1);
    }
}

static void bound_net(bounds_search *search, const tp_bezier_patch *net)
{
    for (int side = 0; side < SIDES; side++) {
        double excess[TP_MAX_ORDER * TP_MAX_ORDER];
        if (!stays_within(net, side, search->reached[side], excess)) {
            search->side = side;
            bound_side(search, net);
        }
    }
}

static void bound_trimmed(bounds_search *search, const tp_bezier_patch *net, tp_outline outline)
{
    const tp_box hull = tp_bezier_patch_hull(net);
    const double *reached = search->reached;
    if (hull.max.x <= reached[0] && -hull.min.x <= reached[1] && hull.max.y <= reached[2] &&
        -hull.min.y <= reached[3] && hull.max.z <= reached[4] && -hull.min.z <= reached[5]) {
        return;
    }
    for (size_t i = 0; i < outline.count; i++) {
        tp_bezier_patch line;
        tp_bezier_patch_path_net(net, &outline.arcs[i], &line);
        bound_net(search, &line);
    }
    set_precision(search, final_precision);
    for (search->side = 0; search->side < SIDES; search->side++) {
        bound_inside(search, net, outline, TP_UNIT_SQUARE, 0);
    }
}

static void reach_outline(bounds_search *search, const tp_bezier_patch *net, tp_outline outline)
{
    tp_bezier_patch point;
    point.degree[TP_U] = point.degree[TP_V] = 0;
    for (size_t i = 0; i < outline.count; i++) {
        point.points[0] = tp_bezier_patch_at(net, outline.arcs[i].ends[0].at[TP_U],
                                             outline.arcs[i].ends[0].at[TP_V]);
        (void)reach_corners(search, &point);
    }
}

tp_box tp_scene_bounds(const tp_scene *scene)
{
    bounds_search search = {0};
    for (int side = 0; side < SIDES; side++) {
        search.reached[side] = search.proven[side] = -INFINITY;
    }
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene, .with_curves = true}; tp_walk_next(&walk, &net);) {
        if (walk.outline.state == TP_KEPT) {
            (void)reach_corners(&search, &net);
        } else {
            reach_outline(&search, &net, walk.outline);
        }
    }
    for (tp_walk walk = {.scene = scene, .with_curves = true}; tp_walk_next(&walk, &net);) {
        if (walk.outline.state == TP_KEPT) {
            bound_net(&search, &net);
        } else if (walk.outline.state == TP_TRIMMED) {
            bound_trimmed(&search, &net, walk.outline);
        }
    }
    double sides[SIDES];
    for (int side = 0; side < SIDES; side++) {
        sides[side] = fmax(search.reached[side], search.proven[side]);
    }
    /* 0 - x, since -x would turn 0 into -0. */
    return (tp_box){{0 - sides[1], 0 - sides[3], 0 - sides[5]}, {sides[0], sides[2], sides[4]}};
}
