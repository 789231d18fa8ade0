/* Keeps the records of a plan on the GPU, and draws them in as few calls as the driver allows. */
#ifndef TP_GL_PIPELINE_TILES_H
#define TP_GL_PIPELINE_TILES_H

#include "gl/pipeline/records.h"
#include "gl/pipeline/variant.h"

/* Zero is empty. */
typedef struct {
    tp_records records;
    tp_buffer tiles, local_nets, patch_nets;
    size_t patch_texels; /* how many of the cache's are on the GPU */
    GLuint indices;
} tp_tile_buffers;

bool tp_tiles_upload(tp_tile_buffers *buffers, const tp_record_request *request,
                     const tp_driver *driver, tp_error *error);

/* To be called when patches have changed. */
void tp_tiles_forget_nets(tp_tile_buffers *buffers);

/* The variant's program must be in use, with the control points bound. */
void tp_tiles_draw(const tp_tile_buffers *buffers, const tp_batch *batch, const tp_variant *variant,
                   GLuint program, const tp_driver *driver);

void tp_tile_buffers_free(tp_tile_buffers *buffers);

/* No fewer than the tessellator makes of a tile of these levels. */
size_t tp_tile_most_triangles(const float level[2], tp_spacing spacing);

#endif
