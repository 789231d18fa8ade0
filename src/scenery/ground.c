#include "scenery/ground.h"

#include "base/colour.h"

static const double closest_lines = 8; /* pixels */

static bool lies_on_paper(const tp_scene *scene, tp_box bounds)
{
    return scene->surfaces.count == 0 &&
           (bounds.min.x > bounds.max.x ||
            fmax(-bounds.min.z, bounds.max.z) <= 1e-6 * tp_box_diagonal(bounds));
}

void tp_ground_place(tp_ground *ground, const tp_scene *scene, tp_box bounds, tp_vec3 up)
{
    ground->is_paper = lies_on_paper(scene, bounds);
    ground->up = up = ground->is_paper ? (tp_vec3){0, 0, 1} : tp_normalise(up);
    const tp_vec3 side = fabs(up.x) < 0.9 ? (tp_vec3){1, 0, 0} : (tp_vec3){0, 1, 0};
    ground->axes[0] = tp_normalise(tp_sub(side, tp_scale(up, tp_dot(side, up))));
    ground->axes[1] = tp_cross(up, ground->axes[0]);
    const tp_box box = ground->is_paper ? (tp_box){0} : bounds;
    ground->middle = tp_sub(tp_box_centre(box), tp_scale(up, tp_box_reach(box, up)));
    const double radius = tp_length(tp_sub(box.max, box.min)) / 2;
    ground->radius = radius > 0 ? radius : 1;
}

double tp_ground_step(const tp_view *view)
{
    return pow(10, ceil(log10(closest_lines * tp_view_pixel_size(view, view->distance))));
}

/* A pixel's ray starts at `start` and runs along `way`, both of which are linear in (x, y, 1). */
static void meet_rays(tp_ground_view *seen, const tp_ground *ground, const tp_view *view,
                      tp_vec3 crossing, double step)
{
    const tp_vec3 across = tp_scale(view->right, 1 / view->focal),
                  down = tp_scale(view->up, -1 / view->focal);
    const tp_vec3 aside[3] = {
        across, down, tp_sub(tp_scale(across, -view->centre_x), tp_scale(down, view->centre_y))};
    const tp_vec3 eye = tp_sub(view->eye, crossing);
    const double side =
        copysign(1, view->ortho ? -tp_dot(view->forward, ground->up) : tp_dot(eye, ground->up));
    for (int k = 0; k < 3; k++) {
        const double last = k == 2;
        const tp_vec3 start = view->ortho ? tp_add(aside[k], tp_scale(eye, last)) : eye;
        const tp_vec3 way =
            view->ortho ? view->forward : tp_add(aside[k], tp_scale(view->forward, last));
        const double fall = -tp_dot(way, ground->up);
        const tp_vec3 point =
            tp_add(tp_scale(start, fall), tp_scale(way, tp_dot(start, ground->up)));
        seen->from_pixel[0][k] = side * tp_dot(point, ground->axes[0]) / step;
        seen->from_pixel[1][k] = side * tp_dot(point, ground->axes[1]) / step;
        seen->from_pixel[2][k] = side * fall * (view->ortho ? last : 1);
    }
}

bool tp_ground_see(tp_ground_view *seen, const tp_ground *ground, const tp_view *view,
                   const float background[4])
{
    const double step = tp_ground_step(view);
    const tp_vec3 target = tp_add(view->eye, tp_scale(view->forward, view->distance));
    tp_vec3 crossing = tp_scale(ground->up, tp_dot(ground->middle, ground->up));
    for (int k = 0; k < 2; k++) {
        const double steps = 10 * round(tp_dot(target, ground->axes[k]) / (10 * step));
        crossing = tp_add(crossing, tp_scale(ground->axes[k], steps * step));
        seen->origin[k] = -steps;
        seen->middle[k] = tp_dot(ground->middle, ground->axes[k]) / step - steps;
    }
    seen->radius = ground->is_paper ? 1e9 : ground->radius / step;
    meet_rays(seen, ground, view, crossing, step);
    /* Blending is in linear light, where a little white shows as much as a lot of black. */
    const bool is_dark = background[3] > 0 && tp_colour_from_srgb(background).y < 0.18;
    const double spacing = log10(step / (closest_lines * tp_view_pixel_size(view, view->distance)));
    seen->ink = is_dark;
    seen->bold_ink = !ground->has_grid ? 0 : is_dark ? 0.045 : 0.3;
    seen->fine_ink = seen->bold_ink * (0.2 + 0.5 * spacing);
    seen->darkness = !ground->has_shadow || ground->is_paper ? 0 : is_dark ? 0.88 : 0.75;
    seen->floor_ink = is_dark && ground->has_shadow && !ground->is_paper ? 0.03 : 0;
    const double height = view->ortho ? -tp_dot(view->forward, ground->up) - 1e-6
                                      : tp_dot(tp_sub(view->eye, ground->middle), ground->up);
    return (ground->has_grid || ground->has_shadow) && (height > 0 || ground->is_paper);
}
