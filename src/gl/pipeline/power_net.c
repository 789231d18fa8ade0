#include "gl/pipeline/power_net.h"

#include "bezier/lattice_fit.h"

#include <float.h>

/* A fit to less of a patch than this would take its second derivatives from rounding. */
static const double least_fitted = 1e-4;
/* How closely a fit follows a lattice, as a share of the size of what is fitted. */
static const double fit_share = 1e-6;

/* Turns Bézier points into the coefficients of the powers of x, where t = middle + width * x. The
 * differences come first, so that a short stretch loses no digits. */
static void to_powers(tp_vec4 *line, ptrdiff_t stride, int degree, double middle, double width)
{
    tp_vec4 differences[TP_MAX_ORDER] = {{0}};
    for (int i = 0; i <= degree; i++) {
        differences[i] = line[i * stride];
    }
    double factor = 1;
    for (int k = 0; k <= degree; k++) {
        double weights[TP_MAX_ORDER];
        tp_bernstein(degree - k, middle, weights, NULL);
        tp_vec4 sum = {0};
        for (int i = 0; i <= degree - k; i++) {
            sum = tp_add_scaled(sum, factor * weights[i], differences[i]);
        }
        line[k * stride] = sum;
        for (int i = 0; i < degree - k; i++) {
            differences[i] = tp_add_scaled(differences[i + 1], -1, differences[i]);
        }
        factor *= width * (degree - k) / (k + 1);
    }
}

typedef struct {
    double middle[2], width[2];
} rectangle;

/* Replaces the net by a fit to its deformed shape round the rectangle, and restates that in it. */
static void deform(tp_bezier_patch *net, const tp_lattice *lattice, rectangle *part)
{
    for (int k = TP_U; k <= TP_V; k++) {
        const double half = fmax(part->width[k], least_fitted) / 2;
        const double from = fmax(part->middle[k] - half, 0);
        const double to = fmin(part->middle[k] + half, 1);
        tp_bezier_patch_restrict(net, k, from, to);
        part->middle[k] = (part->middle[k] - from) / (to - from);
        part->width[k] /= to - from;
    }
    const double size = tp_box_diagonal(tp_bezier_patch_rough_box(net, tp_box_empty()));
    (void)tp_bezier_patch_deform(net, lattice, fmax(fit_share * size, 1e-14));
}

/* About the middle of the rectangle, which becomes the origin and has a weight of 1. */
static void expand(tp_bezier_patch *net, const rectangle *part)
{
    const tp_vec4 middle = tp_bezier_patch_at(net, part->middle[TP_U], part->middle[TP_V]);
    const tp_vec3 origin = tp_affine(middle);
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        const tp_vec4 moved = tp_add_scaled(net->points[i], -net->points[i].w,
                                            (tp_vec4){origin.x, origin.y, origin.z, 0});
        net->points[i] = tp_scale4(moved, 1 / middle.w);
    }
    const ptrdiff_t row = net->degree[TP_U] + 1;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        to_powers(&net->points[j * row], 1, net->degree[TP_U], part->middle[TP_U],
                  part->width[TP_U]);
    }
    for (int i = 0; i < row; i++) {
        to_powers(&net->points[i], row, net->degree[TP_V], part->middle[TP_V], part->width[TP_V]);
    }
}

/* The most that the terms after the first add up to: [0] of the place, [1] and [2] of its partials.
 * The weight's terms count for `weight_share`. */
static void add_up_terms(const tp_bezier_patch *powers, double weight_share, double sums[3])
{
    const int row = powers->degree[TP_U] + 1;
    sums[0] = sums[1] = sums[2] = 0;
    for (int index = 1; index < tp_bezier_patch_point_count(powers); index++) {
        const int i = index % row;
        const int j = index / row;
        const tp_vec4 c = powers->points[index];
        const double term =
            (tp_length(tp_xyz(c)) + weight_share * fabs(c.w)) / (double)(1U << (unsigned)(i + j));
        sums[0] += term;
        sums[1] += 2 * i * term;
        sums[2] += 2 * j * term;
    }
}

bool tp_power_net_append(tp_texels *nets, const tp_patch_set *set, const tp_patch *patch,
                         const tp_range range[2], unsigned collapsed)
{
    tp_bezier_patch net;
    tp_patch_net(set, patch, &net);
    rectangle part;
    for (int k = TP_U; k <= TP_V; k++) {
        part.middle[k] = 0.5 + (range[k].from + range[k].to) / 2;
        part.width[k] = range[k].to - range[k].from;
    }
    if (tp_lattice_exists(&set->lattice)) {
        deform(&net, &set->lattice, &part);
    }
    expand(&net, &part);
    const size_t count = (size_t)tp_bezier_patch_point_count(&net);
    if (!TP_RESERVE(*nets, nets->count + count)) {
        return false;
    }
    double sums[3];
    add_up_terms(&net, 0, sums);
    const double size = fmax(sums[0], FLT_MIN);
    add_up_terms(&net, size, sums);
    const unsigned shape =
        (unsigned)net.degree[TP_U] | (unsigned)net.degree[TP_V] << 4U | collapsed << 8U;
    nets->items[nets->count++] =
        tp_texel_of((tp_vec4){size, shape, fmax(FLT_EPSILON * sums[1] / size, 1e-30),
                              fmax(FLT_EPSILON * sums[2] / size, 1e-30)});
    for (size_t i = 1; i < count; i++) {
        const tp_vec3 c = tp_scale(tp_xyz(net.points[i]), 1 / size);
        nets->items[nets->count++] = tp_texel_of((tp_vec4){c.x, c.y, c.z, net.points[i].w});
    }
    return true;
}
