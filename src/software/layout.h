/*
 * The grids that a GPU would be asked for. The software renderer takes these from the planner, and
 * every point on them from the reference, so its picture is another rasteriser's of the same mesh.
 */
#ifndef TP_SOFTWARE_LAYOUT_H
#define TP_SOFTWARE_LAYOUT_H

#include "plan/planner.h"

/* The spacing is always equal. Release it with tp_layout_free, also after a failure. */
typedef struct {
    tp_patch_set set;
    tp_planner *planner;
    tp_plan plan;
    bool exact_normals;
} tp_layout;

bool tp_layout_surfaces(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                        tp_detail detail, tp_error *error);

/* For ink that lies up to `reach` pixels from a curve. */
bool tp_layout_curves(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                      tp_detail detail, double reach, tp_error *error);

void tp_layout_free(tp_layout *layout);

#endif
