#include "plan/plan.h"

#include "plan/cull_tree.h"
#include "plan/levels.h"
#include "plan/validate.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>

/* The share of the tolerance, in pixels, that is left to rounding in the shaders. */
static const double rounding_px = 0.01;

struct tp_planner {
    const tp_patch_set *set;
    tp_box_tree tree;
    tp_patch_list candidates;
    tp_regions regions;
};

tp_planner *tp_planner_create(const tp_patch_set *set, tp_error *error)
{
    tp_planner *planner = calloc(1, sizeof *planner);
    if (planner == NULL || !TP_RESERVE(planner->candidates, set->patches.count) ||
        !tp_cull_tree_build(&planner->tree, set)) {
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
        TP_FREE(planner->candidates);
        free(planner);
    }
}

void tp_planner_update(tp_planner *planner, uint32_t patch)
{
    tp_cull_tree_update(&planner->tree, planner->set, patch);
}

/* A level above the driver's limit, as pieces that read the same from either end. */
typedef struct {
    tp_range range;
    double level;
    bool whole_cells;
    int pieces;
} division;

static division divide(tp_range range, double level, tp_spacing spacing)
{
    const bool whole_cells = spacing == TP_SPACING_EQUAL;
    /* Odd spacing stops one short of the limit. */
    const int most =
        spacing == TP_SPACING_FRACTIONAL_ODD ? TP_MAX_TILE_LEVEL - 1 : TP_MAX_TILE_LEVEL;
    division made = {range, whole_cells ? ceil(level) : level, whole_cells,
                     (int)ceil(level / most)};
    if (whole_cells && made.pieces % 2 == 0 && (int)made.level % 2 == 1) {
        made.pieces++;
    }
    return made;
}

static double cells_before(const division *along, int piece)
{
    const int from_end = along->pieces - piece;
    const double share = along->level * (piece < from_end ? piece : from_end) / along->pieces;
    const double cells = along->whole_cells ? floor(share + 0.5) : share;
    return piece < from_end ? cells : along->level - cells;
}

static double start_of(const division *along, int piece)
{
    if (piece == 0 || piece == along->pieces) {
        return piece == 0 ? along->range.from : along->range.to;
    }
    const double from = along->range.from * cells_before(along, along->pieces - piece);
    const double to = along->range.to * cells_before(along, piece);
    return (from + to) / along->level;
}

static float level_of(const division *along, int piece)
{
    return (float)(along->whole_cells ? cells_before(along, piece + 1) - cells_before(along, piece)
                                      : along->level / along->pieces);
}

static bool add_tiles(const tp_planner *planner, tp_plan *plan, uint32_t patch, bool local,
                      const division *u, const division *v)
{
    static const division one_isoline = {.level = 1, .pieces = 1};
    if (tp_patch_is_curve(&planner->set->patches.items[patch])) {
        v = &one_isoline;
    }
    for (int j = 0; j < v->pieces; j++) {
        for (int i = 0; i < u->pieces; i++) {
            const tp_tile tile = {
                .patch = patch,
                .local = local,
                .level = {level_of(u, i), level_of(v, j)},
                .range = {{start_of(u, i), start_of(u, i + 1)},
                          {start_of(v, j), start_of(v, j + 1)}},
            };
            if (!TP_PUSH(plan->tiles, tile)) {
                return false;
            }
        }
    }
    return true;
}

static double float_rounding(const tp_eye_space *space)
{
    return 2 * FLT_EPSILON * (1 + tp_length(space->eye));
}

static double local_depth(const tp_eye_space *space)
{
    const double depth = float_rounding(space) * space->focal / rounding_px;
    if (space->ortho) {
        return depth > 1 ? INFINITY : -INFINITY;
    }
    return depth > space->near ? depth : -INFINITY;
}

/* The shaders decide in floats which vertices are near, so this leaves them room. */
static bool is_local(const tp_plan *plan, double least_depth)
{
    return least_depth < 1.1 * plan->local_depth + 16 * float_rounding(&plan->space) ||
           plan->local_depth == INFINITY;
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

static bool plan_uniform(tp_planner *planner, tp_detail detail, tp_plan *plan, tp_error *error)
{
    plan->spacing = detail.spacing;
    const division each_way = divide(TP_WHOLE_RANGE, detail.level, detail.spacing);
    for (size_t i = 0; i < planner->candidates.count; i++) {
        const uint32_t patch = planner->candidates.items[i];
        bool local = false;
        if (inspect_patch(planner, plan, patch, &local) &&
            !add_tiles(planner, plan, patch, local, &each_way, &each_way)) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return true;
}

static bool plan_adaptive(tp_planner *planner, tp_detail detail, tp_plan *plan, tp_error *error)
{
    const double snapping_px = ldexp(sqrt(0.5), -TP_SUBPIXEL_BITS);
    const float tolerance =
        (float)fmax(detail.tolerance - snapping_px - rounding_px, detail.tolerance / 4);
    tp_regions *regions = &planner->regions;
    if (!tp_regions_find(regions, planner->set, planner->candidates.items,
                         planner->candidates.count, &plan->space, tolerance, error) ||
        !tp_levels_choose(regions, tolerance, detail.spacing, error)) {
        return false;
    }
    /* At whole levels of the right parity, the fractional spacings are the equal one. */
    plan->spacing = TP_SPACING_EQUAL;
    if (FLT_EPSILON * regions->most_speed > rounding_px) {
        plan->local_depth = INFINITY; /* floats cannot hold the parameters either */
    }
    for (size_t i = 0; i < regions->list.count; i++) {
        const tp_region *region = &regions->list.items[i];
        division along[2];
        for (int k = TP_U; k <= TP_V; k++) {
            along[k] = divide(region->range[k], regions->lanes.items[region->lane[k]].cells,
                              plan->spacing);
        }
        if (!add_tiles(planner, plan, region->patch, is_local(plan, region->least_depth),
                       &along[TP_U], &along[TP_V])) {
            return TP_FAIL_MEMORY(error);
        }
    }
    return true;
}

static void start_plan(tp_plan *plan, const tp_eye_space *space)
{
    plan->tiles.count = 0;
    plan->space = *space;
    plan->local_depth = local_depth(space);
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
    tp_cull_tree_in_view(&planner->tree, &space, &planner->candidates);
    start_plan(plan, &space);
    /* The shader's hull is that of the undeformed patch, so under a lattice the tree must do. */
    plan->culled = adaptive || tp_lattice_exists(&planner->set->lattice);
    const bool ok = (adaptive ? plan_adaptive : plan_uniform)(planner, detail, plan, error);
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
    const tp_detail detail = {.level = level, .tolerance = 1};
    planner->candidates.count = planner->set->patches.count;
    for (uint32_t i = 0; i < planner->candidates.count; i++) {
        planner->candidates.items[i] = i;
    }
    start_plan(plan, &space);
    plan->culled = true;
    return (level == 0 ? plan_adaptive : plan_uniform)(planner, detail, plan, error);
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

void tp_plan_free(tp_plan *plan)
{
    TP_FREE(plan->tiles);
}
