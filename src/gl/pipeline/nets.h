/* The Bézier nets from which glsl/shading/analysis.glsl evaluates the surface at every pixel. */
#ifndef TP_GL_PIPELINE_NETS_H
#define TP_GL_PIPELINE_NETS_H

#include "patchset/patch_set.h"

enum { TP_MAX_NET_TEXELS = 1 + TP_MAX_ORDER * TP_MAX_ORDER };

typedef struct {
    float at[4];
} tp_nets_texel;

typedef TP_ARRAY(tp_nets_texel) tp_nets;

/* Appends a header and the points, moved and scaled so that floats keep the shape of a patch
 * however small or far out it is. False when memory runs out. */
bool tp_nets_append(tp_nets *nets, const tp_patch_set *set, const tp_patch *patch);

#endif
