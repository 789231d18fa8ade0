/* The programs that are assembled from the surface shaders, each built when it is first needed. */
#ifndef TP_GL_PIPELINE_VARIANT_H
#define TP_GL_PIPELINE_VARIANT_H

#include "gl/device/program.h"
#include "gl/pipeline/control_points.h"
#include "view/detail.h"
#include "view/style.h"

typedef enum { TP_OUTPUT_PICTURE, TP_OUTPUT_PROBE, TP_OUTPUT_CAPTURE, TP_OUTPUT_COUNT } tp_output;

typedef struct {
    tp_output output;
    tp_shade shade;  /* pictures only */
    bool wireframe;  /* pictures only */
    bool per_sample; /* pictures only */
    tp_family family;
    tp_spacing spacing;
    bool exact_normals, local, of_runs, log_depth, lattice, trimmed;
    bool section;    /* pictures of surfaces only */
    bool fat_border; /* plain triangles, with no tessellation */
    bool cull;       /* a variant, since the barrier that it needs is costly even when unused */
} tp_variant;

static inline bool tp_variant_has_geometry_stage(const tp_variant *variant)
{
    return variant->family == TP_FAMILY_CURVE || variant->wireframe ||
           variant->output == TP_OUTPUT_PROBE;
}

/* Whether its fragment shader evaluates the surface itself. */
static inline bool tp_variant_needs_nets(const tp_variant *variant)
{
    return variant->exact_normals || variant->shade == TP_SHADE_GAUSSIAN ||
           variant->shade == TP_SHADE_MEAN || variant->shade == TP_SHADE_ZEBRA;
}

/* The recipe points into `shade_define`, so this must not be copied. */
typedef struct {
    tp_program_recipe recipe;
    char shade_define[32];
} tp_variant_recipe;

/* Needs no GL. */
void tp_variant_describe(const tp_variant *variant, tp_variant_recipe *described);

typedef struct {
    tp_variant variant;
    GLuint program;
} tp_built_variant;

/* Zero is the empty cache. */
typedef TP_ARRAY(tp_built_variant) tp_variant_cache;

/* 0 on failure. */
GLuint tp_variant_program(tp_variant_cache *cache, const tp_variant *variant, tp_error *error);

void tp_variant_cache_free(tp_variant_cache *cache);

#endif
