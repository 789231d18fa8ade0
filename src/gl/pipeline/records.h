/* A plan as the shaders read it. No GL. */
#ifndef TP_GL_PIPELINE_RECORDS_H
#define TP_GL_PIPELINE_RECORDS_H

#include "gl/pipeline/control_points.h"
#include "plan/plan.h"

/* Five texels, as glsl/surface.tesc reads them. */
typedef struct {
    float range[4];
    float domain[4];
    float level[2];
    uint32_t
        source[2]; /* the two bases of a bicubic patch, or the first index and basis of another */
    uint32_t patch, tile, shape, colour;
    uint32_t power_net, local_net; /* their first texels */
    float density;
    uint32_t unused;
} tp_tile_record;

/* Records in a row that one program draws. */
typedef struct {
    tp_family family;
    bool local;
    size_t first, count;
    size_t first_index;
} tp_batch;

/* The power nets of whole patches. Each is made when it is first needed, and then kept. */
typedef struct {
    tp_texels texels;
    uint32_t *firsts; /* per patch: its first texel plus one, or 0 */
} tp_net_cache;

/* Zero is empty. The memory is reused from frame to frame. */
typedef struct {
    TP_ARRAY(tp_batch) batches;
    TP_ARRAY(tp_tile_record) tiles;
    TP_ARRAY(uint32_t) indices;
    tp_texels local_nets; /* with the power nets of the same tiles */
    tp_net_cache patch_nets;
} tp_records;

typedef struct {
    const tp_scene *scene;
    const tp_patch_set *set;
    const tp_plan *plan;
    bool with_nets;     /* for the fragment shader */
    bool colours_spans; /* of curves, each in its own hue */
} tp_record_request;

/* False when memory runs out. */
bool tp_records_write(tp_records *records, const tp_record_request *request);

/* To be called when patches have changed. */
void tp_records_forget_nets(tp_records *records);

void tp_records_free(tp_records *records);

/* How many vertices a GL patch of this family has. */
static inline size_t tp_family_vertices(tp_family family)
{
    return family == TP_FAMILY_BICUBIC ? 16 : 1;
}

#endif
