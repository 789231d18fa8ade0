/* Area by Gauss-Legendre quadrature: a piece is halved until two rules agree on it. */
#include "measure/area.h"

#include "measure/integral.h"
#include "scene/span.h"

enum { MOST_NODES = 5, MOST_PIECES = 20000 };

typedef struct {
    int count;
    double weights[MOST_NODES];
    /* The Bernstein polynomials of each degree at each node. */
    double values[TP_MAX_ORDER][MOST_NODES][TP_MAX_ORDER];
    double slopes[TP_MAX_ORDER][MOST_NODES][TP_MAX_ORDER];
} quadrature;

typedef struct {
    quadrature coarse, fine;
    double total;
    double patch_area; /* of its largest piece so far */
    double noise;      /* the area that rounding gives a patch that has none */
    int pieces_left;
} area_sum;

static void make_rule(quadrature *rule, int count)
{
    double nodes[MOST_NODES];
    rule->count = count;
    tp_gauss_rule(count, nodes, rule->weights);
    for (int node = 0; node < count; node++) {
        for (int degree = 1; degree <= TP_MAX_DEGREE; degree++) {
            tp_bernstein(degree, nodes[node], rule->values[degree][node],
                         rule->slopes[degree][node]);
        }
    }
}

static double area_element(tp_vec4 point, tp_vec4 along_u, tp_vec4 along_v)
{
    const double inverse = 1 / point.w;
    const tp_vec3 du = tp_xyz(tp_add_scaled(along_u, -along_u.w * inverse, point));
    const tp_vec3 dv = tp_xyz(tp_add_scaled(along_v, -along_v.w * inverse, point));
    return tp_length(tp_cross(tp_scale(du, inverse), tp_scale(dv, inverse)));
}

/* Along u, at one node in v. */
static double integrate_line(const tp_bezier_patch *net, const quadrature *rule, int node_v)
{
    const int degree_u = net->degree[TP_U];
    const int degree_v = net->degree[TP_V];
    tp_vec4 line[TP_MAX_ORDER];
    tp_vec4 across[TP_MAX_ORDER];
    for (int i = 0; i <= degree_u; i++) {
        tp_vec4 value = {0};
        tp_vec4 slope = {0};
        for (int j = 0; j <= degree_v; j++) {
            const tp_vec4 control = net->points[j * (degree_u + 1) + i];
            value = tp_add_scaled(value, rule->values[degree_v][node_v][j], control);
            slope = tp_add_scaled(slope, rule->slopes[degree_v][node_v][j], control);
        }
        line[i] = value;
        across[i] = slope;
    }
    double sum = 0;
    for (int node = 0; node < rule->count; node++) {
        tp_vec4 point = {0};
        tp_vec4 along_u = {0};
        tp_vec4 along_v = {0};
        for (int i = 0; i <= degree_u; i++) {
            point = tp_add_scaled(point, rule->values[degree_u][node][i], line[i]);
            along_u = tp_add_scaled(along_u, rule->slopes[degree_u][node][i], line[i]);
            along_v = tp_add_scaled(along_v, rule->values[degree_u][node][i], across[i]);
        }
        sum += rule->weights[node] * area_element(point, along_u, along_v);
    }
    return sum;
}

static double integrate(const tp_bezier_patch *net, const quadrature *rule)
{
    double sum = 0;
    for (int node = 0; node < rule->count; node++) {
        sum += rule->weights[node] * integrate_line(net, rule, node);
    }
    return sum;
}

/* Very uneven weights crowd the area into a band that both rules would miss. */
static int uneven_direction(const tp_bezier_patch *net)
{
    const int row = net->degree[TP_U] + 1;
    double worst = 0;
    int direction = TP_SUBDIVISION_DONE;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        for (int i = 0; i < row; i++) {
            const double here = fabs(net->points[j * row + i].w);
            const double starts[2] = {fabs(net->points[(ptrdiff_t)j * row].w),
                                      fabs(net->points[i].w)};
            for (int way = TP_U; way <= TP_V; way++) {
                const double unevenness = fabs(here - starts[way]) - 0.8 * (here + starts[way]);
                if (unevenness > worst) {
                    worst = unevenness;
                    direction = way;
                }
            }
        }
    }
    return direction;
}

static int add_piece(const tp_bezier_patch *piece, int depth, void *context)
{
    area_sum *sum = context;
    const bool may_split = depth < TP_MAX_SUBDIVISION_DEPTH && sum->pieces_left-- > 0;
    const int uneven = uneven_direction(piece);
    if (may_split && uneven != TP_SUBDIVISION_DONE) {
        return uneven;
    }
    const double area = integrate(piece, &sum->fine);
    sum->patch_area = area > sum->patch_area ? area : sum->patch_area;
    /* Along a fold the rules never agree in proportion, but small pieces matter little. */
    const double share = ldexp(sum->patch_area, -2 - depth / 2);
    const double allowed = 2e-5 * (area > share ? area : share) + sum->noise;
    if (may_split && fabs(area - integrate(piece, &sum->coarse)) > allowed) {
        return depth % 2;
    }
    sum->total += area;
    return TP_SUBDIVISION_DONE;
}

double tp_scene_area(const tp_scene *scene)
{
    area_sum sum = {0};
    make_rule(&sum.coarse, MOST_NODES - 1);
    make_rule(&sum.fine, MOST_NODES);
    const tp_integral within_outline = tp_integral_make(TP_INTEGRAL_AREA, (tp_vec3){0});
    tp_bezier_patch net;
    for (tp_walk walk = {.scene = scene}; tp_walk_next(&walk, &net);) {
        if (walk.outline.state != TP_KEPT) {
            sum.total += fmax(tp_integrate(&within_outline, &net, walk.outline), 0);
            continue;
        }
        /* Derivatives are differences, which lose less near the origin. */
        const tp_vec3 corner = tp_affine(net.points[0]);
        for (int i = 0; i < tp_bezier_patch_point_count(&net); i++) {
            net.points[i] = tp_add_scaled(net.points[i], -net.points[i].w,
                                          (tp_vec4){corner.x, corner.y, corner.z, 0});
        }
        const double size = tp_box_diagonal(tp_bezier_patch_rough_box(&net, tp_box_empty()));
        sum.noise = 1e-15 * size * size;
        sum.patch_area = 0;
        sum.pieces_left = MOST_PIECES;
        tp_bezier_patch_subdivide(&net, add_piece, &sum);
    }
    return sum.total;
}
