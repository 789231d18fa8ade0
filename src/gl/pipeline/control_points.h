/* The control meshes of a patch set, on the GPU. */
#ifndef TP_GL_PIPELINE_CONTROL_POINTS_H
#define TP_GL_PIPELINE_CONTROL_POINTS_H

#include "gl/device/buffer.h"
#include "gl/device/driver.h"
#include "patchset/patch_set.h"

/* Bicubic patches are GL patches of 16 vertices. The others fetch their points from a texture. */
typedef enum {
    TP_FAMILY_BICUBIC,
    TP_FAMILY_ANY_DEGREE,
    TP_FAMILY_CURVE,
    TP_FAMILY_COUNT
} tp_family;

static inline tp_family tp_family_of(const tp_patch *patch)
{
    if (tp_patch_is_curve(patch)) {
        return TP_FAMILY_CURVE;
    }
    return tp_patch_is_bicubic(patch) ? TP_FAMILY_BICUBIC : TP_FAMILY_ANY_DEGREE;
}

/* Zero is no mesh. */
typedef struct {
    GLuint vertex_array;
    tp_buffer points, indices, bases, lattice;
} tp_control_points;

bool tp_control_points_upload(tp_control_points *mesh, const tp_patch_set *set,
                              const tp_driver *driver, tp_error *error);

/* Uploads the points of these patches again. False when memory runs out. */
bool tp_control_points_update(const tp_control_points *mesh, const tp_patch_set *set,
                              const tp_patch_list *patches);

/* Binds the vertex array, and the textures of the program in use. */
void tp_control_points_bind(const tp_control_points *mesh, GLuint program);

void tp_control_points_free(tp_control_points *mesh);

#endif
