/* The derivatives, normal and curvatures of a surface at one point. */
#ifndef TP_MEASURE_DIFFERENTIAL_H
#define TP_MEASURE_DIFFERENTIAL_H

#include "bezier/net.h"
#include "scene/scene.h"

enum { TP_MAX_DERIVATIVE = 3 };

/* No member is ever NaN. A curvature is positive where the surface bends toward its normal, so a
 * sphere with outward normals has a negative mean curvature. */
typedef struct {
    tp_vec3 point;
    /* [i][j] is taken i times by u and j times by v. It is zero where i + j is above 3. */
    tp_vec3 partial[TP_MAX_DERIVATIVE + 1][TP_MAX_DERIVATIVE + 1];
    tp_vec3 normal; /* unit, along dS/du × dS/dv; zero only if the patch has no area */
    double gaussian, mean;
    double principal[2]; /* the greater first */
    /* The first partials span no plane, as at a pole. The normal and the curvatures are then their
     * limits from inside the patch; where there is none, as at a cone's tip, values nearby. */
    bool degenerate;
} tp_differential;

/* At (u, v) from 0 to 1 over the whole surface, and by those parameters, after the scene's lattice
 * has deformed it. On a joint it takes the patch that starts there. */
tp_differential tp_scene_differential(const tp_scene *scene, size_t surface, double u, double v);

/* Only the point and the partials up to this order, after deformation. */
tp_differential tp_bezier_patch_partials(const tp_bezier_patch *net, const tp_lattice *lattice,
                                         double u, double v, int highest);

/* All of it, in one patch's own parameters. */
tp_differential tp_bezier_patch_differential(const tp_bezier_patch *net, double u, double v);

/* Only the point and the normal, which is quicker. */
tp_vec3 tp_bezier_patch_normal(const tp_bezier_patch *net, double u, double v, tp_vec3 *point);

/* The number, within its surface, of the patch that tp_scene_differential takes. */
size_t tp_object_patch_at(const tp_object *surface, double u, double v);

/* Writes [direction][from, to]: the patch's rectangle of its surface's parameters. */
void tp_object_patch_domain(const tp_object *surface, size_t number, double domain[2][2]);

#endif
