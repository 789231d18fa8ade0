#include "measure/edge.h"

#include "scene/span.h"

const char *tp_edge_name(tp_edge edge)
{
    static const char *const names[TP_EDGE_COUNT] = {
        [TP_EDGE_V0] = "v=0", [TP_EDGE_V1] = "v=1", [TP_EDGE_U0] = "u=0", [TP_EDGE_U1] = "u=1"};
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

void tp_edge_arc(const tp_scene *scene, tp_edge_id id, tp_bezier_curve *arc)
{
    tp_bezier_patch net;
    tp_edge_net(scene, id, &net);
    tp_bezier_patch_isoline(&net, tp_edge_across(id.edge), tp_edge_end(id.edge), arc);
}

tp_vec3 tp_bezier_curve_place(const tp_bezier_curve *arc, double t)
{
    double blend[TP_MAX_ORDER];
    tp_bernstein(arc->degree, t, blend, NULL);
    tp_vec4 sum = {0};
    for (int i = 0; i <= arc->degree; i++) {
        sum = tp_add_scaled(sum, blend[i], arc->points[i]);
    }
    return tp_affine(sum);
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
