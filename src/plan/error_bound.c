#include "plan/error_bound.h"

#include "view/detail.h"

#include <assert.h>

static float larger(float a, float b)
{
    return a > b ? a : b;
}

static double clamp(double value, const double range[2])
{
    return fmin(fmax(value, range[0]), range[1]);
}

/* The box round the net's points on screen, cut to the window. */
static void locate_on_screen(tp_footprint *footprint, const tp_bezier_patch *net,
                             const tp_eye_space *space)
{
    double low[2] = {-INFINITY, -INFINITY};
    double high[2] = {INFINITY, INFINITY};
    if (footprint->in_front) {
        low[0] = low[1] = INFINITY;
        high[0] = high[1] = -INFINITY;
        for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
            const double scale = 1 / tp_eye_space_divisor(space, net->points[i]);
            const double at[2] = {net->points[i].x * scale, net->points[i].y * scale};
            for (int k = 0; k < 2; k++) {
                low[k] = at[k] < low[k] ? at[k] : low[k];
                high[k] = at[k] > high[k] ? at[k] : high[k];
            }
        }
    }
    double half[2];
    for (int k = 0; k < 2; k++) {
        const double first = clamp(low[k], space->window[k]);
        half[k] = (clamp(high[k], space->window[k]) - first) / 2;
        footprint->centre[k] = first + half[k];
    }
    footprint->radius = sqrt(half[0] * half[0] + half[1] * half[1]);
}

bool tp_footprint_measure(tp_footprint *footprint, const tp_bezier_patch *net,
                          const tp_eye_space *space)
{
    tp_vec4 sum = {0};
    double least_z = INFINITY;
    double least_w = INFINITY;
    double most_w = 0;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        const tp_vec4 p = net->points[i];
        sum = tp_add_scaled(sum, 1, p);
        least_z = p.z < least_z ? p.z : least_z;
        least_w = p.w < least_w ? p.w : least_w;
        most_w = p.w > most_w ? p.w : most_w;
    }
    if (!(least_w > 0)) {
        return false;
    }
    /* What is drawn lies beyond the near plane, and its exact point not far short of it. */
    const double clipped = 0.5 * space->near * least_w;
    footprint->in_front = space->ortho || least_z >= clipped;
    footprint->least_divisor = space->ortho ? least_w : fmax(least_z, clipped);
    footprint->weight_ratio = most_w / least_w;
    footprint->depth = sum.z / sum.w;
    footprint->least_depth = fmax(least_z / most_w, space->near);
    locate_on_screen(footprint, net, space);
    return true;
}

/* Four floats that the compiler keeps in one register. */
typedef float lanes __attribute__((vector_size(4 * sizeof(float))));
enum { X, Y, DEPTH, DIVISOR };

/* A net in pixels, round its own centre, which is what lets floats serve at any zoom. */
typedef struct {
    int degree[2];
    int size;
    lanes points[TP_MAX_ORDER * TP_MAX_ORDER];
} screen_net;

static void to_screen(screen_net *screen, const tp_bezier_patch *net, const tp_footprint *footprint,
                      const tp_eye_space *space)
{
    const double scale = 1 / footprint->least_divisor;
    const double pixels = space->focal * scale;
    const double allowance = space->full_depth ? 1 : TP_DEPTH_ALLOWANCE;
    screen->degree[TP_U] = net->degree[TP_U];
    screen->degree[TP_V] = net->degree[TP_V];
    screen->size = tp_bezier_patch_point_count(net);
    for (int i = 0; i < screen->size; i++) {
        const tp_vec4 p = net->points[i];
        const double divisor = tp_eye_space_divisor(space, p);
        screen->points[i] = (lanes){
            (float)(pixels * (p.x - footprint->centre[0] * divisor)),
            (float)(pixels * (p.y - footprint->centre[1] * divisor)),
            (float)(pixels * (p.z - footprint->depth * p.w) / allowance),
            (float)(scale * divisor),
        };
    }
}

/* The derivative, raised to the net's own degree so that all derivatives share one basis: then
 * their coefficients bound them jointly, and what cancels on the surface cancels in the bound. */
static void differentiate(lanes *out, const lanes *in, const int degrees[2], int direction)
{
    const int row = degrees[TP_U] + 1;
    const int along = direction == TP_U ? 1 : row;
    const int across = direction == TP_U ? row : 1;
    const int degree = degrees[direction];
    for (int line = 0; line <= degrees[1 - direction]; line++) {
        lanes before = {0};
        int at = line * across;
        for (int i = 0; i < degree; i++, at += along) {
            const lanes after = in[at + along] - in[at];
            out[at] = (float)i * before + (float)(degree - i) * after;
            before = after;
        }
        out[at] = (float)degree * before;
    }
}

static float dot3(lanes a, lanes b)
{
    const lanes product = a * b;
    return product[X] + product[Y] + product[DEPTH];
}

/* `counts` turns derivatives in the box's parameters into those of the whole net. */
static tp_error_box measure_box(tp_error_bound *bound, const screen_net *box, const int counts[2])
{
    lanes first[TP_MAX_ORDER * TP_MAX_ORDER];
    lanes uu[TP_MAX_ORDER * TP_MAX_ORDER];
    lanes uv[TP_MAX_ORDER * TP_MAX_ORDER];
    lanes vv[TP_MAX_ORDER * TP_MAX_ORDER];
    differentiate(first, box->points, box->degree, TP_U);
    differentiate(uu, first, box->degree, TP_U);
    differentiate(uv, first, box->degree, TP_V);
    differentiate(first, box->points, box->degree, TP_V);
    differentiate(vv, first, box->degree, TP_V);

    tp_error_box most = {0, -INFINITY, 0, {-INFINITY, -INFINITY}, {-INFINITY, -INFINITY}};
    float twist = 0;
    for (int i = 0; i < box->size; i++) {
        const lanes a = uu[i] * (float)(counts[TP_U] * counts[TP_U]);
        const lanes b = uv[i] * (float)(counts[TP_U] * counts[TP_V]);
        const lanes c = vv[i] * (float)(counts[TP_V] * counts[TP_V]);
        const float ab = 4 * dot3(a, b);
        const float cb = 4 * dot3(c, b);
        const float bb = dot3(b, b);
        most = (tp_error_box){
            .p4 = larger(most.p4, dot3(a, a)),
            .p2q2 = larger(most.p2q2, 2 * dot3(a, c) + 4 * bb),
            .q4 = larger(most.q4, dot3(c, c)),
            .p3q = {larger(most.p3q[0], ab), larger(most.p3q[1], -ab)},
            .pq3 = {larger(most.pq3[0], cb), larger(most.pq3[1], -cb)},
        };
        twist = larger(twist, bb);
        bound->divisor[0] = larger(bound->divisor[0], fabsf(a[DIVISOR]));
        bound->divisor[1] = larger(bound->divisor[1], fabsf(b[DIVISOR]));
        bound->divisor[2] = larger(bound->divisor[2], fabsf(c[DIVISOR]));
    }
    bound->along[TP_U] = larger(bound->along[TP_U], sqrtf(most.p4));
    bound->along[TP_V] = larger(bound->along[TP_V], sqrtf(most.q4));
    bound->twist = larger(bound->twist, sqrtf(twist));
    return most;
}

/* Moves the first `share` of `rest` into `part`, by de Casteljau. */
static void cut_off(screen_net *part, screen_net *rest, int direction, float share)
{
    const int row = rest->degree[TP_U] + 1;
    const int along = direction == TP_U ? 1 : row;
    const int across = direction == TP_U ? row : 1;
    const int degree = rest->degree[direction];
    part->degree[TP_U] = rest->degree[TP_U];
    part->degree[TP_V] = rest->degree[TP_V];
    part->size = rest->size;
    for (int line = 0; line <= rest->degree[1 - direction]; line++) {
        const int start = line * across;
        for (int round = 0; round <= degree; round++) {
            part->points[start + round * along] = rest->points[start];
            for (int at = start; at < start + (degree - round) * along; at += along) {
                rest->points[at] += share * (rest->points[at + along] - rest->points[at]);
            }
        }
    }
}

/* Measures the box from its own centre, with a least divisor of 1. Returns its radius. */
static float recentre(screen_net *box)
{
    float least = INFINITY;
    lanes sum = {0};
    for (int i = 0; i < box->size; i++) {
        sum += box->points[i];
        least = -larger(-least, -box->points[i][DIVISOR]);
    }
    const lanes centre = {sum[X] / sum[DIVISOR], sum[Y] / sum[DIVISOR], 0, 0};
    float radius_squared = 0;
    for (int i = 0; i < box->size; i++) {
        const lanes p = (box->points[i] - centre * box->points[i][DIVISOR]) * (1 / least);
        radius_squared =
            larger(radius_squared, (p[X] * p[X] + p[Y] * p[Y]) / (p[DIVISOR] * p[DIVISOR]));
        box->points[i] = p;
    }
    return sqrtf(radius_squared);
}

static void measure_slopes(tp_error_bound *bound, const screen_net *net, float radius)
{
    lanes slope[TP_MAX_ORDER * TP_MAX_ORDER];
    for (int direction = TP_U; direction <= TP_V; direction++) {
        differentiate(slope, net->points, net->degree, direction);
        float travel_squared = 0;
        for (int i = 0; i < net->size; i++) {
            const lanes s = slope[i];
            travel_squared = larger(travel_squared, s[X] * s[X] + s[Y] * s[Y]);
            bound->swell[direction] = larger(bound->swell[direction], fabsf(s[DIVISOR]));
        }
        bound->travel[direction] = sqrtf(travel_squared) + radius * bound->swell[direction];
    }
}

/* Pixels from the net's own depth to that of its furthest point. */
static float depth_reach(const screen_net *net)
{
    float most = 0;
    for (int i = 0; i < net->size; i++) {
        most = larger(most, fabsf(net->points[i][DEPTH] / net->points[i][DIVISOR]));
    }
    return most;
}

static float with_depth(float radius, float depth)
{
    return depth > 0 ? hypotf(radius, depth) : radius;
}

void tp_error_bound_measure(tp_error_bound *bound, tp_error_box *boxes, const int counts[2],
                            const tp_bezier_patch *net, const tp_footprint *footprint,
                            const tp_eye_space *space)
{
    assert(counts[TP_U] * counts[TP_V] <= (footprint->in_front ? TP_MAX_BOXES : 1));
    screen_net rest;
    to_screen(&rest, net, footprint, space);
    *bound = (tp_error_bound){.box_count = (uint32_t)(counts[TP_U] * counts[TP_V])};
    const float depth = space->full_depth ? depth_reach(&rest) : 0;
    if (bound->box_count == 1) {
        bound->radius = with_depth((float)(footprint->radius * space->focal), depth);
        boxes[0] = measure_box(bound, &rest, counts);
        return;
    }
    measure_slopes(bound, &rest, recentre(&rest));
    for (int j = 0; j < counts[TP_V]; j++) {
        screen_net band;
        cut_off(&band, &rest, TP_V, 1 / (float)(counts[TP_V] - j));
        for (int i = 0; i < counts[TP_U]; i++) {
            screen_net box;
            cut_off(&box, &band, TP_U, 1 / (float)(counts[TP_U] - i));
            bound->radius = larger(bound->radius, with_depth(recentre(&box), depth));
            *boxes++ = measure_box(bound, &box, counts);
        }
    }
}

/* The largest second derivative along either diagonal of a cell of p by q. */
static float diagonal_bend(const tp_error_box *boxes, size_t count, float p, float q)
{
    const float pp = p * p;
    const float qq = q * q;
    float most = 0;
    for (size_t i = 0; i < count; i++) {
        const tp_error_box *box = &boxes[i];
        const float odd =
            larger(box->p3q[0] * pp + box->pq3[0] * qq, box->p3q[1] * pp + box->pq3[1] * qq);
        most = larger(most, (box->p4 * pp + box->p2q2 * qq) * pp + box->q4 * qq * qq + odd * p * q);
    }
    return sqrtf(most);
}

/* The most that a triangle sags, given the second derivatives along its three edges. */
static float sag(float a, float b, float c)
{
    const float most = larger(a, larger(b, c));
    if (2 * most >= a + b + c) {
        return most / 8;
    }
    return a * b * c / (4 * (a * b + b * c + c * a) - 2 * (a * a + b * b + c * c));
}

/* Adds what a changing divisor does to the sag of a triangle within p by q. */
static float with_divisor(const tp_error_bound *bound, float flat_sag, float p, float q)
{
    const float reach = bound->radius + bound->travel[TP_U] * p + bound->travel[TP_V] * q;
    const float divisor_sag =
        (bound->divisor[0] * p * p + 2 * bound->divisor[1] * p * q + bound->divisor[2] * q * q) / 8;
    const float swell = 1 + bound->swell[TP_U] * p + bound->swell[TP_V] * q;
    return swell * (flat_sag + reach * divisor_sag) + bound->slack;
}

/* A grid that is one cell wide and several long gets a row of vertices down its middle. `narrow` is
 * the direction in which it is so, or else -1. */
static float cell_sag(const tp_error_bound *bound, const tp_error_box *boxes, float p, float q,
                      int narrow)
{
    float edge[2] = {bound->along[TP_U] * p * p, bound->along[TP_V] * q * q};
    const float diagonal = diagonal_bend(boxes, bound->box_count, narrow == TP_U ? p / 2 : p,
                                         narrow == TP_V ? q / 2 : q);
    if (narrow >= 0) {
        edge[1 - narrow] = larger(edge[1 - narrow], diagonal);
    }
    return sag(edge[TP_U], edge[TP_V], diagonal);
}

float tp_error_bound_pixels(const tp_error_bound *bound, const tp_error_box *boxes, float cells_u,
                            float cells_v)
{
    const float p = 1 / cells_u;
    const float q = 1 / cells_v;
    const int narrow = cells_u == 1 && cells_v > 1 ? TP_U : cells_v == 1 && cells_u > 1 ? TP_V : -1;
    return with_divisor(bound, cell_sag(bound, boxes, p, q, narrow), p, q);
}

static float any_triangle_within(const tp_error_bound *bound, float p, float q)
{
    const float bend =
        bound->along[TP_U] * p * p + 2 * bound->twist * p * q + bound->along[TP_V] * q * q;
    return with_divisor(bound, bend / 8, p, q);
}

float tp_error_bound_transition(const tp_error_bound *bound, float cells_u, float cells_v)
{
    const float p = 1 / cells_u;
    const float q = 1 / cells_v;
    return larger(any_triangle_within(bound, p, q / 2), any_triangle_within(bound, p / 2, q));
}

void tp_error_bound_make_monotonic(const tp_error_bound *bound, tp_error_box *boxes)
{
    for (tp_error_box *box = boxes; box < boxes + bound->box_count; box++) {
        box->p2q2 = larger(box->p2q2, 0);
        for (size_t k = 0; k < 2; k++) {
            box->p3q[k] = larger(box->p3q[k], 0);
            box->pq3[k] = larger(box->pq3[k], 0);
        }
    }
}

float tp_error_bound_or_finer(const tp_error_bound *bound, const tp_error_box *boxes, float cells_u,
                              float cells_v)
{
    const float p = 1 / cells_u;
    const float q = 1 / cells_v;
    float most = cell_sag(bound, boxes, p, q, -1);
    most = cells_u == 1 ? larger(most, cell_sag(bound, boxes, p, q, TP_U)) : most;
    most = cells_v == 1 ? larger(most, cell_sag(bound, boxes, p, q, TP_V)) : most;
    return with_divisor(bound, most, p, q);
}
