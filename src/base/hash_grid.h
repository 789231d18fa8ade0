/* A hash grid that finds numbered things again by a position known only to within a tolerance. */
#ifndef TP_BASE_HASH_GRID_H
#define TP_BASE_HASH_GRID_H

#include "base/vec.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t hash;
    uint32_t item_plus_one; /* 0 in an empty slot */
} tp_hash_grid_slot;

/* Zero but for `tolerance` is the empty grid. */
typedef struct {
    double tolerance; /* in each coordinate; above 0 */
    tp_hash_grid_slot *slots;
    size_t count, capacity;
} tp_hash_grid;

void tp_hash_grid_free(tp_hash_grid *grid);

/* The grid keeps no positions, so the caller says whether a candidate is the thing sought. */
typedef bool (*tp_hash_grid_match)(uint32_t candidate, void *context);

/* Replaces `*item` with a match that was added near `position`, or else adds it there. False when
 * memory runs out. */
bool tp_hash_grid_find_or_add(tp_hash_grid *grid, tp_vec4 position, tp_hash_grid_match matches,
                              void *context, uint32_t *item);

/* Folds a number into a hash. 0 and -0 count as the same. */
uint64_t tp_hash_add(uint64_t hash, double value);
uint64_t tp_hash_add_text(uint64_t hash, const char *text);

#endif
