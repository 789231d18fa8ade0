/* The triangles that a tessellator makes of one tile. */
#ifndef TP_SOFTWARE_GRID_H
#define TP_SOFTWARE_GRID_H

#include "plan/tile.h"

typedef struct {
    const tp_tile *tile;
    size_t cells[2];
    /* A tessellator splits a grid that is one cell wide down its middle, but not its two ends. */
    bool split[2];
} tp_grid;

tp_grid tp_grid_of(const tp_tile *tile);

/* The parameters of a vertex, from 0 to 1 over the patch. */
void tp_grid_vertex(const tp_grid *grid, size_t column, size_t row, double st[2]);

/* A corner of a cell is 0 or 1 columns and rows from its first. */
typedef struct {
    uint8_t column, row;
} tp_cell_corner;

/* Writes the cell's triangles that have an area, anticlockwise, and returns their number. */
size_t tp_grid_cell(const tp_grid *grid, size_t column, size_t row, tp_cell_corner triangles[2][3]);

/* The parameter, from 0 to 1 over the patch, of the line that has `done` of `cells` before it. */
double tp_grid_line(tp_range range, size_t done, size_t cells);

#endif
