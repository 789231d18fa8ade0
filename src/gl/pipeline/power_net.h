/* The coefficients from which glsl/power_net.glsl finds normals and curvature. */
#ifndef TP_GL_PIPELINE_POWER_NET_H
#define TP_GL_PIPELINE_POWER_NET_H

#include "gl/device/buffer.h"
#include "plan/eye_space.h"

/* Appends those of a rectangle of the patch, under the lattice. `collapsed` has the bits of the
 * rectangle's edges that are poles. False when memory runs out. */
bool tp_power_net_append(tp_texels *nets, const tp_patch_set *set, const tp_patch *patch,
                         const tp_range range[2], unsigned collapsed);

#endif
