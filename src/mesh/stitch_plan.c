#include "mesh/stitch_plan.h"

#include "scene/span.h"
#include "seams/search.h"

/* Of the deviation. */
static const double widest_gap = 1 / 8.0;
/* Of the seams' tolerance: twins this close are divided alike, and welding joins them. */
static const double exact_share = 1e-9;

static bool is_exact(const tp_seam *seam, const tp_scene *scene, double tolerance)
{
    tp_bezier_curve arcs[2];
    tp_edge_arc(scene, seam->sides[0].id, &arcs[0]);
    tp_edge_arc(scene, seam->sides[1].id, &arcs[1]);
    const double *range = seam->sides[1].range;
    const int steps = 1 + arcs[0].degree + arcs[1].degree;
    bool exact = seam->in_step;
    for (int i = 0; exact && i <= steps; i++) {
        const double t = (double)i / steps;
        const tp_vec3 other = tp_bezier_curve_place(&arcs[1], range[0] + t * (range[1] - range[0]));
        exact =
            tp_length(tp_sub(tp_bezier_curve_place(&arcs[0], t), other)) <= exact_share * tolerance;
    }
    return exact;
}

static bool is_inexact_pair(const tp_seam *seam, const tp_scene *scene, double tolerance)
{
    return seam->paired && !is_exact(seam, scene, tolerance);
}

static bool is_closed(const tp_seam *seam, const tp_scene *scene, double tolerance)
{
    (void)scene;
    return seam->continuity != TP_SEAM_OPEN && seam->gap <= tolerance;
}

static void keep_where(tp_seams *seams, const tp_scene *scene,
                       bool (*wanted)(const tp_seam *, const tp_scene *, double))
{
    size_t kept = 0;
    for (size_t i = 0; i < seams->list.count; i++) {
        if (wanted(&seams->list.items[i], scene, seams->tolerance)) {
            seams->list.items[kept++] = seams->list.items[i];
        }
    }
    seams->list.count = kept;
}

static bool add_poles(tp_seams *seams, const tp_scene *scene)
{
    tp_walk walk = {.scene = scene, .undeformed = true};
    tp_bezier_patch net;
    bool ok = true;
    for (tp_walk at = walk; ok && tp_walk_next(&walk, &net); at = walk) {
        const double point_size = tp_seams_point_size(seams->tolerance, &net);
        for (tp_edge edge = 0; ok && edge < TP_EDGE_COUNT; edge++) {
            tp_bezier_curve arc;
            tp_bezier_patch_isoline(&net, tp_edge_across(edge), tp_edge_end(edge), &arc);
            const tp_seam pole = {
                .sides = {{.id = {(uint32_t)at.surface, (uint32_t)at.patch, edge}}},
                .gap = tp_bezier_curve_rough_length(&arc)};
            if (pole.gap <= point_size && pole.gap > exact_share * seams->tolerance) {
                ok = TP_PUSH(seams->list, pole);
            }
        }
    }
    return ok;
}

bool tp_stitch_plan(tp_seams *seams, const tp_scene *scene, tp_fineness *fineness, tp_error *error)
{
    if (!tp_seams_find(seams, scene, error)) {
        return false;
    }
    keep_where(seams, scene, is_inexact_pair);
    tp_seams_measure(seams, scene);
    if (fineness->level == 0) {
        seams->tolerance = fmin(seams->tolerance, widest_gap * fineness->deviation);
    }
    keep_where(seams, scene, is_closed);
    if (!add_poles(seams, scene)) {
        return TP_FAIL_MEMORY(error);
    }
    double widest = 0;
    for (size_t i = 0; i < seams->list.count; i++) {
        widest = fmax(widest, seams->list.items[i].gap);
    }
    /* Round a corner, a vertex may cross two gaps. */
    fineness->deviation -= fineness->level == 0 ? 2 * widest : 0;
    return true;
}
