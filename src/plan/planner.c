#include "plan/planner.h"

#include "patchset/lanes.h"
#include "plan/cull_tree.h"
#include "plan/lane_levels.h"
#include "plan/levels.h"
#include "plan/tiling.h"
#include "plan/validate.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>

struct tp_planner {
    const tp_patch_set *set;
    tp_box_tree tree;
    tp_lane_table table; /* made when it is first needed */
    tp_lane_levels lanes;
    tp_candidates candidates;
    tp_regions regions;
    tp_fat_borders borders;
};

tp_planner *tp_planner_create(const tp_patch_set *set, tp_error *error)
{
    tp_planner *planner = calloc(1, sizeof *planner);
    if (planner == NULL || !tp_cull_tree_build(&planner->tree, set)) {
        tp_planner_destroy(planner);
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    planner->set = set;
    return planner;
}

void tp_planner_destroy(tp_planner *planner)
{
    if (planner != NULL) {
        tp_regions_free(&planner->regions);
        tp_box_tree_free(&planner->tree);
        tp_lane_table_free(&planner->table);
        tp_lane_levels_free(&planner->lanes);
        TP_FREE(planner->candidates);
        tp_fat_borders_free(&planner->borders);
        free(planner);
    }
}

void tp_planner_update(tp_planner *planner, uint32_t patch)
{
    tp_cull_tree_update(&planner->tree, planner->set, patch);
    tp_fat_borders_free(&planner->borders);
    if (planner->table.limits != NULL) {
        tp_lane_table_update(&planner->table, planner->set, patch, planner->tree.places[patch]);
    }
}

static size_t patches_in_runs(const tp_plan *plan)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->runs.count; i++) {
        count += plan->runs.items[i].count;
    }
    return count;
}

/* Makes candidates of all the patches in the plan's runs, and takes the runs out. */
static bool dissolve_runs(tp_planner *planner, tp_plan *plan)
{
    planner->candidates.count = 0;
    for (size_t i = 0; i < plan->runs.count; i++) {
        const tp_run run = plan->runs.items[i];
        for (uint32_t slot = run.first; slot < run.first + run.count; slot++) {
            if (!TP_PUSH(planner->candidates, (tp_candidate){.patch = plan->order[slot]})) {
                return false;
            }
        }
    }
    plan->tiles.count = plan->runs.count = plan->levels.count = 0;
    return true;
}

static bool is_local(const tp_plan *plan, double least_depth)
{
    return least_depth < tp_plan_local_reach(plan) || plan->local_depth == INFINITY;
}

/* False for a patch that is out of view, which floats could not tell so near the eye. */
static bool inspect_patch(const tp_planner *planner, const tp_plan *plan, uint32_t patch,
                          bool *local)
{
    *local = false;
    if (plan->local_depth == -INFINITY) {
        return true;
    }
    tp_bezier_patch net;
    tp_footprint footprint;
    const tp_range whole[2] = {TP_WHOLE_RANGE, TP_WHOLE_RANGE};
    const bool known = isfinite(tp_eye_space_net(
        &plan->space, planner->set, &planner->set->patches.items[patch], whole, 1, &net));
    *local = !known || !tp_footprint_measure(&footprint, &net, &plan->space) ||
             is_local(plan, footprint.least_depth);
    return !known ||
           !tp_eye_space_hides(&plan->space, net.points, (size_t)tp_bezier_patch_point_count(&net));
}

static bool tile_uniformly(const tp_planner *planner, double level, tp_plan *plan)
{
    for (size_t i = 0; i < planner->candidates.count; i++) {
        tp_tile whole = {.patch = planner->candidates.items[i].patch, .range = {TP_WHOLE_RANGE}};
        if (!tp_patch_is_curve(&planner->set->patches.items[whole.patch])) {
            whole.range[TP_V] = TP_WHOLE_RANGE;
        }
        if (inspect_patch(planner, plan, whole.patch, &whole.local) &&
            !tp_tile_evenly(plan, &whole, (const double[]){level, level})) {
            return false;
        }
    }
    return true;
}

static bool can_keep_runs(const tp_planner *planner, tp_detail detail, const tp_plan *plan)
{
    const tp_patch_set *set = planner->set;
    return patches_in_runs(plan) > TP_FEW_PATCHES && detail.spacing == TP_SPACING_EQUAL &&
           plan->local_depth < INFINITY && !tp_lattice_exists(&set->lattice) &&
           !tp_patch_is_curve(&set->patches.items[0]);
}

static bool plan_uniform(tp_planner *planner, tp_detail detail, tp_plan *plan)
{
    plan->spacing = detail.spacing;
    if (!can_keep_runs(planner, detail, plan) || detail.level > TP_MAX_TILE_LEVEL ||
        plan->local_depth > -INFINITY) {
        return dissolve_runs(planner, plan) && tile_uniformly(planner, detail.level, plan);
    }
    const size_t count = patches_in_runs(plan);
    if (!TP_RESERVE(plan->levels, count)) {
        return false;
    }
    const uint32_t cells = (uint32_t)ceil(detail.level);
    while (plan->levels.count < count) {
        plan->levels.items[plan->levels.count++] =
            tp_pack_levels((const uint32_t[]){cells, cells, cells, cells});
    }
    return true;
}

/* Bounds the error of each candidate in this view. */
static bool plan_candidates(tp_planner *planner, float tolerance, tp_spacing spacing, tp_plan *plan,
                            tp_error *error)
{
    tp_regions *regions = &planner->regions;
    if (!tp_regions_find(regions, planner->set, &planner->candidates, &plan->space, tolerance,
                         error) ||
        !tp_levels_choose(regions, tolerance, spacing, error)) {
        return false;
    }
    if (FLT_EPSILON * regions->most_speed > TP_ROUNDING_PX) {
        plan->local_depth = INFINITY; /* floats cannot hold the parameters either */
    }
    for (size_t i = 0; i < regions->list.count; i++) {
        const tp_region *region = &regions->list.items[i];
        const tp_tile whole = {.patch = region->patch,
                               .local = is_local(plan, region->least_depth),
                               .range = {region->range[TP_U], region->range[TP_V]}};
        uint32_t cells[TP_EDGE_COUNT];
        tp_region_cells(regions, region, cells);
        if (!tp_tile_by_edges(plan, &whole, cells)) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return true;
}

/* Whether the candidates' tiles still meet the patches in the runs. */
static bool fits_the_runs(const tp_planner *planner, const tp_plan *plan)
{
    const tp_regions *regions = &planner->regions;
    for (size_t i = 0; i < regions->list.count; i++) {
        const tp_region *region = &regions->list.items[i];
        uint32_t cells[TP_EDGE_COUNT];
        tp_region_cells(regions, region, cells);
        for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
            if (region->given.fixed[edge / 2] && cells[edge] != region->given.cells[edge]) {
                return false;
            }
        }
    }
    return plan->local_depth < INFINITY;
}

static bool look_up_levels(tp_planner *planner, float tolerance, tp_plan *plan)
{
    return (planner->table.limits != NULL ||
            tp_lane_table_build(&planner->table, planner->set, plan->order)) &&
           tp_lane_levels_choose(&planner->lanes, &planner->table, tolerance, plan,
                                 &planner->candidates);
}

static float planned_tolerance(double tolerance)
{
    const double snapping_px = ldexp(sqrt(0.5), -TP_SUBPIXEL_BITS);
    return (float)fmax(tolerance - snapping_px - TP_ROUNDING_PX, tolerance / 4);
}

static bool plan_adaptive(tp_planner *planner, tp_detail detail, tp_plan *plan, tp_error *error)
{
    if (planner->set->borders.count > 0) {
        if (!tp_fat_borders_plan(&planner->borders, planner->set, &plan->space, detail.tolerance)) {
            return TP_FAIL_MEMORY(error);
        }
        plan->borders = &planner->borders;
        detail.tolerance *= TP_MESH_SHARE_WITH_BORDERS;
    }
    const float tolerance = planned_tolerance(detail.tolerance);
    /* At whole levels of the right parity, the fractional spacings are the equal one. */
    plan->spacing = TP_SPACING_EQUAL;
    if (can_keep_runs(planner, detail, plan)) {
        if (!look_up_levels(planner, tolerance, plan)) {
            return TP_FAIL_MEMORY(error);
        }
        if (planner->candidates.count == 0) {
            return true;
        }
        if (!plan_candidates(planner, tolerance, detail.spacing, plan, error)) {
            return false;
        }
        if (fits_the_runs(planner, plan)) {
            return true;
        }
    }
    return (dissolve_runs(planner, plan) || TP_FAIL_MEMORY(error)) &&
           plan_candidates(planner, tolerance, detail.spacing, plan, error);
}

bool tp_planner_plan(tp_planner *planner, const tp_view *view, tp_detail detail, tp_plan *plan,
                     tp_error *error)
{
    const bool adaptive = detail.level == 0;
    if (adaptive ? !(detail.tolerance > 0) : !(detail.level >= 1 && detail.level <= TP_MAX_LEVEL)) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "expected a level from 1 to %d, or a tolerance above 0", TP_MAX_LEVEL);
    }
    const tp_eye_space space =
        tp_eye_space_make(view, planner->set, 2 + (adaptive ? 2 * detail.tolerance : 0));
    tp_plan_start(plan, &space);
    plan->order = planner->tree.items;
    /* The shader's hull is that of the undeformed patch, so under a lattice the tree must do. */
    plan->culled = adaptive || tp_lattice_exists(&planner->set->lattice);
    const bool ok =
        (tp_cull_tree_in_view(&planner->tree, &space, &plan->runs) || TP_FAIL_MEMORY(error)) &&
        (adaptive ? plan_adaptive(planner, detail, plan, error)
                  : plan_uniform(planner, detail, plan) || TP_FAIL_MEMORY(error)) &&
        (tp_plan_apply_trims(plan, planner->set) || TP_FAIL_MEMORY(error));
    assert(!ok || tp_plan_fault(plan, planner->set) == NULL);
    return ok;
}

static double triangle_count(const tp_plan *plan)
{
    double count = 0;
    for (size_t i = 0; i < plan->tiles.count; i++) {
        count += 2 * (double)(plan->tiles.items[i].level[TP_U] * plan->tiles.items[i].level[TP_V]);
    }
    return count;
}

static bool plan_all(tp_planner *planner, int level, double pixel, tp_plan *plan, tp_error *error)
{
    const tp_eye_space space = tp_eye_space_whole(planner->set, pixel);
    tp_plan_start(plan, &space);
    plan->culled = true;
    plan->spacing = TP_SPACING_EQUAL;
    planner->candidates.count = 0;
    for (uint32_t i = 0; i < planner->set->patches.count; i++) {
        if (tp_patch_outline(planner->set, i).state != TP_CUT_AWAY &&
            !TP_PUSH(planner->candidates, (tp_candidate){.patch = i})) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return level == 0 ? plan_candidates(planner, planned_tolerance(1), plan->spacing, plan, error)
                      : tile_uniformly(planner, level, plan) || TP_FAIL_MEMORY(error);
}

bool tp_planner_plan_whole(tp_planner *planner, tp_fineness fineness, tp_plan *plan,
                           tp_error *error)
{
    const tp_patch_set *set = planner->set;
    if (fineness.level > 0) {
        const double cells = (double)fineness.level * fineness.level;
        return tp_check_triangle_count(2 * cells * (double)set->patches.count, error) &&
               plan_all(planner, fineness.level, set->unit, plan, error);
    }
    /* Coarser plans come first, to refuse a hopeless deviation before it fills the memory. */
    const int trials = (int)fmax(log2(1e-5 * set->unit / fineness.deviation) / 4, 0);
    for (int trial = trials; trial >= 0; trial--) {
        const double coarser = ldexp(1, 4 * trial);
        if (!plan_all(planner, 0, coarser * fineness.deviation, plan, error)) {
            return false;
        }
        if (triangle_count(plan) > TP_MOST_TRIANGLES) {
            return tp_check_triangle_count(coarser * triangle_count(plan), error);
        }
    }
    return true;
}
