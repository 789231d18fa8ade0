/* The patches of an object, or the spans of a curve, in Bézier form. */
#ifndef TP_SCENE_SPAN_H
#define TP_SCENE_SPAN_H

#include "bezier/net.h"
#include "scene/scene.h"
#include "trim/outline.h"

/* Those points: the control points, or the B-spline's. */
const tp_vec4 *tp_object_blended_points(const tp_object *surface);

size_t tp_object_patch_count(const tp_object *surface);

/* The spans along u and v of patch `number`; u runs fastest. */
void tp_object_spans(const tp_object *surface, size_t number, tp_span spans[2]);

/* Patch `number` in Bézier form. Every w is 1 unless the surface, or a border, is rational. A
 * triangle's edge v = 1 is collapsed, and a curve has degree 0 along v. */
void tp_object_net(const tp_object *surface, size_t number, tp_bezier_patch *net);

/* Zero but for `scene` stands before the first patch. */
typedef struct {
    const tp_scene *scene;
    bool with_curves;      /* their spans follow the patches */
    bool undeformed;       /* otherwise the nets are close fits to what the lattice makes of them */
    size_t surface, patch; /* of the next net */
    tp_outline outline;    /* of the last one */
} tp_walk;

/* Gives each patch of the scene in turn, with a positive denominator, and then false. */
bool tp_walk_next(tp_walk *walk, tp_bezier_patch *net);

/* The point at these parameters of a whole surface or curve, without the lattice. */
tp_vec3 tp_object_place(const tp_object *object, tp_uv parameters);

/* Whether the surface ends where it starts in that direction, whatever its axis says. */
bool tp_object_is_closed_along(const tp_object *surface, int direction);

/* Two places of a model in this box that are nearer than this count as one. */
double tp_model_tolerance(tp_box box);

/* tp_bezier_patch_rough_box round every net of a walk, or every patch of a scene. It ignores trims.
 */
tp_box tp_walk_rough_box(tp_walk walk);
tp_box tp_scene_rough_box(const tp_scene *scene);

#endif
