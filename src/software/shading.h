/* The look of each shading mode. glsl/shading/shading.glsl and patterns.glsl have the same for the
 * GPU. */
#ifndef TP_SOFTWARE_SHADING_H
#define TP_SOFTWARE_SHADING_H

#include "scene/scene.h"
#include "view/style.h"

/* A filter's middle, and a step from it in x and in y: it takes its width from these. */
enum { TP_STENCIL_SIZE = 3 };

/* In pixels. Reflections bend too fast for a step of one. */
#define TP_RAY_STEP (1.0 / 16)

typedef struct {
    const tp_style *style;
    const tp_object *surface;
    size_t patch;
    double uv[2];
    tp_vec3 model_normal;   /* unit, along dS/du × dS/dv */
    tp_vec3 normal, to_eye; /* unit, in eye space; the normal is on the side that is seen */
    double footprint;       /* in pixels, the side of what it stands for */
    /* Each only for the modes that use it. */
    double value; /* the curvature or the level */
    double stencil_uv[TP_STENCIL_SIZE][2];
    tp_vec3 stencil_ray[TP_STENCIL_SIZE]; /* the mirrored line of sight, in eye space */
} tp_fragment;

/* Premultiplied, in linear light. */
tp_vec4 tp_shade_fragment(const tp_fragment *fragment);

/* Turns the normal to the side that is seen. At a silhouette a smooth normal leans past the line
 * of sight, so the triangle's own plane has a say; `plane` is of any length and either sign. */
tp_vec3 tp_shade_facing(tp_vec3 normal, tp_vec3 plane, tp_vec3 to_eye);

/* The share of light that the wireframe leaves. `slope` is each coordinate's change per pixel. */
double tp_shade_wire(const double barycentric[3], const double slope[3]);

#endif
