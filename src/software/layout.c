#include "software/layout.h"

#include "patchset/curve_set.h"
#include "view/curve_pen.h"

#include <stdlib.h>

static bool plan_tiles(tp_layout *layout, const tp_view *view, tp_detail detail, tp_error *error)
{
    detail.spacing = TP_SPACING_EQUAL;
    layout->exact_normals = tp_detail_has_exact_normals(detail);
    layout->planner = tp_planner_create(&layout->set, error);
    return layout->planner && tp_planner_plan(layout->planner, view, detail, &layout->plan, error);
}

bool tp_layout_surfaces(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                        tp_detail detail, tp_error *error)
{
    *layout = (tp_layout){0};
    return tp_patch_set_build(&layout->set, scene, error) &&
           plan_tiles(layout, view, detail, error);
}

bool tp_layout_curves(tp_layout *layout, const tp_scene *scene, const tp_view *view,
                      tp_detail detail, double reach, tp_error *error)
{
    *layout = (tp_layout){0};
    const tp_view wider = tp_curve_view(view, reach);
    return tp_curve_set_build(&layout->set, scene, error) &&
           plan_tiles(layout, &wider, tp_curve_detail(detail), error);
}

void tp_layout_free(tp_layout *layout)
{
    tp_planner_destroy(layout->planner);
    tp_patch_set_free(&layout->set);
    tp_plan_free(&layout->plan);
    *layout = (tp_layout){0};
}
