#include "reference/surface.h"

#include "reference/blend.h"
#include "reference/natural.h"
#include "scene/form.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIANGLE_POINTS = TP_MAX_ORDER * (TP_MAX_ORDER + 1) / 2 };

static double coordinate_rounding(const tp_object *given)
{
    const size_t count = tp_object_point_count(given);
    double heaviest = 0;
    for (size_t i = 0; i < count; i++) {
        heaviest = fmax(heaviest, fabs(given->points[i].w));
    }
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        const tp_vec4 p = given->points[i];
        /* The surface comes nowhere near a point that has next to no weight. */
        const double weight = fabs(p.w) > 1e-6 * heaviest ? fabs(p.w) : heaviest;
        const double size = fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z)));
        largest = fmax(largest, given->rational ? size / weight : size);
    }
    return largest * DBL_EPSILON;
}

/* All but the borders. A curve has only its first axis. */
static bool make_own_parts(tp_ref_surface *surface, const tp_object *given)
{
    *surface = (tp_ref_surface){.given = given};
    for (int d = 0; d < tp_form_of(given)->directions; d++) {
        surface->degree[d] = given->axis[d].degree;
        if (!tp_ref_axis_make(&surface->axis[d], &given->axis[d]) ||
            !tp_ref_axis_space(&surface->axis[d], given, d)) {
            return false;
        }
    }
    if (!tp_object_has_borders(given)) {
        surface->rounding = coordinate_rounding(given);
    }
    if (given->axis[TP_U].basis == TP_BASIS_NATURAL ||
        given->axis[TP_V].basis == TP_BASIS_NATURAL) {
        surface->natural_grid = tp_ref_natural_grid(given);
        return surface->natural_grid != NULL;
    }
    return true;
}

static bool make_borders(tp_ref_surface *surface)
{
    surface->borders = calloc(TP_BORDER_COUNT, sizeof *surface->borders);
    for (int k = 0; k < TP_BORDER_COUNT; k++) {
        if (!surface->borders ||
            !make_own_parts(&surface->borders[k], &surface->given->borders[k])) {
            return false;
        }
        const tp_ref_surface *border = &surface->borders[k];
        if (border->degree[TP_U] > surface->degree[k / 2]) {
            surface->degree[k / 2] = border->degree[TP_U];
        }
        surface->rounding = fmax(surface->rounding, border->rounding);
    }
    return true;
}

bool tp_ref_surface_make(tp_ref_surface *surface, const tp_object *given)
{
    return make_own_parts(surface, given) &&
           (!tp_object_has_borders(given) || make_borders(surface));
}

static void free_own_parts(tp_ref_surface *surface)
{
    tp_ref_axis_free(&surface->axis[TP_U]);
    tp_ref_axis_free(&surface->axis[TP_V]);
    free(surface->natural_grid);
}

void tp_ref_surface_free(tp_ref_surface *surface)
{
    for (int k = 0; surface->borders && k < TP_BORDER_COUNT; k++) {
        free_own_parts(&surface->borders[k]);
    }
    free(surface->borders);
    free_own_parts(surface);
}

static tp_vec4 blend_row(const tp_ref_surface *surface, size_t row, const tp_ref_blend *along_u,
                         const double *shares)
{
    const tp_axis *axis = &surface->given->axis[TP_U];
    const tp_vec4 *points = surface->natural_grid
                                ? &surface->natural_grid[row * tp_ref_natural_extent(axis)]
                                : &surface->given->points[row * axis->count];
    tp_vec4 sum = {0};
    for (size_t i = 0; i < along_u->count; i++) {
        sum = tp_add_scaled(sum, shares[i], points[along_u->point[i]]);
    }
    return sum;
}

static tp_vec3 quotient_rule(tp_vec4 derivative, tp_vec3 position, double weight)
{
    return tp_scale(tp_sub(tp_xyz(derivative), tp_scale(position, derivative.w)), 1 / weight);
}

static tp_ref_local divide(const tp_ref_surface *surface, tp_vec4 sum, tp_vec4 ds, tp_vec4 dt)
{
    if (!surface->given->rational) {
        return (tp_ref_local){tp_xyz(sum), tp_xyz(ds), tp_xyz(dt), 1};
    }
    const tp_vec3 position = tp_affine(sum);
    return (tp_ref_local){position, quotient_rule(ds, position, sum.w),
                          quotient_rule(dt, position, sum.w), fabs(sum.w)};
}

static tp_ref_local evaluate_mesh(const tp_ref_surface *surface, const tp_ref_span span[2],
                                  const double st[2])
{
    tp_ref_blend u;
    tp_ref_blend v;
    tp_ref_blend_at(&surface->axis[TP_U], span[TP_U].index, st[TP_U], &u);
    tp_ref_blend_at(&surface->axis[TP_V], span[TP_V].index, st[TP_V], &v);
    tp_vec4 sum = {0};
    tp_vec4 ds = {0};
    tp_vec4 dt = {0};
    for (size_t j = 0; j < v.count; j++) {
        const tp_vec4 row = blend_row(surface, v.point[j], &u, u.value);
        sum = tp_add_scaled(sum, v.value[j], row);
        dt = tp_add_scaled(dt, v.slope[j], row);
        ds = tp_add_scaled(ds, v.value[j], blend_row(surface, v.point[j], &u, u.slope));
    }
    return divide(surface, sum, ds, dt);
}

static tp_vec4 mix_three(const double shares[3], tp_vec4 a, tp_vec4 b, tp_vec4 c)
{
    const tp_vec4 zero = {0};
    return tp_add_scaled(tp_add_scaled(tp_add_scaled(zero, shares[0], a), shares[1], b), shares[2],
                         c);
}

/* De Casteljau's steps leave three points, which span the tangent plane. */
static tp_ref_local evaluate_triangle(const tp_ref_surface *surface, const tp_ref_span span[2],
                                      const double st[2])
{
    (void)span;
    const double s = st[0];
    const double t = st[1];
    const double place[3] = {(1 - s) * (1 - t), s * (1 - t), t};
    tp_vec4 p[MAX_TRIANGLE_POINTS];
    memcpy(p, surface->given->points, tp_object_point_count(surface->given) * sizeof *p);
    for (size_t side = (size_t)surface->degree[TP_U]; side > 1; side--) {
        tp_vec4 *next = p;
        const tp_vec4 *row = p;
        for (size_t length = side; length > 0; length--) {
            const tp_vec4 *above = row + length + 1;
            for (size_t i = 0; i < length; i++) {
                *next++ = mix_three(place, row[i], row[i + 1], above[i]);
            }
            row = above;
        }
    }
    const double n = surface->degree[TP_U];
    return divide(surface, mix_three(place, p[0], p[1], p[2]),
                  mix_three((double[]){-n * (1 - t), n * (1 - t), 0}, p[0], p[1], p[2]),
                  mix_three((double[]){-n * (1 - s), -n * s, n}, p[0], p[1], p[2]));
}

tp_ref_local tp_ref_curve_evaluate(const tp_ref_surface *curve, size_t span, double t)
{
    tp_ref_blend blend;
    tp_ref_blend_at(&curve->axis[TP_U], span, t, &blend);
    return divide(curve, blend_row(curve, 0, &blend, blend.value),
                  blend_row(curve, 0, &blend, blend.slope), (tp_vec4){0});
}

/* A border at `st` of the patch's span, which lies within one of its own; ds is per unit of its
 * whole parameter. */
static tp_ref_local evaluate_border(const tp_ref_surface *border, tp_ref_span part, double st)
{
    /* At a joint, the piece on this patch's side. */
    const double inside = part.start + fmin(fmax(st, 1e-3), 1 - 1e-3) * (part.end - part.start);
    const tp_ref_span span = tp_ref_span_holding(&border->axis[TP_U], inside);
    const double width = span.end - span.start;
    tp_ref_local local = tp_ref_curve_evaluate(
        border, span.index, (part.start - span.start + st * (part.end - part.start)) / width);
    local.ds = tp_scale(local.ds, 1 / width);
    return local;
}

static tp_vec3 between(tp_vec3 a, tp_vec3 b, double share)
{
    return tp_add(tp_scale(a, 1 - share), tp_scale(b, share));
}

/* The surface ruled between the borders along u, plus what that misses of the borders along v. */
static tp_ref_local evaluate_coons(const tp_ref_surface *surface, const tp_ref_span span[2],
                                   const double st[2])
{
    const tp_ref_surface *borders = surface->borders;
    double uv[2];
    double width[2];
    tp_ref_local on[TP_BORDER_COUNT];
    for (int k = 0; k < TP_BORDER_COUNT; k++) {
        const int d = k / 2;
        width[d] = span[d].end - span[d].start;
        uv[d] = span[d].start + st[d] * width[d];
        on[k] = evaluate_border(&borders[k], span[d], st[d]);
    }
    tp_vec3 missed[2];
    tp_vec3 missed_slope[2];
    for (int side = 0; side < 2; side++) {
        const tp_ref_span end = {.start = side, .end = side};
        const tp_vec3 low = evaluate_border(&borders[0], end, 0).position;
        const tp_vec3 high = evaluate_border(&borders[1], end, 0).position;
        missed[side] = tp_sub(on[2 + side].position, between(low, high, uv[TP_V]));
        missed_slope[side] = tp_sub(on[2 + side].ds, tp_sub(high, low));
    }
    const tp_vec3 du = tp_add(between(on[0].ds, on[1].ds, uv[TP_V]), tp_sub(missed[1], missed[0]));
    const tp_vec3 dv = tp_add(tp_sub(on[1].position, on[0].position),
                              between(missed_slope[0], missed_slope[1], uv[TP_U]));
    return (tp_ref_local){
        .position = tp_add(between(on[0].position, on[1].position, uv[TP_V]),
                           between(missed[0], missed[1], uv[TP_U])),
        .ds = tp_scale(du, width[TP_U]),
        .dt = tp_scale(dv, width[TP_V]),
        .weight = on[0].weight * on[1].weight * on[2].weight * on[3].weight,
    };
}

tp_ref_local tp_ref_surface_evaluate(const tp_ref_surface *surface, const tp_ref_span span[2],
                                     const double st[2])
{
    /* A table of its own, since the reference must not use the scene's conversions. */
    static tp_ref_local (*const evaluators[])(const tp_ref_surface *, const tp_ref_span[2],
                                              const double[2]) = {
        [TP_FORM_MESH] = evaluate_mesh,
        [TP_FORM_TRIANGLE] = evaluate_triangle,
        [TP_FORM_COONS] = evaluate_coons,
        [TP_FORM_CURVE] = evaluate_mesh,
    };
    _Static_assert(TP_COUNT(evaluators) == TP_FORM_COUNT, "every form needs an evaluator");
    return evaluators[surface->given->form](surface, span, st);
}

static void mesh_grid(const tp_ref_surface *surface, const tp_ref_span span[2], const double *s,
                      size_t s_count, const double *t, size_t t_count, tp_vec3 *positions)
{
    tp_ref_blend v[TP_REF_MAX_GRID];
    tp_ref_blend_at(&surface->axis[TP_V], span[TP_V].index, t[0], &v[0]);
    for (size_t j = 1; j < t_count; j++) {
        tp_ref_blend_at(&surface->axis[TP_V], span[TP_V].index, t[j], &v[j]);
    }
    const size_t row_count = v[0].count;
    for (size_t i = 0; i < s_count; i++) {
        tp_ref_blend u;
        tp_ref_blend_at(&surface->axis[TP_U], span[TP_U].index, s[i], &u);
        tp_vec4 rows[TP_MAX_ORDER];
        for (size_t k = 0; k < row_count; k++) {
            rows[k] = blend_row(surface, v[0].point[k], &u, u.value);
        }
        for (size_t j = 0; j < t_count; j++) {
            tp_vec4 point = {0};
            for (size_t k = 0; k < row_count; k++) {
                point = tp_add_scaled(point, v[j].value[k], rows[k]);
            }
            positions[j * s_count + i] =
                surface->given->rational ? tp_affine(point) : tp_xyz(point);
        }
    }
}

void tp_ref_surface_grid(const tp_ref_surface *surface, const tp_ref_span span[2], const double *s,
                         size_t s_count, const double *t, size_t t_count, tp_vec3 *positions)
{
    if (tp_object_is_grid(surface->given)) {
        mesh_grid(surface, span, s, s_count, t, t_count, positions);
        return;
    }
    for (size_t i = 0; i < s_count * t_count; i++) {
        const double st[2] = {s[i % s_count], t[i / s_count]};
        positions[i] = tp_ref_surface_evaluate(surface, span, st).position;
    }
}
