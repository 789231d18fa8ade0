#include "bezier/net.h"

#include "bezier/curve.h"

#include <string.h>

void tp_bezier_patch_copy(tp_bezier_patch *copy, const tp_bezier_patch *net)
{
    memcpy(copy, net,
           offsetof(tp_bezier_patch, points) +
               (size_t)tp_bezier_patch_point_count(net) * sizeof(tp_vec4));
}

void tp_bernstein(int degree, double t, double *values, double *slopes)
{
    values[0] = 1;
    for (int n = 1; n <= degree; n++) {
        if (n == degree && slopes != NULL) {
            for (int i = 0; i <= n; i++) {
                slopes[i] = n * ((i > 0 ? values[i - 1] : 0) - (i < n ? values[i] : 0));
            }
        }
        values[n] = t * values[n - 1];
        for (int i = n - 1; i > 0; i--) {
            values[i] = (1 - t) * values[i] + t * values[i - 1];
        }
        values[0] *= 1 - t;
    }
}

tp_vec4 tp_bezier_patch_at(const tp_bezier_patch *net, double u, double v)
{
    double along_u[TP_MAX_ORDER] = {0};
    double along_v[TP_MAX_ORDER] = {0};
    tp_bernstein(net->degree[TP_U], u, along_u, NULL);
    tp_bernstein(net->degree[TP_V], v, along_v, NULL);
    tp_vec4 sum = {0};
    const tp_vec4 *point = net->points;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        for (int i = 0; i <= net->degree[TP_U]; i++) {
            sum = tp_add_scaled(sum, along_u[i] * along_v[j], *point++);
        }
    }
    return sum;
}

void tp_bezier_patch_raise(tp_bezier_patch *net, int direction, int degree)
{
    if (degree <= net->degree[direction]) {
        return;
    }
    tp_bezier_patch old;
    tp_bezier_patch_copy(&old, net);
    net->degree[direction] = degree;
    const int from[2] = {1, old.degree[TP_U] + 1};
    const int to[2] = {1, net->degree[TP_U] + 1};
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        tp_bezier_curve curve = {.degree = old.degree[direction]};
        for (int i = 0; i <= curve.degree; i++) {
            curve.points[i] = old.points[line * from[1 - direction] + i * from[direction]];
        }
        tp_bezier_curve_raise(&curve, degree);
        for (int i = 0; i <= degree; i++) {
            net->points[line * to[1 - direction] + i * to[direction]] = curve.points[i];
        }
    }
}

void tp_bezier_patch_make_positive(tp_bezier_patch *net)
{
    if (net->points[0].w < 0) {
        for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
            net->points[i] = tp_add_scaled((tp_vec4){0}, -1, net->points[i]);
        }
    }
}

/* Not tp_box_with: fmin and fmax are calls, and this runs for every point of a scene. */
static void stretch(double *low, double *high, double value)
{
    *low = value < *low ? value : *low;
    *high = value > *high ? value : *high;
}

tp_box tp_bezier_patch_rough_box(const tp_bezier_patch *net, tp_box box)
{
    double lightest = INFINITY;
    double heaviest = 0;
    for (unsigned corner = 0; corner < 4; corner++) {
        stretch(&lightest, &heaviest, tp_bezier_patch_corner(net, corner).w);
    }
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        if (net->points[i].w >= lightest / 4) {
            const tp_vec3 place = tp_affine(net->points[i]);
            stretch(&box.min.x, &box.max.x, place.x);
            stretch(&box.min.y, &box.max.y, place.y);
            stretch(&box.min.z, &box.max.z, place.z);
        }
    }
    return box;
}

tp_box tp_bezier_patch_hull(const tp_bezier_patch *net)
{
    tp_box box = tp_box_empty();
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        if (!(net->points[i].w > 0)) {
            return tp_box_grown((tp_box){0}, 1e100);
        }
        const tp_vec3 place = tp_affine(net->points[i]);
        stretch(&box.min.x, &box.max.x, place.x);
        stretch(&box.min.y, &box.max.y, place.y);
        stretch(&box.min.z, &box.max.z, place.z);
    }
    return box;
}

static tp_vec4 midpoint(tp_vec4 a, tp_vec4 b)
{
    return (tp_vec4){(a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2, (a.w + b.w) / 2};
}

/* De Casteljau's algorithm, which leaves the upper half in `net`. */
static void halve(tp_bezier_patch *net, int direction, tp_bezier_patch *lower)
{
    const int strides[2] = {1, net->degree[TP_U] + 1};
    const int stride = strides[direction];
    const int degree = net->degree[direction];
    lower->degree[TP_U] = net->degree[TP_U];
    lower->degree[TP_V] = net->degree[TP_V];
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        const int first = line * strides[1 - direction];
        for (int level = 0; level <= degree; level++) {
            lower->points[first + level * stride] = net->points[first];
            for (int i = 0; i < degree - level; i++) {
                const int at = first + i * stride;
                net->points[at] = midpoint(net->points[at], net->points[at + stride]);
            }
        }
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than TP_MAX_SUBDIVISION_DEPTH */
static void descend(tp_bezier_patch *net, int depth, tp_bezier_patch_visitor visit, void *context)
{
    for (;;) {
        const int direction = visit(net, depth, context);
        if (direction == TP_SUBDIVISION_DONE || depth == TP_MAX_SUBDIVISION_DEPTH) {
            return;
        }
        tp_bezier_patch lower;
        halve(net, direction, &lower);
        descend(&lower, ++depth, visit, context);
    }
}

void tp_bezier_patch_subdivide(tp_bezier_patch *net, tp_bezier_patch_visitor visit, void *context)
{
    descend(net, 0, visit, context);
}

int tp_bezier_patch_rougher_direction(const tp_bezier_patch *net, const double *values)
{
    const int strides[2] = {1, net->degree[TP_U] + 1};
    double bend[2] = {0, 0};
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const int stride = strides[direction];
        for (int line = 0; line <= net->degree[1 - direction]; line++) {
            for (int i = 1; i < net->degree[direction]; i++) {
                const int at = line * strides[1 - direction] + i * stride;
                const double here =
                    fabs(values[at - stride] - 2 * values[at] + values[at + stride]);
                bend[direction] = here > bend[direction] ? here : bend[direction];
            }
        }
    }
    return bend[TP_V] > bend[TP_U] ? TP_V : TP_U;
}

typedef struct {
    double noise; /* a denominator this small counts as 0 */
    int pieces_left;
    bool safe;
} zero_search;

static int look_for_zero(const tp_bezier_patch *piece, int depth, void *context)
{
    zero_search *search = context;
    for (unsigned corner = 0; corner < 4; corner++) {
        search->safe = search->safe && tp_bezier_patch_corner(piece, corner).w > search->noise;
    }
    double weights[TP_MAX_ORDER * TP_MAX_ORDER];
    bool any_negative = false;
    for (int i = 0; i < tp_bezier_patch_point_count(piece); i++) {
        weights[i] = piece->points[i].w;
        any_negative = any_negative || weights[i] < 0;
    }
    if (!search->safe || !any_negative) {
        return TP_SUBDIVISION_DONE;
    }
    search->safe = depth < TP_MAX_SUBDIVISION_DEPTH && --search->pieces_left > 0;
    return tp_bezier_patch_rougher_direction(piece, weights);
}

bool tp_bezier_patch_denominator_is_safe(tp_bezier_patch *net)
{
    zero_search search = {.pieces_left = 4096, .safe = true};
    tp_bezier_patch_make_positive(net);
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        search.noise = fmax(search.noise, 0.999 / TP_MAX_WEIGHT_RATIO * fabs(net->points[i].w));
    }
    tp_bezier_patch_subdivide(net, look_for_zero, &search);
    return search.safe;
}

void tp_bezier_patch_restrict(tp_bezier_patch *net, int direction, double from, double to)
{
    const ptrdiff_t row = net->degree[TP_U] + 1;
    const ptrdiff_t along = direction == TP_U ? 1 : row;
    const ptrdiff_t across = direction == TP_U ? row : 1;
    const int degree = net->degree[direction];
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        tp_vec4 *first = &net->points[line * across];
        if (to < 1) {
            tp_bezier_row_shorten(first, along, degree, 1 - to);
        }
        if (from > 0) {
            tp_bezier_row_shorten(first + degree * along, -along, degree, 1 - (to - from) / to);
        }
    }
}
