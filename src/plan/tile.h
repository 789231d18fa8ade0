/* A tile is a rectangle of a patch with a grid on it: one GL patch. */
#ifndef TP_PLAN_TILE_H
#define TP_PLAN_TILE_H

#include "plan/eye_space.h"

/*
 * A plan asks nothing of the driver, so that a command makes the same mesh everywhere. OpenGL
 * promises this level, and rasterisers snap vertices to this grid, though some report a coarser
 * one.
 */
enum { TP_MAX_TILE_LEVEL = 64, TP_SUBPIXEL_BITS = 8 };

/*
 * On a transition, opposite edges may have different levels. How a tessellator would join those is
 * left to the driver, so it is still asked for a plain grid, at least twice as fine as the coarser
 * edge. Each vertex on an edge then moves to the nearest of that edge's own:
 *
 *      +--+--+--+--+      4 cells
 *      |  |  |  |  |
 *      +--+--+--+--+
 *      | / \ | / \ |
 *      +-----+-----+      2 cells
 */
typedef struct {
    uint32_t patch;
    float level[2];
    uint8_t edge_cells[TP_EDGE_COUNT]; /* all 0 where the edges have the grid's own */
    bool local;   /* it may have a vertex nearer than the plan's `local_depth` */
    bool trimmed; /* a trim passes through it */
    tp_range range[2];
} tp_tile;

/* In the patch's parameters, from 0 to 1. */
static inline tp_rectangle tp_range_rectangle(const tp_range range[2])
{
    return (tp_rectangle){{{range[TP_U].from + 0.5, range[TP_V].from + 0.5}},
                          {{range[TP_U].to + 0.5, range[TP_V].to + 0.5}}};
}

static inline bool tp_edges_are_even(const uint32_t cells[TP_EDGE_COUNT])
{
    return cells[TP_EDGE_V0] == cells[TP_EDGE_V1] && cells[TP_EDGE_U0] == cells[TP_EDGE_U1];
}

/* The cells of the grid between two opposite edges, on a tile whose edges are not even. */
static inline uint32_t tp_transition_cells(uint32_t a, uint32_t b)
{
    const uint32_t fewer = a < b ? a : b;
    const uint32_t more = a < b ? b : a;
    return more >= 2 * fewer ? more : 2 * more;
}

/*
 * The number, among an edge's own vertices, of the one that a vertex of the grid moves to. Ties go
 * clockwise round the tile, so that no corner's triangle is long both ways. glsl/tile_place.glsl
 * does the same.
 */
static inline size_t tp_edge_vertex(size_t vertex, size_t cells, size_t edge_cells, tp_edge edge)
{
    const bool down = edge == TP_EDGE_V0 || edge == TP_EDGE_U1;
    return (2 * vertex * edge_cells + cells - down) / (2 * cells);
}

/* The levels of a tile that is a whole patch, as glsl/surface.tesc reads them: a byte for the grid
 * each way, and then four bits for each of `edge_cells`. 0 draws nothing. */
typedef uint32_t tp_packed_levels;

enum { TP_MAX_PACKED_EDGE = 15 };

static inline tp_packed_levels tp_pack_levels(const uint32_t cells[TP_EDGE_COUNT])
{
    if (tp_edges_are_even(cells)) {
        return cells[TP_EDGE_V0] | cells[TP_EDGE_U0] << 8U;
    }
    return tp_transition_cells(cells[0], cells[1]) | tp_transition_cells(cells[2], cells[3]) << 8U |
           cells[0] << 16U | cells[1] << 20U | cells[2] << 24U | cells[3] << 28U;
}

static inline tp_tile tp_whole_tile(uint32_t patch, tp_packed_levels levels)
{
    tp_tile tile = {.patch = patch,
                    .level = {(float)(levels & 255U), (float)(levels >> 8U & 255U)},
                    .range = {TP_WHOLE_RANGE, TP_WHOLE_RANGE}};
    for (unsigned edge = 0; edge < TP_EDGE_COUNT; edge++) {
        tile.edge_cells[edge] = (uint8_t)(levels >> (16 + 4 * edge) & 15U);
    }
    return tile;
}

#endif
