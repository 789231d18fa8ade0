#include "base/hash_grid.h"

#include <stdlib.h>
#include <string.h>

/* Wide enough that few positions are near a wall, and so need a second look-up. */
enum { TOLERANCES_PER_CELL = 64 };

uint64_t tp_hash_add(uint64_t hash, double value)
{
    const double plain = value == 0 ? 0 : value;
    uint64_t bits = 0;
    memcpy(&bits, &plain, sizeof bits);
    hash = (hash ^ bits ^ (bits >> 32U)) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 29U)) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32U);
}

static void place(tp_hash_grid *grid, tp_hash_grid_slot slot)
{
    size_t at = slot.hash & (grid->capacity - 1);
    while (grid->slots[at].item_plus_one != 0) {
        at = (at + 1) & (grid->capacity - 1);
    }
    grid->slots[at] = slot;
    grid->count++;
}

static bool make_room(tp_hash_grid *grid)
{
    if (4 * grid->count < 3 * grid->capacity) {
        return true;
    }
    tp_hash_grid larger = {.tolerance = grid->tolerance,
                           .capacity = grid->capacity > 0 ? 2 * grid->capacity : 256};
    larger.slots = calloc(larger.capacity, sizeof *larger.slots);
    if (larger.slots == NULL) {
        return false;
    }
    for (size_t i = 0; i < grid->capacity; i++) {
        if (grid->slots[i].item_plus_one != 0) {
            place(&larger, grid->slots[i]);
        }
    }
    tp_hash_grid_free(grid);
    *grid = larger;
    return true;
}

static bool search(const tp_hash_grid *grid, uint32_t hash, tp_hash_grid_match matches,
                   void *context, uint32_t *item)
{
    const size_t mask = grid->capacity - 1;
    for (size_t at = hash & mask; grid->slots[at].item_plus_one != 0; at = (at + 1) & mask) {
        if (grid->slots[at].hash == hash && matches(grid->slots[at].item_plus_one - 1, context)) {
            *item = grid->slots[at].item_plus_one - 1;
            return true;
        }
    }
    return false;
}

/* Bit k of `walls` picks the neighbouring cell along coordinate k. */
static uint32_t cell_hash(double cells[4][2], unsigned walls)
{
    uint64_t hash = 1;
    for (unsigned k = 0; k < 4; k++) {
        hash = tp_hash_add(hash, cells[k][(walls >> k) & 1U]);
    }
    return (uint32_t)hash;
}

bool tp_hash_grid_find_or_add(tp_hash_grid *grid, tp_vec4 position, tp_hash_grid_match matches,
                              void *context, uint32_t *item)
{
    if (!make_room(grid)) {
        return false;
    }
    const double coordinates[4] = {position.x, position.y, position.z, position.w};
    const double scale = 1 / (TOLERANCES_PER_CELL * grid->tolerance);
    double cells[4][2];
    unsigned near_walls = 0;
    for (unsigned k = 0; k < 4; k++) {
        /* Rounding puts round numbers, which are common, in the middle of a cell. */
        cells[k][0] = rint(coordinates[k] * scale);
        const double offset = coordinates[k] * scale - cells[k][0];
        cells[k][1] = cells[k][0] + copysign(1, offset);
        near_walls |= fabs(offset) >= 0.5 - 1.0 / TOLERANCES_PER_CELL ? 1U << k : 0;
    }
    const uint32_t home = cell_hash(cells, 0);
    if (search(grid, home, matches, context, item)) {
        return true;
    }
    for (unsigned walls = near_walls; walls != 0; walls = (walls - 1) & near_walls) {
        if (search(grid, cell_hash(cells, walls), matches, context, item)) {
            return true;
        }
    }
    place(grid, (tp_hash_grid_slot){home, *item + 1});
    return true;
}

void tp_hash_grid_free(tp_hash_grid *grid)
{
    free(grid->slots);
    *grid = (tp_hash_grid){.tolerance = grid->tolerance};
}

uint64_t tp_hash_add_text(uint64_t hash, const char *text)
{
    for (; *text; text++) {
        hash = tp_hash_add(hash + 1, *text);
    }
    return hash + 1;
}
