/* Streams the tiles of a plan to the GPU, and draws them in as few calls as the driver allows. */
#ifndef TP_GL_PIPELINE_TILES_H
#define TP_GL_PIPELINE_TILES_H

#include "gl/pipeline/nets.h"
#include "gl/pipeline/variant.h"

/* Five texels, as glsl/surface.tesc reads them. */
typedef struct {
    float range[4], range_low[4];
    float domain[4];
    float level[2];
    uint32_t
        source[2]; /* the two bases of a bicubic patch, or the first index and basis of another */
    uint32_t patch;
    union {
        uint32_t tile;
        uint32_t net; /* its first texel, for a variant that needs nets */
    };
    uint32_t shape, colour;
} tp_tile_record;

/* Zero is the empty stream. Its memory is reused from frame to frame. */
typedef struct {
    TP_ARRAY(tp_tile_record) records;
    TP_ARRAY(uint32_t) indices;
    tp_nets nets;
    tp_buffer record_buffer, net_buffer;
    GLuint index_buffer;
} tp_tile_stream;

typedef struct {
    const tp_scene *scene;
    const tp_patch_set *set;
    const tp_plan *plan;
    const tp_driver *driver;
    const tp_variant *variant;
    GLuint program; /* in use, with the mesh bound */
} tp_tile_pass;

/* Draws the tiles of the variant's family. */
bool tp_tiles_draw(tp_tile_stream *stream, const tp_tile_pass *pass, tp_error *error);

void tp_tile_stream_free(tp_tile_stream *stream);

/* No fewer than the tessellator makes of a tile of these levels. */
size_t tp_tile_most_triangles(const float level[2], tp_spacing spacing);

#endif
