#include "software/grid.h"

#include <string.h>

tp_grid tp_grid_of(const tp_tile *tile)
{
    tp_grid grid = {.tile = tile};
    for (int d = TP_U; d <= TP_V; d++) {
        grid.split[d] = tile->level[d] == 1 && tile->level[1 - d] > 1;
        grid.cells[d] = grid.split[d] ? 2 : (size_t)tile->level[d];
    }
    return grid;
}

double tp_grid_line(tp_range range, size_t done, size_t cells)
{
    const double share = (double)done / (double)cells;
    return 0.5 + (done == cells ? range.to : range.from + share * (range.to - range.from));
}

void tp_grid_vertex(const tp_grid *grid, size_t column, size_t row, double st[2])
{
    const size_t place[2] = {column, row};
    for (size_t d = TP_U; d <= TP_V; d++) {
        const tp_edge edge = (tp_edge)(2 * d + (place[1 - d] > 0));
        size_t cells = grid->cells[d];
        size_t line = place[d];
        if (place[1 - d] == 0 || place[1 - d] == grid->cells[1 - d]) {
            cells = grid->tile->edge_cells[edge] ? grid->tile->edge_cells[edge]
                                                 : (size_t)grid->tile->level[d];
            line = grid->split[d] ? line / 2 : tp_edge_vertex(line, grid->cells[d], cells, edge);
        }
        st[d] = tp_grid_line(grid->tile->range[d], line, cells);
    }
}

/* OpenGL leaves the diagonals to the driver. As in Mesa's, these point to the middle of the tile;
 * they fall along its middle row, and rise in the rest of its middle column. */
static bool diagonal_rises(const tp_grid *grid, size_t column, size_t row)
{
    const double across = (double)(2 * column + 1) - (double)grid->cells[TP_U];
    const double up = (double)(2 * row + 1) - (double)grid->cells[TP_V];
    return up != 0 && across * up >= 0;
}

static bool has_area(const tp_grid *grid, size_t column, size_t row,
                     const tp_cell_corner corners[3])
{
    double st[3][2];
    for (size_t k = 0; k < 3; k++) {
        tp_grid_vertex(grid, column + corners[k].column, row + corners[k].row, st[k]);
    }
    for (size_t k = 0; k < 3; k++) {
        if (st[k][TP_U] == st[(k + 1) % 3][TP_U] && st[k][TP_V] == st[(k + 1) % 3][TP_V]) {
            return false;
        }
    }
    return true;
}

size_t tp_grid_cell(const tp_grid *grid, size_t column, size_t row, tp_cell_corner triangles[2][3])
{
    static const tp_cell_corner rising[2][3] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    static const tp_cell_corner falling[2][3] = {{{0, 0}, {1, 0}, {0, 1}},
                                                 {{1, 0}, {1, 1}, {0, 1}}};
    const bool rises = diagonal_rises(grid, column, row);
    size_t count = 0;
    for (size_t k = 0; k < 2; k++) {
        const tp_cell_corner *corners = rises ? rising[k] : falling[k];
        if (has_area(grid, column, row, corners)) {
            memcpy(triangles[count++], corners, sizeof rising[k]);
        }
    }
    return count;
}
