#include "formula/implicit/curved.h"

/* Where the points of each side stand, from its corner to the next, and the middle one. */
static const int sides[3][4] = {{0, 1, 2, 3}, {3, 6, 8, 9}, {9, 7, 4, 0}};
enum { MIDDLE = 5 };

static tp_vec3 weigh(const tp_vec3 *points, const double *weights, size_t count)
{
    tp_vec3 sum = {0};
    for (size_t i = 0; i < count; i++) {
        sum = tp_add(sum, tp_scale(points[i], weights[i]));
    }
    return sum;
}

static tp_vec3 point_at(const tp_vec3 points[TP_CUBIC_TRIANGLE_POINTS], const double at[3])
{
    const double a = at[0], b = at[1], c = at[2];
    const double shares[] = {a * a * a,     3 * a * a * b, 3 * a * b * b, b * b * b,
                             3 * a * a * c, 6 * a * b * c, 3 * b * b * c, 3 * a * c * c,
                             3 * b * c * c, c * c * c};
    return weigh(points, shares, TP_CUBIC_TRIANGLE_POINTS);
}

static void make_side(tp_curved_triangle *triangle, const tp_locus *locus,
                      const tp_iso_vertex *vertices, int side)
{
    const uint32_t ends[2] = {triangle->flat.corners[side], triangle->flat.corners[(side + 1) % 3]};
    const bool is_reversed = ends[0] > ends[1];
    const tp_iso_vertex *from = &vertices[ends[is_reversed]], *to = &vertices[ends[!is_reversed]];
    /* The nodes are measured from the chord, so that a straight side is exact. */
    tp_vec3 thirds[2], offsets[2];
    for (int i = 0; i < 2; i++) {
        const double share = (i + 1) / 3.0;
        thirds[i] = tp_add(from->place, tp_scale(tp_sub(to->place, from->place), share));
        offsets[i] = tp_sub(
            tp_iso_edge_point(locus, from, to, triangle->is_border[side], share).place, thirds[i]);
    }
    const tp_vec3 points[4] = {
        from->place, tp_add(thirds[0], weigh(offsets, (double[]){3, -1.5}, 2)),
        tp_add(thirds[1], weigh(offsets, (double[]){-1.5, 3}, 2)), to->place};
    for (int i = 0; i < 4; i++) {
        triangle->points[sides[side][is_reversed ? 3 - i : i]] = points[i];
    }
}

/* Where a quadratic triangle with these sides would have it; then as much further as puts the
 * middle on the surface. */
static void make_middle(tp_vec3 points[TP_CUBIC_TRIANGLE_POINTS], const tp_locus *locus,
                        tp_vec3 normal, double reach)
{
    static const double shares[] = {-1.0 / 6, 0.25, 0.25, -1.0 / 6, 0.25,
                                    0,        0.25, 0.25, 0.25,     -1.0 / 6};
    points[MIDDLE] = (tp_vec3){0};
    points[MIDDLE] = weigh(points, shares, TP_CUBIC_TRIANGLE_POINTS);
    const tp_vec3 middle = point_at(points, (double[]){1.0 / 3, 1.0 / 3, 1.0 / 3});
    tp_vec3 exact = middle;
    (void)tp_iso_project(locus, normal, reach, &exact);
    points[MIDDLE] = tp_add(points[MIDDLE], tp_scale(tp_sub(exact, middle), 4.5));
}

/* A point of the surface is so near, or nearer. */
static double distance_to_surface(const tp_locus *locus, tp_vec3 place, tp_vec3 normal,
                                  double reach)
{
    tp_vec3 exact = place;
    if (!tp_iso_project(locus, normal, reach, &exact) &&
        !tp_iso_project(locus, tp_iso_normal(locus, place), reach, &exact)) {
        return reach * tp_length(locus->extent) / sqrt(3);
    }
    return tp_length(tp_locus_stretch(locus, tp_sub(exact, place)));
}

void tp_curved_triangle_make(tp_curved_triangle *triangle, const tp_locus *locus,
                             const tp_iso_vertex *vertices)
{
    /* Where the error of a cubic through thirds is greatest, and between the inner nodes. */
    static const double checks[][3] = {
        {0.87, 0.13, 0}, {0.5, 0.5, 0}, {0.13, 0.87, 0}, {0.7, 0.15, 0.15}, {0.44, 0.44, 0.12}};
    tp_vec3 normals[3];
    double longest = 0;
    for (int side = 0; side < 3; side++) {
        make_side(triangle, locus, vertices, side);
        normals[side] = vertices[triangle->flat.corners[side]].normal;
        longest = fmax(longest, tp_length(tp_sub(triangle->points[sides[side][3]],
                                                 triangle->points[sides[side][0]])));
    }
    make_middle(triangle->points, locus, tp_normalise(weigh(normals, (double[]){1, 1, 1}, 3)),
                longest / 2);
    triangle->error = 0;
    for (size_t i = 0; i < 3 * TP_COUNT(checks); i++) {
        const double at[3] = {checks[i / 3][i % 3], checks[i / 3][(i + 1) % 3],
                              checks[i / 3][(i + 2) % 3]};
        const double distance =
            distance_to_surface(locus, point_at(triangle->points, at),
                                tp_normalise(weigh(normals, at, 3)), longest / 2);
        triangle->error = fmax(triangle->error, distance);
    }
    triangle->is_made = true;
}
