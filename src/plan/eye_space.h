/* The patches of a set as the camera sees them. */
#ifndef TP_PLAN_EYE_SPACE_H
#define TP_PLAN_EYE_SPACE_H

#include "bezier/net.h"
#include "patchset/patch_set.h"
#include "view/camera.h"

/* A view in the coordinates of a patch set. Eye space keeps the set's unit. */
typedef struct {
    tp_vec3 eye, right, up, forward;
    bool ortho;
    bool full_depth;     /* an error in depth counts in full, not by 1 / TP_DEPTH_ALLOWANCE */
    double focal;        /* pixels per unit of x / divisor */
    double near, far;    /* depths of the clipping planes */
    double window[2][2]; /* [x, y][low, high] of x / divisor, a little wider than the picture */
} tp_eye_space;

/*
 * A stretch of one parameter, measured from the middle of the patch: -1/2 to 1/2 is all of it.
 * Running the other way is then a change of sign, which is exact in any precision.
 */
typedef struct {
    double from, to;
} tp_range;

/* No fit to a deformed net gets much closer than this in doubles. */
#define TP_FINEST_FIT 1e-12

#define TP_WHOLE_RANGE ((tp_range){-0.5, 0.5})

/* `guard` widens the window by so many pixels. */
tp_eye_space tp_eye_space_make(const tp_view *view, const tp_patch_set *set, double guard);

/* Sees all of the set, and takes `pixel` model units in any direction for one pixel. */
tp_eye_space tp_eye_space_whole(const tp_patch_set *set, double pixel);

static inline tp_vec4 tp_eye_space_point(const tp_eye_space *space, tp_vec4 point)
{
    const tp_vec3 offset = tp_sub(tp_xyz(point), tp_scale(space->eye, point.w));
    return (tp_vec4){tp_dot(offset, space->right), tp_dot(offset, space->up),
                     tp_dot(offset, space->forward), point.w};
}

/* What x and y of a point in eye space are divided by on their way to the screen. */
static inline double tp_eye_space_divisor(const tp_eye_space *space, tp_vec4 point)
{
    return space->ortho ? point.w : point.z;
}

/* Whether all of the points, in eye space, lie beyond one side of the view. */
bool tp_eye_space_hides(const tp_eye_space *space, const tp_vec4 *points, size_t count);

typedef enum { TP_BOX_HIDDEN, TP_BOX_PARTLY_IN_VIEW, TP_BOX_IN_VIEW } tp_box_sight;

/* The same test for a box in the set's coordinates. */
tp_box_sight tp_eye_space_sees_box(const tp_eye_space *space, tp_box box);

/*
 * Writes the Bézier net, in eye space, of a rectangle of the patch. Under a lattice it is a fit
 * that aims at an error of `pixels`; the result is how far it may be off, in the set's unit, or
 * infinity when it falls short of that aim.
 */
double tp_eye_space_net(const tp_eye_space *space, const tp_patch_set *set, const tp_patch *patch,
                        const tp_range range[2], double pixels, tp_bezier_patch *net);

#endif
