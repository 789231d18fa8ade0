#include "software/tiles.h"

#include "judge/probe.h"
#include "reference/raster.h"
#include "software/grid.h"

typedef struct {
    const tp_view *view;
    tp_layout_facet_user emit;
    void *user;
    uint64_t count;

    tp_grid grid;
    tp_ref_patch patch;
    const tp_bezier_patch *denominator; /* NULL where it is constant */
    tp_ref_facet facet;
} walker;

static tp_ref_corner corner_at(const walker *walk, size_t column, size_t row)
{
    double st[2];
    tp_grid_vertex(&walk->grid, column, row, st);
    const tp_ref_local local = tp_ref_patch_evaluate(&walk->patch, st);
    return (tp_ref_corner){
        .vertex = {{st[TP_U], st[TP_V]}, tp_view_to_eye(walk->view, local.position)},
        .normal = tp_ref_patch_vertex_normal(&walk->patch, st, &local),
        .weight =
            walk->denominator ? tp_bezier_patch_at(walk->denominator, st[TP_U], st[TP_V]).w : 1,
    };
}

static void emit_row(walker *walk, size_t row, const tp_ref_corner *low, const tp_ref_corner *high)
{
    for (size_t i = 0; i < walk->grid.cells[TP_U]; i++) {
        tp_cell_corner triangles[2][3];
        const size_t count = tp_grid_cell(&walk->grid, i, row, triangles);
        for (size_t t = 0; t < count; t++) {
            for (size_t k = 0; k < 3; k++) {
                const tp_cell_corner at = triangles[t][k];
                walk->facet.corners[k] = (at.row ? high : low)[i + at.column];
            }
            walk->count++;
            walk->emit(walk->user, &walk->facet);
        }
    }
}

static void emit_tile(walker *walk, const tp_tile *tile)
{
    walk->grid = tp_grid_of(tile);
    walk->facet.is_trimmed = tile->trimmed;
    walk->facet.level = 0;
    for (int d = TP_U; d <= TP_V; d++) {
        const double width = fabs(tile->range[d].to - tile->range[d].from);
        walk->facet.level = fmax(walk->facet.level, tile->level[d] / width);
    }
    tp_ref_corner rows[2][TP_MAX_TILE_LEVEL + 1];
    for (size_t j = 0; j <= walk->grid.cells[TP_V]; j++) {
        for (size_t i = 0; i <= walk->grid.cells[TP_U]; i++) {
            rows[j % 2][i] = corner_at(walk, i, j);
        }
        if (j > 0) {
            emit_row(walk, j - 1, rows[(j - 1) % 2], rows[j % 2]);
        }
    }
}

static bool has_one_weight(const tp_bezier_patch *net)
{
    for (int i = 1; i < tp_bezier_patch_point_count(net); i++) {
        if (net->points[i].w != net->points[0].w) {
            return false;
        }
    }
    return true;
}

uint64_t tp_layout_emit_facets(const tp_reference *reference, const tp_layout *layout,
                               const tp_view *view, tp_layout_facet_user emit, void *user)
{
    walker walk = {.view = view, .emit = emit, .user = user};
    walk.facet.patch = &walk.patch;
    walk.facet.exact_normals = layout->exact_normals;
    /* A patch can be written over many denominators; the planner's bound holds for its own. */
    tp_bezier_patch net;
    tp_tile tile;
    for (tp_plan_cursor cursor = {0}; tp_plan_next(&layout->plan, &cursor, &tile);) {
        walk.patch = tp_ref_patch_at(reference, tile.patch);
        tp_patch_net(&layout->set, &layout->set.patches.items[tile.patch], &net);
        walk.denominator = has_one_weight(&net) ? NULL : &net;
        emit_tile(&walk, &tile);
    }
    return walk.count;
}

void tp_layout_emit_borders(const tp_reference *reference, const tp_layout *layout,
                            tp_layout_border_user emit, void *user)
{
    const tp_fat_borders *fat = layout->plan.borders;
    for (size_t i = 0; fat != NULL && i < 2 * fat->quads.count; i++) {
        const tp_border_quad *quad = &fat->quads.items[i / 2];
        const tp_ref_patch patch =
            tp_ref_patch_at(reference, layout->set.borders.items[quad->border].patch);
        tp_ref_facet facet = {.patch = &patch, .level = 1};
        for (size_t k = 0; k < 3; k++) {
            const float *place = quad->corners[i % 2 + k];
            const tp_border_point *point = &fat->points.items[quad->points[(i % 2 + k) / 2]];
            facet.corners[k] = (tp_ref_corner){
                .vertex = {{point->st[TP_U], point->st[TP_V]},
                           tp_scale((tp_vec3){place[0], place[1], place[2]}, layout->set.unit)},
                .normal = {point->normal[0], point->normal[1], point->normal[2]},
                .weight = 1};
        }
        emit(user, &facet, i / 2);
    }
}

typedef struct {
    tp_probe *probe;
    const tp_view *view;
    const tp_layout *layout;
    size_t quad;
} canvas;

static void record_border(void *user, const tp_ref_hit *hit)
{
    const canvas *page = user;
    tp_sample *sample = &page->probe->samples[hit->pixel];
    if (hit->depth < sample->depth) {
        *sample = tp_fat_border_sample(page->layout->plan.borders, &page->layout->set, page->quad,
                                       page->view, (tp_pixel){hit->x + 0.5, hit->y + 0.5});
    }
}

static void draw_border(void *user, const tp_ref_facet *facet, size_t quad)
{
    canvas *page = user;
    page->quad = quad;
    tp_ref_rasterise(page->view, facet, record_border, page);
}

static void draw_facet(void *user, const tp_ref_facet *facet)
{
    const canvas *page = user;
    tp_ref_probe_draw_facet(page->probe, page->view, facet);
}

bool tp_software_probe(const tp_reference *reference, const tp_view *view, tp_detail detail,
                       tp_probe *probe, tp_frame_stats *stats, tp_error *error)
{
    *probe = (tp_probe){0};
    tp_layout layout;
    const bool ok =
        tp_layout_surfaces(&layout, tp_reference_scene(reference), view, detail, error) &&
        tp_ref_probe_make(probe, view, error);
    if (ok) {
        canvas page = {.probe = probe, .view = view, .layout = &layout};
        const uint64_t triangles =
            tp_layout_emit_facets(reference, &layout, view, draw_facet, &page);
        tp_layout_emit_borders(reference, &layout, draw_border, &page);
        probe->is_adaptive = detail.level == 0;
        if (stats) {
            *stats = (tp_frame_stats){.triangles = triangles};
        }
    }
    tp_layout_free(&layout);
    return ok;
}

static void emit_curve_tile(const tp_ref_curve_dicer *dicer, const tp_tile *tile,
                            const tp_patch_set *set)
{
    const size_t curve = set->patches.items[tile->patch].surface;
    tp_ref_segment segment = {.curve = curve,
                              .span = tile->patch,
                              .own_span = tile->patch - tp_patch_set_first_of(set, curve)};
    const size_t cells = (size_t)tile->level[TP_U];
    for (size_t i = 0; i <= cells; i++) {
        const double t = (double)segment.own_span + tp_grid_line(tile->range[TP_U], i, cells);
        segment.ends[0] = segment.ends[1];
        segment.ends[1] =
            tp_ref_curve_point(dicer->reference, dicer->view, curve, segment.own_span, t);
        if (i > 0) {
            tp_ref_emit_clipped(dicer, &segment);
        }
    }
}

uint64_t tp_layout_emit_segments(const tp_ref_curve_dicer *dicer, const tp_layout *layout)
{
    uint64_t count = 0;
    for (size_t i = 0; i < layout->plan.tiles.count; i++) {
        const tp_tile *tile = &layout->plan.tiles.items[i];
        emit_curve_tile(dicer, tile, &layout->set);
        count += (uint64_t)tile->level[TP_U];
    }
    return count;
}
