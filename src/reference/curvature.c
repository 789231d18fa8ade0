#include "reference/curvature.h"

#include "bezier/degree.h"

#include <stdlib.h>

enum { SAMPLE_COUNT = 20000 };

/* Rims and fillets bend without bound, but have little area. */
static const double share_of_area_in_range = 0.85;

/* As in glsl/shading/analysis.glsl. */
static const double edge_inset = 1e-4;
static const double pole_inset = 1.0 / 256;

static const double step = 5e-5;

static bool is_collapsed(const tp_ref_patch *patch, int direction, double side)
{
    double st[2] = {0.37, 0.37};
    st[direction] = side;
    const tp_ref_local local = tp_ref_patch_evaluate(patch, st);
    const double speed[2] = {tp_length(local.ds), tp_length(local.dt)};
    return speed[1 - direction] <= 1e-9 * speed[direction] + 64 * patch->rounding;
}

static double inset(const tp_ref_patch *patch, int direction, double place)
{
    const bool by_pole =
        fmin(place, 1 - place) < pole_inset && is_collapsed(patch, direction, place < 0.5 ? 0 : 1);
    const double margin = by_pole ? pole_inset : edge_inset;
    return fmin(fmax(place, margin), 1 - margin);
}

/* The second partials are differences of the exact first ones, good to about five digits. */
tp_curvature tp_ref_patch_curvature(const tp_ref_patch *patch, const double st[2])
{
    const double s = inset(patch, TP_U, st[TP_U]);
    const double t = inset(patch, TP_V, st[TP_V]);
    const tp_ref_local here = tp_ref_patch_evaluate(patch, (double[]){s, t});
    const tp_ref_local along_s = tp_ref_patch_evaluate(patch, (double[]){s + step, t});
    const tp_ref_local along_t = tp_ref_patch_evaluate(patch, (double[]){s, t + step});

    const tp_vec3 u = tp_normalise(here.ds);
    const tp_vec3 v = tp_normalise(here.dt);
    const tp_vec3 across = tp_cross(u, v);
    const double sine_squared = tp_dot(across, across);
    if (sine_squared < 1e-12) {
        return (tp_curvature){0, 0};
    }
    const tp_vec3 inward = tp_scale(tp_normalise(across), -1 / step);
    const double uu = tp_dot(inward, along_s.ds) / tp_dot(here.ds, here.ds);
    const double vv = tp_dot(inward, along_t.dt) / tp_dot(here.dt, here.dt);
    const double uv = tp_dot(inward, along_s.dt) / (tp_length(here.ds) * tp_length(here.dt));
    return (tp_curvature){(uu * vv - uv * uv) / sine_squared,
                          ((uu + vv) / 2 - tp_dot(u, v) * uv) / sine_squared};
}

typedef struct {
    double size, area;
} weighted;

static int by_size(const void *a, const void *b)
{
    const double first = ((const weighted *)a)->size;
    const double second = ((const weighted *)b)->size;
    return (first > second) - (first < second);
}

static double upper_quantile(weighted *samples)
{
    qsort(samples, SAMPLE_COUNT, sizeof *samples, by_size);
    double left = 0;
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        left += share_of_area_in_range * samples[i].area;
    }
    size_t at = 0;
    for (; at + 1 < SAMPLE_COUNT && left > samples[at].area; at++) {
        left -= samples[at].area;
    }
    return samples[at].size;
}

/* The next of 1, 2, 4, 6, 8 times a power of ten; a hair above one of them counts as it. */
static double round_up(double value)
{
    const double power = pow(10, floor(log10(value)));
    const double digit = 0.99 * value / power;
    return power * (digit <= 1 ? 1 : 2 * ceil(digit / 2));
}

/* Returns the box round the samples. Steps by irrational shares spread them evenly, and in step
 * with no pattern of the model. */
static tp_box take_samples(const tp_reference *reference, weighted *gaussian, weighted *mean)
{
    const double patch_count = (double)tp_reference_scene(reference)->patch_count;
    tp_box box = tp_box_empty();
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const double n = i + 0.5;
        const size_t index = (size_t)(fmod(n * 0.8191725134, 1) * patch_count);
        const double st[2] = {fmod(n * 0.6710436067, 1), fmod(n * 0.5497004779, 1)};
        const tp_ref_patch patch = tp_ref_patch_at(reference, index);
        const tp_ref_local local = tp_ref_patch_evaluate(&patch, st);
        const double area = tp_length(tp_cross(local.ds, local.dt));
        const tp_curvature curvature = tp_ref_patch_curvature(&patch, st);
        if (isfinite(area + curvature.gaussian + curvature.mean) &&
            tp_ref_patch_keeps(&patch, st)) {
            gaussian[i] = (weighted){fabs(curvature.gaussian), area};
            mean[i] = (weighted){fabs(curvature.mean), area};
            box = tp_box_with(box, local.position);
        }
    }
    return box;
}

/* Floors keep a plane, a cylinder or a minimal surface from showing its rounding noise. */
static tp_curvature choose_range(weighted *gaussian, weighted *mean, double diagonal)
{
    const double flat = diagonal > 0 && isfinite(diagonal) ? 0.1 / diagonal : 1;
    const double most_gaussian = upper_quantile(gaussian);
    const double most_mean = upper_quantile(mean);
    return (tp_curvature){
        round_up(fmax(most_gaussian, fmax(0.05 * most_mean * most_mean, flat * flat))),
        round_up(fmax(most_mean, fmax(0.1 * sqrt(most_gaussian), flat))),
    };
}

bool tp_curvature_range(const tp_scene *scene, tp_curvature *range, tp_error *error)
{
    *range = (tp_curvature){1, 1};
    if (scene->patch_count == 0) {
        return true;
    }
    tp_reference *reference = tp_reference_create(scene, error);
    weighted *samples = calloc(SAMPLE_COUNT, 2 * sizeof *samples);
    const bool ok = reference && (samples || TP_FAIL_MEMORY(error));
    if (ok) {
        const tp_box box = take_samples(reference, samples, samples + SAMPLE_COUNT);
        *range = choose_range(samples, samples + SAMPLE_COUNT, tp_box_diagonal(box));
    }
    free(samples);
    tp_reference_destroy(reference);
    return ok;
}
