#include "reference/patch.h"

#include "bezier/degree.h"
#include "reference/lattice.h"

#include <stdlib.h>

typedef struct {
    size_t first_patch;
    tp_ref_surface exact;
} surface_summary;

struct tp_reference {
    const tp_scene *scene;
    size_t surface_count;       /* of those that need freeing */
    surface_summary surfaces[]; /* and then the curves */
};

static bool summarise(tp_reference *reference, tp_error *error)
{
    const tp_scene *scene = reference->scene;
    size_t patches = 0;
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        surface_summary *summary = &reference->surfaces[reference->surface_count++];
        summary->first_patch = patches;
        if (!tp_ref_surface_make(&summary->exact, &scene->surfaces.items[i])) {
            return TP_FAIL_MEMORY(error);
        }
        patches += summary->exact.axis[TP_U].span_count * summary->exact.axis[TP_V].span_count;
    }
    for (size_t i = 0; i < scene->curves.count; i++) {
        if (!tp_ref_surface_make(&reference->surfaces[reference->surface_count++].exact,
                                 &scene->curves.items[i])) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return patches == scene->patch_count ||
           TP_FAIL(error, TP_ERROR_INPUT, "the reference finds %zu patches, expected %zu", patches,
                   scene->patch_count);
}

tp_reference *tp_reference_create(const tp_scene *scene, tp_error *error)
{
    tp_reference *reference =
        calloc(1, sizeof *reference +
                      (scene->surfaces.count + scene->curves.count) * sizeof(surface_summary));
    if (!reference) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    reference->scene = scene;
    if (!summarise(reference, error)) {
        tp_reference_destroy(reference);
        return NULL;
    }
    return reference;
}

void tp_reference_destroy(tp_reference *reference)
{
    for (size_t i = 0; reference && i < reference->surface_count; i++) {
        tp_ref_surface_free(&reference->surfaces[i].exact);
    }
    free(reference);
}

const tp_scene *tp_reference_scene(const tp_reference *reference)
{
    return reference->scene;
}

const tp_ref_surface *tp_reference_curve(const tp_reference *reference, size_t curve)
{
    return &reference->surfaces[reference->scene->surfaces.count + curve].exact;
}

static tp_ref_patch patch_from_spans(const tp_reference *reference, size_t surface, tp_ref_span u,
                                     tp_ref_span v)
{
    const surface_summary *summary = &reference->surfaces[surface];
    return (tp_ref_patch){
        .surface = &reference->scene->surfaces.items[surface],
        .exact = &summary->exact,
        .lattice = &reference->scene->lattice,
        .surface_index = surface,
        .index = summary->first_patch + v.index * summary->exact.axis[TP_U].span_count + u.index,
        .span = {u, v},
        .rounding = summary->exact.rounding,
    };
}

tp_ref_patch tp_ref_patch_at(const tp_reference *reference, size_t index)
{
    size_t low = 0;
    size_t high = reference->scene->surfaces.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (reference->surfaces[middle].first_patch <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const tp_ref_axis *axis = reference->surfaces[low].exact.axis;
    const size_t within = index - reference->surfaces[low].first_patch;
    const size_t columns = axis[TP_U].span_count;
    return patch_from_spans(reference, low, tp_ref_span_at(&axis[TP_U], within % columns),
                            tp_ref_span_at(&axis[TP_V], within / columns));
}

tp_ref_patch tp_ref_patch_holding(const tp_reference *reference, size_t surface, const double uv[2])
{
    const tp_ref_axis *axis = reference->surfaces[surface].exact.axis;
    return patch_from_spans(reference, surface, tp_ref_span_holding(&axis[TP_U], uv[TP_U]),
                            tp_ref_span_holding(&axis[TP_V], uv[TP_V]));
}

tp_ref_patch tp_ref_patch_of_sample(const tp_reference *reference, const tp_sample *sample)
{
    double centroid[2];
    for (int d = 0; d < 2; d++) {
        const double sum =
            (double)sample->corners[0][d] + sample->corners[1][d] + sample->corners[2][d];
        centroid[d] = sample->uv[d] + sum / 3;
    }
    return tp_ref_patch_holding(reference, (size_t)sample->surface, centroid);
}

static double span_width(tp_ref_span span)
{
    return span.end - span.start;
}

void tp_ref_patch_st(const tp_ref_patch *patch, const double uv[2], double st[2])
{
    for (int d = 0; d < 2; d++) {
        st[d] = (uv[d] - patch->span[d].start) / span_width(patch->span[d]);
    }
}

void tp_ref_patch_uv(const tp_ref_patch *patch, const double st[2], double uv[2])
{
    for (int d = 0; d < 2; d++) {
        uv[d] = patch->span[d].start + st[d] * span_width(patch->span[d]);
    }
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

tp_ref_point tp_reference_evaluate(const tp_reference *reference, size_t surface,
                                   const double uv[2], const double inside[2])
{
    const tp_ref_patch patch = tp_ref_patch_holding(reference, surface, inside);
    double st[2];
    tp_ref_patch_st(&patch, uv, st);
    const tp_ref_local local = tp_ref_patch_evaluate(&patch, st);
    return (tp_ref_point){
        .position = local.position,
        .du = tp_scale(local.ds, 1 / span_width(patch.span[TP_U])),
        .dv = tp_scale(local.dt, 1 / span_width(patch.span[TP_V])),
        .normal = tp_ref_patch_normal(&patch, st, &local),
        .patch = patch.index,
    };
}
