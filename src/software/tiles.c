#include "software/tiles.h"

#include "judge/probe.h"

typedef struct {
    const tp_view *view;
    tp_layout_facet_user emit;
    void *user;
    uint64_t count;

    const tp_tile *tile;
    tp_ref_patch patch;
    const tp_bezier_patch *denominator; /* NULL where it is constant */
    size_t cells[2];
    /* A tessellator splits a grid that is one cell wide down its middle, but not its two ends. */
    bool split[2];
    tp_ref_facet facet;
} walker;

static tp_ref_corner corner_at(const walker *walk, size_t column, size_t row)
{
    size_t place[2] = {column, row};
    double st[2];
    for (int d = TP_U; d <= TP_V; d++) {
        const bool at_an_end = place[1 - d] % walk->cells[1 - d] == 0;
        const size_t line = walk->split[d] && at_an_end && place[d] == 1 ? 0 : place[d];
        st[d] = tp_layout_grid_line(walk->tile->range[d], line, walk->cells[d]);
    }
    const tp_ref_local local = tp_ref_patch_evaluate(&walk->patch, st);
    return (tp_ref_corner){
        .vertex = {{st[TP_U], st[TP_V]}, tp_view_to_eye(walk->view, local.position)},
        .normal = tp_ref_patch_vertex_normal(&walk->patch, st, &local),
        .weight =
            walk->denominator ? tp_bezier_patch_at(walk->denominator, st[TP_U], st[TP_V]).w : 1,
    };
}

static bool coincide(const tp_ref_corner *a, const tp_ref_corner *b)
{
    return a->vertex.st[TP_U] == b->vertex.st[TP_U] && a->vertex.st[TP_V] == b->vertex.st[TP_V];
}

static void emit_triangle(walker *walk, const tp_ref_corner *a, const tp_ref_corner *b,
                          const tp_ref_corner *c)
{
    if (!coincide(a, b) && !coincide(b, c) && !coincide(c, a)) {
        walk->facet.corners[0] = *a;
        walk->facet.corners[1] = *b;
        walk->facet.corners[2] = *c;
        walk->count++;
        walk->emit(walk->user, &walk->facet);
    }
}

/* OpenGL leaves the diagonals to the driver. As in Mesa's, these point to the middle of the tile;
 * they fall along its middle row, and rise in the rest of its middle column. */
static bool diagonal_rises(const walker *walk, size_t column, size_t row)
{
    const double across = (double)(2 * column + 1) - (double)walk->cells[TP_U];
    const double up = (double)(2 * row + 1) - (double)walk->cells[TP_V];
    return up != 0 && across * up >= 0;
}

static void emit_row(walker *walk, size_t row, const tp_ref_corner *low, const tp_ref_corner *high)
{
    for (size_t i = 0; i < walk->cells[TP_U]; i++) {
        if (diagonal_rises(walk, i, row)) {
            emit_triangle(walk, &low[i], &low[i + 1], &high[i + 1]);
            emit_triangle(walk, &low[i], &high[i + 1], &high[i]);
        } else {
            emit_triangle(walk, &low[i], &low[i + 1], &high[i]);
            emit_triangle(walk, &low[i + 1], &high[i + 1], &high[i]);
        }
    }
}

static void emit_tile(walker *walk)
{
    const tp_tile *tile = walk->tile;
    walk->facet.level = 0;
    for (int d = TP_U; d <= TP_V; d++) {
        walk->split[d] = tile->level[d] == 1 && tile->level[1 - d] > 1;
        walk->cells[d] = walk->split[d] ? 2 : (size_t)tile->level[d];
        const double width = fabs(tile->range[d].to - tile->range[d].from);
        walk->facet.level = fmax(walk->facet.level, tile->level[d] / width);
    }
    tp_ref_corner rows[2][TP_MAX_TILE_LEVEL + 1];
    for (size_t j = 0; j <= walk->cells[TP_V]; j++) {
        for (size_t i = 0; i <= walk->cells[TP_U]; i++) {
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
    for (size_t i = 0; i < layout->plan.tiles.count; i++) {
        walk.tile = &layout->plan.tiles.items[i];
        walk.patch = tp_ref_patch_at(reference, walk.tile->patch);
        tp_patch_net(&layout->set, &layout->set.patches.items[walk.tile->patch], &net);
        walk.denominator = has_one_weight(&net) ? NULL : &net;
        emit_tile(&walk);
    }
    return walk.count;
}

typedef struct {
    tp_probe *probe;
    const tp_view *view;
} canvas;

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
        canvas page = {.probe = probe, .view = view};
        const uint64_t triangles =
            tp_layout_emit_facets(reference, &layout, view, draw_facet, &page);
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
        const double t =
            (double)segment.own_span + tp_layout_grid_line(tile->range[TP_U], i, cells);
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
