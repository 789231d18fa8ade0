#include "measure/edge.h"

#include "scene/span.h"
#include "scene/trim.h"
#include <string.h>

const char *tp_edge_name(tp_edge edge)
{
    static const char *const names[] = {[TP_INSIDE_PATCH] = "trim",
                                        [TP_EDGE_V0] = "v=0",
                                        [TP_EDGE_V1] = "v=1",
                                        [TP_EDGE_U0] = "u=0",
                                        [TP_EDGE_U1] = "u=1"};
    return names[edge];
}

void tp_edge_net(const tp_scene *scene, tp_edge_id id, tp_bezier_patch *net)
{
    tp_object_net(&scene->surfaces.items[id.surface], id.patch, net);
    tp_bezier_patch_make_positive(net);
}

void tp_bezier_patch_isoline(const tp_bezier_patch *net, int fixed, double value,
                             tp_bezier_curve *arc)
{
    const int strides[2] = {1, net->degree[TP_U] + 1};
    double blend[TP_MAX_ORDER];
    tp_bernstein(net->degree[fixed], value, blend, NULL);
    arc->degree = net->degree[1 - fixed];
    for (int i = 0; i <= arc->degree; i++) {
        tp_vec4 sum = {0};
        for (int k = 0; k <= net->degree[fixed]; k++) {
            sum = tp_add_scaled(sum, blend[k],
                                net->points[i * strides[1 - fixed] + k * strides[fixed]]);
        }
        arc->points[i] = sum;
    }
}

static tp_vec4 curve_at(const tp_bezier_curve *arc, double t)
{
    double blend[TP_MAX_ORDER];
    tp_bernstein(arc->degree, t, blend, NULL);
    tp_vec4 sum = {0};
    for (int i = 0; i <= arc->degree; i++) {
        sum = tp_add_scaled(sum, blend[i], arc->points[i]);
    }
    return sum;
}

/* Interpolates at Chebyshev's points. The denominator of the path comes in to the given power. */
static void interpolate_path(const tp_bezier_patch *net, const tp_arc *path, int degree, int power,
                             tp_bezier_curve *arc)
{
    const tp_bezier_curve given = tp_arc_curve(path);
    double nodes[TP_MAX_ORDER];
    arc->degree = degree;
    for (int i = 0; i <= degree; i++) {
        nodes[i] = (1 - cos(TP_PI * i / degree)) / 2;
        const tp_uv st = tp_arc_at(path, nodes[i]);
        const tp_vec4 point = tp_bezier_patch_at(net, st.at[TP_U], st.at[TP_V]);
        const double weight = curve_at(&given, nodes[i]).w / given.points[0].w;
        arc->points[i] = tp_scale4(point, power > 0 ? pow(weight, power) : 1 / point.w);
    }
    tp_bezier_row_interpolate(arc->points, 1, degree, nodes);
}

static bool follows(const tp_bezier_patch *net, const tp_arc *path, const tp_bezier_curve *arc)
{
    const tp_vec3 start = tp_affine(arc->points[0]);
    double miss = 0;
    double size = 1e-4 * tp_length(start);
    for (int i = 1; i <= 3; i++) {
        const double t = 0.29 * i - 0.11;
        const tp_uv st = tp_arc_at(path, t);
        const tp_vec3 exact = tp_affine(tp_bezier_patch_at(net, st.at[TP_U], st.at[TP_V]));
        miss = fmax(miss, tp_length(tp_sub(exact, tp_bezier_curve_place(arc, t))));
        size = fmax(size, tp_length(tp_sub(exact, start)));
    }
    return miss <= 1e-10 * size;
}

void tp_bezier_patch_path(const tp_bezier_patch *net, const tp_arc *path, tp_bezier_curve *arc)
{
    if (path->edge != TP_INSIDE_PATCH) {
        const int across = tp_edge_across(path->edge);
        tp_bezier_patch_isoline(net, across, tp_edge_end(path->edge), arc);
        if (!tp_arc_is_whole_edge(path)) {
            tp_bezier_curve_cut(arc, path->ends[0].at[1 - across], path->ends[1].at[1 - across]);
        }
        return;
    }
    int power = 0;
    for (int k = TP_U; k <= TP_V; k++) {
        power += path->ends[0].at[k] != path->ends[1].at[k] ? net->degree[k] : 0;
    }
    const int exact = power * path->degree;
    for (int degree = 3;; degree += 4) {
        const bool is_exact = exact > 0 && exact <= degree + 3 && exact <= TP_MAX_DEGREE;
        interpolate_path(net, path, is_exact ? exact : degree, is_exact ? power : 0, arc);
        if (is_exact || degree + 4 > TP_MAX_DEGREE || follows(net, path, arc)) {
            return;
        }
    }
}

void tp_bezier_patch_path_net(const tp_bezier_patch *net, const tp_arc *path, tp_bezier_patch *line)
{
    tp_bezier_curve arc;
    tp_bezier_patch_path(net, path, &arc);
    line->degree[TP_U] = arc.degree;
    line->degree[TP_V] = 0;
    memcpy(line->points, arc.points, (size_t)(arc.degree + 1) * sizeof *arc.points);
}

const tp_arc *tp_edge_path(const tp_scene *scene, tp_edge_id id)
{
    return &tp_trim_outline(scene->surfaces.items[id.surface].trim, id.patch).arcs[id.arc];
}

void tp_edge_arc(const tp_scene *scene, tp_edge_id id, tp_bezier_curve *arc)
{
    tp_bezier_patch net;
    tp_edge_net(scene, id, &net);
    tp_bezier_patch_path(&net, tp_edge_path(scene, id), arc);
}

tp_vec3 tp_bezier_curve_place(const tp_bezier_curve *arc, double t)
{
    return tp_affine(curve_at(arc, t));
}

double tp_bezier_curve_rough_length(const tp_bezier_curve *arc)
{
    double length = 0;
    tp_vec3 last = tp_affine(arc->points[0]);
    for (int i = 1; i <= arc->degree + 1; i++) {
        const tp_vec3 next = tp_bezier_curve_place(arc, i / (arc->degree + 1.0));
        length += tp_length(tp_sub(next, last));
        last = next;
    }
    return length;
}

/* Moves `t` to the candidate if that is nearer. */
static void try_parameter(const tp_bezier_curve *arc, tp_vec3 place, double candidate, double *t,
                          double *least_square)
{
    if (candidate >= 0 && candidate <= 1) {
        const tp_vec3 offset = tp_sub(tp_bezier_curve_place(arc, candidate), place);
        if (tp_dot(offset, offset) < *least_square) {
            *least_square = tp_dot(offset, offset);
            *t = candidate;
        }
    }
}

/* A search by halving steps, which needs no tangent and so is safe where there is none. */
double tp_bezier_curve_distance(const tp_bezier_curve *arc, tp_vec3 place, double *t)
{
    enum { HALVINGS = 26 };
    const int samples = 4 * arc->degree + 4;
    double least_square = INFINITY;
    *t = 0;
    for (int i = 0; i <= samples; i++) {
        try_parameter(arc, place, (double)i / samples, t, &least_square);
    }
    double step = 0.5 / samples;
    for (int i = 0; i < HALVINGS; i++) {
        const double from = *t;
        try_parameter(arc, place, from - step, t, &least_square);
        try_parameter(arc, place, from + step, t, &least_square);
        step /= 2;
    }
    return sqrt(least_square);
}
