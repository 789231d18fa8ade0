#include "measure/integral.h"

enum { MOST_HALVINGS = 12 };

/* The nodes are the roots of the Legendre polynomial, found by Newton's method. */
void tp_gauss_rule(int count, double *nodes, double *weights)
{
    for (int node = 0; node < count; node++) {
        double x = cos(TP_PI * (node + 0.75) / (count + 0.5));
        double slope = 1;
        for (int step = 0; step < 6; step++) {
            double value = 1;
            double previous = 0;
            for (int n = 1; n <= count; n++) {
                const double next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
                previous = value;
                value = next;
            }
            slope = count * (x * value - previous) / (x * x - 1);
            x -= value / slope;
        }
        nodes[node] = (1 + x) / 2;
        weights[node] = 1 / ((1 - x * x) * slope * slope);
    }
}

tp_integral tp_integral_make(tp_integral_kind kind, tp_vec3 point)
{
    tp_integral made = {.kind = kind, .point = point};
    tp_gauss_rule(TP_COARSE_NODES, made.nodes[0], made.weights[0]);
    tp_gauss_rule(TP_FINE_NODES, made.nodes[1], made.weights[1]);
    return made;
}

typedef struct integrator {
    const tp_integral *integral;
    tp_bezier_patch net; /* from the integral's point */
    double start;        /* the u from which the inner integrals run */
    double tolerance;
    const tp_arc *arc;
    tp_vec4 line[TP_MAX_ORDER], across[TP_MAX_ORDER]; /* at the v in hand: along u, and its slope */
} integrator;

typedef double integrand(integrator *work, double at);

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static double quadrature(integrator *work, integrand *function, double from, double width,
                         int halvings)
{
    double sums[2] = {0, 0};
    for (size_t rule = 0; rule < (work->integral->is_rough ? 1U : 2U); rule++) {
        for (int i = 0; i < (rule == 0 ? TP_COARSE_NODES : TP_FINE_NODES); i++) {
            sums[rule] += width * work->integral->weights[rule][i] *
                          function(work, from + width * work->integral->nodes[rule][i]);
        }
    }
    if (work->integral->is_rough) {
        return sums[0];
    }
    if (halvings == MOST_HALVINGS || !(fabs(sums[1] - sums[0]) > work->tolerance)) {
        return sums[1];
    }
    return quadrature(work, function, from, width / 2, halvings + 1) +
           quadrature(work, function, from + width / 2, width / 2, halvings + 1);
}

static double density(integrator *work, double u)
{
    double values[TP_MAX_ORDER];
    double slopes[TP_MAX_ORDER];
    tp_bernstein(work->net.degree[TP_U], u, values, slopes);
    tp_vec4 point = {0};
    tp_vec4 du = {0};
    tp_vec4 dv = {0};
    for (int i = 0; i <= work->net.degree[TP_U]; i++) {
        point = tp_add_scaled(point, values[i], work->line[i]);
        du = tp_add_scaled(du, slopes[i], work->line[i]);
        dv = tp_add_scaled(dv, values[i], work->across[i]);
    }
    const tp_vec3 place = tp_affine(point);
    const tp_vec3 normal =
        tp_cross(tp_scale(tp_sub(tp_xyz(du), tp_scale(place, du.w)), 1 / point.w),
                 tp_scale(tp_sub(tp_xyz(dv), tp_scale(place, dv.w)), 1 / point.w));
    switch (work->integral->kind) {
    case TP_INTEGRAL_VOLUME:
        return tp_dot(place, normal) / 3;
    case TP_INTEGRAL_WINDING:
        return tp_dot(tp_normalise(place), normal) / (4 * TP_PI * tp_dot(place, place) + 1e-300);
    case TP_INTEGRAL_AREA:
        break;
    }
    return tp_length(normal);
}

static double along_arc(integrator *work, double t)
{
    tp_uv slope;
    const tp_uv st = tp_arc_slope(work->arc, t, &slope);
    const int row = work->net.degree[TP_U] + 1;
    double values[TP_MAX_ORDER];
    double slopes[TP_MAX_ORDER];
    tp_bernstein(work->net.degree[TP_V], st.at[TP_V], values, slopes);
    for (int i = 0; i < row; i++) {
        work->line[i] = work->across[i] = (tp_vec4){0};
        for (int j = 0; j <= work->net.degree[TP_V]; j++) {
            work->line[i] = tp_add_scaled(work->line[i], values[j], work->net.points[j * row + i]);
            work->across[i] =
                tp_add_scaled(work->across[i], slopes[j], work->net.points[j * row + i]);
        }
    }
    return slope.at[TP_V] * quadrature(work, density, work->start, st.at[TP_U] - work->start, 0);
}

static void choose_scale(integrator *work, tp_outline outline)
{
    tp_box box = tp_box_empty();
    work->start = 1;
    for (size_t i = 0; i < 3 * outline.count; i++) {
        const tp_uv st = tp_arc_at(&outline.arcs[i / 3], (double)(i % 3) / 2);
        box = tp_box_with(box, tp_affine(tp_bezier_patch_at(&work->net, st.at[TP_U], st.at[TP_V])));
        work->start = fmin(work->start, st.at[TP_U]);
    }
    const double size =
        tp_box_diagonal(box) + 1e-4 * tp_box_diagonal(tp_bezier_patch_rough_box(&work->net, box));
    const double distance = tp_length(tp_box_centre(box)) + size;
    const double area = size * (1e-8 * size + 1e-13 * distance);
    const tp_integral_kind kind = work->integral->kind;
    work->tolerance = kind == TP_INTEGRAL_WINDING  ? 1e-4
                      : kind == TP_INTEGRAL_VOLUME ? area * distance
                                                   : area;
}

double tp_integrate(const tp_integral *integral, const tp_bezier_patch *net, tp_outline outline)
{
    if (outline.count == 0) {
        return 0;
    }
    integrator work;
    work.integral = integral;
    tp_bezier_patch_copy(&work.net, net);
    const tp_vec3 origin =
        integral->kind == TP_INTEGRAL_AREA ? tp_affine(net->points[0]) : integral->point;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        work.net.points[i] = tp_add_scaled(net->points[i], -net->points[i].w,
                                           (tp_vec4){origin.x, origin.y, origin.z, 0});
    }
    choose_scale(&work, outline);
    double sum = 0;
    for (work.arc = outline.arcs; work.arc < outline.arcs + outline.count; work.arc++) {
        if (tp_arc_low(work.arc, TP_V) < tp_arc_high(work.arc, TP_V) &&
            tp_arc_high(work.arc, TP_U) > work.start) {
            sum += (work.arc->keeps_left ? 1 : -1) * quadrature(&work, along_arc, 0, 1, 0);
        }
    }
    return sum;
}
