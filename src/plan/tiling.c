#include "plan/tiling.h"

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

bool tp_tile_evenly(tp_plan *plan, const tp_tile *whole, const double level[2])
{
    const bool is_curve = whole->range[TP_V].from == whole->range[TP_V].to;
    const division u = divide(whole->range[TP_U], level[TP_U], plan->spacing);
    const division v = divide(whole->range[TP_V], is_curve ? 1 : level[TP_V], plan->spacing);
    for (int j = 0; j < v.pieces; j++) {
        for (int i = 0; i < u.pieces; i++) {
            const tp_tile tile = {
                .patch = whole->patch,
                .local = whole->local,
                .level = {level_of(&u, i), level_of(&v, j)},
                .range = {{start_of(&u, i), start_of(&u, i + 1)},
                          {start_of(&v, j), start_of(&v, j + 1)}},
            };
            if (!TP_PUSH(plan->tiles, tile)) {
                return false;
            }
        }
    }
    return true;
}

bool tp_tile_by_edges(tp_plan *plan, const tp_tile *whole, const uint32_t cells[TP_EDGE_COUNT])
{
    if (tp_edges_are_even(cells)) {
        return tp_tile_evenly(plan, whole, (const double[]){cells[TP_EDGE_V0], cells[TP_EDGE_U0]});
    }
    tp_tile tile = *whole;
    for (size_t edge = 0; edge < TP_EDGE_COUNT; edge++) {
        tile.edge_cells[edge] = (uint8_t)cells[edge];
        tile.level[edge / 2] = (float)tp_transition_cells(cells[edge], cells[edge ^ 1U]);
    }
    return TP_PUSH(plan->tiles, tile);
}
