#include "plan/eye_space.h"

#include "bezier/lattice_fit.h"

tp_eye_space tp_eye_space_make(const tp_view *view, const tp_patch_set *set, double guard)
{
    const double focal = view->ortho ? view->focal * set->unit : view->focal;
    return (tp_eye_space){
        .eye = tp_scale(tp_sub(view->eye, set->origin), 1 / set->unit),
        .right = view->right,
        .up = view->up,
        .forward = view->forward,
        .ortho = view->ortho,
        .focal = focal,
        .near = view->near / set->unit,
        .far = view->far / set->unit,
        .window = {{(-view->centre_x - guard) / focal,
                    (view->width - view->centre_x + guard) / focal},
                   {(view->centre_y - view->height - guard) / focal,
                    (view->centre_y + guard) / focal}},
    };
}

tp_eye_space tp_eye_space_whole(const tp_patch_set *set, double pixel)
{
    return (tp_eye_space){
        .right = {1, 0, 0},
        .up = {0, 1, 0},
        .forward = {0, 0, 1},
        .ortho = true,
        .full_depth = true,
        .focal = set->unit / pixel,
        .near = -INFINITY,
        .far = INFINITY,
        .window = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}},
    };
}

/* The tests are linear in the homogeneous point, so they also hold for weights of 0 or less. */
bool tp_eye_space_hides(const tp_eye_space *space, const tp_vec4 *points, size_t count)
{
    unsigned common = ~0U;
    for (size_t i = 0; i < count && common != 0; i++) {
        const tp_vec4 p = points[i];
        const double divisor = tp_eye_space_divisor(space, p);
        common &= (unsigned)(p.x < space->window[0][0] * divisor) |
                  (unsigned)(p.x > space->window[0][1] * divisor) << 1U |
                  (unsigned)(p.y < space->window[1][0] * divisor) << 2U |
                  (unsigned)(p.y > space->window[1][1] * divisor) << 3U |
                  (unsigned)(p.z < space->near * p.w) << 4U;
    }
    return common != 0;
}

tp_box_sight tp_eye_space_sees_box(const tp_eye_space *space, tp_box box)
{
    const tp_vec3 centre = tp_sub(tp_box_centre(box), space->eye);
    const tp_vec3 half = tp_scale(tp_sub(box.max, box.min), 0.5);
    tp_box_sight sight = TP_BOX_IN_VIEW;
    /* The four sides and the near plane, each with the view where dot(normal, point) > offset. */
    for (int side = 0; side < 5; side++) {
        tp_vec3 normal = space->forward;
        double offset = space->near;
        if (side < 4) {
            const double sign = side % 2 == 0 ? 1 : -1;
            const double edge = sign * space->window[side / 2][side % 2];
            normal = tp_sub(tp_scale(side < 2 ? space->right : space->up, sign),
                            tp_scale(space->forward, space->ortho ? 0 : edge));
            offset = space->ortho ? edge : 0;
        }
        const double inside = tp_dot(normal, centre) - offset;
        const double reach =
            fabs(normal.x) * half.x + fabs(normal.y) * half.y + fabs(normal.z) * half.z;
        if (inside < -reach) {
            return TP_BOX_HIDDEN;
        }
        sight = inside >= reach ? sight : TP_BOX_PARTLY_IN_VIEW;
    }
    return sight;
}

static double deform(const tp_eye_space *space, const tp_lattice *lattice, double pixels,
                     tp_bezier_patch *net)
{
    double depth = INFINITY;
    for (unsigned corner = 0; corner < 4; corner++) {
        const tp_vec3 place = tp_affine(tp_bezier_patch_corner(net, corner));
        const tp_vec3 moved = tp_add(place, tp_lattice_shift(lattice, place));
        depth = fmin(depth, tp_dot(tp_sub(moved, space->eye), space->forward));
    }
    const double wanted =
        fmax(pixels * (space->ortho ? 1 : fmax(depth, space->near)) / space->focal, TP_FINEST_FIT);
    const double miss = tp_bezier_patch_deform(net, lattice, wanted);
    return miss <= wanted ? miss : INFINITY;
}

double tp_eye_space_net(const tp_eye_space *space, const tp_patch_set *set, const tp_patch *patch,
                        const tp_range range[2], double pixels, tp_bezier_patch *net)
{
    tp_patch_net(set, patch, net);
    for (int k = TP_U; k <= TP_V; k++) {
        tp_bezier_patch_restrict(net, k, range[k].from + 0.5, range[k].to + 0.5);
    }
    const double miss =
        tp_lattice_exists(&set->lattice) ? deform(space, &set->lattice, pixels, net) : 0;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        net->points[i] = tp_eye_space_point(space, net->points[i]);
    }
    return miss;
}
