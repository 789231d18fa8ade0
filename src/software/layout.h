/*
 * The grids that a GPU would be asked for. The software renderer takes these from the planner, and
 * every point on them from the reference, so its picture is another rasteriser's of the same mesh.
 */
#ifndef TP_SOFTWARE_LAYOUT_H
#define TP_SOFTWARE_LAYOUT_H

#include "plan/plan.h"

/* The spacing is always equal. Release it with tp_layout_free, also after a failure. */
typedef struct {
    tp_patch_set set;
    tp_plan plan;
    bool exact_normals;
} tp_layout;

bool tp_layout_surfaces(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                        tp_detail detail, tp_error *error);

/* For ink that lies up to `reach` pixels from a curve. */
bool tp_layout_curves(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                      tp_detail detail, double reach, tp_error *error);

void tp_layout_free(tp_layout *layout);

/* The parameter, from 0 to 1 over the patch, of the line that has `done` of `cells` before it. */
double tp_layout_grid_line(tp_range range, size_t done, size_t cells);

#endif
