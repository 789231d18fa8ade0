#include "reference/patch.h"

#include "bezier/degree.h"
#include "reference/lattice.h"

static tp_ref_patch patch_from_spans(const tp_reference *reference, size_t surface, tp_ref_span u,
                                     tp_ref_span v)
{
    const tp_scene *scene = tp_reference_scene(reference);
    const tp_ref_surface *exact = tp_reference_surface(reference, surface);
    return (tp_ref_patch){
        .surface = &scene->surfaces.items[surface],
        .exact = exact,
        .trim = tp_reference_trim(reference, surface),
        .lattice = &scene->lattice,
        .surface_index = surface,
        .index = tp_reference_first_patch(reference, surface) +
                 v.index * exact->axis[TP_U].span_count + u.index,
        .span = {u, v},
        .rounding = exact->rounding,
    };
}

tp_ref_patch tp_ref_patch_at(const tp_reference *reference, size_t index)
{
    size_t low = 0;
    size_t high = tp_reference_scene(reference)->surfaces.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (tp_reference_first_patch(reference, middle) <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const tp_ref_axis *axis = tp_reference_surface(reference, low)->axis;
    const size_t within = index - tp_reference_first_patch(reference, low);
    const size_t columns = axis[TP_U].span_count;
    return patch_from_spans(reference, low, tp_ref_span_at(&axis[TP_U], within % columns),
                            tp_ref_span_at(&axis[TP_V], within / columns));
}

static double span_width(tp_ref_span span)
{
    return span.end - span.start;
}

void tp_ref_patch_uv(const tp_ref_patch *patch, const double st[2], double uv[2])
{
    for (int d = 0; d < 2; d++) {
        uv[d] = patch->span[d].start + st[d] * span_width(patch->span[d]);
    }
}

tp_ref_patch tp_ref_patch_holding(const tp_reference *reference, size_t surface, tp_uv uv,
                                  double st[2])
{
    tp_ref_span spans[2];
    for (int d = TP_U; d <= TP_V; d++) {
        spans[d] =
            tp_ref_span_holding(&tp_reference_surface(reference, surface)->axis[d], uv.at[d]);
        st[d] = (uv.at[d] - spans[d].start) / span_width(spans[d]);
    }
    return patch_from_spans(reference, surface, spans[TP_U], spans[TP_V]);
}

bool tp_ref_patch_keeps(const tp_ref_patch *patch, const double st[2])
{
    tp_uv uv;
    tp_ref_patch_uv(patch, st, uv.at);
    return tp_ref_trim_keeps(patch->trim, uv);
}

tp_ref_local tp_ref_patch_evaluate(const tp_ref_patch *patch, const double st[2])
{
    return tp_ref_deform(patch->lattice, tp_ref_surface_evaluate(patch->exact, patch->span, st));
}

void tp_ref_patch_grid(const tp_ref_patch *patch, const double *s, size_t s_count, const double *t,
                       size_t t_count, tp_vec3 *positions)
{
    tp_ref_surface_grid(patch->exact, patch->span, s, s_count, t, t_count, positions);
    for (size_t i = 0; tp_lattice_exists(patch->lattice) && i < s_count * t_count; i++) {
        positions[i] =
            tp_ref_deform(patch->lattice, (tp_ref_local){.position = positions[i]}).position;
    }
}

/* False unless the cross product exceeds its rounding error `margin` times. Working in units of
 * the rounding also keeps tiny and huge models within the range of a double. */
static bool clear_normal(const tp_ref_patch *patch, const tp_ref_local *local, double margin,
                         tp_vec3 *normal)
{
    const tp_vec3 ds = tp_scale(local->ds, 1 / patch->rounding);
    const tp_vec3 dt = tp_scale(local->dt, 1 / patch->rounding);
    const tp_vec3 cross = tp_cross(ds, dt);
    const double area_squared = tp_dot(cross, cross);
    if (area_squared > margin * margin * (tp_dot(ds, ds) + tp_dot(dt, dt))) {
        *normal = tp_scale(cross, 1 / sqrt(area_squared));
        return true;
    }
    return false;
}

/* Steps ever further toward the goal. */
static bool normal_from_inside(const tp_ref_patch *patch, const double st[2], const double goal[2],
                               double margin, tp_vec3 *normal)
{
    for (int exponent = -27; exponent <= 0; exponent += 3) {
        const double step = ldexp(1, exponent);
        const double inside[2] = {st[0] + step * (goal[0] - st[0]),
                                  st[1] + step * (goal[1] - st[1])};
        const tp_ref_local local = tp_ref_patch_evaluate(patch, inside);
        if (clear_normal(patch, &local, margin, normal)) {
            return true;
        }
    }
    return false;
}

static double clamp_to_patch(double t)
{
    if (t < 0) {
        return 0;
    }
    return t > 1 ? 1 : t;
}

static tp_vec3 normal_or_limit(const tp_ref_patch *patch, const double st[2],
                               const tp_ref_local *local, const double goal[2])
{
    /* The second margin serves patches that are barely larger than their rounding. */
    static const double margins[] = {65536, 64};
    /* Beyond a collapsed edge the polynomial turns inside out. */
    const double on[2] = {clamp_to_patch(st[0]), clamp_to_patch(st[1])};
    const tp_ref_local here =
        local && on[0] == st[0] && on[1] == st[1] ? *local : tp_ref_patch_evaluate(patch, on);
    tp_vec3 normal = {0};
    for (size_t i = 0; i < TP_COUNT(margins); i++) {
        if (clear_normal(patch, &here, margins[i], &normal) ||
            normal_from_inside(patch, on, goal, margins[i], &normal)) {
            break;
        }
    }
    return normal;
}

tp_vec3 tp_ref_patch_normal(const tp_ref_patch *patch, const double st[2],
                            const tp_ref_local *local)
{
    /* Off the middle lines and the diagonals, on which patches fold. */
    return normal_or_limit(patch, st, local, (const double[]){0.49, 0.53});
}

tp_vec3 tp_ref_patch_vertex_normal(const tp_ref_patch *patch, const double st[2],
                                   const tp_ref_local *local)
{
    return normal_or_limit(patch, st, local, (const double[]){0.5, 0.5});
}
