/* What the fragment shader takes from a style: its colour scale, range and texture. */
#ifndef TP_GL_PIPELINE_MATERIAL_H
#define TP_GL_PIPELINE_MATERIAL_H

#include "view/ramp.h"
#include "view/texture.h"

#include <epoxy/gl.h>

/* Zero is the plain material. */
typedef struct {
    const tp_ramp *ramp;
    double curvature_radius; /* of a sphere at the end of the scale, in model units */
    const tp_texture *uploaded;
    GLuint texture;
    tp_vec4 background; /* premultiplied, in linear light */
} tp_material;

/* Uploads the texture when it is first drawn. */
void tp_material_set(tp_material *material, const tp_style *style);

/* For the program in use, on texture unit 7. `unit` is that of the patch set. */
void tp_material_apply(const tp_material *material, GLuint program, double unit);

void tp_material_free(tp_material *material);

#endif
