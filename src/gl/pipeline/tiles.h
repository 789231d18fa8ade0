/* Keeps the records of a plan on the GPU, and draws them in as few calls as the driver allows. */
#ifndef TP_GL_PIPELINE_TILES_H
#define TP_GL_PIPELINE_TILES_H

#include "gl/pipeline/resident.h"
#include "gl/pipeline/variant.h"

/* Zero is empty. */
typedef struct {
    tp_records records;
    tp_resident resident;
    tp_buffer tiles, tile_nets, tile_trims, levels;
    GLuint indices;
} tp_tile_buffers;

bool tp_tiles_upload(tp_tile_buffers *buffers, const tp_record_request *request,
                     const tp_driver *driver, tp_error *error);

/* The variant's program must be in use, with the control points bound. */
void tp_tiles_draw(const tp_tile_buffers *buffers, const tp_plan *plan, const tp_batch *batch,
                   const tp_variant *variant, GLuint program, const tp_driver *driver);

void tp_tile_buffers_free(tp_tile_buffers *buffers);

/* No fewer than the tessellator makes of a tile of these levels. */
size_t tp_tile_most_triangles(const float level[2], tp_spacing spacing);

#endif
