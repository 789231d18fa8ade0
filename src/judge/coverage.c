#include "judge/coverage.h"

#include "base/box_tree.h"
#include "judge/borders.h"
#include "judge/inspect.h"
#include "judge/probe.h"
#include "reference/raster.h"
#include "scene/span.h"
#include "view/detail.h"

#include <stdlib.h>

/* Of the picture that stands for the exact surface, in pixels. */
static const double exact_tolerance = 0.05;

enum { TILE = 16, MOST_BORDERS_AT_PIXEL = 12 };

/* Not lost, but deeper than its neighbours: a crack only if borders meet there. */
enum { SUSPECT = TP_REF_LOSS_OUTLINE + 1 };

/* Every lost pixel starts as a crack, until something excuses it. */
typedef struct {
    const tp_reference *reference;
    const tp_view *view;
    const tp_probe *drawn;
    tp_probe exact;
    tp_ref_leeway leeway;
    uint8_t *losses;
    size_t cracks;
    uint16_t *cracks_in_tile;
    size_t tiles_across;
    double radius; /* within which a contour excuses, in pixels */
} loss_map;

static size_t pixel_index(const loss_map *map, int x, int y)
{
    return (size_t)y * (size_t)map->view->width + (size_t)x;
}

static uint16_t *tile_of(const loss_map *map, int x, int y)
{
    return &map->cracks_in_tile[(size_t)(y / TILE) * map->tiles_across + (size_t)(x / TILE)];
}

static void excuse_pixel(loss_map *map, int x, int y, tp_ref_loss excuse)
{
    map->losses[pixel_index(map, x, y)] = (uint8_t)excuse;
    map->cracks--;
    --*tile_of(map, x, y);
}

/* How far the depth at a pixel can change on a surface of this slope. Twice the slope covers the
 * last stretch before a silhouette, where the depth goes as a square root. */
static double depth_slack(const loss_map *map, double depth, double slope)
{
    return tp_view_pixel_size(map->view, depth) *
           (map->leeway.in_depth + 2 * slope * map->leeway.across);
}

static double slope_at(const loss_map *map, const tp_sample *sample)
{
    return tp_ref_depth_slope(map->reference, map->view, sample);
}

/* Closes in on the patch's nearest point, starting within `reach` of `start`. */
static bool dips_before_near_plane(const tp_view *view, const tp_ref_patch *patch,
                                   const double start[2], double reach)
{
    enum { SIDE = TP_REF_MAX_GRID, ROUNDS = 12 };
    double best[2] = {start[0], start[1]};
    double nearest = INFINITY;
    for (int round = 0; round < ROUNDS && nearest >= view->near; round++) {
        double st[2][SIDE];
        for (int k = 0; k < SIDE; k++) {
            const double offset = ldexp(reach, -round) * (2.0 * k / (SIDE - 1) - 1);
            st[0][k] = fmin(fmax(best[0] + offset, 0), 1);
            st[1][k] = fmin(fmax(best[1] + offset, 0), 1);
        }
        tp_vec3 points[SIDE * SIDE];
        tp_ref_patch_grid(patch, st[0], SIDE, st[1], SIDE, points);
        for (int k = 0; k < SIDE * SIDE; k++) {
            const double depth = tp_view_to_eye(view, points[k]).z;
            if (depth < nearest) {
                nearest = depth;
                best[0] = st[0][k % SIDE];
                best[1] = st[1][k / SIDE];
            }
        }
    }
    return nearest < view->near;
}

/* An error in depth moves the cut. But the near plane usually lies just before the model, and it
 * cannot cut the triangles of a patch that it does not cut. */
static bool is_at_near_cut(const loss_map *map, const tp_sample *exact)
{
    if (exact->depth - map->view->near > depth_slack(map, exact->depth, slope_at(map, exact))) {
        return false;
    }
    const tp_ref_patch patch = tp_ref_patch_at(map->reference, (size_t)exact->patch);
    return dips_before_near_plane(map->view, &patch, (double[]){0.5, 0.5}, 0.5) ||
           dips_before_near_plane(map->view, &patch, exact->st, 0.125);
}

static tp_ref_loss loss_at(const loss_map *map, size_t index)
{
    const tp_sample *exact = &map->exact.samples[index];
    const tp_sample *drawn = &map->drawn->samples[index];
    if (exact->patch == TP_NO_PATCH) {
        return TP_REF_LOSS_NONE;
    }
    if (drawn->patch != TP_NO_PATCH) {
        const double behind = drawn->depth - exact->depth;
        if (behind <= depth_slack(map, exact->depth, 0) ||
            behind <= depth_slack(map, exact->depth, slope_at(map, exact) + slope_at(map, drawn))) {
            return TP_REF_LOSS_NONE;
        }
    }
    return is_at_near_cut(map, exact) ? TP_REF_LOSS_OUTLINE : TP_REF_LOSS_CRACK;
}

/* Whether the drawn surfaces on two opposite sides of the pixel are both well before what it shows.
 */
static bool is_pit(const loss_map *map, int x, int y)
{
    if (!map->drawn->is_adaptive || x == 0 || y == 0 || x + 1 == map->view->width ||
        y + 1 == map->view->height) {
        return false;
    }
    const tp_sample *own = &map->drawn->samples[pixel_index(map, x, y)];
    const ptrdiff_t steps[] = {1, map->view->width};
    for (size_t i = 0; i < TP_COUNT(steps); i++) {
        const tp_sample *sides[2] = {own - steps[i], own + steps[i]};
        const double depth = fmax(sides[0]->depth, sides[1]->depth);
        if (sides[0]->patch != TP_NO_PATCH && sides[1]->patch != TP_NO_PATCH &&
            (own->patch == TP_NO_PATCH ||
             (own->depth > depth + depth_slack(map, depth, 0) &&
              own->depth >
                  depth + depth_slack(map, depth,
                                      2 * (slope_at(map, sides[0]) + slope_at(map, sides[1])))))) {
            return true;
        }
    }
    return false;
}

static void mark_losses(loss_map *map)
{
    for (int y = 0; y < map->view->height; y++) {
        for (int x = 0; x < map->view->width; x++) {
            unsigned loss = loss_at(map, pixel_index(map, x, y));
            loss = loss == TP_REF_LOSS_NONE && is_pit(map, x, y) ? SUSPECT : loss;
            map->losses[pixel_index(map, x, y)] = (uint8_t)loss;
            if (loss == TP_REF_LOSS_CRACK || loss == SUSPECT) {
                map->cracks++;
                ++*tile_of(map, x, y);
            }
        }
    }
}

static bool pixels_near(const loss_map *map, tp_box box, int columns[2], int rows[2])
{
    const double radius = map->radius;
    return map->cracks > 0 &&
           tp_ref_pixel_range(box.min.x - radius, box.max.x + radius, map->view->width, columns) &&
           tp_ref_pixel_range(box.min.y - radius, box.max.y + radius, map->view->height, rows);
}

static bool has_cracks_near(void *user, tp_box box)
{
    const loss_map *map = user;
    int columns[2];
    int rows[2];
    if (!pixels_near(map, box, columns, rows)) {
        return false;
    }
    for (int y = rows[0] / TILE * TILE; y <= rows[1]; y += TILE) {
        for (int x = columns[0] / TILE * TILE; x <= columns[1]; x += TILE) {
            if (*tile_of(map, x, y) > 0) {
                return true;
            }
        }
    }
    return false;
}

typedef struct {
    tp_pixel end[2]; /* the nearer one first */
    double depth[2];
    double radius_share; /* the radius over the length */
} contour_segment;

static contour_segment segment_between(const loss_map *map, tp_vec3 start, tp_vec3 end)
{
    const tp_vec3 nearer = start.z < end.z ? start : end;
    const tp_vec3 further = start.z < end.z ? end : start;
    const tp_pixel a = tp_view_project(map->view, nearer);
    const tp_pixel b = tp_view_project(map->view, further);
    return (contour_segment){
        {a, b}, {nearer.z, further.z}, map->radius / (hypot(b.x - a.x, b.y - a.y) + 1e-9)};
}

/* In pixels, with no depth. */
static tp_box box_of(const contour_segment *segment)
{
    const tp_vec3 start = {segment->end[0].x, segment->end[0].y, 0};
    return tp_box_with((tp_box){start, start}, (tp_vec3){segment->end[1].x, segment->end[1].y, 0});
}

/* A contour that lies behind what was drawn cannot have uncovered it. */
static bool segment_excuses(const loss_map *map, const contour_segment *segment, int x, int y)
{
    double share = 0;
    if (tp_ref_segment_distance(segment->end[0], segment->end[1], (tp_pixel){x + 0.5, y + 0.5},
                                &share) > map->radius) {
        return false;
    }
    const tp_sample *drawn = &map->drawn->samples[pixel_index(map, x, y)];
    if (drawn->patch == TP_NO_PATCH) {
        return true;
    }
    share = fmax(share - segment->radius_share, 0);
    const double *depth = segment->depth;
    const double nearest = map->view->ortho ? depth[0] + share * (depth[1] - depth[0])
                                            : 1 / ((1 - share) / depth[0] + share / depth[1]);
    return nearest <= drawn->depth + depth_slack(map, drawn->depth, 0);
}

static void excuse_in_tile(loss_map *map, const contour_segment *segment, int left, int top)
{
    for (int y = top; y < top + TILE && y < map->view->height; y++) {
        for (int x = left; x < left + TILE && x < map->view->width; x++) {
            if (map->losses[pixel_index(map, x, y)] == TP_REF_LOSS_CRACK &&
                segment_excuses(map, segment, x, y)) {
                excuse_pixel(map, x, y, TP_REF_LOSS_OUTLINE);
            }
        }
    }
}

static void excuse_along(void *user, tp_vec3 start, tp_vec3 end)
{
    loss_map *map = user;
    const contour_segment segment = segment_between(map, start, end);
    const tp_box box = box_of(&segment);
    int columns[2];
    int rows[2];
    if (!pixels_near(map, box, columns, rows)) {
        return;
    }
    for (int y = rows[0] / TILE * TILE; y <= rows[1]; y += TILE) {
        for (int x = columns[0] / TILE * TILE; x <= columns[1]; x += TILE) {
            if (*tile_of(map, x, y) > 0) {
                excuse_in_tile(map, &segment, x, y);
            }
        }
    }
}

typedef struct {
    const tp_ref_tracer *tracer;
    tp_ref_borders borders;
    tp_box_tree tree;
    tp_box_list near;
    double tolerance; /* of the model */
} border_index;

/* Keeps those of the listed borders that could have uncovered the pixel. */
static void keep_uncovering(const loss_map *map, border_index *index, int x, int y)
{
    size_t kept = 0;
    for (size_t i = 0; i < index->near.count; i++) {
        const tp_ref_border *border = &index->borders.items[index->near.items[i]];
        const contour_segment segment = segment_between(map, border->ends[0], border->ends[1]);
        index->near.items[kept] = index->near.items[i];
        kept += segment_excuses(map, &segment, x, y);
    }
    index->near.count = kept;
}

/* Whether each of those borders meets another there, across a gap that must be closed. */
static bool is_pinhole(const loss_map *map, const border_index *index, int x, int y)
{
    const tp_scene *scene = tp_reference_scene(map->reference);
    const tp_box_list *near = &index->near;
    bool meets = map->drawn->is_adaptive && near->count > 1 && near->count <= MOST_BORDERS_AT_PIXEL;
    for (size_t i = 0; meets && i < near->count; i++) {
        const tp_ref_border *own = &index->borders.items[near->items[i]];
        const double widest =
            fmin(0.9 * fmax(index->tolerance, scene->surfaces.items[own->surface].gap),
                 1.5 * map->leeway.seals * tp_view_pixel_size(map->view, own->ends[0].z));
        meets = false;
        for (size_t k = 0; !meets && k < near->count; k++) {
            meets = tp_ref_borders_meet(index->tracer, own, &index->borders.items[near->items[k]],
                                        (tp_pixel){x + 0.5, y + 0.5}, widest);
        }
    }
    return meets;
}

static bool judge_pixel(loss_map *map, border_index *index, int x, int y)
{
    uint8_t *loss = &map->losses[pixel_index(map, x, y)];
    if (*loss != TP_REF_LOSS_CRACK && *loss != SUSPECT) {
        return true;
    }
    const tp_vec3 centre = {x + 0.5, y + 0.5, 0};
    if (!tp_box_tree_find(&index->tree, tp_box_grown((tp_box){centre, centre}, map->radius),
                          SIZE_MAX, &index->near)) {
        return false;
    }
    keep_uncovering(map, index, x, y);
    if (is_pinhole(map, index, x, y)) {
        *loss = TP_REF_LOSS_CRACK;
    } else if (*loss == SUSPECT || index->near.count > 0) {
        excuse_pixel(map, x, y, *loss == SUSPECT ? TP_REF_LOSS_NONE : TP_REF_LOSS_BORDER);
    }
    return true;
}

/* False when memory runs out. */
static bool judge_borders(loss_map *map, const tp_ref_tracer *tracer)
{
    const tp_scene *scene = tp_reference_scene(map->reference);
    border_index index = {.tracer = tracer,
                          .tolerance = tp_model_tolerance(
                              tp_walk_rough_box((tp_walk){.scene = scene, .undeformed = true}))};
    tp_box *boxes = tp_ref_list_borders(tracer, &index.borders)
                        ? calloc(index.borders.count + 1, sizeof *boxes)
                        : NULL;
    for (size_t i = 0; boxes != NULL && i < index.borders.count; i++) {
        const contour_segment segment =
            segment_between(map, index.borders.items[i].ends[0], index.borders.items[i].ends[1]);
        boxes[i] = box_of(&segment);
    }
    bool ok = boxes != NULL && tp_box_tree_build(&index.tree, boxes, index.borders.count, 4);
    for (int y = 0; y < map->view->height; y++) {
        for (int x = 0; ok && x < map->view->width; x++) {
            ok = judge_pixel(map, &index, x, y);
        }
    }
    free(boxes);
    TP_FREE(index.borders);
    tp_box_tree_free(&index.tree);
    TP_FREE(index.near);
    return ok;
}

static bool excuse_contours(loss_map *map, tp_error *error)
{
    if (map->cracks == 0) {
        return true;
    }
    tp_ref_edge *edges = tp_ref_find_seams(map->reference, error);
    if (!edges) {
        return false;
    }
    /* A wide radius needs only rough contours, which keeps it quick. */
    const double tolerance = fmin(fmax(map->leeway.across / 16, exact_tolerance), 8);
    map->radius = map->leeway.across + 2 * tolerance;
    const tp_ref_tracer tracer = {
        .reference = map->reference,
        .edges = edges,
        .view = map->view,
        .tolerance = tolerance,
        .margin = map->radius,
        .wanted = has_cracks_near,
        .emit = excuse_along,
        .user = map,
    };
    const bool traced = (judge_borders(map, &tracer) || TP_FAIL_MEMORY(error)) &&
                        (map->cracks == 0 || tp_ref_trace_contours(&tracer, error));
    free(edges);
    return traced;
}

/* A surface can drop steeply between two level parts without ever turning away. Moving such a step
 * shows the depth that the exact picture has close by. */
static bool is_beside_step(const loss_map *map, int x, int y)
{
    const tp_sample *drawn = &map->drawn->samples[pixel_index(map, x, y)];
    const int reach = (int)ceil(map->leeway.across);
    for (int k = 0; k < 9 && drawn->patch != TP_NO_PATCH; k++) {
        const int column = x + (k % 3 - 1) * reach;
        const int row = y + (k / 3 - 1) * reach;
        if (column < 0 || column >= map->view->width || row < 0 || row >= map->view->height) {
            continue;
        }
        const tp_sample *beside = &map->exact.samples[pixel_index(map, column, row)];
        if (beside->patch != TP_NO_PATCH &&
            drawn->depth <= beside->depth + depth_slack(map, beside->depth, 0)) {
            return true;
        }
    }
    return false;
}

static void excuse_steps(loss_map *map)
{
    for (int y = 0; y < map->view->height && map->cracks > 0; y++) {
        for (int x = 0; x < map->view->width; x++) {
            if (map->losses[pixel_index(map, x, y)] == TP_REF_LOSS_CRACK &&
                is_beside_step(map, x, y)) {
                excuse_pixel(map, x, y, TP_REF_LOSS_OUTLINE);
            }
        }
    }
}

bool tp_ref_find_losses(const tp_reference *reference, const tp_view *view, const tp_probe *drawn,
                        tp_ref_leeway leeway, uint8_t *losses, tp_error *error)
{
    loss_map map = {
        .reference = reference,
        .view = view,
        .drawn = drawn,
        .leeway = {fmin(leeway.across, 1e6) + exact_tolerance,
                   leeway.in_depth + TP_DEPTH_ALLOWANCE * exact_tolerance, leeway.seals},
        .tiles_across = (size_t)view->width / TILE + 1,
    };
    map.losses = losses;
    map.cracks_in_tile =
        calloc(map.tiles_across * ((size_t)view->height / TILE + 1), sizeof *map.cracks_in_tile);
    if (!map.cracks_in_tile) {
        return TP_FAIL_MEMORY(error);
    }
    bool found = tp_reference_probe_exact(reference, view, exact_tolerance, &map.exact, error);
    if (found) {
        mark_losses(&map);
        found = excuse_contours(&map, error);
        excuse_steps(&map);
    }
    free(map.exact.samples);
    free(map.cracks_in_tile);
    return found;
}
