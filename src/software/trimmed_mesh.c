/* Each tile is a plain grid here. Where it then differs from a neighbour, stitching joins them. */
#include "software/trimmed_mesh.h"

#include "software/grid.h"
#include "trim/polygon.h"

enum { MOST_HALVINGS = 20 };

/* A vertex this near to a line of the grid lies on it, or it would leave a sliver of no width. */
static const double grid_rounding = 1e-9;

typedef struct {
    const tp_ref_patch *patch;
    tp_fineness fineness;
    tp_soup *soup;
    const tp_tile *tile;
} cutter;

tp_soup_corner tp_soup_corner_at(const tp_ref_patch *patch, const double st[2])
{
    const tp_ref_local local = tp_ref_patch_evaluate(patch, st);
    const tp_vec3 normal = tp_ref_patch_normal(patch, st, &local);
    double uv[2];
    tp_ref_patch_uv(patch, st, uv);
    return (tp_soup_corner){.position = local.position,
                            .normal = {(float)normal.x, (float)normal.y, (float)normal.z},
                            .uv = {(float)uv[TP_U], (float)uv[TP_V]}};
}

static tp_vec3 place_at(const cutter *work, tp_uv st)
{
    return tp_ref_patch_evaluate(work->patch, st.at).position;
}

static bool is_close(const cutter *work, const tp_chord *chord)
{
    bool close = true;
    for (int i = 1; close && i < 4; i++) {
        const tp_uv flat = tp_uv_between(chord->ends[0].at, chord->ends[1].at, i / 4.0);
        const tp_uv exact =
            tp_arc_at(chord->arc, chord->t[0] + (chord->t[1] - chord->t[0]) * i / 4);
        const double level = work->fineness.level;
        close = level > 0 ? hypot(flat.at[TP_U] - exact.at[TP_U], flat.at[TP_V] - exact.at[TP_V]) <=
                                0.125 / (level * level)
                          : tp_length(tp_sub(place_at(work, flat), place_at(work, exact))) <=
                                work->fineness.deviation;
    }
    return close;
}

/* A curved arc is halved at least once, so that a small loop keeps an area. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool flatten(const cutter *work, tp_chord chord, int halvings, tp_polygon *polygon)
{
    if (chord.arc->points == NULL || halvings == MOST_HALVINGS ||
        (halvings > 0 && is_close(work, &chord))) {
        return TP_PUSH(*polygon, chord);
    }
    tp_chord halves[2] = {chord, chord};
    halves[0].t[1] = halves[1].t[0] = (chord.t[0] + chord.t[1]) / 2;
    const tp_uv middle = tp_arc_at(chord.arc, halves[0].t[1]);
    halves[0].ends[1] = halves[1].ends[0] = (tp_polygon_vertex){middle, middle};
    return flatten(work, halves[0], halvings + 1, polygon) &&
           flatten(work, halves[1], halvings + 1, polygon);
}

static bool add_triangle(void *user, const tp_chord sides[3])
{
    const cutter *work = user;
    tp_soup *soup = work->soup;
    tp_soup_triangle made = {.patch = (uint32_t)work->patch->index};
    for (size_t k = 0; k < 3; k++) {
        made.corners[k] = tp_soup_corner_at(work->patch, sides[k].ends[0].exact.at);
        const tp_soup_arc arc = {
            3 * soup->triangles.count + k, sides[k].arc, {sides[k].t[0], sides[k].t[1]}};
        if (arc.arc != NULL && !TP_PUSH(soup->arcs, arc)) {
            return false;
        }
    }
    return TP_PUSH(soup->triangles, made);
}

static double line_at(const cutter *work, int direction, size_t number)
{
    return tp_grid_line(work->tile->range[direction], number, (size_t)work->tile->level[direction]);
}

static bool split(tp_polygon *polygon, int direction, double value, tp_polygon halves[2])
{
    size_t kept = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        tp_chord chord = polygon->items[i];
        for (size_t end = 0; end < 2; end++) {
            double *at = &chord.ends[end].at.at[direction];
            *at = fabs(*at - value) <= grid_rounding ? value : *at;
        }
        polygon->items[kept] = chord;
        kept += !tp_uv_equal(chord.ends[0].at, chord.ends[1].at);
    }
    polygon->count = kept;
    return tp_polygon_split(polygon, direction, value, halves);
}

/* `cells` has the first cell of the block each way, and the one after its last. */
/* NOLINTNEXTLINE(misc-no-recursion): it halves a tile down to its cells */
static bool cut_block(cutter *work, tp_polygon *polygon, const size_t cells[2][2])
{
    const int k = cells[TP_V][1] - cells[TP_V][0] > cells[TP_U][1] - cells[TP_U][0] ? TP_V : TP_U;
    if (polygon->count == 0 || cells[k][1] - cells[k][0] == 1) {
        return tp_polygon_triangulate(polygon, add_triangle, work);
    }
    const size_t middle = (cells[k][0] + cells[k][1]) / 2;
    tp_polygon halves[2] = {{0}, {0}};
    bool ok = split(polygon, k, line_at(work, k, middle), halves);
    for (size_t half = 0; half < 2; half++) {
        size_t block[2][2] = {{cells[0][0], cells[0][1]}, {cells[1][0], cells[1][1]}};
        block[k][1 - half] = middle;
        ok = ok && cut_block(work, &halves[half], (const size_t(*)[2])block);
        TP_FREE(halves[half]);
    }
    return ok;
}

static bool cut_tile(cutter *work, tp_polygon *whole)
{
    const size_t cells[2][2] = {{0, (size_t)work->tile->level[TP_U]},
                                {0, (size_t)work->tile->level[TP_V]}};
    tp_polygon inside = {0};
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        const int k = side / 2;
        tp_polygon halves[2] = {{0}, {0}};
        ok = split(side == 0 ? whole : &inside, k, line_at(work, k, cells[k][side % 2]), halves);
        TP_FREE(inside);
        TP_FREE(halves[side % 2]);
        inside = halves[1 - side % 2];
    }
    ok = ok && cut_block(work, &inside, cells);
    TP_FREE(inside);
    return ok;
}

bool tp_mesh_trimmed_patch(const tp_ref_patch *patch, tp_outline outline, const tp_tile *tiles,
                           size_t count, tp_fineness fineness, tp_soup *soup)
{
    cutter work = {patch, fineness, soup, tiles};
    tp_polygon whole = {0};
    bool ok = true;
    for (const tp_arc *arc = outline.arcs; ok && arc < outline.arcs + outline.count; arc++) {
        const tp_uv from = arc->ends[!arc->keeps_left];
        const tp_uv to = arc->ends[arc->keeps_left];
        ok = flatten(&work,
                     (tp_chord){{{from, from}, {to, to}}, arc, {!arc->keeps_left, arc->keeps_left}},
                     0, &whole);
    }
    for (; ok && work.tile < tiles + count; work.tile++) {
        ok = cut_tile(&work, &whole);
    }
    TP_FREE(whole);
    return ok;
}
