/* Patches and tiles as the shaders read them. No GL. */
#ifndef TP_GL_PIPELINE_RECORDS_H
#define TP_GL_PIPELINE_RECORDS_H

#include "gl/pipeline/control_points.h"
#include "gl/pipeline/trim_table.h"
#include "plan/plan.h"

/* Three texels, as glsl/surface.tesc reads them. They are all that a whole patch needs. */
typedef struct {
    float domain[4];
    uint32_t patch, tile, shape, colour;
    uint32_t source[2]; /* a bicubic patch's two bases, or the first index and basis of another */
    uint32_t power_net, local_net; /* their first texels */
} tp_patch_record;

/* The `tile` of a whole patch from a run is its own number with this bit. */
#define TP_WHOLE_PATCH_BIT 0x80000000U

/* The same and three texels more. */
typedef struct {
    tp_patch_record common;
    float range[4];
    float level[2];
    uint8_t edge_cells[TP_EDGE_COUNT];
    float density;
    uint32_t trim_root, unused[3];
} tp_tile_record;

/* Tiles that one program draws. Those of runs have no records here. */
typedef struct {
    tp_family family;
    bool local, of_runs, trimmed;
    size_t first, count;
    size_t first_index;
} tp_batch;

/* Zero is empty. The memory is reused from frame to frame. */
typedef struct {
    TP_ARRAY(tp_batch) batches;
    TP_ARRAY(tp_tile_record) tiles;
    TP_ARRAY(uint32_t) indices;
    tp_texels tile_nets;       /* local nets, and the power nets of tiles that have their own */
    tp_trim_texels tile_trims; /* the tables of local tiles */
} tp_records;

typedef struct {
    const tp_scene *scene;
    const tp_patch_set *set;
    const tp_plan *plan;
    const uint32_t *trim_roots; /* per patch, of the tables that stay on the GPU */
    bool with_nets;             /* for the fragment shader */
    bool colours_spans;         /* of curves, each in its own hue */
} tp_record_request;

tp_patch_record tp_record_of_patch(const tp_record_request *request, uint32_t index);

/* False when memory runs out. */
bool tp_records_write(tp_records *records, const tp_record_request *request);

void tp_records_free(tp_records *records);

/* How many vertices a GL patch of this family has. */
static inline size_t tp_family_vertices(tp_family family)
{
    return family == TP_FAMILY_BICUBIC ? 16 : 1;
}

#endif
