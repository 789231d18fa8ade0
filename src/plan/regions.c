#include "plan/regions.h"
#include "plan/tile.h"

#include <stdlib.h>
#include <string.h>

/* Past this many cells, halves with levels of their own save more than rounding up twice costs. */
static const float most_cells_uncut = 20;
/* Doubles still place the cells of such a range to a hundredth of their width. */
static const double shortest_range = 0x1p-44;
static const double steep_weight_ratio = 8;
/* Past this ratio the bound would outgrow a float, and is of no use long before. */
static const double most_weight_ratio = 1024;
/* Of the tolerance: what the fit to a deformed region aims at, and the most that it may take. */
static const double fit_share = 0.01, most_fit_share = 0.1;
static const size_t most_regions = (size_t)4 * TP_MAX_PATCHES;

typedef struct {
    tp_regions *regions;
    const tp_patch_set *set;
    const tp_eye_space *space;
    float tolerance;
} region_search;

/* The cells that just meet the tolerance, in the proportion that shares the error evenly. */
static void find_own_cells(tp_region *region, const tp_error_box *boxes, float tolerance)
{
    const tp_error_bound *bound = &region->bound;
    for (int k = TP_U; k <= TP_V; k++) {
        region->own_cells[k] =
            fmaxf(sqrtf((bound->along[k] + bound->twist / 4) / (4 * tolerance)), 0.01F);
    }
    const float error =
        tp_error_bound_pixels(bound, boxes, region->own_cells[TP_U], region->own_cells[TP_V]);
    for (int k = TP_U; k <= TP_V; k++) {
        region->own_cells[k] *= sqrtf(error / tolerance);
    }
}

static bool bound_error(const region_search *work, tp_region *region, const tp_bezier_patch *net,
                        const tp_footprint *footprint)
{
    tp_regions *regions = work->regions;
    if (!TP_RESERVE(regions->boxes, regions->boxes.count + TP_MAX_BOXES)) {
        return false;
    }
    tp_error_box *boxes = &regions->boxes.items[regions->boxes.count];
    int counts[2] = {1, 1};
    tp_error_bound_measure(&region->bound, boxes, counts, net, footprint, work->space);
    find_own_cells(region, boxes, work->tolerance);

    /* A closer look costs in proportion to the triangles that it can save. */
    for (int k = TP_U; k <= TP_V && footprint->in_front; k++) {
        counts[k] = (int)fminf(fmaxf(region->own_cells[k] / 3, 1), TP_MAX_BOXES_ALONG);
    }
    if (counts[TP_U] * counts[TP_V] > 1) {
        tp_error_bound_measure(&region->bound, boxes, counts, net, footprint, work->space);
        find_own_cells(region, boxes, work->tolerance);
    }
    region->first_box = (uint32_t)regions->boxes.count;
    regions->boxes.count += region->bound.box_count;
    return true;
}

/* An estimate of the net's length along one direction, in eye space. */
static double extent(const tp_bezier_patch *net, int direction)
{
    const int row = net->degree[TP_U] + 1;
    const int along = direction == TP_U ? 1 : row;
    const int across = direction == TP_U ? row : 1;
    const int degree = net->degree[direction];
    double most = 0;
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        const int start = line * across;
        const tp_vec3 chord =
            tp_sub(tp_affine(net->points[start]), tp_affine(net->points[start + degree * along]));
        most = fmax(most, tp_dot(chord, chord));
    }
    return sqrt(most);
}

/* The largest ratio between the weights on one line of the net, which must all be positive. */
static double weight_ratio(const tp_bezier_patch *net, int direction)
{
    const int row = net->degree[TP_U] + 1;
    double most = 1;
    for (int line = 0; line <= net->degree[1 - direction]; line++) {
        double low = INFINITY;
        double high = 0;
        for (int i = 0; i <= net->degree[direction]; i++) {
            const double w = net->points[direction == TP_U ? line * row + i : i * row + line].w;
            low = w < low ? w : low;
            high = w > high ? w : high;
        }
        most = fmax(most, high / low);
    }
    return most;
}

/* Weights that differ greatly one way make the bound loose both ways. Cutting both would double
 * the regions along the steep edge at every step, so the steep way is cut first. */
static bool waits_for_other_way(const tp_region *region, const tp_bezier_patch *net, int direction)
{
    const tp_range other = region->range[1 - direction];
    return other.to - other.from > shortest_range &&
           weight_ratio(net, 1 - direction) >
               fmax(steep_weight_ratio, weight_ratio(net, direction));
}

static bool cut_slice(tp_regions *regions, const tp_region *region, int direction)
{
    const uint32_t slice = region->slice[direction];
    const tp_range range = region->range[direction];
    if (regions->slices.items[slice].halves != 0 || range.to - range.from <= shortest_range) {
        return true;
    }
    regions->slices.items[slice].halves = (uint32_t)regions->slices.count;
    const tp_slice half = {.lane_count = regions->slices.items[slice].lane_count};
    for (int side = 0; side < 2; side++) {
        if (!TP_PUSH(regions->slices, half)) {
            return false;
        }
    }
    return true;
}

static bool measure(const region_search *work, tp_region *region, const tp_bezier_patch *net,
                    double miss)
{
    const tp_eye_space *space = work->space;
    tp_footprint footprint;
    const bool bounded = isfinite(miss) && tp_footprint_measure(&footprint, net, space);
    const double magnification =
        bounded && !space->ortho ? space->focal / footprint.least_depth : space->focal;
    /* The fit may be off at a triangle's corners, and the other way between them. */
    const double slack = 2 * miss * magnification;
    const double most_slack = most_fit_share * work->tolerance;
    if (!bounded || (slack > most_slack && miss > TP_FINEST_FIT)) {
        return cut_slice(work->regions, region, TP_U) && cut_slice(work->regions, region, TP_V);
    }
    if (footprint.weight_ratio > most_weight_ratio) {
        const int steeper = weight_ratio(net, TP_V) > weight_ratio(net, TP_U) ? TP_V : TP_U;
        if (region->range[steeper].to - region->range[steeper].from > shortest_range) {
            return cut_slice(work->regions, region, steeper);
        }
    }
    if (!bound_error(work, region, net, &footprint)) {
        return false;
    }
    region->bound.slack = (float)fmin(slack, most_slack);
    region->least_depth = (float)footprint.least_depth;
    bool too_large[2];
    for (int k = TP_U; k <= TP_V; k++) {
        const double pixels = extent(net, k) * magnification;
        too_large[k] = region->own_cells[k] > most_cells_uncut || pixels > TP_MOST_PIXELS_UNCUT;
        work->regions->most_speed =
            fmax(work->regions->most_speed, pixels / (region->range[k].to - region->range[k].from));
    }
    for (int k = TP_U; k <= TP_V; k++) {
        if (too_large[k] &&
            !cut_slice(work->regions, region, waits_for_other_way(region, net, k) ? 1 - k : k)) {
            return false;
        }
    }
    return true;
}

/* A mesh of the whole model follows trims by chords, which may cross what the trims do not. */
static bool is_cut_away(const region_search *work, const tp_region *region)
{
    const tp_outline outline = tp_patch_outline(work->set, region->patch);
    return (work->space->full_depth
                ? outline.state
                : tp_outline_classify(outline, tp_range_rectangle(region->range))) == TP_CUT_AWAY;
}

/* Measures the new regions, and drops those that the view cannot see. */
static bool measure_new_regions(const region_search *work)
{
    tp_regions *regions = work->regions;
    size_t kept = 0;
    for (size_t i = 0; i < regions->list.count; i++) {
        tp_region region = regions->list.items[i];
        if (!region.measured) {
            if (is_cut_away(work, &region)) {
                continue;
            }
            tp_bezier_patch net;
            const double miss =
                tp_eye_space_net(work->space, work->set, &work->set->patches.items[region.patch],
                                 region.range, fit_share * work->tolerance, &net);
            if (isfinite(miss) && tp_eye_space_hides(work->space, net.points,
                                                     (size_t)tp_bezier_patch_point_count(&net))) {
                continue;
            }
            if (!measure(work, &region, &net, miss)) {
                return false;
            }
            region.measured = true;
        }
        regions->list.items[kept++] = region;
    }
    regions->list.count = kept;
    return true;
}

static tp_region half_of(const tp_region *whole, const tp_slice *slice, int direction, bool upper)
{
    tp_region half = *whole;
    half.measured = tp_levels_are_given(&whole->given);
    tp_range *range = &half.range[direction];
    *(upper ? &range->from : &range->to) = (range->from + range->to) / 2;

    /* Of a transition, only the last part is one. */
    const size_t crossing = 2 * (size_t)(1 - direction);
    if (!upper) {
        half.lane[crossing + 1] = half.lane[crossing];
        half.given.cells[crossing + 1] = half.given.cells[crossing];
    }

    const bool upper_in_slice = upper != whole->reversed[direction];
    half.slice[direction] = slice->halves + (upper_in_slice && !slice->mirrored ? 1 : 0);
    half.reversed[direction] = whole->reversed[direction] != (upper_in_slice && slice->mirrored);
    return half;
}

/* Halves each region for as long as it lies on a slice that has been cut. */
static bool follow_cuts(tp_regions *regions, bool *changed)
{
    for (size_t i = 0; i < regions->list.count; i++) {
        for (int k = TP_U; k <= TP_V; k++) {
            while (regions->slices.items[regions->list.items[i].slice[k]].halves != 0) {
                const tp_region whole = regions->list.items[i];
                const tp_slice *slice = &regions->slices.items[whole.slice[k]];
                regions->list.items[i] = half_of(&whole, slice, k, false);
                if (regions->list.count >= most_regions ||
                    !TP_PUSH(regions->list, half_of(&whole, slice, k, true))) {
                    return false;
                }
                *changed = true;
            }
        }
    }
    return true;
}

static tp_region whole_region(const tp_regions *regions, const tp_patch_set *set,
                              tp_candidate candidate)
{
    const tp_patch *patch = &set->patches.items[candidate.patch];
    tp_region region = {
        .patch = candidate.patch,
        .measured = tp_levels_are_given(&candidate.given),
        .given = candidate.given,
        /* A curve has no breadth, so it is never cut lengthwise. */
        .range = {TP_WHOLE_RANGE, tp_patch_is_curve(patch) ? (tp_range){0, 0} : TP_WHOLE_RANGE},
        .least_depth = INFINITY,
    };
    for (size_t k = TP_U; k <= TP_V; k++) {
        const tp_strip_link *link = &patch->strip[k];
        region.slice[k] = regions->slice_of_strip[link->strip] - 1;
        region.reversed[k] = link->reversed;
        memcpy(&region.lane[2 * k], link->lane, sizeof link->lane);
    }
    return region;
}

static int by_strip(const void *first, const void *second)
{
    const uint32_t a = ((const tp_slice *)first)->strip;
    const uint32_t b = ((const tp_slice *)second)->strip;
    return (a > b) - (a < b);
}

static bool start(tp_regions *regions, const tp_patch_set *set, const tp_candidates *candidates)
{
    const size_t count = candidates->count;
    if (regions->slice_of_strip == NULL) {
        regions->slice_of_strip = calloc(set->strips.count + 1, sizeof(uint32_t));
    }
    regions->slices.count = regions->list.count = regions->boxes.count = 0;
    regions->most_speed = 0;
    if (regions->slice_of_strip == NULL || !TP_RESERVE(regions->slices, 2 * count + 1) ||
        !TP_RESERVE(regions->list, count)) {
        return false;
    }
    tp_slice *slices = regions->slices.items;
    for (size_t i = 0; i < 2 * count; i++) {
        const uint32_t number =
            set->patches.items[candidates->items[i / 2].patch].strip[i % 2].strip;
        if (regions->slice_of_strip[number]++ == 0) {
            const tp_strip *strip = &set->strips.items[number];
            slices[regions->slices.count++] = (tp_slice){
                .strip = number, .lane_count = strip->lane_count, .mirrored = strip->mirrored};
        }
    }
    /* Levels are lowered in this order, which is then the same from every side. */
    qsort(slices, regions->slices.count, sizeof *slices, by_strip);
    for (uint32_t i = 0; i < regions->slices.count; i++) {
        regions->slice_of_strip[slices[i].strip] = i + 1;
    }
    for (size_t i = 0; i < count; i++) {
        regions->list.items[regions->list.count++] =
            whole_region(regions, set, candidates->items[i]);
    }
    for (size_t i = 0; i < regions->slices.count; i++) {
        regions->slice_of_strip[slices[i].strip] = 0;
    }
    return true;
}

static bool make_levels(tp_regions *regions)
{
    size_t count = 0;
    for (size_t i = 0; i < regions->slices.count; i++) {
        tp_slice *slice = &regions->slices.items[i];
        slice->first_level = (uint32_t)count;
        count += slice->halves == 0 ? slice->lane_count : 0;
    }
    if (count >= UINT32_MAX || !TP_RESERVE(regions->levels, count + 1)) {
        return false;
    }
    regions->levels.count = count;
    memset(regions->levels.items, 0, count * sizeof(uint32_t));
    return true;
}

bool tp_regions_find(tp_regions *regions, const tp_patch_set *set, const tp_candidates *candidates,
                     const tp_eye_space *space, float tolerance, tp_error *error)
{
    const region_search work = {regions, set, space, tolerance};
    bool ok = start(regions, set, candidates);
    for (bool changed = true; ok && changed;) {
        changed = false;
        ok = measure_new_regions(&work) && follow_cuts(regions, &changed);
    }
    return (ok && make_levels(regions)) ||
           TP_FAIL(error, TP_ERROR_MEMORY,
                   "this view needs more tiles than fit in memory; try a larger tolerance");
}

void tp_regions_free(tp_regions *regions)
{
    TP_FREE(regions->list);
    TP_FREE(regions->slices);
    TP_FREE(regions->levels);
    free(regions->slice_of_strip);
    TP_FREE(regions->boxes);
    *regions = (tp_regions){0};
}
