/* The part of a surface that its loops keep, as an outline for each patch. A point is kept if it is
 * inside an odd number of loops, or with `keeps_outside` an even number. */
#ifndef TP_TRIM_REGION_H
#define TP_TRIM_REGION_H

#include "base/error.h"
#include "trim/loops.h"
#include "trim/outline.h"

/* Zero is none. */
typedef struct {
    tp_arcs arcs;     /* patch after patch; none for one that no loop touches */
    uint32_t *firsts; /* per patch, and one more */
    uint8_t *states;  /* per patch */
} tp_trim_region;

/* Changes the builder's arcs, which the caller still frees. Free the region either way. */
bool tp_trim_region_build(tp_trim_region *region, tp_loop_builder *loops, bool keeps_outside,
                          tp_error *error);
void tp_trim_region_free(tp_trim_region *region);

tp_outline tp_trim_region_outline(const tp_trim_region *region, size_t patch);

#endif
