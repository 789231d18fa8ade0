#include "reference/facet.h"

typedef struct {
    const tp_view *view;
    tp_ref_facet_user emit;
    void *user;
    uint64_t count;

    const tp_tile *tile;
    tp_ref_patch patch;
    const tp_net *denominator; /* NULL where it is constant */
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
        st[d] = tp_ref_grid_line(walk->tile->range[d], line, walk->cells[d]);
    }
    const tp_ref_local local = tp_ref_patch_evaluate(&walk->patch, st);
    return (tp_ref_corner){
        .vertex = {{st[TP_U], st[TP_V]}, tp_view_to_eye(walk->view, local.position)},
        .normal = tp_ref_patch_vertex_normal(&walk->patch, st, &local),
        .weight = walk->denominator ? tp_net_point(walk->denominator, st[TP_U], st[TP_V]).w : 1,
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
    tp_ref_corner rows[2][TP_REF_MAX_CELLS + 1];
    for (size_t j = 0; j <= walk->cells[TP_V]; j++) {
        for (size_t i = 0; i <= walk->cells[TP_U]; i++) {
            rows[j % 2][i] = corner_at(walk, i, j);
        }
        if (j > 0) {
            emit_row(walk, j - 1, rows[(j - 1) % 2], rows[j % 2]);
        }
    }
}

static bool has_one_weight(const tp_net *net)
{
    for (int i = 1; i < tp_net_count(net); i++) {
        if (net->points[i].w != net->points[0].w) {
            return false;
        }
    }
    return true;
}

uint64_t tp_ref_emit_facets(const tp_reference *reference, const tp_ref_layout *layout,
                            const tp_view *view, tp_ref_facet_user emit, void *user)
{
    walker walk = {.view = view, .emit = emit, .user = user};
    walk.facet.patch = &walk.patch;
    /* A patch can be written over many denominators; the planner's bound holds for its own. */
    tp_net net;
    for (size_t i = 0; i < layout->plan.tiles.count; i++) {
        walk.tile = &layout->plan.tiles.items[i];
        walk.patch = tp_ref_patch_at(reference, walk.tile->patch);
        tp_patch_net(&layout->set, &layout->set.patches.items[walk.tile->patch], &net);
        walk.denominator = has_one_weight(&net) ? NULL : &net;
        emit_tile(&walk);
    }
    return walk.count;
}

tp_ref_blended tp_ref_facet_blend(const tp_ref_facet *facet, const double shares[3])
{
    tp_ref_blended blend = {0};
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        blend.shares[k] = shares[k] / facet->corners[k].weight;
        sum += blend.shares[k];
    }
    for (int k = 0; k < 3; k++) {
        const tp_ref_corner *corner = &facet->corners[k];
        blend.shares[k] = sum != 0 ? blend.shares[k] / sum : 1.0 / 3;
        blend.st[TP_U] += blend.shares[k] * corner->vertex.st[TP_U];
        blend.st[TP_V] += blend.shares[k] * corner->vertex.st[TP_V];
        blend.normal = tp_add(blend.normal, tp_scale(corner->normal, blend.shares[k]));
    }
    blend.normal = tp_normalise(blend.normal);
    return blend;
}

tp_ref_blended tp_ref_facet_blend_at(const tp_ref_facet *facet, const tp_view *view, tp_pixel pixel)
{
    /* Each corner's offset from the pixel, not divided by its depth, so that it may lie behind the
     * eye. Its share is the area that the other two span. */
    tp_pixel offsets[3];
    for (int k = 0; k < 3; k++) {
        const tp_vec3 corner = tp_scale(facet->corners[k].vertex.position, 1 / view->distance);
        const double divisor = view->ortho ? 1 / view->distance : corner.z;
        offsets[k] = (tp_pixel){(view->centre_x - pixel.x) * divisor + view->focal * corner.x,
                                (view->centre_y - pixel.y) * divisor - view->focal * corner.y};
    }
    double shares[3];
    for (int k = 0; k < 3; k++) {
        const tp_pixel a = offsets[(k + 1) % 3];
        const tp_pixel b = offsets[(k + 2) % 3];
        shares[k] = a.x * b.y - a.y * b.x;
    }
    return tp_ref_facet_blend(facet, shares);
}
