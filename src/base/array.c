#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>

void *tp_array_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    const size_t roomy = *capacity + *capacity / 2 + 8;
    const size_t wanted = needed > roomy ? needed : roomy;
    void *moved = wanted > SIZE_MAX / item_size ? NULL : realloc(items, wanted * item_size);
    if (moved == NULL) {
        return items;
    }
    *capacity = wanted;
    return moved;
}

int tp_compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}
