/* Growable arrays that report a failed allocation instead of aborting. */
#ifndef TP_BASE_ARRAY_H
#define TP_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define TP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Zero is the empty array; release it with TP_FREE. */
#define TP_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Returns `items`, moved if need be to hold `needed`. On failure nothing changes. */
void *tp_array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Both give false when memory runs out. They evaluate their arguments more than once. */
#define TP_RESERVE(array, needed)                                                                  \
    ((needed) <= (array).capacity ||                                                               \
     ((array).items =                                                                              \
          tp_array_grow((array).items, &(array).capacity, needed, sizeof *(array).items),          \
      (needed) <= (array).capacity))
#define TP_PUSH(array, item)                                                                       \
    (TP_RESERVE(array, (array).count + 1) && ((array).items[(array).count++] = (item), true))

/* Leaves the empty array. What the items point to is the caller's to free first. */
#define TP_FREE(array)                                                                             \
    (free((void *)(array).items),                                                                  \
     (void)((array).items = NULL, (array).count = (array).capacity = 0))

/* For qsort, into rising order. */
int tp_compare_doubles(const void *first, const void *second);

#endif
