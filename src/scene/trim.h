/* Closed loops of curves in a surface's (u, v), which run from 0 to 1. A point is kept if it lies
 * inside an odd number of them; if the first loop is a hole, the surface's own border counts as
 * one. */
#ifndef TP_SCENE_TRIM_H
#define TP_SCENE_TRIM_H

#include "scene/scene.h"
#include "trim/region.h"

#include <stdatomic.h>

enum { TP_MAX_TRIM_SPANS = 500000 }; /* on one surface */

typedef struct {
    size_t first, count; /* of the trim's curves */
    bool is_hole;
} tp_trim_loop;

enum { TP_TRIM_POINT = -1 };

/* A curve of a loop as it lies on the surface, or a single point. Straight lines join the steps of
 * a chain, and close it. */
typedef struct {
    int32_t curve; /* or TP_TRIM_POINT */
    bool reversed, ends_chain;
    tp_uv shift; /* whole turns of a closed surface; or the point */
} tp_trim_step;

/* Copies of a surface share its trim, which does not change once a scene has accepted it. */
typedef struct tp_trim {
    TP_ARRAY(tp_object) curves; /* with u in x and v in y */
    TP_ARRAY(tp_trim_loop) loops;
    size_t span_count;

    /* Derived by tp_scene_add. */
    TP_ARRAY(tp_trim_step) path;
    tp_joints joints[2];
    tp_trim_region region;
    atomic_size_t owners;
} tp_trim;

/* Both take NULL too. */
tp_trim *tp_trim_retain(tp_trim *trim);
void tp_trim_release(tp_trim *trim);

/* Derives the rest, unless that has been done for the same joints. */
bool tp_trim_prepare(tp_object *surface, tp_error *error);

/* Each takes NULL for a surface without a trim. */
tp_outline tp_trim_outline(const tp_trim *trim, size_t patch);
bool tp_trim_keeps_anything(const tp_trim *trim);
bool tp_trim_cuts_anything(const tp_trim *trim);

/* At (u, v) over the whole surface. A point on a trim curve is kept. */
bool tp_object_keeps(const tp_object *surface, tp_uv point);

bool tp_scene_has_trims(const tp_scene *scene);

#endif
