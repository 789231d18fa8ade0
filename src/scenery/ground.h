/* The ground under a model: a grid that fades with distance, and a contact shadow. All of the model
 * is above it, so a renderer paints it first, as part of the background. */
#ifndef TP_SCENERY_GROUND_H
#define TP_SCENERY_GROUND_H

#include "view/camera.h"

#include <stdint.h>

enum { TP_SHADOW_SIDE = 128 };

/* How far the grid and the shadow reach from the middle, in radii of the model. */
#define TP_GRID_REACH 2.6
#define TP_SHADOW_REACH 1.35

typedef struct tp_ground {
    bool has_grid, has_shadow;
    bool is_paper; /* the plane z = 0 of plane curves, which has no end and shows from both sides */
    tp_vec3 middle, axes[2], up;
    double radius;
    uint8_t shadow[TP_SHADOW_SIDE * TP_SHADOW_SIDE]; /* how dark; the first axis runs fastest */
} tp_ground;

/* Leaves the shadow, and what is shown, as they are. */
void tp_ground_place(tp_ground *ground, const tp_scene *scene, tp_box bounds, tp_vec3 up);

/* Between the finer lines: a power of ten that is 8 to 80 pixels long at the target. */
double tp_ground_step(const tp_view *view);

/* The ground in one view. Places on it are in steps, from a crossing of bold lines near the target.
 */
typedef struct {
    double from_pixel[3][3]; /* rows for a, b and a divisor that is positive where it is seen */
    double middle[2], radius;
    double origin[2];
    double fine_ink, bold_ink, floor_ink, darkness; /* opacities */
    double ink;                                     /* in linear light */
} tp_ground_view;

/* False if the eye is below it. */
bool tp_ground_see(tp_ground_view *seen, const tp_ground *ground, const tp_view *view,
                   const float background[4]);

#endif
