/* A scene's curves as a patch set, so that they are planned and uploaded as its surfaces are. */
#ifndef TP_PATCHSET_CURVE_SET_H
#define TP_PATCHSET_CURVE_SET_H

#include "patchset/patch_set.h"

/*
 * Each span is a patch of degree 0 along v, joined to no other, and its `surface` counts the
 * curves. A cubic span without knots keeps its own control points, with its basis along u.
 * On failure the set is left zeroed.
 */
bool tp_curve_set_build(tp_patch_set *set, const tp_scene *scene, tp_error *error);

#endif
