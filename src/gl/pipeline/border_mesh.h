/* The fat borders of a plan, as triangles on the GPU. */
#ifndef TP_GL_PIPELINE_BORDER_MESH_H
#define TP_GL_PIPELINE_BORDER_MESH_H

#include "gl/device/driver.h"
#include "gl/pipeline/records.h"

/* Zero is none. */
typedef struct {
    GLuint vertex_array, vertices, indices;
    size_t quad_count, indexed_quads;
    tp_buffer nets; /* of their patches, for the shadings that need them */
    bool has_nets;
} tp_border_mesh;

bool tp_border_mesh_upload(tp_border_mesh *mesh, const tp_record_request *request,
                           const tp_driver *driver, tp_error *error);

/* With the program in use. */
void tp_border_mesh_draw(const tp_border_mesh *mesh, GLuint program);

void tp_border_mesh_free(tp_border_mesh *mesh);

#endif
