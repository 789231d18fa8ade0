/* Copying and moving surfaces and curves of every form, before tp_scene_add or after it. */
#ifndef TP_SCENE_TRANSFORM_H
#define TP_SCENE_TRANSFORM_H

#include "base/matrix.h"
#include "scene/scene.h"

/* The copy shares only the trim, which never changes. On failure it is left zeroed. */
bool tp_object_copy(tp_object *copy, const tp_object *surface, tp_error *error);

/*
 * Takes each point p of the shape to p * matrix. The axes must pass
 * tp_axis_check. A projective matrix makes the surface rational, and is refused for a Coons patch.
 * A matrix basis that cannot express the result goes to Bézier form. On failure the surface can
 * only be freed.
 */
bool tp_object_transform(tp_object *surface, const tp_matrix *matrix, tp_error *error);

/* Gives an empty scene the other's lattice as it is, and its objects through the matrix, unless
 * that is NULL. Clear the copy either way. */
bool tp_scene_copy(tp_scene *copy, const tp_scene *scene, const tp_matrix *matrix, tp_error *error);

/* Makes an open curve or mesh that has been checked run the other way along u. It may go to Bézier
 * form. A trim is left as it is. */
bool tp_object_reverse(tp_object *grid, tp_error *error);

/* Negates z in a left-handed scene, so that it looks the same as a right-handed one. The scene must
 * have no lattice. */
bool tp_scene_make_right_handed(tp_scene *scene, tp_error *error);

/* Turns each axis whose knots follow its points into Bézier pieces, so that the points can change
 * without moving the knots. Refresh it afterwards. False when memory runs out. */
bool tp_object_freeze_spacing(tp_object *object);

#endif
