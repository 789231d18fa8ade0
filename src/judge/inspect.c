#include "judge/inspect.h"

#include <float.h>

static const double unplaceable_px = 1e9;
static const double trim_slack_px = 0.05;
static const double normal_slack_degrees = 2;
/* How far inside a patch the shaders may take the normal of a degenerate point. */
static const double degenerate_step = 1.0 / 16;

/* The exact surface at a sample's parameters. */
typedef struct {
    const tp_view *view;
    const tp_sample *sample;
    tp_ref_patch patch;
    tp_ref_local local;
    tp_vec3 in_eye_space;
} exact_point;

static bool find_exact_point(const tp_reference *reference, const tp_view *view,
                             const tp_sample *sample, exact_point *exact)
{
    if (sample->patch < 0 || (size_t)sample->patch >= tp_reference_scene(reference)->patch_count) {
        return false;
    }
    exact->view = view;
    exact->sample = sample;
    exact->patch = tp_ref_patch_at(reference, (size_t)sample->patch);
    exact->local = tp_ref_patch_evaluate(&exact->patch, sample->st);
    exact->in_eye_space = tp_view_to_eye(view, exact->local.position);
    return view->ortho ? isfinite(exact->in_eye_space.z) : exact->in_eye_space.z > 0;
}

static double position_error(const exact_point *exact, int x, int y)
{
    const tp_pixel pixel = tp_view_project(exact->view, exact->in_eye_space);
    const double distance = tp_length((tp_vec3){pixel.x - x - 0.5, pixel.y - y - 0.5, 0});
    return distance < unplaceable_px ? distance : unplaceable_px;
}

static void corner_st(const exact_point *exact, int corner, double st[2])
{
    for (int d = 0; d < 2; d++) {
        st[d] = exact->sample->st[d] + exact->sample->corners[corner][d];
    }
}

static double degrees_between(tp_vec3 a, tp_vec3 b)
{
    return atan2(tp_length(tp_cross(a, b)), tp_dot(a, b)) * (180 / TP_PI);
}

/* The exact normals from which a renderer may have blended its own. */
typedef struct {
    tp_vec3 normals[1 + 3 * 4];
    size_t count;
    double spread; /* degrees */
} normal_set;

static void add_normal(normal_set *set, tp_vec3 normal)
{
    for (size_t i = 0; i < set->count; i++) {
        set->spread = fmax(set->spread, degrees_between(set->normals[i], normal));
    }
    set->normals[set->count++] = normal;
}

static bool explains(const normal_set *set, double degrees)
{
    return set->spread > 90 || degrees <= normal_slack_degrees + set->spread;
}

static double area_element(const tp_ref_local *local)
{
    return tp_length(tp_cross(tp_normalise(local->ds), local->dt)) * tp_length(local->ds);
}

/* A point is nearly degenerate when the area element grows severalfold within one step. */
static void add_normals_inside(const tp_ref_patch *patch, const double st[2], normal_set *set)
{
    const tp_ref_local corner = tp_ref_patch_evaluate(patch, st);
    for (unsigned moved = 1; moved <= 3; moved++) {
        double inside[2];
        for (unsigned d = 0; d < 2; d++) {
            inside[d] = st[d] + (moved & 1U << d ? copysign(degenerate_step, 0.5 - st[d]) : 0);
        }
        const tp_ref_local local = tp_ref_patch_evaluate(patch, inside);
        if (area_element(&local) > 2 * area_element(&corner)) {
            add_normal(set, tp_ref_patch_normal(patch, inside, &local));
        }
    }
}

static bool blending_explains(const exact_point *exact, tp_vec3 normal, double degrees)
{
    normal_set set = {.normals = {normal}, .count = 1};
    double st[3][2];
    for (int k = 0; k < 3 && !explains(&set, degrees); k++) {
        corner_st(exact, k, st[k]);
        add_normal(&set, tp_ref_patch_normal(&exact->patch, st[k], NULL));
    }
    for (int k = 0; k < 3 && !explains(&set, degrees); k++) {
        corner_st(exact, k, st[k]);
        add_normals_inside(&exact->patch, st[k], &set);
    }
    return explains(&set, degrees);
}

static void inspect_normal(const exact_point *exact, tp_vec3 normal, tp_ref_finding *finding)
{
    if (tp_dot(normal, normal) == 0) {
        return;
    }
    const float *stored = exact->sample->normal;
    const tp_vec3 drawn = {stored[0], stored[1], stored[2]};
    if (!(fabs(tp_dot(drawn, drawn) - 1) < 0.1)) {
        finding->normal_degrees = 180;
        finding->wrong_normal = true;
        return;
    }
    finding->normal_degrees = degrees_between(drawn, normal);
    finding->wrong_normal = finding->normal_degrees > normal_slack_degrees &&
                            !blending_explains(exact, normal, finding->normal_degrees);
}

double tp_ref_facing(const tp_view *view, tp_vec3 normal, tp_vec3 in_eye_space)
{
    const tp_vec3 sight = view->ortho ? (tp_vec3){0, 0, 1} : tp_normalise(in_eye_space);
    return tp_dot(tp_view_rotate(view, normal), sight);
}

static double depth_slope(const exact_point *exact, tp_vec3 normal)
{
    const double facing = fabs(tp_ref_facing(exact->view, normal, exact->in_eye_space));
    const tp_vec3 turned = tp_view_rotate(exact->view, normal);
    return tp_length((tp_vec3){turned.x, turned.y, 0}) / (facing + 1e-9);
}

/* The corners' shares of the sample in st. False for a triangle with next to no area there. */
static bool parameter_shares(const tp_sample *sample, double shares[3])
{
    double area = 0;
    double terms = 0;
    for (int k = 0; k < 3; k++) {
        const float *a = sample->corners[(k + 1) % 3];
        const float *b = sample->corners[(k + 2) % 3];
        shares[k] = (double)a[0] * b[1] - (double)a[1] * b[0];
        area += shares[k];
        terms += fabs((double)a[0] * b[1]) + fabs((double)a[1] * b[0]);
    }
    if (!(fabs(area) > 1e-4 * terms)) {
        return false;
    }
    for (int k = 0; k < 3; k++) {
        shares[k] /= area;
    }
    return true;
}

/* A renderer may blend the corners of a rational surface before or after dividing by their
 * weights, so any depth between the two will do. */
static bool flat_triangle_explains(const exact_point *exact, double slack)
{
    double shares[3];
    const bool has_area = parameter_shares(exact->sample, shares);
    double nearest = INFINITY;
    double furthest = -INFINITY;
    double plain = 0;
    double weighted = 0;
    double weight = 0;
    for (int k = 0; k < 3; k++) {
        double st[2];
        corner_st(exact, k, st);
        const tp_ref_local corner = tp_ref_patch_evaluate(&exact->patch, st);
        const double depth = tp_view_to_eye(exact->view, corner.position).z;
        nearest = fmin(nearest, depth);
        furthest = fmax(furthest, depth);
        plain += shares[k] * depth;
        weighted += shares[k] * corner.weight * depth;
        weight += shares[k] * corner.weight;
    }
    slack += (furthest - nearest) / 1024;
    if (has_area) {
        nearest = fmin(plain, weighted / weight);
        furthest = fmax(plain, weighted / weight);
    }
    return exact->sample->depth >= nearest - slack && exact->sample->depth <= furthest + slack;
}

static void inspect_depth(const exact_point *exact, tp_vec3 normal, tp_ref_finding *finding)
{
    const double depth = exact->in_eye_space.z;
    const double pixel = tp_view_pixel_size(exact->view, depth);
    const double error = fabs(exact->sample->depth - depth);
    finding->depth_px = error / pixel < unplaceable_px ? error / pixel : unplaceable_px;

    const double float_sized = fabs(depth) + exact->view->distance + tp_length(exact->local.ds) +
                               tp_length(exact->local.dt);
    /* Corners snap to 1/256 pixel, which shows in the depth of a steep surface. */
    const double snapping = pixel * (4 + fmin(depth_slope(exact, normal), 256)) / 128;
    const double slack = 8 * FLT_EPSILON * float_sized + 16 * exact->patch.rounding + snapping;
    finding->wrong_depth = !(error <= slack) && !flat_triangle_explains(exact, slack);
}

/* Whether the point is cut away, and further from a trim curve than rounding could put it. */
static bool is_trimmed_away(const exact_point *exact)
{
    const tp_ref_patch *patch = &exact->patch;
    const double *st = exact->sample->st;
    if (tp_ref_patch_keeps(patch, st)) {
        return false;
    }
    const double slack = trim_slack_px * tp_view_pixel_size(exact->view, exact->in_eye_space.z);
    const double steps[2] = {fmin(slack / tp_length(exact->local.ds), 1),
                             fmin(slack / tp_length(exact->local.dt), 1)};
    tp_rectangle round;
    tp_ref_patch_uv(patch, (const double[]){st[TP_U] - steps[TP_U], st[TP_V] - steps[TP_V]},
                    round.low.at);
    tp_ref_patch_uv(patch, (const double[]){st[TP_U] + steps[TP_U], st[TP_V] + steps[TP_V]},
                    round.high.at);
    return !tp_ref_trim_enters(patch->trim, round);
}

tp_ref_finding tp_ref_inspect(const tp_reference *reference, const tp_view *view,
                              const tp_sample *sample, int x, int y)
{
    exact_point exact;
    if (!find_exact_point(reference, view, sample, &exact)) {
        return (tp_ref_finding){.position_px = unplaceable_px};
    }
    tp_ref_finding finding = {.position_px = position_error(&exact, x, y)};
    const tp_vec3 normal = tp_ref_patch_normal(&exact.patch, sample->st, &exact.local);
    inspect_normal(&exact, normal, &finding);
    inspect_depth(&exact, normal, &finding);
    finding.wrong_trim = is_trimmed_away(&exact);
    return finding;
}

double tp_ref_position_error(const tp_reference *reference, const tp_view *view,
                             const tp_sample *sample, int x, int y)
{
    exact_point exact;
    return find_exact_point(reference, view, sample, &exact) ? position_error(&exact, x, y)
                                                             : unplaceable_px;
}

double tp_ref_depth_slope(const tp_reference *reference, const tp_view *view,
                          const tp_sample *sample)
{
    exact_point exact;
    if (!find_exact_point(reference, view, sample, &exact)) {
        return 0;
    }
    return depth_slope(&exact, tp_ref_patch_normal(&exact.patch, sample->st, &exact.local));
}
