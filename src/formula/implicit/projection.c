#include "formula/implicit/projection.h"

static const double normal_step = 1e-8;
static const double crease_cosine = 0.99; /* anything flatter is only a bend */

double tp_iso_value(const tp_locus *locus, tp_vec3 place)
{
    double values[2];
    tp_locus_values(locus, place, values);
    return values[0];
}

tp_vec3 tp_iso_normal(const tp_locus *locus, tp_vec3 place)
{
    tp_vec3 gradients[2];
    tp_locus_gradients(locus, place, normal_step, gradients);
    return isfinite(tp_length(gradients[0])) ? tp_normalise(gradients[0]) : (tp_vec3){0};
}

static tp_vec3 blend(tp_vec3 from, tp_vec3 to, double share)
{
    return tp_add(from, tp_scale(tp_sub(to, from), share));
}

/* The Illinois method, with a halving now and then for roots of a higher order. */
bool tp_iso_root(const tp_locus *locus, const tp_vec3 ends[2], const double values[2],
                 tp_vec3 *root)
{
    const double close = fmax(1e-11, 4 * locus->rounding) / tp_length(tp_sub(ends[1], ends[0]));
    double shares[2] = {0, 1}, bounds[2] = {values[0], values[1]};
    double value = 0;
    int last_side = -1;
    for (int i = 1; i <= 100; i++) {
        const double secant = bounds[0] / (bounds[0] - bounds[1]);
        const double share =
            shares[0] +
            (shares[1] - shares[0]) * (i % 5 != 0 && secant >= 0 && secant <= 1 ? secant : 0.5);
        *root = blend(ends[0], ends[1], share);
        value = tp_iso_value(locus, *root);
        const int side = (value < 0) == (values[0] < 0) ? 0 : 1;
        shares[side] = share;
        bounds[side] = value;
        bounds[1 - side] /= side == last_side ? 2 : 1;
        last_side = side;
        if (value == 0 || isnan(value) || shares[1] - shares[0] <= close) {
            break;
        }
    }
    /* Values that differ by rounding alone fall no further. */
    const double least = fmin(fabs(values[0]), fabs(values[1])),
                 most = fmax(fabs(values[0]), fabs(values[1]));
    return fabs(value) <= 0.01 * (isfinite(most) ? most : least) || (close > 1e-3 && !isnan(value));
}

bool tp_iso_project(const tp_locus *locus, tp_vec3 normal, double reach, tp_vec3 *place)
{
    const double here = tp_iso_value(locus, *place);
    tp_vec3 ends[2] = {*place};
    double values[2] = {here};
    for (int i = 6; i >= 0 && here != 0 && !isnan(here); i--) {
        ends[1] = tp_add(*place, tp_scale(normal, -copysign(ldexp(reach, -i), here)));
        values[1] = tp_iso_value(locus, ends[1]);
        tp_vec3 root;
        if ((values[1] < 0) != (here < 0) && tp_iso_root(locus, ends, values, &root)) {
            *place = root;
            return true;
        }
        ends[0] = ends[1];
        values[0] = values[1];
    }
    return here == 0;
}

static tp_vec3 within_walls(tp_vec3 direction, unsigned walls)
{
    return tp_normalise((tp_vec3){(walls & 3U) != 0 ? 0 : direction.x,
                                  (walls & 12U) != 0 ? 0 : direction.y,
                                  (walls & 48U) != 0 ? 0 : direction.z});
}

static bool project_between(const tp_locus *locus, const tp_iso_vertex *from,
                            const tp_iso_vertex *to, double share, tp_iso_vertex *point)
{
    point->place = blend(from->place, to->place, share);
    point->normal = within_walls(blend(from->normal, to->normal, share), point->walls);
    return tp_iso_project(locus, point->normal, tp_length(tp_sub(to->place, from->place)),
                          &point->place);
}

/* Where the tangent planes of two points meet, nearest to their middle. */
static tp_vec3 meet(const tp_iso_vertex ends[2], unsigned walls)
{
    const tp_vec3 middle = blend(ends[0].place, ends[1].place, 0.5);
    const tp_vec3 a = within_walls(ends[0].normal, walls), b = within_walls(ends[1].normal, walls);
    const double cosine = tp_dot(a, b);
    const double heights[2] = {tp_dot(tp_sub(ends[0].place, middle), a),
                               tp_dot(tp_sub(ends[1].place, middle), b)};
    const tp_vec3 sum = tp_add(tp_scale(a, heights[0] - cosine * heights[1]),
                               tp_scale(b, heights[1] - cosine * heights[0]));
    return fabs(cosine) < 0.999 ? tp_add(middle, tp_scale(sum, 1 / (1 - cosine * cosine))) : middle;
}

bool tp_iso_find_crease(const tp_locus *locus, tp_iso_vertex from, tp_iso_vertex to, bool is_border,
                        tp_iso_vertex *crease)
{
    tp_iso_vertex ends[2] = {from, to};
    tp_iso_vertex middle = {.walls = is_border ? from.walls & to.walls : 0, .on_crease = true};
    for (int i = 0; i < 40 && tp_dot(ends[0].normal, ends[1].normal) < crease_cosine; i++) {
        if (tp_length(tp_sub(ends[1].place, ends[0].place)) < 100 * normal_step) {
            *crease = middle;
            crease->place = meet(ends, middle.walls);
            crease->normal = tp_normalise(tp_add(ends[0].normal, ends[1].normal));
            return true;
        }
        /* Not quite halfway, which in a symmetric shape is the crease itself. */
        if (!project_between(locus, &ends[0], &ends[1], 0.47, &middle)) {
            return false;
        }
        middle.normal = tp_iso_normal(locus, middle.place);
        ends[tp_dot(middle.normal, ends[0].normal) > tp_dot(middle.normal, ends[1].normal) ? 0
                                                                                           : 1] =
            middle;
    }
    return false;
}

/* Looks for the crease between two points a little to either side of the edge. */
static void follow_crease(const tp_locus *locus, tp_vec3 chord, tp_iso_vertex *point)
{
    const tp_vec3 aside = tp_scale(tp_cross(chord, point->normal), 0.08);
    tp_iso_vertex sides[2] = {{.place = tp_add(point->place, aside)},
                              {.place = tp_sub(point->place, aside)}};
    for (int i = 0; i < 2; i++) {
        if (!tp_iso_project(locus, point->normal, tp_length(chord), &sides[i].place)) {
            return;
        }
        sides[i].normal = tp_iso_normal(locus, sides[i].place);
    }
    (void)tp_iso_find_crease(locus, sides[0], sides[1], false, point);
}

tp_iso_vertex tp_iso_edge_point(const tp_locus *locus, const tp_iso_vertex *from,
                                const tp_iso_vertex *to, bool is_border, double share)
{
    tp_iso_vertex point = {.walls = is_border ? from->walls & to->walls : 0};
    (void)project_between(locus, from, to, share, &point);
    if (from->on_crease && to->on_crease && !is_border) {
        follow_crease(locus, tp_sub(to->place, from->place), &point);
    }
    return point;
}
